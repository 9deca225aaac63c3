package org.dualhedge.api;

import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** What a policy is prepared for: a problem, and the parts chosen to go with it. Immutable. */
public final class Setting {
  private final Problem problem;
  private final BeliefModel beliefModel;
  private final Function<Problem, ScenarioSolver> solvers;
  private final Workers workers;
  private final Consumer<Residual> listener;
  private final BiFunction<String, Setting, Policy> policies;

  private Setting(
      Problem problem,
      BeliefModel beliefModel,
      Function<Problem, ScenarioSolver> solvers,
      Workers workers,
      Consumer<Residual> listener,
      BiFunction<String, Setting, Policy> policies) {
    this.problem = problem;
    this.beliefModel = beliefModel;
    this.solvers = solvers;
    this.workers = workers;
    this.listener = listener;
    this.policies = policies;
  }

  /**
   * The problem with Bayes' rule, its own solver, one thread, no listener and the policies on the
   * class path.
   */
  public static Setting of(Problem problem) {
    return new Setting(
        problem,
        BeliefModel.BAYES,
        Problem::newSolver,
        Workers.SERIAL,
        step -> {},
        ClassPathPolicies::prepare);
  }

  /** This setting with another belief model. */
  public Setting withBeliefModel(BeliefModel beliefModel) {
    return new Setting(problem, beliefModel, solvers, workers, listener, policies);
  }

  /** This setting with another lower layer, which serves its present problem alone. */
  public Setting withSolvers(Supplier<ScenarioSolver> solvers) {
    return withSolverFactory(
        asked -> {
          if (!asked.equals(problem)) {
            throw new UnsupportedProblemException(
                "its solver was made for another problem; use Setting.withSolverFactory");
          }
          return solvers.get();
        });
  }

  /** This setting with another lower layer, for any problem. */
  public Setting withSolverFactory(Function<Problem, ScenarioSolver> solvers) {
    return new Setting(problem, beliefModel, solvers, workers, listener, policies);
  }

  /** The same parts for another problem, such as one from {@link Parameters#asScenarios}. */
  public Setting withProblem(Problem problem) {
    return new Setting(problem, beliefModel, solvers, workers, listener, policies);
  }

  /** This setting with other threads for preparing. */
  public Setting withWorkers(Workers workers) {
    return new Setting(problem, beliefModel, solvers, workers, listener, policies);
  }

  /** This setting with a listener to the residuals of the initial plan. */
  public Setting withListener(Consumer<Residual> listener) {
    return new Setting(problem, beliefModel, solvers, workers, listener, policies);
  }

  /** This setting with another way to {@link #prepare} policies by name. */
  public Setting withPolicies(BiFunction<String, Setting, Policy> policies) {
    return new Setting(problem, beliefModel, solvers, workers, listener, policies);
  }

  /**
   * Prepares another policy for this setting, so that yours can build on it.
   *
   * @param policy as users type it: {@code NAME} or {@code NAME:key=value,key=value}
   * @throws InvalidInputException for an unknown name or key, or an invalid value
   * @throws UnsupportedProblemException if that policy cannot handle the problem
   */
  public Policy prepare(String policy) {
    return policies.apply(policy, this);
  }

  /** The problem as the policy believes it to be. */
  public Problem problem() {
    return problem;
  }

  /** The model behind the beliefs that controllers are given. */
  public BeliefModel beliefModel() {
    return beliefModel;
  }

  /** A learner of that model, started from the prior and the initial state. */
  public Learner newLearner() {
    Learner learner = beliefModel.newLearner(problem);
    learner.start(Belief.priorOf(problem), problem.initialState());
    return learner;
  }

  /** A new solver for the lower layer. */
  public ScenarioSolver newSolver() {
    return solvers.apply(problem);
  }

  /** Threads for preparing the policy. Controllers do not use them. */
  public Workers workers() {
    return workers;
  }

  /** Told of each iteration of the initial plan. */
  public Consumer<Residual> listener() {
    return listener;
  }
}
