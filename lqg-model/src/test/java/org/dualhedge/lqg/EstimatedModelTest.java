package org.dualhedge.lqg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.fixtures.RandomProblems;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

/** {@link Riccati}, as a policy calls it for a model of its own. */
class EstimatedModelTest {
  private static DMatrixRMaj scalar(double value) {
    return new DMatrixRMaj(new double[] {value});
  }

  private static LqgDynamics dynamics(LqgProblem problem, int scenario) {
    return LqgDynamics.of(problem.a(scenario), problem.b(scenario), problem.offset(scenario));
  }

  private static void assertEquationsHold(
      Riccati solution, int t, SimpleMatrix a, SimpleMatrix b, DMatrixRMaj q, DMatrixRMaj r) {
    SimpleMatrix next = SimpleMatrix.wrap(solution.costToGo(t + 1));
    SimpleMatrix k = SimpleMatrix.wrap(solution.gain(t));
    SimpleMatrix h = SimpleMatrix.wrap(r).plus(b.transpose().mult(next).mult(b));
    SimpleMatrix f = b.transpose().mult(next).mult(a);
    SimpleMatrix p =
        SimpleMatrix.wrap(q).plus(a.transpose().mult(next).mult(a)).minus(f.transpose().mult(k));
    double tolerance = 1e-10 * next.normF();
    assertThat(solution.curvature(t).data).containsExactly(h.getDDRM().data, within(tolerance));
    assertThat(h.mult(k).minus(f).normF()).isLessThan(tolerance);
    assertThat(solution.costToGo(t).data).containsExactly(p.getDDRM().data, within(tolerance));
  }

  @Property(seed = "21", tries = 100)
  void solutionsSatisfyTheRiccatiEquation(@ForAll long seed, @ForAll boolean freeControl) {
    RandomProblems random = new RandomProblems(seed);
    int n = random.between(1, 6);
    int m = random.between(1, 3);
    SimpleMatrix a = random.orthogonal(n).scale(1.1);
    SimpleMatrix b = random.normal(n, m, 1);
    DMatrixRMaj q = random.definite(n).getDDRM();
    DMatrixRMaj r = random.definite(m).scale(freeControl ? 0 : 1).getDDRM();
    LqgDynamics model = LqgDynamics.of(a.getDDRM(), b.getDDRM());
    DMatrixRMaj terminalQ = random.definite(n).getDDRM();
    Riccati finite = Riccati.finite(model, q, r, terminalQ, 4);
    assertThat(finite.costToGo(4).data).containsExactly(terminalQ.data, within(1e-14));
    for (int t = 0; t < 4; t++) {
      assertEquationsHold(finite, t, a, b, q, r);
    }
    assertEquationsHold(Riccati.steadyState(model, q, r), 7, a, b, q, r);
  }

  @Property(seed = "22", tries = 40)
  void aScenariosOwnModelGivesItsKnownOptimum(@ForAll long seed) {
    RandomProblems random = new RandomProblems(seed);
    LqgProblem problem = random.small(2).build();
    int from = random.between(0, problem.horizon() - 1);
    Riccati solution = Riccati.finite(problem, from, t -> dynamics(problem, 1));
    GainSchedule known = problem.knownOptimum(1).orElseThrow().gains();
    for (int t = from; t < problem.horizon(); t++) {
      assertThat(solution.gain(t).data).containsExactly(known.gain(t).data, within(1e-10));
      assertThat(solution.offset(t)).containsExactly(known.offset(t), within(1e-10));
    }
  }

  @Property(seed = "23", tries = 20)
  void theSteadyStateOfATrackerIsTheStartOfALongHorizon(@ForAll long seed) {
    LqgProblem problem = new RandomProblems(seed).tracker(3, 2, 1, 1000, 0).build();
    LqgDynamics model = dynamics(problem, 0);
    Riccati steady = Riccati.steadyState(problem, 0, model);
    Riccati finite = Riccati.finite(problem, 0, t -> model);
    assertThat(steady.gain(0).data).containsExactly(finite.gain(0).data, within(1e-9));
    assertThat(steady.offset(0)).containsExactly(finite.offset(0), within(1e-9));
    assertThat(steady.costToGoSlope(0)).containsExactly(finite.costToGoSlope(0), within(1e-8));
  }

  /** P solves b²P² = 1 + b²P, and the plain recursion would need millions of steps to find it. */
  @Test
  void aBarelyControllableIntegratorHasItsExactSteadyState() {
    Riccati steady =
        Riccati.steadyState(LqgDynamics.of(scalar(1), scalar(1e-6)), scalar(1), scalar(1));
    assertThat(steady.costToGo(0).get(0)).isCloseTo(0.5 + Math.sqrt(0.25 + 1e12), within(1e-3));
  }

  @Test
  void refusalsNameTheCause() {
    DMatrixRMaj one = scalar(1);
    for (double a : new double[] {1, 2}) {
      assertThatThrownBy(() -> Riccati.steadyState(LqgDynamics.of(scalar(a), scalar(0)), one, one))
          .isInstanceOf(ArithmeticException.class)
          .hasMessageContaining("stabilised");
    }
    LqgDynamics model = LqgDynamics.of(one, one);
    assertThatThrownBy(() -> LqgDynamics.of(one, scalar(Double.NaN))).hasMessageStartingWith("B:");
    assertThatThrownBy(() -> Riccati.steadyState(model, one, scalar(-1)))
        .hasMessageStartingWith("R:");
    assertThatThrownBy(() -> Riccati.finite(model, one, one, one, 3).gain(3))
        .hasMessage("t: expected a time from 0 to 2, found 3");
    LqgProblem larger = new RandomProblems(1).regulator(2, 1, 1, 3, 0).build();
    assertThatThrownBy(() -> Riccati.finite(larger, 0, t -> model))
        .hasMessageContaining("expected a 2 x 1 matrix");
  }
}
