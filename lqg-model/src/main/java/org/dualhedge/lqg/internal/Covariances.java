package org.dualhedge.lqg.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.dualhedge.numerics.internal.Conditioning;
import org.dualhedge.numerics.internal.Gaussian;
import org.dualhedge.numerics.internal.Likelihoods;
import org.dualhedge.numerics.internal.Roots;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The error covariances of a bank of Kalman filters at one moment, as square roots. They do not
 * depend on the controls or the readings, so each remembers the step that followed it, and all
 * episodes and imagined trajectories share that work. Threads share it; those that race compute the
 * same.
 */
final class Covariances {
  /**
   * Covariances whose entries differ by less than this, beside the variances, have stopped
   * changing.
   */
  private static final double SETTLED = 1e-14;

  /** About how many numbers a run of remembered steps may hold. */
  private static final double MOST_REMEMBERED = 4e6;

  /**
   * What one reading does to the filters: their gains, the laws of their innovations, and the
   * covariances after it.
   */
  record Correction(List<DMatrixRMaj> gains, Likelihoods innovations, Covariances after) {}

  private record Remembered(@Nullable Stage stage, StageSensors sensors, Correction correction) {}

  private final int[] scenarios;
  private final List<DMatrixRMaj> roots;
  private final int longestRun;

  /**
   * How many more steps may hang on this one. A live run leaves each run behind, so its memory is
   * bounded.
   */
  private final int room;

  private volatile @Nullable Remembered next;

  private Covariances(int[] scenarios, List<DMatrixRMaj> roots, int longestRun, int room) {
    this.scenarios = scenarios;
    this.roots = roots;
    this.longestRun = longestRun;
    this.room = room;
  }

  /** Those of x[0] before its reading, for a filter in each of the given scenarios. */
  static Covariances initial(LqgModel model, int[] scenarios) {
    DMatrixRMaj root = Roots.ofSum(Objects.requireNonNull(model.initialError()).root());
    double side = root.numRows + 4.0 + model.stage(0).sensors().ofScenarios().get(0).c().numRows;
    int run =
        (int) Math.min(model.horizon() + 1, MOST_REMEMBERED / (2 * side * side * scenarios.length));
    return new Covariances(scenarios, Collections.nCopies(scenarios.length, root), run, run);
  }

  /** Other covariances of the same filters. */
  Covariances with(List<DMatrixRMaj> otherRoots) {
    return new Covariances(scenarios, otherRoots, longestRun, longestRun);
  }

  /** One filter's square root, which is never changed. */
  DMatrixRMaj root(int filter) {
    return roots.get(filter);
  }

  /** The reading at t = 0. */
  Correction first(StageSensors sensors) {
    return step(null, sensors);
  }

  /** A step through the stage, if there is one, and then a whole reading. */
  @SuppressWarnings("ReferenceEquality")
  Correction step(@Nullable Stage stage, StageSensors sensors) {
    Remembered known = next;
    if (known != null
        && known.sensors == sensors
        && ((stage == null || known.stage == null)
            ? stage == known.stage
            : stage.movesAs(known.stage))) {
      return known.correction;
    }
    Correction found =
        (stage == null ? this : predicted(stage)).corrected(sensors, sensor -> sensor);
    // A reading alone is followed by another kind of step, even if it changes nothing.
    Covariances after =
        stage != null && found.after.isNear(this)
            ? this
            : new Covariances(
                scenarios, found.after.roots, longestRun, room > 0 ? room - 1 : longestRun);
    Correction correction = new Correction(found.gains, found.innovations, after);
    if (room > 0 || after == this) {
      next = new Remembered(stage, sensors, correction);
    }
    return correction;
  }

  /** Σ ← AΣA′ + noise. */
  Covariances predicted(Stage stage) {
    return with(
        IntStream.range(0, scenarios.length)
            .mapToObj(
                i ->
                    Roots.ofSum(
                        Roots.mapped(stage.dynamics().get(scenarios[i]).a(), roots.get(i)),
                        stage.noises().laws().get(scenarios[i]).root()))
            .toList());
  }

  /** A reading by the given part of each sensor. */
  Correction corrected(StageSensors sensors, UnaryOperator<Sensor> part) {
    List<Conditioning> each = new ArrayList<>();
    for (int i = 0; i < scenarios.length; i++) {
      Sensor sensor = part.apply(sensors.ofScenarios().get(scenarios[i]));
      each.add(Conditioning.of(roots.get(i), sensor.c(), sensor.noise()));
    }
    return new Correction(
        each.stream().map(Conditioning::gain).toList(),
        new Likelihoods(each.stream().map(Conditioning::innovation).toArray(Gaussian[]::new)),
        with(each.stream().map(Conditioning::root).toList()));
  }

  private boolean isNear(Covariances other) {
    return IntStream.range(0, roots.size())
        .allMatch(i -> areNear(Roots.covariance(root(i)), Roots.covariance(other.root(i))));
  }

  private static boolean areNear(DMatrixRMaj one, DMatrixRMaj other) {
    for (int i = 0; i < one.numRows; i++) {
      for (int j = 0; j <= i; j++) {
        if (!(Math.abs(one.get(i, j) - other.get(i, j))
            <= SETTLED * Math.sqrt(one.get(i, i)) * Math.sqrt(one.get(j, j)))) {
          return false;
        }
      }
    }
    return true;
  }
}
