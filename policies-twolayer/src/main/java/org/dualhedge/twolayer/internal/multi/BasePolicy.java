package org.dualhedge.twolayer.internal.multi;

import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;

/**
 * The quick policy, which controls the trajectories and gives each decision its first guess. It
 * minimises the {@link StepCost} plus the {@link DoubtCost} within the limits, by descent from the
 * cautious control. So it probes in every direction in which that pays, all at once. Where a
 * trajectory has no {@link Uncertainty} to offer, it is the cautious control. It holds workspace.
 */
final class BasePolicy {
  private static final int MOST_ITERATIONS = 40;

  /** The descent stops once an iteration gains less than this share of what the control teaches. */
  private static final double TOLERANCE = 1e-4;

  /** The same along a trajectory, where speed matters more. */
  private static final double ROUGH_TOLERANCE = 0.15;

  /** The cost of the nudge off a symmetric point, as a share of the doubt's. */
  private static final double NUDGE = 1e-4;

  private final Window window;
  private final Trajectory trajectory;
  private final Uncertainty unknown = new Uncertainty();
  private final DoubtCost doubt = new DoubtCost(unknown);
  private final double[] control;
  private final double[] gradient;
  private final double[] target;
  private final double[] direction;
  private double stake;
  private double later;

  BasePolicy(Window window, Trajectory trajectory) {
    this.window = window;
    this.trajectory = trajectory;
    control = new double[window.problem().controlSize()];
    gradient = control.clone();
    target = control.clone();
    direction = control.clone();
  }

  /** Chooses the control for step k, where the trajectory now stands, and returns its cost. */
  double act(int k, ProbeTuning tuning) {
    return act(k, trajectory.cost(k), tuning);
  }

  /** As {@link #act(int, ProbeTuning)}, with a given cost of that step. */
  double act(int k, StepCost step, ProbeTuning tuning) {
    Vectors.copy(step.cautious(), control);
    stake = 0;
    later = 0;
    if (window.stepsLeft(k) == 0 || !tuning.probes() || !trajectory.describe(k, tuning, unknown)) {
      return step.least();
    }
    doubt.set(tuning, window.stepsLeft(k), window.discount());
    descend(step, k == 0);
    later = stake - step.of(control) + step.least();
    return step.of(control);
  }

  private void descend(StepCost step, boolean precise) {
    double tolerance = precise ? TOLERANCE : ROUGH_TOLERANCE;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double later = doubt.at(control, gradient);
      if (!(later > 0 && later < Double.POSITIVE_INFINITY)) {
        return;
      }
      stake = later + step.of(control) - step.least();
      double taught = doubt.untaught() - later;
      double gain = improve(step);
      if (iteration == 0 && (precise || !(gain > NUDGE * NUDGE * later))) {
        nudge(step, later);
      } else if (!(gain > tolerance * (taught + NUDGE * later))) {
        return;
      }
    }
  }

  /** Moves towards the best control for the present gradient, and returns the expected gain. */
  private double improve(StepCost step) {
    Vectors.copy(gradient, direction);
    step.minimiseWith(direction, target);
    Vectors.along(target, control, -1, direction);
    double square = 2 * step.distance(target, control);
    double slope = Vectors.dot(gradient, direction);
    for (int row = 0; row < control.length; row++) {
      slope +=
          Matrices.rowTimes(step.curvature(), row, direction)
              * (control[row] - step.unlimited()[row]);
    }
    if (!(slope < 0 && square > 0)) {
      return 0;
    }
    double length = Math.min(1, -slope / (square + Math.abs(doubt.curvature(direction))));
    if (!(length > 0)) {
      return 0;
    }
    Vectors.along(control, direction, length, control);
    step.limits().clip(control);
    return -slope * length / 2;
  }

  /**
   * Where either sign of a probe is as good, the gradient is zero. So every input moves a little.
   */
  private void nudge(StepCost step, double later) {
    DMatrixRMaj information = unknown.information();
    for (int j = 0; j < control.length; j++) {
      double curvature = step.curvature().unsafe_get(j, j);
      double size =
          Math.sqrt(NUDGE / Math.max(curvature / later, information.unsafe_get(j, j)) / (j + 1));
      if (curvature > 0) {
        control[j] += control[j] + size > step.limits().max(j) ? -size : size;
      }
    }
    step.limits().clip(control);
  }

  /** The live control that was last chosen. */
  double[] control() {
    return control;
  }

  /**
   * What doubt was then expected to cost, with the probe; zero if the control was just cautious.
   */
  double stake() {
    return stake;
  }

  /** The part of the stake that falls after the step. */
  double later() {
    return later;
  }

  /** The live uncertainty behind that control, if it has a stake. */
  Uncertainty uncertainty() {
    return unknown;
  }

  /** About how many multiplications a decision takes, given the sizes of θ and of [x; u]. */
  static double work(double unknowns, double width) {
    return unknowns * (100 + width * (4 * width + 12 * unknowns));
  }
}
