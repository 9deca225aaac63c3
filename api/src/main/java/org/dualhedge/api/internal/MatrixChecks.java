package org.dualhedge.api.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.dualhedge.api.Fields;
import org.dualhedge.api.InvalidInputException;
import org.ejml.data.DMatrixRMaj;

/** Checks matrices that come from users. Entries in messages are counted from one. */
public final class MatrixChecks {
  /** Asymmetry allowed in entry (i, j), as a share of √(MᵢᵢMⱼⱼ); it covers single precision. */
  private static final double ENTRY_ROUND_OFF = 5e-7;

  /** Asymmetry allowed in any entry, as a share of the largest, times the matrix's order. */
  private static final double NORM_ROUND_OFF = 1e-14;

  private MatrixChecks() {}

  /** A copy of a finite vector of the given length. */
  public static double[] vector(String key, double[] values, int length) {
    if (values.length != length) {
      throw new InvalidInputException(
          key, "expected " + length + " numbers, found " + values.length);
    }
    requireFinite(key, values);
    return values.clone();
  }

  /** A finite matrix of the given shape, whose rows or columns may be {@link Fields#ANY}. */
  public static DMatrixRMaj of(String key, double[][] values, int rows, int columns) {
    int found = values.length == 0 ? 0 : values[0].length;
    for (int i = 0; i < values.length; i++) {
      if (values[i].length != found) {
        throw new InvalidInputException(
            key,
            "expected "
                + found
                + " numbers in row "
                + (i + 1)
                + " as in row 1, found "
                + values[i].length);
      }
      requireFinite(key, values[i]);
    }
    int wanted = columns == Fields.ANY ? Math.max(found, 1) : columns;
    int height = rows == Fields.ANY ? Math.max(values.length, 1) : rows;
    if (values.length != height || found != wanted) {
      throw new InvalidInputException(
          key,
          "expected a "
              + height
              + " x "
              + wanted
              + " matrix (rows x columns), found "
              + values.length
              + " x "
              + found);
    }
    return new DMatrixRMaj(values);
  }

  private static void requireFinite(String key, double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        throw new InvalidInputException(key, "expected finite numbers, found " + value);
      }
    }
  }

  /**
   * What a matrix stands for, if it is symmetric and positive semidefinite up to round-off. The
   * caller supplies the linear algebra.
   *
   * @param reading gives nothing for an indefinite matrix
   * @param leastEigenvalue finds the figure for the refusal
   */
  public static <T> T semidefinite(
      String key,
      DMatrixRMaj matrix,
      Function<DMatrixRMaj, Optional<T>> reading,
      ToDoubleFunction<DMatrixRMaj> leastEigenvalue) {
    requireSymmetric(key, matrix);
    return reading
        .apply(matrix)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    key,
                    "expected a positive semidefinite matrix, found the negative eigenvalue "
                        + Numbers.show(leastEigenvalue.applyAsDouble(matrix))));
  }

  private static void requireSymmetric(String key, DMatrixRMaj matrix) {
    double largest = Arrays.stream(matrix.data).map(Math::abs).max().orElse(0);
    double floor = NORM_ROUND_OFF * matrix.numRows * largest + Double.MIN_NORMAL;
    for (int i = 0; i < matrix.numRows; i++) {
      for (int j = 0; j < i; j++) {
        double scale =
            Math.sqrt(Math.abs(matrix.get(i, i))) * Math.sqrt(Math.abs(matrix.get(j, j)));
        if (Math.abs(matrix.get(i, j) - matrix.get(j, i)) > ENTRY_ROUND_OFF * scale + floor) {
          throw new InvalidInputException(
              key,
              "expected a symmetric matrix, but "
                  + entry(matrix, j, i)
                  + " and "
                  + entry(matrix, i, j));
        }
      }
    }
  }

  private static String entry(DMatrixRMaj matrix, int i, int j) {
    return "entry (" + (i + 1) + ", " + (j + 1) + ") is " + Numbers.exact(matrix.get(i, j));
  }
}
