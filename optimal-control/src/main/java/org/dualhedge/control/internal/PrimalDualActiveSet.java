package org.dualhedge.control.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Solves a {@link BoundedProgram} from the rows that bound in the plan before it (Hintermüller, Ito
 * and Kunisch 2002). A stiff augmented Lagrangian holds those rows. Then each row that pulls the
 * wrong way is let go, and each that is broken is held. From a good guess that ends in a pass or
 * two, of which only the stages before the last change are factored again. It need not end at all,
 * so it may give up.
 */
final class PrimalDualActiveSet {
  /** About the time that the {@link InteriorPointMethod} would take. */
  private static final int MOST_ITERATIONS = 20;

  /** A held row's stiffness, beside its quantity's own. A pass gains this factor in accuracy. */
  private static final double STIFFNESS = 1e7;

  private final BoundedProgram program;
  private final List<Inequality> rows;
  private final int families;

  PrimalDualActiveSet(BoundedProgram program) {
    this.program = program;
    rows = program.inequalities.rows;
    families = program.lengths.length;
  }

  /**
   * The guess that the last plan gives for one from a later time. It holds the scales, and then a
   * code for each row that binds, which is negative if its price is paid.
   */
  double[] guess(int next) {
    DoubleStream.Builder guess = DoubleStream.builder().add(program.unitCost);
    Arrays.stream(program.lengths).forEach(guess);
    for (Inequality row : rows) {
      if (row.time >= next && program.binds(row)) {
        boolean paid = row.value > program.resolution(row) * BoundedProgram.ACCEPTABLE;
        guess.add((paid ? -1 : 1) * code(row, next));
      }
    }
    return guess.build().toArray();
  }

  private double code(Inequality row, int from) {
    return 1 + (row.time - from) * 2.0 * families + 2 * row.family + (row.isUpper() ? 1 : 0);
  }

  /** Whether a guess has any row. */
  boolean isUseful(double[] guess) {
    return guess.length > 1 + families;
  }

  /** Runs the method from a useful guess, and tells whether it has found the minimum. */
  boolean solve(int from, double[] guess) {
    program.unitCost = guess[0];
    System.arraycopy(guess, 1, program.lengths, 0, families);
    double[] codes = Arrays.copyOfRange(guess, 1 + families, guess.length);
    Arrays.sort(codes);
    for (Inequality row : rows) {
      if (!(program.lengths[row.family] > 0)) {
        return false;
      }
      row.price = row.family < program.inequalities.bounds ? program.inequalities.price : row.price;
      row.stiffness = Arrays.binarySearch(codes, code(row, from)) >= 0 ? stiffness(row) : 0;
      row.multiplier =
          codes[0] < 0 && Arrays.binarySearch(codes, -code(row, from)) >= 0 ? row.price : 0;
      if (Double.isInfinite(row.multiplier)) {
        return false;
      }
    }
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      if (program.factor() != Status.CONVERGED) {
        return false;
      }
      program.findSlopes();
      for (Inequality row : rows) {
        row.force = row.multiplier + row.stiffness * row.value;
      }
      program.findSteps();
      program.move(1);
      if (!exchange() && updateMultipliers()) {
        return true;
      }
    }
    return false;
  }

  private double stiffness(Inequality row) {
    return STIFFNESS * program.unitCost / Math.pow(program.lengths[row.family], 2);
  }

  /** Holds and lets go, and tells whether any row has changed. */
  private boolean exchange() {
    boolean changed = false;
    for (Inequality row : rows) {
      double pull = row.multiplier + row.stiffness * row.value;
      double miss = row.multiplier == 0 ? row.value : -row.value;
      if (row.stiffness > 0 ? pull < 0 || pull > row.price : miss > program.resolution(row)) {
        row.multiplier = row.stiffness == 0 ? row.multiplier : pull < 0 ? 0 : row.price;
        row.stiffness = row.stiffness > 0 ? 0 : stiffness(row);
        changed = true;
      }
    }
    return changed;
  }

  /** Tells whether the held rows are met. */
  private boolean updateMultipliers() {
    boolean met = true;
    for (Inequality row : rows) {
      row.multiplier += row.stiffness * row.value;
      row.slack = row.stiffness > 0 ? 0 : -row.value;
      met &=
          row.stiffness == 0
              ? !Double.isNaN(row.value)
              : Math.abs(row.value) <= program.resolution(row);
    }
    return met;
  }
}
