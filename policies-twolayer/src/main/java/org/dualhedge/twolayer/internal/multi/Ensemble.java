package org.dualhedge.twolayer.internal.multi;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Members} over a {@link Window}: where each starts, how it moves and what it would do.
 */
final class Ensemble {
  private final Window window;
  private final Members members;
  private final double[][] estimates;
  private final ActionValue[] unlimited;
  private final ActionValue[] values;
  private final @Nullable IntFunction<LinearStage> source;
  private final List<LinearStage> stages = new ArrayList<>();

  /**
   * Gathers the members' parts.
   *
   * @param source gives the stages of a linear problem; it is asked once for each, in order
   */
  Ensemble(
      Window window,
      Members members,
      double[][] estimates,
      ActionValue[] unlimited,
      @Nullable IntFunction<LinearStage> source) {
    this.window = window;
    this.members = members;
    this.estimates = estimates;
    this.unlimited = unlimited;
    this.source = source;
    values = unlimited.clone();
  }

  Window window() {
    return window;
  }

  Members members() {
    return members;
  }

  int size() {
    return members.size();
  }

  /** The member's estimate of the state at the decision, which is not to be changed. */
  double[] estimate(int member) {
    return estimates[member];
  }

  /** The member's action value in the problem without limits. */
  ActionValue unlimited(int member) {
    return unlimited[member];
  }

  /** The members' live action values, which a {@link SaturationRecursion} replaces under limits. */
  ActionValue[] values() {
    return values;
  }

  /** Whether the dynamics are linear, so that there are {@linkplain #stage stages}. */
  boolean isLinear() {
    return source != null;
  }

  /** The members' steps. It is one object for as long as they stay the same. */
  LinearStage stage(int k) {
    while (stages.size() <= k) {
      stages.add(Objects.requireNonNull(source).apply(stages.size()));
    }
    return stages.get(k);
  }
}
