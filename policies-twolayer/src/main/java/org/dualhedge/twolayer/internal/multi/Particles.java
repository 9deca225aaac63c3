package org.dualhedge.twolayer.internal.multi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.ParameterLaw;
import org.dualhedge.api.Parameters;
import org.dualhedge.api.Problem;
import org.dualhedge.api.UnsupportedProblemException;
import org.dualhedge.control.internal.ControlQuadratic;
import org.dualhedge.numerics.internal.Roots;
import org.dualhedge.numerics.internal.SemidefiniteSolver;
import org.dualhedge.numerics.internal.StratifiedNormals;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The weighted plants that stand for a belief: each scenario, at sigma points of its parameters.
 * They are chosen once for a decision. Along a trajectory they follow the filter, so they close in
 * as the posterior narrows. Mutable workspace.
 */
final class Particles {
  /** A scenario below this probability would have to cost a million times more to matter. */
  private static final double RULED_OUT = 1e-9;

  /** One below this counts in the step's regret, but no probe could be worth its while. */
  private static final double UNLIKELY = 1e-5;

  /** The most scenarios that a decision solves, which bounds its time. */
  private static final int MOST = 256;

  /**
   * Each parameter has a pair of sigma points, and these further pairs resolve a gain near zero.
   */
  private static final int FURTHER_PAIRS = 4;

  /** Its multiples are spread evenly, and are out of step with any pattern in a list. */
  private static final double GOLDEN_RATIO = 0.6180339887498949;

  final ControlQuadratic.Workspace shared;

  /** The decision's particles, with those of each scenario together. */
  final List<Particle> chosen = new ArrayList<>();

  /** Those that are not ruled out in the belief that was last read. Their weights sum to one. */
  final List<Particle> live = new ArrayList<>();

  /** Those of them that are worth learning about. */
  final List<Particle> likely = new ArrayList<>();

  private final Problem problem;
  private final @Nullable Parameters parameters;
  private final int parameterCount;
  private final SemidefiniteSolver solver;
  private final StratifiedNormals points;
  private final double skewnessFactor;
  private final Map<Integer, Particle[]> made = new HashMap<>();

  Particles(Problem problem) {
    this.problem = problem;
    shared = new ControlQuadratic.Workspace(problem.stateSize(), problem.controlSize());
    parameters = problem.parameters().orElse(null);
    parameterCount = parameters == null ? 0 : parameters.names().size();
    solver = new SemidefiniteSolver(parameterCount);
    points =
        new StratifiedNormals(
            parameterCount == 0 ? 0 : parameterCount + FURTHER_PAIRS, 1, parameterCount);
    double kurtosis =
        IntStream.range(0, parameterCount == 0 ? 0 : points.count())
            .mapToDouble(point -> Math.pow(points.at(point, 0)[0], 4))
            .average()
            .orElse(3);
    skewnessFactor = 2 / (kurtosis - 1);
  }

  /** What makes up for the points' short tails in a third moment that comes from curvature. */
  double skewnessFactor() {
    return skewnessFactor;
  }

  /** The number of particles in each scenario. */
  int perScenario() {
    return points.count();
  }

  /**
   * Chooses the particles for a decision, and reads the belief. Under transitions no scenario is
   * left out, since any may return. Otherwise too many are thinned as by Fearnhead and Clifford
   * (2003): the likely ones are kept, and the rest sampled in proportion to their probabilities.
   */
  void choose(InformationState known) {
    Belief belief = known.belief();
    boolean switches = problem.transitions().isPresent();
    double threshold = switches || belief.size() <= MOST ? RULED_OUT : threshold(belief);
    if (made.size() > 4 * MOST) {
      made.clear();
    }
    chosen.clear();
    for (int i = 0; i < belief.size(); i++) {
      double probability = belief.probability(i);
      if (switches ? problem.isPossible(i) : probability >= threshold) {
        add(known, i, 1);
      } else if (threshold > RULED_OUT && probability > threshold * ((i + 1) * GOLDEN_RATIO % 1)) {
        add(known, i, threshold / probability);
      }
    }
    weigh(belief);
  }

