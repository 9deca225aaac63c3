package org.dualhedge.control.internal;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.dualhedge.numerics.internal.kernel.Formula;
import org.dualhedge.numerics.internal.kernel.Kernel;
import org.dualhedge.numerics.internal.kernel.Program;
import org.dualhedge.numerics.internal.kernel.Slot;
import org.ejml.data.DMatrixRMaj;

/**
 * An {@link ActionValue}'s two products in straight-line code, for stages so small that loops cost
 * more than their arithmetic. Both work on an array that starts with Q_v and one number.
 *
 * @param compose takes P, J and Q_vv, with β as the number and then a column c; adds βJ′c and βJ′PJ
 * @param follow takes Q_vv, K and P, with Q as the number; writes P, and V and its gradient there
 */
record StageKernels(Kernel compose, Kernel follow, int workspace) {
  /** The most states and inputs, together. Above it a Panel is as quick, and compiles nothing. */
  static final int LARGEST = 8;

  private static final Map<List<Integer>, StageKernels> COMPILED = new ConcurrentHashMap<>();

  static StageKernels of(int n, int m) {
    return COMPILED.computeIfAbsent(List.of(n, m), shape -> compile(n, m));
  }

  private static StageKernels compile(int n, int m) {
    int size = n + m;
    Program program = new Program();
    Formula gradient = program.read(Slot.OWN, program.reserve(size), size, 1);
    Formula number = program.read(Slot.OWN, program.reserve(1), 1, 1);
    Formula column = program.read(Slot.OWN, program.reserve(n), n, 1);

    Formula jacobian = program.read(Slot.SECOND, 0, n, size);
    Formula weighted = jacobian.transpose().scale(number);
    Formula product = program.read(Slot.FIRST, 0, n, n).symmetric().times(jacobian);
    Formula sum = program.read(Slot.THIRD, 0, size, size).plusProduct(weighted, product);
    Kernel compose =
        program
            .kernel()
            .write(Slot.OWN, 0, gradient.plusProduct(weighted, column))
            .write(Slot.THIRD, 0, sum.symmetric())
            .compile();

    // δv = map·δx − reversed.
    Formula feedback = ones(program, size, m, n).times(program.read(Slot.SECOND, 0, m, n + 1));
    Formula map = ones(program, size, n, 0).minus(feedback.times(ones(program, n + 1, n, 0)));
    Formula reversed = feedback.times(ones(program, n + 1, 1, n));
    Formula hessian = program.read(Slot.FIRST, 0, size, size).symmetric();
    Formula shifted = gradient.minus(hessian.times(reversed));
    Formula half = program.constant(new DMatrixRMaj(new double[] {0.5}));
    Formula saving = reversed.transpose().times(gradient.plus(shifted)).scale(half);
    Kernel follow =
        program
            .kernel()
            .write(Slot.THIRD, 0, map.transpose().times(hessian.times(map)).symmetric())
            .write(Slot.OWN, size, number.minus(saving))
            .write(Slot.OWN, size + 1, map.transpose().times(shifted))
            .compile();
    return new StageKernels(compose, follow, program.newWorkspace().length);
  }

  /** The columns of the identity from the given one on. */
  private static Formula ones(Program program, int rows, int columns, int first) {
    DMatrixRMaj matrix = new DMatrixRMaj(rows, columns);
    for (int j = 0; j < columns; j++) {
      matrix.set(first + j, j, 1);
    }
    return program.constant(matrix);
  }
}
