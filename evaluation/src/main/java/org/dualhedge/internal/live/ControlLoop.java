package org.dualhedge.internal.live;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Policy;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.dualhedge.api.StateBounds;
import org.dualhedge.api.internal.Numbers;
import org.dualhedge.internal.simulation.BoundCheck;
import org.dualhedge.internal.simulation.Failures;

/**
 * Runs a policy against a real plant. Each step checks a {@link Request}, learns from it, decides,
 * and takes a snapshot. A call that throws changes nothing. Not thread-safe.
 */
public final class ControlLoop {
  private final Setting setting;
  private final MovingProblem moving;
  private final LiveLearner learner;
  private final LivePolicy policy;
  private final long seed;
  private LiveState now;

  private ControlLoop(Setting setting, MovingProblem moving, LivePolicy policy, long seed) {
    this.setting = setting;
    this.moving = moving;
    this.policy = policy;
    this.seed = seed;
    learner = new LiveLearner(setting, moving);
    now = capture(0, new double[0], new double[0], Optional.empty(), List.of());
  }

  /**
   * A controller at t = 0 with the prior belief.
   *
   * @param policy prepared for the setting
   * @param preparer prepares the same policy for a changed problem
   * @param receding whether every step is planned as the first of a full horizon
   */
  public static ControlLoop of(
      Setting setting,
      Policy policy,
      Function<Problem, Policy> preparer,
      long seed,
      boolean receding) {
    MovingProblem moving = new MovingProblem(setting.problem(), receding);
    return new ControlLoop(
        setting, moving, new LivePolicy(setting, moving, policy, preparer, seed), seed);
  }

  /** A loop whose policy is never prepared again, and so has nothing to hand on. */
  static ControlLoop withFixedPolicy(Setting setting, Policy policy, long seed, boolean receding) {
    return of(setting, policy, changed -> policy, seed, receding);
  }

  /** A loop at the start of an episode, which shares this one's prepared policy and its counts. */
  public ControlLoop nextEpisode(long nextSeed) {
    return new ControlLoop(setting, moving, policy.nextEpisode(nextSeed), nextSeed);
  }

  /** The seed of the policy's random draws. */
  public long seed() {
    return seed;
  }

  /** The number of controls given so far, which is the time of the next one. */
  public long steps() {
    return now.steps();
  }

  /** What was known when the last control was chosen, live; the prior before the first. */
  public InformationState known() {
    return learner.current();
  }

  /** A copy of the estimate of the plant's own state in that. */
  public double[] estimate() {
    return Arrays.copyOf(known().estimate(), problem().plantStateSize());
  }

  /** The policy, with its counts. */
  public LivePolicy policy() {
    return policy;
  }

  /** The problem as it stands at t = 0. */
  Problem problem() {
    return setting.problem();
  }

  /**
   * Learns from a new measurement, and returns the control to apply, which is within the limits.
   *
   * @throws InvalidInputException for a wrong or impossible measurement, or one past the horizon
   * @throws ControlFailedException if the policy throws or gives a control that is not finite
   */
  public double[] step(Request request) {
    moving.requireStep(steps());
    request.check(problem(), steps());
    Optional<double[]> target =
        Optional.ofNullable(request.target()).map(double[]::clone).or(now::target);
    Problem faced = moving.deciding(steps(), target);
    double[] applied = Optional.ofNullable(request.applied()).orElse(now.control());
    List<String> warnings = new ArrayList<>();
    try {
      learner.learn(now, request, applied, warnings);
    } catch (RuntimeException e) {
      learner.restore(now);
      throw e;
    }
    try {
      faced.stateBounds().flatMap(bounds -> outside(bounds, faced)).ifPresent(warnings::add);
      double[] measured = request.measured().clone();
      double[] control = policy.decide(now, faced, learner.current(), measured, applied, warnings);
      now = capture(steps() + 1, measured, control, target, warnings);
    } catch (Throwable e) {
      policy.discardController();
      learner.restore(now);
      throw new ControlFailedException("the policy failed: " + Failures.describe(e), e);
    }
    return now.control().clone();
  }

  /**
   * Names the bounds that the estimate breaks. That depends on no earlier step, as none is saved.
   */
  private Optional<String> outside(StateBounds bounds, Problem faced) {
    BoundCheck check = new BoundCheck(bounds, faced.stateSize());
    check.begin(faced.initialState());
    check.see(moving.time(steps()), known().estimate());
    String what = faced.sensors().isPresent() ? "the estimate of the state" : "the state";
    return IntStream.range(0, bounds.names().size())
        .filter(check::isBroken)
        .mapToObj(k -> "'" + bounds.names().get(k) + "'" + byHowMuch(check.excess(k)))
        .reduce((some, last) -> some + " and " + last)
        .map(broken -> what + " breaks the bound " + broken);
  }

  private static String byHowMuch(double excess) {
    return Double.isFinite(excess) ? " by " + Numbers.show(excess) : "";
  }

  private LiveState capture(
      long steps,
      double[] measured,
      double[] control,
      Optional<double[]> target,
      List<String> warnings) {
    return new LiveState(
        steps,
        known().belief().memory().save(),
        measured,
        control,
        learner.save(measured),
        policy.save(),
        target,
        warnings.isEmpty() ? Optional.empty() : Optional.of(String.join(". Also, ", warnings)));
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
      Request.requireMeasurement(problem(), saved.state());
    } else {
      Request.require("state", saved.state(), 0);
    }
    Request.require("control", saved.control(), started ? problem().controlSize() : 0);
    learner.restore(saved);
    policy.restore(saved);
    now = saved;
  }
}
