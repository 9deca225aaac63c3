package org.dualhedge.twolayer.internal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Feature;
import org.dualhedge.api.Option;
import org.dualhedge.api.Options;
import org.dualhedge.api.Plan;
import org.dualhedge.api.Policy;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.dualhedge.api.internal.Numbers;
import org.dualhedge.pha.ProgressiveHedging;
import org.dualhedge.pha.Tuning;

/** The options that all policies built on progressive hedging share. */
abstract class HedgingProvider implements PolicyProvider {
  /** What becomes of hedging's last iterations. */
  private enum Tail {
    EXTRAPOLATE,
    ITERATE
  }

  private static final Option<OptionalDouble> PENALTY =
      Option.of(
          "penalty",
          "1",
          "The penalty r on disagreement; auto scales it to the costs",
          "a number above 0, or auto",
          text ->
              text.equalsIgnoreCase("auto")
                  ? Optional.of(OptionalDouble.empty())
                  : Numbers.parse(text).filter(r -> r > 0).map(OptionalDouble::of));
  private static final Option<Double> TOLERANCE =
      Option.number("tolerance", 1e-5, "The relative error in the gains at which a solve stops")
          .where(tolerance -> tolerance > 0, "a number above 0");
  private static final Option<Integer> MAX_ITERATIONS =
      Option.integer("max-iterations", 5000, "Iterations after which the safeguard takes over")
          .where(limit -> limit > 0, "a whole number above 0");
  private static final Option<Tuning.Method> METHOD =
      Option.choice("method", Tuning.Method.HEDGING, "The paper's iteration, or the direct one");
  private static final Option<Tail> TAIL =
      Option.choice(
          "tail",
          Tail.EXTRAPOLATE,
          "Jump to hedging's limit once it is near, or run every iteration");

  @Override
  public List<Option<?>> options() {
    return List.of(PENALTY, TOLERANCE, MAX_ITERATIONS, METHOD, TAIL);
  }

  @Override
  public Set<Feature> features() {
    return Set.of(
        Feature.LIMITS, Feature.SCHEDULES, Feature.SWITCHING, Feature.OUTPUTS, Feature.PARAMETERS);
  }

  /** The policy that follows one plan of the given variant. */
  static Policy planOnce(
      BiFunction<Setting, Tuning, ProgressiveHedging> variant, Setting setting, Options options) {
    Problem problem = setting.problem();
    Plan plan =
        problem
            .parameters()
            .map(parameters -> parameters.asScenarios(0, setting.newLearner()))
            .map(drawn -> plan(variant, setting.withProblem(drawn), options))
            .map(drawn -> drawn.withBeliefs(belief -> pooled(belief, problem)))
            .orElseGet(() -> plan(variant, setting, options));
    return new PlannedPolicy(plan, problem);
  }

  private static Plan plan(
      BiFunction<Setting, Tuning, ProgressiveHedging> variant, Setting setting, Options options) {
    Tuning tuning = tuning(options);
    Plan plan = variant.apply(setting, tuning).plan();
    boolean hedged =
        options.get(METHOD) == Tuning.Method.HEDGING && plan.status() == Plan.Status.CONVERGED;
    return hedged ? DirectComparison.check(plan, setting, tuning) : plan;
  }

  /**
   * The belief in each of the problem's own scenarios, from one in the scenarios that were drawn
   * for them.
   */
  private static Belief pooled(Belief drawn, Problem problem) {
    Belief own = Belief.priorOf(problem);
    int each = drawn.size() / own.size();
    own.setLogWeights(
        i ->
            Math.log(
                IntStream.range(i * each, (i + 1) * each).mapToDouble(drawn::probability).sum()));
    return own;
  }

  static Tuning tuning(Options options) {
    Tuning tuning =
        Tuning.DEFAULT
            .withMethod(options.get(METHOD))
            .withExtrapolation(options.get(TAIL) == Tail.EXTRAPOLATE)
            .withTolerance(options.get(TOLERANCE))
            .withMaxIterations(options.get(MAX_ITERATIONS));
    OptionalDouble penalty = options.get(PENALTY);
    return penalty.isPresent()
        ? tuning.withPenalty(penalty.getAsDouble())
        : tuning.withAutomaticPenalty();
  }
}
