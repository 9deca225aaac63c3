package org.dualhedge.internal.logs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.ServiceLoader;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.Learner;
import org.dualhedge.api.ProblemKind;
import org.dualhedge.internal.input.ProblemSource;
import org.junit.jupiter.api.Test;

/** A posterior that no file can hold. */
class NewPriorTest {
  private static final List<ProblemKind> KINDS =
      ServiceLoader.load(ProblemKind.class).stream().map(ServiceLoader.Provider::get).toList();

  private static ProblemSource three(String law, String more) {
    String parameters = ("{" + law + ", B: 1}, ").repeat(3);
    return ProblemSource.parse(
        "p",
        "{horizon: 1, x0: 0, A: 1, B: 0, Q: 1, R: 1, noise: 1, parameters: [%s], %s}"
            .formatted(parameters, more));
  }

  private static Learner filter(ProblemSource source) {
    return source.build(KINDS).newFilter(BeliefModel.BAYES);
  }

  @Test
  void correlationsThatNoLogNormalLawHasAreWeakened() {
    String correlation =
        "parameterCorrelation: [[1, -0.4, -0.4], [-0.4, 1, -0.4], [-0.4, -0.4, 1]]";
    Learner known = filter(three("normal: {mean: 1, sd: 1}", correlation));
    NewPrior prior = NewPrior.of(three("lognormal: {median: 1, sigma: 1}", ""), known, KINDS);
    assertThat(prior.warnings()).anyMatch(warning -> warning.contains("its correlations are 0."));
    assertThat(filter(prior.source()).parameters().orElseThrow().mean())
        .containsExactly(new double[] {1, 1, 1}, within(1e-9));
  }
}
