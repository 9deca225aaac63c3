package org.dualhedge.internal.study.run;

import java.util.ArrayList;
import java.util.List;
import org.dualhedge.internal.simulation.Batch;
import org.dualhedge.internal.simulation.Environment;
import org.dualhedge.internal.statistics.Holm;
import org.dualhedge.internal.statistics.Moments;
import org.dualhedge.internal.statistics.SampleMean;
import org.dualhedge.internal.study.result.Difference;

/** The difference between each two policies of a comparison, on the episodes that both have. */
final class PairedDifferences {
  /** Differences below this share of the cost are round-off, however steady they are. */
  private static final double ROUND_OFF = 1e-12;

  private record Pair(PolicyRun first, PolicyRun second, Moments difference) {
    boolean hasFigures() {
      return first.skipReason().isEmpty()
          && second.skipReason().isEmpty()
          && first.statistics().hasFigures()
          && second.statistics().hasFigures();
    }
  }

  private final List<Pair> pairs = new ArrayList<>();
  private final Environment environment;

  /** Pairs the regrets where there are any, since they vary far less than the costs. */
  PairedDifferences(List<PolicyRun> runs, Environment environment) {
    this.environment = environment;
    for (int i = 0; i < runs.size(); i++) {
      for (PolicyRun second : runs.subList(i + 1, runs.size())) {
        pairs.add(new Pair(runs.get(i), second, new Moments()));
      }
    }
  }

  /** Adds episodes that are in the oldest batch of every policy that has them. */
  void add(long from, long to) {
    for (Pair pair : pairs) {
      if (pair.hasFigures() && pair.first.reachesBeyond(from) && pair.second.reachesBeyond(from)) {
        add(pair.first.oldest(), pair.second.oldest(), from, to, pair.difference);
      }
    }
  }

  private void add(Batch first, Batch second, long from, long to, Moments difference) {
    boolean byRegret = environment.hasRegret();
    for (long e = from; e < to; e++) {
      if (byRegret) {
        difference.add(first.weightedRegret(e) - second.weightedRegret(e));
      } else {
        difference.add(first.cost(e) - second.cost(e), environment.sampler().weight(first, e));
      }
    }
  }

  List<Difference> differences() {
    List<Pair> sound = pairs.stream().filter(Pair::hasFigures).toList();
    double[] adjusted =
        Holm.adjust(sound.stream().mapToDouble(PairedDifferences::pValue).toArray());
    List<Difference> differences = new ArrayList<>();
    for (int i = 0; i < adjusted.length; i++) {
      Pair pair = sound.get(i);
      SampleMean estimate =
          pair.difference.estimate().beside(pair.first.statistics().expectedCost().mean());
      differences.add(
          new Difference(pair.first.label(), pair.second.label(), estimate, adjusted[i]));
    }
    return List.copyOf(differences);
  }

  private static double pValue(Pair pair) {
    SampleMean estimate = pair.difference.estimate();
    double scale = Math.abs(pair.first.statistics().expectedCost().mean());
    return Math.abs(estimate.mean()) <= ROUND_OFF * scale ? 1 : estimate.pValue();
  }
}
