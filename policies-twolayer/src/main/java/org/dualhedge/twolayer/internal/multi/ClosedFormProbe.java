package org.dualhedge.twolayer.internal.multi;

import org.dualhedge.api.Belief;
import org.dualhedge.api.Problem;
import org.dualhedge.lqg.StepRegret;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The closed-form probe that nominal trajectories add to the cautious control.
 *
 * <p>It sets the likeliest scenario against the rival that would cost most if true. A step that
 * separates their predictions by d standard deviations leaves about exp(−φd²) of the doubt between
 * them, so along the direction that teaches most for its cost the probe s minimises
 *
 * <pre>s²/2 + stake · exp(−φ d(s)²)</pre>
 *
 * <p>The {@link ProbeTuning}'s patience multiplies φ and divides the stake. It holds workspace.
 */
final class ClosedFormProbe {
  /** The separation that is assumed where there is none, to give the probe a direction. */
  private static final double NUDGE = 0.5;

  private final LinearModel model;
  private final RepresentativeScenarios members;
  private final int states;
  private final int inputs;
  private final NoiseRegrets noiseRegrets;
  private final @Nullable DMatrixRMaj[][] separations;
  private final double[] stacked;
  private final double[] gap;
  private final double[] slope;
  private final double[] direction;
  private double stake;
  private double sharpness;
  private double lead;
  private double length;

  /** Prepares for trajectories that start at time t, where the step's regret has been set. */
  ClosedFormProbe(
      Problem problem, LinearModel model, RepresentativeScenarios members, int t, StepRegret step) {
    this.model = model;
    this.members = members;
    states = problem.stateSize();
    inputs = problem.controlSize();
    noiseRegrets = new NoiseRegrets(problem, model.meanNoise(), members, t, step);
    separations = new DMatrixRMaj[members.size()][members.size()];
    stacked = new double[states + inputs + 1];
    gap = new double[states];
    slope = new double[inputs];
    direction = new double[inputs];
  }

  /** Works out the probe for a step whose regret has been set for this state and belief. */
  void aim(int stepsLeft, double[] state, Belief belief, StepRegret step, ProbeTuning tuning) {
    int likeliest = belief.likeliest();
    int rival = -1;
    double greatest = 0;
    for (int j = 0; j < belief.size(); j++) {
      if (j != likeliest && belief.probability(j) > 0) {
        double regret = step.distance(step.own(likeliest), step.own(j));
        double threat = belief.probability(j) * (regret + noiseRegrets.between(likeliest, j));
        rival = threat > greatest ? j : rival;
        greatest = Math.max(greatest, threat);
      }
    }
    stake = tuning.stake(stepsLeft, step.least(), noiseRegrets.expected(belief));
    length = 0;
    sharpness = 0;
    if (rival >= 0 && stake > 0) {
      double odds = belief.probability(rival) / belief.probability(likeliest);
      double squared = orient(separation(likeliest, rival), state, step, step.own(likeliest));
      double phi = tuning.patience() * Math.sqrt(odds) / (1 + odds) / 4;
      length = sharpness > 0 ? length(squared, phi, stake / tuning.patience()) : 0;
    }
  }

  private DMatrixRMaj separation(int one, int other) {
    DMatrixRMaj separation = separations[one][other];
    if (separation == null) {
      separation = model.separation(members.scenario(one), members.scenario(other));
      separations[one][other] = separation;
    }
    return separation;
  }

