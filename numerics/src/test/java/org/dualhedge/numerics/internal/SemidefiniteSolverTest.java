package org.dualhedge.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;

class SemidefiniteSolverTest {
  @Property(seed = "12", tries = 150)
  void theCompiledSolverAgreesWithThePlainOneAtAnyRank(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 5) int order,
      @ForAll @IntRange(min = 1, max = 7) int columns,
      @ForAll @IntRange(min = 1, max = 9) int rank) {
    Random random = new Random(seed);
    DMatrixRMaj root = RandomMatrices_DDRM.rectangleGaussian(order, rank, 0, 1, random);
    DMatrixRMaj h = CommonOps_DDRM.multTransB(root, root, null);
    DMatrixRMaj f =
        CommonOps_DDRM.mult(
            h, RandomMatrices_DDRM.rectangleGaussian(order, columns, 0, 1, random), null);
    SemidefiniteSolver compiled = SemidefiniteSolver.compiled(order, columns);
    DMatrixRMaj got = f.createLike();
    DMatrixRMaj want = f.createLike();
    assertThat(compiled.solveDefinite(h, f, got)).isEqualTo(rank >= order);
    compiled.solve(h, f, got);
    new SemidefiniteSolver(order).solve(h, f, want);
    assertThat(got.data).containsExactly(want.data, within(1e-9));
  }
}
