package org.dualhedge.internal.study.run;

import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import org.dualhedge.api.StateBounds;
import org.dualhedge.internal.simulation.Violations;
import org.dualhedge.internal.statistics.Moments;
import org.dualhedge.internal.statistics.Shares;
import org.dualhedge.internal.study.result.BoundFigures;

/** The running statistics of how one policy breaks the bounds on the state. */
final class ViolationStatistics {
  /** A longer horizon is cut into this many spans, whose steps share one rate. */
  private static final int MOST_SPANS = 1024;

  private final StateBounds bounds;
  private final int horizon;
  private final int spans;
  private final Shares any = new Shares(1);
  private final List<Tally> tallies;

  ViolationStatistics(StateBounds bounds, int horizon) {
    this.bounds = bounds;
    this.horizon = horizon;
    spans = Math.min(horizon, MOST_SPANS);
    tallies = bounds.names().stream().map(Tally::new).toList();
  }

  void add(Violations seen, double weight) {
    any.addEpisode(weight);
    any.set(0, (double) seen.steps() / horizon);
    for (Tally tally : tallies) {
      tally.overall.addEpisode(weight);
      tally.bySpan.addEpisode(weight);
    }
    seen.broken().forEach(one -> tallies.get(one.bound()).add(one, weight));
  }

  BoundFigures figures() {
    return new BoundFigures(
        any.estimate(0, Shares.TAIL), tallies.stream().map(Tally::figures).toList());
  }

  /** The first step of a span. */
  private int start(int span) {
    return (int) (((long) span * horizon + spans - 1) / spans);
  }

  private final class Tally {
    final String name;
    final Shares overall = new Shares(1);
    final Shares bySpan = new Shares(spans);
    final Moments excess = new Moments();
    double worst;

    Tally(String name) {
      this.name = name;
    }

    void add(Violations.OfBound seen, double weight) {
      BitSet steps = seen.steps();
      int count = steps.cardinality();
      overall.set(0, (double) count / horizon);
      excess.add(seen.total() / count, weight * count);
      worst = Math.max(worst, seen.worst());
      int step = steps.nextSetBit(0);
      while (step >= 0) {
        int span = (int) ((long) step * spans / horizon);
        int end = start(span + 1);
        int broken = 0;
        for (; step >= 0 && step < end; step = steps.nextSetBit(step + 1)) {
          broken++;
        }
        bySpan.set(span, (double) broken / (end - start(span)));
      }
    }

    /**
     * The worst of many steps looks worse than it is, and so does the worst of many bounds. So they
     * share the chance of a lower limit that is too high, by Bonferroni's rule.
     */
    BoundFigures.Bound figures() {
      int span = bySpan.largest();
      double tail = Shares.TAIL / tallies.size();
      double surelyReached =
          Math.max(overall.estimate(0, tail).low(), bySpan.estimate(span, tail / spans).low());
      boolean broken = excess.count() > 0;
      return new BoundFigures.Bound(
          name,
          overall.estimate(0, Shares.TAIL),
          broken ? start(span) + 1 : 0,
          bySpan.estimate(span, Shares.TAIL / spans),
          worst,
          broken ? OptionalDouble.of(excess.estimate().mean()) : OptionalDouble.empty(),
          bounds.price(0).isEmpty() && surelyReached > bounds.risk());
    }
  }
}
