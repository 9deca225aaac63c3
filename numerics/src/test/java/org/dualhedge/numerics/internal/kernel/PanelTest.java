package org.dualhedge.numerics.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;

/** The blocked products against EJML's. */
class PanelTest {
  private static Panel panel(DMatrixRMaj matrix) {
    Panel panel = new Panel(matrix.numRows, matrix.numCols);
    panel.set(0, matrix);
    return panel;
  }

  private static DMatrixRMaj normal(int rows, int columns, Random random) {
    return RandomMatrices_DDRM.rectangleGaussian(rows, columns, 0, 1, random);
  }

  @Property(seed = "10", tries = 200)
  void productsAgreeWithEjml(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 13) int rows,
      @ForAll @IntRange(min = 1, max = 40) int columns) {
    Random random = new Random(seed);
    DMatrixRMaj x = normal(rows, random.nextInt(1, 10), random);
    DMatrixRMaj y = normal(x.numCols, columns, random);
    DMatrixRMaj want = normal(rows, columns, random);
    Panel sum = panel(want);
    sum.addProduct(-0.7, x, panel(y));
    sum.addTransposedProduct(0.2, CommonOps_DDRM.transpose(x, null), panel(y));
    CommonOps_DDRM.multAdd(-0.5, x, y, want);
    DMatrixRMaj got = want.createLike();
    sum.get(0, got);
    assertThat(got.data).containsExactly(want.data, within(1e-13));
  }

  /** The right factor is itself a sum, whose last block must have stayed padded with zeros. */
  @Property(seed = "11", tries = 100)
  void aSymmetricProductAgreesWithEjml(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 20) int order) {
    Random random = new Random(seed);
    DMatrixRMaj x = normal(random.nextInt(1, 10), order, random);
    DMatrixRMaj weight = RandomMatrices_DDRM.symmetric(x.numRows, -1, 1, random);
    Panel weighted = new Panel(x.numRows, order);
    weighted.addProduct(1, weight, panel(x));
    Panel sum = new Panel(order, order);
    sum.addLowerProduct(1, x, weighted);
    DMatrixRMaj got = new DMatrixRMaj(order, order);
    sum.getSymmetric(got);
    DMatrixRMaj want = CommonOps_DDRM.multTransA(x, CommonOps_DDRM.mult(weight, x, null), null);
    assertThat(got.data).containsExactly(want.data, within(1e-12));
  }
}
