package org.dualhedge.control.internal;

import java.util.List;

/**
 * Solves a {@link BoundedProgram} from any plan, by Mehrotra's (1992) predictor and corrector. It
 * takes about ten Riccati passes, however long the horizon is and however many rows bind.
 */
final class InteriorPointMethod {
  /** About three times what a hard solve takes. */
  private static final int MOST_ITERATIONS = 60;

  // The least and the most share of the way to a variable's zero that a step leaves.
  private static final double MARGIN = 0.005;
  private static final double WIDE_MARGIN = 0.2;

  /** The first slacks, as a share of how far their quantities move. */
  private static final double FIRST_SLACK = 0.1;

  /** The duality gap that the last solve left. */
  double gap;

  private final BoundedProgram program;
  private final List<Inequality> rows;

  InteriorPointMethod(BoundedProgram program) {
    this.program = program;
    rows = program.inequalities.rows;
  }

  /** Runs the method from the plan, with the bounds on the state either priced or hard. */
  Status solve(boolean priced) {
    double mu = FIRST_SLACK * program.unitCost;
    int pairs = 0;
    // Once a hard row is met, a bound that the plan keeps may be broken by its whole length.
    boolean infeasible =
        rows.stream().anyMatch(row -> row.value > 0 && row.family >= program.inequalities.bounds);
    for (Inequality row : rows) {
      if (priced && row.family < program.inequalities.bounds) {
        row.price = program.price(row.family);
        mu =
            Math.max(
                mu,
                FIRST_SLACK * row.price * (infeasible ? program.lengths[row.family] : row.value));
      }
      pairs += row.isHard() ? 1 : 2;
    }
    for (Inequality row : rows) {
      row.start(mu, FIRST_SLACK * program.lengths[row.family]);
    }
    double residual = 1;
    for (int iteration = 0; ; iteration++) {
      gap = gap(0);
      double error = Math.max(residual, gap / pairs / scale()) / program.accuracy.tolerance();
      if (error <= 1) {
        return Status.CONVERGED;
      } else if (iteration == MOST_ITERATIONS || Double.isNaN(error) || (!priced && isStrained())) {
        return error <= BoundedProgram.ACCEPTABLE
            ? Status.CONVERGED
            : Double.isNaN(error) ? Status.NOT_FINITE : Status.LOST_PRECISION;
      }
      rows.forEach(Inequality::stiffen);
      Status status = program.factor();
      if (status != Status.CONVERGED) {
        return error <= BoundedProgram.ACCEPTABLE ? Status.CONVERGED : status;
      }
      program.findSlopes();
      double reached = 1 / Math.max(1, findSteps(0, 0));
      double predicted = gap(reached) / gap;
      // The whole second-order term of a step that is blocked early can make the method cycle.
      double shrinkage = findSteps(Math.pow(predicted, 3) * gap / pairs, reached);
      // A step after such a prediction keeps well off the boundary, so that the next one is free.
      double length = 1 / Math.max(1, shrinkage / (1 - Math.max(MARGIN, WIDE_MARGIN * predicted)));
      rows.forEach(row -> row.move(length));
      program.move(length);
      residual *= 1 - length;
    }
  }

  /** The cost against which a row's share of the gap is judged. */
  private double scale() {
    double paid = 0;
    for (Inequality row : rows) {
      paid += row.isHard() ? 0 : row.price * row.excess;
    }
    return program.unitCost + paid / program.accuracy.hardness();
  }

  /** Whether a hard bound needs more than the price that stands for it. */
  private boolean isStrained() {
    for (Inequality row : rows) {
      if (row.family < program.inequalities.bounds && row.multiplier > program.price(row.family)) {
        return true;
      }
    }
    return false;
  }

  private double gap(double length) {
    double sum = 0;
    for (Inequality row : rows) {
      sum += row.gap(length);
    }
    return sum;
  }

  /** Finds Newton's step towards a μ, and gives the most by which it shrinks a row's variable. */
  private double findSteps(double mu, double correction) {
    for (Inequality row : rows) {
      row.aim(mu, correction);
    }
    double[][] steps = program.findSteps();
    double shrinkage = 0;
    for (Inequality row : rows) {
      shrinkage = Math.max(shrinkage, row.follow(steps[row.time]));
    }
    return shrinkage;
  }
}
