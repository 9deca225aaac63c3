package org.dualhedge.numerics.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dualhedge.numerics.internal.Samples.matrix;
import static org.dualhedge.numerics.internal.Samples.normal;
import static org.dualhedge.numerics.internal.Samples.row;
import static org.dualhedge.numerics.internal.Samples.square;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class BoxQpTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private record Programme(SimpleMatrix h, SimpleMatrix g, double[] lower, double[] upper) {
    /** The slope leaves the range of H only in entries with two bounds, so there is a minimum. */
    static Programme random(int size, Random random) {
      int rank = random.nextBoolean() ? size + 2 : 1 + random.nextInt(size);
      SimpleMatrix h = square(normal(size, rank, random));
      SimpleMatrix g = h.mult(normal(size, 1, random));
      double[] lower = new double[size];
      double[] upper = new double[size];
      for (int i = 0; i < size; i++) {
        double centre = random.nextGaussian() / 2;
        double width = random.nextInt(8) == 0 ? 0 : random.nextDouble();
        lower[i] = random.nextInt(5) == 0 ? -NONE : centre - width;
        upper[i] = random.nextInt(5) == 0 ? NONE : centre + width;
        if (upper[i] - lower[i] < NONE && random.nextBoolean()) {
          g.set(i, g.get(i) + random.nextGaussian());
        }
      }
      return new Programme(h, g, lower, upper);
    }

    double cost(SimpleMatrix x) {
      return x.dot(h.mult(x)) / 2 + g.dot(x);
    }

    /** Tries each entry free, at its lower bound and at its upper bound. */
    double leastByEnumeration() {
      int size = lower.length;
      double least = NONE;
      for (int code = 0; code < Math.pow(3, size); code++) {
        SimpleMatrix x = new SimpleMatrix(size, 1);
        SimpleMatrix free = new SimpleMatrix(size, size);
        for (int i = 0, rest = code; i < size; i++, rest /= 3) {
          free.set(i, i, rest % 3 == 0 ? 1 : 0);
          x.set(i, rest % 3 == 0 ? 0 : rest % 3 == 1 ? lower[i] : upper[i]);
        }
        if (!x.hasUncountable()) {
          SimpleMatrix ridge = SimpleMatrix.identity(size).scale(1e-11);
          SimpleMatrix block = free.mult(h).mult(free).plus(ridge);
          SimpleMatrix point = x.minus(free.mult(block.solve(free.mult(h.mult(x).plus(g)))));
          least = contains(point) ? Math.min(least, cost(point)) : least;
        }
      }
      return least;
    }

    boolean contains(SimpleMatrix x) {
      return IntStream.range(0, lower.length)
          .allMatch(i -> lower[i] <= x.get(i) && x.get(i) <= upper[i]);
    }
  }

  @Property(tries = 400, seed = "1")
  void agreesWithEnumerationFromAnyStart(
      @ForAll @IntRange(min = 1, max = 5) int size, @ForAll long seed) {
    Random random = new Random(seed);
    Programme qp = Programme.random(size, random);
    double least = qp.leastByEnumeration();
    BoxQp solver = new BoxQp(size);
    SimpleMatrix cold = new SimpleMatrix(size, 1);
    SimpleMatrix warm = normal(size, 1, random);
    solver.solve(qp.h.getDDRM(), qp.g.getDDRM().data, qp.lower, qp.upper, cold.getDDRM().data);
    solver.solve(qp.h.getDDRM(), qp.g.getDDRM().data, qp.lower, qp.upper, warm.getDDRM().data);

    assertThat(qp.contains(cold) && qp.contains(warm)).isTrue();
    assertThat(qp.cost(cold)).isCloseTo(least, within(1e-7 * (1 + Math.abs(least))));
    assertThat(qp.cost(warm)).isCloseTo(least, within(1e-7 * (1 + Math.abs(least))));
  }

  @Property(tries = 2000, seed = "2")
  void meetsTheOptimalityConditionsInAnyUnits(
      @ForAll @IntRange(min = 1, max = 25) int size, @ForAll long seed) {
    Random random = new Random(seed);
    Programme qp = Programme.random(size, random);
    double[] unit = random.ints(size, -30, 30).mapToDouble(k -> Math.scalb(1.0, k)).toArray();
    SimpleMatrix units = SimpleMatrix.diag(unit);
    SimpleMatrix scaled = new SimpleMatrix(size, 1);
    BoxQp solver = new BoxQp(size);
    solver.solve(
        units.mult(qp.h).mult(units).getDDRM(),
        units.mult(qp.g).getDDRM().data,
        IntStream.range(0, size).mapToDouble(i -> qp.lower[i] / unit[i]).toArray(),
        IntStream.range(0, size).mapToDouble(i -> qp.upper[i] / unit[i]).toArray(),
        scaled.getDDRM().data);

    SimpleMatrix x = units.mult(scaled);
    SimpleMatrix slope = qp.h.mult(x).plus(qp.g);
    double tolerance = 1e-9 * (1 + x.normF());
    assertThat(qp.contains(x)).isTrue();
    for (int i = 0; i < size; i++) {
      if (Math.abs(slope.get(i)) > tolerance) {
        assertThat(x.get(i)).isEqualTo(slope.get(i) > 0 ? qp.lower[i] : qp.upper[i]);
      }
    }
  }

  @Test
  void aClampedEntryShiftsTheFreeOneAndIgnoresChangesOfSlope() {
    BoxQp solver = new BoxQp(2);
    double[] x = new double[2];
    solver.solve(matrix(row(2, 1), row(1, 2)), row(-9, 0), row(-1, -NONE), row(1, NONE), x);
    assertThat(x).containsExactly(1, -0.5);

    solver.solveFree(row(3, 3), x);
    assertThat(x).containsExactly(0, 1.5);
  }

  @Test
  void aLinearCostGoesToItsCornerAndLeavesIdleEntriesAlone() {
    double[] x = {0.5, 0.5};
    new BoxQp(2).solve(matrix(row(0, 0), row(0, 0)), row(1, 0), row(-1, -1), row(1, 1), x);
    assertThat(x).containsExactly(-1, 0.5);
  }

  @Test
  void refusesWhatHasNoMinimum() {
    BoxQp solver = new BoxQp(1);
    double[] x = new double[1];
    assertThatThrownBy(() -> solver.solve(matrix(row(0)), row(1), row(-NONE), row(1), x))
        .hasMessageContaining("no lower bound");
    assertThatThrownBy(() -> solver.solve(matrix(row(1)), row(Double.NaN), row(0), row(1), x))
        .hasMessageContaining("range of floating point");
    assertThatThrownBy(() -> solver.solve(matrix(row(1)), row(1), row(2), row(1), x))
        .hasMessageContaining("entry 1 has the bounds 2.0 and 1.0");
  }
}
