package org.dualhedge.api;

/**
 * How well each scenario explains one observation. A {@link Plant} fills it and a {@link
 * BeliefModel} reads it.
 *
 * <p>Scenario i explains an observation y by the standardised noise ξ = ξᵢ(y) that would have
 * produced it. The density of y is then that of ξ times the Jacobian |det ∂ξ/∂y|.
 */
public final class Evidence {
  private static final double HALF_LOG_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  private static final int LOG_LIKELIHOOD = 0;
  private static final int SQUARED_DISTANCE = 1;
  private static final int LOG_JACOBIAN = 2;
  private static final int DIMENSION = 3;
  private static final int WIDTH = 4;

  /** A row for each scenario. One array is quicker to fill than four. */
  private final double[] table;

  /** Evidence that favours none of the given number of scenarios. */
  public Evidence(int scenarios) {
    table = new double[WIDTH * scenarios];
  }

  /** Records one scenario's explanation: the length of ξ, |ξ|² and log |det ∂ξ/∂y|. */
  public void set(int scenario, int dimension, double squaredDistance, double logJacobian) {
    int row = WIDTH * scenario;
    table[row + LOG_LIKELIHOOD] = logJacobian - dimension * HALF_LOG_TWO_PI - 0.5 * squaredDistance;
    table[row + SQUARED_DISTANCE] = squaredDistance;
    table[row + LOG_JACOBIAN] = logJacobian;
    table[row + DIMENSION] = dimension;
  }

  /** The number of scenarios. */
  public int size() {
    return table.length / WIDTH;
  }

  /** The length of ξ. */
  public int dimension(int scenario) {
    return (int) table[WIDTH * scenario + DIMENSION];
  }

  /** |ξ|², the squared Mahalanobis distance of the observation from the scenario's prediction. */
  public double squaredDistance(int scenario) {
    return table[WIDTH * scenario + SQUARED_DISTANCE];
  }

  /** log |det ∂ξ/∂y|. */
  public double logJacobian(int scenario) {
    return table[WIDTH * scenario + LOG_JACOBIAN];
  }

  /** The log density of the observation when ξ is standard normal. */
  public double logLikelihood(int scenario) {
    return table[WIDTH * scenario + LOG_LIKELIHOOD];
  }
}
