package org.dualhedge.nonlinear;

import java.util.List;
import org.dualhedge.api.Belief;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Hedge;
import org.dualhedge.api.NumericalFailureException;
import org.jspecify.annotations.Nullable;

/**
 * What one iterative solve minimises: the costs from some time onwards, with a hedge's terms if
 * there is one, over a weighted set of <em>members</em>. A plain or hedged subproblem has one
 * scenario as its only member; a joint one has every scenario that its beliefs allow.
 */
final class Subproblem {
  private final NonlinearProblem problem;
  private final int[] scenarios;
  private final double[] scratch;
  private int members;
  private int from;
  private @Nullable Hedge hedge;
  private List<Belief> beliefs = List.of();

  /** Workspace for up to the given number of members. */
  Subproblem(NonlinearProblem problem, int capacity) {
    this.problem = problem;
    scenarios = new int[capacity];
    scratch = new double[problem.stateSize()];
  }

  void pose(int scenario, int from, @Nullable Hedge hedge) {
    this.from = from;
    this.hedge = hedge;
    scenarios[0] = scenario;
    members = 1;
  }

  void poseJointly(int from, List<Belief> beliefs) {
    this.from = from;
    this.beliefs = beliefs;
    hedge = null;
    members = 0;
    for (int i = 0; i < scenarios.length; i++) {
      for (int t = from; t < problem.horizon(); t++) {
        if (beliefs.get(t).probability(i) > 0) {
          scenarios[members++] = i;
          break;
        }
      }
    }
  }

  int from() {
    return from;
  }

  int members() {
    return members;
  }

  int scenario(int member) {
    return scenarios[member];
  }

  boolean isHedged() {
    return hedge != null;
  }

  /** The member's weight at time t. The final state keeps the last decision's weights. */
  double weight(int t, int member) {
    return members == 1
        ? 1
        : beliefs.get(Math.min(t, problem.horizon() - 1)).probability(scenarios[member]);
  }

  /** Writes the weighted mean of the members' noiseless steps. */
  void step(int t, double[] x, double[] u, double[] next) {
    if (members == 1) {
      problem.dynamics(scenarios[0]).step(t, x, u, next);
    } else {
      problem.meanStep(t, beliefs.get(t), x, u, scratch, next);
    }
  }

  /** The stage cost, with the hedge's w′u + ½ r |u − û|². */
  double stageCost(int t, double[] x, double[] u) {
    double cost = problem.stageCost().at(t, x, u);
    if (hedge != null) {
      for (int row = 0; row < u.length; row++) {
        double gap = u[row] + product(hedge.implementable(), t, row, x);
        cost += product(hedge.multiplier(), t, row, x) * u[row] + 0.5 * hedge.penalty() * gap * gap;
      }
    }
    return cost;
  }

  /** Adds the hedge's terms, if any, to an expansion in [x; u]. They are exactly quadratic. */
  void addHedge(int t, double[] x, double[] u, Quadratic expansion) {
    if (hedge == null) {
      return;
    }
    int n = x.length;
    int size = expansion.size;
    double r = hedge.penalty();
    double[] gain = hedge.implementable().buffer();
    double[] multiplier = hedge.multiplier().buffer();
    double[] hessian = expansion.hessian.data;
    for (int row = 0; row < u.length; row++) {
      int start = (t * u.length + row) * (n + 1);
      int own = n + row;
      double pull = r * (u[row] + product(hedge.implementable(), t, row, x));
      expansion.gradient[own] += product(hedge.multiplier(), t, row, x) + pull;
      hessian[own * size + own] += r;
      for (int i = 0; i < n; i++) {
        expansion.gradient[i] += multiplier[start + i] * u[row] + gain[start + i] * pull;
        double mixed = multiplier[start + i] + r * gain[start + i];
        hessian[own * size + i] += mixed;
        hessian[i * size + own] += mixed;
        for (int j = 0; j < n; j++) {
          hessian[i * size + j] += r * gain[start + i] * gain[start + j];
        }
      }
    }
  }

  /** One row of the schedule's stage times [x; 1]. */
  private static double product(GainSchedule schedule, int t, int row, double[] x) {
    double[] entries = schedule.buffer();
    int start = t * schedule.stageSize() + row * (x.length + 1);
    double sum = entries[start + x.length];
    for (int i = 0; i < x.length; i++) {
      sum += entries[start + i] * x[i];
    }
    return sum;
  }

  /** The exception for a solve that has no answer to give. */
  NumericalFailureException failure(String cause) {
    String whose =
        members == 1
            ? "scenario '" + problem.scenarios().get(scenarios[0]).name() + "'"
            : "the joint problem";
    return new NumericalFailureException(
        "iterative LQG fails on " + whose + " from t = " + from + ": " + cause);
  }
}
