package org.dualhedge;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.dualhedge.internal.study.result.BoundFigures;

/** How often and how far a policy broke one bound on the state. Immutable. */
public final class BoundScore {
  private final BoundFigures.Bound figures;

  BoundScore(BoundFigures.Bound figures) {
    this.figures = figures;
  }

  /** The bound's name, such as "level max". */
  public String name() {
    return figures.name();
  }

  /** The share of steps at which it was broken. */
  public Rate rate() {
    return new Rate(figures.rate());
  }

  /** The time at which it was broken most often, if it ever was. */
  public OptionalInt worstStep() {
    return figures.wasBroken() ? OptionalInt.of(figures.worstStep()) : OptionalInt.empty();
  }

  /** The largest chance of breaking it at one time. */
  public Rate worstStepRate() {
    return new Rate(figures.worstStepRate());
  }

  /** The largest excess, in the bound's own unit; zero if it was never broken. */
  public double worstViolation() {
    return figures.worst();
  }

  /** The mean excess when it was broken, if it ever was. */
  public OptionalDouble meanViolation() {
    return figures.mean();
  }

  /** Whether either rate is significantly above the problem's risk; never under a price. */
  public boolean aboveRisk() {
    return figures.aboveRisk();
  }

  @Override
  public String toString() {
    return name() + ": broken at " + rate() + " of the steps";
  }
}
