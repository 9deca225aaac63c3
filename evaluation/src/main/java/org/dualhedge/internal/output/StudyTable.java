package org.dualhedge.internal.output;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.dualhedge.api.Feature;
import org.dualhedge.api.Optimum;
import org.dualhedge.internal.simulation.PolicyFactory;
import org.dualhedge.internal.statistics.SampleMean;
import org.dualhedge.internal.study.definition.PolicyLabel;
import org.dualhedge.internal.study.result.Difference;
import org.dualhedge.internal.study.result.Figures;
import org.dualhedge.internal.study.result.PolicyResult;
import org.dualhedge.internal.study.result.ProblemResult;
import org.dualhedge.internal.study.result.StudyResult;

/** A comparison as tables for a terminal: one for each problem, the best policy first. */
public final class StudyTable {
  /** Follows the name of a policy whose intervals cannot be trusted. */
  public static final String TAIL_MARK = "(!)";

  private final PrintWriter out;
  private final List<ProblemResult> problems;
  private final boolean comparesBeliefs;

  private StudyTable(PrintWriter out, List<ProblemResult> problems, boolean comparesBeliefs) {
    this.out = out;
    this.problems = problems;
    this.comparesBeliefs = comparesBeliefs;
  }

  /** Prints the tables and their legend. */
  public static void print(PrintWriter out, StudyResult study) {
    new StudyTable(out, study.problems(), study.comparesBeliefs()).print();
    if (study.hasPublished()) {
      out.println("published: " + StudyJson.PUBLISHED_NOTE);
    }
    if (study.stopped()) {
      out.println("Partial result: the run was stopped early.");
    }
  }

  /** One problem's table and its legend. */
  public static String of(ProblemResult problem) {
    StringWriter text = new StringWriter();
    new StudyTable(new PrintWriter(text), List.of(problem), false).print();
    return text.toString().stripTrailing();
  }

  private void print() {
    problems.forEach(this::problem);
    PaperTable.print(out, problems);
    legend();
  }

  private void problem(ProblemResult problem) {
    out.println(Text.line(heading(problem)));
    List<PolicyResult> ranking = problem.ranking();
    if (!ranking.isEmpty()) {
      TextTable table = new TextTable(2, header(problem));
      ranking.forEach(row -> table.add(cells(problem, row, row.figures().orElseThrow())));
      table.print(out);
      BoundTable.print(out, problem, row -> name(row.label()));
    }
    for (PolicyResult row : problem.policies()) {
      String counts =
          "failed in " + row.failedEpisodes() + " of " + Digits.counted(row.episodes(), "episode");
      row.failure().ifPresent(reason -> note(row.label(), " " + counts + ": " + reason));
      row.shortfall().ifPresent(how -> note(row.label(), " " + how));
      row.tailWarning().ifPresent(why -> note(row.label(), " " + TAIL_MARK + " " + why));
    }
    problem.skipped().forEach(skip -> note(skip.label(), " skipped: " + skip.reason()));
    problem.boundNote().ifPresent(note -> out.println("Here " + note + "."));
    problem.whyNoBest().ifPresent(note -> out.println("Here " + note + "."));
    out.println();
  }

  private static String heading(ProblemResult problem) {
    List<String> facts = new ArrayList<>();
    problem
        .subject()
        .truthSource()
        .ifPresent(truth -> facts.add("truth " + problem.subject().truth().name()));
    if (!problem.policies().isEmpty()) {
      facts.add(Digits.counted(problem.episodes(), "episode"));
    }
    problem.risk().ifPresent(risk -> facts.add("risk " + Digits.percent(risk)));
    Digits.knownCost(problem.knownCost()).ifPresent(facts::add);
    problem.optimum().ifPresent(optimum -> facts.add(describe(optimum)));
    return problem.subject().title() + (facts.isEmpty() ? "" : ": " + String.join(", ", facts));
  }

  private static String describe(Optimum optimum) {
    return String.format(
        Locale.ROOT,
        "optimum %s (discretisation error %.0e)",
        Digits.value(optimum.cost()),
        optimum.discretisationError());
  }

  private static List<String> header(ProblemResult problem) {
    return List.of(
        "policy",
        "belief",
        "cost",
        "published",
        "regret",
        "above best",
        "gap",
        "sample mean",
        problem.outcomeName().orElse(""),
        "spread",
        "noticed",
        "delay",
        "false alarms",
        "broken",
        "saturated",
        "clipped",
        "safeguarded",
        "unsettled",
        "episodes");
  }

