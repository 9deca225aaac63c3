package org.dualhedge.lqg.internal.belief;

import java.util.List;
import org.dualhedge.api.Belief;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.BeliefModelProvider;
import org.dualhedge.api.Evidence;
import org.dualhedge.api.Option;
import org.dualhedge.api.Options;

/**
 * Bayes' rule for a plant that, after each step, is drawn again from the prior with a small
 * probability: p ← (1 − rate)·posterior + rate·prior. So are its parameters.
 */
public final class Switching implements BeliefModelProvider {
  private static final Option<Double> RATE =
      Option.number("rate", 0.01, "The chance at each step that the plant is drawn again")
          .where(rate -> rate >= 0 && rate <= 1, "a number from 0 to 1");

  @Override
  public String name() {
    return "switching";
  }

  @Override
  public String description() {
    return "Allows the plant to change scenario, so a discarded one can return";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(RATE);
  }

  @Override
  public BeliefModel create(Options options) {
    double rate = options.get(RATE);
    // Mixing at a rate of zero would round an underflowed probability to an impossible one.
    return rate == 0 ? BeliefModel.BAYES : new Rule(rate);
  }

  private record Rule(double rate) implements BeliefModel {
    @Override
    public void update(Belief belief, Evidence evidence) {
      belief.condition(evidence);
      belief.setLogWeights(
          i -> Math.log((1 - rate) * belief.probability(i) + rate * belief.prior(i)));
    }

    @Override
    public double redrawChance() {
      return rate;
    }
  }
}
