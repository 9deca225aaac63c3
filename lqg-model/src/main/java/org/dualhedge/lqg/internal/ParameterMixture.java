package org.dualhedge.lqg.internal;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.ParameterLaw;
import org.dualhedge.numerics.internal.Roots;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The law of the parameters over all scenarios. It keeps its arguments, which nobody may change.
 */
record ParameterMixture(Belief belief, List<ParameterLaw> ofScenarios) implements ParameterLaw {
  @Override
  public double[] mean() {
    DMatrixRMaj sum = new DMatrixRMaj(ofScenarios.get(0).mean().length, 1);
    likely()
        .forEach(
            i ->
                CommonOps_DDRM.addEquals(
                    sum, belief.probability(i), new DMatrixRMaj(ofScenarios.get(i).mean())));
    return sum.data;
  }

  /** Adds up each scenario's own covariance and the spread of their means. */
  @Override
  public DMatrixRMaj root() {
    DMatrixRMaj mean = new DMatrixRMaj(mean());
    return Roots.ofSum(
        likely()
            .mapToObj(
                i -> {
                  ParameterLaw own = ofScenarios.get(i);
                  DMatrixRMaj term =
                      CommonOps_DDRM.concatColumnsMulti(
                          own.root(),
                          CommonOps_DDRM.subtract(new DMatrixRMaj(own.mean()), mean, null));
                  CommonOps_DDRM.scale(Math.sqrt(belief.probability(i)), term);
                  return term;
                })
            .toArray(DMatrixRMaj[]::new));
  }

  @Override
  public DMatrixRMaj covariance() {
    return Roots.covariance(root());
  }

  @Override
  public double[] sample(RandomGenerator random) {
    return ofScenarios.get(belief.sample(random)).sample(random);
  }

  private IntStream likely() {
    return IntStream.range(0, belief.size()).filter(i -> belief.probability(i) > 0);
  }
}
