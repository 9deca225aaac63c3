package org.dualhedge.control.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;

class ActionValueTest {
  @Property(seed = "1", tries = 30)
  void theCompiledStageIsTheGeneralOne(@ForAll long seed) {
    Random random = new Random(seed);
    int n = random.nextInt(1, 5);
    int m = random.nextInt(1, 4);
    Expansion stage = new Expansion(n, m);
    CostToGo later = new CostToGo(n);
    DMatrixRMaj gain = new DMatrixRMaj(m, n + 1);
    double[][] parts = {
      stage.point,
      stage.next,
      stage.jacobian.data,
      stage.gradient,
      stage.hessian.data,
      later.slope,
      later.hessian.data,
      gain.data
    };
    for (double[] part : parts) {
      Arrays.setAll(part, i -> random.nextGaussian());
    }
    Matrices.symmetrise(stage.hessian);
    Matrices.symmetrise(later.hessian);
    stage.discount = 0.9;

    CostToGo[] results = {new CostToGo(n), new CostToGo(n)};
    for (int k = 0; k < 2; k++) {
      ActionValue value = new ActionValue(n, m, k == 0);
      value.expand(stage, later);
      value.follow(gain, results[k]);
    }
    assertThat(results[0].hessian.data).containsExactly(results[1].hessian.data, within(1e-11));
    assertThat(results[0].slope).containsExactly(results[1].slope, within(1e-11));
    assertThat(results[0].constant).isCloseTo(results[1].constant, within(1e-11));
  }
}
