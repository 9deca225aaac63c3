package org.dualhedge.pha;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Evidence;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Hedge;
import org.dualhedge.api.NotConvexException;
import org.dualhedge.api.Plant;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Scenario;
import org.dualhedge.api.ScenarioSolver;
import org.dualhedge.api.Workers;

/**
 * Scenario i simply wants the gain wishes[i] at every stage, and pays weights[i]·(k − wishes[i])²/2
 * for any other. The state stays at one, and each step is evidence of the given strength for
 * scenario 0.
 */
record ToyProblem(
    int horizon, List<Double> priors, List<Double> wishes, List<Double> weights, double evidence)
    implements Problem, Plant, ScenarioSolver {
  /** The gain with the least mean cost under a belief. */
  double compromise(Belief belief) {
    double sum = 0;
    double total = 0;
    for (int i = 0; i < belief.size(); i++) {
      sum += belief.probability(i) * weights.get(i) * wishes.get(i);
      total += belief.probability(i) * weights.get(i);
    }
    return sum / total;
  }

  @Override
  public String name() {
    return "toy";
  }

  @Override
  public int stateSize() {
    return 1;
  }

  @Override
  public int controlSize() {
    return 1;
  }

  @Override
  public int noiseSize() {
    return 0;
  }

  @Override
  public List<Scenario> scenarios() {
    return priors.stream().map(prior -> new Scenario("s", prior)).toList();
  }

  @Override
  public double[] initialState() {
    return new double[] {1};
  }

  @Override
  public Plant newPlant() {
    return this;
  }

  @Override
  public ScenarioSolver newSolver() {
    return this;
  }

  @Override
  public void step(
      int t, int scenario, double[] state, double[] control, double[] noise, double[] next) {
    next[0] = 1;
  }

  @Override
  public void nominalStep(int t, Belief belief, double[] state, double[] control, double[] next) {
    next[0] = 1;
  }

  @Override
  public void explain(int t, double[] state, double[] control, double[] next, Evidence seen) {
    IntStream.range(0, priors.size()).forEach(i -> seen.set(i, 1, 0, i == 0 ? evidence : 0));
  }

  @Override
  public double stageCost(int t, double[] state, double[] control) {
    return 0;
  }

  @Override
  public double terminalCost(double[] state) {
    return 0;
  }

  @Override
  public GainSchedule newSchedule() {
    return GainSchedule.linear(horizon, 1, 1);
  }

  @Override
  public void solve(int scenario, int from, double[] state, GainSchedule gains) {
    Arrays.fill(gains.buffer(), from, horizon, wishes.get(scenario));
  }

  @Override
  public void solveHedged(int scenario, int from, double[] state, Hedge hedge, GainSchedule gains) {
    double weight = weights.get(scenario);
    for (int t = from; t < horizon; t++) {
      if (weight + hedge.penalty() <= 0) {
        throw new NotConvexException(scenario, t);
      }
      double pull =
          hedge.penalty() * hedge.implementable().buffer()[t] + hedge.multiplier().buffer()[t];
      gains.buffer()[t] = (weight * wishes.get(scenario) + pull) / (weight + hedge.penalty());
    }
  }

  @Override
  public void solveJointly(
      int from, double[] state, List<Belief> beliefs, Workers workers, GainSchedule gains) {
    IntStream.range(from, horizon).forEach(t -> gains.buffer()[t] = compromise(beliefs.get(t)));
  }

  @Override
  public double curvature(int scenario) {
    return Math.abs(weights.get(scenario));
  }
}
