package org.dualhedge.estimation.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.InvalidInputException;
import org.ejml.data.DMatrixRMaj;

/**
 * The numbers that a {@link MixtureFilter} saves: a tag and the log-weights, and then for each
 * component the weight of its last exact reading, the number of its root's columns, its mean and
 * its root by rows, with the last column first.
 */
final class SavedFilter {
  /** It is negative because the {@linkplain EarlierLayouts earlier layouts} begin with a length. */
  static final double TAG = -1;

  private SavedFilter() {}

  static boolean isCurrent(double[] saved) {
    return saved.length > 0 && saved[0] == TAG;
  }

  static double[] write(Belief belief, List<Component> components) {
    DoubleStream.Builder saved = DoubleStream.builder().add(TAG);
    Arrays.stream(belief.memory().save()).forEach(saved);
    for (Component component : components) {
      Normal law = component.law();
      saved.add(component.trust()).add(law.columns());
      Arrays.stream(law.mean(), 0, law.size()).forEach(saved);
      for (int row = 0; row < law.size(); row++) {
        for (int column = law.columns() - 1; column >= 0; column--) {
          saved.add(law.entry(row, column));
        }
      }
    }
    return saved.build().toArray();
  }

  static void read(double[] saved, Belief belief, Component[] components) {
    int at = 1 + belief.size();
    for (Component component : components) {
      Normal law = component.law();
      int size = law.size();
      require(at + 2 <= saved.length && saved[at + 1] >= 0);
      require(at + 2 + size * (1 + saved[at + 1]) <= saved.length);
      DMatrixRMaj root = new DMatrixRMaj(size, (int) saved[at + 1]);
      System.arraycopy(saved, at + 2, law.mean(), 0, size);
      System.arraycopy(saved, at + 2 + size, root.data, 0, root.data.length);
      law.clear();
      law.addNoise(0, root);
      component.revised(saved[at]);
      at += 2 + size + root.data.length;
    }
    require(at == saved.length);
    belief.memory().restore(Arrays.copyOfRange(saved, 1, 1 + belief.size()));
  }

  private static void require(boolean fits) {
    if (!fits) {
      throw new InvalidInputException(
          "memory", "expected the numbers that a filter of this problem saves");
    }
  }
}
