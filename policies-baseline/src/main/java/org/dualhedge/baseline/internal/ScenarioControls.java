package org.dualhedge.baseline.internal;

import java.util.Optional;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Feature;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.KnownOptimum;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ScenarioSolver;
import org.dualhedge.api.Setting;

/** The control that would be best if a scenario were known to be true. Threads share it. */
@FunctionalInterface
interface ScenarioControls {
  void write(int scenario, int t, double[] state, double[] control);

  /** Acts on the scenario's own estimate of the state. */
  default void write(int scenario, int t, InformationState known, double[] control) {
    write(scenario, t, known.estimate(scenario), control);
  }

  /** Reads the setting's lower layer: its exact feedback where one holds for every state. */
  static ScenarioControls of(Setting setting) {
    return knownOptima(setting)
        .<ScenarioControls>map(
            optima -> (i, t, state, control) -> optima[i].control(t, state, control))
        .orElseGet(() -> solvedAtEachStep(setting));
  }

  /** As {@link #of}, with each control clipped to the problem's limits. */
  static ScenarioControls clipped(Setting setting) {
    ScenarioControls unlimited = of(setting);
    Problem problem = setting.problem();
    if (!problem.features().contains(Feature.LIMITS)) {
      return unlimited;
    }
    return (scenario, t, state, control) -> {
      unlimited.write(scenario, t, state, control);
      problem.controlLimits(t).clip(control);
    };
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

  private static ScenarioControls solvedAtEachStep(Setting setting) {
    // Fails now, and not in the first episode, if the solver cannot take the problem.
    GainSchedule shape = setting.newSolver().newSchedule();
    ThreadLocal<ScenarioControls> perThread =
        ThreadLocal.withInitial(
            () -> {
              ScenarioSolver solver = setting.newSolver();
              GainSchedule gains = shape.copy();
              return (scenario, t, state, control) -> {
                solver.solve(scenario, t, state, gains);
                gains.control(t, state, control);
              };
            });
    return (scenario, t, state, control) -> perThread.get().write(scenario, t, state, control);
  }
}
