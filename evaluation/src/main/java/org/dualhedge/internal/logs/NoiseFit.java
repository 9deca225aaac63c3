package org.dualhedge.internal.logs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.internal.input.LogTable.Row;

/**
 * Finds the factors on one or two noises that make a log likeliest, with the scenario, the state
 * and the parameters integrated out. It climbs a stencil of three points a side in their
 * logarithms, and takes Newton's step from the same points. One pass over the log serves a whole
 * stencil, and the search on its first rows leaves few such passes.
 */
final class NoiseFit {
  private static final double WIDEST = 4;
  private static final double FINEST = 1.0 / 16;

  /** The factors lie between e⁻²⁸ and e²⁸, which is about 10¹². */
  private static final double FARTHEST = 28;

  /** A gain in log-likelihood that is not worth a move. */
  private static final double NEGLIGIBLE = 1e-4;

  private static final int MOST_PASSES = 100;

  private final Function<double[], Replay> replays;
  private final int size;
  private final int centre;
  private double[] logFactors;
  private double[] values = {};
  private double spacing;
  private boolean settled;

  /** For that many noises, whose factors the function takes. */
  NoiseFit(int size, Function<double[], Replay> replays) {
    this.size = size;
    this.replays = replays;
    centre = size == 1 ? 1 : 4;
    logFactors = new double[size];
  }

  void fit(Logs logs) {
    search(logs.start()::forEach, WIDEST);
    if (!logs.isShort()) {
      search(logs::forEach, FINEST);
    }
  }

  /** Where a noise has all but vanished the likelihood is flat, so larger sizes are tried too. */
  private void search(Consumer<Consumer<Row>> rows, double firstSpacing) {
    climb(rows, firstSpacing);
    for (int k = 0; k < size; k++) {
      if (standardError(k).isEmpty()) {
        List<double[]> line = new ArrayList<>();
        for (double x = logFactors[k]; line.isEmpty() || x <= FARTHEST; x += WIDEST / 2) {
          line.add(logFactors.clone());
          line.get(line.size() - 1)[k] = x;
        }
        int best = best(line, logLikelihoods(rows, line), 0);
        if (best > 0) {
          logFactors = line.get(best);
          climb(rows, WIDEST / 16);
        }
      }
    }
  }

  /** The likeliest point within the range, if it is likelier than the present one. */
  private static int best(List<double[]> points, double[] likelihoods, int present) {
    int best = present;
    for (int point = 0; point < likelihoods.length; point++) {
      boolean within = Arrays.stream(points.get(point)).allMatch(x -> Math.abs(x) <= FARTHEST);
      best = within && likelihoods[point] > likelihoods[best] + NEGLIGIBLE ? point : best;
    }
    return best;
  }

  private void climb(Consumer<Consumer<Row>> rows, double firstSpacing) {
    double next = firstSpacing;
    settled = false;
    for (int pass = 0; pass < MOST_PASSES && !settled; pass++) {
      spacing = next;
      List<double[]> stencil = IntStream.rangeClosed(0, 2 * centre).mapToObj(this::at).toList();
      values = logLikelihoods(rows, stencil);
      int best = best(stencil, values, centre);
      double[] newton = newtonStep();
      double length = Arrays.stream(newton).map(Math::abs).max().orElseThrow();
      if (length <= 1) {
        logFactors = moved(newton);
      } else if (best != centre) {
        logFactors = at(best);
        next = Math.min(WIDEST, 2 * spacing);
        continue;
      } else if (Double.isFinite(length) && gain(newton) > NEGLIGIBLE && spacing == FINEST) {
        // The stencil straddles a narrow ridge.
        logFactors = moved(Arrays.stream(newton).map(x -> x / length).toArray());
        continue;
      } else {
        logFactors = moved(IntStream.range(0, size).mapToDouble(this::stepAlone).toArray());
      }
      settled = spacing == FINEST;
      next = Math.max(FINEST, spacing / 4);
    }
  }

  private double[] logLikelihoods(Consumer<Consumer<Row>> rows, List<double[]> points) {
    List<Replay> all = points.stream().map(point -> replays.apply(exp(point))).toList();
    List<Replay> sound = new ArrayList<>(all);
    rows.accept(row -> sound.removeIf(replay -> fails(replay, row)));
    return all.stream()
        .mapToDouble(
            one ->
                sound.contains(one) ? one.innovations().logLikelihood() : Double.NEGATIVE_INFINITY)
        .toArray();
  }

  /** A trial that overflows is merely unlikely. A fault of the row shows in the last replay. */
  private static boolean fails(Replay replay, Row row) {
    try {
      replay.accept(row);
      return false;
    } catch (InvalidInputException e) {
      return true;
    }
  }

  /** A point of the stencil, in which the first factor changes fastest. */
  private double[] at(int point) {
    return moved(new double[] {point % 3 - 1, Math.floorDiv(point, 3) - 1});
  }

  private double[] moved(double[] spacings) {
    return IntStream.range(0, size)
        .mapToDouble(k -> logFactors[k] + spacing * spacings[k])
        .toArray();
  }

  private double slope(int k) {
    return (values[centre + stride(k)] - values[centre - stride(k)]) / 2;
  }

  /** Minus the second derivative in one logarithm. */
  private double curvature(int k) {
    return 2 * values[centre] - values[centre + stride(k)] - values[centre - stride(k)];
  }

  private static int stride(int k) {
    return k == 0 ? 1 : 3;
  }

  /** The inverse of minus the Hessian, in spacings; NaN unless that is positive definite. */
  private double covariance(int i, int j) {
    double other = size == 1 ? 1 : curvature(1 - i);
    double cross = size == 1 ? 0 : (values[2] + values[6] - values[0] - values[8]) / 4;
    double determinant = curvature(i) * other - cross * cross;
    return other > 0 && determinant > 0 ? (i == j ? other : -cross) / determinant : Double.NaN;
  }

  private double[] newtonStep() {
    return IntStream.range(0, size)
        .mapToDouble(
            i -> IntStream.range(0, size).mapToDouble(j -> covariance(i, j) * slope(j)).sum())
        .toArray();
  }

  /** Newton's step in one factor, for when the likelihood is flat in the other. */
  private double stepAlone(int k) {
    return Math.abs(slope(k)) < curvature(k) && Double.isFinite(slope(k))
        ? slope(k) / curvature(k)
        : 0;
  }

  private double gain(double[] newton) {
    return IntStream.range(0, size).mapToDouble(k -> newton[k] * slope(k)).sum() / 2;
  }

  private static double[] exp(double[] logs) {
    return Arrays.stream(logs).map(Math::exp).toArray();
  }

  double[] factors() {
    return exp(logFactors);
  }

  /** Whether the search ended at a maximum, and not for want of passes. */
  boolean isSettled() {
    return settled;
  }

  /** A factor's standard error, unless it is as large as the factor itself. */
  OptionalDouble standardError(int k) {
    double variance = covariance(k, k);
    // Where the other noise has vanished, it takes no share of the doubt.
    double relative = spacing * Math.sqrt(Double.isNaN(variance) ? 1 / curvature(k) : variance);
    return relative < 1 && Math.abs(logFactors[k]) < FARTHEST - 1
        ? OptionalDouble.of(relative * Math.exp(logFactors[k]))
        : OptionalDouble.empty();
  }
}
