package org.dualhedge.lqg.internal.file;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.Fields;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ProblemKind;
import org.dualhedge.api.internal.Limits;
import org.dualhedge.api.internal.Numbers;
import org.dualhedge.lqg.LqgBuilder;
import org.dualhedge.lqg.LqgProblem;
import org.dualhedge.lqg.Schedule;

/** Reads {@code kind: lqg}. The mathematics is checked by {@link LqgBuilder}. */
public final class LqgKind implements ProblemKind {
  private static final Pattern SCENARIO_PATH = Pattern.compile("scenarios\\[(\\d+)]\\.(.*)");

  @Override
  public String name() {
    return "lqg";
  }

  @Override
  public String description() {
    return "A linear plant with Gaussian noise and quadratic costs";
  }

  @Override
  public List<String> keys() {
    return List.of(
        "horizon",
        "x0",
        "A",
        "B",
        "Q",
        "R",
        "noise",
        "scenarios",
        "uncertainInputs",
        "terminalQ",
        "cross",
        "offset",
        "target",
        "controlTarget",
        "controlMin",
        "controlMax",
        "discount",
        "sampleTime",
        "transitions",
        "C",
        "sensorNoise",
        "x0Covariance",
        "parameters",
        "uncertainEntries",
        "parameterCorrelation",
        "delay",
        "u0",
        "changeCost",
        "states",
        "controls",
        "outputs",
        "changeMax",
        "stateMin",
        "stateMax",
        "constraints",
        "risk",
        "violationCost");
  }

  @Override
  public Problem read(String name, Fields fields) {
    LqgBuilder builder = LqgProblem.builder().name(name).horizon(fields.horizon());
    double[] x0 = fields.vector("x0", Fields.ANY);
    int n = Limits.require("x0", "states", x0.length, Limits.DIMENSION);
    builder.x0(x0);
    readStateTerms(fields, n, builder);
    LqgPlants plants = new LqgPlants(fields, n);
    plants.addOwnTerms(new LqgSensors(n).read(fields, plants.listed(), builder));
    int m = plants.inputs();
    readInputTerms(fields, n, m, builder);
    readLimits(fields, m, builder);
    readHistory(fields, m, builder);
    readNames(fields, builder);
    LqgBounds.read(fields, n, m, builder);
    LqgParameters.read(fields, n, m, builder);
    List<InputFactors> factors = UncertainInputs.read(fields, m, plants.size());
    plants.expand(factors, builder::scenario);
    given(
        fields,
        "transitions",
        key -> builder.transitions(TransitionMatrix.read(fields, plants.size(), factors.size())));
    try {
      return builder.build();
    } catch (InvalidInputException e) {
      throw inFileTerms(e, fields.has("scenarios"), factors.size());
    }
  }

  private static void readStateTerms(Fields fields, int n, LqgBuilder builder) {
    given(fields, "A", key -> builder.a(Schedules.matrices(fields, key, n, n)));
    builder.q(Schedules.matrices(fields, "Q", n, n));
    given(fields, "terminalQ", key -> builder.terminalQ(fields.matrix(key, n, n)));
    given(fields, "noise", key -> builder.noise(Schedules.matrices(fields, key, n, n)));
    given(fields, "offset", key -> builder.offset(Schedules.vectors(fields, key, n)));
    given(fields, "target", key -> builder.target(Schedules.vectors(fields, key, n)));
  }

  private static void readInputTerms(Fields fields, int n, int m, LqgBuilder builder) {
    builder.r(Schedules.matrices(fields, "R", m, m));
    given(fields, "cross", key -> builder.cross(Schedules.matrices(fields, key, n, m)));
    given(fields, "controlTarget", key -> builder.controlTarget(Schedules.vectors(fields, key, m)));
    given(fields, "sampleTime", key -> builder.sampleTime(fields.number(key)));
    given(fields, "discount", key -> builder.discount(fields.number(key)));
  }

  private static void readHistory(Fields fields, int m, LqgBuilder builder) {
    given(fields, "delay", key -> builder.delay(wholeSteps(key, oneOrEach(fields, key, m))));
    given(fields, "u0", key -> builder.u0(oneOrEach(fields, key, m)));
    given(fields, "changeCost", key -> builder.changeCost(fields.matrix(key, m, m)));
  }

  private static double[] oneOrEach(Fields fields, String key, int length) {
    double[] given = fields.vector(key, Fields.ANY);
    return given.length == 1 ? given : fields.vector(key, length);
  }

  private static int[] wholeSteps(String key, double[] steps) {
    for (double given : steps) {
      if (given != Math.rint(given)) {
        throw new InvalidInputException(
            key, "expected a whole number of steps, not a time, found " + Numbers.exact(given));
      }
    }
    return Arrays.stream(steps).mapToInt(given -> (int) given).toArray();
  }

  private static void readNames(Fields fields, LqgBuilder builder) {
    given(fields, "states", key -> builder.states(fields.texts(key).toArray(String[]::new)));
    given(fields, "controls", key -> builder.controls(fields.texts(key).toArray(String[]::new)));
    given(fields, "outputs", key -> builder.outputs(fields.texts(key).toArray(String[]::new)));
  }

  private static void readLimits(Fields fields, int m, LqgBuilder builder) {
    NavigableMap<Integer, double[]> min =
        Schedules.limits(fields, "controlMin", m, Double.NEGATIVE_INFINITY);
    NavigableMap<Integer, double[]> max =
        Schedules.limits(fields, "controlMax", m, Double.POSITIVE_INFINITY);
    SortedSet<Integer> times = new TreeSet<>(min.keySet());
    times.addAll(max.keySet());
    for (int t : times) {
      try {
        ControlLimits.of(min.floorEntry(t).getValue(), max.floorEntry(t).getValue());
      } catch (InvalidInputException e) {
        throw times.size() == 1
            ? e
            : new InvalidInputException(e.key(), e.detail() + " at t = " + t);
      }
    }
    builder.controlMin(Schedule.from(min)).controlMax(Schedule.from(max));
  }

  private static void given(Fields fields, String key, Consumer<String> read) {
    if (fields.has(key)) {
      read.accept(key);
    }
  }

  /** The builder counts the expanded scenarios, and the file those that it lists. */
  private static InvalidInputException inFileTerms(
      InvalidInputException e, boolean listed, int combinations) {
    Matcher path = SCENARIO_PATH.matcher(e.key());
    if (!path.matches()) {
      return e;
    }
    int index = (Integer.parseInt(path.group(1)) - 1) / combinations + 1;
    return new InvalidInputException(
        (listed ? "scenarios[" + index + "]." : "") + path.group(2), e.detail());
  }
}
