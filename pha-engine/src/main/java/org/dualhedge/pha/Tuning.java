package org.dualhedge.pha;

import java.util.OptionalDouble;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Residual;
import org.dualhedge.api.internal.Numbers;

/** The numerical choices of {@link ProgressiveHedging}. Immutable. */
public final class Tuning {
  /** The paper's choices: hedging with a penalty of 1, to a tolerance of 1e-5. */
  public static final Tuning DEFAULT =
      new Tuning(Method.HEDGING, OptionalDouble.of(1), 1e-5, 5000, true);

  /** How the scenarios are brought to one feedback. */
  public enum Method {
    /** The paper's iteration, with the direct method as its safeguard. */
    HEDGING,
    /** Nominal forward passes, alternating with backward passes over all scenarios jointly. */
    DIRECT
  }

  final Method method;
  final OptionalDouble penalty;
  final double tolerance;
  final int maxIterations;
  final boolean extrapolates;

  private Tuning(
      Method method,
      OptionalDouble penalty,
      double tolerance,
      int maxIterations,
      boolean extrapolates) {
    this.extrapolates = extrapolates;
    this.method = method;
    this.penalty = penalty;
    this.tolerance = tolerance;
    this.maxIterations = maxIterations;
  }

  /** These choices with another method. */
  public Tuning withMethod(Method method) {
    return new Tuning(method, penalty, tolerance, maxIterations, extrapolates);
  }

  /** These choices with another penalty r, above zero. */
  public Tuning withPenalty(double penalty) {
    requirePositive("penalty", penalty);
    return new Tuning(method, OptionalDouble.of(penalty), tolerance, maxIterations, extrapolates);
  }

  /** These choices with a penalty that is scaled to the problem's costs. */
  public Tuning withAutomaticPenalty() {
    return new Tuning(method, OptionalDouble.empty(), tolerance, maxIterations, extrapolates);
  }

  /** These choices with another bound, above zero, on the {@linkplain Residual#error error}. */
  public Tuning withTolerance(double tolerance) {
    requirePositive("tolerance", tolerance);
    return new Tuning(method, penalty, tolerance, maxIterations, extrapolates);
  }

  /** These choices with another number of iterations after which the safeguard takes over. */
  public Tuning withMaxIterations(int maxIterations) {
    requirePositive("max-iterations", maxIterations);
    return new Tuning(method, penalty, tolerance, maxIterations, extrapolates);
  }

  /**
   * These choices with or without extrapolation, which is on by default. It ends hedging in one
   * pass as soon as its limit can be told to within the tolerance. Without it, every iteration of
   * the paper's algorithm is run.
   */
  public Tuning withExtrapolation(boolean extrapolates) {
    return new Tuning(method, penalty, tolerance, maxIterations, extrapolates);
  }

  private static void requirePositive(String key, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new InvalidInputException(
          key, "expected a number above 0, found " + Numbers.show(value));
    }
  }
}
