package org.dualhedge.benchmarks;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dualhedge.api.Plan;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.dualhedge.api.Workers;
import org.dualhedge.api.internal.PlanCosts;
import org.dualhedge.fixtures.RandomProblems;
import org.dualhedge.lqg.LqgBuilder;
import org.dualhedge.lqg.LqgProblem;
import org.ejml.simple.SimpleMatrix;

/** How the paper's iteration ends on seeded random problems, and what its safeguard costs. */
public final class Convergence {
  private static final int PROBLEMS = 1000;

  /** One solve. */
  private record Solve(String reason, int iterations, double cost, SimpleMatrix gains) {
    boolean converged() {
      return reason.isEmpty();
    }
  }

  private Convergence() {}

  /** Prints three Markdown tables. */
  public static void main(String[] args) {

    List<Solve> direct = solveAll("tl:method=direct", 1);
    Map<String, List<Solve>> runs = new LinkedHashMap<>();
    for (String penalty : List.of("1", "auto")) {
      for (int scale : new int[] {1, 1000}) {
        runs.put(
            "`penalty=" + penalty + "`, costs × " + scale,
            solveAll("tl:penalty=" + penalty, scale));
      }
    }
    row(
        "Solve",
        "Converged",
        "Lost convexity",
        "Stalled",
        "Out of iterations",
        "Diverged",
        "Iterations when converged");
    runs.forEach(Convergence::printEndings);
    printEndings("`method=direct`", direct);
    System.out.println();
    row(
        "Solve",
        "Iterations before the safeguard",
        "Its passes",
        "Unsettled",
        "Direct's cost over converged hedging's",
        "Its least and greatest");
    runs.forEach((label, solves) -> printSafeguard(label, solves, direct));
    System.out.println();
    row(
        "Solve",
        "Converged",
        "Iterations when converged",
        "Error: median",
        "99th percentile",
        "Greatest");
    List<Solve> limits = solveAll("tl:tail=iterate,tolerance=1e-9,max-iterations=50000", 1);
    for (String tail : List.of("tail=extrapolate", "tail=iterate")) {
      printErrors("`" + tail + "`", solveAll("tl:" + tail, 1), limits);
    }
  }

  /**
   * One to six states, one to three inputs, two to six scenarios and five to thirty steps. Inputs
   * are uncertain by 10% to 100%, and R is a hundredth of Q to ten times Q.
   */
  static LqgProblem problem(long seed, double costScale) {
    RandomProblems random = new RandomProblems(seed);
    double spread = random.between(1, 10) / 10.0;
    LqgBuilder builder =
        random.regulator(
            random.between(1, 6),
            random.between(1, 3),
            random.between(2, 6),
            random.between(5, 30),
            spread);
    LqgProblem drawn = builder.build();
    double price = Math.pow(10, random.between(-2, 1));
    return builder
        .q(SimpleMatrix.wrap(drawn.q()).scale(costScale).toArray2())
        .r(SimpleMatrix.wrap(drawn.r()).scale(costScale * price).toArray2())
        .build();
  }

  private static List<Solve> solveAll(String policy, double costScale) {
    return IntStream.range(0, PROBLEMS)
        .mapToObj(seed -> solve(policy, problem(seed, costScale), costScale))
        .toList();
  }

  private static Solve solve(String policy, Problem problem, double costScale) {
    Plan plan = Subjects.policy(policy, Setting.of(problem)).plan().orElseThrow();
    double cost = PlanCosts.expected(problem, plan.gains(), Workers.SERIAL).orElseThrow();
    String unsettled = plan.status() == Plan.Status.UNSETTLED ? plan.warnings().get(0) : "";
    return new Solve(
        plan.safeguardReason().orElse(unsettled),
        plan.iterations(),
        cost / costScale,
        new SimpleMatrix(plan.gains().buffer()));
  }

  private static void printEndings(String label, List<Solve> solves) {
    Function<String, Long> ending =
        word -> solves.stream().filter(solve -> solve.reason.contains(word)).count();
    row(
        label,
        solves.stream().filter(Solve::converged).count(),
        ending.apply("convexity"),
        ending.apply("stalled"),
        ending.apply("out of iterations"),
        ending.apply("diverged"),
        spread("%.0f", solves.stream().filter(Solve::converged).mapToDouble(Solve::iterations)));
  }

  private static void printSafeguard(String label, List<Solve> solves, List<Solve> direct) {
    Map<Boolean, List<Integer>> converged =
        IntStream.range(0, PROBLEMS)
            .boxed()
            .collect(Collectors.partitioningBy(i -> solves.get(i).converged()));
    List<Integer> broke = converged.getOrDefault(false, List.of());
    double[] ratios =
        converged.getOrDefault(true, List.of()).stream()
            .mapToDouble(i -> direct.get(i).cost / solves.get(i).cost)
            .toArray();
    row(
        label,
        spread(
            "%.0f",
            broke.stream().mapToDouble(i -> solves.get(i).iterations - direct.get(i).iterations)),
        spread("%.0f", broke.stream().mapToDouble(i -> direct.get(i).iterations)),
        broke.stream().filter(i -> !direct.get(i).converged()).count(),
        spread("%.3f", Arrays.stream(ratios)),
        String.format(
            Locale.ROOT,
            "%.2g, %.2g",
            Arrays.stream(ratios).min().orElseThrow(),
            Arrays.stream(ratios).max().orElseThrow()));
  }

  /** An error is the largest one in any gain, beside the largest gain of the iteration's limit. */
  private static void printErrors(String label, List<Solve> solves, List<Solve> limits) {
    double[] errors =
        IntStream.range(0, PROBLEMS)
            .filter(i -> solves.get(i).converged() && limits.get(i).converged())
            .mapToDouble(
                i ->
                    solves.get(i).gains.minus(limits.get(i).gains).elementMaxAbs()
                        / limits.get(i).gains.elementMaxAbs())
            .sorted()
            .toArray();
    IntFunction<String> percentile =
        p -> String.format(Locale.ROOT, "%.0e", errors[(errors.length - 1) * p / 100]);
    row(
        label,
        solves.stream().filter(Solve::converged).count(),
        spread("%.0f", solves.stream().filter(Solve::converged).mapToDouble(Solve::iterations)),
        percentile.apply(50),
        percentile.apply(99),
        percentile.apply(100));
  }

  /** The median, and in brackets the 5th and 95th percentiles. */
  private static String spread(String format, DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    if (sorted.length == 0) {
      return "none";
    }
    IntFunction<String> percentile =
        p -> String.format(Locale.ROOT, format, sorted[(sorted.length - 1) * p / 100]);
    return percentile.apply(50) + " (" + percentile.apply(5) + " to " + percentile.apply(95) + ")";
  }

  private static void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
  }
}
