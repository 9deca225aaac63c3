package org.dualhedge.lqg;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.internal.Limits;
import org.dualhedge.api.internal.Numbers;
import org.dualhedge.api.internal.Priors;
import org.dualhedge.estimation.internal.ParameterPrior;
import org.dualhedge.estimation.internal.ParameterPriors;
import org.dualhedge.lqg.internal.AffineStep;
import org.dualhedge.lqg.internal.Timeline;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * What an {@link LqgBuilder} has been told about parameters, and how that becomes their laws and
 * effects.
 */
final class ParameterInputs {
  private static final String LISTED = "parameters";
  private static final String CORRELATION = "parameterCorrelation";
  private static final String ENTRIES = "uncertainEntries";

  final List<LqgParameter> listed = new ArrayList<>();
  double sdOfA;
  double sdOfB;
  @Nullable MatrixInput correlation;

  private String key() {
    return listed.isEmpty() ? ENTRIES : LISTED;
  }

  /** The listed parameters, and then one for each uncertain entry, row by row. */
  List<LqgParameter> all(int n, int m) {
    int ofA = LqgParameter.deviation(ENTRIES + ".A", sdOfA) > 0 ? n * n : 0;
    int ofB = LqgParameter.deviation(ENTRIES + ".B", sdOfB) > 0 ? n * m : 0;
    int count = listed.size() + ofA + ofB;
    if (count > Limits.DIMENSION) {
      throw new InvalidInputException(
          ofA + ofB > 0 ? ENTRIES : LISTED,
          "expected at most " + Limits.DIMENSION + " parameters, found " + count);
    }
    Limits.requireMemory(key(), count * (double) n * (n + m));
    List<LqgParameter> all = new ArrayList<>(listed);
    IntStream.range(0, ofA)
        .forEach(
            at -> all.add(new LqgParameter(entryPrior("A", at, n, sdOfA), unit(at), null, null)));
    IntStream.range(0, ofB)
        .forEach(
            at -> all.add(new LqgParameter(entryPrior("B", at, m, sdOfB), null, unit(at), null)));
    Set<String> names = new HashSet<>();
    for (LqgParameter parameter : all) {
      if (!names.add(parameter.prior.name())) {
        throw new InvalidInputException(
            LISTED, "expected different names, found '" + parameter.prior.name() + "' twice");
      }
    }
    return all;
  }

  private static ParameterPrior entryPrior(String matrix, int at, int columns, double sd) {
    return new ParameterPrior(
        matrix + "[" + (at / columns + 1) + "," + (at % columns + 1) + "]",
        ParameterPrior.Shape.NORMAL,
        0,
        sd,
        0);
  }

  /** The joint law of all those parameters. */
  ParameterPriors priors(List<LqgParameter> all) {
    List<ParameterPrior> laws = all.stream().map(parameter -> parameter.prior).toList();
    if (correlation == null) {
      return ParameterPriors.of(laws, null);
    }
    int count = ParameterPriors.correlated(laws).length;
    if (count == 0) {
      throw new InvalidInputException(
          CORRELATION, "given without a normal or log-normal parameter");
    }
    DMatrixRMaj given = correlation.resolve(CORRELATION, count, count);
    for (int k = 0; k < count; k++) {
      if (Math.abs(given.get(k, k) - 1) > Priors.ROUND_OFF) {
        throw new InvalidInputException(
            CORRELATION,
            "expected correlations, with ones on the diagonal, found %s in row %s"
                .formatted(Numbers.exact(given.get(k, k)), k + 1));
      }
    }
    return ParameterPriors.of(laws, StageInputs.law(CORRELATION, given));
  }

  private static ScheduleInput unit(int at) {
    return ScheduleInput.of(
        (key, rows, columns) -> {
          DMatrixRMaj unit = new DMatrixRMaj(rows, columns);
          unit.data[at] = 1;
          return unit;
        });
  }

  /** Each parameter's effect, as it was given. */
  Timeline<List<AffineStep>> effects(List<LqgParameter> all, int n, int m) {
    Timeline<DMatrixRMaj> noA = Timeline.constant(new DMatrixRMaj(n, n));
    List<Timeline<AffineStep>> effects = new ArrayList<>();
    for (LqgParameter own : all) {
      String path =
          effects.size() < listed.size() ? LISTED + "[" + (effects.size() + 1) + "]" : ENTRIES;
      if (own.a == null && own.b == null && own.offset == null) {
        throw new InvalidInputException(
            path, "has no effect; expected at least one of A, B and offset");
      }

      Timeline<DMatrixRMaj> a = own.a == null ? noA : own.a.resolve(path + ".A", n, n);
      Timeline<DMatrixRMaj> b =
          Objects.requireNonNullElse(own.b, ScheduleInput.ZERO).resolve(path + ".B", n, m);
      Timeline<DMatrixRMaj> offset =
          Objects.requireNonNullElse(own.offset, ScheduleInput.ZERO)
              .resolve(path + ".offset", n, 1);
      effects.add(
          Timeline.of(
              Timeline.startsOf(List.of(a, b, offset)),
              t -> new AffineStep(a.at(t), b.at(t), offset.at(t))));
    }
    return effects.isEmpty() ? Timeline.constant(List.of()) : Timeline.zip(effects);
  }
}
