package org.dualhedge.numerics.internal.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.dualhedge.numerics.internal.kernel.Value.Constant;
import org.dualhedge.numerics.internal.kernel.Value.Entry;
import org.dualhedge.numerics.internal.kernel.Value.Result;
import org.ejml.data.DMatrixRMaj;
import org.objectweb.asm.Opcodes;

/** Arithmetic without loops or branches, recorded so that it can be compiled. */
public final class Program {
  static final Value ZERO = new Constant(0);
  static final Value ONE = new Constant(1);
  static final Value MINUS_ONE = new Constant(-1);

  /** One instruction on two values. */
  record Operation(int opcode, Value left, Value right) {}

  /** A value and where it goes. */
  record Output(Entry destination, Value value) {}

  private final List<Operation> operations = new ArrayList<>();
  private final Map<Operation, Result> known = new HashMap<>();
  private final Set<Value> staged = new HashSet<>();
  private int ownSize;

  /** Reserves entries of the workspace, and returns the index of the first. */
  public int reserve(int entries) {
    ownSize += entries;
    return ownSize - entries;
  }

  /** A workspace for all kernels compiled so far. */
  public double[] newWorkspace() {
    return new double[ownSize];
  }

  /** A matrix that is read, row after row, from an array. */
  public Formula read(Slot slot, int start, int rows, int columns) {
    return new Formula(this, rows, columns, (i, j) -> new Entry(slot, start + i * columns + j));
  }

  /** A matrix that is built into the code. */
  public Formula constant(DMatrixRMaj matrix) {
    return new Formula(this, matrix.numRows, matrix.numCols, (i, j) -> number(matrix.get(i, j)));
  }

  /**
   * A matrix that is any one of the given ones. The entries on which they all agree are built into
   * the code; the others, and any that are NaN, are read from the workspace.
   */
  public Formula oneOf(List<DMatrixRMaj> matrices, int start) {
    DMatrixRMaj first = matrices.get(0);
    return new Formula(
        this,
        first.numRows,
        first.numCols,
        (i, j) ->
            matrices.stream().allMatch(matrix -> matrix.get(i, j) == first.get(i, j))
                ? number(first.get(i, j))
                : new Entry(Slot.OWN, start + first.getIndex(i, j)));
  }

  /** Starts a kernel that takes its arrays from index zero. */
  public KernelBuilder kernel() {
    return new KernelBuilder(this, false);
  }

  /** Starts a kernel that takes its arrays from the index that it is given. */
  public KernelBuilder windowedKernel() {
    return new KernelBuilder(this, true);
  }

  int size() {
    return operations.size();
  }

  Operation operation(Result result) {
    return operations.get(result.index());
  }

  void stage(Value value) {
    staged.add(value);
  }

  boolean isStaged(Value value) {
    return staged.contains(value);
  }

  static Value number(double number) {
    return number == 0 ? ZERO : new Constant(number);
  }

  Value add(Value left, Value right) {
    if (left.equals(ZERO) || right.equals(ZERO)) {
      return left.equals(ZERO) ? right : left;
    }
    return operate(Opcodes.DADD, left, right);
  }

  Value subtract(Value left, Value right) {
    if (left.equals(right)) {
      return ZERO;
    }
    return right.equals(ZERO) ? left : operate(Opcodes.DSUB, left, right);
  }

  Value multiply(Value left, Value right) {
    if (left.equals(ZERO) || right.equals(ZERO)) {
      return ZERO;
    }
    if (left.equals(ONE) || right.equals(ONE)) {
      return left.equals(ONE) ? right : left;
    }
    return operate(Opcodes.DMUL, left, right);
  }

  Value divide(Value left, Value right) {
    return operate(Opcodes.DDIV, left, right);
  }

  private Value operate(int opcode, Value left, Value right) {
    return known.computeIfAbsent(
        new Operation(opcode, left, right),
        operation -> {
          operations.add(operation);
          return new Result(operations.size() - 1);
        });
  }
}
