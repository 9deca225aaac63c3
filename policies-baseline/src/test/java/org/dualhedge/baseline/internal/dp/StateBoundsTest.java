package org.dualhedge.baseline.internal.dp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Controller;
import org.dualhedge.api.Optimum;
import org.dualhedge.api.Options;
import org.dualhedge.api.Policy;
import org.dualhedge.api.Setting;
import org.dualhedge.api.UnsupportedProblemException;
import org.dualhedge.lqg.LqgBuilder;
import org.dualhedge.lqg.LqgProblem;
import org.dualhedge.lqg.Schedule;
import org.dualhedge.numerics.internal.StandardNormal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Problems whose target lies above a ceiling on the state. */
class StateBoundsTest {
  private static final double SIGMA = 0.2;
  private static final double DISCOUNT = 0.9;

  private static LqgBuilder plant(int horizon, double[] priors, double... gains) {
    LqgBuilder builder = LqgProblem.builder().horizon(horizon).a(0.9).q(1).r(0.1);
    for (int i = 0; i < gains.length; i++) {
      builder.scenario("gain " + i, priors[i], gains[i]);
    }
    return builder.noise(SIGMA * SIGMA).x0(1.2).target(3).stateMax(2);
  }

  private static LqgBuilder known(int horizon, double gain) {
    return plant(horizon, new double[] {1}, gain);
  }

  private static LqgBuilder doubtful(int horizon, double prior, double gain, double other) {
    return plant(horizon, new double[] {prior, 1 - prior}, gain, other);
  }

  private static Policy prepare(LqgBuilder problem) {
    return new Dp().prepare(Setting.of(problem.build()), Options.parse(new Dp(), "effort=0.1"));
  }

  private static Optimum optimum(LqgBuilder problem) {
    return prepare(problem).optimum().orElseThrow();
  }

