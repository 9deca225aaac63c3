package org.dualhedge.internal.study.run;

import java.util.Optional;
import org.dualhedge.internal.simulation.Switches;
import org.dualhedge.internal.statistics.Moments;
import org.dualhedge.internal.statistics.SampleMean;
import org.dualhedge.internal.study.result.Figures;

/** The running statistics of how one policy's belief follows changes of scenario. */
final class DetectionStatistics {
  private final Moments noticed = new Moments();
  private final Moments delay = new Moments();
  private final Moments falseAlarms = new Moments();

  /**
   * An episode's mean counts once for each of its changes, so the errors allow for their being
   * alike.
   */
  void add(Switches seen, double weight) {
    falseAlarms.add(seen.falseAlarms(), weight);
    if (seen.changes() > 0) {
      noticed.add((double) seen.noticed() / seen.changes(), weight * seen.changes());
    }
    if (seen.noticed() > 0) {
      delay.add((double) seen.delay() / seen.noticed(), weight * seen.noticed());
    }
  }

  Optional<Figures.Detection> figures() {
    return estimate(falseAlarms)
        .map(alarms -> new Figures.Detection(estimate(noticed), estimate(delay), alarms));
  }

  private static Optional<SampleMean> estimate(Moments moments) {
    return moments.count() == 0 ? Optional.empty() : Optional.of(moments.estimate());
  }
}
