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

class ProductsTest {
  @Property(seed = "10", tries = 200)
  void tiledProductsAgreeWithEjml(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 13) int rows,
      @ForAll @IntRange(min = 1, max = 13) int columns) {
    Random random = new Random(seed);
    DMatrixRMaj x =
        RandomMatrices_DDRM.rectangleGaussian(random.nextInt(1, 10), rows, 0, 1, random);
    DMatrixRMaj y = RandomMatrices_DDRM.rectangleGaussian(x.numRows, columns, 0, 1, random);
    DMatrixRMaj want = RandomMatrices_DDRM.rectangleGaussian(rows, columns, 0, 1, random);
    DMatrixRMaj whole = want.copy();
    DMatrixRMaj upper = want.copy();
    CommonOps_DDRM.multAddTransA(-0.7, x, y, want);
    Products.add(-0.7, x, y, whole);
    Products.addUpper(-0.7, x, y, upper);
    assertThat(whole.data).containsExactly(want.data, within(1e-13));
    for (int i = 0; i < rows; i++) {
      for (int j = i; j < columns; j++) {
        assertThat(upper.get(i, j)).isEqualTo(whole.get(i, j));
      }
    }
  }
}
