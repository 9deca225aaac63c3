package org.dualhedge.twolayer.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dualhedge.api.Belief;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Hedge;
import org.dualhedge.api.ScenarioSolver;
import org.dualhedge.api.Workers;

/** A lower layer that notes what it is asked and what it answers. */
final class HedgeRecorder implements ScenarioSolver {
  /** Each scenario's latest hedged gains. */
  final Map<Integer, GainSchedule> answers = new HashMap<>();

  /** The implementable gains after each number of iterations. */
  final List<GainSchedule> implementable = new ArrayList<>();

  private final ScenarioSolver solver;

  HedgeRecorder(ScenarioSolver solver) {
    this.solver = solver;
  }

  @Override
  public GainSchedule newSchedule() {
    return solver.newSchedule();
  }

  @Override
  public void solve(int scenario, int from, double[] state, GainSchedule gains) {
    solver.solve(scenario, from, state, gains);
  }

  @Override
  public void solveHedged(int scenario, int from, double[] state, Hedge hedge, GainSchedule gains) {
    solver.solveHedged(scenario, from, state, hedge, gains);
    answers.put(scenario, gains.copy());
    if (scenario == 0) {
      implementable.add(hedge.implementable().copy());
    }
  }

  @Override
  public void solveJointly(
      int from, double[] state, List<Belief> beliefs, Workers workers, GainSchedule gains) {
    solver.solveJointly(from, state, beliefs, workers, gains);
  }

  @Override
  public double curvature(int scenario) {
    return solver.curvature(scenario);
  }
}
