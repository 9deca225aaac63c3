package org.dualhedge.lqg.internal;

import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Hedge;
import org.dualhedge.numerics.internal.Matrices;
import org.dualhedge.numerics.internal.SemidefiniteSolver;
import org.ejml.data.DMatrixRMaj;

/**
 * The recursion of a scenario some of whose inputs are {@linkplain Holds held} at a limit. In the
 * cost-to-go a held input has a zero gain row, since it does not answer the state.
 *
 * <p>The gains that it proposes are meant to be clipped. For an input a that is held at b, with λ =
 * (Hu + Fz)ₐ for the cost's slope there, they give
 *
 * <pre>uₐ = b − λ / Hₐₐ</pre>
 *
 * <p>This clips to b for as long as the slope points outwards, and leaves the limit in a state
 * where it does not. {@link #curvature} and {@link #slope} are such that H⁻¹F is that feedback.
 */
final class HeldRecursion implements Recursion {

  private final Holds holds;
  private final MatrixRecursion free;
  private final SemidefiniteSolver solver;
  private final DMatrixRMaj h;
  private final DMatrixRMaj f;
  private final DMatrixRMaj k;
  private final DMatrixRMaj applied;

  /** The feedback under which {@link #expand} takes the slopes λ. */
  private final GainSchedule shared;

  /** Reads the holds and the feedback that all scenarios share live. */
  HeldRecursion(LqgModel model, int scenario, Holds holds, GainSchedule shared) {
    this.holds = holds;
    this.shared = shared;
    free = new MatrixRecursion(model.regulators(scenario), model.horizon());
    solver = new SemidefiniteSolver(model.controlSize());
    h = free.curvature().createLike();
    f = free.slope().createLike();
    k = f.createLike();
    applied = f.createLike();
  }

  @Override
  public void restart() {
    free.restart();
  }

  /** Steps back to time t under the scenario's own best gain for its holds, and writes it. */
  void optimise(int t, GainSchedule gains) {
    free.expand(t);
    separate(t);
    solver.solve(h, f, k);
    propose(t, gains);
    follow(t, k);
  }

  @Override
  public DMatrixRMaj costToGo() {
    return free.costToGo();
  }

  @Override
  public boolean hedgeStage(int t, Hedge hedge, GainSchedule gains, boolean earlierStages) {
    int size = gains.stageSize();
    double[] implementable = hedge.implementable().buffer();
    double[] multiplier = hedge.multiplier().buffer();
    free.expand(t);
    Matrices.addToDiagonal(free.curvature(), hedge.penalty());
    for (int at = 0; at < size; at++) {
      free.slope().data[at] +=
          multiplier[t * size + at] + hedge.penalty() * implementable[t * size + at];
    }
    separate(t);
    if (!solver.solveDefinite(h, f, k)) {
      return false;
    }
    propose(t, gains);
    follow(t, k);
    addHedge(t, hedge);
    return true;
  }

  /** Completes the free inputs' gains with the held inputs' rows, and writes them. */
  private void propose(int t, GainSchedule gains) {
    for (int i = 0; i < h.numRows; i++) {
      if (holds.isHeld(t, i)) {
        leaveLimit(t, i);
        for (int j = 0; j < k.numCols; j++) {
          k.set(i, j, h.get(i, i) > 0 ? f.get(i, j) / h.get(i, i) : 0);
        }
      }
    }
    System.arraycopy(k.data, 0, gains.buffer(), t * gains.stageSize(), gains.stageSize());
  }

  /** Γ += r(K − K̂)′(K − K̂) − W′K − K′W. A held input has no penalty: û is clipped to b too. */
  private void addHedge(int t, Hedge hedge) {
    int columns = k.numCols;
    double[] gamma = free.costToGo().data;
    double[] gain = applied.data;
    double[] implementable = hedge.implementable().buffer();
    double[] multiplier = hedge.multiplier().buffer();
    for (int input = 0; input < k.numRows; input++) {
      int own = input * columns;
      int row = t * gain.length + own;
      double penalty = holds.isHeld(t, input) ? 0 : hedge.penalty();

      for (int i = 0; i < columns; i++) {
        double gap = gain[own + i] - implementable[row + i];
        for (int j = 0; j < columns; j++) {
          gamma[i * columns + j] +=
              penalty * (gap * (gain[own + j] - implementable[row + j]))
                  - (multiplier[row + i] * gain[own + j] + gain[own + i] * multiplier[row + j]);
        }
      }
    }
  }

  @Override
  public void expand(int t) {
    free.expand(t);
    separate(t);
    System.arraycopy(shared.buffer(), t * k.data.length, k.data, 0, k.data.length);

    for (int i = 0; i < h.numRows; i++) {
      if (holds.isHeld(t, i)) {
        leaveLimit(t, i);
      }
    }
  }

  private void separate(int t) {
    Matrices.symmetrise(free.curvature());
    h.setTo(free.curvature());
    f.setTo(free.slope());
    holds.separate(t, h, f);
  }

  /** Sets a held input's row of F to that of λ − Hₐₐb, given the free inputs' gains. */
  private void leaveLimit(int t, int input) {
    int last = f.numCols - 1;
    for (int j = 0; j <= last; j++) {
      double sum = free.slope().get(input, j);
      for (int other = 0; other < h.numRows; other++) {
        double coupling = other == input ? 0 : free.curvature().get(input, other);
        if (!holds.isHeld(t, other)) {
          sum -= coupling * k.get(other, j);
        } else if (j == last) {
          sum += coupling * holds.value(t, other);
        }
      }
      f.set(input, j, sum);
    }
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
    applied.setTo(gain);
    holds.impose(t, applied);
    free.follow(t, applied);
  }

  /** The holds may yet change, so it never claims to rest. */
  @Override
  public boolean rest(int t, double penalty, DMatrixRMaj gain) {
    return false;
  }
}
