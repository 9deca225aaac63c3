package org.dualhedge.api.internal;

import org.dualhedge.api.Belief;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.Evidence;

/** Applies a rule to one observation's evidence, and can then tell how surprising that was. */
public final class BeliefUpdate {
  /** A right model that is read every second raises one false alarm in thirty years. */
  private static final double ALL_BUT_RULED_OUT = 1e-9;

  private final BeliefModel rule;
  private final Evidence evidence;
  private final Belief before;
  private boolean applied;

  /** For a rule without memory, over the scenarios of a belief. */
  public BeliefUpdate(BeliefModel rule, Belief prior) {
    this.rule = rule;
    evidence = new Evidence(prior.size());
    before = prior.copy();
  }

  /** The live evidence, which the caller fills. */
  public Evidence evidence() {
    return evidence;
  }

  /** Changes the belief by the evidence. */
  public void apply(Belief belief) {
    before.set(belief);
    applied = true;
    Ties.restore(belief, evidence);
    rule.update(belief, evidence);
  }

  /** Forgets the last observation. */
  public void forget() {
    applied = false;
  }

  /** Whether the belief before the last observation all but ruled out one so far off. */
  public boolean isSurprising() {
    double tail = 0;
    for (int i = 0; applied && i < before.size(); i++) {
      double distance = evidence.squaredDistance(i);
      tail +=
          Double.isFinite(distance)
              ? before.probability(i) * chiSquareTail(evidence.dimension(i), distance)
              : 0;
    }
    return applied && tail < ALL_BUT_RULED_OUT;
  }

  /**
   * P(χ² ≥ 2h) with 2a degrees of freedom, by Q(a + 1) = Q(a) + hᵃe⁻ʰ/Γ(a + 1). An odd number
   * starts from a form of Q(½) = erfc √h that is right at zero and in the far tail. None counts as
   * one.
   */
  private static double chiSquareTail(int dimension, double value) {
    double h = value / 2;
    boolean even = dimension > 0 && dimension % 2 == 0;
    double tail = even ? 0 : Math.exp(-h) / Math.sqrt(1 + Math.PI * h);
    double logTerm = even ? -h : Math.log(4 * h / Math.PI) / 2 - h;
    for (int twice = even ? 0 : 1; twice < dimension; twice += 2) {
      tail += Math.exp(logTerm);
      logTerm += Math.log(value / (twice + 2));
    }
    return tail;
  }
}
