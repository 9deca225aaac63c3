package org.dualhedge.lqg.internal;

import static org.ejml.dense.row.CommonOps_DDRM.addEquals;

import java.util.function.IntFunction;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Hedge;
import org.dualhedge.numerics.internal.Matrices;
import org.dualhedge.numerics.internal.SemidefiniteSolver;
import org.dualhedge.numerics.internal.kernel.Panel;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.jspecify.annotations.Nullable;

/** The Riccati recursion for any size. It is the reference for the compiled one. */
final class MatrixRecursion implements Recursion {
  private final IntFunction<Regulator> plantAt;
  private final int horizon;
  private final SemidefiniteSolver solver;
  private final DMatrixRMaj gamma;
  private final DMatrixRMaj h;
  private final DMatrixRMaj f;
  private final DMatrixRMaj k;

  /** [A B] of {@link #loaded}. */
  private final Panel dynamics;

  /** [F H]. */
  private final Panel expansion;

  /** The earlier stage's Γ, in its lower triangle. */
  private final Panel earlier;

  // Workspace in the shapes of Γ, of K and of H.
  private final Panel square;
  private final DMatrixRMaj closedLoop;
  private final DMatrixRMaj wide;
  private final Panel gainRows;
  private final Panel weighted;
  private final DMatrixRMaj shifted;

  private @Nullable Regulator loaded;

  /** Starts at the horizon. */
  MatrixRecursion(IntFunction<Regulator> plantAt, int horizon) {
    this.plantAt = plantAt;
    this.horizon = horizon;
    Regulator plant = plantAt.apply(horizon);
    int size = plant.size();
    int inputs = plant.inputs();
    solver = new SemidefiniteSolver(inputs);
    gamma = plant.terminal().copy();
    h = plant.r().createLike();
    f = plant.s().createLike();
    k = f.createLike();
    dynamics = new Panel(size, size + inputs);
    expansion = new Panel(inputs, size + inputs);
    earlier = new Panel(size, size);
    square = new Panel(size, size);
    closedLoop = gamma.createLike();
    wide = f.createLike();
    gainRows = new Panel(inputs, size);
    weighted = new Panel(inputs, size);
    shifted = h.createLike();
  }

  @SuppressWarnings("ReferenceEquality")
  private Regulator load(int t) {
    Regulator plant = plantAt.apply(t);
    if (plant != loaded) {
      dynamics.set(0, plant.a());
      dynamics.set(plant.size(), plant.b());
      loaded = plant;
    }
    return plant;
  }

  @Override
  public void restart() {
    gamma.setTo(plantAt.apply(horizon).terminal());
  }

  @Override
  public void expand(int t) {
    expand(load(t));
  }

  /** [F H] = [S R] + B′Γ[A B]. */
  private void expand(Regulator plant) {
    square.set(0, gamma);
    weighted.zero();
    weighted.addTransposedProduct(1, plant.b(), square);
    weighted.get(0, wide);
    expansion.set(0, plant.s());
    expansion.set(plant.size(), plant.r());
    expansion.addProduct(1, wide, dynamics);
    expansion.get(0, f);
    expansion.get(plant.size(), h);
  }

  @Override
  public boolean hedgeStage(int t, Hedge hedge, GainSchedule gains, boolean earlierStages) {
    double r = hedge.penalty();
    Regulator plant = load(t);
    expand(plant);
    Matrices.addToDiagonal(h, r);
    addEquals(f, stage(hedge.multiplier(), t));
    DMatrixRMaj implementable = stage(hedge.implementable(), t);
    addEquals(f, r, implementable);
    if (!solver.solveDefinite(h, f, k)) {
      return false;
    }
    System.arraycopy(k.data, 0, gains.buffer(), t * gains.stageSize(), gains.stageSize());
    if (earlierStages) {
      propagate(plant.q(), plant.a(), dynamics);
      gainRows.set(0, implementable);
      earlier.addLowerProduct(r, implementable, gainRows);
      gainRows.set(0, k);
      earlier.addLowerProduct(-1, f, gainRows);
      earlier.getSymmetric(gamma);
    }
    return true;
  }

  @Override
  public void follow(int t, DMatrixRMaj gain) {
    Regulator plant = load(t);
    gainRows.set(0, gain);
    earlier.set(0, plant.a());
    earlier.addProduct(-1, plant.b(), gainRows);
    earlier.get(0, closedLoop);
    propagate(plant.q(), closedLoop, earlier);
    CommonOps_DDRM.changeSign(plant.s(), wide);
    weighted.set(0, wide);
    weighted.addProduct(1, plant.r(), gainRows);
    earlier.addLowerProduct(1, gain, weighted);
    earlier.addLowerProduct(-1, plant.s(), gainRows);
    earlier.getSymmetric(gamma);
  }

  @Override
  public boolean rest(int t, double penalty, DMatrixRMaj gain) {
    shifted.setTo(h);
    Matrices.addToDiagonal(shifted, penalty / 2);
    if (!solver.isDefinite(shifted)) {
      return false;
    }
    Regulator plant = load(t);
    propagate(plant.q(), plant.a(), dynamics);
    gainRows.set(0, gain);
    weighted.zero();
    weighted.addProduct(1, h, gainRows);
    earlier.addLowerProduct(-1, gain, weighted);
    earlier.getSymmetric(gamma);
    return true;
  }

  /**
   * Steps back to time t under the best gain K = H⁻¹F, and returns it live.
   *
   * @throws ArithmeticException if H or F has overflowed
   */
  DMatrixRMaj optimise(int t) {
    expand(t);
    if (MatrixFeatures_DDRM.hasUncountable(h) || MatrixFeatures_DDRM.hasUncountable(f)) {
      throw new ArithmeticException("the cost-to-go has grown past the range of floating point");
    }
    Matrices.symmetrise(h);
    solver.solve(h, f, k);
    follow(t, k);
    return k;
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
  public DMatrixRMaj costToGo() {
    return gamma;
  }

  /** Starts the earlier Γ at Q + M′ΓM. It takes M in both forms, and may overwrite the second. */
  private void propagate(DMatrixRMaj q, DMatrixRMaj map, Panel mapRows) {
    square.zero();
    square.addProduct(1, gamma, mapRows);
    earlier.set(0, q);
    earlier.addLowerProduct(1, map, square);
  }

  private DMatrixRMaj stage(GainSchedule schedule, int t) {
    System.arraycopy(
        schedule.buffer(), t * schedule.stageSize(), wide.data, 0, schedule.stageSize());
    return wide;
  }
}
