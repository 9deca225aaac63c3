package org.dualhedge.twolayer.internal.multi;

import java.util.Arrays;
import java.util.List;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.StageModel;
import org.dualhedge.control.internal.CostToGo;
import org.jspecify.annotations.Nullable;

/**
 * Each particle's action value, from the {@link LowerLayer}'s costs-to-go. Along a trajectory a
 * particle's parameters leave those that were solved for. It then takes a mean of its scenario's
 * solutions, weighted by inverse distance (Shepard 1968). Mutable workspace.
 */
final class ActionValues {
  /** Keeps the weight of a solution finite at its own parameters. */
  private static final double LEAST_SQUARE = 1e-30;

  /** A solution with less weight than this, beside the nearest, is left out to save time. */
  private static final double NEGLIGIBLE = 0.02;

  private final Particles particles;
  private final LowerLayer lower;
  private final CostToGo mixed;
  private final CostToGo mixedBounds;
  private final double[] stage;
  private final int each;

  /** By particle: the parameters that were solved for, and the weights of the solutions. */
  private double[][] solved = {};

  private double[][] weights = {};

  /** By scenario, the reciprocals of the parameters' variances, which make distances unit-free. */
  private double[][] precisions = {};

  private boolean moved;

  ActionValues(Particles particles, LowerLayer lower, int states, int inputs) {
    this.particles = particles;
    this.lower = lower;
    mixed = new CostToGo(states);
    mixedBounds = new CostToGo(states + inputs);
    stage = new double[states + inputs];
    each = particles.perScenario();
  }

  /** Notes where the particles stand as they are solved. */
  void begin() {
    List<Particle> chosen = particles.chosen;
    moved = false;
    if (each > 1) {
      solved = new double[chosen.size()][];
      Arrays.setAll(solved, j -> chosen.get(j).parameters.clone());
      precisions = new double[chosen.size() / each][solved[0].length];
      for (int j = 0; j < chosen.size(); j += 2) {
        for (int k = 0; k < solved[0].length; k++) {
          precisions[j / each][k] += Math.pow(solved[j][k] - solved[j + 1][k], 2);
        }
      }
      for (double[] own : precisions) {
        Arrays.setAll(own, k -> own[k] > 0 ? 1 / own[k] : 0);
      }
      weights = weights.length < chosen.size() ? new double[chosen.size()][each] : weights;
    }
  }

  /** Follows the live particles to where they stand now, or back to where they were solved. */
  void follow(boolean hasMoved) {
    moved = hasMoved && each > 1;
    for (int j = 0; moved && j < particles.live.size(); j++) {
      Particle particle = particles.live.get(j);
      double[] own = weights[particle.index];
      double[] precision = precisions[particle.index / each];
      double nearest = 0;
      for (int point = 0; point < each; point++) {
        double[] node = solved[first(particle) + point];
        double square = LEAST_SQUARE;
        for (int k = 0; k < node.length; k++) {
          double gap = particle.parameters[k] - node[k];
          square += precision[k] * gap * gap;
        }
        own[point] = 1 / (square * square);
        nearest = Math.max(nearest, own[point]);
      }
      double total = 0;
      for (int point = 0; point < each; point++) {
        own[point] = Math.max(0, own[point] - NEGLIGIBLE * nearest);
        total += own[point];
      }
      for (int point = 0; point < each; point++) {
        own[point] /= total;
      }
    }
  }

  /** Gives a particle its action value at time t, expanded about a state and a control. */
  void expand(Particle particle, int t, double[] state, double[] control) {
    if (!moved && particle.model.isLinearQuadratic()) {
      particle.regulator.actionValue(t, state, particle.actionValue);
    } else {
      particle.actionValue.expand(
          particle.model, t, state, control, after(particle, t), boundCosts(particle, t));
    }
  }

  /**
   * Gives a particle its action value in its own state without that step's bounds, which the upper
   * layer keeps itself. It returns the particle's cost-to-go in the terms of that action value.
   *
   * @param best workspace
   */
  double expandUnbounded(
      Particle particle, int t, double[] about, ControlLimits limits, double[] best) {
    expand(particle, t, particle.state, about);
    particle.actionValue.minimise(limits, best);
    CostToGo ofBounds = boundCosts(particle, t);
    double charged = 0;
    if (ofBounds != null) {
      System.arraycopy(particle.state, 0, stage, 0, particle.state.length);
      System.arraycopy(best, 0, stage, particle.state.length, best.length);
      charged = ofBounds.at(stage);
      particle.actionValue.expand(
          particle.model, t, particle.state, about, after(particle, t), null);
    }
    // An interpolated cost-to-go is too rough for a residual: a search would seek out its errors.
    double beyond = lower.isExact() ? 0 : each > 1 ? -charged : residual(particle, t, best);
    return particle.actionValue.at(best) - beyond;
  }

  private @Nullable CostToGo boundCosts(Particle particle, int t) {
    if (!moved) {
      return particle.boundCosts.at(t);
    }
    boolean any = false;
    for (int point = 0; point < each; point++) {
      CostToGo own = particles.chosen.get(first(particle) + point).boundCosts.at(t);
      if (own != null && weights[particle.index][point] > 0) {
        if (!any) {
          mixedBounds.clear();
        }
        any = true;
        mixedBounds.add(weights[particle.index][point], own);
      }
    }
    return any ? mixedBounds : null;
  }

  /**
   * What a particle's best control costs beyond its cost-to-go, which is only an approximation
   * under limits. With this, the regrets along a trajectory sum to its true cost.
   */
  private double residual(Particle particle, int t, double[] best) {
    double before = particle.regulator.costToGo(t).at(particle.state);
    CostToGo later = after(particle, t);
    StageModel model = particle.model;
    model.step(t, particle.state, best, particle.next);
    double expected =
        later.at(particle.next) + later.spread(model.noiseRoot(t, particle.state, best));
    return model.cost(t, particle.state, best) + model.discount() * expected - before;
  }

  /** The cost-to-go that is expected after the step from time t, until the next call. */
  private CostToGo after(Particle particle, int t) {
    if (!moved) {
      return lower.expected(particle.index, t + 1);
    }
    mixed.clear();
    for (int point = 0; point < each; point++) {
      double weight = weights[particle.index][point];
      if (weight > 0) {
        mixed.add(weight, lower.expected(first(particle) + point, t + 1));
      }
    }
    return mixed;
  }

  /** Writes a live particle's part of a vector that each solved one has, as its cost-to-go is. */
  void interpolate(Particle particle, double[][] vectors, int start, int length, double[] result) {
    if (!moved) {
      System.arraycopy(
          vectors[particle.index], Math.min(start, vectors[0].length), result, 0, length);
      return;
    }
    Arrays.fill(result, 0, length, 0);
    for (int point = 0; point < each; point++) {
      double weight = weights[particle.index][point];
      double[] vector = vectors[first(particle) + point];
      for (int at = 0; at < length && weight > 0; at++) {
        result[at] += weight * vector[start + at];
      }
    }
  }

  private int first(Particle particle) {
    return particle.index / each * each;
  }
}
