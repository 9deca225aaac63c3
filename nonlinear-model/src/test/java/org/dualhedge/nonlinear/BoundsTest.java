package org.dualhedge.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.Stream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.Feature;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Problem;
import org.dualhedge.api.StageModel;
import org.dualhedge.api.StateBounds;
import org.dualhedge.control.internal.DifferencedModel;
import org.dualhedge.lqg.LqgProblem;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Bounds on the state and on changes of the control. */
class BoundsTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** Each function would notice a longer state. */
  private static NonlinearProblem.Builder cart() {
    return NonlinearProblem.builder()
        .horizon(4)
        .initialState(3, 4)
        .controlSize(2)
        .scenario("weak", 0.5, push(1))
        .scenario("strong", 0.5, push(2))
        .noise(
            Noise.varying(
                2,
                (t, x, u, draws, next) ->
                    Arrays.setAll(next, i -> next[i] + (length(x) + u[i]) * draws[i])))
        .stageCost((t, x, u) -> length(x) * (1 + u[0] * u[1]))
        .terminalCost(BoundsTest::length);
  }

  private static Dynamics push(double gain) {
    return (t, x, u, next) -> Arrays.setAll(next, i -> x[i] / length(x) + gain * u[i] * u[0]);
  }

  private static double length(double[] x) {
    return Math.sqrt(Arrays.stream(x).map(entry -> entry * entry).sum());
  }

  @Test
  void boundsSeeThePlantsOwnState() {
    Problem problem =
        cart()
            .stateMin(-NONE, 5)
            .constraint("radius", (t, x) -> t * length(x), 1, 8)
            .changeMax(1)
            .u0(7)
            .violationCost(3)
            .build();
    StateBounds bounds = problem.stateBounds().orElseThrow();
    assertThat(problem.features())
        .containsExactly(Feature.LIMITS, Feature.CHANGE_LIMITS, Feature.STATE_BOUNDS);
    assertThat(bounds.names()).containsExactly("x2 min", "radius min", "radius max");
    assertThat(bounds.price(2)).hasValue(3);
    double[] excess = new double[3];
    bounds.excess(2, problem.initialState(), excess);
    assertThat(excess).containsExactly(1, -9, 2);
    DMatrixRMaj jacobian = new DMatrixRMaj(3, 4);
    jacobian.fill(Double.NaN);
    bounds.jacobian(2, problem.initialState(), jacobian);
    assertClose(jacobian.data, new double[] {0, -1, 0, 0, -1.2, -1.6, 0, 0, 1.2, 1.6, 0, 0});
  }

  @Test
  void infiniteBoundsAreNone() {
    Problem problem = cart().stateMax(NONE).changeMax(NONE).u0(1).build();
    assertThat(problem.features()).isEmpty();
    assertThat(problem.stateBounds()).isEmpty();
    assertThat(problem.initialState()).containsExactly(3, 4);
  }

  @Test
  void firstChangeIsFromTheAdmissibleControlNearestZero() {
    Problem problem = cart().controlMin(1, -5).changeMax(0.5, NONE).build();
    assertThat(problem.initialState()).containsExactly(3, 4, 1, 0);
    assertThat(problem.controlLimits(0).at(problem.initialState()))
        .isEqualTo(ControlLimits.of(new double[] {1, -5}, new double[] {1.5, NONE}));
  }

  @Test
  void lastControlChangesNeitherTheStepNorWhatItTeaches() {
    double[] plain = stepAndBelief(cart().build());
    assertThat(stepAndBelief(cart().changeMax(9).u0(7).build()))
        .containsExactly(plain[0], plain[1], 2, -1, plain[2]);
  }

  private static double[] stepAndBelief(Problem problem) {
    double[] control = {2, -1};
    double[] next = new double[problem.stateSize()];
    problem.newPlant().step(0, 1, problem.initialState(), control, new double[] {0.3, -1}, next);
    Learner learner = problem.newFilter(BeliefModel.BAYES);
    learner.start(Belief.priorOf(problem), problem.initialState());
    learner.observe(0, control, next);
    double[] both = Arrays.copyOf(next, next.length + 1);
    both[next.length] = learner.belief().probability(1);
    return both;
  }

  @Test
  void derivativesAreThoseOfTheWholePlant() {
    Problem problem = cart().changeMax(1).build();
    assertSame(problem.newStageModel(1).orElseThrow(), new DifferencedModel(problem, 1));
  }

  @Test
  void delayedInputsActAsInLinearProblems() {
    Problem delayed = linear(2, 0);
    Problem prompt = linear(0, 0);
    assertSame(
        WithPastControls.model(delayed, prompt.newStageModel(0).orElseThrow()),
        delayed.newStageModel(0).orElseThrow());
  }

  private static Problem linear(int... delays) {
    return LqgProblem.builder()
        .horizon(4)
        .x0(1, 2)
        .a(0.9)
        .q(2)
        .r(3)
        .noise(0)
        .delay(delays)
        .scenario("only", 1, new double[][] {{1, 2}, {3, 4}})
        .build();
  }

  private static void assertSame(StageModel found, StageModel expected) {
    double[] z = {3, 4, 0.5, -2};
    double[] u = {2, -1};
    double[][] next = new double[2][4];
    found.step(0, z, u, next[0]);
    expected.step(0, z, u, next[1]);
    assertClose(next[0], next[1]);
    assertClose(found.stepJacobian(0, z, u).data, expected.stepJacobian(0, z, u).data);
    assertClose(found.noiseRoot(0, z, u).data, expected.noiseRoot(0, z, u).data);
    assertThat(found.noiseJacobians(0, z, u))
        .zipSatisfy(expected.noiseJacobians(0, z, u), (a, b) -> assertClose(a.data, b.data));
    for (int t : new int[] {0, 4}) {
      double[][] gradients = new double[2][6];
      DMatrixRMaj[] hessians = {new DMatrixRMaj(6, 6), new DMatrixRMaj(6, 6)};
      found.costDerivatives(t, z, u, gradients[0], hessians[0]);
      expected.costDerivatives(t, z, u, gradients[1], hessians[1]);
      assertClose(gradients[0], gradients[1]);
      assertClose(hessians[0].data, hessians[1].data);
    }
  }

  private static void assertClose(double[] found, double[] expected) {
    assertThat(found).containsExactly(expected, within(1e-8));
  }

  static Stream<Arguments> mistakes() {
    Constraint first = (t, x) -> x[0];
    return Stream.of(
        Arguments.of(cart().stateMin(0, 2).stateMax(1), "no state keeps 'x2 min' and 'x2 max'"),
        Arguments.of(cart().stateMin(1, 2, 3), "one for each of the 2 states, found 3"),
        Arguments.of(cart().stateMax(Double.NaN), "stateMax: expected a number or no bound"),
        Arguments.of(cart().constraint("c", first, 2, 1), "constraints[1].max: no state keeps"),
        Arguments.of(cart().constraint("c", first, -NONE, NONE), "constraints[1]: bounds nothing"),
        Arguments.of(cart().stateMax(1).constraint("x1", first, 0, 2), "'x1 max' twice"),
        Arguments.of(cart().risk(0.1), "risk: given without a bound"),
        Arguments.of(cart().stateMax(1).risk(0.1).violationCost(1), "does not go with risk"),
        Arguments.of(cart().changeMax(-1), "changeMax: expected 0 or more"),
        Arguments.of(cart().changeMax(1).u0(NONE), "u0"));
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void refusesByName(NonlinearProblem.Builder problem, String message) {
    assertThatThrownBy(problem::build)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }
}
