package org.dualhedge.internal.simulation;

import com.google.common.base.Ascii;
import com.google.common.base.Throwables;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The results of consecutive episodes of one policy, looked up by episode number. */
public final class Batch implements Serializable {
  private static final long serialVersionUID = 1;

  /** Flags that tell which parts of an episode are stored. Each {@link Event} has one too. */
  private static final int FAILED = 1;

  private static final int OUTCOME = 2;

  private static final int TRACED = 8;
  private static final int WEIGHTED = 16;

  private static final List<Event> EVENTS = List.of(Event.values());

  /** In characters, of which {@link DataOutput#writeUTF} takes this many of any kind. */
  private static final int LONGEST_STACK_TRACE = 20_000;

  private final long from;
  private final int[] scenarios;
  private final double[] costs;
  private final double[] regrets;
  private final double[] weightedRegrets;
  private final double[] outcomes;
  private final EnumMap<Event, long[]> counts = new EnumMap<>(Event.class);
  private final @Nullable Trace[] traces;
  private final @Nullable Switches[] switches;

  /** These two are empty unless each episode draws its own plant. */
  private double[] knownCosts = {};

  private double[] plantWeights = {};

  /** Empty unless the state has bounds. */
  private Violations[] violations = {};

  private String firstFailure = "";
  private String stackTrace = "";
  private double seconds;

  Batch(long from, int size) {
    this.from = from;
    scenarios = new int[size];
    costs = new double[size];
    regrets = new double[size];
    weightedRegrets = new double[size];
    outcomes = new double[size];

    traces = new Trace[size];
    switches = new Switches[size];
  }

  void succeed(
      long episode,
      int scenario,
      double cost,
      double regret,
      double weightedRegret,
      double outcome) {
    int i = index(episode);
    scenarios[i] = scenario;
    costs[i] = cost;
    regrets[i] = regret;
    weightedRegrets[i] = weightedRegret;
    outcomes[i] = outcome;
  }

  void setPlant(long episode, double knownCost, double weight) {
    if (knownCosts.length == 0) {
      knownCosts = new double[costs.length];
      plantWeights = new double[costs.length];
      Arrays.fill(plantWeights, 1);
    }
    knownCosts[index(episode)] = knownCost;
    plantWeights[index(episode)] = weight;
  }

  void setViolations(long episode, Violations seen) {
    if (violations.length == 0) {
      violations = new Violations[costs.length];
      Arrays.fill(violations, Violations.NONE);
    }
    violations[index(episode)] = seen;
  }

  void count(long episode, Event event, long count) {
    if (count != 0) {
      counts.computeIfAbsent(event, first -> new long[costs.length])[index(episode)] = count;
    }
  }

  void keep(long episode, @Nullable Trace trace, @Nullable Switches seen) {
    traces[index(episode)] = trace;
    switches[index(episode)] = seen;
  }

  void fail(long episode, int scenario, int t, Throwable thrown) {
    scenarios[index(episode)] = scenario;
    costs[index(episode)] = Double.NaN;
    if (firstFailure.isEmpty()) {
      firstFailure = "episode " + (episode + 1) + ", t = " + t + ": " + Failures.describe(thrown);
      stackTrace =
          Ascii.truncate(Throwables.getStackTraceAsString(thrown), LONGEST_STACK_TRACE, "...");
    }
  }

  void setSeconds(double seconds) {
    this.seconds = seconds;
  }

  private int index(long episode) {
    return (int) (episode - from);
  }

  /** The number of the first episode, counted from zero. */
  public long from() {
    return from;
  }

  /** The number after that of the last episode. */
  public long to() {
    return from + costs.length;
  }

  /** The mean time that an episode took on its thread. */
  public double secondsPerEpisode() {
    return seconds / costs.length;
  }

  /** Where and why the earliest failed episode failed; empty text if none did. */
  public String firstFailure() {
    return firstFailure;
  }

  /**
   * The stack trace of the {@link #firstFailure}; empty text if a result folder did not keep it.
   */
  public String stackTrace() {
    return stackTrace;
  }

  /** Whether the policy threw or diverged. Such an episode has only its scenario. */
  public boolean failed(long episode) {
    return Double.isNaN(cost(episode));
  }

  /** The changes of scenario, if the problem has transitions and the episode did not fail. */
  public @Nullable Switches switches(long episode) {
    return switches[index(episode)];
  }

  /** The bounds on the state that the episode broke. */
  public Violations violations(long episode) {
    return violations.length == 0 ? Violations.NONE : violations[index(episode)];
  }

  /** The true scenario at t = 0. */
  public int scenario(long episode) {
    return scenarios[index(episode)];
  }

  /** The realised cost. */
  public double cost(long episode) {
    return costs[index(episode)];
  }

  /** The sum of the steps' expected regrets; zero where the problem has no known optima. */
  public double regret(long episode) {
    return regrets[index(episode)];
  }

