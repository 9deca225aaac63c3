package org.dualhedge.lqg.internal;

import java.util.Arrays;
import java.util.List;
import org.dualhedge.numerics.internal.Gaussian;
import org.ejml.dense.row.CommonOps_DDRM;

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

  /** The length of y; zero where the state is measured exactly. */
  public int outputs() {
    return ofScenarios.isEmpty() ? 0 : ofScenarios.get(0).c().numRows;
  }

  /** Whether every scenario's reading gives away all of a plant's n states. */
  public boolean reveal(int n) {
    return ofScenarios.stream()
        .allMatch(
            sensor ->
                sensor.noise().rank() == 0
                    && Gaussian.of(CommonOps_DDRM.multTransA(sensor.c(), sensor.c(), null)).rank()
                        == n);
  }
}
