package org.dualhedge.numerics.internal;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.ejml.data.DMatrixRMaj;

/**
 * How far the entries of a semidefinite matrix may be from those that it stands for. Entry (i, j)
 * is off by at most relative · √(sizeᵢ sizeⱼ), where a coordinate's size is its diagonal entry, or
 * more if the absolute error calls for it.
 *
 * @param relative the error as a share of the size
 * @param absolute the error of a fixed number of decimal places, or zero
 */
record Precision(double relative, double absolute) {
  /** That of a short computation in double precision. */
  static final Precision DOUBLE = new Precision(1e-14, 0);

  /** That of a short computation in single precision; it covers eight digits too. */
  static final Precision SINGLE = new Precision(2 * Math.ulp(1f), 0);

  /** A number in single precision prints with at most this many digits. */
  private static final int SINGLE_DIGITS = 9;

  private static final int DOUBLE_DIGITS = 15;

  /** A number with fewer digits is exact. One fewer will do if it fills eight decimal places. */
  private static final int FEWEST_DIGITS = 7;

  private static final int DECIMAL_PLACES = 8;

  /** A number such as 0.99999999 or 1.00000001 was chosen to be near a round one. */
  private static final Pattern NEARLY_ROUND = Pattern.compile("0000|9999");

  /** No diagonal entry is off by more than this share, so a small one never passes for zero. */
  private static final double COARSEST = 1e-2;

  /** The precision that the digits of the entries show; double unless they were clearly rounded. */
  static Precision shownBy(DMatrixRMaj matrix) {
    double[] entries = Arrays.copyOf(matrix.data, matrix.getNumElements());
    boolean single = Arrays.stream(entries).allMatch(entry -> entry == (float) entry);
    int digits = 0;
    int places = Integer.MIN_VALUE;
    int roundedPlaces = Integer.MIN_VALUE;
    for (double entry : entries) {
      if (entry != 0) {
        BigDecimal written = BigDecimal.valueOf(entry).stripTrailingZeros();
        digits = Math.max(digits, written.precision());
        if (single && digits > SINGLE_DIGITS) {
          return SINGLE;
        }
        if (digits > DOUBLE_DIGITS) {
          return DOUBLE;
        }
        places = Math.max(places, written.scale());
        if (looksRounded(written)) {
          roundedPlaces = Math.max(roundedPlaces, written.scale());
        }
      }
    }
    if (roundedPlaces == Integer.MIN_VALUE) {
      return DOUBLE;
    }
    Precision finest = digits <= SINGLE_DIGITS ? SINGLE : DOUBLE;
    return new Precision(
        Math.max(finest.relative, 5 * Math.pow(10, -digits)),
        roundedPlaces == places ? 0.5 * Math.pow(10, -places) : 0);
  }

  private static boolean looksRounded(BigDecimal written) {
    return written.precision() >= FEWEST_DIGITS - (written.scale() == DECIMAL_PLACES ? 1 : 0)
        && !NEARLY_ROUND.matcher(written.unscaledValue().toString()).find();
  }

  /** This precision, or the given relative one if that is coarser. */
  Precision atLeast(double error) {
    return new Precision(Math.max(relative, error), absolute);
  }

  /** The size of a coordinate with the given positive diagonal entry. */
  double size(double diagonal) {
    return Math.max(diagonal, Math.min(absolute, COARSEST * diagonal) / relative);
  }

  /** The furthest that such errors can move an eigenvalue of the scaled matrix. */
  double worstShift(int order) {
    return relative * order;
  }

  /** How far they move one if they are independent, as those of rounding are. */
  double likelyShift(int order) {
    return Math.max(DOUBLE.worstShift(order), relative * Math.min(order, 2 * Math.sqrt(order)));
  }
}
