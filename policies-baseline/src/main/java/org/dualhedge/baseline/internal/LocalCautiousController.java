package org.dualhedge.baseline.internal;

import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Policy;
import org.dualhedge.api.Problem;
import org.dualhedge.control.internal.ActionValue;
import org.dualhedge.control.internal.ControlQuadratic;
import org.dualhedge.control.internal.LocalScenarioSolver;
import org.dualhedge.control.internal.LocalSolver;
import org.dualhedge.control.internal.SolveWarnings;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * {@link Cautious} with each scenario's action value expanded about its own plan from the state.
 */
final class LocalCautiousController implements ScenarioController {
  private final Problem problem;
  private final ThreadLocal<LocalScenarioSolver> solvers;
  private final SolveWarnings warnings;
  private final ControlQuadratic sum;
  private long unsettled;

  private LocalCautiousController(
      Problem problem, ThreadLocal<LocalScenarioSolver> solvers, SolveWarnings warnings) {
    this.problem = problem;
    this.solvers = solvers;
    this.warnings = warnings;
    sum = new ControlQuadratic(new ControlQuadratic.Workspace(0, problem.controlSize()));
  }

  static Policy policy(Problem problem) {
    ThreadLocal<LocalScenarioSolver> solvers =
        ThreadLocal.withInitial(() -> new LocalScenarioSolver(problem));
    SolveWarnings warnings = new SolveWarnings(problem, "cautious");
    return random -> new LocalCautiousController(problem, solvers, warnings);
  }

  @Override
  public void decide(int t, InformationState known, double[] control) {
    ControlLimits limits = problem.controlLimits(t).at(known.estimate());
    int n = problem.stateSize();
    int end = n + problem.controlSize();
    sum.clear();
    for (int i = 0; i < known.belief().size(); i++) {
      double probability = known.belief().probability(i);
      if (probability > 0) {
        LocalSolver plan = solvers.get().plan(i, t, known.estimate(i));
        unsettled += warnings.report(solvers.get().takeWarning());
        ActionValue value = plan.actionValue(t);
        DMatrixRMaj curvature = CommonOps_DDRM.extract(value.hessian, n, end, n, end);
        Matrices.convexify(curvature);
        double[] own = plan.control(t);
        sum.add(probability, curvature, own);
        for (int a = 0; a < own.length; a++) { // Only a limit leaves a slope at the minimum.
          if (own[a] == (value.gradient[n + a] > 0 ? limits.min(a) : limits.max(a))) {
            sum.addSlope(a, probability * value.gradient[n + a]);
          }
        }
      }
    }
    sum.minimise(limits, control);
  }

  @Override
  public long unsettledSolves() {
    return unsettled;
  }
}
