package org.dualhedge.twolayer.internal.multi;

import java.util.List;
import org.dualhedge.api.Problem;
import org.dualhedge.control.internal.ControlQuadratic;
import org.dualhedge.control.internal.StochasticRegulator;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;

/**
 * The regret further ahead, as where a set-point will move. At each time, particle j plays uⱼ on
 * its nominal trajectory. With ū for the cautious mean of these and rⱼ = Hⱼ(ū − uⱼ), the regret is
 * ½ Cov(r, H̄⁻¹r) to second order. Mutable workspace.
 */
final class LaterRegret {
  /** How far ahead it looks. At the usual fading, later steps would count for nothing. */
  static final int STEPS = 24;

  private final Problem problem;
  private final Particles particles;
  private final int m;
  private final ControlQuadratic mean;
  private final double[] cautious;
  private final double[] gap;
  private final double[] slope;
  private final DMatrixRMaj inverse;

  /** By particle as it was solved, and then by step and input: r and H̄⁻¹r. */
  private double[][] slopes = {};

  private double[][] errors = {};

  /** The same for the likely particles where they stand now, with the steps' weights in r. */
  private double[][] ownSlopes = {};

  private double[][] ownErrors = {};

  private int from;
  private int until;

  LaterRegret(Problem problem, Particles particles) {
    this.problem = problem;
    this.particles = particles;
    m = problem.controlSize();
    mean = new ControlQuadratic(particles.shared);
    cautious = new double[m];
    gap = new double[m];
    slope = new double[m];
    inverse = new DMatrixRMaj(m, m);
  }

  /** Follows the nominal trajectories of the particles that were solved at time t. */
  void begin(int t, LowerLayer lower) {
    from = t;
    until = Math.min(problem.horizon(), t + STEPS);
    List<Particle> chosen = particles.chosen;
    if (slopes.length < chosen.size()) {
      slopes = new double[chosen.size()][STEPS * m];
      errors = new double[chosen.size()][STEPS * m];
      ownSlopes = new double[chosen.size()][STEPS * m];
      ownErrors = new double[chosen.size()][STEPS * m];
    }
    lower.findNominalTrajectories(from, until);
    for (int time = from + 2; time < until; time++) {
      mean.clear();
      for (Particle particle : chosen) {
        StochasticRegulator own = particle.regulator;
        mean.add(particle.weight, own.curvature(time), own.meanControl(time));
      }
      mean.minimise(cautious);
      mean.invert(inverse);
      compare(time);
    }
  }

  /**
   * Records each particle's r, and its H̄⁻¹r scaled so that the regret is exact at the decision.
   */
  private void compare(int time) {
    int start = (time - from) * m;
    double exact = 0;
    double secondOrder = 0;
    for (Particle particle : particles.chosen) {
      for (int i = 0; i < m; i++) {
        gap[i] = cautious[i] - particle.regulator.meanControl(time)[i];
      }
      for (int i = 0; i < m; i++) {
        slope[i] = Matrices.rowTimes(particle.regulator.curvature(time), i, gap);
      }
      for (int i = 0; i < m; i++) {
        slopes[particle.index][start + i] = slope[i];
        errors[particle.index][start + i] = Matrices.rowTimes(inverse, i, slope);
        exact += particle.weight * slope[i] * gap[i];
        secondOrder += particle.weight * slope[i] * errors[particle.index][start + i];
      }
    }
    for (int j = 0; j < particles.chosen.size() && secondOrder > 0; j++) {
      for (int at = start; at < start + m; at++) {
        errors[j][at] *= exact / secondOrder;
      }
    }
  }

  /** Returns f times the fading mean of the regret from time t + 2 on, and attributes it. */
  double attribute(int t, ForecastWeights weights, Factors factors, ActionValues values) {
    int first = (t + 2 - from) * m;
    int length = Math.max(0, (until - from) * m - first);
    double discount = particles.chosen.get(0).model.discount();
    for (int j = 0; j < particles.likely.size(); j++) {
      values.interpolate(particles.likely.get(j), slopes, first, length, ownSlopes[j]);
      values.interpolate(particles.likely.get(j), errors, first, length, ownErrors[j]);
      double weight = discount * weights.later() * (1 - weights.fading());
      for (int at = 0; at < length; weight *= discount * weights.fading()) {
        for (int i = 0; i < m; i++) {
          ownSlopes[j][at++] *= weight;
        }
      }
    }
    return factors.attribute(ownSlopes, ownErrors, length) / 2;
  }
}
