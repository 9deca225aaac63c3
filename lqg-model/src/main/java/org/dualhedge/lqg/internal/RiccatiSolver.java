package org.dualhedge.lqg.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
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
import org.dualhedge.numerics.internal.SemidefiniteSolver;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The lower layer of an LQG problem. Its gains hold for every state, so it ignores the state.
 * {@link LimitedSolver} adds the limits. It works in current value, so that a hedge weighs the same
 * at every stage whatever the discount. Under transitions the scenarios' recursions are {@linkplain
 * CoupledRecursions coupled}. Sensors change nothing here: the gains then act on the estimate.
 */
public final class RiccatiSolver implements ScenarioSolver, ForwardPass.Source {
  private final LqgModel model;
  private final IntFunction<RiccatiOptimum> optima;
  private final IntFunction<Recursion> newRecursion;
  private final @Nullable Recursion[] recursions;

  /** Null if the scenario never changes. */
  private final @Nullable CoupledRecursions<Recursion> coupled;

  private final SemidefiniteSolver solver;
  private final DMatrixRMaj h;
  private final DMatrixRMaj f;
  private final DMatrixRMaj k;
  private final int[] possible;
  private final IntConsumer followAndExpand = ((IntConsumer) this::follow).andThen(this::expand);

  /** The time that the joint solve steps back to. */
  private int time;

  /** A solver that takes the scenarios' plain solutions from the given store. */
  public RiccatiSolver(LqgModel model, IntFunction<RiccatiOptimum> optima) {
    this(model, optima, model::newRecursion);
  }

  /** A solver whose hedged and joint solves use the given recursions. */
  RiccatiSolver(
      LqgModel model, IntFunction<RiccatiOptimum> optima, IntFunction<Recursion> newRecursion) {
    this.model = model;
    this.newRecursion = newRecursion;
    this.optima = optima;
    recursions = new Recursion[model.scenarios()];
    solver = new SemidefiniteSolver(model.controlSize());
    h = new DMatrixRMaj(model.controlSize(), model.controlSize());
    f = new DMatrixRMaj(model.controlSize(), model.gainColumns());
    k = f.createLike();
    possible = model.possible();
    coupled =
        model.chain() == null ? null : new CoupledRecursions<>(model, possible, this::recursion);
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

  /** K = (Σp̄H)⁻¹ Σp̄F at each stage, which every scenario then follows. */
  @Override
  public void solveJointly(
      int from, double[] state, List<Belief> beliefs, Workers workers, GainSchedule gains) {
    for (int t = model.horizon() - 1; t >= from; t--) {
      expandAll(t, workers);
      Belief belief = beliefs.get(t);
      h.zero();
      f.zero();
      for (int i = 0; i < recursions.length; i++) {
        if (belief.probability(i) > 0) {
          CommonOps_DDRM.addEquals(h, belief.probability(i), recursion(i).curvature());
          CommonOps_DDRM.addEquals(f, belief.probability(i), recursion(i).slope());
        }
      }
      solver.solve(h, f, k);
      System.arraycopy(k.data, 0, gains.buffer(), t * gains.stageSize(), gains.stageSize());
    }
  }

  /** Has each scenario follow the shared gain of t + 1, and then works out its H and F at t. */
  private void expandAll(int t, Workers workers) {
    time = t;
    if (coupled == null) {
      workers.forEach(possible.length, followAndExpand);
    } else {
      workers.forEach(possible.length, this::follow);
      coupled.expect();
      workers.forEach(possible.length, this::expand);
    }
  }

  private void follow(int place) {
    if (time + 1 == model.horizon()) {
      recursion(possible[place]).restart();
    } else {
      recursion(possible[place]).follow(time + 1, k);
    }
  }

  private void expand(int place) {
    recursion(possible[place]).expand(time);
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
      recursion = newRecursion.apply(scenario);
      recursions[scenario] = recursion;
    }
    return recursion;
  }
}
