package org.dualhedge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.Controller;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Option;
import org.dualhedge.api.Options;
import org.dualhedge.api.Policy;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.dualhedge.api.UnsupportedProblemException;
import org.dualhedge.lqg.LqgBuilder;
import org.dualhedge.lqg.LqgProblem;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DualhedgeTest {
  private static final Dualhedge DUALHEDGE = Dualhedge.load();
  private static final Policy IDLE = random -> (t, state, belief, control) -> control[0] = 0;

  @AfterAll
  static void close() {
    DUALHEDGE.close();
  }

  private static LqgBuilder scalar(int horizon) {
    return LqgProblem.builder().horizon(horizon).a(1).q(1).r(1).noise(1).x0(1);
  }

  private static Problem motor(int horizon) {
    return scalar(horizon).scenario("worn", 0.5, 1).scenario("new", 0.5, 2).build();
  }

  private static Experiment experiment() {
    return DUALHEDGE.experiment(motor(5)).episodes(3000);
  }

  private static List<Double> bits(Score score) {
    return List.of(
        score.expectedCost().mean(),
        score.expectedCost().standardError(),
        score.sampleMean().mean(),
        score.sampleMean().standardError());
  }

  private static void assertEstimates(Score score, double exact) {
    for (Estimate estimate : List.of(score.expectedCost(), score.sampleMean())) {
      assertThat(estimate.mean()).isCloseTo(exact, within(4 * estimate.standardError()));
    }
  }

  @Test
  void aProblemFromKeysEqualsTheOneThatIsBuilt() {
    Map<String, Object> keys =
        new HashMap<>(
            Map.of(
                "horizon",
                5,
                "A",
                new double[][] {{1}},
                "Q",
                "2/2",
                "R",
                1f,
                "noise",
                1,
                "x0",
                new int[] {1}));
    keys.put("scenarios", List.of(Map.of("B", 1), Map.of("B", List.of(2.0))));
    assertThat(DUALHEDGE.experiment(DUALHEDGE.problem(keys)).solve("tl").expectedCost())
        .isEqualTo(experiment().solve("tl").expectedCost());
    keys.put("R", List.of(new Object()));
    assertThatThrownBy(() -> DUALHEDGE.problem(keys))
        .hasMessageStartingWith("problem: R[1]: expected a number");
  }

  @Test
  void aSimulatedPlantPlaysTheEpisodesOfAComparison() {
    Problem problem =
        scalar(4)
            .scenario("worn", 0.5, 1)
            .scenario("new", 0.5, 2)
            .c(1)
            .sensorNoise(1)
            .controlMax(0.1)
            .build();
    Policy onOutput =
        random ->
            new Controller() {
              private double last;

              @Override
              public void measured(int t, double[] output) {
                last = output[0];
              }

              @Override
              public void decide(int t, double[] state, Belief belief, double[] control) {
                control[0] = -0.3 * last - 0.1 * state[0];
              }
            };
    Experiment experiment = DUALHEDGE.experiment(problem).episodes(20).seed(5);
    SimulatedPlant plant = experiment.simulatedPlant();
    double cost = 0;
    double regret = 0;
    for (int episode = 0; episode < 20; episode++) {
      plant.start(episode);
      while (!plant.isOver()) {
        cost +=
            plant.step(new double[] {-0.3 * plant.measurement()[0] - 0.1 * plant.estimate()[0]});
      }
      regret += plant.regret().orElseThrow();
    }
    Score score = experiment.add("mine", onOutput).compare("mine").score("mine");
    assertThat(cost / 20).isCloseTo(score.sampleMean().mean(), within(1e-10));
    assertThat(regret / 20).isCloseTo(score.regret().orElseThrow().mean(), within(1e-10));
    assertThatThrownBy(() -> plant.step(new double[1])).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aSequentialPolicyStaysOnTheCallingThread() {
    Set<Thread> threads = new HashSet<>();
    Policy noting =
        random -> {
          threads.add(Thread.currentThread());
          return IDLE.newController(random);
        };
    Comparison both =
        experiment()
            .threads(4)
            .add("idle", IDLE)
            .addSequential("noting", noting)
            .compare("idle", "noting");
    assertThat(threads).containsExactly(Thread.currentThread());
    assertThat(bits(both.score("noting"))).isEqualTo(bits(both.score("idle")));
  }

  @Test
  void aProgressListenerSeesTheShareGrowAndCanCancel() {
    List<Double> shares = new ArrayList<>();
    experiment().progress(shares::add).compare("dul");
    assertThat(shares).isSorted().endsWith(1.0);
    RuntimeException enough = new IllegalStateException("enough");
    Experiment endless =
        experiment()
            .episodes(1_000_000_000_000L)
            .progress(
                share -> {
                  throw enough;
                });
    assertThatThrownBy(() -> endless.compare("dul")).isSameAs(enough);
    assertThatThrownBy(() -> endless.controller("dp:effort=100")).isSameAs(enough);
  }

  @Test
  void bothEstimatorsAgreeWithAPlansExactCost() {
    Score score = experiment().compare("tl").score("tl");
    assertEstimates(score, experiment().solve("tl").expectedCost().orElseThrow());
    assertThat(score.expectedCost().standardError())
        .isLessThan(score.sampleMean().standardError() / 10);
  }

  /** With no control, E x[t]² = 1 + t, so the cost is (1 + 2 + … + 6) / 2. */
  @ParameterizedTest
  @ValueSource(strings = {"bayes", "frozen", "switching:rate=0.3"})
  void theEstimatorIsUnbiasedUnderAnyBeliefModel(String belief) {
    Experiment experiment = experiment().belief(belief).add("idle", IDLE);
    assertEstimates(experiment.compare("idle").score("idle"), 10.5);
    assertEstimates(
        experiment.compare("tl").score("tl"), experiment.solve("tl").expectedCost().orElseThrow());
  }

  @Test
  void theEstimatorIsUnbiasedOnAnotherPlant() {
    Problem truth =
        scalar(5)
            .a(1.2)
            .scenario("a", 0.2, 0.3)
            .scenario("b", 0.3, 1)
            .scenario("c", 0.5, 3)
            .build();
    GainSchedule gains = experiment().solve("tl").plan().gains();
    double exact =
        IntStream.range(0, 3)
            .mapToDouble(
                i -> truth.scenarios().get(i).prior() * truth.expectedCost(i, gains).orElseThrow())
            .sum();
    Comparison comparison = experiment().truth(truth).compare("tl", "dp");
    assertEstimates(comparison.score("tl"), exact);
    assertThat(comparison.optimum()).isEmpty();
    assertThatThrownBy(() -> experiment().truth(motor(4))).hasMessageContaining("horizon");
  }

  @Test
  void figuresDependOnTheSeedAlone() {
    List<Double> alone = bits(experiment().threads(1).compare("thompson").score("thompson"));
    assertThat(
            bits(experiment().threads(5).compare("epsilon-greedy", "thompson").score("thompson")))
        .isEqualTo(alone);
    assertThat(bits(experiment().seed(2).compare("thompson").score("thompson")))
        .isNotEqualTo(alone);
  }

  @Test
  void aScenarioWithPriorZeroChangesNothing() {
    Problem padded =
        scalar(5).scenario("never", 0, 7).scenario("worn", 0.5, 1).scenario("new", 0.5, 2).build();
    assertThat(
            bits(DUALHEDGE.experiment(padded).episodes(3000).compare("thompson").score("thompson")))
        .isEqualTo(bits(experiment().compare("thompson").score("thompson")));
  }

  @Test
  void pairedDifferencesAreTighterThanEitherEstimate() {
    Comparison comparison = experiment().compare("dul", "cautious");
    Estimate difference = comparison.difference("dul", "cautious");
    Estimate dul = comparison.score("dul").expectedCost();
    assertThat(difference.mean())
        .isCloseTo(dul.mean() - comparison.score("cautious").expectedCost().mean(), within(1e-12))
        .isEqualTo(-comparison.difference("cautious", "dul").mean());
    assertThat(difference.halfWidth()).isLessThan(dul.halfWidth() / 4);
    assertThat(comparison.ranking()).extracting(Score::policy).containsExactly("cautious", "dul");
    assertThat(comparison.toString()).contains("regret", "above best");
  }

  private static Policy acting(Controller controller) {
    return random -> controller;
  }

  private static double recurse(double x) {
    return 1 + recurse(x);
  }

  @Test
  void faultyPoliciesFailWithoutTouchingTheOthers() {
    Comparison comparison =
        experiment()
            .episodes(50)
            .add("nan", acting((t, x, belief, u) -> u[0] = Double.NaN))
            .add("silent", acting((t, x, belief, u) -> {}))
            .add("long", acting((t, x, belief, u) -> u[1] = 0))
            .add("huge", acting((t, x, belief, u) -> u[0] = 1e40 * x[0]))
            .add("rare", acting((t, x, belief, u) -> u[0] = x[0] > 3 ? Double.NaN : 0))
            .add("deep", acting((t, x, belief, u) -> u[0] = recurse(1)))
            .add(
                "greedy-for-memory",
                acting((t, x, belief, u) -> u[0] = new long[Integer.MAX_VALUE].length))
            .add(
                "unlinked",
                random -> {
                  throw new NoClassDefFoundError("Missing");
                })
            .compare();
    assertThat(comparison.failures())
        .containsOnlyKeys(
            "nan", "silent", "long", "huge", "rare", "deep", "greedy-for-memory", "unlinked");
    assertThat(comparison.failures().get("huge")).contains("diverged");
    assertThat(comparison.failures().get("greedy-for-memory")).contains("out of memory");
    assertThat(bits(comparison.score("dul")))
        .isEqualTo(bits(experiment().episodes(50).compare("dul").score("dul")));
    assertThatThrownBy(() -> comparison.score("unlinked"))
        .isInstanceOf(NoSuchElementException.class)
        .hasMessageContaining("Missing");
  }

  @Test
  void aPolicyThatCannotBePreparedFails() {
    BeliefModel broken =
        (belief, evidence) -> {
          throw new IllegalStateException("broken model");
        };
    Comparison comparison = experiment().belief(broken).compare("tl");
    assertThat(comparison.ranking()).isEmpty();
    assertThat(comparison.failures().get("tl")).contains("while preparing", "broken model");
  }

  @Test
  void aPolicyThatChangesItsArgumentsChangesNoFigure() {
    Controller vandal =
        (t, state, belief, control) -> {
          state[0] = 1e6;
          belief.setLogWeights(i -> -50.0 * i);
          control[0] = 0;
        };
    Comparison comparison =
        experiment().add("idle", IDLE).add("vandal", acting(vandal)).compare("vandal", "idle");
    assertThat(bits(comparison.score("vandal"))).isEqualTo(bits(comparison.score("idle")));
  }

  @Test
  void anOwnProviderTakesOptionsOrIsSkipped() {
    Option<Double> gain = Option.number("gain", 0, "the gain");
    PolicyProvider provider =
        new PolicyProvider() {
          @Override
          public String name() {
            return "fixed";
          }

          @Override
          public String description() {
            return "a fixed gain";
          }

          @Override
          public List<Option<?>> options() {
            return List.of(gain);
          }

          @Override
          public Policy prepare(Setting setting, Options options) {
            double k = options.get(gain);
            if (k < 0) {
              throw new UnsupportedProblemException("negative gain");
            }
            return acting((t, x, belief, u) -> u[0] = -k * x[0]);
          }
        };
    Comparison comparison =
        experiment().add(provider).compare("fixed", "fixed:gain=0.5", "fixed:gain=-1");
    assertThat(comparison.ranking())
        .extracting(Score::policy)
        .containsExactly("fixed:gain=0.5", "fixed");
    assertThat(comparison.skipped()).isEqualTo(Map.of("fixed:gain=-1", "negative gain"));
    assertThatThrownBy(() -> experiment().add(provider).compare("fixd"))
        .hasMessageContaining("'fixed'");
    assertThatThrownBy(() -> experiment().add("dul", IDLE))
        .isInstanceOf(InvalidInputException.class);
  }

  @Test
  void aControllerLearnsAndEndsAtTheHorizon() {
    LiveController controller = DUALHEDGE.experiment(motor(2)).controller("dul");
    assertThat(controller.step(new double[] {1})[0])
        .isCloseTo(-(0.6 + 2.4 / 5.8) / 2, within(1e-12));
    controller.step(new double[] {0.2}, new double[] {-0.5}, null);
    assertThat(controller.belief()[0])
        .isCloseTo(1 / (1 + Math.exp((0.09 - 0.04) / 2)), within(1e-12));
    assertThatThrownBy(() -> controller.step(new double[] {0}))
        .isInstanceOf(InvalidInputException.class);
  }

  @Test
  void aControllerGoesBackToASnapshotOfItsEpisode() {
    Experiment experiment = DUALHEDGE.experiment(motor(3));
    LiveController controller = experiment.controller("dul");
    controller.step(new double[] {1});
    LiveController.Snapshot snapshot = controller.snapshot();
    double[] control = controller.step(new double[] {0.2});
    controller.step(new double[] {-3}, null, null, new double[] {5});
    controller.restore(snapshot);
    assertThat(controller.steps()).isEqualTo(1);
    assertThat(controller.belief()).containsExactly(0.5, 0.5);
    assertThat(controller.step(new double[] {0.2})).containsExactly(control);
    controller.reset();
    for (LiveController other : List.of(controller, experiment.controller("dul"))) {
      assertThatThrownBy(() -> other.restore(snapshot))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("snapshot");
    }
  }

  @Test
  void aRecedingControllerUsesAnOwnBeliefModel() {
    LiveController controller =
        DUALHEDGE.experiment(motor(2)).belief(BeliefModel.FROZEN).recedingController("dul");
    IntStream.range(0, 5).forEach(t -> controller.step(new double[] {t}));
    assertThat(controller.steps()).isEqualTo(5);
    assertThat(controller.belief()).containsExactly(0.5, 0.5);
  }

  @Test
  void anInterruptCancelsAComparison() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> experiment().compare("dul"))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
