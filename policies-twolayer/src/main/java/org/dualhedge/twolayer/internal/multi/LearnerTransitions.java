package org.dualhedge.twolayer.internal.multi;

import java.util.Arrays;
import org.dualhedge.api.Belief;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Plant;
import org.dualhedge.api.Problem;

/** The steps of any problem and belief model, through a {@link Plant} and a {@link Learner}. */
final class LearnerTransitions implements Transitions {
  private final Plant plant;
  private final Learner learner;
  private final InformationState start;
  private final RepresentativeScenarios members;
  private final Belief belief;
  private final double[] observation;

  LearnerTransitions(
      Problem problem,
      Plant plant,
      Learner learner,
      InformationState start,
      RepresentativeScenarios members) {
    this.plant = plant;
    this.learner = learner;
    this.start = start;
    this.members = members;
    belief = members.belief().copy();
    observation = new double[problem.stateSize() + problem.signalSize()];
  }

  @Override
  public boolean offersMidway() {
    return false;
  }

  @Override
  public void rewind() {
    learner.set(start);
    belief.set(members.belief());
  }

  @Override
  public double[] state() {
    return learner.estimate();
  }

  @Override
  public Belief belief() {
    return belief;
  }

  @Override
  public double step(int t, int one, int other, double[] control, double[] noise) {
    plant.step(t, members.scenario(one), state(), control, noise, observation);
    learner.observe(t, control, observation);
    double[] shares = members.shares(learner.belief());
    if (Arrays.stream(shares).noneMatch(share -> share > 0)) {
      return 0;
    }
    belief.setLogWeights(k -> Math.log(shares[k]));
    return 1;
  }
}
