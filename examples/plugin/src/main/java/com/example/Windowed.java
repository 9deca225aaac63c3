package com.example;

import java.util.List;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.BeliefModelProvider;
import org.dualhedge.api.Option;
import org.dualhedge.api.Options;

/** Bayes' rule on the last few observations alone, so that a change of plant is soon noticed. */
public final class Windowed implements BeliefModelProvider {
  private static final Option<Integer> LENGTH =
      Option.integer("length", 5, "How many observations count")
          .where(length -> length >= 1 && length <= 1000, "a whole number from 1 to 1000");

  @Override
  public String name() {
    return "windowed";
  }

  @Override
  public String description() {
    return "Bayes' rule on the last few observations";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(LENGTH);
  }

  @Override
  public BeliefModel create(Options options) {
    int length = options.get(LENGTH);
    return BeliefModel.withMemory(problem -> new WindowLearner(problem, length));
  }
}
