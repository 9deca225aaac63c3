package org.dualhedge.lqg.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.dualhedge.api.Belief;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Hedge;
import org.dualhedge.api.HedgedScenario;
import org.dualhedge.api.NotConvexException;
import org.dualhedge.api.ScenarioSolver;
import org.dualhedge.api.UnsupportedProblemException;
import org.dualhedge.api.Workers;
import org.dualhedge.api.internal.ForwardPass;
import org.dualhedge.api.internal.HedgingLimit;
import org.jspecify.annotations.Nullable;

/**
 * The lower layer of an LQG problem. Its gains hold for every state, so it ignores the state.
 * {@link LimitedSolver} adds the limits. It works in current value, so that a hedge weighs the same
 * at every stage whatever the discount. Under transitions the scenarios' recursions are {@linkplain
 * CoupledRecursions coupled}. Sensors change nothing here: the gains then act on the estimate.
 */
public final class RiccatiSolver implements ScenarioSolver, HedgingLimit, ForwardPass.Source {
  private final LqgModel model;
  private final IntFunction<RiccatiOptimum> optima;
  private final @Nullable Recursion[] recursions;

  /** Null if the scenario never changes. */
  private final @Nullable CoupledRecursions<Recursion> coupled;

  private final JointPass joint;

  /** A solver that takes the scenarios' plain solutions from the given store. */
  public RiccatiSolver(LqgModel model, IntFunction<RiccatiOptimum> optima) {
    this.model = model;
    this.optima = optima;
    recursions = new Recursion[model.scenarios()];
    coupled =
        model.chain() == null
            ? null
            : new CoupledRecursions<>(model, model.possible(), this::recursion);
    joint = new JointPass(model, this::recursion, coupled);
  }

  @Override
  public GainSchedule newSchedule() {
    return model.newSchedule();
  }

  @Override
  public void solve(int scenario, int from, double[] state, GainSchedule gains) {
    optima.apply(scenario).copyGains(from, gains);
  }

  @Override
  public void solveHedged(int scenario, int from, double[] state, Hedge hedge, GainSchedule gains) {
    if (coupled != null) {
      throw new UnsupportedProblemException(
          "scenarios that may follow one another cannot be hedged one at a time; use"
              + " solveAllHedged");
    }
    int lostAt = recursion(scenario).hedge(from, hedge, gains);
    if (lostAt != Recursion.CONVEX) {
      throw new NotConvexException(scenario, lostAt);
    }
  }

  @Override
  public void solveAllHedged(
      int from, double[] state, List<HedgedScenario> scenarios, Workers workers) {
    if (coupled != null) {
      coupled.hedge(from, scenarios);
    } else if (workers.equals(Workers.SERIAL)) {
      for (int i = 0; i < scenarios.size(); i++) {
        HedgedScenario part = scenarios.get(i);
        solveHedged(part.scenario(), from, state, part.hedge(), part.gains());
      }
    } else {
      ScenarioSolver.super.solveAllHedged(from, state, scenarios, workers);
    }
  }

  @Override
  public void solveJointly(
      int from, double[] state, List<Belief> beliefs, Workers workers, GainSchedule gains) {
    joint.direct(from, beliefs, workers, gains);
  }

  @Override
  public boolean solveLimit(
      int from,
      double[] state,
      List<HedgedScenario> scenarios,
      List<Belief> beliefs,
      Workers workers,
      GainSchedule limit) {
    return joint.limit(from, scenarios, beliefs, workers, limit);
  }

  @Override
  public double curvature(int scenario) {
    return optima.apply(scenario).meanCurvature();
  }

  @Override
  public Optional<double[]> curvatureDiagonal(int scenario) {
    return Optional.of(optima.apply(scenario).curvatureDiagonal());
  }

  @Override
  public Optional<ForwardPass> forwardPass() {
    return KernelFactory.forwardPass(model);
  }

  private Recursion recursion(int scenario) {
    Recursion recursion = recursions[scenario];
    if (recursion == null) {
      recursion = model.newRecursion(scenario);
      recursions[scenario] = recursion;
    }
    return recursion;
  }
}
