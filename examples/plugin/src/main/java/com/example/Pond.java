package com.example;

import java.util.List;
import org.dualhedge.api.Fields;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ProblemKind;
import org.dualhedge.nonlinear.Noise;
import org.dualhedge.nonlinear.NonlinearProblem;

/** Reads {@code kind: pond}: hold a fish stock near a target, when its growth rate is unknown. */
public final class Pond implements ProblemKind {
  private static final double NOISE = 1e-3;

  @Override
  public String name() {
    return "pond";
  }

  @Override
  public String description() {
    return "A harvested stock with logistic growth at an unknown rate";
  }

  @Override
  public List<String> keys() {
    return List.of("horizon", "stock", "target", "growthRates");
  }

  @Override
  public Problem read(String name, Fields fields) {
    return of(
        name,
        fields.horizon(),
        fields.number("stock"),
        fields.number("target", 0.5),
        fields.vector("growthRates", Fields.ANY));
  }

  /** The stock x is a share of what the pond can hold, and the control u is the harvest. */
  static Problem of(String name, int horizon, double stock, double target, double... rates) {
    if (stock <= 0) {
      throw new InvalidInputException("stock", "expected a number above 0, found " + stock);
    }
    NonlinearProblem.Builder builder =
        NonlinearProblem.builder()
            .name(name)
            .horizon(horizon)
            .initialState(stock)
            .controlSize(1)
            .noise(Noise.additive(new double[][] {{NOISE}}))
            .stageCost((t, x, u) -> Math.pow(x[0] - target, 2) + 0.1 * u[0] * u[0])
            .terminalCost(x -> Math.pow(x[0] - target, 2));
    for (double rate : rates) {
      builder.scenario(
          "rate " + rate,
          1.0 / rates.length,
          (t, x, u, next) -> next[0] = x[0] + rate * x[0] * (1 - x[0]) - u[0]);
    }
    return builder.build();
  }
}
