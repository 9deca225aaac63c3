package org.dualhedge.testkit;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Memory;
import org.dualhedge.api.Problem;

/** The controls and observations of one run under random controls, to be played to learners. */
final class Recording {
  /** The horizon is passed several times over, as a receding controller would. */
  static final int STEPS = 24;

  private static final double OUTLIER = 300;

  private final Problem problem;
  private final List<List<Double>> controls = new ArrayList<>();
  private final List<List<Double>> observations = new ArrayList<>();

  /** Every tenth observation is an outlier that no scenario expects. */
  Recording(Problem problem, long seed) {
    this.problem = problem;
    Simulation plant = new Simulation(problem, seed);
    for (int step = 0; step < STEPS; step++) {
      double[] control = plant.normals(problem.controlSize());
      double[] observation = plant.measuredStep(time(step), control);
      observation[0] += step % 10 == 9 ? OUTLIER : 0;
      controls.add(Episode.list(control));
      observations.add(Episode.list(observation));
    }
  }

  private int time(int step) {
    return step % problem.horizon();
  }

  void start(Learner learner) {
    learner.start(Belief.priorOf(problem), problem.initialState());
  }

  /** Tells the learner of one step, and returns its probabilities followed by its estimate. */
  List<Double> play(Learner learner, int step) {
    double[] control = Episode.array(controls.get(step));
    double[] observation = Episode.array(observations.get(step));
    learner.observe(time(step), control, observation);
    assertTrue(
        Episode.list(control).equals(controls.get(step))
            && Episode.list(observation).equals(observations.get(step)),
        "observe changed its arguments");
    // Callers reuse their arrays, so a learner that kept them must go wrong here.
    Arrays.fill(control, Double.NaN);
    Arrays.fill(observation, Double.NaN);
    return Episode.list(Memory.of(learner.belief().probabilities(), learner.estimate()).save());
  }

  /** What the learner knows after each step from the given one on. */
  List<List<Double>> playFrom(Learner learner, int first) {
    return IntStream.range(first, STEPS).mapToObj(step -> play(learner, step)).toList();
  }

  /** As {@link #playFrom}, for a whole episode. */
  List<List<Double>> playAll(Learner learner) {
    start(learner);
    return playFrom(learner, 0);
  }
}