  /**
   * A problem that is short enough to solve by searching every control after every next state.
   *
   * @param price zero stands for a risk of 0.05
   * @param stay the probability that a scenario lasts; below one there are two
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Brief(int horizon, double price, double stay, double[] priors, double... gains) {
    LqgBuilder problem() {
      LqgBuilder problem = plant(horizon, priors, gains).discount(DISCOUNT);
      problem.controlMin(-6).controlMax(6);
      problem.stateMax(Schedule.from(Map.of(0, new double[] {2}, 2, new double[] {1.5})));
      if (stay < 1) {
        problem.transitions(new double[][] {{stay, 1 - stay}, {1 - stay, stay}});
      }
      return price > 0 ? problem.violationCost(price) : problem.risk(0.05);
    }

    double value(int t, double x, double[] p) {
      return (x - 3) * (x - 3) / 2 + least(u -> cost(t, x, p, u));
    }

    private double cost(int t, double x, double[] p, double u) {
      double probability = 0;
      double later = 0;
      for (int i = 0; i < p.length; i++) {
        double mean = 0.9 * x + gains[i] * u;
        double z = ((t == 0 ? 2 : 1.5) - mean) / SIGMA;
        double above = StandardNormal.above(z);
        probability += p[i] * above;
        later += price > 0 ? p[i] * price * SIGMA * (StandardNormal.density(z) - z * above) : 0;
        later += t == horizon - 1 ? p[i] * ((mean - 3) * (mean - 3) + SIGMA * SIGMA) / 2 : 0;
      }
      if (price == 0 && probability > 0.05) {
        return Double.POSITIVE_INFINITY;
      }
      for (int k = -15; k <= 15 && t < horizon - 1; k++) {
        for (int i = 0; i < p.length; i++) {
          double y = 0.9 * x + gains[i] * u + SIGMA * k / 3;
          double weight = p[i] * StandardNormal.density(k / 3.0) / 3;
          later += weight * value(t + 1, y, belief(p, y - 0.9 * x, u));
        }
      }
      return 0.05 * u * u + DISCOUNT * later;
    }

    private double[] belief(double[] p, double move, double u) {
      double[] q = new double[p.length];
      Arrays.setAll(q, i -> p[i] * StandardNormal.density((move - gains[i] * u) / SIGMA));
      double sum = Arrays.stream(q).sum();
      return Arrays.stream(q).map(own -> (stay * own + (1 - stay) * (sum - own)) / sum).toArray();
    }

    /** Scans the controls, and closes in on the best by halves. */
    private static double least(DoubleUnaryOperator cost) {
      double best = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int round = 0; round < 16; round++) {
        double centre = best;
        int side = round == 0 ? 24 : 1;
        for (int k = -side; k <= side; k++) {
          double u = Math.max(-6, Math.min(centre + k * Math.scalb(0.25, -round), 6));
          double value = cost.applyAsDouble(u);
          best = value < least ? u : best;
          least = Math.min(least, value);
        }
      }
      return least;
    }
  }

  static Stream<Brief> shortProblems() {
    return Stream.of(0.0, 5.0)
        .flatMap(
            price ->
                Stream.of(
                    new Brief(1, price, 1, new double[] {1}, 0.8),
                    new Brief(2, price, 1, new double[] {1}, -0.8),
                    new Brief(1, price, 1, new double[] {0.97, 0.03}, 0.8, -2),
                    new Brief(2, price, 1, new double[] {0.9, 0.1}, 1, 1.5),
                    new Brief(2, price, 0.9, new double[] {0.6, 0.4}, 1, 1.5),
                    new Brief(2, price, 1, new double[] {0.5, 0.3, 0.2}, 1, 1.5, 2)));
  }

  @ParameterizedTest
  @MethodSource("shortProblems")
  void agreesWithAnExhaustiveSearch(Brief given) {
    double cost = given.value(0, 1.2, given.priors);
    assertThat(optimum(given.problem()).cost()).isCloseTo(cost, within(2e-4 * cost));
  }

  /** The optima come from independent grid solutions, which are good to about 0.01%. */
  @Test
  void findsKnownOptima() {
    LqgBuilder priced = doubtful(12, 0.7, 0.5, 2).x0(0).violationCost(20);
    LqgBuilder risky = doubtful(12, 0.6, 0.4, 1.5).risk(0.02);
    assertThat(optimum(priced.controlMin(-1).controlMax(2)).cost())
        .isCloseTo(18.452, within(0.005));
    assertThat(optimum(risky.controlMin(-1).controlMax(2)).cost()).isCloseTo(14.551, within(0.005));
  }

  /** It steps up to the ceiling at once, and holds there. */
  @Test
  void plantWithoutNoiseRidesTheBound() {
    double cost = 1.8 * 1.8 / 2 + 5 / 2.0 + 0.05 * (0.92 * 0.92 + 4 * 0.2 * 0.2);
    assertThat(optimum(known(5, 1).noise(0)).cost()).isCloseTo(cost, within(1e-5));
    assertThat(optimum(known(5, 1).noise(0).violationCost(9)).cost()).isCloseTo(cost, within(1e-5));
  }

  @Test
  void distantBoundChangesNothing() {
    LqgBuilder problem = doubtful(3, 0.5, -1, 1).stateMax(Double.POSITIVE_INFINITY);
    double free = optimum(problem).cost();
    assertThat(optimum(problem.stateMax(1e3)).cost()).isCloseTo(free, within(2e-4 * free));
    assertThat(optimum(problem.violationCost(9)).cost()).isCloseTo(free, within(2e-4 * free));
  }

  @Test
  void unitsAndSideOfABoundChangeNothing() {
    double none = Double.POSITIVE_INFINITY;
    LqgBuilder plain = doubtful(3, 0.5, 1, 2);
    LqgBuilder scaled =
        doubtful(3, 0.5, 1, 2).stateMax(none).constraint("depth", new double[] {-8}, -16, none);
    assertThat(optimum(scaled)).isEqualTo(optimum(plain));
    assertThat(optimum(scaled.violationCost(1)).cost())
        .isCloseTo(optimum(plain.violationCost(8)).cost(), within(1e-9));
  }

  private static double control(Controller controller, double x, double... p) {
    double[] control = new double[1];
    controller.decide(1, new double[] {x}, Belief.of(p), control);
    return control[0];
  }

  private static Controller controller(LqgBuilder problem) {
    return prepare(problem).newController(new Random(1));
  }

  @Test
  void usesAllOfTheRiskAndNoMore() {
    Controller controller = controller(doubtful(3, 0.5, 1, 2).risk(0.02));
    for (double p : new double[] {0, 0.01, 0.3, 0.975, 0.99, 1}) {
      double u = control(controller, 1, p, 1 - p);
      double probability =
          p * StandardNormal.above((1.1 - u) / SIGMA)
              + (1 - p) * StandardNormal.above((1.1 - 2 * u) / SIGMA);
      assertThat(probability).isBetween(0.02 - 1e-6, 0.02 + 1e-12);
      assertThat(controller.warning()).isEmpty();
    }
  }

  @Test
  void headsBackFromFarOutsideAndSaysSo() {
    Controller doubtful = controller(doubtful(2, 0.5, 1, 2).controlMin(-1));
    assertThat(control(doubtful, 50, 0.5, 0.5)).isEqualTo(-1);
    assertThat(doubtful.warning().orElseThrow()).contains("x1 max");
    Controller known = controller(known(2, -1).controlMax(1));
    assertThat(control(known, 50, 1)).isEqualTo(1);
    assertThat(known.warning().orElseThrow()).contains("x1 max");
    control(known, 0, 1);
    assertThat(known.warning()).isEmpty();
  }

  @Test
  void aimsAtTheMiddleOfABandThatIsTooNarrow() {
    Controller controller = controller(known(2, 1).stateMin(1.8));
    assertThat(control(controller, 1, 1)).isCloseTo(1, within(1e-12));
    assertThat(controller.warning().orElseThrow()).contains("x1 min", "x1 max");
  }

  /** A huge control would halve the probability, and break the bound hugely otherwise. */
  @Test
  void doesNotGambleOnAnUnknownSign() {
    Controller controller = controller(doubtful(2, 0.5, -1, 1));
    assertThat(control(controller, 3, 0.5, 0.5)).isCloseTo(0, within(0.01));
    assertThat(controller.warning()).isPresent();
  }

  /** Between the two intervals, both rare scenarios break the bound at once. */
  @Test
  void findsControlsOnBothSidesOfAGap() {
    double[] p = {0.92, 0.04, 0.04};
    ScalarStep[] steps = {
      new ScalarStep(0, 0, -9, 0.1, 0, 0, 1),
      new ScalarStep(0, 1, 1, 0.1, 0, 0, 1),
      new ScalarStep(0, -1, 1, 0.1, 0, 0, 1)
    };
    ScalarBounds bounds = ScalarBounds.after(known(1, 1).stateMax(0).risk(0.06).build(), 0);
    assertThat(new Admissible(steps, bounds, new Interval(-5, 5), 0, p).intervals())
        .map(part -> new Interval(Math.rint(1e6 * part.min()), Math.rint(1e6 * part.max())))
        .containsExactly(new Interval(-5e6, -1e6), new Interval(1e6, 5e6));
  }

  @Test
  void oneStepKeepsALimitOnTheChange() {
    LqgBuilder problem = known(1, 1).stateMax(Double.POSITIVE_INFINITY).changeMax(0.5).u0(0.25);
    double miss = 3 - 1.08 - 0.75;
    double cost = (1.8 * 1.8 + 0.1 * 0.75 * 0.75 + miss * miss + SIGMA * SIGMA) / 2;
    assertThat(optimum(problem).cost()).isCloseTo(cost, within(1e-12));
  }

  @Test
  void skipsWhatItsTablesCannotHold() {
    assertSkipped(known(3, 1).delay(1), "past controls");
    assertSkipped(known(3, 1).changeCost(1), "past controls");
    assertSkipped(known(3, 1).stateMax(Double.POSITIVE_INFINITY).changeMax(1), "past controls");
    assertSkipped(doubtful(1, 0.5, 1, 2).noise(0), "needs noise");
    for (int horizon = 1; horizon <= 2; horizon++) {
      LqgBuilder wide = LqgProblem.builder().horizon(horizon).a(1).q(1).r(1).noise(1).x0(1, 1);
      assertSkipped(wide.scenario("one", 1, new double[][] {{1}, {2}}).stateMax(2), "under bounds");
    }
  }

  private static void assertSkipped(LqgBuilder problem, String reason) {
    assertThatThrownBy(() -> prepare(problem))
        .isInstanceOf(UnsupportedProblemException.class)
        .hasMessageContaining(reason);
  }
}
