package org.dualhedge.lqg.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.dualhedge.api.Belief;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Hedge;
import org.dualhedge.api.HedgedScenario;
import org.dualhedge.api.ScenarioChain;
import org.dualhedge.api.ScenarioSolver;
import org.dualhedge.api.Workers;
import org.dualhedge.api.internal.HedgingLimit;
import org.dualhedge.api.internal.Limits;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The lower layer of an LQG problem whose controls have limits. It decides which inputs each
 * scenario {@linkplain Holds holds} at a limit, and then solves {@linkplain HeldRecursion its
 * recursion} as {@link RiccatiSolver} does. The gains are meant to be clipped.
 *
 * <p>A scenario's own solve takes the holds of its best plan without noise. A hedged or joint solve
 * holds the inputs that the shared feedback saturates in that scenario, again without noise. Under
 * transitions no scenario has a plan of its own, so its own solve ignores the limits, and its holds
 * are taken along the {@linkplain MeanStates mean states}.
 */
public final class LimitedSolver implements ScenarioSolver, HedgingLimit {
  private static final double[] NO_GUESS = {};

  private final LqgModel model;
  private final double[] initialState;
  private final RiccatiSolver unlimited;
  private final RiccatiSolver held;
  private final GainSchedule shared;
  private final @Nullable Workspace[] workspaces;

  /** Null if the scenario never changes. */
  private final @Nullable MeanStates meanStates;

  /** One scenario's. */
  private record Workspace(ActiveSet planner, Holds holds, HeldRecursion recursion) {}

  /** A solver that takes the scale of the costs from the given solutions without limits. */
  public LimitedSolver(LqgModel model, IntFunction<RiccatiOptimum> optima, double[] initialState) {
    this.model = model;
    this.initialState = initialState;
    Limits.requireMemory("horizon", model.scenarios() * HeldTable.size(model));
    shared = model.newSchedule();
    workspaces = new Workspace[model.scenarios()];
    ScenarioChain chain = model.chain();
    meanStates = chain == null ? null : new MeanStates(model, chain);
    unlimited = new RiccatiSolver(model, optima);
    held = new RiccatiSolver(model, optima, scenario -> workspace(scenario).recursion);
  }

  @Override
  public GainSchedule newSchedule() {
    return model.newSchedule();
  }

  @Override
  public void solve(int scenario, int from, double[] state, GainSchedule gains) {
    Workspace own = workspace(scenario);
    if (meanStates == null) {
      own.planner.solve(from, model.horizon(), state, t -> plant(t, scenario), NO_GUESS);
    }
    if (!own.planner.holds().anyFrom(from)) {
      unlimited.solve(scenario, from, state, gains);
      return;
    }
    own.recursion.restart();
    for (int t = model.horizon() - 1; t >= from; t--) {
      own.holds.take(t, own.planner.holds());
      own.recursion.optimise(t, gains);
    }
  }

  @Override
  public void solveHedged(int scenario, int from, double[] state, Hedge hedge, GainSchedule gains) {
    boolean saturates = holdSaturated(scenario, from, state, hedge.implementable());
    (saturates ? held : unlimited).solveHedged(scenario, from, state, hedge, gains);
  }

  @Override
  public void solveAllHedged(
      int from, double[] state, List<HedgedScenario> scenarios, Workers workers) {
    if (meanStates == null) {
      ScenarioSolver.super.solveAllHedged(from, state, scenarios, workers);
    } else {
      boolean saturates = holdAllSaturated(from, state, scenarios.get(0).hedge().implementable());
      (saturates ? held : unlimited).solveAllHedged(from, state, scenarios, workers);
    }
  }

  @Override
  public void solveJointly(
      int from, double[] state, List<Belief> beliefs, Workers workers, GainSchedule gains) {
    shared.set(from, gains);
    boolean saturates = holdAllSaturated(from, state, gains);
    (saturates ? held : unlimited).solveJointly(from, state, beliefs, workers, gains);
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
    return !holdAllSaturated(from, state, scenarios.get(0).hedge().implementable())
        && unlimited.solveLimit(from, state, scenarios, beliefs, workers, limit)
        && !holdAllSaturated(from, state, limit);
  }

  /** Tells whether any scenario then holds an input. */
  private boolean holdAllSaturated(int from, double[] state, GainSchedule gains) {
    if (meanStates != null) {
      meanStates.holdSaturated(from, state, gains, scenario -> workspace(scenario).holds);
    }
    boolean saturates = false;
    for (int scenario : model.possible()) {
      saturates |=
          meanStates == null
              ? holdSaturated(scenario, from, state, gains)
              : workspace(scenario).holds.anyFrom(from);
    }
    return saturates;
  }

  /** Tells whether any input is then held. */
  private boolean holdSaturated(int scenario, int from, double[] state, GainSchedule gains) {
    Holds holds = workspace(scenario).holds;
    holds.releaseFrom(from);
    double[] x = state.clone();
    double[] next = new double[x.length];
    double[] control = new double[model.controlSize()];
    for (int t = from; t < model.horizon(); t++) {
      gains.control(t, x, control);
      holds.clip(t, model.stage(t).limits(), control);
      plant(t, scenario).predict(x, control, next);
      System.arraycopy(next, 0, x, 0, x.length);
    }
    return holds.anyFrom(from);
  }

  private Dynamics plant(int t, int scenario) {
    return model.stage(t).dynamics().get(scenario);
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

  private Workspace workspace(int scenario) {
    Workspace own = workspaces[scenario];
    if (own == null) {
      Holds holds = new Holds(model);
      own =
          new Workspace(
              new ActiveSet(model), holds, new HeldRecursion(model, scenario, holds, shared));
      workspaces[scenario] = own;
    }
    return own;
  }
}
