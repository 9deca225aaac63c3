package org.dualhedge.nonlinear;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Evidence;
import org.dualhedge.api.Plant;
import org.dualhedge.numerics.internal.Gaussian;
import org.dualhedge.numerics.internal.Likelihoods;
import org.jspecify.annotations.Nullable;

/** Runs the user's dynamics, noise and costs. */
final class NonlinearPlant implements Plant {
  private final NonlinearProblem problem;
  private final Map<Noise, NoiseInverse> inverses = new HashMap<>();
  private final double[] scratch;

  /** The scenarios that could explain the last observation; their laws and means follow. */
  private final int[] compared;

  private final Gaussian[] laws;
  private final double[][] means;

  /** Kept for as long as the laws stay the same, as those of additive noise do. */
  private Likelihoods likelihoods = new Likelihoods();

  NonlinearPlant(NonlinearProblem problem) {
    this.problem = problem;
    int n = problem.stateSize();
    laws = new Gaussian[problem.scenarios().size()];
    means = new double[laws.length][n];
    compared = new int[laws.length];
    scratch = new double[n];
  }

  @Override
  public void step(
      int t, int scenario, double[] state, double[] control, double[] noise, double[] observation) {
    problem.dynamics(scenario).step(t, state, control, observation);
    problem.noise(scenario).disturb(t, state, control, noise, observation);
  }

  @Override
  public void nominalStep(
      int t, Belief belief, double[] state, double[] control, double[] observation) {
    Arrays.fill(observation, 0);
    for (int scenario = 0; scenario < laws.length; scenario++) {
      double probability = belief.probability(scenario);
      if (probability > 0) {
        problem.dynamics(scenario).step(t, state, control, scratch);
        for (int i = 0; i < scratch.length; i++) {
          observation[i] += probability * scratch[i];
        }
      }
    }
  }

  @Override
  public void explain(
      int t, double[] state, double[] control, double[] observation, Evidence evidence) {
    int count = 0;
    boolean changed = false;
    for (int i = 0; i < laws.length; i++) {
      Gaussian law = law(i, t, state, control, observation, means[count]);
      if (law == null) {
        evidence.set(i, observation.length, Double.POSITIVE_INFINITY, 0);
      } else {
        changed |= !law.equals(laws[count]);
        laws[count] = law;
        compared[count++] = i;
      }
    }
    if (changed || count != likelihoods.size()) {
      likelihoods = new Likelihoods(Arrays.copyOf(laws, count));
    }
    likelihoods.explain(
        means,
        observation,
        (k, dimension, distance, logJacobian) ->
            evidence.set(compared[k], dimension, distance, logJacobian));
  }

  /**
   * Writes a scenario's mean and returns its noise, or null if it cannot explain the observation. A
   * scenario with prior zero gets null too, so that it rules no other out.
   */
  private @Nullable Gaussian law(
      int scenario, int t, double[] state, double[] control, double[] observation, double[] mean) {
    if (problem.scenarios().get(scenario).prior() == 0) {
      return null;
    }
    problem.dynamics(scenario).step(t, state, control, mean);
    Noise noise = problem.noise(scenario);
    Gaussian law = noise.additiveLaw();
    return law != null
        ? law
        : inverse(noise).tangent(t, state, control, observation, mean).orElse(null);
  }

  private NoiseInverse inverse(Noise noise) {
    return inverses.computeIfAbsent(noise, key -> new NoiseInverse(key, problem.stateSize()));
  }

  @Override
  public double stageCost(int t, double[] state, double[] control) {
    return problem.stageCost().at(t, state, control);
  }

  @Override
  public double terminalCost(double[] state) {
    return problem.terminalCost().at(state);
  }
}
