package org.dualhedge.internal.study.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Plan;
import org.dualhedge.api.Policy;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Residual;
import org.dualhedge.api.Setting;
import org.dualhedge.api.UnsupportedProblemException;
import org.dualhedge.api.Workers;
import org.dualhedge.api.internal.PlanCosts;
import org.dualhedge.internal.simulation.Environment;
import org.dualhedge.internal.simulation.Failures;
import org.dualhedge.internal.simulation.KnownOptima;
import org.dualhedge.internal.simulation.Sampling;
import org.dualhedge.internal.simulation.Simulator;
import org.dualhedge.internal.study.definition.Case;
import org.dualhedge.internal.study.definition.Goal;
import org.dualhedge.internal.study.definition.PolicyVariant;
import org.dualhedge.internal.study.result.KnownCost;
import org.dualhedge.internal.study.result.PlanResult;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Computes gain schedules, with their exact costs. */
public final class Planner {
  private static final Logger LOG = LoggerFactory.getLogger(Planner.class);

  /** The most episodes for a simulated cost, and the multiplications beyond which it gets fewer. */
  private static final int EPISODES = 10_000;

  private static final double WORK = 1e8;
  private static final int FEWEST_EPISODES = 100;

  private Planner() {}

  /**
   * Plans with one policy for one problem.
   *
   * @throws InvalidInputException if the policy cannot handle the problem, or makes no plan
   * @throws ArithmeticException if the plan is not finite
   */
  public static PlanResult solve(Case subject, PolicyVariant variant, Workers workers) {
    Problem problem = subject.problem();
    String title = variant.label().policy() + " on " + subject.title();
    List<Residual> residuals = new ArrayList<>();
    Setting setting =
        variant
            .factory()
            .setting(problem, workers)
            .withListener(residual -> note(title, residual, residuals));
    Policy policy;
    try {
      policy = variant.factory().prepare(setting);
    } catch (UnsupportedProblemException | InvalidInputException e) {
      throw new InvalidInputException(
          variant.label().policy() + " on " + subject.origin(), Failures.describe(e));
    }
    Optional<Plan> plan = policy.plan();
    if (plan.isEmpty()) {
      throw new InvalidInputException(
          title,
          "expected a policy that plans a gain schedule; this one has none, so use evaluate");
    }
    GainSchedule gains = plan.get().gains();
    requireUsable(problem, gains);
    KnownOptima.require(problem, workers);
    OptionalDouble cost = expectedCost(title, problem, gains, workers);
    Optional<PolicyStatistics> simulated =
        cost.isEmpty() && PlanResult.whySimulated(problem).isPresent()
            ? simulate(title, setting, policy)
            : Optional.empty();
    return new PlanResult(
        subject,
        variant.label(),
        plan.get(),
        List.copyOf(residuals),
        cost,
        simulated.map(PolicyStatistics::expectedCost),
        new KnownCost(
            KnownOptima.of(problem).stream().mapToDouble(KnownOptima::cost).findAny(),
            simulated.flatMap(PolicyStatistics::sampledKnownCost)));
  }

  private static void note(String title, Residual residual, List<Residual> residuals) {
    if (LOG.isDebugEnabled()) {
      LOG.debug(
          String.format(
              Locale.ROOT,
              "%s: iteration %d  change %.3e  disagreement %.3e  error %.3e",
              title,
              residual.iteration(),
              residual.change(),
              residual.disagreement(),
              residual.error()));
    }
    if (Double.isFinite(residual.error())) {
      residuals.add(residual);
    }
  }

  private static void requireUsable(Problem problem, GainSchedule gains) {
    if (gains.horizon() != problem.horizon()
        || gains.gain(0).numRows != problem.controlSize()
        || gains.gain(0).numCols != problem.stateSize()) {
      throw new ArithmeticException("the plan's gains do not have the problem's shape");
    }
    if (!Arrays.stream(gains.buffer()).allMatch(Double::isFinite)) {
      throw new ArithmeticException("diverged: the plan's gains are not finite");
    }
  }

  private static OptionalDouble expectedCost(
      String title, Problem problem, GainSchedule gains, Workers workers) {
    OptionalDouble cost = PlanCosts.expected(problem, gains, workers);
    if (!Double.isFinite(cost.orElse(0))) {
      LOG.warn("{}: the expected cost overflows, and is left out", title);
      return OptionalDouble.empty();
    }
    return cost;
  }

  /** Runs the episodes that {@code evaluate} would with the default seed. */
  private static Optional<PolicyStatistics> simulate(String title, Setting setting, Policy policy) {
    Problem problem = setting.problem();
    double size =
        Math.pow(problem.stateSize() + problem.controlSize(), 2)
            * problem.horizon()
            * problem.scenarios().size();
    long episodes = (long) Math.max(FEWEST_EPISODES, Math.min(EPISODES, WORK / size));
    Environment environment =
        Environment.of(problem, problem, Sampling.WEIGHTED, Goal.DEFAULT_SEED);
    PolicyStatistics statistics = new PolicyStatistics(environment);
    statistics.add(
        new Simulator(environment, policy, setting.beliefModel()).run(0, episodes), episodes);
    if (!statistics.hasFigures()) {
      return Optional.empty();
    }
    statistics.tailWarning().ifPresent(warning -> LOG.warn("{}: {}", title, warning));
    return Optional.of(statistics);
  }
}
