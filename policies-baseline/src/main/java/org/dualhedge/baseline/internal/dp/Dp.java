package org.dualhedge.baseline.internal.dp;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Controller;
import org.dualhedge.api.Feature;
import org.dualhedge.api.Optimum;
import org.dualhedge.api.Option;
import org.dualhedge.api.Options;
import org.dualhedge.api.Policy;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.dualhedge.api.UnsupportedProblemException;
import org.dualhedge.api.Workers;
import org.dualhedge.lqg.LqgProblem;

/** The Bayes-optimal policy, for the problems in which it can be computed. */
public final class Dp implements PolicyProvider {
  private static final Option<Double> EFFORT =
      Option.number("effort", 1, "Multiplies the work allowed for a smaller discretisation error")
          .where(effort -> effort >= 0.1 && effort <= 100, "a number from 0.1 to 100");

  @Override
  public String name() {
    return "dp";
  }

  @Override
  public String description() {
    return "The Bayes-optimal policy, for small problems";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(EFFORT);
  }

  @Override
  public Set<Feature> features() {
    return Set.of(
        Feature.LIMITS,
        Feature.SCHEDULES,
        Feature.SWITCHING,
        Feature.CHANGE_LIMITS,
        Feature.STATE_BOUNDS);
  }

  @Override
  public Policy prepare(Setting setting, Options options) {
    Problem problem = setting.problem();
    for (Feature feature : problem.features()) {
      if (!features().contains(feature)) {
        throw new UnsupportedProblemException(
            "it needs an exactly measured state and finitely many scenarios, so it cannot take a"
                + " problem with "
                + feature.name().toLowerCase(Locale.ROOT));
      }
    }
    Policy policy =
        problem
            .optimalPolicy(setting.workers())
            .orElseGet(() -> solve(problem, options.get(EFFORT), setting.workers()));
    return setting.beliefModel().isExact() ? policy : new Misinformed(policy);
  }

  /** Given other beliefs than Bayes', the same controllers no longer attain the optimum. */
  private record Misinformed(Policy policy) implements Policy {
    @Override
    public Controller newController(RandomGenerator random) {
      return policy.newController(random);
    }
  }

  private static Policy solve(Problem problem, double effort, Workers workers) {
    int[] live =
        IntStream.range(0, problem.scenarios().size()).filter(problem::isPossible).toArray();
    if (Arrays.stream(live).anyMatch(i -> problem.knownOptimum(i).isEmpty())) {
      throw new UnsupportedProblemException(
          "needs each scenario's exact solution, which this kind of problem does not have");
    }
    boolean limited =
        IntStream.range(0, problem.horizon()).anyMatch(t -> problem.controlLimits(t).isBounded());
    boolean bounded = problem.stateBounds().isPresent();
    if (!bounded && ((live.length == 1 && !limited) || problem.horizon() == 1)) {
      return nothingToLearn(problem, live);
    }
    boolean scalar = problem.stateSize() == 1 && problem.controlSize() == 1;
    if (problem instanceof LqgProblem lqg && scalar && live.length <= 3) {
      return ScalarOptimum.solve(lqg, live, effort, workers);
    }
    if (problem.pastControls().size() > 0 && (bounded || limited || problem.horizon() > 2)) {
      throw new UnsupportedProblemException(
          "its tables span one state, and delay, changeCost and changeMax add past controls to the"
              + " state; tl-multi takes any size");
    }
    if (bounded) {
      throw new UnsupportedProblemException(
          "under bounds on the state it needs a linear problem with one state, one input and at"
              + " most three scenarios; tl-multi takes any size");
    }
    if (limited) {
      throw new UnsupportedProblemException(
          "under limits, beyond one step it needs a linear problem with one state, one input and at"
              + " most three scenarios; tl-multi takes any size");
    }
    if (problem.horizon() == 2) {
      return new TwoStepOptimum(problem, live, effort).solve(workers);
    }
    throw new UnsupportedProblemException(
        "beyond two steps it needs a linear problem with one state, one input and at most three"
            + " scenarios; tl-multi has no such limit");
  }

  /** With one step, or one possible scenario and no limits, the cautious control is optimal. */
  private static Solution nothingToLearn(Problem problem, int[] live) {
    LastStep first = new LastStep(problem);
    Belief prior = Belief.priorOf(problem);
    double[] control = new double[problem.controlSize()];
    first.decide(0, problem.initialState(), prior, control);
    boolean unhindered = live.length == 1 && !problem.controlLimits(0).isBounded();
    double regret = unhindered ? 0 : first.regret(0, problem.initialState(), prior).of(control);
    return new Solution(
        random -> new LastStep(problem),
        new Optimum(Solution.knownCost(problem, live) + regret, 0));
  }
}
