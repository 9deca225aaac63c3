package org.dualhedge.lqg.internal;

import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Hedge;
import org.ejml.data.DMatrixRMaj;

/**
 * One scenario's cost-to-go z′Γz/2, carried backward in time. In the equations A, B, Q, R and S are
 * those of the stage's {@link Regulator}, and u = −Kz. Not thread-safe.
 */
interface Recursion {
  /** No stage has lost convexity. */
  int CONVEX = -1;

  /** Goes to the horizon, where Γ is the terminal weight. */
  void restart();

  /** The live Γ, in a layout that the recursions of one kind and model share. */
  DMatrixRMaj costToGo();

  /**
   * Steps back to time t in the hedged subproblem, and writes K:
   *
   * <pre>
   * H = R + rI + B′ΓB     F = S + B′ΓA + rK̂ + W     K = H⁻¹F     Γ ← Q + A′ΓA + rK̂′K̂ − F′K
   * </pre>
   *
   * @param earlierStages whether the new Γ is needed
   * @return false if H is not positive definite
   */
  boolean hedgeStage(int t, Hedge hedge, GainSchedule gains, boolean earlierStages);

  /**
   * Solves the hedged subproblem from the horizon back to time {@code from}.
   *
   * @return the time at which H is not positive definite, or {@link #CONVEX}
   */
  default int hedge(int from, Hedge hedge, GainSchedule gains) {
    restart();
    for (int t = gains.horizon() - 1; t >= from; t--) {
      if (!hedgeStage(t, hedge, gains, t > from)) {
        return t;
      }
    }
    return CONVEX;
  }

  /** Works out {@link #curvature} and {@link #slope} at time t, from the Γ of t + 1. */
  void expand(int t);

  /** The live H = R + B′ΓB. */
  DMatrixRMaj curvature();

  /** The live F = S + B′ΓA. */
  DMatrixRMaj slope();

  /**
   * Steps back to time t under a gain that was solved from such slopes, in a form that keeps Γ
   * semidefinite:
   *
   * <pre>Γ ← Q + K′RK − K′S − S′K + (A − BK)′Γ(A − BK)</pre>
   */
  void follow(int t, DMatrixRMaj gain);

  /**
   * Steps back to time t as the hedged subproblem does once it rests at the gain K, with W = HK −
   * F. This follows {@link #expand}.
   *
   * <pre>Γ ← Q + A′ΓA − K′HK</pre>
   *
   * @return false if hedging cannot come to rest there, as H + rI/2 is not positive definite
   */
  boolean rest(int t, double penalty, DMatrixRMaj gain);
}