  /**
   * Chooses the direction v, with v′H̄v = 1, so that d(s)² = d(0)² − lead² + (lead + sharpness·s)².
   *
   * @return d(0)²
   */
  private double orient(
      DMatrixRMaj separation, double[] state, StepRegret step, double[] likeliest) {
    model.stack(state, step.cautious(), stacked);
    double squared = 0;
    for (int row = 0; row < states; row++) {
      gap[row] = Matrices.rowTimes(separation, row, stacked);
      squared += gap[row] * gap[row];
    }
    if (inputs == 1) {
      double curvature = step.curvature().data[0];
      direction[0] = curvature > 0 ? 1 / Math.sqrt(curvature) : 0;
    } else {
      ascend(separation, step);
    }
    double along = 0;
    double squaredSharpness = 0;
    for (int row = 0; row < states; row++) {
      double change = 0;
      for (int k = 0; k < inputs; k++) {
        change += separation.unsafe_get(row, states + k) * direction[k];
      }
      along += change * gap[row];
      squaredSharpness += change * change;
    }
    sharpness = Math.sqrt(squaredSharpness);
    lead = Math.abs(along) / sharpness;
    // With nothing to choose between the two sides, go towards the likeliest scenario's control.
    if (along < 0 || (along == 0 && direction[0] * (likeliest[0] - step.cautious()[0]) < 0)) {
      for (int k = 0; k < inputs; k++) {
        direction[k] = -direction[k];
      }
    }
    return squared;
  }

  /** The steepest ascent of d² per unit of cost, nudged along the input that teaches most. */
  private void ascend(DMatrixRMaj separation, StepRegret step) {
    int loudest = 0;
    double loudestNorm = 0;
    double loudestRate = 0;
    for (int k = 0; k < inputs; k++) {
      double norm = 0;
      slope[k] = 0;
      for (int row = 0; row < states; row++) {
        double entry = separation.unsafe_get(row, states + k);
        norm += entry * entry;
        slope[k] += entry * gap[row];
      }
      double rate = norm / step.curvature().unsafe_get(k, k);
      if (rate > loudestRate) {
        loudest = k;
        loudestNorm = norm;
        loudestRate = rate;
      }
    }
    double nudge =
        loudestNorm > 0 ? Math.copySign(NUDGE / Math.sqrt(loudestNorm), slope[loudest]) : 0;
    for (int row = 0; row < states; row++) {
      double push = nudge * separation.unsafe_get(row, states + loudest);
      for (int k = 0; k < inputs; k++) {
        slope[k] += push * separation.unsafe_get(row, states + k);
      }
    }
    step.solve(slope, direction);
    double squaredLength = 0;
    for (int k = 0; k < inputs; k++) {
      squaredLength += slope[k] * direction[k];
    }
    double scale = squaredLength > 0 ? 1 / Math.sqrt(squaredLength) : 0;
    for (int k = 0; k < inputs; k++) {
      direction[k] *= scale;
    }
  }

  /**
   * The minimiser, nearly. With y = φ·lead² and e = 2φ·sharpness²·stake·exp(−φd(0)²), the rise Δ in
   * φd² solves 1 − √(y/(y + Δ)) = e·exp(−Δ). This root is exact for small e and for y = 0.
   */
  private double length(double squared, double phi, double stake) {
    double y = phi * lead * lead;
    double e = 2 * phi * sharpness * sharpness * stake * Math.exp(-phi * squared);
    double rise = Math.log(1 + (e - 1 + Math.sqrt((e - 1) * (e - 1) + 8 * e * y)) / 2);
    return rise > 0 ? (Math.sqrt((y + rise) / phi) - lead) / sharpness : 0;
  }

  /** Writes the cautious control plus the probe. */
  void probe(double[] cautious, double[] control) {
    for (int k = 0; k < inputs; k++) {
      control[k] = cautious[k] + length * direction[k];
    }
  }

  /** The length s of the probe, which costs s²/2. */
  double length() {
    return length;
  }

  /** The s of the probe that gives the same separation from the other side. */
  double mirrorLength() {
    return -length - 2 * lead / sharpness;
  }

  /** The standard deviations of separation per unit of s; zero if there is no direction. */
  double sharpness() {
    return sharpness;
  }

  /** The live direction v. */
  double[] direction() {
    return direction;
  }

  /** The regret that the doubt puts at stake. */
  double stake() {
    return stake;
  }
}
