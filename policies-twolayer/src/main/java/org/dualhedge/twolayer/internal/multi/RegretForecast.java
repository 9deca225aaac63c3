package org.dualhedge.twolayer.internal.multi;

import java.util.Arrays;
import java.util.List;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Problem;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The regret that will follow a step, as a function of its control. It plays the part of Bar-Shalom
 * and Tse's (1976) probing cost, with the {@link ForecastWeights} in place of a sum over time:
 *
 * <pre>(a·R(u) + b·N + f·L) · tr(S M(u))^γ</pre>
 *
 * <p>The first term is the regret if nothing is learnt. R is the {@link NextRegret} at the {@link
 * NextStates}, N is what a step's noise adds to it, and L is the {@link LaterRegret}. The second is
 * the share of it that the step leaves: S, of trace one, says which {@link Factors} it comes from,
 * and M is their covariance after the step's {@link Information}. So a control lowers the forecast
 * by probing, and by steering to where not knowing matters less. Mutable workspace.
 */
final class RegretForecast {
  /** The share of the regret that is put down to all factors alike, as regression may miss it. */
  private static final double UNATTRIBUTED = 0.05;

  /** With one step left a and b are one, and each further step leaves this share of the gap. */
  private static final double END_EFFECT = 0.6;

  private final Problem problem;
  private final int m;
  private final Particles particles;
  private final LowerLayer lower;
  private final ActionValues values;
  private final NextStates states;
  private final Information information;
  private final NextRegret next;
  private final LaterRegret later;

  /** By step from the decision. The noise changes little from one trajectory to another. */
  private final @Nullable Innovation[] innovations = new Innovation[LowerLayer.WINDOW];

  /** Twice the first term, as a quadratic form in [u − origin; 1]. */
  private final DMatrixRMaj unlearnt;

  private final double[] origin;

  /** S. */
  private double[] shares = {};

  private final double[] control;
  private final double[] point;
  private ForecastWeights weights = ForecastWeights.USUAL;
  private double[] tempered = {};
  private int from;

  RegretForecast(Problem problem, Particles particles, LowerLayer lower, ActionValues values) {
    this.problem = problem;
    this.particles = particles;
    this.lower = lower;
    this.values = values;
    m = problem.controlSize();
    states = new NextStates(problem);
    information = new Information(problem);
    next = new NextRegret(problem, particles.shared);
    later = new LaterRegret(problem, particles);
    unlearnt = new DMatrixRMaj(m + 1, m + 1);
    origin = new double[m];
    control = new double[m];
    point = new double[m + 1];
  }

  /** Begins with the particles that have just been solved for time t. */
  void begin(int t) {
    from = t;
    Arrays.fill(innovations, null);
    later.begin(t, lower);
  }

  /**
   * Describes the step from time t, and tells whether any regret can follow it.
   *
   * @param about the control about which the step is linearised
   */
  boolean set(
      int t, InformationState known, double[] about, double[] cautious, ForecastWeights given) {
    List<Particle> likely = particles.likely;
    weights = given;
    System.arraycopy(cautious, 0, origin, 0, m);
    temper(likely);
    states.set(t, likely, tempered, about, cautious, weights.spread());
    Innovation innovation = innovations[t - from];
    if (innovation == null) {
      innovation = new Innovation(problem, t, known, likely, about);
      innovations[t - from] = innovation;
    }
    innovation.prepare(t, known, likely);
    information.set(t, likely, tempered, innovation, about);
    Factors factors = information.factors;
    lower.nominalControl(t + 1, control);
    for (Particle particle : likely) {
      values.expand(particle, t + 1, states.of(particle), control);
    }
    next.set(likely, tempered);

    double stateWeight = effective(t, weights.state());
    setNextRegret(t, stateWeight);
    factors.clearShares();
    double rest =
        next.attribute(stateWeight, effective(t, weights.noise()), innovation, factors)
            + later.attribute(t, weights, factors, values);
    unlearnt.add(m, m, 2 * rest);
    double whole = unlearnt.get(m, m);
    if (factors.size() == 0 || !(whole > 0 && whole < Double.POSITIVE_INFINITY)) {
      return false;
    }
    if (factors.size() > 1) {
      next.attributeByCurvature(Math.max(0, whole - factors.attributed()), factors);
    }
    shares = factors.shares(UNATTRIBUTED * whole);
    return true;
  }

  private void temper(List<Particle> likely) {
    tempered = tempered.length < likely.size() ? new double[likely.size()] : tempered;
    double total = 0;
    for (int j = 0; j < likely.size(); j++) {
      double weight = likely.get(j).weight;
      boolean repeats = j > 0 && weight == likely.get(j - 1).weight;
      tempered[j] = repeats ? tempered[j - 1] : Math.pow(weight, weights.tempering());
      total += tempered[j];
    }
    for (int j = 0; j < likely.size(); j++) {
      tempered[j] /= total;
    }
  }

  /** A weight with the discount, and cut back where few steps are left. */
  private double effective(int t, double weight) {
    double reached = 1 - Math.pow(END_EFFECT, problem.horizon() - t - 2);
    return particles.likely.get(0).model.discount() * Math.min(weight, 1 + (weight - 1) * reached);
  }

  /** Starts the first term at a multiple of R. Noise that the control changes counts in it. */
  private void setNextRegret(int t, double multiple) {
    Arrays.fill(unlearnt.data, 0);
    for (int j = 0; j < particles.likely.size(); j++) {
      Particle particle = particles.likely.get(j);
      next.add(j, multiple, states.response(particle), unlearnt);
      List<DMatrixRMaj> slopes = particle.model.noiseJacobians(t, particle.state, origin);
      if (!slopes.isEmpty()) {
        DMatrixRMaj root = particle.model.noiseRoot(t, particle.state, origin);
        for (int draw = 0; draw < slopes.size(); draw++) {
          next.add(j, multiple, states.noise(root, draw, slopes.get(draw)), unlearnt);
        }
      }
    }
  }

  /** Returns the forecast after a control, and writes its gradient. */
  double at(double[] u, double[] gradient) {
    double unexplained = information.unexplained(shares, weights.information(), u, gradient);
    double left = Math.pow(unexplained, weights.shape());
    for (int k = 0; k < m; k++) {
      point[k] = u[k] - origin[k];
    }
    point[m] = 1;
    double whole = Matrices.rowTimes(unlearnt, m, point) / 2;
    for (int k = 0; k < m; k++) {
      control[k] = Matrices.rowTimes(unlearnt, k, point);
      whole += control[k] * point[k] / 2;
    }
    double slope = unexplained > 0 ? whole * weights.shape() * left / unexplained : 0;
    for (int k = 0; k < m; k++) {
      gradient[k] = slope * gradient[k] + left * control[k];
    }
    return whole * left;
  }

  /** About the reciprocal of the square of the probe in one input that would halve the forecast. */
  double sensitivity(int input) {
    return weights.shape() * weights.information() * information.sensitivity(input);
  }
}
