package org.dualhedge.twolayer.internal.multi;

import org.dualhedge.api.InformationState;
import org.dualhedge.api.Problem;
import org.dualhedge.api.StageModel;
import org.dualhedge.control.internal.BoundCosts;
import org.dualhedge.control.internal.ControlQuadratic;
import org.dualhedge.control.internal.LocalSolver;
import org.dualhedge.control.internal.StageModels;
import org.dualhedge.control.internal.StochasticRegulator;
import org.dualhedge.numerics.internal.Roots;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/** A plant that the belief allows, with its own estimate of the state. Mutable workspace. */
final class Particle {
  final int scenario;
  final StageModel model;
  final StochasticRegulator regulator;
  final BoundCosts boundCosts;

  /** Its place among the {@link Particles} of the decision. */
  int index;

  /** What it weighs for each unit of its scenario's probability. */
  double share;

  // Where it stands in the belief that was last read.
  double weight;
  final double[] state;
  final double[] parameters;

  /** A root of the part of its scenario's error in the state that comes from the parameters. */
  DMatrixRMaj explained;

  // What it predicts from there: the next state, and that state's derivative in [x; u].
  final double[] next;
  final DMatrixRMaj jacobian;

  /** The action value that was last asked of it. */
  final ControlQuadratic actionValue;

  private @Nullable LocalSolver solver;

  Particle(Problem problem, int scenario, int parameterCount, ControlQuadratic.Workspace shared) {
    this.scenario = scenario;
    int n = problem.stateSize();
    model = StageModels.of(problem, scenario);
    boundCosts = new BoundCosts(problem, LowerLayer.WINDOW);
    regulator = new StochasticRegulator(model, boundCosts, n + problem.signalSize(), shared);
    state = new double[n];
    parameters = new double[parameterCount];
    explained = new DMatrixRMaj(n, 0);
    next = new double[n];
    jacobian = new DMatrixRMaj(n, n + problem.controlSize());
    actionValue = new ControlQuadratic(shared);
  }

  /** The covariance of the state about its own, if it is the true plant. */
  DMatrixRMaj covariance(InformationState known) {
    return CommonOps_DDRM.subtract(known.covariance(scenario), Roots.covariance(explained), null);
  }

  /** Predicts the step from time t under a control. */
  void predict(int t, double[] control) {
    model.step(t, state, control, next);
    jacobian.setTo(model.stepJacobian(t, state, control));
  }

  /**
   * Its solver, made on first use, since a linear plant without limits may need none.
   *
   * @param solvers how many particles share the memory for solved stages
   */
  LocalSolver solver(Problem problem, int solvers) {
    if (solver == null) {
      solver = new LocalSolver(model, Integer.MAX_VALUE, solvers).keep(problem);
    }
    return solver;
  }
}
