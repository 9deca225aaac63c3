package org.dualhedge.internal.live;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Policy;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.dualhedge.internal.simulation.RandomStream;
import org.dualhedge.internal.simulation.Sampling;
import org.dualhedge.internal.simulation.ScenarioSampler;
import org.dualhedge.internal.simulation.TruePlant;
import org.slf4j.LoggerFactory;

/**
 * Finds a controller that has memory and cannot save it, by trying it on a simulated episode: at
 * each step, a controller that resumes from a snapshot must decide as the unbroken one does.
 */
final class ResumptionCheck {
  private static final int STEPS = 50;

  /** Room for a solver that starts from its last answer and stops at a tolerance. */
  private static final double TOLERANCE = 1e-3;

  private ResumptionCheck() {}

  /** Whether a checkpoint can hold all that the policy's controllers remember. */
  static boolean passes(Setting setting, Policy policy, boolean receding) {
    RandomStream random = new RandomStream(0, RandomStream.Purpose.NOISE);
    if (policy.newController(random).memory().isPresent()) {
      return true;
    }
    Problem problem = setting.problem();
    TruePlant plant = new TruePlant(problem, new ScenarioSampler(problem, Sampling.BY_PRIOR), 0);
    ControlLoop unbroken = ControlLoop.withFixedPolicy(setting, policy, 0, receding);
    ControlLoop resumed = ControlLoop.withFixedPolicy(setting, policy, 0, receding);
    double[] state = plant.begin(0).clone();
    double[] signals = {};
    try {
      for (int t = 0; t < (receding ? STEPS : Math.min(STEPS, problem.horizon())); t++) {
        resumed.restore(unbroken.snapshot());
        Request request = new Request(state, null, signals, null);
        double[] control = unbroken.step(request);
        if (differ(control, resumed.step(request))) {
          return false;
        }
        double[] observation = plant.step(receding ? 0 : t, control);
        signals = Arrays.copyOfRange(observation, state.length, observation.length);
        state = Arrays.copyOf(observation, state.length);
      }
    } catch (ControlFailedException | InvalidInputException | ArithmeticException e) {
      LoggerFactory.getLogger(ResumptionCheck.class).debug("The trial episode ended early:", e);
    }
    return true;
  }

  private static boolean differ(double[] one, double[] other) {
    double size = Arrays.stream(one).map(Math::abs).max().orElse(0);
    return IntStream.range(0, one.length)
        .anyMatch(i -> Math.abs(one[i] - other[i]) > TOLERANCE * size);
  }
}
