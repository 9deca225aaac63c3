package org.dualhedge.lqg.internal;

import java.util.Arrays;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Evidence;

/** An {@link LqgPlant} for small sizes and constant dynamics and noise, on {@link PlantKernels}. */
final class CompiledPlant extends LqgPlant {
  private final PlantKernels kernels;
  private final double[][] rows;
  private final double[] logJacobians;

  CompiledPlant(LqgModel model, PlantKernels kernels) {
    super(model);
    this.kernels = kernels;
    rows = Arrays.stream(kernels.table).map(double[]::clone).toArray(double[][]::new);
    logJacobians = kernels.logJacobians;
  }

  @Override
  public void nominalStep(
      int t, Belief belief, double[] state, double[] control, double[] observation) {
    if (rows.length == 1) {
      double[] own = rows[0];
      for (int i = 0; i < logJacobians.length; i++) {
        own[i] = belief.probability(i);
      }
      kernels.nominalStep.run(own, state, control, observation, 0);
      return;
    }
    Arrays.fill(observation, 0, state.length, 0);
    for (int i = 0; i < rows.length; i++) {
      rows[i][0] = belief.probability(i);
      kernels.nominalStep.run(rows[i], state, control, observation, 0);
    }
  }

  @Override
  public void explain(
      int t, double[] state, double[] control, double[] observation, Evidence evidence) {
    if (rows.length == 1) {
      double[] own = rows[0];
      kernels.explain.run(own, state, control, observation, 0);
      for (int i = 0; i < logJacobians.length; i++) {
        evidence.set(i, state.length, own[i], logJacobians[i]);
      }
      return;
    }
    for (int i = 0; i < rows.length; i++) {
      kernels.explain.run(rows[i], state, control, observation, 0);
      evidence.set(i, state.length, rows[i][0], logJacobians[i]);
    }
  }
}
