package org.dualhedge.api;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import org.dualhedge.api.internal.Odds;
import org.dualhedge.api.internal.Priors;

/**
 * A probability for each scenario. It is held as logarithms, so a scenario whose probability
 * underflows can still return. Mutable, so that inner loops need not allocate; not thread-safe.
 */
public final class Belief {

  private final double[] priors;
  private final double[] probabilities;
  private double[] logWeights;
  private double[] pending;

  private Belief(double[] priors) {
    this.priors = priors;
    probabilities = new double[priors.length];
    logWeights = new double[priors.length];
    pending = new double[priors.length];
  }

  /** The belief before anything is observed. */
  public static Belief priorOf(Problem problem) {
    return of(problem.scenarios().stream().mapToDouble(Scenario::prior).toArray());
  }

  /**
   * A belief that starts at the given priors.
   *
   * @throws InvalidInputException unless they are probabilities that sum to one
   */
  public static Belief of(double... priors) {
    Priors.require("priors", priors);
    Belief belief = new Belief(priors.clone());
    belief.setLogWeights(i -> Math.log(priors[i]));
    return belief;
  }

  /** The number of scenarios. */
  public int size() {
    return priors.length;
  }

  /** The scenario's probability now. */
  public double probability(int scenario) {
    return probabilities[scenario];
  }

  /** A copy of all probabilities. */
  public double[] probabilities() {
    return probabilities.clone();
  }

  /** The scenario's probability before anything was observed. */
  public double prior(int scenario) {
    return priors[scenario];
  }

  /** The log of the scenario's odds against the likeliest one; −∞ if it is impossible. */
  public double logWeight(int scenario) {
    return logWeights[scenario];
  }

  /** The likeliest scenario; the first of equals. */
  public int likeliest() {
    int first = 0;
    while (logWeights[first] < 0) {
      first++;
    }
    return first;
  }

  /** Draws a scenario, with one uniform draw. */
  public int sample(RandomGenerator random) {
    double remaining = random.nextDouble();
    for (int i = 0; i < probabilities.length; i++) {
      remaining -= probabilities[i];
      if (remaining < 0) {
        return i;
      }
    }
    return likeliest();
  }

  /** An independent copy. */
  public Belief copy() {
    Belief copy = new Belief(priors);
    copy.set(this);
    return copy;
  }

  /**
   * Takes the probabilities of another belief over the same scenarios.
   *
   * @throws InvalidInputException if it has another number of scenarios
   */
  public void set(Belief other) {
    if (other.size() != size()) {
      throw new InvalidInputException(
          "belief", "expected " + size() + " scenarios, found " + other.size());
    }
    logWeights[0] = other.logWeights[0];
    probabilities[0] = other.probabilities[0];
    if (probabilities.length == 2) {
      logWeights[1] = other.logWeights[1];
      probabilities[1] = other.probabilities[1];
      return;
    }
    for (int i = 1; i < probabilities.length; i++) {
      logWeights[i] = other.logWeights[i];
      probabilities[i] = other.probabilities[i];
    }
  }

  /**
   * Makes the probabilities proportional to exp(logWeight(i)). The function may read this belief,
   * which changes only after every scenario has been asked for.
   *
   * @throws NumericalFailureException if a weight is NaN or +∞, or all are −∞; the belief is
   *     unchanged
   */
  public void setLogWeights(IntToDoubleFunction logWeight) {
    for (int i = 0; i < pending.length; i++) {
      pending[i] = logWeight.applyAsDouble(i);
    }
    adoptPending();
  }

  /**
   * Bayes' rule: multiplies each probability by the scenario's likelihood.
   *
   * @throws NumericalFailureException if no scenario can explain the evidence; the belief is
   *     unchanged
   */
  public void condition(Evidence evidence) {
    if (evidence.size() != size()) {
      throw new InvalidInputException(
          "evidence", "expected " + size() + " scenarios, found " + evidence.size());
    }
    if (pending.length == 2 && conditionPair(evidence)) {
      return;
    }
    for (int i = 0; i < pending.length; i++) {
      double before = logWeights[i];
      pending[i] = before == Double.NEGATIVE_INFINITY ? before : before + evidence.logLikelihood(i);
    }
    adoptPending();
  }

  /**
   * Two scenarios are the commonest case, and loops over two cost more than their work. This gives
   * the bits of the general case, and leaves odds that are not finite to it.
   */
  private boolean conditionPair(Evidence evidence) {
    double logOdds =
        (logWeights[1] + evidence.logLikelihood(1)) - (logWeights[0] + evidence.logLikelihood(0));
    if (!Double.isFinite(logOdds)) {
      return false;
    }
    int likelier = logOdds > 0 ? 1 : 0;
    double odds = Odds.of(-Math.abs(logOdds));
    probabilities[likelier] = 1 / (1 + odds);
    probabilities[1 - likelier] = odds / (1 + odds);
    logWeights[likelier] = 0;
    logWeights[1 - likelier] = 0 - Math.abs(logOdds);
    return true;
  }

  /** This belief as a memory, which saves its log-weights. */
  public Memory memory() {
    return new Memory() {
      @Override
      public double[] save() {
        return logWeights.clone();
      }

      @Override
      public void restore(double[] saved) {
        if (saved.length != size() || Arrays.stream(saved).max().orElseThrow() != 0) {
          throw new InvalidInputException(
              "logWeights", "expected " + size() + " numbers of which the largest is 0");
        }
        setLogWeights(i -> saved[i]);
      }
    };
  }

  private void adoptPending() {
    double[] next = pending;
    double largest = Double.NEGATIVE_INFINITY;
    for (double weight : next) {
      if (weight > largest || Double.isNaN(weight)) {
        largest = weight;
      }
    }
    if (!Double.isFinite(largest)) {
      throw new NumericalFailureException("no scenario gives the observation a finite likelihood");
    }
    double total = 0;
    for (int i = 0; i < next.length; i++) {
      double log = next[i] - largest;
      double weight = log == 0 ? 1 : Odds.of(log);
      next[i] = log;
      probabilities[i] = weight;
      total += weight;
    }
    for (int i = 0; i < next.length; i++) {
      probabilities[i] /= total;
    }
    pending = logWeights;
    logWeights = next;
  }

  @Override
  public String toString() {
    return Arrays.toString(probabilities);
  }
}
