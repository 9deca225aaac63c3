package org.dualhedge.twolayer.internal.multi;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.dualhedge.api.Controller;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Policy;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.dualhedge.api.internal.PlanningController;
import org.dualhedge.control.internal.SolveWarnings;
import org.dualhedge.twolayer.internal.EpisodeStart;

/** Plays the {@link BasePolicy}, with the weights and the first control of a policy search. */
final class MultiPolicy implements Policy {
  private final Setting setting;
  private final EpisodeStart start;
  private final ForecastWeights weights;
  private final double[] firstControl;
  private final Optional<String> firstWarning;
  private final Optional<String> firstBoundWarning;
  private final SolveWarnings warnings;
  private final ThreadLocal<BasePolicy> policies;

  MultiPolicy(Setting setting, double effort) {
    this.setting = setting;
    Problem problem = setting.problem();
    Learner known = typicalStart(setting);
    start = new EpisodeStart(known);
    BasePolicy first = new BasePolicy(problem, known, null);
    PolicySearch search = new PolicySearch(setting, known, first, effort);
    weights = search.weights();
    firstControl = search.firstControl();
    firstWarning = first.lower.warning();
    firstBoundWarning = first.boundWarning(firstControl);
    warnings = new SolveWarnings(problem, "tl-multi");
    policies = ThreadLocal.withInitial(() -> new BasePolicy(problem, setting.newLearner(), first));
  }

  /** What is known at the first decision; behind sensors, after a reading without noise. */
  private static Learner typicalStart(Setting setting) {
    Learner known = setting.newLearner();
    setting
        .problem()
        .sensors()
        .ifPresent(
            sensors -> {
              double[] output = new double[sensors.outputSize()];
              sensors.read(
                  0,
                  known.belief().likeliest(),
                  setting.problem().initialState(),
                  output.clone(),
                  output);
              known.observeFirst(output);
            });
    return known;
  }

  @Override
  public Controller newController(RandomGenerator random) {
    return new PlanningController(setting) {
      private long unsettled;
      private Optional<String> warning = Optional.empty();

      @Override
      public void decide(int t, InformationState known, double[] control) {
        boolean first = start.matches(t, known);
        double[] chosen = first ? firstControl : policies.get().decide(t, known, weights);
        System.arraycopy(chosen, 0, control, 0, control.length);
        unsettled += warnings.report(first ? firstWarning : policies.get().lower.warning());
        warning = first ? firstBoundWarning : policies.get().boundWarning(chosen);
      }

      @Override
      public Optional<String> warning() {
        return warning;
      }

      @Override
      public long unsettledSolves() {
        return unsettled;
      }
    };
  }
}
