package org.dualhedge.lqg.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.dualhedge.api.ControlLimits;
import org.ejml.data.DMatrixRMaj;

/**
 * All that governs one step of an LQG problem. Stages share the parts in which they do not differ,
 * so a reader can tell by identity what has changed.
 *
 * @param dynamics each scenario's
 * @param bounds h in the {@link LinearBounds}
 */
public record Stage(
    List<AffineStep> dynamics,
    Noises noises,
    Costs costs,
    ControlLimits limits,
    StageSensors sensors,
    Effects effects,
    DMatrixRMaj bounds) {
  Stage withTarget(DMatrixRMaj target) {
    return new Stage(
        dynamics,
        noises,
        costs.withTargets(target, costs.controlTarget()),
        limits,
        sensors,
        effects,
        bounds);
  }

  /** This stage for other plants, which have no parameters. */
  Stage withPlants(List<AffineStep> plants, Noises theirNoises, StageSensors theirSensors) {
    return new Stage(plants, theirNoises, costs, limits, theirSensors, Effects.NONE, bounds);
  }

  /** Whether two stages share their dynamics and their noise. */
  @SuppressWarnings("ReferenceEquality")
  boolean movesAs(Stage other) {
    return dynamics == other.dynamics && noises == other.noises;
  }

  /** Whether two stages share their dynamics, whatever the parameters are. */
  @SuppressWarnings("ReferenceEquality")
  boolean respondsAs(Stage other) {
    return dynamics == other.dynamics && effects == other.effects;
  }

  /** This stage with NaN in each entry of its dynamics that a parameter moves. */
  Stage withUnknownEntries() {
    return withPlants(
        IntStream.range(0, dynamics.size())
            .mapToObj(i -> effects.masked(dynamics.get(i), i))
            .toList(),
        noises,
        sensors);
  }
}
