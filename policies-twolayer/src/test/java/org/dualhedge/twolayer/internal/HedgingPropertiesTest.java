package org.dualhedge.twolayer.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dualhedge.twolayer.internal.Plans.assertSameGains;
import static org.dualhedge.twolayer.internal.Plans.prepare;
import static org.dualhedge.twolayer.internal.Plans.tl;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.Plan;
import org.dualhedge.api.Setting;
import org.dualhedge.api.Workers;
import org.dualhedge.fixtures.RandomProblems;
import org.dualhedge.lqg.LqgBuilder;
import org.dualhedge.lqg.LqgProblem;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Properties of hedging itself. The evaluation module tests those that every plan must have. */
class HedgingPropertiesTest {
  @Property(seed = "11", tries = 60)
  void atConvergenceEveryScenarioAgreesWithTheImplementableGain(@ForAll long seed) {
    LqgProblem problem = new RandomProblems(seed).small(3).build();
    HedgeRecorder solver = new HedgeRecorder(problem.newSolver());
    Plan plan = tl(Setting.of(problem).withSolvers(() -> solver), "tolerance=1e-6");
    Assume.that(plan.status() == Plan.Status.CONVERGED);
    assertThat(solver.answers).hasSize(3);
    solver.answers.values().forEach(own -> assertSameGains(own, plan.gains(), 1e-5));
  }

  @Property(seed = "12", tries = 120)
  void extrapolationEndsSoonerAndWithinTheToleranceOfTheIterationsLimit(
      @ForAll long seed, @ForAll boolean switching) {
    RandomProblems random = new RandomProblems(seed);
    LqgBuilder builder =
        random.between(0, 9) > 0 ? random.small(3) : random.tracker(16, 3, 3, 4, 0.3);
    if (switching) {
      builder.transitions(new double[][] {random.priors(3), random.priors(3), random.priors(3)});
    }
    LqgProblem problem = builder.build();
    Plan extrapolated = tl(problem, "");
    Plan iterated = tl(problem, "tail=iterate");
    assertThat(extrapolated.status()).isEqualTo(iterated.status());
    Assume.that(iterated.status() == Plan.Status.CONVERGED);
    assertThat(extrapolated.iterations()).isLessThan(iterated.iterations());
    assertSameGains(extrapolated.gains(), tl(problem, "tail=iterate," + Plans.TIGHT).gains(), 1e-5);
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
