package org.dualhedge.internal.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Plan;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Scenario;
import org.dualhedge.internal.simulation.PolicyFactory;
import org.dualhedge.internal.study.definition.PolicyLabel;
import org.dualhedge.internal.study.result.PlanResult;
import org.dualhedge.internal.study.result.SolveResult;
import org.ejml.data.DMatrixRMaj;

/** Gain schedules for a terminal. Large ones are cut short; JSON and CSV have every number. */
public final class PlanTable {
  private static final int MOST_ROWS = 24;
  private static final int MOST_GAINS = 8;
  private static final int MOST_BELIEFS = 6;
  private static final int LONGEST_NAME = 16;

  private PlanTable() {}

  /** Prints a table for each plan, and a line for each failure. */
  public static void print(PrintWriter out, SolveResult solved) {
    for (PlanResult plan : solved.plans()) {
      heading(out, plan);
      schedule(out, plan);
      out.println();
    }
    for (SolveResult.Failure failure : solved.failures()) {
      out.println(
          Text.line(
              failure.problem() + ": " + label(failure.label()) + " failed: " + failure.reason()));
    }
    if (!solved.plans().isEmpty()) {
      out.println("The control is u = -gain x + offset. Beliefs are along the nominal trajectory.");
    }
  }

  private static String label(PolicyLabel label) {
    return label.policy()
        + (label.belief().equals(PolicyFactory.DEFAULT_BELIEF) ? "" : " with " + label.belief());
  }

  private static void heading(PrintWriter out, PlanResult result) {
    Plan plan = result.plan();
    out.println(
        Text.line(
            String.format(
                Locale.ROOT,
                "%s: %s %s after %d iteration%s%s",
                result.subject().title(),
                label(result.label()),
                result.status(),
                plan.iterations(),
                plan.iterations() == 1 ? "" : "s",
                plan.safeguardReason().map(reason -> " (" + reason + ")").orElse(""))));
    List<String> costs = new ArrayList<>();
    result.expectedCost().ifPresent(cost -> costs.add("expected cost " + Digits.value(cost)));
    result.simulatedCost().ifPresent(cost -> costs.add("simulated cost " + Digits.interval(cost)));
    Digits.knownCost(result.knownCost()).ifPresent(costs::add);
    if (!costs.isEmpty()) {
      out.println(String.join(", ", costs));
    }
    result.costNote().ifPresent(out::println);
  }

  /** The scenarios that are ever likeliest along the nominal trajectory, in their own order. */
  private static List<Integer> likeliest(List<Belief> beliefs, int scenarios) {
    double[] peaks = new double[scenarios];
    beliefs.forEach(belief -> Arrays.setAll(peaks, i -> Math.max(peaks[i], belief.probability(i))));
    return IntStream.range(0, scenarios)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -peaks[i]))
        .limit(MOST_BELIEFS)
        .sorted()
        .toList();
  }

  /** A scenario's name, or its number where the name would make the table too wide. */
  private static String label(List<Scenario> scenarios, int i) {
    String name = scenarios.get(i).name();
    return name.length() <= LONGEST_NAME ? name : "#" + (i + 1);
  }

  /** The probability of each scenario that is shown, and of all others together. */
  private static List<String> probabilities(Belief belief, List<Integer> shown) {
    double others =
        IntStream.range(0, belief.size())
            .filter(i -> !shown.contains(i))
            .mapToDouble(belief::probability)
            .sum();
    List<String> cells = new ArrayList<>();
    shown.forEach(i -> cells.add(String.format(Locale.ROOT, "%.4f", belief.probability(i))));
    cells.add(shown.size() < belief.size() ? String.format(Locale.ROOT, "%.4f", others) : "");
    return cells;
  }

  /** What each column of a gain multiplies. */
  private static List<String> gainNames(Problem problem) {
    List<String> names = new ArrayList<>(problem.names().states());
    for (int i = 0; i < problem.controlSize(); i++) {
      for (int lag = 1; lag <= problem.pastControls().lags(i); lag++) {
        names.add(problem.names().controls().get(i) + "[t-" + lag + "]");
      }
    }
    return names;
  }

  private static void schedule(PrintWriter out, PlanResult result) {
    Problem problem = result.subject().problem();
    GainSchedule gains = result.plan().gains();
    List<Belief> beliefs = result.plan().nominalBeliefs();
    int inputs = problem.controlSize();
    int states = Math.min(problem.stateSize(), MOST_GAINS);
    List<Scenario> scenarios = problem.scenarios();
    List<Integer> shown = likeliest(beliefs, scenarios.size());
    int stages = Math.min(gains.horizon(), Math.max(1, MOST_ROWS / inputs));
    List<String> header = new ArrayList<>(List.of("t", "input"));
    gainNames(problem).stream()
        .limit(states)
        .forEach(name -> header.add(states == 1 ? "gain" : "gain " + name));
    header.add("offset");
    shown.forEach(i -> header.add("P(" + label(scenarios, i) + ")"));
    header.add("P(" + Digits.counted(scenarios.size() - shown.size(), "other") + ")");
    TextTable table = new TextTable(0, header);
    for (int t = 0; t < stages; t++) {
      DMatrixRMaj gain = gains.gain(t);
      for (int i = 0; i < inputs; i++) {
        List<String> cells = new ArrayList<>();
        cells.add(i == 0 ? Integer.toString(t) : "");
        cells.add(inputs == 1 ? "" : problem.names().controls().get(i));
        for (int j = 0; j < states; j++) {
          cells.add(Digits.value(gain.get(i, j)));
        }
        cells.add(gains.isAffine() ? Digits.value(gains.offset(t)[i]) : "");
        cells.addAll(
            i == 0 && t < beliefs.size()
                ? probabilities(beliefs.get(t), shown)
                : Collections.nCopies(shown.size() + 1, ""));
        table.add(cells);
      }
    }
    table.print(out);
    for (int i : shown) {
      if (!label(scenarios, i).equals(scenarios.get(i).name())) {
        out.println(Text.line(label(scenarios, i) + " is " + scenarios.get(i).name()));
      }
    }
    if (stages < gains.horizon()
        || states < problem.stateSize()
        || shown.size() < scenarios.size()) {
      out.println("This is part of the plan; --format json or csv gives all of it.");
    }
  }
}
