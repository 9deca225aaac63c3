package org.dualhedge.estimation.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.ParameterLaw;
import org.dualhedge.numerics.internal.Roots;
import org.ejml.data.DMatrixRMaj;

/** A mixture of laws of the parameters. It keeps its arguments, which nobody may change. */
record ParameterMixture(Belief belief, List<ParameterLaw> parts) implements ParameterLaw {
  /** The mixture of the parts that have weight, or the only such part. */
  static ParameterLaw of(double[] weights, IntFunction<ParameterLaw> parts) {
    if (weights.length == 1) {
      return parts.apply(0);
    }
    int[] kept = IntStream.range(0, weights.length).filter(k -> weights[k] > 0).toArray();
    return kept.length == 1
        ? parts.apply(kept[0])
        : new ParameterMixture(
            Belief.of(Arrays.stream(kept).mapToDouble(k -> weights[k]).toArray()),
            Arrays.stream(kept).mapToObj(parts).toList());
  }

  @Override
  public double[] mean() {
    double[] sum = new double[parts.get(0).mean().length];
    for (int i = 0; i < belief.size(); i++) {
      double probability = belief.probability(i);
      double[] own = parts.get(i).mean();
      Arrays.setAll(sum, k -> sum[k] + probability * own[k]);
    }
    return sum;
  }

  @Override
  public DMatrixRMaj root() {
    int size = parts.get(0).mean().length;
    Normal all = new Normal(size, 0);
    Normal own = new Normal(size, 0);
    double total = 0;
    for (int i = 0; i < belief.size(); i++) {
      own.clear();
      own.addNoise(0, parts.get(i).root());
      System.arraycopy(parts.get(i).mean(), 0, own.mean(), 0, size);
      all.mix(total, own, belief.probability(i));
      total += belief.probability(i);
    }
    return all.root(0, size);
  }

  @Override
  public DMatrixRMaj covariance() {
    return Roots.covariance(root());
  }

  @Override
  public double[] sample(RandomGenerator random) {
    return parts.get(belief.sample(random)).sample(random);
  }
}
