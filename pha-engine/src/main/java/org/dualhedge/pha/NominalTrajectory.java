package org.dualhedge.pha;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Learner;
import org.dualhedge.api.NumericalFailureException;
import org.dualhedge.api.Plant;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Sensors;
import org.dualhedge.api.Setting;
import org.dualhedge.api.internal.ClippedFeedback;
import org.jspecify.annotations.Nullable;

/**
 * The states x̄ and beliefs p̄ that follow from a feedback when every observation is the one that
 * the belief expects. A learner carries them, so with sensors x̄ is the filter's estimate.
 */
final class NominalTrajectory {
  private final int horizon;
  private final Plant plant;
  private final ClippedFeedback feedback;
  private final @Nullable Sensors sensors;
  private final boolean beliefMoves;
  private final boolean bayes;
  private final Learner origin;
  private final Learner learner;
  private final double[] control;
  private final double[] observation;
  private final List<Belief> beliefs;

  NominalTrajectory(Setting setting) {
    Problem problem = setting.problem();
    horizon = problem.horizon();
    plant = problem.newPlant();
    feedback = new ClippedFeedback(problem);
    sensors = problem.sensors().orElse(null);
    beliefMoves = setting.beliefModel().learns() || problem.transitions().isPresent();
    bayes = setting.beliefModel().isExact() && !setting.beliefModel().hasMemory();
    origin = setting.newLearner();
    learner = setting.newLearner();
    control = new double[problem.controlSize()];
    observation =
        new double
            [sensors == null ? problem.stateSize() + problem.signalSize() : sensors.outputSize()];
    beliefs = Stream.generate(origin.belief()::copy).limit(horizon).toList();
  }

  /** What is known at the first decision; with sensors, after the output that the prior expects. */
  static InformationState firstKnown(Setting setting) {
    Learner learner = setting.newLearner();
    setting
        .problem()
        .sensors()
        .ifPresent(sensors -> learner.observeFirst(expectedFirstOutput(sensors, learner)));
    return learner;
  }

  private static double[] expectedFirstOutput(Sensors sensors, InformationState known) {
    double[] mean = new double[sensors.outputSize()];
    double[] output = new double[mean.length];
    for (int i = 0; i < known.belief().size(); i++) {
      double probability = known.belief().probability(i);
      if (probability > 0) {
        sensors.read(0, i, known.estimate(), new double[mean.length], output);
        Arrays.setAll(mean, k -> mean[k] + probability * output[k]);
      }
    }
    return mean;
  }

  /** Whether the beliefs are those of plain Bayes' rule. */
  boolean followsBayesRule() {
    return bayes;
  }

  /** Chooses where every pass starts. */
  void begin(Start start) {
    origin.set(start.known());
  }

  /** Starts a pass. */
  void rewind() {
    learner.set(origin);
  }

  /** The belief at the time that the pass has reached. */
  Belief belief() {
    return learner.belief();
  }

  /** Steps from time t to t + 1, unless t is the last stage. */
  void advance(int t, GainSchedule gains) {
    if (!beliefMoves || t + 1 == horizon) {
      return;
    }
    double[] state = learner.estimate();
    feedback.control(gains, t, state, control);
    if (sensors == null) {
      plant.nominalStep(t, learner.belief(), state, control, observation);
    } else {
      sensors.nominalOutput(t, learner, control, observation);
    }
    try {
      learner.observe(t, control, observation);
    } catch (NumericalFailureException e) {
      throw new NumericalFailureException(
          "the nominal trajectory runs away by t = " + (t + 1) + ": " + e.getMessage());
    }
  }

  /** Notes the belief as that of time t, and gives it. */
  Belief note(int t) {
    beliefs.get(t).set(learner.belief());
    return beliefs.get(t);
  }

  /** The live beliefs that were last noted, indexed by time. */
  List<Belief> noted() {
    return beliefs;
  }

  /** Makes a whole pass, and gives its live beliefs, indexed by time. */
  List<Belief> follow(int from, GainSchedule gains) {
    rewind();
    for (int t = from; t < horizon; t++) {
      note(t);
      advance(t, gains);
    }
    return beliefs;
  }
}
