package org.dualhedge.lqg.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.dualhedge.api.Belief;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.NumericalFailureException;
import org.dualhedge.api.internal.ForwardPass;
import org.dualhedge.api.internal.Odds;
import org.dualhedge.api.internal.Ties;
import org.dualhedge.numerics.internal.Gaussian;

/** The forward pass of the paper's own case: one state, one input and two scenarios. Immutable. */
final class ScalarForwardPass implements ForwardPass {
  /** A scenario's step x⁺ = ax + bu + noise, and what standardises its noise. */
  private record Step(int scenario, double a, double b, double whitener, double logJacobian) {
    static Step of(Stage stage, int scenario) {
      AffineStep plant = stage.dynamics().get(scenario);
      Gaussian noise = stage.noises().laws().get(scenario);
      return new Step(
          scenario,
          plant.a().get(0),
          plant.b().get(0),
          noise.whitener().get(0),
          noise.logJacobian());
    }
  }

  private final Step first;
  private final Step second;

  private ScalarForwardPass(Step first, Step second) {
    this.first = first;
    this.second = second;
  }

  /** The pass, if the model is of that kind, noisy, and with no other feature. */
  static Optional<ForwardPass> of(LqgModel model) {
    int[] possible = model.possible();
    Stage stage = model.stage(0);
    if (possible.length != 2
        || model.gainColumns() * model.controlSize() != 1
        || !model.isConstant()
        || model.hasLimits()
        || model.chain() != null
        || model.initialError() != null
        || Arrays.stream(possible).anyMatch(i -> stage.noises().laws().get(i).isSingular())) {
      return Optional.empty();
    }
    return Optional.of(
        new ScalarForwardPass(Step.of(stage, possible[0]), Step.of(stage, possible[1])));
  }

  @Override
  public double aggregate(
      int from,
      InformationState start,
      List<GainSchedule> own,
      double[] weights,
      GainSchedule implementable) {
    double[] k0 = own.get(0).buffer();
    double[] k1 = own.get(1).buffer();
    double[] mean = implementable.buffer();
    Belief belief = start.belief();
    double x = start.estimate()[0];
    double logOdds = belief.logWeight(second.scenario) - belief.logWeight(first.scenario);
    double p0 = belief.probability(first.scenario);
    double p1 = belief.probability(second.scenario);
    double squaredChange = 0;
    for (int t = from; ; t++) {
      double gain = p0 * k0[t] + p1 * k1[t];
      squaredChange += weights[t] * (gain - mean[t]) * (gain - mean[t]);
      mean[t] = gain;
      if (t + 1 == mean.length) {
        return squaredChange;
      }
      double m0 = (first.a - first.b * gain) * x;
      double m1 = (second.a - second.b * gain) * x;
      x = p0 * m0 + p1 * m1;
      double miss0 = (x - m0) * first.whitener;
      double miss1 = (x - m1) * second.whitener;
      double nearer =
          Ties.areEqual(miss0 * miss0, miss1 * miss1) ? 0 : miss0 * miss0 - miss1 * miss1;
      logOdds += nearer / 2 + (second.logJacobian - first.logJacobian);
      if (Double.isNaN(logOdds)) {
        throw new NumericalFailureException("the nominal trajectory runs away by t = " + (t + 1));
      }
      double odds = Odds.of(-Math.abs(logOdds));
      p0 = (logOdds > 0 ? odds : 1) / (1 + odds);
      p1 = (logOdds > 0 ? 1 : odds) / (1 + odds);
    }
  }
}