  private List<String> cells(ProblemResult problem, PolicyResult row, Figures figures) {
    String belief = row.label().belief();
    boolean hasRegret = figures.regret().isPresent();
    return List.of(
        row.label().policy()
            + BoundTable.mark(row.aboveRisk())
            + (row.tailWarning().isPresent() ? " " + TAIL_MARK : ""),
        comparesBeliefs || !belief.equals(PolicyFactory.DEFAULT_BELIEF) ? belief : "",
        hasRegret
            ? Digits.value(figures.expectedCost().mean())
            : Digits.interval(figures.expectedCost()),
        Digits.value(row.published()),
        figures.regret().map(Digits::interval).orElse(""),
        problem.differenceFromBest(row).map(StudyTable::difference).orElse(""),
        problem.gapToOptimum(row).map(gap -> gap(gap, problem.optimum().orElseThrow())).orElse(""),
        hasRegret ? Digits.interval(figures.sampleMean()) : "",
        figures.outcome().map(Digits::interval).orElse(""),
        figures.outcome().map(outcome -> Digits.value(outcome.deviation())).orElse(""),
        figures
            .detection()
            .flatMap(Figures.Detection::noticed)
            .map(share -> percent(share.mean()))
            .orElse(""),
        figures.detection().flatMap(Figures.Detection::delay).map(Digits::interval).orElse(""),
        figures.detection().map(found -> Digits.interval(found.falseAlarms())).orElse(""),
        figures.violations().map(found -> Digits.rate(found.rate())).orElse(""),
        figures.saturation().isPresent() ? percent(figures.saturation().getAsDouble()) : "",
        count(row.clippedControls()),
        count(row.safeguardedSolves()),
        count(row.unsettledSolves()),
        row.shortfall().isPresent() ? "only " + row.episodes() : "");
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }

  private static String count(long count) {
    return count == 0 ? "" : Long.toString(count);
  }

  private static String difference(Difference difference) {
    return Digits.interval(difference.estimate()) + (difference.significant() ? " *" : "  ");
  }

  private static String gap(SampleMean gap, Optimum optimum) {
    double percent = 100 * gap.mean() / Math.abs(optimum.cost());
    if (!(Math.abs(percent) < 1e6)) {
      return Digits.interval(gap);
    }
    double half = 100 * gap.halfWidth().orElse(0) / Math.abs(optimum.cost());
    int decimals = half < 0.1 ? 3 : Math.max(0, 1 - (int) Math.floor(Math.log10(half)));
    String format = "%." + decimals + "f%%";
    String mean = String.format(Locale.ROOT, format, percent).replaceFirst("^-(?=[0.]*%)", "");
    return half == 0 ? mean : mean + " ± " + String.format(Locale.ROOT, format, half);
  }

  private void note(PolicyLabel label, String text) {
    out.println(Text.line(name(label) + text));
  }

  private String name(PolicyLabel label) {
    return label.policy() + (comparesBeliefs ? " with " + label.belief() : "");
  }

  private void legend() {
    out.println("± gives a 95% interval.");
    if (any(ProblemResult::weighted)) {
      out.println(
          "Rare scenarios or costly plants were drawn more often than they occur, and weigh less.");
    }
    if (any(problem -> problem.knownScenarioCost().isPresent())) {
      out.println("regret: the expected cost less the cost with the scenario known.");
    }
    if (any(problem -> problem.subject().truth().features().contains(Feature.LIMITS))) {
      out.println(
          "saturated: the share of steps with an input at a limit. Any known-scenario cost ignores"
              + " the limits.");
    }
    if (any(
        problem ->
            problem.ranking().stream()
                .anyMatch(row -> row.figures().orElseThrow().detection().isPresent()))) {
      out.println(
          "noticed: the share of changes of scenario after which the new one became the likeliest;"
              + " delay: the steps that this took.");
      out.println(
          "false alarms: how often in an episode the policy believed in a change that did not"
              + " happen.");
    }
    BoundTable.legend(out, problems);
    if (any(problem -> !problem.differences().isEmpty() && problem.best().isPresent())) {
      out.println(
          "above best: paired on the same episodes; * marks p < 0.05 after Holm's correction.");
    }
    if (any(problem -> problem.optimum().isPresent())) {
      out.println("gap: how far the expected cost is above the optimum.");
    }
  }

  private boolean any(Predicate<ProblemResult> test) {
    return problems.stream().anyMatch(test);
  }
}
