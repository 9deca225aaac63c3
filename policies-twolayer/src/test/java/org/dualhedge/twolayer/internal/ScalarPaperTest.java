package org.dualhedge.twolayer.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dualhedge.twolayer.internal.Plans.cost;
import static org.dualhedge.twolayer.internal.Plans.scalar;
import static org.dualhedge.twolayer.internal.Plans.tl;

import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Plan;
import org.dualhedge.api.Setting;
import org.dualhedge.fixtures.RandomProblems;
import org.dualhedge.lqg.LqgProblem;
import org.dualhedge.lqg.LqgScenario;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The matrix code against the scalar formulas of the paper's section 3.3. */
class ScalarPaperTest {
  /**
   * From an independent NumPy implementation: experiments i, iii and xi after so many iterations.
   */
  @ParameterizedTest
  @CsvSource({
    "2, 0.3333333333333333, 2, 38, 0.4509542832992378, 1.8343799816850737",
    "2, 0.3333333333333333, 10, 52, 0.10749495477556514, 1.8888230870053615",
    "5, 0.5, 2, 53, 0.5274712351276032, 4.087364143689017"
  })
  void reproducesThePapersExperiments(
      int horizon, double prior, double gain, int iterations, double firstGain, double cost) {
    LqgProblem problem = scalar(horizon, prior, 1, gain).build();
    HedgeRecorder solver = new HedgeRecorder(problem.newSolver());
    tl(Setting.of(problem).withSolvers(() -> solver), Plans.TIGHT);
    GainSchedule gains = solver.implementable.get(iterations);
    assertThat(gains.gain(0).get(0)).isCloseTo(firstGain, within(1e-12));
    assertThat(Plans.priorMean(problem, i -> problem.expectedCost(i, gains).orElseThrow()))
        .isCloseTo(cost, within(1e-12));
    assertThat(cost(problem, tl(problem, ""))).isCloseTo(cost, within(1e-6));
  }

  @Property(seed = "21", tries = 60)
  void equalsTheScalarIteration(
      @ForAll @IntRange(min = 1, max = 6) int horizon,
      @ForAll @DoubleRange(min = 0.05, max = 0.95) double prior,
      @ForAll @DoubleRange(min = 1.1, max = 4) double gain,
      @ForAll @DoubleRange(min = 0.5, max = 1.1) double a,
      @ForAll @DoubleRange(min = 0.5, max = 3) double r) {
    Plan plan = tl(scalar(horizon, prior, 1, gain).a(a).build(), "tail=iterate,penalty=" + r);
    Assume.that(plan.status() == Plan.Status.CONVERGED);
    double[] b = {1, gain};
    double[][] k = new double[2][horizon];
    double[][] w = new double[2][horizon];
    double[] kHat = new double[horizon];
    for (int iteration = 0; iteration <= plan.iterations(); iteration++) {
      double penalty = iteration == 0 ? 0 : r;
      for (int i = 0; i < 2; i++) {
        double gamma = 1;
        for (int t = horizon - 1; t >= 0; t--) {
          double f = a * b[i] * gamma + penalty * kHat[t] + w[i][t];
          k[i][t] = f / (1 + penalty + b[i] * b[i] * gamma);
          gamma = 1 + a * a * gamma + penalty * kHat[t] * kHat[t] - f * k[i][t];
        }
      }
      double x = 1;
      double p = prior;
      for (int t = 0; t < horizon; t++) {
        kHat[t] = p * k[0][t] + (1 - p) * k[1][t];
        double first = (a - b[0] * kHat[t]) * x;
        double second = (a - b[1] * kHat[t]) * x;
        x = p * first + (1 - p) * second;
        double weight = p * Math.exp(-Math.pow(x - first, 2) / 2);
        p = weight / (weight + (1 - p) * Math.exp(-Math.pow(x - second, 2) / 2));
        w[0][t] += penalty * (kHat[t] - k[0][t]);
        w[1][t] += penalty * (kHat[t] - k[1][t]);
      }
    }
    assertThat(plan.gains().buffer()).containsExactly(kHat, within(1e-10));
  }

  /** A solver behind a wrapper offers no tuned forward pass. */
  @Property(seed = "22", tries = 60)
  void theTunedForwardPassEqualsTheGeneralOne(@ForAll long seed) {
    RandomProblems random = new RandomProblems(seed);
    double[] priors = random.priors(2);
    LqgProblem problem =
        LqgProblem.builder()
            .horizon(random.between(1, 8))
            .x0(3)
            .a(0.9)
            .q(1)
            .r(1)
            .noise(0.5)
            .scenario("impossible", 0, 7)
            .scenario("plain", priors[0], 1)
            .scenario(
                LqgScenario.of("other", priors[1], 1.5)
                    .withA(random.normal(1, 1, 0.7).toArray2())
                    .withNoise(random.definite(1).toArray2()))
            .build();
    Setting general = Setting.of(problem).withSolvers(() -> new HedgeRecorder(problem.newSolver()));
    Plans.assertSameGains(tl(problem, "tail=iterate").gains(), tl(general, "").gains(), 1e-11);
  }
}
