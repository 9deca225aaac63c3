package org.dualhedge.nonlinear.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Plan;
import org.dualhedge.api.Plant;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.dualhedge.nonlinear.Noise;
import org.dualhedge.nonlinear.NonlinearProblem;
import org.dualhedge.pha.ProgressiveHedging;
import org.dualhedge.pha.Tuning;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

class PendulumTest {
  private static final PendulumCost COST =
      new PendulumCost(new DMatrixRMaj(new double[][] {{20, 2}, {2, 1}}), 0.5);

  private static NonlinearProblem problem(double secondDrive, boolean withDerivatives) {
    return builder(secondDrive, withDerivatives).build();
  }

  private static NonlinearProblem.Builder builder(double secondDrive, boolean withDerivatives) {
    Pendulum first = new Pendulum(0.1, 9.81, 1, 0.1);
    Pendulum second = new Pendulum(0.1, 9.81, secondDrive, 0.1);
    return NonlinearProblem.builder()
        .horizon(20)
        .initialState(1, 0)
        .noise(Noise.additive(new double[][] {{0.0025, 0}, {0, 0.25}}))
        .stageCost(withDerivatives ? COST : COST::at)
        .terminalCost(withDerivatives ? COST : COST::at)
        .scenario("first", 2.0 / 3, withDerivatives ? first : first::step)
        .scenario("second", 1.0 / 3, withDerivatives ? second : second::step);
  }

  private static Plan direct(Problem problem) {
    return ProgressiveHedging.revised(
            Setting.of(problem), Tuning.DEFAULT.withMethod(Tuning.Method.DIRECT))
        .plan();
  }

  @Test
  void theDerivativesGiveTheGainsThatFiniteDifferencesGive() {
    assertThat(direct(problem(2, true)).gains().buffer())
        .containsExactly(direct(problem(2, false)).gains().buffer(), within(1e-6));
  }

  @Test
  void aMotorThatMayBeWiredBackwardsStillGetsAPlan() {
    Plan plan = direct(problem(-1, true));

    assertThat(Arrays.stream(plan.gains().buffer())).allMatch(Double::isFinite);
  }

  @Test
  void limitsThatNeverBindChangeNoGain() {
    Problem wide = builder(2, true).controlMin(-1e6).controlMax(1e6).build();
    assertThat(direct(wide).gains().buffer())
        .containsExactly(direct(problem(2, true)).gains().buffer());
  }

  @Test
  void noTorqueOfALimitedPlanCanLowerItsCost() {
    Problem problem = builder(2, true).controlMin(-9).controlMax(9).build();
    GainSchedule gains = problem.newSolver().newSchedule();
    problem.newSolver().solve(0, 0, problem.initialState(), gains);
    double[] torques = new double[problem.horizon()];
    double least =
        run(
            problem,
            (t, x) -> {
              double[] u = new double[1];
              gains.control(t, x, u);
              torques[t] = Math.max(-9, Math.min(9, u[0]));
              return torques[t];
            });
    assertThat(torques[0]).isEqualTo(-9);
    assertThat(torques[problem.horizon() - 1]).isStrictlyBetween(-9.0, 9.0);
    for (int at = 0; at < torques.length; at++) {
      for (double move : new double[] {-1e-3, 1e-3}) {
        double[] moved = torques.clone();
        moved[at] = Math.max(-9, Math.min(9, moved[at] + move));
        assertThat(run(problem, (t, x) -> moved[t])).isGreaterThanOrEqualTo(least);
      }
    }
  }

  @Test
  void limitsThatDoNotFitAreRefused() {
    assertThatThrownBy(() -> builder(2, true).controlMin(1).controlMax(0).build())
        .hasMessageContaining("above its maximum");
    assertThatThrownBy(() -> builder(2, true).controlMax(1, 2).build())
        .hasMessageContaining("controlMax");
  }

  /** The first scenario's cost without noise. */
  private static double run(Problem problem, ToDoubleBiFunction<Integer, double[]> torque) {
    Plant plant = problem.newPlant();
    double[] state = problem.initialState();
    double cost = 0;
    for (int t = 0; t < problem.horizon(); t++) {
      double[] control = {torque.applyAsDouble(t, state)};
      cost += plant.stageCost(t, state, control);
      plant.step(t, 0, state.clone(), control, new double[2], state);
    }
    return cost + plant.terminalCost(state);
  }
}
