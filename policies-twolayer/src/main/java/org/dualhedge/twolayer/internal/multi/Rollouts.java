package org.dualhedge.twolayer.internal.multi;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Parameters;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Sensors;
import org.dualhedge.api.Setting;
import org.dualhedge.api.StageModel;
import org.dualhedge.control.internal.StageModels;
import org.jspecify.annotations.Nullable;

/**
 * Follows the {@link BasePolicy} along trajectories from the start of an episode. The episode's own
 * filter learns on the way, and the first decision's costs-to-go serve every step. Mutable
 * workspace.
 */
final class Rollouts {
  /** About what a step of the filter takes for each number that it holds, in multiplications. */
  private static final double PER_FILTERED_NUMBER = 30;

  /** The same for a particle's part in one row of the chance constraints. */
  private static final double PER_ROW = 10;

  private final Problem problem;
  private final InformationState start;
  private final BasePolicy policy;

  /** Whether a scenario that becomes known leaves no regret. */
  private final boolean settles;

  private final Learner learner;
  private final @Nullable Parameters drifting;
  private final Map<Integer, StageModel> plants = new HashMap<>();
  private final double[] state;
  private final double[] observation;
  private final double[] output;
  private long particleSteps;
  private long filtered;
  private boolean measuring = true;

  /** For a policy that has just decided at the start. */
  Rollouts(Setting setting, InformationState start, BasePolicy policy) {
    problem = setting.problem();
    this.start = start;
    this.policy = policy;
    settles = policy.lower.isExact() && problem.transitions().isEmpty();
    learner = setting.newLearner();
    drifting = problem.parameters().filter(Parameters::drifts).orElse(null);
    state = new double[problem.stateSize()];
    observation = new double[state.length + problem.signalSize()];
    output = new double[problem.sensors().map(Sensors::outputSize).orElse(0)];
  }

  /** The regret after the first step, with the forecast for what lies past the trajectory's end. */
  double regretAfter(double[] firstControl, ForecastWeights weights, ImaginedEpisode episode) {
    learner.set(start);
    System.arraycopy(episode.initialState(), 0, state, 0, state.length);
    double[] parameters = episode.parameters().clone();
    StageModel plant = plant(episode.scenario(0), parameters);
    double[] control = firstControl;
    double discount = 1;
    double sum = 0;
    for (int t = 1; t <= episode.steps(); t++) {
      double[] noise = episode.noise(t - 1);
      plant.sample(t - 1, state, control, Arrays.copyOf(noise, problem.noiseSize()), observation);
      System.arraycopy(observation, 0, state, 0, state.length);
      if (drifting != null && t < episode.steps()) {
        int first = problem.noiseSize();
        drifting.drift(
            parameters, Arrays.copyOfRange(episode.noise(t), first, first + parameters.length));
      }
      plant = plant(episode.scenario(t), parameters);
      if (output.length > 0) {
        plant.read(t, state, output);
        int first = problem.noiseSize() + episode.parameters().length;
        ImaginedEpisode.addDraw(plant.sensorNoiseRoot(t, state), noise, first, output);
      }
      learner.observe(t - 1, control, output.length > 0 ? output : observation);
      policy.read(t, learner);
      if (policy.particles.likely.size() <= 1 && settles) {
        return sum;
      }
      particleSteps += policy.particles.live.size();
      filtered += measuring ? learner.save().length : 0;
      control = policy.act(t, learner, weights);
      discount *= plant.discount();
      sum += discount * policy.regret(control);
    }
    // The usual forecast, since a fit would otherwise gain by forecasting less.
    policy.act(episode.steps(), learner, ForecastWeights.USUAL);
    return sum + discount * policy.later();
  }

  private StageModel plant(int scenario, double[] parameters) {
    StageModel plant = plants.computeIfAbsent(scenario, own -> StageModels.of(problem, own));
    plant.setParameters(parameters);
    return plant;
  }

  /**
   * The multiplications so far, which are mostly those of the particles or of the filter. It may be
   * asked once.
   */
  double work(double perParticleStep) {
    measuring = false;
    return Math.max(
        (particleSteps + 2) * perParticleStep
            + policy.constraints.work * policy.particles.chosen.size() * PER_ROW,
        filtered * PER_FILTERED_NUMBER);
  }
}
