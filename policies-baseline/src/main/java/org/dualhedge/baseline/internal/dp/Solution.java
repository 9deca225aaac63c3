package org.dualhedge.baseline.internal.dp;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.dualhedge.api.Controller;
import org.dualhedge.api.Optimum;
import org.dualhedge.api.Policy;
import org.dualhedge.api.Problem;
import org.dualhedge.api.UnsupportedProblemException;

/**
 * The Bayes-optimal controllers and their expected cost.
 *
 * @param controllers plays the policy
 * @param value what it costs under Bayes' rule
 */
record Solution(Policy controllers, Optimum value) implements Policy {
  /** How many times its budget the coarsest pass may take, before the problem is skipped. */
  static final int MOST_BUDGETS = 8;

  Solution {
    if (!Double.isFinite(value.cost() + value.discretisationError())) {
      throw overflow();
    }
  }

  @Override
  public Controller newController(RandomGenerator random) {
    return controllers.newController(random);
  }

  @Override
  public Optional<Optimum> optimum() {
    return Optional.of(value);
  }

  /** The prior mean of the given scenarios' costs when each is known. */
  static double knownCost(Problem problem, int[] live) {
    return Arrays.stream(live)
        .mapToDouble(
            i -> problem.scenarios().get(i).prior() * problem.knownOptimum(i).orElseThrow().cost())
        .sum();
  }

  static UnsupportedProblemException overflow() {
    return new UnsupportedProblemException("the optimal cost overflows double precision");
  }

  static UnsupportedProblemException tooLong() {
    return new UnsupportedProblemException(
        "too many stages need a table of their own; shorten the horizon, or raise effort");
  }

  /** The refusal of a problem in which some control is free, so that a larger probe always wins. */
  static UnsupportedProblemException freeProbe(int t) {
    return new UnsupportedProblemException(
        "some control costs nothing at t = " + t + ", so there may be no best probe; raise R");
  }
}
