package org.dualhedge.twolayer.internal.multi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A trajectory that carries a normal posterior of θ through {@link ParameterStages}. Each next
 * state is drawn from its predictive law, so the trajectory needs no true plant. With V for the
 * stages' cost-to-go, a step's cost is the stage's, plus the mean of βV at the next state, less V
 * at this one; these sum to the episode's cost, whatever V is.
 */
final class ParameterTrajectory implements Trajectory {
  private static final int OVERHEAD = 500;

  private final Window window;
  private final ParameterStages stages;
  private final double[] start;
  private final int states;
  private final int inputs;
  private final int size;
  private final StepCost cost;
  private final DMatrixRMaj[] scheduleWeights;

  // Where it stands: x, and the mean and the covariance of θ.
  private final double[] state;
  private final double[] mean;
  private final DMatrixRMaj covariance;

  /** As of the last cost. */
  private final MeanActionValue value;

  private final DMatrixRMaj map = new DMatrixRMaj(0, 0);
  private final DMatrixRMaj signal = new DMatrixRMaj(0, 0);
  private final DMatrixRMaj next = new DMatrixRMaj(0, 0);
  private final double[] point;
  private final double[] pull;
  private final double[] shared;
  private final double[] change;
  private final double[] innovation;

  ParameterTrajectory(Window window, ParameterStages stages, double[] start, boolean scheduled) {
    this.window = window;
    this.stages = stages;
    this.start = start;
    states = start.length;
    inputs = window.problem().controlSize();
    size = stages.covariance().numRows;
    cost = new StepCost(inputs, window.limits(0));
    state = start.clone();
    mean = new double[size];
    covariance = stages.covariance().copy();
    point = new double[states + inputs + 1];
    value = new MeanActionValue(window, size);
    pull = new double[inputs];
    shared = new double[size];
    change = new double[size];
    innovation = new double[states];
    scheduleWeights =
        scheduled ? weightsOnNominalPath() : new DMatrixRMaj[] {new DMatrixRMaj(size, size)};
  }

  /** Follows the cautious control on the mean plant, without noise or learning. */
  private DMatrixRMaj[] weightsOnNominalPath() {
    List<DMatrixRMaj> errors = new ArrayList<>();
    for (int k = 0; k <= window.depth(); k++) {
      setPoint(cost(k).cautious());
      DMatrixRMaj place = new DMatrixRMaj(Arrays.copyOf(state, states + 1));
      place.set(states, 1);
      errors.add(Uncertainty.weight(value.gainErrors(), place, size));
      Arrays.setAll(state, row -> Matrices.rowTimes(value.map(), row, point));
    }
    return ScheduleWeights.of(window, size, errors::get);
  }

  @Override
  public Sample sample(TrajectoryNoise noise) {
    return Sample.plain(noise, new double[] {1}, null);
  }

  @Override
  public void rewind() {
    Vectors.copy(start, state);
    Arrays.fill(mean, 0);
    covariance.setTo(stages.covariance());
  }

  /** The cost of the first step, which later calls leave as it is. */
  StepCost firstCost() {
    rewind();
    return write(0, new StepCost(inputs, window.limits(0)));
  }

  @Override
  public StepCost cost(int k) {
    return write(k, cost);
  }

  private StepCost write(int k, StepCost step) {
    value.set(stages.stage(k), stages.after(k), mean, covariance);
    DMatrixRMaj actionValue = value.form();
    Arrays.fill(pull, 0);
    setPoint(pull);
    Arrays.setAll(pull, j -> -Matrices.rowTimes(actionValue, states + j, point));
    CommonOps_DDRM.extract(
        actionValue, states, states + inputs, states, states + inputs, step.curvature());

    step.minimise(pull, window.limits(k));
    setPoint(step.unlimited());
    double total = 0;
    for (int row = 0; row < point.length; row++) {
      total += point[row] * Matrices.rowTimes(actionValue, row, point) / 2;
    }
    step.setConstant(k == 0 ? 0 : total - Vectors.affineForm(stages.after(k - 1).form(), state));
    return step;
  }

  @Override
  public boolean describe(int k, ProbeTuning tuning, Uncertainty unknown) {
    if (k == 0) {
      value.set(stages.stage(0), stages.after(0), mean, covariance);
    }
    ParameterStages.Stage stage = stages.stage(k);
    DMatrixRMaj errors = value.gainErrors();
    unknown.covariance.setTo(covariance);
    Uncertainty.atState(stage.signals(), state, unknown.signal);
    Uncertainty.atState(value.map(), state, next);
    unknown.setControlError(errors, next);
    unknown.noiseWeight = Uncertainty.weight(errors, stage.shock(), size);
    unknown.scheduleWeight = scheduleWeights[Math.min(k, scheduleWeights.length - 1)];
    return errors.numRows > 0;
  }

  /** Draws the next state one whitened entry at a time, and conditions on each. */
  @Override
  public double step(int k, Sample sample, int n, double[] control) {
    ParameterStages.Stage stage = stages.stage(k);
    setPoint(control);
    Modes.combine(stage.map(), stage.effects(), mean, map);
    signal.reshape(stage.signals().numRows / size, size);
    for (int row = 0; row < stage.signals().numRows; row++) {
      signal.data[row] = Matrices.rowTimes(stage.signals(), row, point);
    }
    Arrays.fill(change, 0);
    for (int row = 0; row < signal.numRows; row++) {
      double deviation = Math.sqrt(Uncertainty.observe(covariance, signal, row, shared));
      double draw = sample.noise(n, k)[row];
      innovation[row] = Matrices.rowTimes(signal, row, change) + deviation * draw;
      Vectors.along(change, shared, draw / deviation, change);
    }
    Vectors.along(mean, change, 1, mean);
    Arrays.setAll(state, row -> Matrices.rowTimes(map, row, point));
    stage.noise().addDraw(innovation, state);
    return 1;
  }

  private void setPoint(double[] control) {
    System.arraycopy(state, 0, point, 0, states);
    System.arraycopy(control, 0, point, states, inputs);
    point[states + inputs] = 1;
  }

  /** The posterior narrows too slowly for a trajectory to end early. */
  @Override
  public double doubt() {
    return 1;
  }

  @Override
  public double work() {
    return OVERHEAD + 2 * BasePolicy.work(size, states + inputs);
  }
}
