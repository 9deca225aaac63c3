package org.dualhedge.lqg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dualhedge.api.KnownOptimum;
import org.dualhedge.fixtures.RandomProblems;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class RiccatiTest {
  private static KnownOptimum optimum(LqgProblem problem) {
    return problem.knownOptimum(0).orElseThrow();
  }

  @Test
  void theKnownPlantOfExperimentSixCostsExactlyTwoPointZeroFive() {
    KnownOptimum optimum =
        optimum(
            LqgProblem.builder()
                .horizon(2)
                .x0(1)
                .a(1)
                .q(1)
                .r(1)
                .noise(1)
                .scenario("s", 1, 1)
                .build());
    assertThat(optimum.cost()).isCloseTo(2.05, within(1e-14));
    assertThat(optimum.gains().buffer()).containsExactly(new double[] {0.6, 0.5}, within(1e-15));
  }

  /** Γ is recovered from the gain by its Lyapunov equation, and put into the Riccati equation. */
  @Property(seed = "2", tries = 30)
  void longHorizonsSatisfyTheAlgebraicRiccatiEquation(@ForAll long seed) {
    RandomProblems random = new RandomProblems(seed);
    LqgProblem problem =
        random.regulator(random.between(1, 5), random.between(2, 3), 1, 2000, 0).build();
    SimpleMatrix a = SimpleMatrix.wrap(problem.a(0));
    SimpleMatrix b = SimpleMatrix.wrap(problem.b(0));
    SimpleMatrix q = SimpleMatrix.wrap(problem.q());
    SimpleMatrix r = SimpleMatrix.wrap(problem.r());
    SimpleMatrix k = SimpleMatrix.wrap(optimum(problem).gains().gain(0));
    SimpleMatrix power = a.minus(b.mult(k));
    SimpleMatrix p = q.plus(k.transpose().mult(r).mult(k));
    for (int doubling = 0; doubling < 20; doubling++) {
      p = p.plus(power.transpose().mult(p).mult(power));
      power = power.mult(power);
    }
    SimpleMatrix f = b.transpose().mult(p).mult(a);
    SimpleMatrix h = r.plus(b.transpose().mult(p).mult(b));
    SimpleMatrix residual =
        q.plus(a.transpose().mult(p).mult(a)).minus(f.transpose().mult(h.solve(f))).minus(p);
    assertThat(residual.normF()).isLessThan(1e-9 * p.normF());
  }

  @Property(seed = "4", tries = 20)
  void aDistantSetPointCostsWhatTheSameProblemDoesAtTheOrigin(@ForAll long seed) {
    LqgBuilder builder = new RandomProblems(seed).regulator(2, 2, 1, 6, 0).a(1);
    double atOrigin = optimum(builder.x0(1, 2).build()).cost();
    assertThat(optimum(builder.x0(1e8 + 1, 1e8 + 2).target(1e8, 1e8).build()).cost())
        .isCloseTo(atOrigin, withinPercentage(1e-8));
  }

  @Test
  void freeRedundantInputsShareTheWorkWithLeastNorm() {
    LqgProblem problem =
        LqgProblem.builder()
            .horizon(3)
            .x0(1)
            .a(1)
            .q(1)
            .r(0)
            .noise(1)
            .scenario("s", 1, new double[][] {{1, 2, 0}})
            .build();
    assertThat(optimum(problem).gains().gain(0).data)
        .containsExactly(new double[] {0.2, 0.4, 0}, within(1e-12));
    assertThat(optimum(problem).cost()).isCloseTo(2, within(1e-12));
  }

  @Test
  void aProblemWithoutCostsHasZeroGains() {
    KnownOptimum optimum =
        optimum(
            LqgProblem.builder()
                .horizon(2)
                .x0(1)
                .a(1)
                .q(0)
                .r(0)
                .noise(1)
                .scenario("s", 1, 1)
                .build());
    assertThat(optimum.gains().buffer()).containsOnly(0);
    assertThat(optimum.cost()).isZero();
  }

  @Test
  void aCostPastTheRangeOfFloatingPointIsRefused() {
    LqgProblem problem =
        LqgProblem.builder()
            .horizon(2000)
            .x0(1)
            .a(2)
            .q(1)
            .r(1)
            .noise(1)
            .scenario("dead", 1, 0)
            .build();
    assertThatThrownBy(() -> optimum(problem)).hasMessageContaining("scenarios[1]: its least cost");
  }
}