  /** The c for which Σ min(1, p/c) is the number of scenarios to keep. */
  private static double threshold(Belief belief) {
    double[] ascending = belief.probabilities();
    Arrays.sort(ascending);
    double rest = 1;
    int places = MOST;
    for (int i = ascending.length - 1; places > 1 && ascending[i] > rest / places; i--) {
      rest -= ascending[i];
      places--;
    }
    return Math.max(RULED_OUT, rest / places);
  }

  private void add(InformationState known, int scenario, double share) {
    Particle[] own = made.get(scenario);
    if (own == null) {
      own = new Particle[perScenario()];
      Arrays.setAll(own, point -> new Particle(problem, scenario, parameterCount, shared));
      made.put(scenario, own);
    }
    for (Particle particle : own) {
      particle.index = chosen.size();
      particle.share = share / own.length;
      chosen.add(particle);
    }
    place(known, own[0]);
  }

  /** Moves the particles to another belief, such as a later one on a trajectory. */
  void read(InformationState known) {
    weigh(known.belief());
    for (int j = 0; j < live.size(); j += perScenario()) {
      place(known, live.get(j));
    }
  }

  private void weigh(Belief belief) {
    live.clear();
    likely.clear();
    double total = 0;
    for (Particle particle : chosen) {
      double probability = belief.probability(particle.scenario);
      particle.weight = probability < RULED_OUT ? 0 : particle.share * probability;
      total += particle.weight;
    }
    for (Particle particle : chosen) {
      particle.weight /= total;
      if (particle.weight > 0) {
        live.add(particle);
      }
      if (particle.weight * perScenario() >= UNLIKELY) {
        likely.add(particle);
      }
    }
  }

  /**
   * Gives a scenario's particles, from the first of them on, their parameters and the estimate that
   * a filter would have if it knew those.
   */
  private void place(InformationState known, Particle first) {
    double[] estimate = known.estimate(first.scenario);
    for (int point = 0; point < perScenario(); point++) {
      System.arraycopy(estimate, 0, chosen.get(first.index + point).state, 0, estimate.length);
    }
    if (parameters == null) {
      return;
    }
    ParameterLaw law = law(known, first.scenario);
    double[] mean = law.mean();
    DMatrixRMaj root = law.root();
    double[] deviations = Roots.deviations(root);
    DMatrixRMaj explained = explained(known, first.scenario, root);
    for (int point = 0; point < perScenario(); point++) {
      Particle particle = chosen.get(first.index + point);
      System.arraycopy(mean, 0, particle.parameters, 0, parameterCount);
      ImaginedEpisode.addDraw(root, points.at(point, 0), 0, particle.parameters);
      ImaginedEpisode.addDraw(explained, points.at(point, 0), 0, particle.state);
      parameters.toSupport(particle.parameters, mean, deviations);
      particle.model.setParameters(particle.parameters);
      particle.explained = explained;
    }
  }

  /** The state's covariance with the draws ξ in θ = mean + Fξ, which is Cov(x, θ)(FF′)⁻¹F. */
  private DMatrixRMaj explained(InformationState known, int scenario, DMatrixRMaj root) {
    if (problem.sensors().isEmpty()) {
      return new DMatrixRMaj(problem.stateSize(), 0);
    }
    DMatrixRMaj solved = root.createLike();
    solver.solve(Roots.covariance(root), root, solved);
    return CommonOps_DDRM.mult(known.crossCovariance(scenario), solved, null);
  }

  /** The posterior of the parameters in a scenario. */
  static ParameterLaw law(InformationState known, int scenario) {
    return known
        .parameters(scenario)
        .orElseThrow(
            () -> new UnsupportedProblemException("the belief model does not learn parameters"));
  }
}
