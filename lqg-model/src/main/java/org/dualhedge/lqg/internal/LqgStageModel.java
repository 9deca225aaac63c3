package org.dualhedge.lqg.internal;

import java.util.List;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.StageModel;
import org.dualhedge.estimation.internal.ParameterPrior;
import org.dualhedge.numerics.internal.Gaussian;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * One scenario of an LQG problem, as the stage model whose derivatives are constant. It keeps the
 * matrices of the last stage that it was asked about.
 */
@SuppressWarnings("ReferenceEquality") // Stages share the parts in which they do not differ.
public final class LqgStageModel implements StageModel {
  private final LqgModel model;
  private final int scenario;
  private final int n;
  private final int m;

  private final double[] means;

  /** θ less its prior mean. */
  private final double[] deviations;

  // [A B] and the offset at θ, and the stage that they come from.
  private final DMatrixRMaj jacobian;
  private final double[] offset;
  private @Nullable Stage assembled;
  private List<AffineStep> slopes = List.of();

  // The Hessian of the cost, and the costs that it comes from; the final ones have their own.
  private final DMatrixRMaj weights;
  private @Nullable Costs weighed;
  private boolean weighedFinal;

  private final DMatrixRMaj sensitivity;
  private final double[] scratch;

  /** The dynamics at each time, where they stand in for the scenario's. */
  private final AffineStep @Nullable [] plants;

  /** The scenario of that model, at the parameters' prior means. */
  public LqgStageModel(LqgModel model, int scenario) {
    this(model, scenario, null);
  }

  /** The model's costs and limits, with the dynamics in a live array, by time. */
  public LqgStageModel(LqgModel model, AffineStep[] plants) {
    this(model, 0, plants);
  }

  private LqgStageModel(LqgModel model, int scenario, AffineStep @Nullable [] plants) {
    this.plants = plants;
    this.model = model;
    this.scenario = scenario;
    n = model.stateSize();
    m = model.controlSize();
    means = model.parameters().laws().stream().mapToDouble(ParameterPrior::mean).toArray();
    deviations = new double[means.length];
    jacobian = new DMatrixRMaj(n, n + m);
    offset = new double[n];
    weights = new DMatrixRMaj(n + m, n + m);
    sensitivity = new DMatrixRMaj(n, deviations.length);
    scratch = new double[n + m];
  }

  @Override
  public int horizon() {
    return model.horizon();
  }

  @Override
  public int stateSize() {
    return n;
  }

  @Override
  public int controlSize() {
    return m;
  }

  @Override
  public double discount() {
    return model.discount();
  }

  @Override
  public ControlLimits limits(int t) {
    return model.stage(t).limits();
  }

  @Override
  public boolean isLinearQuadratic() {
    return true;
  }

  @Override
  public boolean repeats(int t) {
    return model.stage(t) == model.stage(t + 1) && (plants == null || plants[t] == plants[t + 1]);
  }

  @Override
  public void setParameters(double[] values) {
    for (int k = 0; k < deviations.length; k++) {
      double deviation = values[k] - means[k];
      assembled = deviation == deviations[k] ? assembled : null;
      deviations[k] = deviation;
    }
  }

  @Override
  public void step(int t, double[] state, double[] control, double[] next) {
    double[] entries = stepJacobian(t, state, control).data;
    for (int i = 0, at = 0; i < n; i++) {
      double sum = offset[i];
      for (int j = 0; j < n; j++) {
        sum += entries[at++] * state[j];
      }
      for (int j = 0; j < m; j++) {
        sum += entries[at++] * control[j];
      }
      next[i] = sum;
    }
  }

  @Override
  public DMatrixRMaj stepJacobian(int t, double[] state, double[] control) {
    Stage stage = model.stage(t);
    if (plants != null) {
      add(0, 1, plants[t]);
    } else if (assembled == null || !stage.respondsAs(assembled)) {
      assemble(stage);
    }
    return jacobian;
  }

  private void assemble(Stage stage) {
    SampledPlants sampled = stage.effects().sampled();
    add(
        0,
        1,
        sampled == null ? stage.dynamics().get(scenario) : sampled.step(scenario, deviations));
    for (int k = 0; sampled == null && k < deviations.length; k++) {
      add(1, deviations[k], stage.effects().ofScenarios().get(scenario).get(k));
    }
    assembled = stage;
    slopes = List.of();
  }

