package org.dualhedge.internal.live;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.dualhedge.api.Controller;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Memory;
import org.dualhedge.api.Policy;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.dualhedge.api.UnsupportedProblemException;
import org.dualhedge.api.internal.ShownState;
import org.dualhedge.internal.simulation.RandomStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides the steps of a live run. Where the problem changes, it prepares the policy again and
 * hands the controller's memory on.
 */
public final class LivePolicy {
  private final Setting setting;
  private final MovingProblem moving;
  private final Function<Problem, Policy> preparer;

  /** Each step draws as an episode of its own would, so that a run can resume anywhere. */
  private final RandomStream random;

  private Problem planned;
  private Policy policy;
  private @Nullable Controller controller;
  private boolean resumable;
  private long earlierSafeguarded;
  private long earlierUnsettled;
  private long clipped;

  LivePolicy(
      Setting setting,
      MovingProblem moving,
      Policy policy,
      Function<Problem, Policy> preparer,
      long seed) {
    this.setting = setting;
    this.moving = moving;
    this.policy = policy;
    this.preparer = preparer;
    planned = setting.problem();
    random = new RandomStream(seed, RandomStream.Purpose.POLICY);
  }

  /** The same prepared policy and its counts, for another episode. */
  LivePolicy nextEpisode(long seed) {
    LivePolicy next = new LivePolicy(setting, moving, policy, preparer, seed);
    next.planned = planned;
    next.resumable = resumable;
    next.earlierSafeguarded = safeguardedSolves();
    next.earlierUnsettled = unsettledSolves();
    next.clipped = clipped;
    return next;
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

  /** Whether a snapshot holds all that the policy's controllers remember. */
  public boolean isResumable() {
    resumable = resumable || ResumptionCheck.passes(setting, policy, moving.isReceding());
    return resumable;
  }

  /** Gives the control that follows a snapshot, within the limits, and adds to the warnings. */
  double[] decide(
      LiveState before,
      Problem faced,
      Learner learner,
      double[] measured,
      double[] applied,
      List<String> warnings) {
    long unsettled = unsettledSolves();
    if (!faced.equals(planned)) {
      prepareFor(faced, before.steps());
    }
    Controller deciding = controller == null ? restore(before) : controller;
    int t = moving.time(before.steps());
    random.restart(before.steps());
    if (before.steps() > 0) {
      deciding.applied(moving.time(before.steps() - 1), applied.clone());
    }
    if (faced.sensors().isPresent()) {
      deciding.measured(t, measured.clone());
    }
    double[] control = new double[faced.controlSize()];
    new ShownState(learner).decide(deciding, t, control);
    clipped += faced.controlLimits(t).at(learner.estimate()).clip(control) ? 1 : 0;
    deciding.warning().ifPresent(warnings::add);
    if (unsettledSolves() > unsettled) {
      warnings.add("a solve did not settle, so the control may be far from the best");
    }
    return control;
  }

  private void prepareFor(Problem faced, long step) {
    Policy next = preparer.apply(faced);
    if (!next.equals(policy)) {
      if (step > 0 && !isResumable()) {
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

  /** The controller's memory, if it has declared one. */
  Optional<double[]> save() {
    return Optional.ofNullable(controller).flatMap(Controller::memory).map(Memory::save);
  }

  /** Takes a new controller that goes on from a snapshot. */
  Controller restore(LiveState saved) {
    Controller fresh = policy.newController(random.restart(-1));
    saved
        .controller()
        .ifPresent(numbers -> fresh.memory().orElse(Memory.NONE).restore(numbers.clone()));
    controller = fresh;
    return fresh;
  }

  /** Drops a controller that may have spoilt its workspace. The next step restores another. */
  void discardController() {
    controller = null;
  }
}
