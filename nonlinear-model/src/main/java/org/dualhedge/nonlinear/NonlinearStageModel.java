package org.dualhedge.nonlinear;

import java.util.Arrays;
import java.util.List;
import org.dualhedge.control.internal.DifferencedModel;
import org.dualhedge.numerics.internal.Gaussian;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** One scenario, with the user's derivatives where they are given. */
final class NonlinearStageModel extends DifferencedModel {
  private final NonlinearProblem problem;
  private final Dynamics dynamics;
  private final @Nullable Gaussian additive;
  private final DMatrixRMaj given;

  NonlinearStageModel(NonlinearProblem problem, int scenario) {
    super(problem, scenario);
    this.problem = problem;
    dynamics = problem.dynamics(scenario);
    additive = problem.noise(scenario).additiveLaw();
    given = new DMatrixRMaj(stateSize(), stateSize() + controlSize());
  }

  @Override
  public double initialControl(int input) {
    return problem.initialControl()[input];
  }

  @Override
  public void step(int t, double[] x, double[] u, double[] next) {
    dynamics.step(t, x, u, next);
  }

  @Override
  public DMatrixRMaj stepJacobian(int t, double[] x, double[] u) {
    given.zero();
    return dynamics.derivatives(t, x, u, given) ? given : super.stepJacobian(t, x, u);
  }

  @Override
  public DMatrixRMaj noiseRoot(int t, double[] x, double[] u) {
    return additive == null ? super.noiseRoot(t, x, u) : additive.liveRoot();
  }

  @Override
  public List<DMatrixRMaj> noiseJacobians(int t, double[] x, double[] u) {
    return additive == null ? super.noiseJacobians(t, x, u) : List.of();
  }

  @Override
  public void costDerivatives(int t, double[] x, double[] u, double[] slope, DMatrixRMaj hessian) {
    Arrays.fill(slope, 0);
    hessian.zero();
    if (t == horizon() || !problem.stageCost().derivatives(t, x, u, slope, hessian)) {
      super.costDerivatives(t, x, u, slope, hessian);
    }
  }

  @Override
  protected void finalDerivatives(double[] x, double[] slope, DMatrixRMaj hessian) {
    Arrays.fill(slope, 0);
    hessian.zero();
    if (!problem.terminalCost().derivatives(x, slope, hessian)) {
      super.finalDerivatives(x, slope, hessian);
    }
  }
}
