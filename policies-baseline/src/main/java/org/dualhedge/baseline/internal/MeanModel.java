package org.dualhedge.baseline.internal;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.dualhedge.api.Belief;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.ParameterLaw;
import org.dualhedge.api.Setting;
import org.dualhedge.api.UnsupportedProblemException;
import org.dualhedge.lqg.LqgDynamics;
import org.dualhedge.lqg.LqgProblem;
import org.dualhedge.lqg.LqgStage;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The posterior mean of A, B and the offset at each time. It hands out the same object for as long
 * as the stage and the posterior stay the same. Not thread-safe.
 */
final class MeanModel implements IntFunction<LqgDynamics> {
  /** A probability below this is round-off beside the others, and counts as zero. */
  private static final double NEGLIGIBLE = 0x1p-54;

  private final LqgProblem problem;
  private final int[] starts;
  private final double[] weights;
  private final double[][] parameters;
  private final @Nullable LqgDynamics[] means;

  MeanModel(LqgProblem problem) {
    this.problem = problem;
    starts = problem.stageStarts();
    weights = new double[problem.scenarios().size()];
    parameters = new double[weights.length][0];
    means = new LqgDynamics[starts.length];
  }

  /** The setting's problem, if it has a mean model. */
  static LqgProblem linearProblem(Setting setting) {
    if (setting.problem() instanceof LqgProblem problem) {
      return problem;
    }
    throw new UnsupportedProblemException(
        "it needs a linear plant with quadratic costs, whose matrices it can average");
  }

  /**
   * Takes the scenarios' weights and parameters from what is known, and tells whether that changed
   * the model.
   */
  boolean weigh(InformationState known) {
    Belief belief = known.belief();
    boolean changed = false;
    for (int i = 0; i < weights.length; i++) {
      double weight = belief.probability(i) < NEGLIGIBLE ? 0 : belief.probability(i);
      double[] own =
          weight == 0
              ? parameters[i]
              : known.parameters(i).map(ParameterLaw::mean).orElse(parameters[i]);
      changed |= weight != weights[i] || !Arrays.equals(own, parameters[i]);
      weights[i] = weight;
      parameters[i] = own;
    }
    if (changed) {
      Arrays.fill(means, null);
    }
    return changed;
  }

  @Override
  public LqgDynamics apply(int t) {
    int found = Arrays.binarySearch(starts, t);
    int index = found >= 0 ? found : -found - 2;
    LqgDynamics mean = means[index];
    if (mean == null) {
      mean = average(problem.stage(t));
      means[index] = mean;
    }
    return mean;
  }

  private LqgDynamics average(LqgStage stage) {
    int states = problem.stateSize();
    DMatrixRMaj a = new DMatrixRMaj(states, states);
    DMatrixRMaj b = new DMatrixRMaj(states, problem.controlSize());
    DMatrixRMaj offset = new DMatrixRMaj(states, 1);
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 0) {
        LqgDynamics own = stage.dynamics(i, parameters[i]);
        CommonOps_DDRM.addEquals(a, weights[i], own.a());
        CommonOps_DDRM.addEquals(b, weights[i], own.b());
        CommonOps_DDRM.addEquals(offset, weights[i], DMatrixRMaj.wrap(states, 1, own.offset()));
      }
    }
    return LqgDynamics.of(a, b, offset.data);
  }
}
