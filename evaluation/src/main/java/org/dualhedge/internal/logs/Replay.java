package org.dualhedge.internal.logs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.dualhedge.api.Belief;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Learner;
import org.dualhedge.api.NumericalFailureException;
import org.dualhedge.api.PastControls;
import org.dualhedge.api.Problem;
import org.dualhedge.api.UnsupportedProblemException;
import org.dualhedge.api.internal.Readings;
import org.dualhedge.internal.input.LogTable.Row;
import org.jspecify.annotations.Nullable;

/**
 * Tells a learner of a log's rows, each of which holds the readings and then the controls. A step
 * is learnt from if its two rows are adjacent and every control that bears on it is known. After
 * any others, the learner resumes with the state unknown.
 */
final class Replay {
  private static final int SURPRISES_KEPT = 10;

  private final Problem problem;
  private final boolean hasSensors;
  private final int readings;
  private final PastControls past;
  private final Innovations innovations;
  private final Learner learner;
  private final @Nullable Whiteness whiteness;
  private final List<Row> surprises = new ArrayList<>();

  /** The last row's state, if it is measured, and the controls before it. NaN is unknown. */
  private double[] state;

  private @Nullable Row last;

  /** How many steps the learner is behind the last row; −1 while it follows the log. */
  private long behind = -1;

  /** How many more readings it takes after a gap before the next can be predicted. */
  private long unseen;

  private long rows;
  private long steps;
  private long missingReadings;
  private long surprising;

  /** Only a replay that is judged looks for surprises and patterns. */
  Replay(Problem problem, BeliefModel rule, boolean judged) {
    this.problem = problem;
    hasSensors = problem.sensors().isPresent();
    readings = readingNames(problem).size();
    past = problem.pastControls();
    innovations = new Innovations(rule);
    learner = innovations.newLearner(problem);
    whiteness = judged ? new Whiteness(problem, readings) : null;
    state = problem.initialState();
  }

  static List<String> readingNames(Problem problem) {
    return problem.sensors().isPresent() ? problem.names().outputs() : problem.names().states();
  }

  /**
   * Learns from the next row.
   *
   * @throws InvalidInputException naming the row, if the learner cannot take it
   */
  void accept(Row row) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the learning was interrupted");
    }
    double[] measured = readingsOf(row);
    rows++;
    missingReadings += missing(measured);
    double[] own = hasSensors ? unknown(problem.plantStateSize()) : measured;
    Row before = last;
    if (before == null) {
      learn(row, () -> start(measured, own));
    } else if (row.first() || row.t() != before.t() + 1) {
      state = Readings.overwrite(unknown(state.length), own, own.length);
      fallBehind(Math.max(1, row.t() - before.t()));
    } else {
      step(before, row, measured, own);
    }
    last = row;
  }

  private void start(double[] measured, double[] own) {
    learner.start(Belief.priorOf(problem), Readings.overwrite(state, own, own.length).clone());
    if (hasSensors) {
      learner.observeFirst(measured);
    } else if (Readings.hasGap(own)) {
      System.arraycopy(own, 0, state, 0, own.length);
      fallBehind(0);
    }
  }

  private void step(Row from, Row to, double[] measured, double[] own) {
    double[] control = Arrays.copyOfRange(from.values(), readings, from.values().length);
    double[] next = past.after(state, control, own);
    if (Readings.hasGap(control) || !canTake(measured) || (behind >= 0 && !canResume(from))) {
      fallBehind(1);
    } else {
      catchUp();
      long seen = readings - missing(measured);
      innovations.expect(unseen > 0 ? 0 : seen);
      if (whiteness != null && unseen <= 0) {
        whiteness.add(stage(from), learner, control, measured);
      }
      learn(to, () -> learner.observe(stage(from), control, hasSensors ? measured : next));
      unseen -= seen;
      steps++;
    }
    state = next;
  }

  private void fallBehind(long passed) {
    behind = Math.max(0, behind) + passed;
  }

  private boolean canTake(double[] measured) {
    return hasSensors || learner.skipsMissingStates() || !Readings.hasGap(measured);
  }

  /** Whether the last row has a reading, and the controls that have yet to act are known. */
  private boolean canResume(Row row) {
    for (int input = 0; input < problem.controlSize(); input++) {
      for (int lag = 1; lag <= past.delay(input); lag++) {
        if (Double.isNaN(state[past.index(input, lag)])) {
          return false;
        }
      }
    }
    return missing(readingsOf(row)) < readings && canTake(readingsOf(row));
  }

  /** Brings the learner to the last row, after any steps that it could not learn from. */
  void catchUp() {
    Row row = last;
    if (row == null || behind < 0) {
      return;
    }
    int size = problem.plantStateSize();
    double[] given = state.clone();
    // A past control that is still unknown bears on no step that is learnt from.
    Arrays.setAll(given, i -> i >= size && Double.isNaN(given[i]) ? 0 : given[i]);
    double[] output = hasSensors ? readingsOf(row) : new double[0];
    learn(row, () -> learner.resume(stage(row), behind, given, output));
    behind = -1;
    unseen = size - (readings - missing(readingsOf(row)));
    if (whiteness != null) {
      whiteness.interrupt();
    }
  }

  private void learn(Row row, Runnable update) {
    try {
      update.run();
    } catch (NumericalFailureException | UnsupportedProblemException e) {
      throw new InvalidInputException(row.place(), "cannot be learnt from: " + e.getMessage());
    }
    if (whiteness != null && learner.isSurprised() && surprising++ < SURPRISES_KEPT) {
      surprises.add(row);
    }
  }

  private double[] readingsOf(Row row) {
    return Arrays.copyOf(row.values(), readings);
  }

  private static long missing(double[] values) {
    return Readings.hasGap(values) ? Arrays.stream(values).filter(Double::isNaN).count() : 0;
  }

  /** Every schedule has reached its last entry by the largest time that a problem takes. */
  private static int stage(Row row) {
    return (int) Math.min(row.t(), Integer.MAX_VALUE - 1);
  }

  private static double[] unknown(int length) {
    double[] values = new double[length];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  /** What is known at the last row. */
  InformationState known() {
    return learner;
  }

  Innovations innovations() {
    return innovations;
  }

  /** The figures of a replay that is judged. */
  Agreement agreement() {
    return Agreement.of(
        new Agreement.Counts(rows, steps, missingReadings, surprising),
        innovations,
        Objects.requireNonNull(whiteness),
        readingNames(problem),
        List.copyOf(surprises));
  }
}
