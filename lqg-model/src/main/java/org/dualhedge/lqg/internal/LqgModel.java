package org.dualhedge.lqg.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Plant;
import org.dualhedge.api.Scenario;
import org.dualhedge.api.ScenarioChain;
import org.dualhedge.api.internal.Limits;
import org.dualhedge.estimation.internal.Curvature;
import org.dualhedge.estimation.internal.FilterModel;
import org.dualhedge.estimation.internal.GainCache;
import org.dualhedge.estimation.internal.ParameterPriors;
import org.dualhedge.numerics.internal.Gaussian;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/** The checked, discrete-time data of an LQG problem: a stage for each time. Threads share it. */
public final class LqgModel {
  private final int horizon;
  private final double discount;
  private final Unknowns unknowns;
  private final int[] candidates;
  private final Timeline<Stage> stages;
  private final Stage first;
  private final boolean constant;
  private final boolean affine;
  private final KernelFactory factory;

  /** Whether any input has a bound. */
  private final Timeline<Boolean> bounded;

  private final boolean changeLimited;

  /** βᵗ up to the horizon; empty where β is one. */
  private final double[] weights;

  /** Null until it is asked for. Threads that race make equal ones. */
  private volatile @Nullable FilterModel filterModel;

  /** Takes arrays and matrices that nobody will change. */
  public LqgModel(int horizon, double discount, Unknowns unknowns, Timeline<Stage> stages) {
    this.horizon = horizon;
    this.discount = discount;
    this.unknowns = unknowns;
    candidates = unknowns.candidates();
    this.stages = stages;
    first = stages.at(0);
    constant = stages.isConstant();
    affine = needsConstantTerm(stages.values());
    factory = new KernelFactory(stages, candidates, affine, discount);
    bounded = stages.map(stage -> stage.limits().isBounded()).withoutRepeats(Boolean::equals);
    changeLimited =
        stages.values().stream()
            .anyMatch(
                stage ->
                    IntStream.range(0, controlSize())
                        .anyMatch(i -> Double.isFinite(stage.limits().changeMax(i))));
    weights = new double[discount == 1 ? 0 : horizon + 1];
    Arrays.setAll(weights, t -> Math.pow(discount, t));
  }

  private LqgModel(LqgModel earlier, long steps) {
    horizon = earlier.horizon;
    discount = earlier.discount;
    unknowns = earlier.unknowns;
    candidates = earlier.candidates;
    stages = earlier.stages.startingAt(steps);
    first = stages.at(0);
    constant = stages.isConstant();
    affine = earlier.affine;
    factory = earlier.factory;
    bounded = earlier.bounded.startingAt(steps);
    changeLimited = earlier.changeLimited;
    weights = earlier.weights;
  }

  /** A model for other plants, over the last steps of another's horizon. */
  private LqgModel(LqgModel origin, int from, Unknowns unknowns, Timeline<Stage> stages) {
    horizon = origin.horizon - from;
    discount = origin.discount;
    this.unknowns = unknowns;
    candidates = unknowns.candidates();
    this.stages = stages;
    first = stages.at(0);
    constant = stages.isConstant();
    affine = origin.affine;
    factory = origin.factory.forAnyParameters();
    bounded = origin.bounded.startingAt(from);
    changeLimited = origin.changeLimited;
    weights = origin.weights;
  }

  private static boolean needsConstantTerm(List<Stage> stages) {
    Stage before = null;
    for (Stage stage : stages) {
      boolean seen = before != null && stage.movesAs(before);
      if (stage.costs().hasTargets()
          || stage.limits().isBounded()
          || ((before == null || !stage.effects().equals(before.effects()))
              && stage.effects().hasOffset())
          || (!seen && stage.dynamics().stream().anyMatch(AffineStep::hasOffset))) {
        return true;
      }
      before = stage;
    }
    return false;
  }

  /** This model after that many steps, with the same horizon. It shares stages and kernels. */
  public LqgModel startingAt(long steps) {
    return new LqgModel(this, steps);
  }

