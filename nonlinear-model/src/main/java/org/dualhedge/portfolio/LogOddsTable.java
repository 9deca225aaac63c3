package org.dualhedge.portfolio;

import java.util.Arrays;
import org.dualhedge.numerics.internal.SemidefiniteSolver;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The Bayes-optimal investment for two regimes, tabulated over their log-odds ℓ.
 *
 * <p>With y the wealth's excess over the discounted target, the value is ½ a(ℓ) (sᵏy)² with k
 * periods left, and the investment is −s·D⁻¹d·y, where
 *
 * <pre>
 * [c d′; d D] = E a(ℓ + L(r)) [1; r][1; r]′        a ← c − d′D⁻¹d
 * </pre>
 *
 * <p>Write 2 cosh(ℓ/2) a(ℓ) = a₁ exp(ℓ/2) + a₂ exp(−ℓ/2) + ρ(ℓ), where aᵢ belongs to regime i taken
 * as known. The first two terms have exact expectations. The regret ρ is smooth and vanishes at
 * both ends, and an {@link OverlapKernel} integrates it.
 */
final class LogOddsTable {
  private final Regime first;
  private final Regime second;
  private final OverlapKernel kernel;
  private final double spacing;
  private final double lowest;
  private final int assets;

  /** D⁻¹d by time, node and asset. */
  private final double[][][] holdings;

  private final double factor;

  /**
   * Solves the problem on a lattice through the prior's log-odds.
   *
   * @param margin how far the lattice extends beyond both the prior and even odds
   */
  LogOddsTable(
      Regime first,
      Regime second,
      int horizon,
      double priorLogOdds,
      double spacing,
      double margin) {
    this.first = first;
    this.second = second;
    this.spacing = spacing;
    assets = first.assets();
    int below = (int) ((Math.max(priorLogOdds, 0) + margin) / spacing);
    int nodes = below + 1 + (int) ((Math.max(-priorLogOdds, 0) + margin) / spacing);
    lowest = priorLogOdds - below * spacing;
    kernel = OverlapKernel.of(first, second, spacing);
    holdings = new double[horizon][nodes][assets];

    Value value = new Value(1, 1, new double[nodes], 0);
    for (int t = horizon - 1; t >= 0; t--) {
      value = stepBack(value, holdings[t]);
    }
    double odds = Math.exp(priorLogOdds / 2);
    factor =
        (value.first * odds + value.second / odds + value.regret[below])
            / (odds + 1 / odds)
            * Math.exp(value.logScale);
  }

  /** a₁, a₂ and ρ, divided by exp(logScale) so that long horizons do not underflow. */
  private static final class Value {
    final double first;
    final double second;
    final double[] regret;
    final double logScale;

    Value(double first, double second, double[] regret, double logScale) {
      this.first = first;
      this.second = second;
      this.regret = regret;
      this.logScale = logScale;
    }

    Value normalised() {
      double scale = Math.max(Math.max(first, second), Arrays.stream(regret).max().orElse(0));
      return scale == 0
          ? this
          : new Value(
              first / scale,
              second / scale,
              Arrays.stream(regret).map(entry -> entry / scale).toArray(),
              logScale + Math.log(scale));
    }
  }

  private Value stepBack(Value next, double[][] best) {
    double[] regret = new double[best.length];
    double[] moments = new double[OverlapKernel.index(assets + 1, 0)];
    DMatrixRMaj curvature = new DMatrixRMaj(assets, assets);
    double[] slope = new double[assets];
    SemidefiniteSolver solver = new SemidefiniteSolver(assets);
    for (int node = 0; node < best.length; node++) {
      double odds = Math.exp((lowest + node * spacing) / 2);
      double firstWeight = next.first * odds;
      double secondWeight = next.second / odds;
      kernel.integrate(next.regret, node, moments);
      CommonOps_DDRM.add(
          firstWeight, first.secondMoment(), secondWeight, second.secondMoment(), curvature);
      for (int i = 0; i < assets; i++) {
        slope[i] =
            moments[OverlapKernel.index(i + 1, 0)]
                + firstWeight * first.mean()[i]
                + secondWeight * second.mean()[i];
        for (int j = 0; j < assets; j++) {
          curvature.add(i, j, moments[OverlapKernel.index(i + 1, j + 1)]);
        }
      }
      double[] holding = best[node];
      solver.solve(
          curvature, DMatrixRMaj.wrap(assets, 1, slope), DMatrixRMaj.wrap(assets, 1, holding));
      // Summed from its parts, the regret keeps its digits where one regime outweighs the other.
      regret[node] =
          Math.max(0, meanSquaredMiss(moments, holding))
              + firstWeight * first.excessOverBest(1, holding)
              + secondWeight * second.excessOverBest(1, holding);
    }
    return new Value(
            next.first * first.decay(), next.second * second.decay(), regret, next.logScale)
        .normalised();
  }

  /** The integral of (1 − r′h)², given the packed moments of [1; r]. */
  private static double meanSquaredMiss(double[] moments, double[] holding) {
    double sum = moments[0];
    for (int i = 0; i < holding.length; i++) {
      sum -= 2 * holding[i] * moments[OverlapKernel.index(i + 1, 0)];
      for (int j = 0; j < holding.length; j++) {
        sum += holding[i] * holding[j] * moments[OverlapKernel.index(i + 1, j + 1)];
      }
    }
    return sum;
  }

  /** a(ℓ) at the start, for the prior. */
  double factor() {
    return factor;
  }

  /**
   * Writes D⁻¹d. Beyond the lattice, the likelier regime is taken as known.
   *
   * @param weights workspace of length {@link Lattice#STENCIL}
   */
  void holding(int t, double logOdds, double[] weights, double[] holding) {
    double position = (logOdds - lowest) / spacing;
    if (position < Lattice.STENCIL || position > holdings[t].length - Lattice.STENCIL) {
      System.arraycopy((logOdds > 0 ? first : second).bestHolding(), 0, holding, 0, assets);
      return;
    }
    int start = Lattice.weights(position, weights);
    Arrays.fill(holding, 0);
    for (int n = 0; n < weights.length; n++) {
      for (int i = 0; i < assets; i++) {
        holding[i] += weights[n] * holdings[t][start + n][i];
      }
    }
  }
}
