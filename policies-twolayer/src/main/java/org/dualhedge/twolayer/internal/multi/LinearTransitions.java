package org.dualhedge.twolayer.internal.multi;

import java.util.Arrays;
import org.dualhedge.api.Evidence;
import org.dualhedge.api.Problem;
import org.dualhedge.numerics.internal.Gaussian;
import org.jspecify.annotations.Nullable;

/** The steps of an LQG problem. */
final class LinearTransitions implements Transitions {
  private final LinearModel model;
  private final Panel panel;
  private final Gaussian[] noises;
  private final @Nullable Midway[][] midways;
  private final double[][] means;
  private final double[] stacked;

  LinearTransitions(Problem problem, LinearModel model, Panel panel) {
    this.model = model;
    this.panel = panel;
    noises = new Gaussian[panel.size()];
    Arrays.setAll(noises, k -> model.noise(panel.scenario(k)));
    midways = new Midway[panel.size()][panel.size()];
    means = new double[panel.size()][problem.stateSize()];
    stacked = new double[problem.stateSize() + problem.controlSize() + 1];
  }

  @Override
  public double step(
      int t,
      int one,
      int other,
      double[] state,
      double[] control,
      double[] noise,
      Evidence evidence) {
    model.stack(state, control, stacked);
    for (int k = 0; k < means.length; k++) {
      model.predict(panel.scenario(k), stacked, means[k]);
    }
    Midway drawn = midways[one][other];
    if (drawn == null) {
      drawn = new Midway(noises[one], noises[other]);
      midways[one][other] = drawn;
    }
    drawn.draw(means[one], means[other], noise, state);
    for (int k = 0; k < means.length; k++) {
      double distance = noises[k].squaredDistance(state, means[k]);
      evidence.set(k, state.length, distance, noises[k].logJacobian());
    }
    if (one == other) {
      return 1;
    }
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
