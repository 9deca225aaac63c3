package org.dualhedge.twolayer.internal.multi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.ParameterLaw;
import org.dualhedge.api.Parameters;
import org.dualhedge.api.Problem;
import org.dualhedge.api.StateBounds;
import org.dualhedge.numerics.internal.Matrices;
import org.dualhedge.numerics.internal.Roots;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@link Excess} of each bound at the times that the present control must answer for: the
 * first in which it shows, and the later ones for as long as momentum carries the {@link
 * BackupTrajectory} on towards the bound.
 *
 * <p>A later control must still be able to keep the risk, whatever is learnt until then. So the
 * deviation of what will be learnt is added to that of what will be left, and not to its square.
 * Mutable workspace.
 */
final class Lookahead {

  /** For each bound, the steps until the control shows in it; past the window if it never does. */
  final int[] leads;

  private final Problem problem;
  private final StateBounds bounds;
  private final Particles particles;
  private final int each;
  private final double tail;
  private final Reach reach;
  private final List<BackupTrajectory> trajectories = new ArrayList<>();
  private final List<Excess> made = new ArrayList<>();
  private final List<Excess> rows = new ArrayList<>();

  // For each bound: its first row and its latest, and the last step at which it tightens.
  private final @Nullable Excess[] deciding;
  private final @Nullable Excess[] latest;
  private final int[] tightens;

  private final boolean[] open;
  private final double[][] excesses;
  private final double[] spans;
  private DMatrixRMaj[] errors = {};

  /** For bounds that are kept by that many deviations. */
  Lookahead(Problem problem, StateBounds bounds, Particles particles, double tail) {
    this.problem = problem;
    this.bounds = bounds;
    this.particles = particles;
    this.tail = tail;
    each = particles.perScenario();
    reach = new Reach(problem, LowerLayer.WINDOW + longestWait());
    leads = new int[bounds.names().size()];
    deciding = new Excess[leads.length];
    latest = new Excess[leads.length];
    tightens = new int[leads.length];
    open = new boolean[leads.length];
    excesses = new double[2][leads.length];
    spans = new double[problem.controlSize()];
  }

  /** A control that shows in a bound at all does so within as many steps as there are states. */
  private int longestWait() {
    return problem.stateSize();
  }

  /** The live rows for the live particles at time t, about a control within the limits. */
  List<Excess> find(int t, InformationState known, double[] control, ControlLimits limits) {
    int steps = Math.min(problem.horizon() - t, LowerLayer.WINDOW + longestWait());
    begin(known, control, limits);
    findTightenings(t, steps, known.estimate());
    double drift = driftShare(known);
    boolean any = true;
    for (int step = 0; step < steps && any; step++) {
      if (step > 0) {
        reach.extend(step, t + step);
      }
      for (int j = 0; j < particles.live.size(); j++) {
        trajectories.get(j).extend(particles.live.get(j), t, step, control);
      }
      any = false;
      for (int k = 0; k < leads.length; k++) {
        open[k] = open[k] && addRow(k, step + 1, drift);
        any |= open[k];
      }
    }
    double[] weights = weights(known);
    rows.forEach(row -> row.weigh(weights, tail));
    return rows;
  }

  private void begin(InformationState known, double[] control, ControlLimits limits) {
    int scenarios = particles.live.size() / each;
    while (trajectories.size() < particles.live.size()) {
      trajectories.add(new BackupTrajectory(problem, bounds));
    }
    if (errors.length < scenarios) {
      errors = new DMatrixRMaj[scenarios];
      made.clear();
    }
    for (int s = 0; s < scenarios; s++) {
      errors[s] = particles.live.get(s * each).covariance(known);
    }
    for (int i = 0; i < spans.length; i++) {
      double span = limits.max(i) - limits.min(i);
      spans[i] = Double.isFinite(span) ? span : Math.abs(control[i]);
    }
    reach.begin(control);
    rows.clear();
    Arrays.fill(open, true);
    Arrays.fill(leads, Integer.MAX_VALUE);
    Arrays.fill(deciding, null);
  }

  private void findTightenings(int t, int steps, double[] state) {
    Arrays.fill(tightens, 0);
    for (int step = 1; step <= steps; step++) {
      bounds.excess(t + step, state, excesses[step % 2]);
      for (int k = 0; step > 1 && k < tightens.length; k++) {
        tightens[k] = excesses[step % 2][k] > excesses[1 - step % 2][k] ? step : tightens[k];
      }
    }
  }

