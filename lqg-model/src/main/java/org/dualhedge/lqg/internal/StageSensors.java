package org.dualhedge.lqg.internal;

import java.util.Arrays;
import java.util.List;

/**
 * How the state is seen at one time.
 *
 * @param ofScenarios each scenario's sensor; none where the state is measured exactly
 * @param shared whether all possible scenarios have the same
 */
public record StageSensors(List<Sensor> ofScenarios, boolean shared) {
  /** The state is measured exactly. */
  public static final StageSensors NONE = new StageSensors(List.of(), true);

  /** Compares the sensors of the {@linkplain Unknowns#candidates candidates}. */
  public static StageSensors of(List<Sensor> ofScenarios, int[] candidates) {
    return new StageSensors(
        ofScenarios,
        Arrays.stream(candidates)
            .mapToObj(ofScenarios::get)
            .allMatch(ofScenarios.get(candidates[0])::readsAs));
  }
}
