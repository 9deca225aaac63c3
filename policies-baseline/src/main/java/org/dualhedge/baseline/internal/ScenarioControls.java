package org.dualhedge.baseline.internal;

import java.util.Optional;
import java.util.function.Function;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Feature;
import org.dualhedge.api.ForwardingController;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.KnownOptimum;
import org.dualhedge.api.Policy;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ScenarioSolver;
import org.dualhedge.api.Setting;
import org.dualhedge.control.internal.SolveWarnings;

/** The control that would be best if a scenario were known to be true. Threads share it. */
@FunctionalInterface
interface ScenarioControls {
  void write(int scenario, int t, double[] state, double[] control);

  /** Acts on the scenario's own estimate of the state. */
  default void write(int scenario, int t, InformationState known, double[] control) {
    write(scenario, t, known.estimate(scenario), control);
  }

  /**
   * The named policy that a rule makes of the setting's lower layer, or of its exact feedback where
   * one holds for every state.
   */
  static Policy policy(Setting setting, String name, Function<ScenarioControls, Policy> rule) {
    return knownOptima(setting)
        .map(optima -> rule.apply((i, t, state, control) -> optima[i].control(t, state, control)))
        .orElseGet(() -> solvedAtEachStep(setting, name, rule));
  }

  /** As {@link #policy}, with each control clipped to the problem's limits. */
  static Policy clipped(Setting setting, String name, Function<ScenarioControls, Policy> rule) {
    Problem problem = setting.problem();
    if (!problem.features().contains(Feature.LIMITS)) {
      return policy(setting, name, rule);
    }
    return policy(
        setting,
        name,
        unlimited ->
            rule.apply(
                (scenario, t, state, control) -> {
                  unlimited.write(scenario, t, state, control);
                  problem.controlLimits(t).at(state).clip(control);
                }));
  }

  /** The scenarios' exact solutions, with no entry for one that is impossible. */
  static Optional<KnownOptimum[]> knownOptima(Setting setting) {
    Problem problem = setting.problem();
    if (problem.knownOptimum(Belief.priorOf(problem).likeliest()).isEmpty()) {
      return Optional.empty();
    }

    KnownOptimum[] optima = new KnownOptimum[problem.scenarios().size()];
    setting
        .workers()
        .forEach(
            optima.length,
            i -> {
              if (problem.isPossible(i)) {
                optima[i] = problem.knownOptimum(i).orElseThrow();
              }
            });
    return Optional.of(optima);
  }

  private static Policy solvedAtEachStep(
      Setting setting, String name, Function<ScenarioControls, Policy> rule) {
    // Fails now, and not in the first episode, if the solver cannot take the problem.
    GainSchedule shape = setting.newSolver().newSchedule();
    ThreadLocal<ScenarioSolver> solvers = ThreadLocal.withInitial(setting::newSolver);
    ThreadLocal<GainSchedule> schedules = ThreadLocal.withInitial(shape::copy);
    SolveWarnings warnings = new SolveWarnings(setting.problem(), name);
    Policy policy =
        rule.apply(
            (scenario, t, state, control) -> {
              GainSchedule gains = schedules.get();
              solvers.get().solve(scenario, t, state, gains);
              gains.control(t, state, control);
            });
    return random ->
        new ForwardingController(policy.newController(random)) {
          private long unsettled;

          @Override
          protected void adjust(int t, double[] state, double[] control) {
            unsettled += warnings.report(solvers.get().takeWarning());
          }

          @Override
          public long unsettledSolves() {
            return unsettled;
          }
        };
  }
}
