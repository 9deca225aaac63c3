package org.dualhedge.api.internal;

import java.util.stream.IntStream;

/**
 * Turns log-odds into odds. It stands in for {@link Math#exp}, whose call out of compiled code
 * weighs on a small problem's nominal step.
 */
public final class Odds {
  /** Log-odds below this count as odds of zero. */
  private static final double LEAST_LOG = -700;

  private static final int BITS = 6;
  private static final int STEPS = 1 << BITS;
  private static final int MANTISSA_BITS = 52;

  /** ln 2 / STEPS, in two parts; the first is short enough for its multiples to be exact. */
  private static final double STEP_HIGH = 0x1.62e42feep-1 / STEPS;

  private static final double STEP_LOW = 0x1.a39ef35793c76p-33 / STEPS;
  private static final double STEPS_PER_UNIT = STEPS / StrictMath.log(2);
  private static final double[] POWERS_OF_TWO =
      IntStream.range(0, STEPS).mapToDouble(j -> StrictMath.pow(2, (double) j / STEPS)).toArray();

  /** Adding this rounds to a whole number, and leaves it in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  private Odds() {}

  /** eˣ for x ≤ 0, to two units in the last place: 2^(k/STEPS) · eʳ with a small r. */
  public static double of(double x) {
    if (x < LEAST_LOG) {
      return 0;
    }
    double shifted = x * STEPS_PER_UNIT + ROUNDER;
    int k = (int) Double.doubleToRawLongBits(shifted);
    double whole = shifted - ROUNDER;
    double r = (x - whole * STEP_HIGH) - whole * STEP_LOW;
    double square = r * r;
    double expm1 = r + square * ((0.5 + r * (1.0 / 6)) + square * (1.0 / 24 + r * (1.0 / 120)));
    long power = Double.doubleToRawLongBits(POWERS_OF_TWO[k & (STEPS - 1)]);
    double base = Double.longBitsToDouble(power + ((long) (k >> BITS) << MANTISSA_BITS));
    return base + base * expm1;
  }
}
