package org.dualhedge.control.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dualhedge.api.Belief;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.ParameterLaw;
import org.dualhedge.api.Problem;
import org.dualhedge.api.StageModel;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The belief's mean of the scenarios' steps, each at its mean parameters and without noise. The
 * scenarios share their costs and limits.
 */
public final class MeanModel implements StageModel {
  /** A probability below this is round-off beside the others, and counts as zero. */
  private static final double NEGLIGIBLE = 0x1p-54;

  private record Term(double weight, StageModel model) {}

  private final Problem problem;
  private final StageModel shared;
  private final @Nullable StageModel[] models;
  private final double[] weights;
  private final double[][] parameters;
  private final List<Term> terms = new ArrayList<>();
  private final DMatrixRMaj jacobian;
  private final DMatrixRMaj noNoise;
  private final double[] own;

  /** A model that is to be {@linkplain #weigh weighed} before its first step. */
  public MeanModel(Problem problem) {
    this.problem = problem;
    shared = StageModels.of(problem, Belief.priorOf(problem).likeliest());
    weights = new double[problem.scenarios().size()];
    models = new StageModel[weights.length];
    parameters = new double[weights.length][0];
    own = new double[stateSize()];
    jacobian = new DMatrixRMaj(own.length, own.length + controlSize());
    noNoise = new DMatrixRMaj(own.length, 0);
  }

  /** Takes the weights and the parameters from what is known, and tells whether they changed. */
  public boolean weigh(InformationState known) {
    Belief belief = known.belief();
    boolean changed = false;
    for (int i = 0; i < weights.length; i++) {
      double weight = belief.probability(i) < NEGLIGIBLE ? 0 : belief.probability(i);
      double[] mean =
          weight == 0
              ? parameters[i]
              : known.parameters(i).map(ParameterLaw::mean).orElse(parameters[i]);
      changed |= weight != weights[i] || !Arrays.equals(mean, parameters[i]);
      weights[i] = weight;
      parameters[i] = mean;
    }
    if (changed) {
      terms.clear();
    }
    for (int i = 0; changed && i < weights.length; i++) {
      if (weights[i] > 0) {
        StageModel model = models[i] == null ? StageModels.of(problem, i) : models[i];
        models[i] = model;
        if (parameters[i].length > 0) {
          model.setParameters(parameters[i]);
        }
        terms.add(new Term(weights[i], model));
      }
    }
    return changed;
  }

  @Override
  public void step(int t, double[] state, double[] control, double[] next) {
    Arrays.fill(next, 0, own.length, 0);
    for (Term term : terms) {
      term.model.step(t, state, control, own);
      for (int i = 0; i < own.length; i++) {
        next[i] += term.weight * own[i];
      }
    }
  }

  @Override
  public DMatrixRMaj stepJacobian(int t, double[] state, double[] control) {
    jacobian.zero();
    for (Term term : terms) {
      CommonOps_DDRM.addEquals(jacobian, term.weight, term.model.stepJacobian(t, state, control));
    }
    return jacobian;
  }

  @Override
  public DMatrixRMaj noiseRoot(int t, double[] state, double[] control) {
    return noNoise;
  }

  @Override
  public void sample(int t, double[] state, double[] control, double[] noise, double[] next) {
    step(t, state, control, next);
  }

  @Override
  public boolean repeats(int t) {
    return shared.repeats(t);
  }

  @Override
  public int horizon() {
    return shared.horizon();
  }

  @Override
  public int stateSize() {
    return shared.stateSize();
  }

  @Override
  public int controlSize() {
    return shared.controlSize();
  }

  @Override
  public double discount() {
    return shared.discount();
  }

  @Override
  public ControlLimits limits(int t) {
    return shared.limits(t);
  }

  @Override
  public boolean isLinearQuadratic() {
    return shared.isLinearQuadratic();
  }

  @Override
  public double initialControl(int input) {
    return shared.initialControl(input);
  }

  @Override
  public double cost(int t, double[] state, double[] control) {
    return shared.cost(t, state, control);
  }

  @Override
  public void costDerivatives(int t, double[] x, double[] u, double[] slope, DMatrixRMaj hessian) {
    shared.costDerivatives(t, x, u, slope, hessian);
  }
}
