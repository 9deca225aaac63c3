package org.dualhedge.internal.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Plan;
import org.dualhedge.api.Policy;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ScenarioSolver;
import org.dualhedge.api.Sensors;
import org.dualhedge.api.Setting;
import org.dualhedge.api.UnsupportedProblemException;
import org.dualhedge.api.Workers;
import org.slf4j.LoggerFactory;

/**
 * A policy with the parts chosen to go with it, not yet tied to a problem.
 *
 * @param name the policy as typed
 * @param handlesBounds whether it takes bounds on the state into account
 * @param policy prepares the policy
 * @param beliefModel makes the rule by which it learns
 * @param solver makes a lower-layer solver for a problem
 */
public record PolicyFactory(
    String name,
    boolean handlesBounds,
    Function<Setting, Policy> policy,
    Supplier<BeliefModel> beliefModel,
    Function<Problem, ScenarioSolver> solver) {

  /** The belief model used when none is named. */
  public static final String DEFAULT_BELIEF = "bayes";

  /** This factory with a belief model that is already made. */
  public PolicyFactory withBeliefModel(BeliefModel model) {
    return new PolicyFactory(name, handlesBounds, policy, () -> model, solver);
  }

  /** The setting in which to prepare the policy for a problem. */
  public Setting setting(Problem problem, Workers workers) {
    Setting setting =
        Setting.of(problem)
            .withBeliefModel(
                Objects.requireNonNull(beliefModel.get(), "the provider made no belief model"))
            .withSolverFactory(solver)
            .withWorkers(workers);
    if (setting.beliefModel().hasMemory()) {
      problem.sensors().ifPresent(sensors -> requireOutputs(setting.newLearner(), sensors));
      if (problem.parameters().isPresent() && setting.newLearner().parameters().isEmpty()) {
        throw new UnsupportedProblemException("the belief model does not learn parameters");
      }
    }
    return setting;
  }

  /** A learner that needs the state refuses now, and not in every episode. */
  private static void requireOutputs(Learner learner, Sensors sensors) {
    double[] missing = new double[sensors.outputSize()];
    Arrays.fill(missing, Double.NaN);
    learner.observeFirst(missing);
  }

  /** Whether the problem has bounds on the state, and the policy takes no account of them. */
  public boolean ignoresBounds(Problem problem) {
    return !handlesBounds && problem.stateBounds().isPresent();
  }

  /** Says in one line that the policies of these names {@link #ignoresBounds}, if there are any. */
  public static void warnOfIgnoredBounds(Problem problem, List<String> names) {
    if (!names.isEmpty()) {
      LoggerFactory.getLogger(PolicyFactory.class)
          .warn(
              "{}: {} {} the bounds on the state, and may break them",
              problem.name(),
              String.join(", ", names),
              names.size() == 1 ? "ignores" : "ignore");
    }
  }

  /** Prepares the policy to run alone, and logs all that its user should know. */
  public Policy prepare(Setting setting) {
    Policy prepared = prepareAndWarnOfPlan(setting);
    if (ignoresBounds(setting.problem())) {
      warnOfIgnoredBounds(setting.problem(), List.of(name));
    }
    return prepared;
  }

  private Policy prepareAndWarnOfPlan(Setting setting) {
    Policy prepared = policy.apply(setting);
    for (String warning : prepared.plan().map(Plan::warnings).orElse(List.of())) {
      LoggerFactory.getLogger(PolicyFactory.class)
          .warn("{} on {}: {}", name, setting.problem().name(), warning);
    }
    return prepared;
  }

  /** Prepares it on the calling thread for a problem that a live run has moved on to. */
  public Policy prepareAgain(Problem problem) {
    return policy.apply(setting(problem, Workers.SERIAL));
  }

  /** Prepares the policy for an environment's model, ready to run episodes of its truth. */
  public Simulator simulator(Environment environment, Workers workers) {
    Setting setting = setting(environment.model(), workers);
    return new Simulator(environment, prepareAndWarnOfPlan(setting), setting.beliefModel());
  }
}
