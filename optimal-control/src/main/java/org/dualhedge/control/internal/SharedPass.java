package org.dualhedge.control.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.HedgedScenario;
import org.dualhedge.api.NotConvexException;
import org.dualhedge.api.NumericalFailureException;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ScenarioChain;
import org.dualhedge.api.Workers;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * One backward pass over scenarios that share an implementable feedback. First trace that feedback
 * without noise, which chooses the paths and clamps the inputs that it saturates. Under transitions
 * π, scenario i steps back from the cost-to-go that it expects, Σⱼ πᵢⱼVⱼ. Mutable workspace, in
 * which threads may trace and hedge different scenarios at once.
 */
public final class SharedPass {
  /** How much of scenario i's step leads to scenario j's next state. */
  @FunctionalInterface
  private interface Mixing {
    double share(int t, int i, int j);
  }

  private final Problem problem;
  private final @Nullable ScenarioChain chain;
  private final int[] possible;
  private final @Nullable ScenarioPass[] passes;
  private final ClampedSystem mean;
  private final DMatrixRMaj gain;

  /** A pass over the problem's stage models. */
  public SharedPass(Problem problem) {
    this.problem = problem;
    chain = problem.transitions().orElse(null);
    passes = new ScenarioPass[problem.scenarios().size()];
    possible = IntStream.range(0, passes.length).filter(problem::isPossible).toArray();
    mean = new ClampedSystem(problem.stateSize(), problem.controlSize());
    gain = mean.f.createLike();
  }

  private ScenarioPass pass(int scenario) {
    ScenarioPass pass = passes[scenario];
    if (pass == null) {
      pass = new ScenarioPass(StageModels.of(problem, scenario));
      passes[scenario] = pass;
    }
    return pass;
  }

  /** Traces one scenario's own path, and tells whether any input saturates. */
  public boolean trace(int scenario, int from, double[] state, GainSchedule gains) {
    return pass(scenario).trace(from, state, gains);
  }

  /**
   * The same for all scenarios. Under transitions each takes the mean state given that scenario,
   * from equal weights w at the start: wⱼ ← Σᵢ wᵢπᵢⱼ and xⱼ ← Σᵢ wᵢπᵢⱼ fᵢ / wⱼ.
   */
  public boolean traceAll(int from, double[] state, GainSchedule gains) {
    ScenarioChain switching = chain;
    if (switching == null) {
      Arrays.stream(possible).forEach(i -> trace(i, from, state, gains));
    } else {
      double[][] weights = new double[problem.horizon() + 1][passes.length];
      Arrays.fill(weights[from], 1);
      traceMixed(
          from,
          state,
          gains,
          (t, i, j) -> {
            double share = weights[t][i] * switching.probability(i, j);
            weights[t + 1][j] += share;
            return share;
          });
    }
    return Arrays.stream(possible).anyMatch(i -> pass(i).active.end() > from);
  }

  /** Traces the nominal path, which takes the beliefs' mean of the steps, for all scenarios. */
  void traceNominal(int from, double[] state, GainSchedule gains, List<Belief> beliefs) {
    traceMixed(from, state, gains, (t, i, j) -> beliefs.get(t).probability(i));
  }

  /** A scenario that nothing leads to keeps its own path. */
  private void traceMixed(int from, double[] state, GainSchedule gains, Mixing mixing) {
    double[][] stepped = new double[passes.length][state.length];
    Arrays.stream(possible).forEach(i -> pass(i).start(from, state));
    for (int t = from; t < problem.horizon(); t++) {
      for (int i : possible) {
        pass(i).advance(t, gains, stepped[i]);
      }
      for (int j : possible) {
        pass(j).path.setState(t + 1, stepped[j]);
        double[] next = pass(j).path.states[t + 1];
        double total = 0;
        for (int i : possible) {
          double share = mixing.share(t, i, j);
          for (int k = 0; share > 0 && k < next.length; k++) {
            next[k] =
                total == 0
                    ? stepped[i][k]
                    : next[k] + share / (total + share) * (stepped[i][k] - next[k]);
          }
          total += share;
        }
      }
    }
  }

  /** Gives a scenario the cost-to-go that it expects. */
  private void expect(int scenario) {
    CostToGo later = pass(scenario).later;
    later.clear();
    if (chain == null) {
      later.add(1, pass(scenario).stage.costToGo);
      return;
    }
    for (int next : possible) {
      if (chain.probability(scenario, next) > 0) {
        later.add(chain.probability(scenario, next), pass(next).stage.costToGo);
      }
    }
  }

  /**
   * Solves hedged subproblems for the traced clamps; under transitions, those of all scenarios.
   *
   * @throws NotConvexException if a hedge leaves a stage without a minimum
   */
  public void hedge(int from, List<HedgedScenario> parts) {
    parts.forEach(part -> pass(part.scenario()).restart(false));
    for (int t = problem.horizon() - 1; t >= from; t--) {
      for (HedgedScenario part : parts) {
        expect(part.scenario());
      }
      for (HedgedScenario part : parts) {
        if (!pass(part.scenario()).hedge(t, part.hedge(), part.gains())) {
          throw new NotConvexException(part.scenario(), t);
        }
      }
    }
  }

  /**
   * Replaces the traced feedback by the one that minimises the beliefs' mean of the action values
   * at each stage. Where that has no minimum, the costs lose their negative curvature.
   */
  public void solveJointly(int from, List<Belief> beliefs, Workers workers, GainSchedule gains) {
    if (!solveJointly(from, beliefs, workers, gains, false)) {
      solveJointly(from, beliefs, workers, gains, true);
    }
  }

  private boolean solveJointly(
      int from, List<Belief> beliefs, Workers workers, GainSchedule gains, boolean convex) {
    Arrays.stream(possible).forEach(i -> pass(i).restart(convex));
    for (int t = problem.horizon() - 1; t >= from; t--) {
      int time = t;
      workers.forEach(
          possible.length,
          place -> {
            expect(possible[place]);
            pass(possible[place]).expandShared(time, gains);
          });
      mean.h.zero();
      mean.f.zero();
      for (int i : possible) {
        double probability = beliefs.get(t).probability(i);
        if (probability > 0) { // One that is ruled out adds nothing, even if it has overflowed.
          CommonOps_DDRM.addEquals(mean.h, probability, pass(i).system.h);
          CommonOps_DDRM.addEquals(mean.f, probability, pass(i).system.f);
        }
      }
      if (MatrixFeatures_DDRM.hasUncountable(mean.h)
          || MatrixFeatures_DDRM.hasUncountable(mean.f)) {
        throw new NumericalFailureException(
            "the joint cost-to-go at t = " + t + " has left the range of floating point");
      }
      if (!mean.solveDefinite(gain)) {
        if (!convex && !Matrices.isConvex(mean.h)) {
          return false;
        }
        mean.solve(gain);
      }
      System.arraycopy(gain.data, 0, gains.buffer(), t * gains.stageSize(), gains.stageSize());
      for (int i : possible) {
        pass(i).follow(t, gains);
      }
    }
    return true;
  }
}
