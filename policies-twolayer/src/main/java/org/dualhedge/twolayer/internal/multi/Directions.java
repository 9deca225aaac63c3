package org.dualhedge.twolayer.internal.multi;

import java.util.ArrayList;
import java.util.List;
import org.dualhedge.lqg.StepRegret;

/** The few directions in which a control is searched. They are orthonormal under H̄. */
final class Directions {
  private static final int MOST = 3;

  /** What is left of a disagreement is ignored below this share of the step's regret. */
  private static final double SPANNED = 1e-6;

  private Directions() {}

  /** Adds the ways from the cautious control to the members' own, the weightiest first. */
  static List<double[]> extend(
      List<double[]> given, RepresentativeScenarios members, StepRegret step) {
    List<double[]> directions = new ArrayList<>(given);
    double[] origin = new double[step.cautious().length];
    while (directions.size() < Math.min(MOST, origin.length)) {
      double[] weightiest = null;
      double greatest = SPANNED * step.least();
      for (int k = 0; k < members.size(); k++) {
        double[] way = along(step.own(members.scenario(k)), step.cautious(), -1);
        for (double[] taken : directions) {
          double[] opposite = along(origin, taken, -1);
          double overlap = (step.distance(way, opposite) - step.distance(way, taken)) / 2;
          way = along(way, taken, -overlap);
        }
        double cost = step.distance(way, origin);
        if (members.belief().probability(k) * cost > greatest) {
          greatest = members.belief().probability(k) * cost;
          weightiest = along(origin, way, 1 / Math.sqrt(2 * cost));
        }
      }
      if (weightiest == null) {
        break;
      }
      directions.add(weightiest);
    }
    return directions;
  }

  /** origin + length·direction. */
  static double[] along(double[] origin, double[] direction, double length) {
    double[] point = new double[origin.length];
    for (int k = 0; k < point.length; k++) {
      point[k] = origin[k] + length * direction[k];
    }
    return point;
  }
}
