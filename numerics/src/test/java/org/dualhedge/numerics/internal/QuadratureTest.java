package org.dualhedge.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuadratureTest {
  private static double moment(List<Quadrature.Point> rule, int order) {
    return rule.stream().mapToDouble(p -> p.weight() * Math.pow(p.value(), order)).sum();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7, 20, 100})
  void aRuleMatchesTheMomentsOfItsLaw(int points) {
    List<Quadrature.Point> uniform = Quadrature.uniform(0, 1, points);
    List<Quadrature.Point> normal = Quadrature.normal(0, 1, points);
    double normalMoment = 1;
    for (int order = 0; order < 2 * points; order++) {
      assertThat(moment(uniform, order)).isCloseTo(1.0 / (order + 1), withinPercentage(1e-8));
      if (order % 2 == 0) {
        assertThat(moment(normal, order)).isCloseTo(normalMoment, withinPercentage(1e-8));
        normalMoment *= order + 1;
      }
    }
  }
}
