package org.dualhedge.internal.live;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.Controller;
import org.dualhedge.api.Evidence;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.NumericalFailureException;
import org.dualhedge.api.Plant;
import org.dualhedge.api.Policy;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.dualhedge.internal.simulation.Failures;
import org.dualhedge.internal.simulation.RandomStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a policy against a real plant: it counts the steps, and learns from each new state. A call
 * that throws changes nothing. Not thread-safe.
 */
public final class ControlLoop {
  private static final double[] NONE = {};

  private final Problem problem;
  private final BeliefModel beliefModel;
  private final Policy policy;

  private final boolean receding;
  private final Plant plant;
  private final Belief belief;

  /** Each step draws as an episode of its own would, so that a run can resume anywhere. */
  private final RandomStream random;

  private LiveState now;
  private @Nullable Controller controller;

  /**
   * A controller at t = 0 with the prior belief.
   *
   * @param receding whether every step is planned as the first of a full horizon
   */
  public ControlLoop(Setting setting, Policy policy, long seed, boolean receding) {
    problem = setting.problem();
    beliefModel = setting.beliefModel();
    this.policy = policy;

    this.receding = receding;
    plant = problem.newPlant();
    belief = Belief.priorOf(problem);
    now = new LiveState(0, logWeights(belief), NONE, NONE);
    random = new RandomStream(seed, RandomStream.Purpose.POLICY);
  }

  /** The number of controls given so far, which is the time of the next one. */
  public long steps() {
    return now.steps();
  }

  /** The probabilities with which the last control was chosen; the priors before the first. */
  public double[] belief() {
    return belief.probabilities();
  }

  /** How many solves the safeguard has finished since the start or the last failure. */
  public long safeguardedSolves() {
    return controller == null ? 0 : controller.safeguardedSolves();
  }

  /**
   * Learns from a new state, and returns the control to apply.
   *
   * @param applied the last control, if it was not the one advised
   * @param observed the problem's {@linkplain Problem#signalSize signals} since the last state
   * @throws InvalidInputException for a wrong or impossible measurement, or one past the horizon
   * @throws ControlFailedException if the policy throws or gives a control that is not finite
   */
  public double[] step(double[] state, double @Nullable [] applied, double @Nullable [] observed) {
    if (!receding && steps() >= problem.horizon()) {
      throw new InvalidInputException(
          "t",
          "all "
              + problem.horizon()
              + " steps of the horizon are done; only a receding controller (--receding) runs past"
              + " it");
    }
    require("state", state, problem.stateSize());
    Belief next = belief.copy();
    if (steps() > 0) {
      learn(next, applied == null ? now.control() : applied, observation(state, observed));
    } else if (applied != null || (observed != null && observed.length > 0)) {
      throw new InvalidInputException(
          applied == null ? "observed" : "applied", "not expected before the first control");
    }
    double[] control = decide(state, next);
    restore(new LiveState(steps() + 1, logWeights(next), state.clone(), control));
    return control.clone();
  }

  /** What to save in order to resume from here. */
  public LiveState snapshot() {
    return now;
  }

  /**
   * Continues from a snapshot.
   *
   * @throws InvalidInputException if it cannot have come from this problem
   */
  public void restore(LiveState saved) {
    boolean started = saved.steps() > 0;
    require("state", saved.state(), started ? problem.stateSize() : 0);
    require("control", saved.control(), started ? problem.controlSize() : 0);
    double[] weights = saved.logWeights();
    if (weights.length != belief.size() || Arrays.stream(weights).max().orElse(1) != 0) {
      throw new InvalidInputException(
          "logWeights", "expected " + belief.size() + " numbers of which the largest is 0");
    }
    belief.setLogWeights(i -> weights[i]);
    now = saved;
  }

  private double[] observation(double[] state, double @Nullable [] observed) {
    int signals = problem.signalSize();
    if (observed == null && signals > 0) {
      throw new InvalidInputException(
          "observed", "missing; expected the " + signals + " values seen since the last control");
    }
    double[] seen = observed == null ? NONE : observed;
    require("observed", seen, signals);
    return DoubleStream.concat(Arrays.stream(state), Arrays.stream(seen)).toArray();
  }

  private void learn(Belief next, double[] applied, double[] observation) {
    require("applied", applied, problem.controlSize());
    try {
      Evidence evidence = new Evidence(next.size());
      plant.explain(
          stage(steps() - 1), now.state().clone(), applied.clone(), observation, evidence);
      beliefModel.update(next, evidence);
    } catch (NumericalFailureException e) {
      throw new InvalidInputException("state", "cannot be learnt from: " + e.getMessage());
    } catch (Throwable e) {
      throw new ControlFailedException("the belief update failed: " + Failures.describe(e), e);
    }
  }

  private double[] decide(double[] state, Belief next) {
    double[] control = new double[problem.controlSize()];
    Arrays.fill(control, Double.NaN);
    // A controller that fails may have spoilt its workspace, so it is kept only on success.
    Controller current = controller;
    controller = null;
    try {
      if (current == null) {
        current = policy.newController(random.restart(-1));
      }
      random.restart(steps());
      current.decide(stage(steps()), state.clone(), next.copy(), control);
    } catch (Throwable e) {
      throw new ControlFailedException("the policy failed: " + Failures.describe(e), e);
    }
    if (!Arrays.stream(control).allMatch(Double::isFinite)) {
      throw new ControlFailedException(
          "the policy gave a control that is not finite, or left an entry unwritten", null);
    }
    controller = current;
    return control.clone();
  }

  private int stage(long step) {
    return receding ? 0 : (int) step;
  }

  private static double[] logWeights(Belief belief) {
    return IntStream.range(0, belief.size()).mapToDouble(belief::logWeight).toArray();
  }

  private static void require(String key, double[] values, int length) {
    if (values.length != length) {
      throw new InvalidInputException(
          key, "expected a list of length " + length + ", found length " + values.length);
    }
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      throw new InvalidInputException(key, "expected finite numbers");
    }
  }
}
