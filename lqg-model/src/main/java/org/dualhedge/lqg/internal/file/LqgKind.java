package org.dualhedge.lqg.internal.file;

import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dualhedge.api.Fields;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ProblemKind;
import org.dualhedge.api.internal.Limits;
import org.dualhedge.lqg.LqgBuilder;
import org.dualhedge.lqg.LqgProblem;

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
        "sampleTime");
  }

  @Override
  public Problem read(String name, Fields fields) {
    LqgBuilder builder = LqgProblem.builder().name(name).horizon(fields.horizon());
    double[] x0 = fields.vector("x0", Fields.ANY);
    int n = Limits.require("x0", "states", x0.length, Limits.DIMENSION);
    builder.x0(x0);
    readStateTerms(fields, n, builder);
    LqgPlants plants = new LqgPlants(fields, n);
    int m = plants.inputs();
    readInputTerms(fields, n, m, builder);
    List<InputFactors> factors = UncertainInputs.read(fields, m, plants.size());
    plants.expand(factors, builder::scenario);
    try {
      return builder.build();
    } catch (InvalidInputException e) {
      throw inFileTerms(e, fields.has("scenarios"), factors.size());
    }
  }

  private static void readStateTerms(Fields fields, int n, LqgBuilder builder) {
    given(fields, "A", key -> builder.a(fields.matrix(key, n, n)));
    builder.q(fields.matrix("Q", n, n));
    given(fields, "terminalQ", key -> builder.terminalQ(fields.matrix(key, n, n)));
    given(fields, "noise", key -> builder.noise(fields.matrix(key, n, n)));
    given(fields, "offset", key -> builder.offset(fields.vector(key, n)));
    given(fields, "target", key -> builder.target(fields.vector(key, n)));
  }

  private static void readInputTerms(Fields fields, int n, int m, LqgBuilder builder) {
    builder.r(fields.matrix("R", m, m));
    given(fields, "cross", key -> builder.cross(fields.matrix(key, n, m)));
    given(fields, "controlTarget", key -> builder.controlTarget(fields.vector(key, m)));
    given(fields, "sampleTime", key -> builder.sampleTime(fields.number(key)));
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
