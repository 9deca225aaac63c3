package org.dualhedge.twolayer.internal.multi;

import org.dualhedge.api.InformationState;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Plant;
import org.dualhedge.api.Setting;

/** The steps of any problem whose state is seen, through a {@link Plant} and a {@link Learner}. */
final class LearnerTrajectory extends ScenarioTrajectory {
  private final Plant plant;
  private final Learner learner;
  private final InformationState start;
  private final double[] observation;

  LearnerTrajectory(Ensemble ensemble, Setting setting, InformationState start, boolean scheduled) {
    super(ensemble, scheduled);
    this.start = start;
    plant = setting.problem().newPlant();
    learner = setting.newLearner();
    observation = new double[setting.problem().stateSize() + setting.problem().signalSize()];
  }

  @Override
  public void rewind() {
    learner.set(start);
    read();
  }

  @Override
  public double step(int k, Sample sample, int n, double[] control) {
    int t = ensemble.window().time() + k;
    plant.step(
        t,
        ensemble.members().scenario(sample.one(n, k)),
        learner.estimate(),
        control,
        sample.noise(n, k),
        observation);
    learner.observe(t, control, observation);
    return read() ? 1 : 0;
  }

  /** Reads the learner, and tells whether it leaves the members any probability. */
  private boolean read() {
    Members members = ensemble.members();
    double total = 0;
    for (int i = 0; i < probabilities.length; i++) {
      total += learner.belief().probability(members.scenario(i));
    }
    for (int i = 0; total > 0 && i < probabilities.length; i++) {
      probabilities[i] = learner.belief().probability(members.scenario(i)) / total;
      Vectors.copy(learner.estimate(), estimates[i]);
    }
    return total > 0;
  }
}
