package org.dualhedge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.ServiceLoader;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.dualhedge.api.Belief;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Option;
import org.dualhedge.api.Options;
import org.dualhedge.api.Plan;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.dualhedge.fixtures.Equivalents;
import org.dualhedge.fixtures.RandomProblems;
import org.dualhedge.lqg.LqgBuilder;
import org.dualhedge.lqg.LqgProblem;
import org.ejml.simple.SimpleMatrix;

/**
 * Properties of the converged gains of every discovered policy that makes a plan, in each of its
 * methods.
 */
class GainConvergenceTest {
  private static final Dualhedge DUALHEDGE = Dualhedge.load();
  private static final List<String> PLANNERS = planners();

  private static List<String> planners() {
    Setting sample = Setting.of(new RandomProblems(0).regulator(1, 1, 2, 2, 0.3).build());
    List<String> planners = new ArrayList<>();
    for (PolicyProvider provider : ServiceLoader.load(PolicyProvider.class)) {
      if (provider.prepare(sample, Options.DEFAULTS).plan().isPresent()) {
        List<String> options = provider.options().stream().map(Option::name).toList();
        String tight = provider.name() + (options.contains("tolerance") ? ":tolerance=1e-10" : "");
        planners.add(tight);
        if (options.containsAll(List.of("tolerance", "method"))) {
          planners.add(tight + ",method=direct");
        }
      }
    }
    return planners;
  }

  private static Solution solve(Problem problem, String policy) {
    return DUALHEDGE.experiment(problem).threads(1).solve(policy);
  }

  private static double[] gains(Problem problem, String policy) {
    return solve(problem, policy).plan().gains().buffer();
  }

  @Example
  void theBuiltInPlannersAreFound() {
    assertThat(PLANNERS).contains("tl:tolerance=1e-10", "pha:tolerance=1e-10,method=direct");
  }

  @Property(seed = "12", tries = 40)
  void oneScenarioOrIdenticalOnesGiveTheRiccatiGain(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int copies) {
    RandomProblems random = new RandomProblems(seed);
    LqgProblem known = random.small(1).build();
    LqgBuilder twins = Equivalents.withoutScenarios(known);
    Arrays.stream(random.priors(copies))
        .forEach(prior -> twins.scenario("twin", prior, known.b(0).get2DData()));
    for (String policy : PLANNERS) {
      assertThat(gains(twins.build(), policy))
          .as(policy)
          .containsExactly(known.knownOptimum(0).orElseThrow().gains().buffer(), within(1e-10));
    }
  }

  @Property(seed = "13", tries = 40)
  void reorderingScenariosOrAddingAnImpossibleOneChangesNothing(@ForAll long seed) {
    LqgProblem problem = new RandomProblems(seed).small(3).build();
    LqgBuilder builder =
        Equivalents.withoutScenarios(problem)
            .scenario("impossible", 0, SimpleMatrix.wrap(problem.b(0)).scale(1e200).toArray2());
    for (int i : new int[] {2, 0, 1}) {
      builder.scenario("moved", problem.scenarios().get(i).prior(), problem.b(i).get2DData());
    }
    LqgProblem reordered = builder.build();
    for (String policy : PLANNERS) {
      assertThat(gains(reordered, policy))
          .as(policy)
          .containsExactly(gains(problem, policy), within(1e-8));
    }
  }

  @Property(seed = "14", tries = 40)
  void rotatingTheStateRotatesTheGains(@ForAll long seed) {
    RandomProblems random = new RandomProblems(seed);
    LqgProblem problem = random.small(2).build();
    SimpleMatrix rotation = random.orthogonal(problem.stateSize());
    LqgBuilder builder = Equivalents.withoutScenarios(problem, rotation);
    for (int i = 0; i < 2; i++) {
      builder.scenario(
          "turned",
          problem.scenarios().get(i).prior(),
          rotation.mult(SimpleMatrix.wrap(problem.b(i))).toArray2());
    }
    LqgProblem rotated = builder.build();
    for (String policy : PLANNERS) {
      GainSchedule got = solve(rotated, policy).plan().gains();
      GainSchedule want = solve(problem, policy).plan().gains();
      for (int t = 0; t < problem.horizon(); t++) {
        assertThat(SimpleMatrix.wrap(got.gain(t)).mult(rotation).getDDRM().data)
            .as(policy)
            .containsExactly(want.gain(t).data, within(1e-8));
        assertThat(got.offset(t)).as(policy).containsExactly(want.offset(t), within(1e-8));
      }
    }
  }

  @Property(seed = "15", tries = 60)
  void aPlanSettlesAndCostsNoLessThanKnowingTheScenario(@ForAll long seed) {
    LqgProblem problem = new RandomProblems(seed).small(3).build();
    for (String policy : PLANNERS) {
      Solution solution = solve(problem, policy);
      assertThat(solution.plan().status()).as(policy).isNotEqualTo(Plan.Status.UNSETTLED);
      assertThat(solution.expectedCost().orElseThrow())
          .as(policy)
          .isGreaterThanOrEqualTo(solution.knownScenarioCost().orElseThrow());
      for (Belief belief : solution.plan().nominalBeliefs()) {
        assertThat(Arrays.stream(belief.probabilities()).map(Math::abs).sum())
            .isCloseTo(1, within(1e-14));
      }
    }
  }
}
