package org.dualhedge.lqg.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.Evidence;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Memory;
import org.dualhedge.api.ScenarioChain;
import org.dualhedge.api.internal.ShownState;
import org.dualhedge.api.internal.Ties;
import org.dualhedge.numerics.internal.Matrices;
import org.dualhedge.numerics.internal.Roots;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * A Kalman filter for each scenario, weighed by how well its innovation explains each output. Under
 * transitions it is the interacting-multiple-model filter: when the scenario moves on, each filter
 * restarts from the mixture of those that lead to it.
 *
 * <p>Scenario s[t] governs the step to t + 1, and s[t+1] the reading there. So where the sensors
 * differ, the filters are mixed before the reading. Where all are alike, the reading tells only of
 * s[t], and they are mixed after it.
 */
final class KalmanBank implements Learner {
  /** Estimates that differ by less than this share are equal, and their gap is no variance. */
  private static final double ROUND_OFF = 1e-14;

  private final LqgModel model;
  private final BeliefModel rule;
  private final Covariances initial;
  private final Belief belief;
  private final Evidence evidence;
  private final double[] estimate;
  private final double[][] predictions;
  private double[][] means;
  private double[][] spare;
  private Covariances covariances;

  KalmanBank(LqgModel model, BeliefModel rule, Belief prior, Covariances initial, int outputs) {
    this.model = model;
    this.rule = rule;
    this.initial = initial;
    belief = prior;
    evidence = new Evidence(belief.size());
    estimate = new double[model.stateSize()];
    predictions = new double[belief.size()][outputs];
    means = new double[belief.size()][estimate.length];
    spare = new double[belief.size()][estimate.length];
    covariances = initial;
  }

  @Override
  public void start(Belief belief, double[] state) {
    this.belief.set(belief);
    for (double[] mean : means) {
      System.arraycopy(state, 0, mean, 0, mean.length);
    }
    System.arraycopy(state, 0, estimate, 0, estimate.length);
    covariances = initial;
  }

  @Override
  public void observeFirst(double[] output) {
    read(null, model.stage(0).sensors(), output);
    combine();
  }

  @Override
  public void observe(int t, double[] control, double[] output) {
    Stage stage = model.stage(t);
    StageSensors sensors = model.stage(t + 1).sensors();
    for (int i = 0; i < means.length; i++) {
      stage.dynamics().get(model.candidate(i)).predict(means[i], control, spare[i]);
    }
    swapMeans();
    ScenarioChain chain = model.chain();
    if (chain == null) {
      read(stage, sensors, output);
    } else if (sensors.shared()) {
      read(stage, sensors, output);
      mix(chain);
    } else {
      covariances = covariances.predicted(stage);
      mix(chain);
      read(null, sensors, output);
    }
    combine();
  }

  /**
   * Takes the covariances through the stage, if there is one, and then corrects all by the readings
   * that are there.
   */
  private void read(@Nullable Stage stage, StageSensors sensors, double[] output) {
    for (int i = 0; i < means.length; i++) {
      sensors.ofScenarios().get(model.candidate(i)).predict(means[i], predictions[i]);
    }
    if (isWhole(output)) {
      correct(covariances.step(stage, sensors), predictions, output);
    } else {
      readSome(stage == null ? covariances : covariances.predicted(stage), sensors, output);
    }
    Ties.restore(belief, evidence);
    rule.update(belief, evidence);
  }

  private static boolean isWhole(double[] output) {
    for (double reading : output) {
      if (Double.isNaN(reading)) {
        return false;
      }
    }
    return true;
  }

  private void readSome(Covariances before, StageSensors sensors, double[] output) {
    int[] present =
        IntStream.range(0, output.length).filter(k -> !Double.isNaN(output[k])).toArray();
    if (present.length == 0) {
      covariances = before;
      IntStream.range(0, means.length).forEach(i -> evidence.set(i, 0, 0, 0));
      return;
    }
    UnaryOperator<double[]> chosen =
        all -> Arrays.stream(present).mapToDouble(k -> all[k]).toArray();
    correct(
        before.corrected(sensors, sensor -> sensor.only(present)),
        Arrays.stream(predictions).map(chosen).toArray(double[][]::new),
        chosen.apply(output));
  }

