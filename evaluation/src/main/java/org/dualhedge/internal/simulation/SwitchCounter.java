package org.dualhedge.internal.simulation;

/** Counts the {@link Switches} of one episode. */
final class SwitchCounter {
  private static final int NONE = -1;

  private int scenario = NONE;
  private int believed = NONE;

  /** The time of a change that is not yet noticed. */
  private int changedAt = NONE;

  private int changes;
  private int noticed;
  private int delay;
  private int falseAlarms;

  /** Takes the true scenario and the likeliest one at each decision in turn. */
  void see(int t, int trueNow, int believedNow) {
    if (t > 0 && trueNow != scenario) {
      changedAt = believed == trueNow ? NONE : t;
      changes += believed == trueNow ? 0 : 1;
    } else if (t > 0 && believed == scenario && believedNow != scenario) {
      falseAlarms++;
    }
    if (changedAt != NONE && believedNow == trueNow) {
      noticed++;
      delay += t - changedAt;
      changedAt = NONE;
    }
    scenario = trueNow;
    believed = believedNow;
  }

  Switches total(ScenarioPath path) {
    return new Switches(
        path.switchWeight(), path.enteredRarely(), changes, noticed, delay, falseAlarms);
  }
}
