package org.dualhedge.lqg.internal;

import java.util.List;
import org.dualhedge.api.ControlLimits;
import org.ejml.data.DMatrixRMaj;

/**
 * All that governs one step of an LQG problem. Stages share the parts in which they do not differ,
 * so a reader can tell by identity what has changed.
 *
 * @param dynamics each scenario's
 */
public record Stage(
    List<Dynamics> dynamics,
    Noises noises,
    Costs costs,
    ControlLimits limits,
    StageSensors sensors) {
  Stage withTarget(DMatrixRMaj target) {
    return new Stage(
        dynamics, noises, costs.withTargets(target, costs.controlTarget()), limits, sensors);
  }

  /** Whether two stages share their dynamics and their noise. */
  @SuppressWarnings("ReferenceEquality")
  boolean movesAs(Stage other) {
    return dynamics == other.dynamics && noises == other.noises;
  }
}
