package org.dualhedge.estimation.internal;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.dualhedge.api.Belief;
import org.dualhedge.api.ParameterLaw;
import org.dualhedge.numerics.internal.Roots;
import org.ejml.data.DMatrixRMaj;

/**
 * The law of the parameters over all scenarios. It keeps its arguments, which nobody may change.
 */
record ParameterMixture(Belief belief, List<ParameterLaw> ofScenarios) implements ParameterLaw {
  @Override
  public double[] mean() {
    double[] sum = new double[ofScenarios.get(0).mean().length];
    for (int i = 0; i < belief.size(); i++) {
      double probability = belief.probability(i);
      double[] own = ofScenarios.get(i).mean();
      Arrays.setAll(sum, k -> sum[k] + probability * own[k]);
    }
    return sum;
  }

  @Override
  public DMatrixRMaj root() {
    int size = ofScenarios.get(0).mean().length;
    Normal all = new Normal(size, 0);
    Normal own = new Normal(size, 0);
    double total = 0;
    for (int i = 0; i < belief.size(); i++) {
      own.clear();
      own.addNoise(0, ofScenarios.get(i).root());
      System.arraycopy(ofScenarios.get(i).mean(), 0, own.mean(), 0, size);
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
    return ofScenarios.get(belief.sample(random)).sample(random);
  }
}