  /** This model where the parameters are known to have the given values at each time. */
  public LqgModel givenParameters(Timeline<double[]> path) {
    Timeline<Stage> responses = stages.until(horizon).withoutRepeats(Stage::respondsAs);
    Timeline<List<AffineStep>> dynamics =
        Timeline.of(
            Timeline.startsOf(List.of(responses, path)),
            t ->
                IntStream.range(0, scenarios())
                    .mapToObj(i -> dynamics(responses.at(t), i, path.at(t)))
                    .toList());
    return new LqgModel(
        this,
        0,
        unknowns.with(ParameterPriors.NONE, Curvature.NONE),
        Timeline.of(
            Timeline.startsOf(List.of(stages.until(horizon), dynamics)),
            t -> stage(t).withPlants(dynamics.at(t), stage(t).noises(), stage(t).sensors())));
  }

  /**
   * The rest of this model from a time on, with the state seen and plants whose parameters are
   * known. A transition changes a plant's scenario, and leaves its place among that one's plants.
   *
   * @param plants their scenarios' priors
   * @param values for each plant, the parameters; the plants come from this model's scenarios in
   *     order, with equally many from each
   */
  public LqgModel withKnownParameters(int from, List<Scenario> plants, double[][] values) {
    int each = plants.size() / scenarios();
    Unknowns known = Unknowns.of(plants, repeatedChain(each), null);
    Timeline<Stage> rest = stages.startingAt(from).until(horizon - from);
    Timeline<List<AffineStep>> dynamics =
        rest.withoutRepeats(Stage::respondsAs)
            .map(
                stage ->
                    IntStream.range(0, values.length)
                        .mapToObj(i -> dynamics(stage, i / each, values[i]))
                        .toList());
    Timeline<Noises> noises =
        rest.map(Stage::noises)
            .withoutRepeats(Noises::equals)
            .map(
                own ->
                    Noises.of(
                        IntStream.range(0, values.length)
                            .mapToObj(i -> own.laws().get(i / each))
                            .toList(),
                        known.candidates()));
    return new LqgModel(
        this,
        from,
        known,
        Timeline.of(
            rest.starts(),
            t -> rest.at(t).withPlants(dynamics.at(t), noises.at(t), StageSensors.NONE)));
  }

  private @Nullable ScenarioChain repeatedChain(int each) {
    ScenarioChain chain = chain();
    if (chain == null) {
      return null;
    }
    double[][] rows = new double[scenarios() * each][scenarios() * each];
    for (int from = 0; from < rows.length; from++) {
      for (int to = from % each; to < rows.length; to += each) {
        rows[from][to] = chain.probability(from / each, to / each);
      }
    }
    return ScenarioChain.of(rows);
  }

  /** A scenario's dynamics at a stage, where the parameters have the given values. */
  public AffineStep dynamics(Stage stage, int scenario, double[] values) {
    AffineStep atMeans = stage.dynamics().get(scenario);
    double[] deviations = new double[values.length];
    Arrays.setAll(deviations, k -> values[k] - parameters().get(k).mean());
    return values.length == 0 ? atMeans : stage.effects().moved(atMeans, scenario, deviations);
  }

  /** The laws of the continuous unknowns. */
  public ParameterPriors parameters() {
    return unknowns.parameters();
  }

  /** This model with one target for the plant's own states at all times. */
  public LqgModel withTarget(DMatrixRMaj own) {
    // The rest of a target depends on the control's alone, and stages that share that share it.
    Map<DMatrixRMaj, DMatrixRMaj> targets = new HashMap<>();
    for (Stage stage : stages.values()) {
      DMatrixRMaj target =
          targets.computeIfAbsent(
              stage.costs().controlTarget(), any -> stage.costs().target().copy());
      CommonOps_DDRM.insert(own, target, 0, 0);
    }
    return new LqgModel(
        horizon,
        discount,
        unknowns,
        stages
            .map(
                stage ->
                    stage.withTarget(
                        Objects.requireNonNull(targets.get(stage.costs().controlTarget()))))
            .withoutRepeats(Stage::equals));
  }

