package org.dualhedge.lqg.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Plant;
import org.dualhedge.api.Scenario;
import org.dualhedge.api.internal.Limits;
import org.ejml.data.DMatrixRMaj;

/** The checked, discrete-time data of an LQG problem: a stage for each time. Threads share it. */
public final class LqgModel {
  private final int horizon;
  private final double discount;
  private final int[] candidates;
  private final Timeline<Stage> stages;
  private final Stage first;
  private final boolean constant;
  private final boolean affine;
  private final KernelFactory factory;

  /** Whether any input has a bound. */
  private final Timeline<Boolean> bounded;

  /** βᵗ up to the horizon; empty where β is one. */
  private final double[] weights;

  /** Takes arrays and matrices that nobody will change. */
  public LqgModel(int horizon, double discount, int[] candidates, Timeline<Stage> stages) {
    this.horizon = horizon;
    this.discount = discount;
    this.candidates = candidates;
    this.stages = stages;
    first = stages.at(0);
    constant = stages.isConstant();
    affine = needsConstantTerm(stages.values());
    factory = new KernelFactory(stages, candidates, affine, discount);
    bounded = stages.map(stage -> stage.limits().isBounded()).withoutRepeats(Boolean::equals);
    weights = new double[discount == 1 ? 0 : horizon + 1];
    Arrays.setAll(weights, t -> Math.pow(discount, t));
  }

  private LqgModel(LqgModel earlier, long steps) {
    horizon = earlier.horizon;
    discount = earlier.discount;
    candidates = earlier.candidates;
    stages = earlier.stages.startingAt(steps);
    first = stages.at(0);
    constant = stages.isConstant();
    affine = earlier.affine;
    factory = earlier.factory;
    bounded = earlier.bounded.startingAt(steps);
    weights = earlier.weights;
  }

  private static boolean needsConstantTerm(List<Stage> stages) {
    Stage before = null;
    for (Stage stage : stages) {
      boolean seen = before != null && stage.movesAs(before);
      if (stage.costs().hasTargets()
          || (!seen && stage.dynamics().stream().anyMatch(Dynamics::hasOffset))) {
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

  /** This model with one target at all times. */
  public LqgModel withTarget(DMatrixRMaj target) {
    return new LqgModel(
        horizon,
        discount,
        candidates,
        stages.map(stage -> stage.withTarget(target)).withoutRepeats(Stage::equals));
  }

  /**
   * For each scenario, the one whose plant a belief weighs in its place: itself, unless its prior
   * is zero. A possible one stands in there, so that such a scenario changes no result.
   */
  public static int[] candidates(List<Scenario> scenarios) {
    int standIn =
        IntStream.range(0, scenarios.size())
            .filter(i -> scenarios.get(i).prior() > 0)
            .findFirst()
            .orElseThrow();
    return IntStream.range(0, scenarios.size())
        .map(i -> scenarios.get(i).prior() > 0 ? i : standIn)
        .toArray();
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

  /** One of the {@link #candidates}. */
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
