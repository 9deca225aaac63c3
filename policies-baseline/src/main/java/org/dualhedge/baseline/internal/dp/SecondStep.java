package org.dualhedge.baseline.internal.dp;

import java.math.BigInteger;
import java.util.SplittableRandom;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Evidence;
import org.dualhedge.api.Plant;
import org.dualhedge.api.Problem;

/**
 * The expected regret of the second of two steps, by quasi-Monte Carlo over the first step's noise.
 * Not thread-safe.
 */
final class SecondStep {
  private final Problem problem;
  private final Plant plant;
  private final LastStep last;
  private final double[][] draws;

  /** Takes about that many draws in each scenario. Different seeds give independent estimates. */
  SecondStep(Problem problem, int points, long seed) {
    this.problem = problem;
    plant = problem.newPlant();
    last = new LastStep(problem);
    draws = normals(points / 2, problem.noiseSize(), new SplittableRandom(seed));
  }

  /** Antithetic pairs from a shifted lattice with steps √prime, by the Box–Muller transform. */
  private static double[][] normals(int pairs, int size, SplittableRandom random) {
    double[][] draws = new double[2 * pairs][size];
    BigInteger prime = BigInteger.ONE;
    for (int j = 0; j < size; j += 2) {
      prime = prime.nextProbablePrime();
      double turn = Math.sqrt(prime.doubleValue());
      prime = prime.nextProbablePrime();
      double stride = j == 0 ? 1.0 / pairs : Math.sqrt(prime.doubleValue());
      double radial = random.nextDouble();
      double angular = random.nextDouble();
      for (int k = 0; k < pairs; k++) {
        double radius = Math.sqrt(-2 * Math.log1p(-((radial + k * stride) % 1)));
        double angle = 2 * Math.PI * (angular + k * turn);
        for (int axis = j; axis < Math.min(j + 2, size); axis++) {
          draws[2 * k][axis] = radius * (axis == j ? Math.cos(angle) : Math.sin(angle));
          draws[2 * k + 1][axis] = -draws[2 * k][axis];
        }
      }
    }
    return draws;
  }

  double regret(double[] state, Belief belief, double[] firstControl) {
    double[] observation = new double[state.length + problem.signalSize()];
    double[] next = new double[state.length];
    Evidence evidence = new Evidence(belief.size());
    Belief posterior = belief.copy();
    double sum = 0;
    for (int i = 0; i < belief.size(); i++) {
      for (int k = 0; k < draws.length && belief.probability(i) > 0; k++) {
        plant.step(0, i, state, firstControl, draws[k], observation);
        plant.explain(0, state, firstControl, observation, evidence);
        posterior.set(belief);
        posterior.condition(evidence);
        problem.transitions().ifPresent(chain -> chain.predict(posterior));
        System.arraycopy(observation, 0, next, 0, next.length);
        sum += belief.probability(i) * last.regret(1, next, posterior).least();
      }
    }
    return sum / draws.length;
  }
}
