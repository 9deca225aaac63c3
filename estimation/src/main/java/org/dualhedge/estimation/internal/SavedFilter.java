package org.dualhedge.estimation.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.internal.Priors;
import org.ejml.data.DMatrixRMaj;

/**
 * The numbers that a {@link MixtureFilter} saves: a tag and the log-weights, and then for each
 * component the weight of its last exact reading, the number of its root's columns, its mean and
 * its root by rows, with the last column first. In a sum that can be split, each component has its
 * weight before that, and nothing more if that is zero.
 */
final class SavedFilter {
  /** It is negative because the {@linkplain EarlierLayouts earlier layouts} begin with a length. */
  static final double TAG = -1;

  private SavedFilter() {}

  static boolean isCurrent(double[] saved) {
    return saved.length > 0 && saved[0] == TAG;
  }

  static double[] write(Belief belief, List<GaussianSum> sums) {
    DoubleStream.Builder saved = DoubleStream.builder().add(TAG);
    Arrays.stream(belief.memory().save()).forEach(saved);
    for (GaussianSum sum : sums) {
      for (int k = 0; k < sum.weights().length; k++) {
        if (!sum.isSingle()) {
          saved.add(sum.weights()[k]);
        }
        if (sum.weights()[k] > 0) {
          write(sum.component(k), saved);
        }
      }
    }
    return saved.build().toArray();
  }

  private static void write(Component component, DoubleStream.Builder saved) {
    Normal law = component.law();
    saved.add(component.trust()).add(law.columns());
    Arrays.stream(law.mean(), 0, law.size()).forEach(saved);
    for (int row = 0; row < law.size(); row++) {
      for (int column = law.columns() - 1; column >= 0; column--) {
        saved.add(law.entry(row, column));
      }
    }
  }

  static void read(double[] saved, Belief belief, GaussianSum[] sums) {
    int at = 1 + belief.size();
    for (GaussianSum sum : sums) {
      double[] weights = sum.weights();
      for (int k = 0; k < weights.length; k++) {
        require(at < saved.length);
        weights[k] = sum.isSingle() ? 1 : saved[at++];
        at = weights[k] > 0 ? read(saved, at, sum.component(k)) : at;
      }
      require(Math.abs(Arrays.stream(weights).map(Math::abs).sum() - 1) <= Priors.ROUND_OFF);
    }
    require(at == saved.length);
    belief.memory().restore(Arrays.copyOfRange(saved, 1, 1 + belief.size()));
  }

  /** Reads a component from a place, and gives the place after it. */
  private static int read(double[] saved, int at, Component component) {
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
    return at + 2 + size + root.data.length;
  }

  private static void require(boolean fits) {
    if (!fits) {
      throw new InvalidInputException(
          "memory", "expected the numbers that a filter of this problem saves");
    }
  }
}
