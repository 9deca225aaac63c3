package org.dualhedge.control.internal;

import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Hedge;

/** A hedge's terms w′u + ½ r |u − û|² in a stage's cost. Its schedules are affine. */
final class HedgeTerms {
  private HedgeTerms() {}

  static double cost(Hedge hedge, int t, double[] x, double[] u) {
    double cost = 0;
    for (int a = 0; a < u.length; a++) {
      double gap = u[a] + product(hedge.implementable(), t, a, x);
      cost += product(hedge.multiplier(), t, a, x) * u[a] + hedge.penalty() * gap * gap / 2;
    }
    return cost;
  }

  /** Adds their derivatives to an action value about the origin. */
  static void add(Hedge hedge, int t, ActionValue value) {
    int size = value.gradient.length;
    int n = value.next.length;
    double[] multiplier = hedge.multiplier().buffer();
    for (int own = n, at = t * hedge.multiplier().stageSize(); own < size; own++) {
      for (int j = 0; j < n; j++, at++) {
        value.hessian.data[own * size + j] += multiplier[at];
        value.hessian.data[j * size + own] += multiplier[at];
      }
      value.gradient[own] += multiplier[at++];
      addPenalty(hedge.penalty(), hedge.implementable(), t, own - n, value);
    }
  }

  /** The same for one input's ½ r (u − û)². */
  static void addPenalty(
      double r, GainSchedule implementable, int t, int input, ActionValue value) {
    int size = value.gradient.length;
    int n = value.next.length;
    int own = n + input;
    int start = t * implementable.stageSize() + input * (n + 1);
    double[] gain = implementable.buffer();
    double[] hessian = value.hessian.data;
    hessian[own * size + own] += r;
    value.gradient[own] += r * gain[start + n];
    for (int i = 0; i < n; i++) {
      double weighted = r * gain[start + i];
      value.gradient[i] += weighted * gain[start + n];
      hessian[own * size + i] += weighted;
      hessian[i * size + own] += weighted;
      for (int j = 0; j < n; j++) {
        hessian[i * size + j] += weighted * gain[start + j];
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
}
