package org.dualhedge.numerics.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.simple.SimpleMatrix;

/** Matrices for tests. */
final class Samples {
  /** The ways in which people lose digits. */
  enum Rounding {
    SEVEN_DIGITS(x -> new BigDecimal(x).round(new MathContext(7)).doubleValue()),
    EIGHT_DIGITS(x -> new BigDecimal(x).round(new MathContext(8)).doubleValue()),
    TWELVE_DIGITS(x -> new BigDecimal(x).round(new MathContext(12)).doubleValue()),
    EIGHT_PLACES(x -> new BigDecimal(x).setScale(8, RoundingMode.HALF_EVEN).doubleValue()),
    SINGLE(x -> (float) x),
    SINGLE_AS_PRINTED(x -> Double.parseDouble(Float.toString((float) x)));

    private final DoubleUnaryOperator round;

    Rounding(DoubleUnaryOperator round) {
      this.round = round;
    }

    DMatrixRMaj of(SimpleMatrix matrix) {
      return CommonOps_DDRM.apply(matrix.getDDRM(), round::applyAsDouble, null);
    }
  }

  private Samples() {}

  static SimpleMatrix normal(int rows, int columns, Random random) {
    return SimpleMatrix.wrap(RandomMatrices_DDRM.rectangleGaussian(rows, columns, 0, 1, random));
  }

  /** GG′. */
  static SimpleMatrix square(SimpleMatrix root) {
    return root.mult(root.transpose());
  }

  /** Units that differ by up to the given number of decades either way. */
  static SimpleMatrix units(int size, int decades, Random random) {
    return SimpleMatrix.diag(
        random.doubles(size, -decades, decades).map(d -> Math.pow(10, d)).toArray());
  }

  static DMatrixRMaj matrix(double[]... rows) {
    return new DMatrixRMaj(rows);
  }

  static double[] row(double... entries) {
    return entries;
  }
}
