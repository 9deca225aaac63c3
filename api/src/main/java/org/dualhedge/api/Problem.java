package org.dualhedge.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.dualhedge.api.internal.RuleLearner;

/**
 * A finite-horizon control problem in which one of several scenarios is true, and the controller
 * does not know which. Immutable, and shared between threads.
 *
 * <p>The methods that return an optional value are capabilities. Where one is absent, the figures
 * that rest on it are left out and the policies that need it are skipped.
 */
public interface Problem {
  /** The name shown in results. */
  String name();

  /** The number of decisions; they are taken at t = 0, …, horizon − 1. */
  int horizon();

  /** The length of the state x, with any {@link #pastControls}. */
  int stateSize();

  /** The length of the plant's own state, which is all that users send and see. */
  default int plantStateSize() {
    return stateSize() - pastControls().size();
  }

  /** The earlier controls with which the state ends. A problem with signals has none. */
  default PastControls pastControls() {
    return PastControls.NONE;
  }

  /** What the variables are called. */
  default VariableNames names() {
    return VariableNames.numbered(
        plantStateSize(), controlSize(), sensors().map(Sensors::outputSize).orElse(0));
  }

  /** The length of the control u. */
  int controlSize();

  /** The number of values seen after each step besides the next state, such as asset returns. */
  default int signalSize() {
    return 0;
  }

  /** The number of standard normal draws that one {@link Plant#step} consumes. */
  int noiseSize();

  /** The candidates, whose priors sum to one. */
  List<Scenario> scenarios();

  /** A copy of the state at t = 0; its mean, where the problem has {@link #sensors}. */
  double[] initialState();

  /** The dynamics and costs, for use by one thread. */
  Plant newPlant();

  /**
   * One scenario's functions with their derivatives, for use by one thread. Where a problem has
   * none, planners take finite differences of its {@link #newPlant plant}.
   */
  default Optional<StageModel> newStageModel(int scenario) {
    return Optional.empty();
  }

  /**
   * The filter of the scenario, the state and the parameters, for use by one thread. It weighs the
   * scenarios by a rule without memory.
   */
  default Learner newFilter(BeliefModel rule) {
    return sensors()
        .map(sensors -> sensors.newFilter(rule))
        .or(() -> parameters().map(parameters -> parameters.newFilter(rule)))
        .orElseGet(() -> new RuleLearner(this, rule));
  }

  /** How that filter falls short of the exact posterior, in a clause; nothing if it is exact. */
  default Optional<String> filterApproximation() {
    return Optional.empty();
  }

  /** The lower layer's solver, for use by one solve at a time. */
  ScenarioSolver newSolver();

  /**
   * The exact solution when the given scenario is known to be true. Under {@link #transitions} it
   * is the solution for the times at which that scenario is true, of a controller that is always
   * told which one is.
   */
  default Optional<KnownOptimum> knownOptimum(int scenario) {
    return Optional.empty();
  }

  /**
   * The exact expected cost of following the gains from the initial state, in an episode that
   * starts in the given scenario.
   */
  default OptionalDouble expectedCost(int scenario, GainSchedule gains) {
    return OptionalDouble.empty();
  }

  /**
   * The Bayes-optimal policy, where this kind of problem has its own way to compute it.
   *
   * @throws UnsupportedProblemException if the kind has a way, but not for this problem
   */
  default Optional<Policy> optimalPolicy(Workers workers) {
    return Optional.empty();
  }

  /** A figure of the final state that is reported beside the cost. */
  default Optional<Outcome> outcome() {
    return Optional.empty();
  }

  /** How the problem departs from the paper's. */
  default Set<Feature> features() {
    return Set.of();
  }

  /**
   * The admissible controls at time t. A problem that has bounds lists {@link Feature#LIMITS}.
   * Under {@link Feature#CHANGE_LIMITS} they are narrower {@linkplain ControlLimits#at in each
   * state}.
   */
  default ControlLimits controlLimits(int t) {
    return ControlLimits.none(controlSize());
  }

  /** The bounds on the state. A problem that has these lists {@link Feature#STATE_BOUNDS}. */
  default Optional<StateBounds> stateBounds() {
    return Optional.empty();
  }

  /** A copy of the state that is aimed at, for t from zero to the horizon, if there is one. */
  default Optional<double[]> targetAt(int t) {
    return Optional.empty();
  }

  /**
   * This problem with a constant target for the plant's own states, in place of its own.
   *
   * @throws InvalidInputException if it has no target, or one of another length
   */
  default Problem withTarget(double[] target) {
    throw new InvalidInputException("target", "this kind of problem has none that can be set");
  }

  /**
   * The problem that a receding controller faces after that many steps: the horizon is the same,
   * and every schedule has moved on. It is this very object where that changes nothing.
   */
  default Problem startingAt(long steps) {
    return this;
  }

  /** How the true scenario changes. A problem that has this lists {@link Feature#SWITCHING}. */
  default Optional<ScenarioChain> transitions() {
    return Optional.empty();
  }

  /**
   * Whether a scenario can ever be true: its prior is not zero, or the transitions can reach it.
   */
  default boolean isPossible(int scenario) {
    return scenarios().get(scenario).prior() > 0;
  }

  /**
   * How the state is seen, unless exactly. A problem that has this lists {@link Feature#OUTPUTS}.
   */
  default Optional<Sensors> sensors() {
    return Optional.empty();
  }

  /** The continuous unknowns. A problem that has these lists {@link Feature#PARAMETERS}. */
  default Optional<Parameters> parameters() {
    return Optional.empty();
  }
}
