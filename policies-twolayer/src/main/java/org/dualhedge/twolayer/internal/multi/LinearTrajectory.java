package org.dualhedge.twolayer.internal.multi;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dualhedge.api.Belief;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.Evidence;
import org.dualhedge.api.ScenarioChain;
import org.dualhedge.api.Sensors;
import org.dualhedge.numerics.internal.Gaussian;
import org.dualhedge.numerics.internal.Matrices;
import org.jspecify.annotations.Nullable;

/**
 * The steps of an LQG problem under a belief model without memory, which look at the members alone.
 * Behind sensors each member runs its Kalman filter, and under transitions the filters are mixed
 * after each reading.
 */
final class LinearTrajectory extends ScenarioTrajectory {
  /** With more members in doubt than this, midway trajectories are noisier than plain ones. */
  private static final double MOST_FOR_MIDWAY = 4.5;

  /** Under Bayes' rule, a plain trajectory drops a member that is less likely than this. */
  private static final double DROPPED = 1e-5;

  private final BeliefModel rule;
  private final @Nullable ScenarioChain chain;
  private final boolean settles;
  private final boolean filtered;
  private final Belief belief;
  private final Evidence evidence;
  private final double[][] predicted;
  private final double[][] expected;
  private final double[] observation;

  /** The laws of midway steps, by the noises that they lie between. */
  private final Map<List<Gaussian>, GeometricMeanLaw> laws = new HashMap<>();

  LinearTrajectory(Ensemble ensemble, BeliefModel rule, boolean scheduled) {
    super(ensemble, scheduled);
    this.rule = rule;
    chain = ensemble.members().chain();
    settles = rule.isExact() && chain == null;
    belief = ensemble.members().belief().copy();
    evidence = new Evidence(ensemble.size());
    predicted = new double[ensemble.size()][estimates[0].length];
    Sensors sensors = ensemble.window().problem().sensors().orElse(null);
    filtered = sensors != null;
    observation = sensors == null ? estimates[0] : new double[sensors.outputSize()];
    expected = filtered ? new double[ensemble.size()][observation.length] : predicted;
    if (!filtered) {
      Arrays.fill(estimates, observation);
    }
  }

  @Override
  public Sample sample(TrajectoryNoise noise) {
    double[] p = ensemble.members().belief().probabilities();
    // (Σ√p)² = 1 + 2D counts the members that are in doubt.
    return settles && 1 + 2 * Sample.doubt(p) <= MOST_FOR_MIDWAY
        ? Sample.midway(noise, p)
        : plainSample(noise);
  }

  @Override
  public void rewind() {
    for (int i = 0; i < (filtered ? estimates.length : 1); i++) {
      Vectors.copy(ensemble.estimate(i), estimates[i]);
    }
    belief.set(ensemble.members().belief());
    readBelief();
  }

  @Override
  public double step(int k, Sample sample, int n, double[] control) {
    List<LinearStep> steps = ensemble.stage(k).steps();
    int one = sample.one(n, k);
    boolean drops = settles && !sample.isMidway();
    for (int i = 0; i < probabilities.length; i++) {
      if (drops && i != one && probabilities[i] < DROPPED) {
        evidence.set(i, observation.length, Double.POSITIVE_INFINITY, 0);
      } else {
        predict(i, steps.get(i), control);
      }
    }
    double[] noise = sample.noise(n, k);
    int other = sample.isMidway() ? sample.other(n) : one;
    double logJacobian =
        draw(
            steps.get(one).noise(),
            steps.get(other).noise(),
            expected[one],
            expected[other],
            noise);
    for (int i = 0; i < probabilities.length; i++) {
      if (!drops || i == one || probabilities[i] >= DROPPED) {
        correct(i, steps.get(i));
      }
    }
    double logWeight =
        one == other
            ? 0
            : (evidence.logJacobian(one) + evidence.logJacobian(other)) / 2
                - logJacobian
                - (evidence.squaredDistance(one) + evidence.squaredDistance(other)) / 4
                + Vectors.dot(noise, noise) / 2;
    double weight = one == other ? 1 : Math.exp(logWeight);
    if (!(weight > 0 && Double.isFinite(evidence.squaredDistance(one)))) {
      return 0;
    }
    if (probabilities.length > 1) {
      learn();
    }
    return weight;
  }

  private void predict(int member, LinearStep step, double[] control) {
    step.predict(estimates[member], control, predicted[member]);
    LinearStep.Reading reading = step.reading();
    for (int row = 0; reading != null && row < observation.length; row++) {
      expected[member][row] = Matrices.rowTimes(reading.c(), row, predicted[member]);
    }
  }

  /** Draws the observation midway between two laws, and returns the log Jacobian of that draw. */
  private double draw(
      Gaussian one, Gaussian other, double[] oneMean, double[] otherMean, double[] noise) {
    GeometricMeanLaw law =
        one.equals(other)
            ? new GeometricMeanLaw(one, other)
            : laws.computeIfAbsent(List.of(one, other), pair -> new GeometricMeanLaw(one, other));
    law.draw(oneMean, otherMean, noise, observation);
    return law.logJacobian();
  }

  /** Records the member's evidence and, behind sensors, corrects its estimate. */
  private void correct(int member, LinearStep step) {
    double distance = step.noise().squaredDistance(observation, expected[member]);
    evidence.set(
        member,
        observation.length,
        Double.isNaN(distance) ? Double.POSITIVE_INFINITY : distance,
        step.noise().logJacobian());
    LinearStep.Reading reading = step.reading();
    if (reading != null) {
      double[] innovation = expected[member];
      Vectors.along(observation, innovation, -1, innovation);
      for (int row = 0; row < predicted[member].length; row++) {
        estimates[member][row] =
            predicted[member][row] + Matrices.rowTimes(reading.gain(), row, innovation);
      }
    }
  }

  private void learn() {
    rule.update(belief, evidence);
    if (chain != null) {
      if (filtered) {
        mixEstimates(chain);
      }
      chain.predict(belief);
    }
    readBelief();
  }

  private void mixEstimates(ScenarioChain chain) {
    readBelief();
    for (int to = 0; to < predicted.length; to++) {
      double[] origins = origins(chain, probabilities, to);
      Arrays.fill(predicted[to], 0);
      for (int from = 0; from < origins.length; from++) {
        Vectors.along(predicted[to], estimates[from], origins[from], predicted[to]);
      }
    }
    for (int i = 0; i < predicted.length; i++) {
      Vectors.copy(predicted[i], estimates[i]);
    }
  }

  /** The law of the member that came before the given one; itself, if nothing leads there. */
  static double[] origins(ScenarioChain chain, double[] p, int to) {
    double[] weights = new double[p.length];
    for (int from = 0; from < p.length; from++) {
      weights[from] = p[from] * chain.probability(from, to);
    }
    return Vectors.normalised(weights, to);
  }

  private void readBelief() {
    for (int i = 0; i < probabilities.length; i++) {
      probabilities[i] = belief.probability(i);
    }
  }
}
