package org.dualhedge.lqg.internal;

import java.util.stream.IntStream;
import org.dualhedge.numerics.internal.SemidefiniteSolver;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.simple.SimpleMatrix;

/**
 * The limit of the Riccati recursion from Γ = 0, by doubling. A few plain steps give a Γ₀ whose H
 * has its final rank, so R may be singular. With K and Γ₁ from one more step, Δ = Γ − Γ₀ follows
 * from Φ = A − BK, G = BH⁺B′ and Δ = Γ₁ − Γ₀, and each pass doubles the horizon:
 *
 * <pre>
 * W = I + GΔ     Δ ← Δ + Φ′ΔW⁻¹Φ     G ← G + ΦW⁻¹GΦ′     Φ ← ΦW⁻¹Φ
 * </pre>
 */
final class SteadyState {
  /** Γ has settled once a pass adds no more than this share to any state's diagonal entry. */
  private static final double SETTLED = 1e-10;

  /** The terms that are linear in x settle a pass later, and one more reaches round-off. */
  private static final int SETTLED_PASSES = 3;

  /** Past 2⁴⁸ steps, round-off decides whether a mode decays. */
  private static final int MOST_PASSES = 48;

  private SteadyState() {}

  /**
   * Γ. In an affine regulator its last entry, which no gain depends on, need not settle.
   *
   * @param states the length of x
   * @throws ArithmeticException if Γ has no limit
   */
  static DMatrixRMaj costToGo(Regulator plant, int states) {
    MatrixRecursion recursion = new MatrixRecursion(t -> plant, 0);
    recursion.costToGo().zero();
    SemidefiniteSolver solver = new SemidefiniteSolver(plant.inputs());
    DMatrixRMaj bTransposed = CommonOps_DDRM.transpose(plant.b(), null);
    DMatrixRMaj solved = bTransposed.createLike();
    SimpleMatrix start;
    DMatrixRMaj gain;
    int steps = 0;
    do {
      start = new SimpleMatrix(recursion.costToGo());
      gain = recursion.optimise(0);
      steps++;
    } while (steps == 1
        || (steps <= plant.size()
            && !solver.solveDefinite(recursion.curvature(), bTransposed, solved)));
    solver.solve(recursion.curvature(), bTransposed, solved);
    SimpleMatrix b = SimpleMatrix.wrap(plant.b());
    return limit(
        start,
        SimpleMatrix.wrap(plant.a()).minus(b.mult(SimpleMatrix.wrap(gain))),
        b.mult(SimpleMatrix.wrap(solved)),
        SimpleMatrix.wrap(recursion.costToGo()).minus(start),
        states);
  }

  private static DMatrixRMaj limit(
      SimpleMatrix start, SimpleMatrix phi, SimpleMatrix g, SimpleMatrix delta, int states) {
    int z = start.getNumRows();
    SimpleMatrix both = new SimpleMatrix(z, 2 * z);
    for (int pass = 0, settled = 0; pass < MOST_PASSES; pass++) {
      SimpleMatrix w = SimpleMatrix.identity(z).plus(g.mult(delta));
      if (!CommonOps_DDRM.solve(w.getDDRM(), phi.concatColumns(g).getDDRM(), both.getDDRM())) {
        break;
      }
      SimpleMatrix forward = both.cols(0, z);
      SimpleMatrix added = phi.transpose().mult(delta).mult(forward);
      delta = delta.plus(0.5, added.plus(added.transpose()));
      g = g.plus(phi.mult(both.cols(z, 2 * z)).mult(phi.transpose()));
      phi = phi.mult(forward);
      SimpleMatrix gamma = start.plus(delta);
      if (gamma.hasUncountable()) {
        break;
      }
      boolean small =
          IntStream.range(0, states)
              .allMatch(i -> Math.abs(added.get(i, i)) <= SETTLED * Math.abs(gamma.get(i, i)));
      settled += small ? 1 : 0;
      if (settled == SETTLED_PASSES) {
        return gamma.getDDRM();
      }
    }
    throw new ArithmeticException(
        "the cost-to-go has no steady state; expected a model that can be stabilised");
  }
}