  /** The most that a step's drift adds to a parameter's variance, as a share of it. */
  private double driftShare(InformationState known) {
    Parameters drifting = problem.parameters().filter(Parameters::drifts).orElse(null);
    if (drifting == null) {
      return 0;
    }
    ParameterLaw law = Particles.law(known, known.belief().likeliest());
    double[] mean = law.mean();
    double[] deviations = Roots.deviations(law.root());
    double[] moved = mean.clone();
    double[] unit = new double[mean.length];
    Arrays.fill(unit, 1);
    drifting.drift(moved, unit);
    return IntStream.range(0, mean.length)
        .filter(k -> deviations[k] > 0)
        .mapToDouble(k -> Math.pow((moved[k] - mean[k]) / deviations[k], 2))
        .max()
        .orElse(0);
  }

  /** The live scenarios' probabilities at the time when the control acts. */
  private double[] weights(InformationState known) {
    int lead = Arrays.stream(leads).filter(own -> own < Integer.MAX_VALUE).max().orElse(1);
    Belief later = known.belief().copy();
    for (int step = 1; step < lead && problem.transitions().isPresent(); step++) {
      problem.transitions().get().predict(later);
    }
    double[] weights = new double[particles.live.size() / each];
    for (int s = 0; s < weights.length; s++) {
      Particle first = particles.live.get(s * each);
      weights[s] = first.share * each * later.probability(first.scenario);
    }
    return weights;
  }

  /** Adds a bound's row that many steps ahead if it counts, and tells whether a later one may. */
  private boolean addRow(int k, int steps, double drift) {
    if (made.size() == rows.size()) {
      made.add(new Excess(particles, errors.length, spans.length));
    }
    Excess row = made.get(rows.size());
    Excess first = deciding[k];
    boolean moved = false;
    for (int j = 0; j < particles.live.size(); j++) {
      BackupTrajectory own = trajectories.get(j);
      row.offsets[j] = own.lowest(k, reach, j % each == 0 ? errors[j / each] : null, row.slopes[j]);
      moved |= own.isMoved;
      if (j % each == 0) {
        double left = first == null ? own.variance : first.variances[j / each];
        row.variances[j / each] =
            Math.pow(Math.sqrt(Math.max(0, left)) + Math.sqrt(Math.max(0, own.variance - left)), 2);
      }
    }
    if (first == null && !moved) {
      return steps < longestWait();
    }
    Excess before = latest[k];
    leads[k] = Math.min(leads[k], steps);
    deciding[k] = first == null ? row : first;
    latest[k] = row;
    row.bound = k;
    row.deciding = first == null;
    row.price = bounds.price(0).orElse(0) * Math.pow(particles.live.get(0).model.discount(), steps);
    // The mean of a random walk over some steps has a third of the variance of its end.
    row.inflation = 1 + drift * (leads[k] - 1 + (steps - leads[k]) / 3.0);
    rows.add(row);
    return first == null || steps < tightens[k] || rises(Objects.requireNonNull(before), row);
  }

  /** Whether any control leaves a steered particle rising fast enough to reach the bound. */
  private boolean rises(Excess before, Excess row) {
    for (int j = 0; j < particles.live.size(); j++) {
      double level = row.offsets[j] + Matrices.dot(row.slopes[j], reach.first(), spans.length);
      double rise = row.offsets[j] - before.offsets[j];
      boolean steered = false;
      for (int i = 0; i < spans.length; i++) {
        double growth = row.slopes[j][i] - before.slopes[j][i];
        rise += growth * reach.first()[i] + Math.abs(growth) * spans[i];
        steered |= row.slopes[j][i] != 0;
      }
      double margin = tail * Math.sqrt(row.variances[j / each]);
      if (steered
          && rise > 0
          && level + margin + rise * LowerLayer.WINDOW * LowerLayer.WINDOW > 0) {
        return true;
      }
    }
    return false;
  }

  /** A bound's deviation in a live particle, at the first time at which the control shows in it. */
  double deviation(int bound, int particle) {
    Excess first = deciding[bound];
    return first == null ? 0 : Math.sqrt(first.variances[particle / each]);
  }
}
