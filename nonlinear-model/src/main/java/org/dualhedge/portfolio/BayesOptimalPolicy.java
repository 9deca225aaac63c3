package org.dualhedge.portfolio;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Controller;
import org.dualhedge.api.KnownOptimum;
import org.dualhedge.api.Optimum;
import org.dualhedge.api.Policy;
import org.dualhedge.api.UnsupportedProblemException;

/** The Bayes-optimal policy of a portfolio with one or two possible regimes. */
final class BayesOptimalPolicy implements Policy {
  /** The table is refined until the cost moves by less than this share of itself. */
  private static final double TOLERANCE = 1e-6;

  /** A cost below this share of the cost of never investing needs no further digits. */
  private static final double NEGLIGIBLE = 1e-20;

  private static final int MOST_REFINEMENTS = 3;
  private static final double COARSEST_SPACING = 0.5;
  private static final double NARROWEST_MARGIN = 24;

  private final Supplier<Controller> controllers;
  private final Optimum optimum;

  private BayesOptimalPolicy(Supplier<Controller> controllers, Optimum optimum) {
    this.controllers = controllers;
    this.optimum = optimum;
  }

  /**
   * Solves the problem.
   *
   * @throws UnsupportedProblemException for more than two regimes, or a table too large to hold
   */
  static Policy of(PortfolioProblem problem) {
    int[] possible = problem.possible().toArray();
    if (possible.length > 2) {
      throw new UnsupportedProblemException(
          "the optimum of a portfolio is computed for one or two regimes, and this one has "
              + possible.length);
    }
    if (possible.length == 2) {
      return ofTwo(problem, possible[0], possible[1]);
    }
    KnownOptimum known = problem.knownOptimum(possible[0]).orElseThrow();
    Controller controller = (t, state, belief, control) -> known.control(t, state, control);
    return new BayesOptimalPolicy(() -> controller, new Optimum(known.cost(), 0));
  }

  private static Policy ofTwo(PortfolioProblem problem, int first, int second) {
    if (!fits(problem, 1)) {
      throw new UnsupportedProblemException(
          "its table needs more memory than the JVM has; raise -Xmx in JAVA_OPTS");
    }
    LogOddsTable table = table(problem, first, second, 0);
    double error;
    int level = 0;
    do {
      double coarse = table.factor();
      table = table(problem, first, second, ++level);
      error = Math.abs(table.factor() - coarse);
    } while (error > TOLERANCE * Math.max(table.factor(), NEGLIGIBLE)
        && level < MOST_REFINEMENTS
        && fits(problem, level + 1));
    LogOddsTable finest = table;
    return new BayesOptimalPolicy(
        () -> controller(problem, first, second, finest),
        new Optimum(table.factor() * problem.idleCost(), error * problem.idleCost()));
  }

  /** Each level halves the spacing and doubles the margin, so the error estimate covers both. */
  private static LogOddsTable table(PortfolioProblem problem, int first, int second, int level) {
    Belief prior = Belief.priorOf(problem);
    return new LogOddsTable(
        problem.regime(first),
        problem.regime(second),
        problem.horizon(),
        prior.logWeight(first) - prior.logWeight(second),
        Math.scalb(COARSEST_SPACING, -level),
        Math.scalb(NARROWEST_MARGIN, level));
  }

  /** Whether the level's holdings and kernel take less than half of the heap. */
  private static boolean fits(PortfolioProblem problem, int level) {
    double nodes = Math.scalb(2 * NARROWEST_MARGIN / COARSEST_SPACING, 2 * level);
    double size = problem.controlSize() + 3.0;
    return nodes * size * (problem.horizon() + 2 * size) * Double.BYTES
        < Runtime.getRuntime().maxMemory() / 2.0;
  }

  private static Controller controller(
      PortfolioProblem problem, int first, int second, LogOddsTable table) {
    double[] weights = new double[Lattice.STENCIL];
    return (t, state, belief, control) -> {
      table.holding(t, belief.logWeight(first) - belief.logWeight(second), weights, control);
      double shortfall = problem.shortfall(t, state[0]);
      for (int i = 0; i < control.length; i++) {
        control[i] *= shortfall;
      }
    };
  }

  @Override
  public Controller newController(RandomGenerator random) {
    return controllers.get();
  }

  @Override
  public Optional<Optimum> optimum() {
    return Optional.of(optimum);
  }
}
