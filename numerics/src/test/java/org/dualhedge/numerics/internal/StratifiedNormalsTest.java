package org.dualhedge.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class StratifiedNormalsTest {
  /** These are the sizes of the planner's sigma points. */
  @Test
  void theMeanAndTheCovarianceAreExact() {
    for (int width = 1; width <= 40; width++) {
      StratifiedNormals normals = new StratifiedNormals(width + 2, 2, width);
      for (int i = 0; i < width; i++) {
        for (int j = 0; j <= i; j++) {
          double mean = 0;
          double product = 0;
          for (int k = 0; k < normals.count(); k++) {
            mean += normals.at(k, 1)[i] / normals.count();
            product += normals.at(k, 1)[i] * normals.at(k, 1)[j] / normals.count();
          }
          assertThat(mean).isCloseTo(0, within(1e-14));
          assertThat(product).isCloseTo(i == j ? 1 : 0, within(1e-12));
        }
      }
    }
  }
}
