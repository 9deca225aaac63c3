package org.dualhedge.twolayer.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dualhedge.twolayer.internal.Plans.TIGHT;
import static org.dualhedge.twolayer.internal.Plans.assertSameGains;
import static org.dualhedge.twolayer.internal.Plans.cost;
import static org.dualhedge.twolayer.internal.Plans.prepare;
import static org.dualhedge.twolayer.internal.Plans.priorMean;
import static org.dualhedge.twolayer.internal.Plans.shell;
import static org.dualhedge.twolayer.internal.Plans.tl;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.dualhedge.api.Belief;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Plan;
import org.dualhedge.api.Setting;
import org.dualhedge.api.Workers;
import org.dualhedge.fixtures.RandomProblems;
import org.dualhedge.lqg.LqgBuilder;
import org.dualhedge.lqg.LqgProblem;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Properties of the converged gains, over generated matrix problems. */
class GainConvergenceTest {
  @Property(seed = "11", tries = 60)
  void atConvergenceEveryScenarioAgreesWithTheImplementableGain(@ForAll long seed) {
    LqgProblem problem = new RandomProblems(seed).small(3).build();
    HedgeRecorder solver = new HedgeRecorder(problem.newSolver());
    Plan plan = tl(Setting.of(problem).withSolvers(() -> solver), "tolerance=1e-6");
    Assume.that(plan.status() == Plan.Status.CONVERGED);
    assertThat(solver.answers).hasSize(3);
    solver.answers.values().forEach(own -> assertSameGains(own, plan.gains(), 1e-5));
  }

  @Property(seed = "12", tries = 40)
  void oneScenarioOrIdenticalOnesGiveTheRiccatiGain(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int copies) {
    RandomProblems random = new RandomProblems(seed);
    LqgProblem known = random.small(1).build();
    LqgBuilder twins = shell(known);
    Arrays.stream(random.priors(copies))
        .forEach(prior -> twins.scenario("twin", prior, known.b(0).get2DData()));
    for (String method : List.of("method=hedging", "method=direct")) {
      assertSameGains(
          tl(twins.build(), method).gains(), known.knownOptimum(0).orElseThrow().gains(), 1e-10);
    }
  }

  @Property(seed = "13", tries = 40)
  void reorderingScenariosOrAddingAnImpossibleOneChangesNothing(@ForAll long seed) {
    LqgProblem problem = new RandomProblems(seed).small(3).build();
    LqgBuilder reordered =
        shell(problem)
            .scenario("impossible", 0, SimpleMatrix.wrap(problem.b(0)).scale(1e200).toArray2());
    for (int i : new int[] {2, 0, 1}) {
      reordered.scenario("moved", problem.scenarios().get(i).prior(), problem.b(i).get2DData());
    }
    assertSameGains(tl(reordered.build(), TIGHT).gains(), tl(problem, TIGHT).gains(), 1e-8);
  }

  @Property(seed = "14", tries = 40)
  void rotatingTheStateRotatesTheGains(@ForAll long seed) {
    RandomProblems random = new RandomProblems(seed);
    LqgProblem problem = random.small(2).build();
    SimpleMatrix rotation = random.orthogonal(problem.stateSize());
    LqgBuilder rotated = shell(problem, rotation);
    for (int i = 0; i < 2; i++) {
      rotated.scenario(
          "turned",
          problem.scenarios().get(i).prior(),
          rotation.mult(SimpleMatrix.wrap(problem.b(i))).toArray2());
    }
    GainSchedule got = tl(rotated.build(), TIGHT).gains();
    GainSchedule want = tl(problem, TIGHT).gains();
    for (int t = 0; t < problem.horizon(); t++) {
      assertThat(SimpleMatrix.wrap(got.gain(t)).mult(rotation).getDDRM().data)
          .containsExactly(want.gain(t).data, within(1e-8));
      assertThat(got.offset(t)).containsExactly(want.offset(t), within(1e-8));
    }
  }

  @Property(seed = "15", tries = 60)
  void noPlanCostsLessThanKnowingTheScenario(@ForAll long seed) {
    LqgProblem problem = new RandomProblems(seed).small(3).build();
    double bound = priorMean(problem, i -> problem.knownOptimum(i).orElseThrow().cost());
    for (String method : List.of("method=hedging", "method=direct")) {
      Plan plan = tl(problem, method);
      assertThat(cost(problem, plan)).isGreaterThanOrEqualTo(bound);
      for (Belief belief : plan.nominalBeliefs()) {
        assertThat(Arrays.stream(belief.probabilities()).map(Math::abs).sum())
            .isCloseTo(1, within(1e-14));
      }
    }
  }

  @Property(seed = "16", tries = 30)
  void aFrozenBeliefGivesClassicalHedging(@ForAll long seed) {
    Setting setting = Setting.of(new RandomProblems(seed).small(2).build());
    Plan classical = prepare(new ClassicalHedging(), setting, "").plan().orElseThrow();
    Assume.that(classical.status() == Plan.Status.CONVERGED);
    assertSameGains(
        tl(setting.withBeliefModel(BeliefModel.FROZEN), "").gains(), classical.gains(), 0);
  }

  @Property(seed = "17", tries = 40)
  void theAutomaticPenaltyIgnoresTheUnitOfCost(@ForAll long seed) {
    LqgBuilder builder = new RandomProblems(seed).regulator(3, 2, 3, 8, 0.5);
    LqgProblem problem = builder.build();
    builder
        .q(SimpleMatrix.wrap(problem.q()).scale(1000).toArray2())
        .r(SimpleMatrix.wrap(problem.r()).scale(1000).toArray2());
    Plan plan = tl(problem, "penalty=auto");
    Plan scaled = tl(builder.build(), "penalty=auto");
    assertThat(scaled.iterations()).isEqualTo(plan.iterations());
    assertSameGains(scaled.gains(), plan.gains(), 1e-10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"method=hedging", "method=direct"})
  void threadsDoNotChangeALargeSolve(String method) {
    Setting setting = Setting.of(new RandomProblems(1).regulator(20, 4, 24, 4, 0.2).build());
    AtomicInteger shared = new AtomicInteger();
    Workers parallel =
        (count, task) -> {
          shared.incrementAndGet();
          IntStream.range(0, count).parallel().forEach(task);
        };
    assertSameGains(
        tl(setting.withWorkers(parallel), method).gains(), tl(setting, method).gains(), 0);
    assertThat(shared).hasPositiveValue();
  }
}
