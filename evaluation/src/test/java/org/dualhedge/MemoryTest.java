package org.dualhedge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.dualhedge.api.Belief;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.Evidence;
import org.dualhedge.api.ForwardingController;
import org.dualhedge.api.Options;
import org.dualhedge.api.Policy;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.dualhedge.lqg.LqgProblem;
import org.junit.jupiter.api.Test;

/** Controllers and learners that remember, through the library's entry point. */
class MemoryTest {
  private static final Dualhedge DUALHEDGE = Dualhedge.load();
  private static final Problem MOTOR =
      LqgProblem.builder()
          .horizon(5)
          .x0(1)
          .a(1)
          .q(1)
          .r(1)
          .noise(1)
          .scenario("worn", 0.4, 1)
          .scenario("new", 0.6, 2)
          .build();

  @Test
  void bayesRuleBehindALearnerGivesTheSameFigures() {
    BeliefModel remembering = BeliefModel.withMemory(BeliefModel.BAYES::newLearner);
    Comparison plain = DUALHEDGE.experiment(MOTOR).episodes(50).compare("dul", "tl-rolling");
    Comparison behind =
        DUALHEDGE.experiment(MOTOR).episodes(50).belief(remembering).compare("dul", "tl-rolling");
    for (String policy : List.of("dul", "tl-rolling")) {
      assertThat(behind.score(policy).expectedCost().mean())
          .isCloseTo(plain.score(policy).expectedCost().mean(), within(1e-12));
    }
  }

  @Test
  void anyModelThatIsExactEarnsTheOptimum() {
    BeliefModel exact =
        new BeliefModel() {
          @Override
          public void update(Belief belief, Evidence evidence) {
            belief.condition(evidence);
          }

          @Override
          public boolean isExact() {
            return true;
          }
        };
    assertThat(DUALHEDGE.experiment(MOTOR).episodes(2).belief(exact).compare("dp").optimum())
        .isPresent();
    assertThat(
            DUALHEDGE
                .experiment(MOTOR)
                .episodes(2)
                .belief(Belief::condition)
                .compare("dp")
                .optimum())
        .isEmpty();
  }

  @Test
  void aWrapperThatChangesNothingCostsWhatItsPolicyDoes() {
    PolicyProvider wrapper =
        new PolicyProvider() {
          @Override
          public String name() {
            return "wrapper";
          }

          @Override
          public String description() {
            return "Passes its policy's controls on";
          }

          @Override
          public Policy prepare(Setting setting, Options options) {
            Policy inner = setting.prepare("tl-rolling:method=direct");
            return random ->
                new ForwardingController(inner.newController(random)) {
                  @Override
                  protected void adjust(int t, double[] state, double[] control) {}
                };
          }
        };
    Comparison comparison =
        DUALHEDGE
            .experiment(MOTOR)
            .episodes(50)
            .add(wrapper)
            .compare("wrapper", "tl-rolling:method=direct");
    assertThat(comparison.difference("wrapper", "tl-rolling:method=direct").mean()).isZero();
  }
}
