package org.dualhedge.baseline.internal.dp;

/**
 * One stage of the solution at the nodes of a {@link Grid}. It is filled once, then only read.
 *
 * <p>The regret-to-go is the stage's {@linkplain ScalarStage#nearRegret closed-form regret} plus
 * the {@linkplain ScalarModel#doubt doubt} times the excess. The excess varies slowly in both the
 * state and the log-odds, so it interpolates well.
 */
final class Table {
  final Grid grid;
  final double[] excess;

  /** The best control less the cautious one. */
  final double[] probes;

  /** Whether the best control is the least one (−1), the greatest one (1) or neither (0). */
  final byte[] limits;

  /**
   * The least regret-to-go, which no probe can save. It is zero unless scenarios switch or the
   * bounds have a risk.
   */
  double floor;

  Table(Grid grid) {
    this.grid = grid;
    excess = new double[grid.size()];
    probes = new double[grid.size()];
    limits = new byte[grid.size()];
  }
}