  /** [A B offset] ← kept·[A B offset] + amount·part. */
  private void add(int kept, double amount, AffineStep part) {
    double[] entries = jacobian.data;
    for (int i = 0, at = 0; i < n; i++) {
      for (int j = 0; j < n + m; j++, at++) {
        double entry = j < n ? part.a().data[i * n + j] : part.b().data[i * m + j - n];
        entries[at] = (kept == 0 ? 0 : entries[at]) + amount * entry;
      }
      offset[i] = (kept == 0 ? 0 : offset[i]) + amount * part.offset().data[i];
    }
  }

  @Override
  public DMatrixRMaj parameterJacobian(int t, double[] state, double[] control) {
    Effects effects = model.stage(t).effects();
    stepJacobian(t, state, control);
    if (slopes.size() < deviations.length) {
      SampledPlants sampled = effects.sampled();
      slopes =
          sampled == null
              ? effects.ofScenarios().get(scenario)
              : sampled.slopes(scenario, deviations);
    }
    for (int k = 0; k < deviations.length; k++) {
      slopes.get(k).predict(state, control, scratch);
      for (int i = 0; i < n; i++) {
        sensitivity.unsafe_set(i, k, scratch[i]);
      }
    }
    return sensitivity;
  }

  @Override
  public DMatrixRMaj noiseRoot(int t, double[] state, double[] control) {
    return noise(t).liveRoot();
  }

  @Override
  public void sample(
      int t, double[] state, double[] control, double[] noise, double[] observation) {
    step(t, state, control, observation);
    noise(t).addDraw(noise, observation);
  }

  private Gaussian noise(int t) {
    return model.stage(t).noises().laws().get(scenario);
  }

  @Override
  public void read(int t, double[] state, double[] output) {
    if (model.initialError() == null) {
      StageModel.super.read(t, state, output);
    } else {
      sensor(t).predict(state, output);
    }
  }

  @Override
  public DMatrixRMaj sensorJacobian(int t, double[] state) {
    return model.initialError() == null ? StageModel.super.sensorJacobian(t, state) : sensor(t).c();
  }

  @Override
  public DMatrixRMaj sensorNoiseRoot(int t, double[] state) {
    return model.initialError() == null
        ? StageModel.super.sensorNoiseRoot(t, state)
        : sensor(t).noise().liveRoot();
  }

  @Override
  public double supportError(int t) {
    double ofStep = noise(Math.max(t - 1, 0)).supportError();
    return model.initialError() == null
        ? ofStep
        : Math.max(ofStep, sensor(t).noise().supportError());
  }

  private Sensor sensor(int t) {
    return model.stage(t).sensors().ofScenarios().get(scenario);
  }

  @Override
  public double cost(int t, double[] state, double[] control) {
    double[] error = error(t, state, control);
    double sum = 0;
    for (int i = 0; i < error.length; i++) {
      sum += error[i] * Matrices.rowTimes(weights, i, error);
    }
    return sum / 2;
  }

  @Override
  public void costDerivatives(
      int t, double[] state, double[] control, double[] gradient, DMatrixRMaj hessian) {
    double[] error = error(t, state, control);
    for (int i = 0; i < error.length; i++) {
      gradient[i] = Matrices.rowTimes(weights, i, error);
    }
    System.arraycopy(weights.data, 0, hessian.data, 0, weights.data.length);
  }

  /** [x; u] less their targets. It also brings the weights up to date. */
  private double[] error(int t, double[] state, double[] control) {
    Costs costs = model.stage(t).costs();
    boolean last = t == model.horizon();
    if (costs != weighed || last != weighedFinal) {
      weights.zero();
      CommonOps_DDRM.insert(last ? costs.terminalQ() : costs.q(), weights, 0, 0);
      if (!last) {
        CommonOps_DDRM.insert(costs.cross(), weights, 0, n);
        CommonOps_DDRM.insert(CommonOps_DDRM.transpose(costs.cross(), null), weights, n, 0);
        CommonOps_DDRM.insert(costs.r(), weights, n, n);
      }
      weighed = costs;
      weighedFinal = last;
    }
    for (int j = 0; j < n; j++) {
      scratch[j] = state[j] - costs.target().data[j];
    }
    for (int j = 0; j < m; j++) {
      scratch[n + j] = last ? 0 : control[j] - costs.controlTarget().data[j];
    }
    return scratch;
  }
}
