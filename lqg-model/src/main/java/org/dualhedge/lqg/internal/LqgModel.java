package org.dualhedge.lqg.internal;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Plant;
import org.dualhedge.api.Scenario;
import org.dualhedge.api.internal.Limits;
import org.dualhedge.numerics.internal.Gaussian;
import org.dualhedge.numerics.internal.Likelihoods;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.jspecify.annotations.Nullable;

/** The checked, discrete-time data of an LQG problem. Threads share it. */
public final class LqgModel {
  private final int horizon;
  private final List<Dynamics> dynamics;
  private final List<Dynamics> candidates;
  private final Likelihoods likelihoods;
  private final Costs costs;
  private final boolean affine;
  private @Nullable RiccatiKernels riccatiKernels;
  private @Nullable PlantKernels plantKernels;

  /** Takes matrices that nobody will change. */
  public LqgModel(int horizon, List<Scenario> scenarios, List<Dynamics> dynamics, Costs costs) {
    this.horizon = horizon;
    this.dynamics = List.copyOf(dynamics);
    this.costs = costs;
    Dynamics standIn =
        dynamics.get(
            IntStream.range(0, scenarios.size())
                .filter(i -> scenarios.get(i).prior() > 0)
                .findFirst()
                .orElseThrow());
    candidates =
        IntStream.range(0, scenarios.size())
            .mapToObj(i -> scenarios.get(i).prior() > 0 ? dynamics.get(i) : standIn)
            .toList();
    likelihoods =
        new Likelihoods(candidates.stream().map(Dynamics::noise).toArray(Gaussian[]::new));
    affine =
        Stream.concat(
                Stream.of(costs.target(), costs.controlTarget()),
                dynamics.stream().map(Dynamics::offset))
            .anyMatch(vector -> !MatrixFeatures_DDRM.isZeros(vector, 0));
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
    return costs.q().numRows;
  }

  /** The length of u. */
  public int controlSize() {
    return costs.r().numRows;
  }

  /** One scenario's plant. */
  public Dynamics dynamics(int scenario) {
    return dynamics.get(scenario);
  }

  /** The costs. */
  public Costs costs() {
    return costs;
  }

  /** A plant with its own workspace. */
  public synchronized Plant newPlant() {
    if (!PlantKernels.suits(candidates)) {
      return new LqgPlant(this);
    }
    if (plantKernels == null) {
      plantKernels = new PlantKernels(candidates);
    }
    return new CompiledPlant(this, plantKernels);
  }

  /**
   * The plants that beliefs weigh. A possible one stands in where the prior is zero, so that such a
   * scenario changes no result.
   */
  List<Dynamics> candidates() {
    return candidates;
  }

  /** The candidates' noises, ready to be compared. */
  Likelihoods likelihoods() {
    return likelihoods;
  }

  int scenarios() {
    return dynamics.size();
  }

  /** The length of z. */
  int gainColumns() {
    return stateSize() + (affine ? 1 : 0);
  }

  Regulator regulator(int scenario) {
    return affine
        ? Regulator.affine(dynamics(scenario), costs)
        : Regulator.linear(dynamics(scenario), costs);
  }

  GainSchedule newSchedule() {
    return affine
        ? GainSchedule.affine(horizon, controlSize(), stateSize())
        : GainSchedule.linear(horizon, controlSize(), stateSize());
  }

  Recursion newRecursion(int scenario) {
    Regulator plant = regulator(scenario);
    return plant.size() + plant.inputs() > RiccatiKernels.LARGEST
        ? new MatrixRecursion(plant)
        : new CompiledRecursion(riccatiKernels(), plant);
  }

  private synchronized RiccatiKernels riccatiKernels() {
    if (riccatiKernels == null) {
      riccatiKernels =
          new RiccatiKernels(IntStream.range(0, scenarios()).mapToObj(this::regulator).toList());
    }
    return riccatiKernels;
  }
}
