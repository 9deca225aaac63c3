package org.dualhedge.twolayer.internal.multi;

import java.util.Arrays;
import org.dualhedge.api.Belief;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.Evidence;
import org.dualhedge.api.Problem;
import org.dualhedge.numerics.internal.Gaussian;
import org.jspecify.annotations.Nullable;

/**
 * The steps of an LQG problem under a belief model without memory, which look at the members alone.
 */
final class LinearTransitions implements Transitions {
  private final LinearModel model;
  private final RepresentativeScenarios members;
  private final Gaussian[] noises;
  private final @Nullable GeometricMeanLaw[][] laws;
  private final double[][] means;
  private final double[] stacked;
  private final BeliefModel rule;
  private final double[] start;
  private final double[] state;
  private final Belief belief;
  private final Evidence evidence;

  LinearTransitions(
      Problem problem,
      LinearModel model,
      BeliefModel rule,
      double[] start,
      RepresentativeScenarios members) {
    this.rule = rule;
    this.start = start;
    state = start.clone();
    belief = members.belief().copy();
    evidence = new Evidence(members.size());
    this.model = model;
    this.members = members;
    noises = new Gaussian[members.size()];
    Arrays.setAll(noises, k -> model.noise(members.scenario(k)));
    laws = new GeometricMeanLaw[members.size()][members.size()];
    means = new double[members.size()][problem.stateSize()];
    stacked = new double[problem.stateSize() + problem.controlSize() + 1];
  }

  @Override
  public boolean offersMidway() {
    return rule.isExact();
  }

  @Override
  public void rewind() {
    System.arraycopy(start, 0, state, 0, state.length);
    belief.set(members.belief());
  }

  @Override
  public double[] state() {
    return state;
  }

  @Override
  public Belief belief() {
    return belief;
  }

  @Override
  public double step(int t, int one, int other, double[] control, double[] noise) {
    model.stack(state, control, stacked);
    for (int k = 0; k < means.length; k++) {
      model.predict(members.scenario(k), stacked, means[k]);
    }
    GeometricMeanLaw drawn = laws[one][other];
    if (drawn == null) {
      drawn = new GeometricMeanLaw(noises[one], noises[other]);
      laws[one][other] = drawn;
    }
    drawn.draw(means[one], means[other], noise, state);
    for (int k = 0; k < means.length; k++) {
      double distance = noises[k].squaredDistance(state, means[k]);
      evidence.set(k, state.length, distance, noises[k].logJacobian());
    }
    double weight = one == other ? 1 : weight(one, other, drawn, noise);
    if (weight > 0) {
      rule.update(belief, evidence);
    }
    return weight;
  }

  private double weight(int one, int other, GeometricMeanLaw drawn, double[] noise) {
    double squares = 0;
    for (double normal : noise) {
      squares += normal * normal;
    }
    return Math.exp(
        (evidence.logJacobian(one) + evidence.logJacobian(other)) / 2
            - drawn.logJacobian()
            - (evidence.squaredDistance(one) + evidence.squaredDistance(other)) / 4
            + squares / 2);
  }
}
