package org.dualhedge.lqg.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.dualhedge.api.Belief;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Hedge;
import org.dualhedge.api.HedgedScenario;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ScenarioSolver;
import org.dualhedge.api.Workers;
import org.dualhedge.api.internal.HedgingLimit;
import org.dualhedge.control.internal.LocalScenarioSolver;
import org.dualhedge.control.internal.LocalSolver;
import org.dualhedge.control.internal.SharedPass;
import org.ejml.data.DMatrixRMaj;

/**
 * The lower layer of an LQG problem whose controls have limits. It is {@link RiccatiSolver} for as
 * long as no input saturates. The gains are meant to be clipped.
 *
 * <p>A scenario's own solve clamps the inputs as its best plan without noise does. A hedged or
 * joint solve is a {@link SharedPass}. Under transitions no scenario has a plan of its own, so its
 * own solve ignores the limits.
 */
public final class LimitedSolver implements ScenarioSolver, HedgingLimit {
  private final LqgModel model;
  private final double[] initialState;
  private final RiccatiSolver unlimited;
  private final LocalScenarioSolver local;
  private final SharedPass shared;

  /** A solver that takes the scale of the costs from the given solutions without limits. */
  public LimitedSolver(Problem problem, LqgModel model, IntFunction<RiccatiOptimum> optima) {
    this.model = model;
    initialState = problem.initialState();
    unlimited = new RiccatiSolver(model, optima);
    local = new LocalScenarioSolver(problem);
    shared = new SharedPass(problem);
  }

  @Override
  public GainSchedule newSchedule() {
    return model.newSchedule();
  }

  @Override
  public void solve(int scenario, int from, double[] state, GainSchedule gains) {
    LocalSolver plan = model.chain() == null ? local.plan(scenario, from, state) : null;
    if (plan != null && plan.isClamped()) {
      plan.writeFeedback(gains);
    } else {
      unlimited.solve(scenario, from, state, gains);
    }
  }

  @Override
  public Optional<String> takeWarning() {
    return local.takeWarning();
  }

  @Override
  public void solveHedged(int scenario, int from, double[] state, Hedge hedge, GainSchedule gains) {
    if (model.chain() == null && shared.trace(scenario, from, state, hedge.implementable())) {
      shared.hedge(from, List.of(new HedgedScenario(scenario, hedge, gains)));
    } else {
      unlimited.solveHedged(scenario, from, state, hedge, gains);
    }
  }

  @Override
  public void solveAllHedged(
      int from, double[] state, List<HedgedScenario> scenarios, Workers workers) {
    if (model.chain() == null) {
      ScenarioSolver.super.solveAllHedged(from, state, scenarios, workers);
    } else if (scenarios.size() == model.possible().length
        && shared.traceAll(from, state, scenarios.get(0).hedge().implementable())) {
      shared.hedge(from, scenarios);
    } else {
      unlimited.solveAllHedged(from, state, scenarios, workers);
    }
  }

  @Override
  public void solveJointly(
      int from, double[] state, List<Belief> beliefs, Workers workers, GainSchedule gains) {
    if (shared.traceAll(from, state, gains)) {
      shared.solveJointly(from, beliefs, workers, gains);
    } else {
      unlimited.solveJointly(from, state, beliefs, workers, gains);
    }
  }

  /** Only where the limits bind neither now nor there. */
  @Override
  public boolean solveLimit(
      int from,
      double[] state,
      List<HedgedScenario> scenarios,
      List<Belief> beliefs,
      Workers workers,
      GainSchedule limit) {
    return !shared.traceAll(from, state, scenarios.get(0).hedge().implementable())
        && unlimited.solveLimit(from, state, scenarios, beliefs, workers, limit)
        && !shared.traceAll(from, state, limit);
  }

  @Override
  public double curvature(int scenario) {
    return unlimited.curvature(scenario);
  }

  /**
   * Without targets or offsets the constant has no curvature, and errors in the gains' offsets
   * would not count. It is then given that of a typical state and the least admissible control.
   */
  @Override
  public Optional<double[]> curvatureDiagonal(int scenario) {
    double[] diagonal = unlimited.curvatureDiagonal(scenario).orElseThrow();
    int states = model.stateSize();
    Stage first = model.stage(0);
    DMatrixRMaj noise = first.noises().laws().get(scenario).covariance();
    double[] least = new double[model.controlSize()];
    first.limits().clip(least);
    double typical = 0;
    for (int j = 0; j < states; j++) {
      typical += diagonal[j] * (initialState[j] * initialState[j] + noise.get(j, j));
    }
    for (int i = 0; i < least.length; i++) {
      typical += diagonal[states + 1 + i] * least[i] * least[i];
    }
    diagonal[states] = diagonal[states] > 0 ? diagonal[states] : typical;
    return Optional.of(diagonal);
  }
}
