package org.dualhedge.lqg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.dualhedge.api.InvalidInputException;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LqgBuilderTest {
  private static LqgBuilder twoStates() {
    return LqgProblem.builder()
        .horizon(3)
        .x0(1, 1)
        .a(1)
        .q(1)
        .r(1)
        .noise(1)
        .scenario("only", 1, new double[][] {{0}, {1}});
  }

  private static void assertRefused(LqgBuilder builder, String key, String cause) {
    assertThatThrownBy(builder::build)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith(key + ":")
        .hasMessageContaining(cause);
  }

  @Test
  void refusalsNameTheKeyAndTheCause() {
    assertRefused(twoStates().horizon(0), "horizon", "1 to 100000");
    assertRefused(twoStates().r(-1), "R", "negative eigenvalue -1");
    assertRefused(twoStates().q(new double[][] {{1, 2}, {2, 1}}), "Q", "semidefinite");
    assertRefused(
        twoStates().noise(new double[][] {{1, 0.5}, {0, 1}}), "noise", "entry (1, 2) is 0.5");
    assertRefused(twoStates().a(new double[][] {{1, 0}, {1}}), "A", "row 2");
    assertRefused(twoStates().a(Double.NaN), "A", "finite");
    assertRefused(twoStates().target(1), "target", "expected 2 numbers");
    assertRefused(twoStates().scenario("wide", 0, 1), "scenarios[2].B", "2 x 1");
    assertRefused(twoStates().scenario("extra", 0.5, 1), "scenarios", "sum of 1.5");
    assertRefused(twoStates().cross(new double[][] {{1}, {1}}), "cross", "indefinite");
    assertRefused(twoStates().sampleTime(0), "sampleTime", "above 0");
    assertRefused(twoStates().sampleTime(1e4), "sampleTime", "overflows");
    assertRefused(LqgProblem.builder().horizon(1).x0(1).scenario("s", 1, 1), "A", "missing");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-30, 1, 1e30})
  void roundOffIsJudgedAtTheMatrixsOwnScale(double scale) {
    double[][] nearlyRankOne = {{0.09 * scale, 0.30000000000000004 * scale}, {0.3 * scale, scale}};
    DMatrixRMaj q = twoStates().q(nearlyRankOne).build().q();
    assertThat(q.get(0, 1)).isEqualTo(q.get(1, 0));
    assertRefused(
        twoStates().q(new double[][] {{scale, 0}, {0, -1e-9 * scale}}), "Q", "semidefinite");
  }

  @Test
  void aCostRoundedToEightDigitsIsTheSquareThatItStandsFor() {
    // (x₁ + x₂/3 + 3u/7)², rounded to just below semidefinite.
    double[][] rounded = {{1, 0.33333334}, {0.33333334, 0.11111111}};
    DMatrixRMaj q = twoStates().q(rounded).build().q();
    assertThat(q.data).containsExactly(new double[] {1, 1 / 3.0, 1 / 3.0, 1 / 9.0}, within(1e-7));
    assertThat(q.get(0, 0) * q.get(1, 1)).isCloseTo(q.get(0, 1) * q.get(1, 0), within(1e-15));

    LqgProblem crossed =
        twoStates()
            .q(rounded)
            .r(0.18367347)
            .cross(new double[][] {{0.42857143}, {0.14285714}})
            .build();
    assertThat(crossed.q().get(0, 0) * crossed.r().get(0))
        .isCloseTo(Math.pow(crossed.cross().get(0), 2), within(1e-15));
  }

  @Test
  void aProblemTooLargeForMemoryIsRefusedAtOnce() {
    LqgBuilder builder =
        LqgProblem.builder().horizon(100_000).x0(new double[500]).scenario("s", 1, 1);
    assertRefused(builder, "horizon", "MB of memory");
  }

  @Test
  void samplingADoubleIntegratorGivesTheTextbookMatrices() {
    LqgProblem problem =
        twoStates().a(new double[][] {{0, 1}, {0, 0}}).offset(0, -2).sampleTime(3).build();
    assertThat(problem.a(0).data).containsExactly(new double[] {1, 3, 0, 1}, within(1e-14));
    assertThat(problem.b(0).data).containsExactly(new double[] {4.5, 3}, within(1e-14));
    assertThat(problem.offset(0)).containsExactly(new double[] {-9, -6}, within(1e-14));
  }

  @Test
  void samplingAStiffPlantKeepsItsSlowMode() {
    LqgProblem problem = twoStates().a(new double[][] {{-1e12, 0}, {0, -1}}).sampleTime(1).build();
    assertThat(problem.a(0).data)
        .containsExactly(new double[] {0, 0, 0, Math.exp(-1)}, within(1e-14));
    assertThat(problem.b(0).get(1)).isCloseTo(1 - Math.exp(-1), within(1e-14));
  }

  @Test
  void laterChangesToArraysDoNotReachTheProblem() {
    double[][] a = {{1, 0}, {0, 1}};
    LqgBuilder builder = twoStates().a(a);
    a[0][0] = 7;
    LqgProblem problem = builder.build();
    problem.a(0).set(0, 0, 8);
    assertThat(problem.a(0).get(0, 0)).isEqualTo(1);
  }
}