  /**
   * Refuses sizes at which a solve would not fit in the heap. For each scenario it keeps three gain
   * schedules, the curvatures, the nominal beliefs, and a few square matrices of workspace.
   */
  public static void requireMemory(int horizon, int states, int inputs, int scenarios) {
    double z = states + 1.0;
    double perStage = 3 * inputs * z + (double) inputs * inputs + 6;
    double workspace = 6 * (z + inputs) * (z + inputs);
    Limits.requireMemory("horizon", scenarios * (horizon * perStage + workspace));
  }

  /** The number of decisions. */
  public int horizon() {
    return horizon;
  }

  /** The length of x. */
  public int stateSize() {
    return first.costs().q().numRows;
  }

  /** The length of u. */
  public int controlSize() {
    return first.costs().r().numRows;
  }

  /** The stage at time t, which may be past the horizon. */
  public Stage stage(int t) {
    return constant ? first : stages.at(t);
  }

  /** Whether one stage repeats for ever. */
  public boolean isConstant() {
    return constant;
  }

  /** All the stages, including those past the horizon. */
  public Timeline<Stage> stages() {
    return stages;
  }

  /** Whether any input has a bound at any time. */
  public boolean hasLimits() {
    return bounded.values().contains(true);
  }

  /** Whether any input's change has had a bound at any time. */
  public boolean hasChangeLimits() {
    return changeLimited;
  }

  /** β. */
  public double discount() {
    return discount;
  }

  /** βᵗ, which turns a current value at time t into a present value. */
  double weight(int t) {
    return discount == 1 ? 1 : weights[t];
  }

  /** A plant with its own workspace. */
  public Plant newPlant() {
    return factory.newPlant(this);
  }

  /** One scenario's recursion, with its own workspace. */
  Recursion newRecursion(int scenario) {
    return factory.newRecursion(this, scenario);
  }

  /** How the scenario changes; null if it never does. */
  public @Nullable ScenarioChain chain() {
    return unknowns.chain();
  }

  /** The law of x[0] − x0; null if the state is measured exactly. */
  public @Nullable Gaussian initialError() {
    return unknowns.initialError();
  }

  /** What the filter needs of this model. */
  public FilterModel filterModel() {
    FilterModel known = filterModel;
    if (known == null) {
      Gaussian error = initialError();
      int outputs = first.sensors().outputs();
      known =
          new FilterModel(
              scenario -> new LqgStageModel(this, scenario),
              outputs,
              error == null ? new DMatrixRMaj(stateSize(), 0) : error.liveRoot(),
              parameters(),
              unknowns.curvature(),
              t -> stage(t).sensors().shared(),
              error == null ? null : new GainCache(scenarios(), stateSize(), outputs, horizon));
      filterModel = known;
    }
    return known;
  }

  /** Whether the scenario can ever be true. */
  public boolean isPossible(int scenario) {
    return candidates[scenario] == scenario;
  }

  /** The scenarios that can ever be true, in their order. */
  int[] possible() {
    return IntStream.range(0, scenarios()).filter(this::isPossible).toArray();
  }

  /** The scenarios whose costs-to-go must be found together with this one's, itself included. */
  public int[] coupledWith(int scenario) {
    return chain() == null
        ? new int[] {scenario}
        : IntStream.range(0, scenarios())
            .filter(i -> isPossible(i) || !isPossible(scenario))
            .toArray();
  }

  /** One of the {@linkplain Unknowns#candidates candidates}. */
  int candidate(int scenario) {
    return candidates[scenario];
  }

  int scenarios() {
    return candidates.length;
  }

  /** The length of z. */
  int gainColumns() {
    return stateSize() + (affine ? 1 : 0);
  }

  /** One scenario's regulators, for one thread. */
  Regulators regulators(int scenario) {
    return new Regulators(
        t -> stage(t).dynamics().get(scenario), t -> stage(t).costs(), affine, discount);
  }

  GainSchedule newSchedule() {
    return affine
        ? GainSchedule.affine(horizon, controlSize(), stateSize())
        : GainSchedule.linear(horizon, controlSize(), stateSize());
  }
}