  /**
   * As {@link #regret}, with each step under its {@linkplain ScenarioSampler#historyWeight weight}.
   * The plain mean of these estimates the expected regret.
   */
  public double weightedRegret(long episode) {
    return weightedRegrets[index(episode)];
  }

  /** The factor by which the draw of its parameters changes the episode's weight. */
  public double plantWeight(long episode) {
    return plantWeights.length == 0 ? 1 : plantWeights[index(episode)];
  }

  /** The episode's estimate of the least cost in its scenario, where the problem has parameters. */
  public double knownCost(long episode) {
    return knownCosts[index(episode)];
  }

  /** The problem's outcome; zero where it has none. */
  public double outcome(long episode) {
    return outcomes[index(episode)];
  }

  /** How often something happened in the episode. */
  public long count(long episode, Event event) {
    long[] ofEach = counts.get(event);
    return ofEach == null ? 0 : ofEach[index(episode)];
  }

  /** The episode's course, if it was traced. */
  public @Nullable Trace trace(long episode) {
    return traces[index(episode)];
  }

  /** Frees the traces and the violations, which can be far larger than all the rest. */
  public void discardSteps() {
    Arrays.fill(traces, null);
    violations = new Violations[0];
  }

  /** Writes the form that result folders store. A reader of format 1 ignores the stack trace. */
  public void write(DataOutput out) throws IOException {
    out.writeLong(from);
    // A size with its bits inverted is followed by every episode's violations.
    out.writeInt(violations.length == 0 ? costs.length : ~costs.length);
    for (Violations ofEpisode : violations) {
      ofEpisode.write(out);
    }
    out.writeDouble(seconds);
    out.writeUTF(firstFailure);
    for (int i = 0; i < costs.length; i++) {
      // A scenario with its bits inverted is followed by the episode's switches.
      Switches seen = switches[i];
      out.writeShort(seen == null ? scenarios[i] : ~scenarios[i]);
      if (seen != null) {
        seen.write(out);
      }
      if (Double.isNaN(costs[i])) {
        out.writeByte(FAILED);
      } else {
        writeSuccess(out, i);
      }
    }
    if (!stackTrace.isEmpty() || knownCosts.length > 0) {
      out.writeUTF(stackTrace);
    }
    for (int i = 0; i < knownCosts.length; i++) {
      out.writeDouble(knownCosts[i]);
      out.writeDouble(plantWeights[i]);
    }
  }

  private void writeSuccess(DataOutput out, int i) throws IOException {
    Trace trace = traces[i];
    boolean weighted = weightedRegrets[i] != regrets[i];
    int counted = 0;
    for (Event event : EVENTS) {
      counted |= count(from + i, event) != 0 ? event.flag : 0;
    }
    out.writeByte(
        (outcomes[i] != 0 ? OUTCOME : 0)
            | counted
            | (trace != null ? TRACED : 0)
            | (weighted ? WEIGHTED : 0));
    out.writeDouble(costs[i]);
    out.writeDouble(regrets[i]);
    if (weighted) {
      out.writeDouble(weightedRegrets[i]);
    }
    if (outcomes[i] != 0) {
      out.writeDouble(outcomes[i]);
    }
    for (Event event : EVENTS) {
      if ((counted & event.flag) != 0) {
        out.writeLong(count(from + i, event));
      }
    }
    if (trace != null) {
      trace.write(out);
    }
  }

  /** Reads what {@link #write} wrote, from a stream in memory that holds nothing else. */
  public static Batch read(DataInputStream in) throws IOException {
    long from = in.readLong();
    int size = in.readInt();
    Batch batch = new Batch(from, size < 0 ? ~size : size);
    for (long episode = from; size < 0 && episode < batch.to(); episode++) {
      batch.setViolations(episode, Violations.read(in));
    }
    batch.seconds = in.readDouble();
    batch.firstFailure = in.readUTF();
    for (int i = 0; i < batch.costs.length; i++) {
      int scenario = in.readShort();
      batch.scenarios[i] = scenario < 0 ? ~scenario : scenario;
      batch.switches[i] = scenario < 0 ? Switches.read(in) : null;
      int flags = in.readUnsignedByte();
      batch.costs[i] = flags == FAILED ? Double.NaN : in.readDouble();
      batch.regrets[i] = flags == FAILED ? 0 : in.readDouble();
      batch.weightedRegrets[i] = (flags & WEIGHTED) != 0 ? in.readDouble() : batch.regrets[i];
      batch.outcomes[i] = (flags & OUTCOME) != 0 ? in.readDouble() : 0;
      for (Event event : EVENTS) {
        batch.count(batch.from + i, event, (flags & event.flag) != 0 ? in.readLong() : 0);
      }
      batch.traces[i] = (flags & TRACED) != 0 ? Trace.read(in) : null;
    }
    batch.stackTrace = in.available() > 0 ? in.readUTF() : "";
    for (long episode = batch.from; episode < batch.to() && in.available() > 0; episode++) {
      batch.setPlant(episode, in.readDouble(), in.readDouble());
    }
    return batch;
  }
}
