package org.dualhedge.internal.live;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Controller;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Memory;
import org.dualhedge.api.NumericalFailureException;
import org.dualhedge.api.ParameterLaw;
import org.dualhedge.api.Policy;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.dualhedge.api.UnsupportedProblemException;
import org.dualhedge.api.internal.ShownState;
import org.dualhedge.internal.simulation.Failures;
import org.dualhedge.internal.simulation.RandomStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a policy against a real plant: it counts the steps, and learns from each new measurement.
 * Where the problem changes, it prepares the policy again and hands the controller's memory on. A
 * call that throws changes nothing. Not thread-safe.
 */
public final class ControlLoop {
  private static final double[] NONE = {};

  private final Setting setting;
  private final Problem problem;
  private final MovingProblem moving;
  private final Function<Problem, Policy> preparer;
  private final long seed;
  private final boolean receding;
  private final boolean hasSensors;

  /** Each step draws as an episode of its own would, so that a run can resume anywhere. */
  private final RandomStream random;

  private Problem learnt;
  private Learner learner;
  private Problem planned;
  private Policy policy;
  private @Nullable Controller controller;
  private LiveState now;
  private boolean resumable;
  private long earlierSafeguarded;
  private long earlierUnsettled;
  private long clipped;

  /**
   * A controller at t = 0 with the prior belief.
   *
   * @param policy prepared for the setting
   * @param preparer prepares the same policy for a changed problem
   * @param receding whether every step is planned as the first of a full horizon
   */
  public ControlLoop(
      Setting setting,
      Policy policy,
      Function<Problem, Policy> preparer,
      long seed,
      boolean receding) {
    this.setting = setting;
    this.policy = policy;
    this.preparer = preparer;
    this.seed = seed;
    this.receding = receding;
    problem = setting.problem();
    hasSensors = problem.sensors().isPresent();
    moving = new MovingProblem(problem, receding);
    learnt = problem;
    planned = problem;
    learner = setting.newLearner();
    now = capture(0, NONE, NONE, Optional.empty());
    random = new RandomStream(seed, RandomStream.Purpose.POLICY);
  }

  /** A loop whose policy is never prepared again, and so has nothing to hand on. */
  static ControlLoop withFixedPolicy(Setting setting, Policy policy, long seed, boolean receding) {
    return new ControlLoop(setting, policy, changed -> policy, seed, receding);
  }

  /** The seed of the policy's random draws. */
  public long seed() {
    return seed;
  }

  /** The number of controls given so far, which is the time of the next one. */
  public long steps() {
    return now.steps();
  }

  /** The probabilities with which the last control was chosen; the priors before the first. */
  public double[] belief() {
    return learner.belief().probabilities();
  }

  /** The estimate of the state from which the last control was chosen. */
  public double[] estimate() {
    return learner.estimate().clone();
  }

  /** The posterior of the parameters with which the last control was chosen, if there are any. */
  public Optional<ParameterLaw> parameters() {
    return learner.parameters();
  }

  /** The problem as it stands at t = 0. */
  public Problem problem() {
    return problem;
  }

  /** How many solves the safeguard has finished since the start or the last failure. */
  public long safeguardedSolves() {
    return earlierSafeguarded + (controller == null ? 0 : controller.safeguardedSolves());
  }

  /** How many solves have not met their tolerance since the start or the last failure. */
  public long unsettledSolves() {
    return earlierUnsettled + (controller == null ? 0 : controller.unsettledSolves());
  }

  /** How many of the policy's controls lay outside the limits, and were clipped. */
  public long clippedControls() {
    return clipped;
  }

  /**
   * Learns from a new measurement, and returns the control to apply, which is within the limits.
   *
   * @param measured the state; with sensors their output, in which NaN is a missing reading
   * @param applied the last control, if it was not the one advised
   * @param observed the problem's {@linkplain Problem#signalSize signals} since the last state
   * @param target a new target, which holds from now on
   * @throws InvalidInputException for a wrong or impossible measurement, or one past the horizon
   * @throws ControlFailedException if the policy throws or gives a control that is not finite
   */
  public double[] step(
      double[] measured,
      double @Nullable [] applied,
      double @Nullable [] observed,
      double @Nullable [] target) {
    if (!receding && steps() >= problem.horizon()) {
      throw new InvalidInputException(
          "t",
          "all "
              + problem.horizon()
              + " steps of the horizon are done; only a receding controller (--receding) runs past"
              + " it");
    }
    requireMeasurement(measured);
    if (steps() == 0 && (applied != null || (observed != null && observed.length > 0))) {
      throw new InvalidInputException(
          applied == null ? "observed" : "applied", "not expected before the first control");
    }
    Optional<double[]> aim = target == null ? now.target() : Optional.of(target.clone());
    Problem faced = moving.deciding(steps(), aim);
    double[] last = applied == null ? now.control() : applied;
    try {
      learn(measured, last, observed);
      now = decide(faced, measured, last, aim);
    } catch (RuntimeException e) {
      restoreLearner(now);
      throw e;
    }
    return now.control().clone();
  }

