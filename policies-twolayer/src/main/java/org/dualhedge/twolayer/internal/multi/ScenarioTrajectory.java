package org.dualhedge.twolayer.internal.multi;

import org.dualhedge.api.Problem;
import org.jspecify.annotations.Nullable;

/**
 * A trajectory among the members of an {@link Ensemble}, whose cost is the {@link ExpectedRegret}.
 */
abstract class ScenarioTrajectory implements Trajectory {
  /** The work of a step, however small the problem. */
  private static final int OVERHEAD = 300;

  final Ensemble ensemble;

  /** Each member's live estimate of the state. */
  final double[][] estimates;

  /** Each member's live probability. */
  final double[] probabilities;

  private final boolean scheduled;
  private final ExpectedRegret regret;
  private @Nullable ScenarioUncertainty uncertainty;

  ScenarioTrajectory(Ensemble ensemble, boolean scheduled) {
    this.ensemble = ensemble;
    this.scheduled = scheduled;
    estimates = new double[ensemble.size()][ensemble.window().problem().stateSize()];
    probabilities = new double[ensemble.size()];
    regret = new ExpectedRegret(ensemble.size(), ensemble.window());
  }

  @Override
  public Sample sample(TrajectoryNoise noise) {
    return plainSample(noise);
  }

  /** A sample whose trajectories visit the states that real episodes would. */
  final Sample plainSample(TrajectoryNoise noise) {
    return Sample.plain(
        noise, ensemble.members().belief().probabilities(), ensemble.members().chain());
  }

  @Override
  public final StepCost cost(int k) {
    Window window = ensemble.window();
    return regret.at(
        window.time() + k, ensemble.values(), estimates, probabilities, window.limits(k));
  }

  @Override
  public final boolean describe(int k, ProbeTuning tuning, Uncertainty unknown) {
    if (!ensemble.isLinear() || ensemble.size() == 1) {
      return false;
    }
    if (uncertainty == null) {
      uncertainty = new ScenarioUncertainty(ensemble, scheduled);
    }
    if (uncertainty.size() == 0) {
      return false;
    }
    uncertainty.describe(k, probabilities, estimates, tuning.tempering(), unknown);
    return true;
  }

  /** Forgets what was worked out from the ensemble's action values, once they have changed. */
  final void reviewValues() {
    uncertainty = null;
  }

  @Override
  public final double doubt() {
    return ensemble.members().chain() == null ? Sample.doubt(probabilities) : 1;
  }

  @Override
  public final double work() {
    Problem problem = ensemble.window().problem();
    double width = problem.stateSize() + problem.controlSize();
    double modes = uncertainty == null ? 0 : uncertainty.size();
    return OVERHEAD + ensemble.size() * (width * width + 30) + BasePolicy.work(modes, width);
  }
}
