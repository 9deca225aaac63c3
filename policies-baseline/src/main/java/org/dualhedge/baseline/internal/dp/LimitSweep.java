package org.dualhedge.baseline.internal.dp;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The regret that the limits cause in scenario i if the scenario is always known, by one backward
 * pass over the state:
 *
 * <pre>
 * Vᵢ[t](x)   = min over u of ½H(u − u*)² + Gᵢ[t](ax + bu + c)
 * Gᵢ[t−1](m) = β Σⱼ πᵢⱼ E Vⱼ[t](m + σᵢξ)
 * </pre>
 *
 * <p>Bounds on the state count among the limits, as in {@link ScalarStage}. Each G is kept less its
 * value at the middle node, so that it stops changing on a long horizon, and the earlier stages of
 * a steady problem can share it. It is only read once {@link #solve} has returned.
 */
final class LimitSweep {
  private static final double NODE_STEP = 0.25;
  private static final double STEP_IN_SIGMAS = 0.8;
  private static final double SHORTEST_TAIL = 8;

  /** Beyond this many deviations the normal density underflows. */
  private static final double LONGEST_TAIL = 37;

  /** The nodes' reach and their finest spacing, in units of the state's travel. */
  private static final double REACH = 100;

  private static final double FINEST_SCALE = 1e-4;
  private static final double SETTLED = 1e-8;

  private final ScalarModel model;
  private final Travel travel;
  private final int scenario;
  private final double density;
  private final double size;
  private final double[] weights;
  private final Curve[] curves;
  private final Curve.Point point = new Curve.Point();
  private double[] nodes = {};
  private int settledUntil = -1;
  private long work;

  /** The constant that was taken out of the latest G, and its sum with those of the later ones. */
  private double increase;

  private double level;

  /** A pass with a number of nodes in proportion to the density. */
  LimitSweep(ScalarModel model, Travel travel, int scenario, double density) {
    this.model = model;
    this.travel = travel;
    this.scenario = scenario;
    this.density = density;
    double distance =
        Math.max(travel.reach(model.initialState()), travel.toTargets(model.initialState()));
    size = distance > 0 ? distance : 1;
    weights = normalWeights();
    curves = new Curve[model.horizon()];
    curves[curves.length - 1] = Curve.ZERO;
  }

  /** Runs the passes of scenarios that lead to no others, in step, within a limit on the work. */
  static void solve(List<LimitSweep> group, double mostWork) {
    ScalarModel model = group.get(0).model;
    int settled = -1;
    for (int t = model.horizon() - 2; t >= 0; t--) {
      boolean repeats = t < settled && t >= model.steadyFrom();
      boolean settles = settled < 0;
      for (LimitSweep sweep : group) {
        if (repeats) {
          sweep.curves[t] = sweep.curves[t + 1];
        } else {
          sweep.increase = sweep.tabulate(t, group);
          settles = settles && sweep.isSettled(t);
        }
        if (sweep.work > mostWork) {
          throw Solution.tooLong();
        }
      }
      settled = settles ? t : settled;
      double[] levels = group.stream().mapToDouble(sweep -> sweep.nextLevel(group)).toArray();
      for (int i = 0; i < levels.length; i++) {
        group.get(i).level = levels[i];
        group.get(i).settledUntil = settled;
      }
    }
  }

  private double nextLevel(List<LimitSweep> group) {
    double later = group.stream().mapToDouble(next -> probability(next) * next.level).sum();
    return increase + model.discount() * later;
  }

  /** The probability that another pass's scenario follows this one's. */
  private double probability(LimitSweep next) {
    return model.transitions().probability(scenario, next.scenario);
  }

  /**
   * The trapezoid rule. A rare escape counts for more the faster an unstable plant then runs off.
   */
  private double[] normalWeights() {
    double logGrowth = 0;
    for (int t = 0; t < model.horizon(); t++) {
      logGrowth += Math.log(Math.max(1, growth(t)));
    }
    double tail = Math.min(LONGEST_TAIL, Math.sqrt(SHORTEST_TAIL * SHORTEST_TAIL + 2 * logGrowth));
    int side = (int) Math.ceil(tail / quadratureStep());
    double[] heights =
        IntStream.rangeClosed(-side, side)
            .mapToDouble(k -> Math.exp(-0.5 * Math.pow(k * quadratureStep(), 2)))
            .toArray();
    double sum = Arrays.stream(heights).sum();
    return Arrays.stream(heights).map(height -> height / sum).toArray();
  }

  private double quadratureStep() {
    return STEP_IN_SIGMAS / Math.sqrt(density);
  }

  /** βa², by which the cost of a saturated plant grows in one step. */
  private double growth(int t) {
    return model.discount() * Math.pow(model.stage(t).step(scenario).a(), 2);
  }

  /** Makes G[t], and returns the constant that was taken out of it. */
  private double tabulate(int t, List<LimitSweep> group) {
    double sigma = model.stage(t).step(scenario).sigma();
    placeNodes(travel.mean(scenario, t + 1), sigma);
    Curve next = knownRegret(t + 1, group);
    if (next.isZero()) {
      curves[t] = Curve.ZERO;
      return 0;
    }
    double[] values = new double[nodes.length];
    double[] slopes = new double[nodes.length];
    double step = sigma * quadratureStep();
    int side = weights.length / 2;
    for (int j = 0; j < nodes.length; j++) {
      for (int k = -side; k <= side; k++) {
        next.read(nodes[j] + k * step, point);
        values[j] += model.discount() * weights[side + k] * point.value;
        slopes[j] += model.discount() * weights[side + k] * point.slope;
      }
    }
    work += (long) nodes.length * weights.length;
    double middle = values[nodes.length / 2];
    Arrays.setAll(values, j -> values[j] - middle);
    if (!Arrays.stream(values).allMatch(Double::isFinite)) {
      throw Solution.overflow();
    }
    curves[t] = new Curve(nodes, values, slopes);
    return middle;
  }

  /** Σⱼ πᵢⱼ Vⱼ[t]. */
  private Curve knownRegret(int t, List<LimitSweep> group) {
    double[] values = new double[nodes.length];
    double[] slopes = new double[nodes.length];
    for (LimitSweep next : group) {
      double probability = probability(next);
      ScalarStage stage = model.stage(t).known(next.scenario, next.curves[t]);
      for (int j = 0; j < nodes.length && probability > 0; j++) {
        stage.readKnown(0, nodes[j], point);
        values[j] += probability * point.value;
        slopes[j] += probability * point.slope;
        work++;
      }
    }
    return new Curve(nodes, values, slopes);
  }

  /** The nodes follow the expected state, and stay where they are while it moves little. */
  private void placeNodes(double centre, double sigma) {
    double distance = Math.max(size, Math.abs(centre - model.initialState()));
    if (!Double.isFinite(distance)) {
      throw Solution.overflow();
    }
    double scale = Math.max(sigma, FINEST_SCALE * distance);
    if (nodes.length == 0 || Math.abs(centre - nodes[nodes.length / 2]) > scale) {
      Axis axis = new Axis(centre, scale, REACH * distance, NODE_STEP / density);
      nodes = IntStream.range(0, axis.size()).mapToDouble(axis::node).toArray();
    }
  }

  /** Whether G[t] is G[t+1] wherever the state goes, with nothing left to change it. */
  private boolean isSettled(int t) {
    if (t < model.steadyFrom() || (growth(t) > 1 && !curves[t].isZero())) {
      return false;
    }
    ScalarStep step = model.stage(t + 1).step(scenario);
    ScalarStep first = model.stage(model.steadyFrom()).step(scenario);
    double centre = nodes[nodes.length / 2];
    double control = Math.abs(step.control(centre)) + Math.abs(step.gain()) * size;
    if (Math.abs(step.gain() - first.gain()) > SETTLED * Math.abs(step.gain())
        || Math.abs(step.curvature() - first.curvature()) > SETTLED * step.curvature()
        || Math.abs(step.control(centre) - first.control(centre)) > SETTLED * control) {
      return false;
    }
    double usual = increase + step.curvature() * Math.pow(step.gain() * step.sigma(), 2);
    for (double node : nodes) {
      curves[t + 1].read(node, point);
      double before = point.value;
      curves[t].read(node, point);
      boolean visited = Math.abs(node - centre) <= 3 * size;
      if (visited && Math.abs(point.value - before) > SETTLED * (Math.abs(before) + usual)) {
        return false;
      }
    }
    return true;
  }

  /** V[0] at the initial state. */
  double regret() {
    model.stage(0).known(scenario, curves[0]).readKnown(0, model.initialState(), point);
    return level + point.value;
  }

  /** G[t], up to a constant. */
  Curve curve(int t) {
    return curves[t];
  }

  /** The last time at which G is the same as at the start of the steady stages; −1 if none is. */
  int settledUntil() {
    return Arrays.stream(curves).allMatch(Curve::isZero) ? curves.length : settledUntil;
  }

  /** The number of points at which a curve was read. */
  long work() {
    return work;
  }
}
