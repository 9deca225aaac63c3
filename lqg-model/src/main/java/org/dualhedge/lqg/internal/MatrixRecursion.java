package org.dualhedge.lqg.internal;

import static org.ejml.dense.row.CommonOps_DDRM.addEquals;
import static org.ejml.dense.row.CommonOps_DDRM.mult;
import static org.ejml.dense.row.CommonOps_DDRM.multAdd;

import java.util.function.IntFunction;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Hedge;
import org.dualhedge.numerics.internal.Matrices;
import org.dualhedge.numerics.internal.SemidefiniteSolver;
import org.dualhedge.numerics.internal.kernel.Products;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/**
 * The Riccati recursion on EJML's matrices, for any size. It is the reference for the compiled one.
 */
final class MatrixRecursion implements Recursion {
  private final IntFunction<Regulator> plantAt;
  private final int horizon;
  private final SemidefiniteSolver solver;
  private final DMatrixRMaj gamma;
  private final DMatrixRMaj h;
  private final DMatrixRMaj f;
  private final DMatrixRMaj k;
  private final DMatrixRMaj wide;
  private final DMatrixRMaj gammaB;
  private final DMatrixRMaj square;
  private final DMatrixRMaj closedLoop;

  /** Starts at the horizon. */
  MatrixRecursion(IntFunction<Regulator> plantAt, int horizon) {
    this.plantAt = plantAt;
    this.horizon = horizon;
    Regulator plant = plantAt.apply(horizon);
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
    gamma.setTo(plantAt.apply(horizon).terminal());
  }

  @Override
  public boolean hedgeStage(int t, Hedge hedge, GainSchedule gains, boolean earlierStages) {
    double r = hedge.penalty();
    Regulator plant = plantAt.apply(t);
    expand(plant);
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
      propagate(plant.q(), plant.a());
      Products.addUpper(r, implementable, implementable, gamma);
      Products.addUpper(-1, f, k, gamma);
      mirror();
    }
    return true;
  }

  @Override
  public void expand(int t) {
    expand(plantAt.apply(t));
  }

  private void expand(Regulator plant) {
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
  public void follow(int t, DMatrixRMaj gain) {
    follow(plantAt.apply(t), gain);
  }

  private void follow(Regulator plant, DMatrixRMaj gain) {
    closedLoop.setTo(plant.a());
    multAdd(-1, plant.b(), gain, closedLoop);
    propagate(plant.q(), closedLoop);
    addEquals(mult(plant.r(), gain, wide), -1, plant.s());
    Products.addUpper(1, gain, wide, gamma);
    Products.addUpper(-1, plant.s(), gain, gamma);
    mirror();
  }

  /**
   * Steps back to time t under the best gain K = H⁻¹F, and returns it live.
   *
   * @throws ArithmeticException if H or F has overflowed
   */
  DMatrixRMaj optimise(int t) {
    Regulator plant = plantAt.apply(t);
    expand(plant);
    if (MatrixFeatures_DDRM.hasUncountable(h) || MatrixFeatures_DDRM.hasUncountable(f)) {
      throw new ArithmeticException("the cost-to-go has grown past the range of floating point");
    }
    Matrices.symmetrise(h);
    solver.solve(h, f, k);
    follow(plant, k);
    return k;
  }

  @Override
  public DMatrixRMaj costToGo() {
    return gamma;
  }

  /** Γ ← Q + M′ΓM, in the upper triangle. */
  private void propagate(DMatrixRMaj q, DMatrixRMaj map) {
    square.zero();
    Products.add(1, gamma, map, square);
    gamma.setTo(q);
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
