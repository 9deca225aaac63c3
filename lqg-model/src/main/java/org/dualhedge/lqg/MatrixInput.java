package org.dualhedge.lqg;

import java.util.Arrays;
import java.util.function.Function;
import org.dualhedge.api.Fields;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.internal.MatrixChecks;
import org.ejml.data.DMatrixRMaj;

/** A matrix as the user gave it, kept until the problem's sizes are known. */
@FunctionalInterface
interface MatrixInput {
  MatrixInput ZERO = (key, rows, columns) -> new DMatrixRMaj(rows, columns);

  MatrixInput MISSING =
      (key, rows, columns) -> {
        throw new InvalidInputException(
            key, "missing; expected a " + rows + " x " + columns + " matrix");
      };

  /**
   * The matrix, or a refusal if it has another shape or, unless it holds bounds, is not finite.
   * Rows or columns may be any.
   */
  DMatrixRMaj resolve(String key, int rows, int columns);

  static MatrixInput rows(double[][] given) {
    double[][] copy = Arrays.stream(given).map(double[]::clone).toArray(double[][]::new);
    return (key, rows, columns) -> MatrixChecks.of(key, copy, rows, columns);
  }

  static MatrixInput of(DMatrixRMaj given) {
    return rows(given.get2DData());
  }

  static MatrixInput column(double[] given) {
    double[] copy = given.clone();
    return (key, rows, columns) -> new DMatrixRMaj(MatrixChecks.vector(key, copy, rows));
  }

  /** A column of bounds, which may be infinite. */
  static MatrixInput bounds(double[] given) {
    double[] copy = given.clone();
    return (key, rows, columns) -> {
      if (copy.length != rows) {
        throw new InvalidInputException(key, "expected " + rows + " numbers, found " + copy.length);
      }
      return new DMatrixRMaj(copy);
    };
  }

  /** A column that repeats one bound. */
  static MatrixInput filled(double bound) {
    return (key, rows, columns) -> {
      DMatrixRMaj column = new DMatrixRMaj(rows, 1);
      column.fill(bound);
      return column;
    };
  }

  /** A column with one number for all its entries, or a number for each. */
  static MatrixInput oneOrEach(double[] given, Function<double[], MatrixInput> each) {
    return given.length == 1 ? filled(given[0]) : each.apply(given);
  }

  static MatrixInput identity(double multiple) {
    return (key, rows, columns) -> {
      int size = rows == Fields.ANY ? columns : rows;
      double[][] diagonal = new double[size][size];
      for (int i = 0; i < size; i++) {
        diagonal[i][i] = multiple;
      }
      return MatrixChecks.of(key, diagonal, rows, columns);
    };
  }
}
