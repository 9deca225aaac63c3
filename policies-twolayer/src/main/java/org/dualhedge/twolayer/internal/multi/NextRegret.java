package org.dualhedge.twolayer.internal.multi;

import static org.ejml.dense.row.mult.MatrixMatrixMult_DDRM.multAddTransA_small;
import static org.ejml.dense.row.mult.MatrixMatrixMult_DDRM.multAdd_small;
import static org.ejml.dense.row.mult.MatrixMatrixMult_DDRM.mult_small;

import java.util.Arrays;
import java.util.List;
import org.dualhedge.api.Problem;
import org.dualhedge.control.internal.ControlQuadratic;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;

/**
 * The regret of the cautious control at the next step, if nothing is learnt before it. Particle j's
 * best control lies dⱼ from the cautious one, so the regret is ½ Σ wⱼdⱼ′Hⱼdⱼ. A move δx of all
 * estimates changes dⱼ, and so does an innovation, which may move each estimate differently.
 * Mutable workspace.
 */
final class NextRegret {
  private final int n;
  private final int m;
  private final double[] column;
  private final ControlQuadratic mean;
  private final DMatrixRMaj inverse;
  private final DMatrixRMaj left = new DMatrixRMaj(0, 0);
  private final DMatrixRMaj right = new DMatrixRMaj(0, 0);
  private final DMatrixRMaj meanSlope = new DMatrixRMaj(0, 0);

  /** By particle: the matrix that takes [δx; 1] to d, and H times it. */
  private DMatrixRMaj[] gaps = {};

  private DMatrixRMaj[] slopes = {};

  /** By particle: vectors to attribute, such as H̄⁻¹Hd and a multiple of Hd. */
  private double[][] errors = {};

  private double[][] pulls = {};

  private List<Particle> particles = List.of();
  private double[] weights = {};

  NextRegret(Problem problem, ControlQuadratic.Workspace shared) {
    n = problem.stateSize();
    m = problem.controlSize();
    column = new double[m];
    mean = new ControlQuadratic(shared);
    inverse = new DMatrixRMaj(m, m);
  }

  /** Reads the action values that the particles hold. It keeps both arguments. */
  void set(List<Particle> likely, double[] theirWeights) {
    particles = likely;
    weights = theirWeights;
    if (slopes.length < likely.size()) {
      gaps = new DMatrixRMaj[likely.size()];
      slopes = new DMatrixRMaj[likely.size()];
      Arrays.setAll(gaps, j -> new DMatrixRMaj(m, n + 1));
      Arrays.setAll(slopes, j -> new DMatrixRMaj(m, n + 1));
    }
    mean.clear();
    for (int j = 0; j < likely.size(); j++) {
      mean.add(weights[j], likely.get(j).actionValue);
    }
    double[] cautious = mean.gain().data;
    for (int j = 0; j < likely.size(); j++) {
      ControlQuadratic own = likely.get(j).actionValue;
      double[] best = own.gain().data;
      for (int at = 0; at < best.length; at++) {
        gaps[j].data[at] = best[at] - cautious[at];
      }
      mult_small(own.hessian(), gaps[j], slopes[j]);
    }
  }

  /** Adds to a quadratic form in v a multiple of twice one particle's regret at [δx; 1] = map·v. */
  void add(int particle, double multiple, DMatrixRMaj map, DMatrixRMaj form) {
    mult_small(gaps[particle], map, left);
    mult_small(slopes[particle], map, right);
    multAddTransA_small(multiple * weights[particle], left, right, form);
  }

  /**
   * Returns b times what the innovation adds to the regret. It attributes that to the factors, with
   * a times the regret at δx = 0, to second order.
   */
  double attribute(double a, double b, Innovation innovation, Factors factors) {
    int draws = innovation.draws();
    int length = m * Math.max(m, draws + 1);
    if (errors.length < particles.size() || errors[0].length < length) {
      errors = new double[particles.size()][length];
      pulls = new double[particles.size()][length];
    }
    meanSlope.reshape(m, draws);
    meanSlope.zero();
    for (int j = 0; j < particles.size(); j++) {
      ControlQuadratic own = particles.get(j).actionValue;
      mult_small(own.gain(), innovation.shock(particles.get(j)), left);
      multAdd_small(weights[j], own.hessian(), left, meanSlope);
      System.arraycopy(left.data, 0, errors[j], 0, m * draws);
    }
    mean.invert(inverse);
    mult_small(inverse, meanSlope, right);
    double regret = 0;
    for (int j = 0; j < particles.size(); j++) {
      for (int at = 0; at < m * draws; at++) {
        left.data[at] = errors[j][at] - right.data[at];
      }
      mult_small(particles.get(j).actionValue.hessian(), left, meanSlope);
      regret += b * weights[j] * Matrices.dot(left.data, meanSlope.data, m * draws) / 2;
      mult_small(inverse, meanSlope, left);
      for (int at = 0; at < m * draws; at++) {
        pulls[j][at] = b * meanSlope.data[at];
        errors[j][at] = left.data[at];
      }
      for (int i = 0; i < m; i++) {
        column[i] = slopes[j].unsafe_get(i, n);
      }
      for (int i = 0; i < m; i++) {
        pulls[j][m * draws + i] = a * column[i];
        errors[j][m * draws + i] = Matrices.rowTimes(inverse, i, column);
      }
    }
    factors.attribute(pulls, errors, m * (draws + 1));
    return regret;
  }

  /**
   * Attributes an amount in proportion to what each factor does to H. The second order leaves
   * regret out where H varies, and all of it where a gain's mean equals its deviation.
   */
  void attributeByCurvature(double amount, Factors factors) {
    for (int j = 0; j < particles.size(); j++) {
      mult_small(inverse, particles.get(j).actionValue.hessian(), left);
      for (int at = 0; at < m * m; at++) {
        pulls[j][at] = left.data[at];
        errors[j][at] = left.unsafe_get(at % m, at / m);
      }
    }
    factors.attributeInProportion(pulls, errors, m * m, amount);
  }
}
