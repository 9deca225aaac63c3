package org.dualhedge.internal.study.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeoutException;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.dualhedge.api.Workers;
import org.dualhedge.api.internal.PlanCosts;
import org.dualhedge.internal.simulation.Environment;
import org.dualhedge.internal.simulation.PolicyFactories;
import org.dualhedge.internal.simulation.PolicyFactory;
import org.dualhedge.internal.simulation.Sampling;
import org.dualhedge.internal.simulation.Simulator;
import org.dualhedge.internal.statistics.SampleMean;
import org.dualhedge.internal.study.definition.Case;
import org.dualhedge.internal.study.definition.Defaults;
import org.dualhedge.internal.study.definition.Goal;
import org.dualhedge.internal.study.definition.PolicyVariant;
import org.dualhedge.internal.study.definition.TimeLimit;
import org.dualhedge.internal.study.result.BoundFigures;
import org.dualhedge.internal.study.result.PlanResult;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Holds a plan against simple policies, and warns if it costs over twice what one of them does. How
 * many episodes they get depends on the problem alone, so the warning is repeatable.
 */
public final class Rivals {
  private static final Logger LOG = LoggerFactory.getLogger(Rivals.class);

  private static final int FEWEST_EPISODES = 16;
  private static final int FEWEST_TO_CONDEMN = 256;
  private static final int MOST_EPISODES = 2048;

  /** The multiplications that a rival may take, and the fixed cost of a step in that unit. */
  private static final double WORK = 5e8;

  private static final double OVERHEAD = 300;

  /** A rival stops early once it is this many standard errors from the cost to beat. */
  private static final double CLEAR = 4;

  private final PolicyFactories factories;
  private final PolicyFactory planned;
  private final Problem problem;
  private final Workers workers;

  /** For plans of the variant, whose belief model and solver the rivals get too. */
  public Rivals(
      PolicyFactories factories, PolicyVariant variant, Problem problem, Workers workers) {
    this.factories = factories;
    this.planned = variant.factory();
    this.problem = problem;
    this.workers = workers;
  }

  /** As {@link #judge}, but gives up at the limit. The plan then stands, with a warning of that. */
  public static PlanResult judgeWithin(
      TimeLimit limit,
      int threads,
      PolicyFactories factories,
      PolicyVariant variant,
      PlanResult result) {
    Case subject = result.subject();
    try {
      return limit.run(
          "end",
          threads,
          workers -> new Rivals(factories, variant, subject.problem(), workers).judge(result));
    } catch (TimeoutException e) {
      String warning = "the comparison with simple policies was " + e.getMessage();
      LOG.warn("{} on {}: {}", variant.label().series(), subject.title(), warning);
      return result.withWarning(warning);
    }
  }

  /** The result, with a warning in its plan if one is due. That is logged as well. */
  public PlanResult judge(PlanResult result) {
    double cost = costOf(result).orElse(0);
    // No policy beats the known-scenario cost, so most plans need no simulation.
    if (cost <= 2 * Math.max(0, result.knownScenarioCost().orElse(0))) {
      return result;
    }
    Optional<String> warning = warning(cost);
    warning.ifPresent(text -> LOG.warn("{} on {}: {}", planned.name(), problem.name(), text));
    return warning.map(result::withWarning).orElse(result);
  }

  /** Infinite where the cost overflows or its simulation breaks down. */
  private OptionalDouble costOf(PlanResult result) {
    if (result.expectedCost().isPresent()) {
      return result.expectedCost();
    }
    if (PlanResult.whySimulated(problem).isPresent()) {
      return OptionalDouble.of(
          result.simulatedCost().map(SampleMean::mean).orElse(Double.POSITIVE_INFINITY));
    }
    return PlanCosts.expected(problem, result.plan().gains(), workers).isPresent()
        ? OptionalDouble.of(Double.POSITIVE_INFINITY)
        : OptionalDouble.empty();
  }

  private Optional<String> warning(double cost) {
    List<String> unaffordable = new ArrayList<>();
    String warning = null;
    double toBeat = cost / 2;
    for (String rival : Defaults.policies("solve.rivals")) {
      long episodes = (long) Math.min(MOST_EPISODES, WORK / episodeWork(rival));
      if (episodes < FEWEST_EPISODES) {
        unaffordable.add(rival);
        continue;
      }
      SampleMean found = costBelow(toBeat, rival, episodes).orElse(null);
      if (found != null) {
        toBeat = found.mean();
        warning = poor(cost, rival, found);
      }
    }
    if (warning == null && !unaffordable.isEmpty()) {
      warning =
          "the plan may be poor, and the problem is too large to compare it quickly with "
              + String.join(" or ", unaffordable)
              + "; evaluate can do that";
    }
    return Optional.ofNullable(warning);
  }

  private static String poor(double cost, String rival, SampleMean found) {
    return String.format(
        Locale.ROOT,
        "the plan is poor: %s, while %s costs about %.3g (over %d episodes); prefer the policy"
            + " %2$s, which control and evaluate can run",
        Double.isFinite(cost)
            ? String.format(Locale.ROOT, "it costs %.3g", cost)
            : "it has no finite cost",
        rival,
        found.mean(),
        found.count());
  }

  /** About how many multiplications an episode takes. */
  private double episodeWork(String rival) {
    double size = problem.stateSize() + problem.controlSize();
    double unknowns = problem.parameters().map(present -> present.names().size()).orElse(0);
    double scenarios = problem.scenarios().size();
    boolean filtered = unknowns > 0 || problem.sensors().isPresent();
    double step = scenarios * (Math.pow(size + unknowns, filtered ? 3 : 2) + OVERHEAD);
    // With parameters, a policy for listed scenarios draws and solves some afresh at each step.
    double solves =
        Defaults.policies("solve.replanning").contains(rival) ? 1 : 8 * unknowns * scenarios;
    return problem.horizon()
        * (step + solves * problem.horizon() / 2 * (Math.pow(size, 3) + OVERHEAD));
  }

  /**
   * The rival's cost if it is below the bound. One that cannot run here, or that takes more than
   * the risk, is no better choice.
   */
  private Optional<SampleMean> costBelow(double bound, String rival, long episodes) {
    try {
      Setting setting = planned.setting(problem, workers);
      PolicyFactory factory = factories.named(rival, PolicyFactory.DEFAULT_BELIEF, null);
      Environment environment =
          Environment.of(problem, problem, Sampling.WEIGHTED, Goal.DEFAULT_SEED);
      Simulator simulator =
          new Simulator(environment, factory.policy().apply(setting), setting.beliefModel());
      PolicyStatistics statistics = new PolicyStatistics(environment);
      do {
        long to = Math.min(episodes, Math.max(FEWEST_EPISODES, 2 * statistics.episodes()));
        statistics.add(simulator.run(statistics.episodes(), to), to);
        if (!statistics.hasFigures()) {
          return Optional.empty();
        }
      } while (statistics.episodes() < episodes && !isClear(statistics.expectedCost(), bound));
      boolean unsafe = statistics.violations().filter(BoundFigures::aboveRisk).isPresent();
      return Optional.of(statistics.expectedCost())
          .filter(found -> !unsafe && found.mean() < bound);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
      LOG.debug("{} cannot run on {}:", rival, problem.name(), e);
      return Optional.empty();
    }
  }

  /** A low cost takes more episodes to believe, since a few may miss the rare costly ones. */
  private static boolean isClear(SampleMean cost, double bound) {
    return Math.abs(cost.mean() - bound) > CLEAR * cost.standardError().orElseThrow()
        && (cost.mean() > bound || cost.count() >= FEWEST_TO_CONDEMN);
  }
}
