package org.dualhedge.baseline.internal.dp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Bellman equation for the regret-to-go W of a scalar problem, at one point at a time:
 *
 * <pre>W[t](x, p) = least regret + min over δ of C(ū + δ) − C(ū) + β E W[t+1](x′, p′)</pre>
 *
 * <p>W is what not knowing the scenario costs, beyond what the limits do. C is the {@linkplain
 * ScalarStage stage's regret}, and δ is the probe added to its minimiser, the cautious control ū.
 * Without limits, C(ū + δ) − C(ū) = ½H̄δ². W vanishes once the belief settles, so the expectation
 * runs only over next states that two scenarios could both produce. Its integrand is smooth and
 * dies away at both ends, which makes the trapezoid rule converge fast.
 *
 * <p>If scenarios switch, p′ is the posterior carried through the transitions. W then never
 * vanishes, so the expectation runs over every next state. Under a risk, each {@linkplain
 * Admissible admissible interval} has its own ū and its own search. Not thread-safe.
 */
final class Bellman {
  /** Standard deviations beyond which a scenario is taken not to reach. */
  private static final double TAIL = 5;

  private static final double STEP_IN_SIGMAS = 1.0;
  private static final double STEP_IN_LOG_ODDS = 1.8;
  private static final int RADIUS_ROUNDS = 20;
  private static final int RADIUS_CELLS = 16;
  private static final double RADIUS_SLACK = 0.2;
  private static final double SQRT_TWO_PI = Math.sqrt(2 * Math.PI);

  private final ScalarModel model;
  private final ScalarStage stage;
  private final ScalarStage nextStage;
  private final @Nullable Table next;
  private final Grid.@Nullable Cursor cursor;
  private final double discount;
  private final double spacing;
  private final ProbeSearch search = new ProbeSearch(this::cost, this::radius);
  private final Curve.Point later = new Curve.Point();
  private final double[] belief;
  private final double[] means;
  private final double[] peaks;
  private final double[] precisions;
  private final double[] posterior;
  private final double[] predicted;
  private final boolean switches;
  private final double floor;
  private final double tail;
  private final boolean last;
  private Interval allowed;
  private double state;
  private double cautious;
  private double curvature;

  /** How far the limits move the cautious control, and ΣpG there. */
  private double shift;

  private double laterAtCautious;
  private long work;
  private double bestControl;
  private double bestProbe;

  /** The integral of the next state's density so far, which the quadrature should bring to one. */
  private double mass;

  /**
   * The equation of a stage.
   *
   * @param next the following stage's table, or null if it needs none
   * @param density that of the grid; the quadrature is refined along with it
   */
  Bellman(ScalarModel model, int t, @Nullable Table next, double density) {
    this.model = model;
    this.next = next;
    switches = model.transitions().switches();
    floor = next == null ? 0 : next.floor;
    stage = model.stage(t);
    allowed = stage.limits;
    last = t == model.horizon() - 1;
    nextStage = last ? stage : model.stage(t + 1);
    tail = Math.sqrt(TAIL * TAIL + 2 * model.rarity());
    cursor = next == null ? null : next.grid.new Cursor();
    discount = model.discount();
    spacing = 1 / Math.sqrt(density);
    belief = new double[model.size()];
    means = new double[model.size()];
    peaks = new double[model.size()];
    precisions = new double[model.size()];
    posterior = new double[model.size()];
    predicted = switches ? new double[model.size()] : posterior;
    Arrays.setAll(precisions, i -> 1 / stage.step(i).sigma());
  }

  /** Chooses the point, and the interval that the control lies in. */
  void moveTo(double x, double[] p, Interval interval) {
    state = x;
    allowed = interval;
    cautious = stage.cautious(x, p, allowed);
    curvature = stage.curvature(p);
    shift = cautious - stage.unlimited(x, p);
    stage.readLater(x, p, cautious, later);
    laterAtCautious = later.value;
    for (int i = 0; i < peaks.length; i++) {
      belief[i] = p[i];
      peaks[i] = p[i] * precisions[i] / SQRT_TWO_PI;
    }
  }

  /** W at a point. */
  double solve(double x, double[] p) {
    Admissible admissible = stage.admissible(x, p);
    work += admissible.work();
    double least = Double.NaN;
    for (Interval interval : admissible.intervals()) {
      moveTo(x, p, interval);
      double down = interval.min() - cautious;
      double up = interval.max() - cautious;
      double rest = last ? 0 : discount * floor + search.minimise(down, up);
      double value = stage.leastRegret(x, p, cautious) + rest;
      if (!(value >= least)) {
        least = value;
        bestProbe = search.probe();
        double inside = interval.clip(cautious + bestProbe);
        bestControl =
            bestProbe == up ? interval.max() : bestProbe == down ? interval.min() : inside;
      }
    }
    return least;
  }

  /** The control that attains it. */
  double bestControl() {
    return bestControl;
  }

  /** That control less the cautious one. */
  double bestProbe() {
    return bestProbe;
  }

  /** Whether that control is the lower limit (−1), the upper one (1) or neither (0). */
  byte bestLimit() {
    return (byte)
        (bestControl == stage.limits.max() ? 1 : bestControl == stage.limits.min() ? -1 : 0);
  }

  /** The number of quadrature nodes so far: a measure of time that is the same on every run. */
  long work() {
    return work;
  }

  /** C(ū + δ) − C(ū) + β E W[t+1], with W measured from its table's floor. */
  double cost(double probe) {
    for (int i = 0; i < means.length; i++) {
      means[i] = stage.step(i).mean(state, cautious + probe);
    }
    double future = switches ? overAllStates() : overSharedStates() - floor;
    return Math.max(rise(probe), 0) + discount * Math.max(future, 0);
  }

  /** E W[t+1], over the next states that two scenarios could both produce. */
  private double overSharedStates() {
    double from = Double.POSITIVE_INFINITY;
    double to = Double.NEGATIVE_INFINITY;
    double step = Double.POSITIVE_INFINITY;
    for (int i = 1; i < means.length; i++) {
      for (int j = 0; j < i; j++) {
        if (overlap(i, j)) {
          from = Math.min(from, Math.max(lowest(i), lowest(j)));
          to = Math.max(to, Math.min(highest(i), highest(j)));
          step = Math.min(step, step(i, j));
        }
      }
    }
    return from < to ? integrate(from, to, spacing * step) : 0;
  }

  /**
   * E W[t+1], over every next state. Scenarios that overlap share an interval; of at most three,
   * all the others stand alone.
   */
  private double overAllStates() {
    double from = Double.POSITIVE_INFINITY;
    double to = Double.NEGATIVE_INFINITY;
    double step = Double.POSITIVE_INFINITY;
    double sum = 0;
    mass = 0;
    for (int i = 0; i < means.length; i++) {
      boolean alone = true;
      for (int j = 0; j < means.length; j++) {
        if (j != i && overlap(i, j)) {
          alone = false;
          step = Math.min(step, step(i, j));
        }
      }
      if (alone) {
        sum += integrate(lowest(i), highest(i), spacing * STEP_IN_SIGMAS * stage.step(i).sigma());
      } else {
        from = Math.min(from, lowest(i));
        to = Math.max(to, highest(i));
      }
    }
    sum += from < to ? integrate(from, to, spacing * step) : 0;
    return sum / mass;
  }

  private double lowest(int i) {
    return means[i] - tail * stage.step(i).sigma();
  }

  private double highest(int i) {
    return means[i] + tail * stage.step(i).sigma();
  }

  private boolean overlap(int i, int j) {
    return Math.max(lowest(i), lowest(j)) < Math.min(highest(i), highest(j));
  }

  /** C(ū + δ) − C(ū). */
  private double rise(double probe) {
    stage.readLater(state, belief, cautious + probe, later);
    return curvature * probe * (0.5 * probe + shift) + (later.value - laterAtCautious);
  }

  private double radius(double price, int side) {
    double room = side > 0 ? allowed.max() - cautious : cautious - allowed.min();
    return model.hasRisk() ? scannedRadius(price, side, room) : convexRadius(price, side, room);
  }

  /** Walks inwards while the rise is above the price. */
  private double scannedRadius(double price, int side, double room) {
    double outermost = Math.min(stage.reach(state, belief, cautious, price) - side * shift, room);
    int cells = outermost > 0 && Double.isFinite(outermost) ? RADIUS_CELLS : 0;
    while (cells > 1 && rise(side * outermost * (cells - 1) / RADIUS_CELLS) > price) {
      cells--;
    }
    return cells == 0 ? 0 : outermost * cells / RADIUS_CELLS;
  }

  /** The rise is at least ½H̄δ², and convex, so Newton's method nears the price from outside. */
  private double convexRadius(double price, int side, double room) {
    double radius = Math.min(Math.sqrt(2 * price / curvature), room);
    for (int round = 0; round < RADIUS_ROUNDS && radius > 0; round++) {
      double excess = rise(side * radius) - price;
      double slope = curvature * radius + side * (curvature * shift + later.slope);
      if (!(excess > RADIUS_SLACK * price && excess < slope * radius)) {
        break;
      }
      radius -= excess / slope;
    }
    return radius;
  }

  /** A step that resolves both the narrower density and the swing of the pair's log-odds. */
  private double step(int i, int j) {
    double gap = means[i] - means[j];
    double narrow = Math.min(stage.step(i).sigma(), stage.step(j).sigma());
    double wide = Math.max(stage.step(i).sigma(), stage.step(j).sigma());
    double slope = Math.abs(gap) / wide / wide + 3 * (1 / narrow - narrow / wide / wide);
    return Math.min(STEP_IN_SIGMAS * narrow, STEP_IN_LOG_ODDS / slope);
  }

  private double integrate(double from, double to, double step) {
    double middle = (from + to) / 2;
    int side = (int) ((to - middle) / step);
    double sum = 0;
    for (int k = -side; k <= side; k++) {
      double y = middle + k * step;
      double density = condition(y);
      if (density > 0) {
        sum += density * regretToGo(y);
        mass += density * step;
      }
    }
    work += 2L * side + 1;
    return sum * step;
  }

  /** Sets the belief that follows a next state, and returns that state's density. */
  private double condition(double y) {
    double density = 0;
    for (int i = 0; i < means.length; i++) {
      double z = (y - means[i]) * precisions[i];
      posterior[i] = peaks[i] * Math.exp(-0.5 * z * z);
      density += posterior[i];
    }
    if (density < Double.MIN_NORMAL) {
      return 0;
    }
    double inverse = 1 / density;
    for (int i = 0; i < means.length; i++) {
      posterior[i] *= inverse;
    }
    if (switches) {
      model.transitions().predict(posterior, predicted);
    }
    return density;
  }

  /**
   * W[t+1]. If scenarios switch, it is measured from its floor, and goes on growing as a square
   * beyond the grid.
   */
  private double regretToGo(double y) {
    double regret = nextStage.nearRegret(y, predicted);
    if (next == null || cursor == null) {
      return regret;
    }
    cursor.moveTo(y, predicted);
    double excess = model.doubt(predicted) * cursor.cubic(next.excess);
    return regret + (switches ? (excess - floor) * next.grid.overreach(y) : excess);
  }
}
