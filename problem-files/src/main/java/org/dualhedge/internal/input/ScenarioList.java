package org.dualhedge.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.dualhedge.api.Fields;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Scenario;
import org.dualhedge.api.internal.Limits;
import org.dualhedge.api.internal.Numbers;
import org.dualhedge.api.internal.Priors;

/** The names and priors of a list of mappings. */
final class ScenarioList {
  /** How far from one the priors may sum and still be rescaled. */
  private static final double SLACK = 0.02;

  private ScenarioList() {}

  static List<Scenario> read(
      String key, List<? extends Fields> items, Consumer<InvalidInputException> warnings) {
    Limits.require(key, "scenarios", items.size(), Limits.SCENARIOS);
    IntFunction<String> priorKey = i -> key + "[" + (i + 1) + "].prior";
    boolean given = items.stream().anyMatch(item -> item.has("prior"));
    double[] typed = new double[items.size()];
    for (int i = 0; i < typed.length; i++) {
      if (given && !items.get(i).has("prior")) {
        throw new InvalidInputException(
            priorKey.apply(i),
            "missing; expected a prior in every entry, or in none for equal priors");
      }
      typed[i] = items.get(i).number("prior", 1.0 / typed.length);
    }
    double[] priors = rescaled(key, priorKey, typed, warnings);
    List<Scenario> scenarios = new ArrayList<>();
    for (int i = 0; i < priors.length; i++) {
      Fields item = items.get(i);
      scenarios.add(
          new Scenario(item.has("name") ? item.text("name") : "scenario " + (i + 1), priors[i]));
    }
    return List.copyOf(scenarios);
  }

  /** The priors divided by their sum, which must be close to one. */
  static double[] rescaled(
      String key,
      IntFunction<String> entryKey,
      double[] priors,
      Consumer<InvalidInputException> warnings) {
    for (int i = 0; i < priors.length; i++) {
      if (priors[i] < 0 || priors[i] > 1 + SLACK) {
        throw new InvalidInputException(
            entryKey.apply(i),
            "expected a probability from 0 to 1 such as 0.25 or 25%, found "
                + Numbers.show(priors[i]));
      }
    }
    double sum = Arrays.stream(priors).sum();
    String shown = Numbers.show(sum).equals("1") ? Numbers.exact(sum) : Numbers.show(sum);
    if (Math.abs(sum - 1) > SLACK + Priors.ROUND_OFF) {
      throw new InvalidInputException(
          key, "expected priors that sum to 1 within " + SLACK + ", found a sum of " + shown);
    }
    if (Math.abs(sum - 1) > Priors.ROUND_OFF) {
      warnings.accept(
          new InvalidInputException(key, "the priors sum to " + shown + " and are rescaled to 1"));
    }
    return Arrays.stream(priors).map(prior -> prior / sum).toArray();
  }
}
