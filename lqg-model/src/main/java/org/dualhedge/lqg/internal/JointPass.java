package org.dualhedge.lqg.internal;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.dualhedge.api.Belief;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.HedgedScenario;
import org.dualhedge.api.Workers;
import org.dualhedge.numerics.internal.SemidefiniteSolver;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The backward passes in which all scenarios take one gain K at each stage, found from the means of
 * their curvatures H and slopes F under that stage's belief. Mutable workspace.
 */
final class JointPass {
  private final int horizon;
  private final IntFunction<Recursion> recursions;
  private final @Nullable CoupledRecursions<Recursion> coupled;
  private final int[] possible;
  private final SemidefiniteSolver solver;
  private final DMatrixRMaj h;
  private final DMatrixRMaj f;
  private final DMatrixRMaj k;

  // The pass under way. Each of its scenarios has a place in these arrays.
  private final Recursion[] joined;
  private final int[] scenarios;
  private final boolean[] rests;
  private int count;
  private int time;
  private double penalty;

  private final IntConsumer follow = this::follow;
  private final IntConsumer rest = this::rest;

  /** Takes the coupling of the recursions, or null if the scenario never changes. */
  JointPass(
      LqgModel model,
      IntFunction<Recursion> recursions,
      @Nullable CoupledRecursions<Recursion> coupled) {
    horizon = model.horizon();
    this.recursions = recursions;
    this.coupled = coupled;
    possible = model.possible();
    solver = SemidefiniteSolver.compiled(model.controlSize(), model.gainColumns());
    h = new DMatrixRMaj(model.controlSize(), model.controlSize());
    f = new DMatrixRMaj(model.controlSize(), model.gainColumns());
    k = f.createLike();
    joined = new Recursion[possible.length];
    scenarios = new int[possible.length];
    rests = new boolean[possible.length];
  }

  /** A pass of the direct method: K = (Σp̄H)⁻¹ Σp̄F, which every scenario then follows. */
  void direct(int from, List<Belief> beliefs, Workers workers, GainSchedule gains) {
    count = 0;
    for (int scenario : possible) {
      join(scenario);
    }
    for (time = horizon - 1; time >= from; time--) {
      stepBack(follow, workers);
      average(beliefs.get(time));
      solver.solve(h, f, k);
      write(gains);
    }
  }

  /** The {@link HedgingLimit}: K = (Σp̄H)⁻¹ Σp̄(F + W), at which every scenario then rests. */
  boolean limit(
      int from,
      List<HedgedScenario> parts,
      List<Belief> beliefs,
      Workers workers,
      GainSchedule gains) {
    count = 0;
    for (int i = 0; i < parts.size(); i++) {
      join(parts.get(i).scenario());
    }
    penalty = parts.get(0).hedge().penalty();
    for (time = horizon - 1; time >= from; time--) {
      stepBack(rest, workers);
      Belief belief = beliefs.get(time);
      average(belief);
      for (int i = 0; i < count; i++) {
        double[] multiplier = parts.get(i).hedge().multiplier().buffer();
        add(belief.probability(scenarios[i]), multiplier, time * f.data.length, f.data);
      }
      if (!allRest() || !solver.solveDefinite(h, f, k)) {
        return false;
      }
      write(gains);
    }
    workers.forEach(count, i -> rests[i] = joined[i].rest(from, penalty, k));
    return allRest();
  }

  private void join(int scenario) {
    joined[count] = recursions.apply(scenario);
    joined[count].restart();
    rests[count] = true;
    scenarios[count++] = scenario;
  }

  /** Has each scenario take the gain of the stage after this one, and then work out its H and F. */
  private void stepBack(IntConsumer step, Workers workers) {
    workers.forEach(count, step);
    if (coupled != null) {
      coupled.expect();
      workers.forEach(count, i -> joined[i].expand(time));
    }
  }

  private void follow(int place) {
    if (time + 1 < horizon) {
      joined[place].follow(time + 1, k);
    }
    expandUnlessCoupled(place);
  }

  private void rest(int place) {
    if (time + 1 < horizon) {
      rests[place] = joined[place].rest(time + 1, penalty, k);
    }
    expandUnlessCoupled(place);
  }

  private void expandUnlessCoupled(int place) {
    if (coupled == null) {
      joined[place].expand(time);
    }
  }

  private boolean allRest() {
    for (int i = 0; i < count; i++) {
      if (!rests[i]) {
        return false;
      }
    }
    return true;
  }

  private void average(Belief belief) {
    h.zero();
    f.zero();
    for (int i = 0; i < count; i++) {
      double probability = belief.probability(scenarios[i]);
      add(probability, joined[i].curvature().data, 0, h.data);
      add(probability, joined[i].slope().data, 0, f.data);
    }
  }

  /** A scenario that is ruled out adds nothing, even if its cost-to-go has overflowed. */
  private static void add(double probability, double[] terms, int start, double[] sum) {
    if (probability > 0) {
      for (int at = 0; at < sum.length; at++) {
        sum[at] += probability * terms[start + at];
      }
    }
  }

  private void write(GainSchedule gains) {
    System.arraycopy(k.data, 0, gains.buffer(), time * gains.stageSize(), gains.stageSize());
  }
}
