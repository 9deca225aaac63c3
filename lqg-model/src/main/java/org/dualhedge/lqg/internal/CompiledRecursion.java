package org.dualhedge.lqg.internal;

import java.util.function.IntFunction;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Hedge;
import org.ejml.data.DMatrixRMaj;

/** The Riccati recursion for small sizes, on {@link RiccatiKernels}. */
final class CompiledRecursion implements Recursion {
  private final RiccatiKernels kernels;
  private final IntFunction<Regulator> plantAt;
  private final int horizon;
  private final boolean constant;
  private final double[] own;
  private final DMatrixRMaj gamma;
  private final DMatrixRMaj h;
  private final DMatrixRMaj f;

  /** The regulator that is in the workspace. */
  private Regulator loaded;

  CompiledRecursion(
      RiccatiKernels kernels, IntFunction<Regulator> plantAt, int horizon, boolean constant) {
    this.kernels = kernels;
    this.plantAt = plantAt;
    this.horizon = horizon;
    this.constant = constant;
    own = kernels.newWorkspace();
    gamma = DMatrixRMaj.wrap(kernels.states, kernels.states, own);
    loaded = plantAt.apply(horizon);
    kernels.load(loaded, own);
    h = loaded.r().createLike();
    f = loaded.s().createLike();
  }

  @SuppressWarnings("ReferenceEquality")
  private void load(int t) {
    if (!constant) {
      Regulator plant = plantAt.apply(t);
      if (plant != loaded) {
        kernels.load(plant, own);
        loaded = plant;
      }
    }
  }

  @Override
  public void restart() {
    load(horizon);
    kernels.restart.run(own, own, own, own, 0);
  }

  @Override
  public DMatrixRMaj costToGo() {
    return gamma;
  }

  @Override
  public int hedge(int from, Hedge hedge, GainSchedule gains) {
    int failedAt = Recursion.super.hedge(from, hedge, gains);
    return failedAt != CONVEX && kernels.omitsStates
        ? new MatrixRecursion(plantAt, horizon).hedge(from, hedge, gains)
        : failedAt;
  }

  @Override
  public boolean hedgeStage(int t, Hedge hedge, GainSchedule gains, boolean earlierStages) {
    load(t);
    own[kernels.penaltyAt] = hedge.penalty();
    for (int j = 0; j < kernels.columns; j++) {
      kernels.multiplyColumn.run(own, own, own, own, j);
    }
    double[] kHat = hedge.implementable().buffer();
    double[] w = hedge.multiplier().buffer();
    int at = t * gains.stageSize();
    return earlierStages
        ? kernels.hedge.run(own, kHat, w, gains.buffer(), at)
        : kernels.hedgeFirstStage.run(own, kHat, w, gains.buffer(), at);
  }

  @Override
  public void expand(int t) {
    load(t);
    kernels.expand.run(own, h.data, f.data, own, 0);
  }

  @Override
  public DMatrixRMaj curvature() {
    return h;
  }

  @Override
  public DMatrixRMaj slope() {
    return f;
  }

  @Override
  public void follow(int t, DMatrixRMaj gain) {
    load(t);
    kernels.follow.run(own, gain.data, own, own, 0);
  }

  @Override
  public boolean rest(int t, double penalty, DMatrixRMaj gain) {
    load(t);
    own[kernels.penaltyAt] = penalty / 2;
    return kernels.rest.run(own, gain.data, h.data, own, 0);
  }
}
