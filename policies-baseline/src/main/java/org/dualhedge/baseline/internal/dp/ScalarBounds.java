package org.dualhedge.baseline.internal.dp;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dualhedge.api.StateBounds;
import org.dualhedge.lqg.LqgProblem;
import org.dualhedge.numerics.internal.StandardNormal;
import org.ejml.data.DMatrixRMaj;

/** The bounds gₖx′ ≤ hₖ on the state that follows one stage of a scalar problem. Immutable. */
final class ScalarBounds {
  private static final ScalarBounds NONE = new ScalarBounds(new double[0], new double[0], 1, 0);

  /** The range that keeps them all; an end may be infinite. */
  final double lower;

  final double upper;

  /** The risk; one where it does not restrict the control. */
  final double risk;

  /** How many deviations keep a known scenario within the risk. */
  final double deviations;

  private final double[] slopes;
  private final double[] limits;

  /** Of each unit of excess, without the stage's own discount; zero under a risk. */
  private final double price;

  private ScalarBounds(double[] slopes, double[] limits, double risk, double price) {
    this.slopes = slopes;
    this.limits = limits;
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    for (int k = 0; k < slopes.length; k++) {
      low = slopes[k] < 0 ? Math.max(low, limits[k] / slopes[k]) : low;
      high = slopes[k] > 0 ? Math.min(high, limits[k] / slopes[k]) : high;
    }
    lower = low;
    upper = high;
    boolean present = Double.isFinite(low) || Double.isFinite(high);
    this.risk = present ? risk : 1;
    this.price = present ? price : 0;
    deviations = -StandardNormal.quantile(risk);
  }

  /** Those that the control at time t decides. */
  static ScalarBounds after(LqgProblem problem, int t) {
    if (problem.stateBounds().isEmpty()) {
      return NONE;
    }
    StateBounds bounds = problem.stateBounds().get();
    DMatrixRMaj slopes = new DMatrixRMaj(bounds.names().size(), 1);
    double[] limits = new double[slopes.numRows];
    bounds.jacobian(t + 1, new double[1], slopes);
    bounds.excess(t + 1, new double[1], limits);
    Arrays.setAll(limits, k -> -limits[k]);
    double price = problem.discount() * bounds.price(0).orElse(0);
    return new ScalarBounds(
        slopes.data, limits, bounds.price(0).isPresent() ? 1 : bounds.risk(), price);
  }

  /** The index of a bound that gives the upper end of the range (1) or the lower one (−1). */
  int tightest(int sign) {
    return IntStream.range(0, slopes.length)
        .filter(k -> sign * slopes[k] > 0 && limits[k] / slopes[k] == (sign > 0 ? upper : lower))
        .findFirst()
        .orElseThrow();
  }

  boolean hasRisk() {
    return risk < 1;
  }

  boolean isEmpty() {
    return !hasRisk() && price == 0;
  }

  /** Adds the expected price of a normal state, with its derivatives in the mean. It is convex. */
  void addPrice(double mean, double sigma, Curve.Point point) {
    for (int k = 0; k < slopes.length && price > 0; k++) {
      double excess = slopes[k] * mean - limits[k];
      double spread = Math.abs(slopes[k]) * sigma;
      double z = excess / spread;
      if (z > Double.NEGATIVE_INFINITY) {
        double broken = StandardNormal.above(-z);
        double density = StandardNormal.density(z);
        point.value += price * (excess * broken + spread * density);
        point.slope += price * slopes[k] * broken;
        point.bend += spread > 0 ? price * slopes[k] * slopes[k] * density / spread : 0;
      }
    }
  }
}
