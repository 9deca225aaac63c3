package org.dualhedge.internal.study.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Workers;
import org.dualhedge.internal.plugins.Catalog;
import org.dualhedge.internal.simulation.PolicyFactories;
import org.dualhedge.internal.simulation.PolicyFactory;
import org.dualhedge.internal.study.definition.Case;
import org.dualhedge.internal.study.definition.PolicyLabel;
import org.dualhedge.internal.study.definition.PolicyVariant;
import org.dualhedge.internal.study.definition.TimeLimit;
import org.dualhedge.internal.study.result.PlanResult;
import org.dualhedge.internal.wiring.Wiring;
import org.dualhedge.lqg.LqgProblem;
import org.junit.jupiter.api.Test;

class RivalsTest {
  private static final PolicyFactories FACTORIES =
      Wiring.injector(Catalog.load(List.of())).getInstance(PolicyFactories.class);

  private static PolicyVariant variant(PolicyFactory factory) {
    return new PolicyVariant(new PolicyLabel("tl", "bayes", "tl", Map.of()), factory, true, false);
  }

  /** The plan is made without a limit, and the rivals wait for their belief model until the end. */
  @Test
  void aPlanStandsWhenItsComparisonRunsOutOfTime() {
    Problem problem =
        LqgProblem.builder()
            .horizon(5)
            .a(3)
            .q(1)
            .r(1)
            .noise(0.1)
            .x0(2)
            .scenario("reversed", 0.5, -1.5)
            .scenario("forward", 0.5, 2)
            .build();
    Case subject =
        new Case(problem, problem, Optional.empty(), Optional.empty(), Map.of(), Map.of());
    PolicyFactory tl = FACTORIES.named("tl", "bayes", null);
    PlanResult planned = Planner.solve(subject, variant(tl), Workers.SERIAL);
    assertThat(
            Rivals.judgeWithin(TimeLimit.NONE, 1, FACTORIES, variant(tl), planned)
                .plan()
                .warnings())
        .singleElement()
        .asString()
        .startsWith("the plan is poor");

    CompletableFuture<BeliefModel> withheld = new CompletableFuture<>();
    PolicyVariant stuck =
        variant(new PolicyFactory("tl", false, tl.policy(), withheld::join, tl.solver()));
    try {
      PlanResult judged = Rivals.judgeWithin(new TimeLimit(0.01), 1, FACTORIES, stuck, planned);
      assertThat(judged.plan().gains())
          .usingRecursiveComparison()
          .isEqualTo(planned.plan().gains());
      assertThat(judged.plan().warnings())
          .containsExactly(
              "the comparison with simple policies was given up, since it did not end within the"
                  + " time limit of 0.01 s");
    } finally {
      withheld.cancel(false);
    }
  }
}
