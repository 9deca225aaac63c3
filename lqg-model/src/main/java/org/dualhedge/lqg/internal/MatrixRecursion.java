package org.dualhedge.lqg.internal;

import static org.ejml.dense.row.CommonOps_DDRM.addEquals;
import static org.ejml.dense.row.CommonOps_DDRM.mult;
import static org.ejml.dense.row.CommonOps_DDRM.multAdd;

import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Hedge;
import org.dualhedge.numerics.internal.SemidefiniteSolver;
import org.dualhedge.numerics.internal.kernel.Products;
import org.ejml.data.DMatrixRMaj;

/**
 * The Riccati recursion on EJML's matrices, for any size. It is the reference for the compiled one.
 */
final class MatrixRecursion implements Recursion {
  private final Regulator plant;
  private final SemidefiniteSolver solver;
  private final DMatrixRMaj gamma;
  private final DMatrixRMaj h;
  private final DMatrixRMaj f;
  private final DMatrixRMaj k;
  private final DMatrixRMaj wide;
  private final DMatrixRMaj gammaB;
  private final DMatrixRMaj square;
  private final DMatrixRMaj closedLoop;

  MatrixRecursion(Regulator plant) {
    this.plant = plant;
    solver = new SemidefiniteSolver(plant.inputs());
    gamma = plant.terminal().copy();
    h = plant.r().createLike();
    f = plant.s().createLike();
    k = f.createLike();
    wide = f.createLike();
    gammaB = plant.b().createLike();
    square = gamma.createLike();
    closedLoop = gamma.createLike();
  }

  @Override
  public void restart() {
    gamma.setTo(plant.terminal());
  }

  @Override
  public int hedge(int from, Hedge hedge, GainSchedule gains) {
    restart();
    for (int t = gains.horizon() - 1; t >= from; t--) {
      if (!hedgeStage(t, hedge, gains, t > from)) {
        return t;
      }
    }
    return CONVEX;
  }

  private boolean hedgeStage(int t, Hedge hedge, GainSchedule gains, boolean earlierStages) {
    double r = hedge.penalty();
    expand();
    for (int i = 0; i < h.numRows; i++) {
      h.add(i, i, r);
    }
    addEquals(f, stage(hedge.multiplier(), t));
    DMatrixRMaj implementable = stage(hedge.implementable(), t);
    addEquals(f, r, implementable);
    if (!solver.solveDefinite(h, f, k)) {
      return false;
    }
    System.arraycopy(k.data, 0, gains.buffer(), t * gains.stageSize(), gains.stageSize());
    if (earlierStages) {
      propagate(plant.a());
      Products.addUpper(r, implementable, implementable, gamma);
      Products.addUpper(-1, f, k, gamma);
      mirror();
    }
    return true;
  }

  @Override
  public void expand() {
    gammaB.zero();
    Products.add(1, gamma, plant.b(), gammaB);
    h.setTo(plant.r());
    Products.add(1, gammaB, plant.b(), h);
    f.setTo(plant.s());
    Products.add(1, gammaB, plant.a(), f);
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
  public void follow(DMatrixRMaj gain) {
    closedLoop.setTo(plant.a());
    multAdd(-1, plant.b(), gain, closedLoop);
    propagate(closedLoop);
    addEquals(mult(plant.r(), gain, wide), -1, plant.s());
    Products.addUpper(1, gain, wide, gamma);
    Products.addUpper(-1, plant.s(), gain, gamma);
    mirror();
  }

  /** The live Γ. */
  DMatrixRMaj costToGo() {
    return gamma;
  }

  /** Γ ← Q + M′ΓM, in the upper triangle. */
  private void propagate(DMatrixRMaj map) {
    square.zero();
    Products.add(1, gamma, map, square);
    gamma.setTo(plant.q());
    Products.addUpper(1, map, square, gamma);
  }

  private void mirror() {
    for (int i = 0; i < gamma.numRows; i++) {
      for (int j = 0; j < i; j++) {
        gamma.unsafe_set(i, j, gamma.unsafe_get(j, i));
      }
    }
  }

  private DMatrixRMaj stage(GainSchedule schedule, int t) {
    System.arraycopy(
        schedule.buffer(), t * schedule.stageSize(), wide.data, 0, schedule.stageSize());
    return wide;
  }
}
