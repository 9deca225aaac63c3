package org.dualhedge.api;

import java.util.List;
import java.util.Optional;

/**
 * The lower layer: finds the best feedback for a scenario taken as known.
 *
 * <p>Each method writes the stages from time {@code from} onwards, for an episode that is in {@code
 * state} at that time, and gives the same answer whatever was solved before. {@link #solve}, {@link
 * #solveHedged} and {@link #curvatureDiagonal} may run on several threads at once, for different
 * scenarios.
 */
public interface ScenarioSolver {
  /** A zero schedule of the shape that this solver writes. */
  GainSchedule newSchedule();

  /** Solves the scenario's own problem. */
  void solve(int scenario, int from, double[] state, GainSchedule gains);

  /**
   * Solves the scenario's problem with the hedge's terms added to each stage cost.
   *
   * @throws NotConvexException if those terms leave a stage without a minimum
   */
  void solveHedged(int scenario, int from, double[] state, Hedge hedge, GainSchedule gains);

  /**
   * Solves the subproblems of one hedging iteration; by default, each with {@link #solveHedged}.
   *
   * <p>A solver that handles {@link Feature#SWITCHING} must override this. A scenario's cost-to-go
   * then depends on those that may follow it, so all possible scenarios are given, in their order.
   *
   * @throws NotConvexException if a hedge leaves a stage without a minimum
   */
  default void solveAllHedged(
      int from, double[] state, List<HedgedScenario> scenarios, Workers workers) {
    workers.forEach(
        scenarios.size(),
        i -> {
          HedgedScenario part = scenarios.get(i);
          solveHedged(part.scenario(), from, state, part.hedge(), part.gains());
        });
  }

  /**
   * Finds one feedback for all scenarios, backward in time: each stage minimises the mean of the
   * scenarios' costs-to-go under that stage's belief. This is one pass of the direct method.
   *
   * @param beliefs the nominal belief at each time, indexed by t
   * @param gains holds the previous pass's feedback on entry
   */
  void solveJointly(
      int from, double[] state, List<Belief> beliefs, Workers workers, GainSchedule gains);

  /**
   * Why some solve since the last call of this method gave its best iterate in place of a minimum,
   * if one did. Policies go on with such gains, and pass this to their users.
   */
  default Optional<String> takeWarning() {
    return Optional.empty();
  }

  /**
   * A typical size of the second derivative of the scenario's cost-to-go in the control. It must
   * scale with the costs; {@code penalty=auto} is set from it.
   */
  double curvature(int scenario);

  /**
   * The diagonal of the second derivative of the scenario's action value in [x; 1; u], averaged
   * over the stages. It says what an error in each gain costs, so that the test of convergence does
   * not depend on units. Without it the engine asks the problem's own solver, and if that has none
   * either, takes all states to be in like units, and all inputs.
   */
  default Optional<double[]> curvatureDiagonal(int scenario) {
    return Optional.empty();
  }
}
