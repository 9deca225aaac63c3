package org.dualhedge.nonlinear;

import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.internal.Limits;
import org.dualhedge.api.internal.MatrixChecks;
import org.dualhedge.numerics.internal.Gaussian;
import org.dualhedge.numerics.internal.SymmetricEigen;
import org.jspecify.annotations.Nullable;

/** How chance enters a step. Immutable. */
public final class Noise {
  /**
   * Turns a noiseless step into a noisy one. Threads share it. It must depend on its arguments
   * alone, change only the next state, and change nothing when the draws are zero.
   */
  @FunctionalInterface
  public interface Disturbance {
    /**
     * Applies the draws, as in {@code next[0] += (0.1 + 0.5 * u[0] * u[0]) * draws[0]}.
     *
     * @param draws independent and standard normal
     * @param next holds the noiseless next state on entry
     */
    void apply(int t, double[] state, double[] control, double[] draws, double[] next);
  }

  private final int draws;
  private final Disturbance disturbance;
  private final @Nullable Gaussian additive;

  private Noise(int draws, Disturbance disturbance, @Nullable Gaussian additive) {
    this.draws = draws;
    this.disturbance = disturbance;
    this.additive = additive;
  }

  /**
   * Normal noise that is added to the next state, whatever the state and the control.
   *
   * @throws InvalidInputException unless the covariance is symmetric and positive semidefinite
   */
  public static Noise additive(double[][] covariance) {
    int size = Limits.require("noise", "rows", covariance.length, Limits.DIMENSION);
    Gaussian law =
        MatrixChecks.semidefinite(
            "noise",
            MatrixChecks.of("noise", covariance, size, size),
            Gaussian::ofRounded,
            SymmetricEigen::least);
    return new Noise(size, (t, state, control, draws, next) -> law.addDraw(draws, next), law);
  }

  /**
   * Noise that may depend on the time, the state and the control. The next state must be affine in
   * the draws, or else a smooth one-to-one function of no more draws than there are states.
   *
   * @param draws how many standard normal draws one step takes
   */
  public static Noise varying(int draws, Disturbance disturbance) {
    return new Noise(Limits.require("noise", "draws", draws, Limits.DIMENSION), disturbance, null);
  }

  int draws() {
    return draws;
  }

  /** The law of the noise if it is additive. */
  @Nullable Gaussian additiveLaw() {
    return additive;
  }

  /** Applies {@link #draws} draws to a noiseless step. */
  void disturb(int t, double[] state, double[] control, double[] normals, double[] next) {
    disturbance.apply(t, state, control, normals, next);
  }
}
