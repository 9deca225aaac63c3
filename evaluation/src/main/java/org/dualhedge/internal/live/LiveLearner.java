package org.dualhedge.internal.live;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Learner;
import org.dualhedge.api.NumericalFailureException;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.dualhedge.api.internal.Readings;
import org.dualhedge.internal.simulation.Failures;

/** Learns from a live run's requests. Where the schedules move on, it hands the memory on. */
final class LiveLearner {
  private final Setting setting;
  private final MovingProblem moving;
  private final boolean hasSensors;
  private Problem problem;
  private Learner learner;

  LiveLearner(Setting setting, MovingProblem moving) {
    this.setting = setting;
    this.moving = moving;
    problem = setting.problem();
    hasSensors = problem.sensors().isPresent();
    learner = setting.newLearner();
  }

  /** The learner of the last step. */
  Learner current() {
    return learner;
  }

  /** Learns from the request that follows a snapshot, and adds to the warnings. */
  void learn(LiveState before, Request request, double[] applied, List<String> warnings) {
    try {
      if (needsFilling(request.measured())) {
        warnings.add(
            "this learner cannot skip a missing state, so it took the nominal state as measured");
      }
      if (before.steps() == 0) {
        start(Belief.priorOf(problem), request.measured());
        if (hasSensors) {
          learner.observeFirst(request.measured().clone());
        }
      } else {
        observe(before, request, applied);
      }
      if (learner.isSurprised()) {
        warnings.add(
            "the model all but rules out this "
                + Request.measuredKey(problem)
                + "; check the sensor, the applied control and the model");
      }
    } catch (NumericalFailureException e) {
      throw new InvalidInputException(
          Request.measuredKey(problem), "cannot be learnt from: " + e.getMessage());
    } catch (Throwable e) {
      throw new ControlFailedException("the belief update failed: " + Failures.describe(e), e);
    }
  }

  /** Whether a state has a missing reading that the learner cannot skip. */
  private boolean needsFilling(double[] state) {
    return !hasSensors && Readings.hasGap(state) && !learner.skipsMissingStates();
  }

  /** The problem's own first state stands in for whatever part of it is not measured. */
  private void start(Belief belief, double[] measured) {
    learner.start(
        belief,
        Readings.overwrite(problem.initialState(), measured, hasSensors ? 0 : measured.length));
  }

  private void observe(LiveState before, Request request, double[] applied) {
    Problem passed = moving.learning(before.steps() - 1);
    if (!passed.equals(problem)) {
      learner = setting.beliefModel().newLearner(passed);
      problem = passed;
      restore(before);
    }
    int t = moving.time(before.steps() - 1);
    double[] observation =
        DoubleStream.concat(Arrays.stream(request.measured()), Arrays.stream(request.signals()))
            .toArray();
    if (!hasSensors) {
      observation = problem.pastControls().after(learner.estimate(), applied, observation);
    }
    if (needsFilling(observation)) {
      double[] nominal = new double[observation.length];
      problem.newPlant().nominalStep(t, learner.belief(), learner.estimate(), applied, nominal);
      observation = Readings.overwrite(nominal, observation, nominal.length);
    }
    learner.observe(t, applied.clone(), observation);
  }

  /** The learner's memory, unless the belief and the state that was measured are all of it. */
  Optional<double[]> save(double[] measured) {
    boolean needed =
        hasSensors
            || problem.parameters().isPresent()
            || problem.pastControls().size() > 0
            || setting.beliefModel().hasMemory()
            || Readings.hasGap(measured);
    return needed ? Optional.of(learner.save()) : Optional.empty();
  }

  void restore(LiveState saved) {
    Belief belief = Belief.priorOf(problem);
    belief.memory().restore(saved.logWeights());
    start(belief, saved.state());
    saved.learner().map(double[]::clone).ifPresent(learner::restore);
  }
}
