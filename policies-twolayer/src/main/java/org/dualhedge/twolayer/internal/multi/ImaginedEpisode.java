package org.dualhedge.twolayer.internal.multi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.ParameterLaw;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ScenarioChain;
import org.dualhedge.api.Sensors;
import org.dualhedge.numerics.internal.Gaussian;
import org.dualhedge.numerics.internal.Roots;
import org.dualhedge.numerics.internal.StratifiedNormals;
import org.ejml.data.DMatrixRMaj;

/**
 * All that chance decides on one nominal trajectory. It is fixed, so that all candidates meet the
 * same. The arrays are never changed.
 *
 * @param scenarios the true one at each time
 * @param parameters their values at t = 0
 * @param draws at each step, those of the noise, the parameters or their drift, the sensors' noise
 *     and the first state
 */
@SuppressWarnings("ArrayRecordComponent")
record ImaginedEpisode(
    double weight, int[] scenarios, double[] parameters, double[] initialState, double[][] draws) {

  /**
   * That many antithetic pairs, from what is known at the start. A scenario gets a share in
   * proportion to √p, so that an unlikely one is still met, and the weights make up for it.
   */
  static List<ImaginedEpisode> sample(
      Problem problem, InformationState known, Particles particles, int pairs, int steps) {
    int each = particles.perScenario();
    int count = particles.live.get(0).parameters.length;
    int width = problem.noiseSize() + count + problem.sensors().map(Sensors::outputSize).orElse(0);
    StratifiedNormals normals = new StratifiedNormals(pairs, steps, width + problem.stateSize());
    double roots = particles.live.stream().mapToDouble(own -> Math.sqrt(own.weight)).sum() / each;
    SplittableRandom random = new SplittableRandom(1);
    List<ImaginedEpisode> episodes = new ArrayList<>();
    double passed = 0;
    for (int j = 0; j < particles.live.size(); j += each) {
      Particle particle = particles.live.get(j);
      passed += Math.sqrt(particle.weight) / roots;
      int first = episodes.size();
      int end = 2 * (int) Math.round(passed * pairs);
      DMatrixRMaj error = Gaussian.of(known.covariance(particle.scenario)).root();
      int[] path = {};
      for (int i = first; i < end; i++) {
        path = i % 2 == 0 ? path(problem, particle.scenario, steps, random) : path;
        double[][] draws = new double[steps][];
        for (int t = 0; t < steps; t++) {
          draws[t] = normals.at(i, t);
        }
        double[] parameters = {};
        if (count > 0) {
          ParameterLaw law = Particles.law(known, particle.scenario);
          parameters = law.mean();
          addDraw(law.root(), draws[0], problem.noiseSize(), parameters);
          problem
              .parameters()
              .orElseThrow()
              .toSupport(parameters, law.mean(), Roots.deviations(law.root()));
        }
        double[] state = known.estimate(particle.scenario).clone();
        addDraw(error, draws[0], width, state);
        double weight = particle.weight * each / (end - first);
        episodes.add(new ImaginedEpisode(weight, path, parameters, state, draws));
      }
    }
    return episodes;
  }

  private static int[] path(Problem problem, int first, int steps, SplittableRandom random) {
    int[] path = new int[steps + 1];
    Arrays.fill(path, first);
    ScenarioChain chain = problem.transitions().orElse(null);
    for (int t = 1; chain != null && t <= steps; t++) {
      path[t] = chain.next(path[t - 1], random);
    }
    return path;
  }

  /** Adds to a vector the noise with the given root, from the draws that start at a place. */
  static void addDraw(DMatrixRMaj root, double[] draws, int start, double[] vector) {
    for (int i = 0; i < vector.length; i++) {
      for (int j = 0; j < root.numCols; j++) {
        vector[i] += root.unsafe_get(i, j) * draws[start + j];
      }
    }
  }

  int steps() {
    return draws.length;
  }

  int scenario(int t) {
    return scenarios[t];
  }

  double[] noise(int t) {
    return draws[t];
  }
}
