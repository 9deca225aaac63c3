package org.dualhedge.portfolio;

import java.util.Arrays;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Evidence;
import org.dualhedge.api.Plant;

/** Wealth under the returns of a regime. An observation is the next wealth, then the returns. */
final class PortfolioPlant implements Plant {
  private final PortfolioProblem problem;
  private final double[][] means;
  private final double[] returns;

  PortfolioPlant(PortfolioProblem problem) {
    this.problem = problem;
    means = problem.candidates().stream().map(Regime::mean).toArray(double[][]::new);
    returns = new double[problem.controlSize()];
  }

  @Override
  public void step(
      int t, int scenario, double[] state, double[] control, double[] noise, double[] observation) {
    Regime regime = problem.regime(scenario);
    System.arraycopy(regime.mean(), 0, returns, 0, returns.length);
    regime.noise().addDraw(noise, returns);
    settle(state, control, observation);
  }

  @Override
  public void nominalStep(
      int t, Belief belief, double[] state, double[] control, double[] observation) {
    Arrays.fill(returns, 0);
    for (int regime = 0; regime < means.length; regime++) {
      for (int i = 0; i < returns.length; i++) {
        returns[i] += belief.probability(regime) * means[regime][i];
      }
    }
    settle(state, control, observation);
  }

  private void settle(double[] state, double[] control, double[] observation) {
    observation[0] = problem.riskFree() * state[0] + Regime.gain(returns, control);
    System.arraycopy(returns, 0, observation, 1, returns.length);
  }

  /** The returns determine the wealth, so they are all the evidence there is. */
  @Override
  public void explain(
      int t, double[] state, double[] control, double[] observation, Evidence evidence) {
    System.arraycopy(observation, 1, returns, 0, returns.length);
    problem.likelihoods().explain(means, returns, evidence::set);
  }

  @Override
  public double stageCost(int t, double[] state, double[] control) {
    return 0;
  }

  @Override
  public double terminalCost(double[] state) {
    double miss = state[0] - problem.target();
    return 0.5 * miss * miss;
  }
}