  /** A loop at the start of an episode, which shares this one's prepared policy and its counts. */
  public ControlLoop nextEpisode(long nextSeed) {
    ControlLoop next = new ControlLoop(setting, policy, preparer, nextSeed, receding);
    next.planned = planned;
    next.resumable = resumable;
    next.earlierSafeguarded = safeguardedSolves();
    next.earlierUnsettled = unsettledSolves();
    next.clipped = clipped;
    return next;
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
    if (started) {
      requireMeasurement(saved.state());
    } else {
      require("state", saved.state(), 0);
    }
    require("control", saved.control(), started ? problem.controlSize() : 0);
    restoreLearner(saved);
    controller = newController(saved);
    now = saved;
  }

  /** Whether a snapshot holds all that the policy's controllers remember. */
  public boolean isResumable() {
    resumable = resumable || ResumptionCheck.passes(setting, policy, receding);
    return resumable;
  }

  private void restoreLearner(LiveState saved) {
    Belief belief = Belief.priorOf(problem);
    belief.memory().restore(saved.logWeights());
    learner.start(
        belief, saved.steps() > 0 && !hasSensors ? saved.state().clone() : problem.initialState());
    saved.learner().map(double[]::clone).ifPresent(learner::restore);
  }

  /** A controller that goes on from a snapshot. */
  private Controller newController(LiveState saved) {
    Controller fresh = policy.newController(random.restart(-1));
    saved
        .controller()
        .ifPresent(numbers -> fresh.memory().orElse(Memory.NONE).restore(numbers.clone()));
    return fresh;
  }

  private LiveState capture(
      long steps, double[] state, double[] control, Optional<double[]> target) {
    return new LiveState(
        steps,
        learner.belief().memory().save(),
        state.clone(),
        control.clone(),
        hasSensors || problem.parameters().isPresent() || setting.beliefModel().hasMemory()
            ? Optional.of(learner.save())
            : Optional.empty(),
        Optional.ofNullable(controller).flatMap(Controller::memory).map(Memory::save),
        target);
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

  private void learn(double[] measured, double[] applied, double @Nullable [] observed) {
    if (steps() == 0) {
      learner.start(
          Belief.priorOf(problem), hasSensors ? problem.initialState() : measured.clone());
      if (hasSensors) {
        update(() -> learner.observeFirst(measured.clone()));
      }
      return;
    }
    double[] observation = observation(measured, observed);
    require("applied", applied, problem.controlSize());
    update(
        () -> {
          Problem passed = moving.learning(steps() - 1);
          if (!passed.equals(learnt)) {
            learner = setting.beliefModel().newLearner(passed);
            learnt = passed;
            restoreLearner(now);
          }
          learner.observe(moving.time(steps() - 1), applied.clone(), observation);
        });
  }

  private void update(Runnable learning) {
    try {
      learning.run();
    } catch (NumericalFailureException e) {
      throw new InvalidInputException(
          hasSensors ? "output" : "state", "cannot be learnt from: " + e.getMessage());
    } catch (Throwable e) {
      throw new ControlFailedException("the belief update failed: " + Failures.describe(e), e);
    }
  }

  private LiveState decide(
      Problem faced, double[] state, double[] applied, Optional<double[]> target) {
    double[] control = new double[problem.controlSize()];
    int t = moving.time(steps());
    try {
      if (!faced.equals(planned)) {
        prepareFor(faced);
      }
      if (controller == null) {
        controller = newController(now);
      }
      random.restart(steps());
      if (steps() > 0) {
        controller.applied(moving.time(steps() - 1), applied.clone());
      }
      if (hasSensors) {
        controller.measured(t, state.clone());
      }
      new ShownState(learner).decide(controller, t, control);
      clipped += faced.controlLimits(t).clip(control) ? 1 : 0;
      return capture(steps() + 1, state, control, target);
    } catch (Throwable e) {
      // It may have spoilt its workspace, so the next step gets a new one with the saved memory.
      controller = null;
      throw new ControlFailedException("the policy failed: " + Failures.describe(e), e);
    }
  }

  private void prepareFor(Problem faced) {
    Policy next = preparer.apply(faced);
    if (!next.equals(policy)) {
      if (steps() > 0 && !isResumable()) {
        throw new UnsupportedProblemException(
            "it remembers earlier steps and cannot save them, so it cannot follow a change of the"
                + " problem; implement Controller.memory");
      }
      earlierSafeguarded = safeguardedSolves();
      earlierUnsettled = unsettledSolves();
      controller = null;
      policy = next;
    }
    planned = faced;
  }

  private void requireMeasurement(double[] measured) {
    problem
        .sensors()
        .ifPresentOrElse(
            sensors ->
                require(
                    "output",
                    Arrays.stream(measured)
                        .map(reading -> Double.isNaN(reading) ? 0 : reading)
                        .toArray(),
                    sensors.outputSize()),
            () -> require("state", measured, problem.stateSize()));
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
