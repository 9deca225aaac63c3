package org.dualhedge.twolayer.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dualhedge.twolayer.internal.Plans.assertSameGains;
import static org.dualhedge.twolayer.internal.Plans.cost;
import static org.dualhedge.twolayer.internal.Plans.prepare;
import static org.dualhedge.twolayer.internal.Plans.scalar;
import static org.dualhedge.twolayer.internal.Plans.tl;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.dualhedge.api.Belief;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.Controller;
import org.dualhedge.api.Plan;
import org.dualhedge.api.Residual;
import org.dualhedge.api.Setting;
import org.dualhedge.lqg.LqgProblem;
import org.junit.jupiter.api.Test;

class SafeguardTest {
  private static final LqgProblem CHEAP_CONTROL = scalar(10, 0.5, 1, 3).r(0.01).build();

  /** The figures are from an independent NumPy implementation. */
  @Test
  void lostConvexityHandsOverToTheDirectMethod() {
    List<Residual> heard = new ArrayList<>();
    Plan plan = tl(Setting.of(CHEAP_CONTROL).withListener(heard::add), "");
    assertThat(plan.status()).isEqualTo(Plan.Status.SAFEGUARDED);
    assertThat(plan.safeguardReason().orElseThrow()).contains("loses convexity");
    assertThat(plan.gains().gain(0).get(0)).isCloseTo(0.42205549016381166, within(1e-9));
    assertThat(cost(CHEAP_CONTROL, plan)).isCloseTo(6.893745626327541, within(1e-9));
    assertThat(heard).hasSize(plan.iterations());
    assertThat(heard.get(heard.size() - 1).error()).isLessThan(1e-5);
  }

  @Test
  void runningOutOfIterationsHandsOverToo() {
    LqgProblem problem = scalar(5, 0.3, 1, 2).build();
    Plan plan = tl(problem, "max-iterations=1");
    assertThat(plan.safeguardReason()).contains("hedging ran out of iterations (iteration 1)");
    assertSameGains(plan.gains(), tl(problem, "method=direct").gains(), 0);
  }

  @Test
  void anIterationThatCrawlsIsStoppedLongBeforeItsLimit() {
    Plan plan = tl(scalar(5, 0.3, 1, 2).build(), "penalty=1e-6");
    assertThat(plan.safeguardReason().orElseThrow()).contains("stalled");
    assertThat(plan.iterations()).isLessThan(600);
  }

  @Test
  void anIterationThatWandersBeforeItConvergesIsLeftAlone() {
    LqgProblem problem = scalar(10, 0.4, -1, 1).a(1.2).build();
    Plan plan = tl(problem, "tail=iterate");
    assertThat(plan.status()).isEqualTo(Plan.Status.CONVERGED);
    assertThat(plan.iterations()).isEqualTo(661);
    assertSameGains(tl(problem, "").gains(), plan.gains(), 1e-5);
  }

  @Test
  void aDirectSolveThatDoesNotSettleSaysSo() {
    Plan plan = tl(scalar(5, 0.3, 1, 2).build(), "method=direct,max-iterations=1");
    assertThat(plan.status()).isEqualTo(Plan.Status.UNSETTLED);
    assertThat(plan.safeguardReason()).isEmpty();
    assertThat(plan.warnings()).singleElement().asString().contains("last pass");
  }

  @Test
  void rollingCountsUnsettledSolvesApart() {
    LqgProblem problem = scalar(5, 0.3, 1, 2).build();
    Controller controller =
        prepare(new RollingTwoLayer(), Setting.of(problem), "method=direct,max-iterations=1")
            .newController(new Random(1));
    controller.decide(1, new double[] {2}, Belief.priorOf(problem), new double[1]);
    assertThat(controller.unsettledSolves()).isEqualTo(1);
    assertThat(controller.safeguardedSolves()).isZero();
  }

  @Test
  void aFaultInABeliefModelIsNoLossOfConvexity() {
    ArithmeticException fault = new ArithmeticException("/ by zero");
    AtomicInteger calls = new AtomicInteger();
    BeliefModel faulty =
        (belief, evidence) -> {
          if (calls.incrementAndGet() == 10) {
            throw fault;
          }
        };
    assertThatThrownBy(
            () -> tl(Setting.of(scalar(5, 0.3, 1, 2).build()).withBeliefModel(faulty), ""))
        .isSameAs(fault);
  }

  @Test
  void aConvergedPlanThatIsFarDearerThanTheDirectOneWarns() {
    Plan dear = tl(scalar(10, 0.4, -1, 1).a(1.2).build(), "");
    Plan ordinary = tl(scalar(5, 0.3, 1, 2).build(), "");
    assertThat(dear.status()).isEqualTo(Plan.Status.CONVERGED);
    assertThat(dear.warnings()).singleElement().asString().contains("method=direct");
    assertThat(ordinary.warnings()).isEmpty();
  }

  @Test
  void aPlanThatLetsThePlantRunAwaySaysSo() {
    LqgProblem problem = scalar(2000, 0.5, -1, 1).a(2).build();
    assertThatThrownBy(() -> tl(problem, ""))
        .hasMessageContaining("the nominal trajectory runs away by t = ");
  }

  @Test
  void rollingCountsItsSafeguardedSolves() {
    Controller controller =
        prepare(new RollingTwoLayer(), Setting.of(CHEAP_CONTROL), "").newController(new Random(1));
    controller.decide(0, new double[] {1}, Belief.priorOf(CHEAP_CONTROL), new double[1]);
    controller.decide(0, new double[] {2}, Belief.priorOf(CHEAP_CONTROL), new double[1]);
    controller.decide(9, new double[] {2}, Belief.priorOf(CHEAP_CONTROL), new double[1]);
    assertThat(controller.safeguardedSolves()).isEqualTo(2);
  }
}
