package org.dualhedge.estimation.internal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.dualhedge.api.Memory;

/**
 * Migrates a learner's memory from checkpoints of version 2 to a {@link SavedFilter}. A problem
 * with sensors saved each scenario's mean and root of x. One with parameters saved the state, and
 * each scenario's mean and root of θ − θ̄.
 */
final class EarlierLayouts {
  private EarlierLayouts() {}

  static double[] migrate(double[] old, FilterModel spec, int scenarios) {
    boolean sensors = spec.outputs() > 0;
    int n = spec.initialRoot().numRows;
    int size = sensors ? n : spec.parameters().size();
    double[] logWeights = new double[scenarios];
    double[] state = new double[n];
    double[][] means = new double[scenarios][size];
    double[][] roots = new double[scenarios][size * size];
    double[][] alternating = new double[2 * scenarios][];
    Arrays.setAll(alternating, i -> (i % 2 == 0 ? means : roots)[i / 2]);
    Memory.of(logWeights)
        .and(sensors ? Memory.of(state).and(Memory.of(means)) : Memory.of(state))
        .and(Memory.of(sensors ? roots : alternating))
        .restore(old);

    DoubleStream.Builder saved = DoubleStream.builder().add(SavedFilter.TAG);
    Arrays.stream(logWeights).forEach(saved);
    int exactRows = sensors ? 0 : n;
    for (int i = 0; i < scenarios; i++) {
      saved.add(1).add(size);
      Arrays.stream(state, 0, exactRows).forEach(saved);
      Arrays.stream(means[i]).forEach(saved);
      Arrays.stream(new double[exactRows * size]).forEach(saved);
      for (int row = 0; row < size; row++) {
        for (int column = size - 1; column >= 0; column--) {
          saved.add(roots[i][row * size + column]);
        }
      }
    }
    return saved.build().toArray();
  }
}