  /** x̂ᵢ ← x̂ᵢ + Lᵢ(y − ŷᵢ). It records the evidence, and uses up the predictions ŷ. */
  private void correct(Covariances.Correction correction, double[][] predicted, double[] output) {
    correction.innovations().explain(predicted, output, evidence::set);
    for (int i = 0; i < means.length; i++) {
      double[] innovation = predicted[i];
      for (int k = 0; k < output.length; k++) {
        innovation[k] = output[k] - innovation[k];
      }
      DMatrixRMaj gain = correction.gains().get(i);
      for (int j = 0; j < estimate.length; j++) {
        means[i][j] += Matrices.rowTimes(gain, j, innovation);
      }
      if (Double.isNaN(evidence.squaredDistance(i))) {
        // The filter of a wrong scenario can run away, which rules out that scenario alone.
        evidence.set(i, output.length, Double.POSITIVE_INFINITY, 0);
      }
    }
    covariances = correction.after();
  }

  /**
   * Gives filter j the mean and the covariance of the mixture with weights pᵢπᵢⱼ, and predicts the
   * belief.
   */
  private void mix(ScenarioChain chain) {
    List<DMatrixRMaj> roots = new ArrayList<>();
    for (int to = 0; to < means.length; to++) {
      double[] weights = origins(chain, to);
      average(i -> weights[i], spare[to]);
      List<DMatrixRMaj> terms = new ArrayList<>();
      for (int i = 0; i < means.length; i++) {
        if (weights[i] > 0) {
          DMatrixRMaj gap =
              CommonOps_DDRM.subtract(new DMatrixRMaj(means[i]), new DMatrixRMaj(spare[to]), null);
          for (int j = 0; j < estimate.length; j++) {
            gap.data[j] =
                Math.abs(gap.data[j]) < ROUND_OFF * Math.abs(means[i][j]) ? 0 : gap.data[j];
          }
          DMatrixRMaj term = CommonOps_DDRM.concatColumnsMulti(covariances.root(i), gap);
          CommonOps_DDRM.scale(Math.sqrt(weights[i]), term);
          terms.add(term);
        }
      }
      roots.add(Roots.ofSum(terms.toArray(DMatrixRMaj[]::new)));
    }
    swapMeans();
    covariances = covariances.with(roots);
    chain.predict(belief);
  }

  /**
   * The law of the scenario that came before the given one; the belief itself if nothing leads
   * there.
   */
  private double[] origins(ScenarioChain chain, int to) {
    Belief origins = belief.copy();
    IntToDoubleFunction logWeight =
        from -> belief.logWeight(from) + Math.log(chain.probability(from, to));
    if (IntStream.range(0, means.length).mapToDouble(logWeight).anyMatch(Double::isFinite)) {
      origins.setLogWeights(logWeight);
    }
    return origins.probabilities();
  }

  private void swapMeans() {
    double[][] old = means;
    means = spare;
    spare = old;
  }

  private void combine() {
    average(belief::probability, estimate);
  }

  private void average(IntToDoubleFunction weights, double[] average) {
    Arrays.fill(average, 0);
    for (int i = 0; i < means.length; i++) {
      double weight = weights.applyAsDouble(i);
      for (int j = 0; weight > 0 && j < average.length; j++) {
        average[j] += weight * means[i][j];
      }
    }
  }

  @Override
  public Belief belief() {
    return belief;
  }

  @Override
  public double[] estimate() {
    return estimate;
  }

  @Override
  public double[] estimate(int scenario) {
    return means[scenario];
  }

  @Override
  public DMatrixRMaj covariance(int scenario) {
    return Roots.covariance(covariances.root(scenario));
  }

  @Override
  public void set(InformationState other) {
    if (ShownState.source(other) instanceof KalmanBank bank) {
      belief.set(bank.belief);
      for (int i = 0; i < means.length; i++) {
        System.arraycopy(bank.means[i], 0, means[i], 0, estimate.length);
      }
      System.arraycopy(bank.estimate, 0, estimate, 0, estimate.length);
      covariances = bank.covariances;
    } else {
      restore(other.save());
    }
  }

  @Override
  public double[] save() {
    return memory(IntStream.range(0, means.length).mapToObj(covariances::root).toList()).save();
  }

  @Override
  public void restore(double[] saved) {
    List<DMatrixRMaj> roots =
        Stream.generate(() -> new DMatrixRMaj(estimate.length, estimate.length))
            .limit(means.length)
            .toList();
    memory(roots).restore(saved);
    covariances = initial.with(roots);
  }

  private Memory memory(List<DMatrixRMaj> roots) {
    return belief
        .memory()
        .and(Memory.of(estimate).and(Memory.of(means)))
        .and(Memory.of(roots.stream().map(root -> root.data).toArray(double[][]::new)));
  }
}
