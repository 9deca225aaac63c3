package org.dualhedge.internal.logs;

import java.util.OptionalDouble;
import org.dualhedge.api.Belief;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.Evidence;
import org.dualhedge.api.Learner;
import org.dualhedge.api.NumericalFailureException;
import org.dualhedge.api.Problem;

/** Stands in for a belief model, and sums how far each reading lay from its prediction. */
final class Innovations implements BeliefModel {
  private final BeliefModel rule;
  private boolean counting = true;
  private long steps;
  private double logLikelihood;
  private double squares;
  private double dimensions;

  Innovations(BeliefModel rule) {
    this.rule = rule;
  }

  /** Says how many readings of the next step count. Those of an unknown state do not. */
  void expect(long readings) {
    counting = readings > 0;
    steps += counting ? 1 : 0;
  }

  @Override
  public void update(Belief belief, Evidence evidence) {
    if (counting) {
      add(belief, evidence);
    }
    rule.update(belief, evidence);
  }

  /** Weighed by the posterior, the scenarios' distances have the mean of the true one's. */
  private void add(Belief belief, Evidence evidence) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < belief.size(); i++) {
      largest = Math.max(largest, belief.logWeight(i) + evidence.logLikelihood(i));
    }
    double total = 0;
    double square = 0;
    double dimension = 0;
    for (int i = 0; i < belief.size(); i++) {
      double weight = Math.exp(belief.logWeight(i) + evidence.logLikelihood(i) - largest);
      if (weight > 0) {
        total += weight;
        square += weight * evidence.squaredDistance(i);
        dimension += weight * evidence.dimension(i);
      }
    }
    logLikelihood += largest + Math.log(total * belief.probability(belief.likeliest()));
    squares += square / total;
    dimensions += dimension / total;
    if (!Double.isFinite(logLikelihood + squares)) {
      throw new NumericalFailureException("no scenario gives the reading a finite likelihood");
    }
  }

  /** The number of readings that were compared with a prediction that has noise. */
  long readings() {
    return Math.round(dimensions);
  }

  /** The log of their density, for normal noise. */
  double logLikelihood() {
    return logLikelihood;
  }

  /**
   * The mean square of the standardised innovations, which is one under the right model. It is
   * absent where most steps had no noise to measure them by.
   */
  OptionalDouble meanSquare() {
    return 2 * readings() <= steps
        ? OptionalDouble.empty()
        : OptionalDouble.of(squares / dimensions);
  }

  @Override
  public Learner newLearner(Problem problem) {
    return rule.hasMemory() ? rule.newLearner(problem) : problem.newFilter(this);
  }

  @Override
  public double readingWeight(int dimension, double squaredDistance) {
    return rule.readingWeight(dimension, squaredDistance);
  }

  @Override
  public double redrawChance() {
    return rule.redrawChance();
  }

  @Override
  public boolean learns() {
    return rule.learns();
  }
}
