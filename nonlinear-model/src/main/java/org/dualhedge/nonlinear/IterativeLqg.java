package org.dualhedge.nonlinear;

import java.util.Arrays;
import java.util.List;
import org.dualhedge.api.Belief;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.Feature;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Hedge;
import org.dualhedge.api.NotConvexException;
import org.jspecify.annotations.Nullable;

/**
 * Iterative LQG (Todorov and Li 2005): alternate a {@link BackwardPass} about a trajectory with a
 * line search along the step that it proposes. Damping grows, as in Levenberg–Marquardt, while no
 * step helps. It has converged only when an undamped pass proposes no step worth taking. Holds
 * workspace, and starts each solve from that solve's arguments alone.
 */
final class IterativeLqg {
  private static final int MAX_ITERATIONS = 1000;
  private static final int MAX_JOINT_ITERATIONS = 30;

  /** Converged when a full step would save less than this share of the costs. */
  private static final double TOLERANCE = 1e-14;

  /** Below this share of the costs, round-off may hide a saving from the line search. */
  private static final double RESOLUTION = 1e-11;

  /** Also converged when the step is this small beside the trajectory, as when costs reach zero. */
  private static final double STEP_TOLERANCE = 1e-11;

  /** The share of the predicted saving that a step must deliver (Armijo's condition). */
  private static final double SUFFICIENT_SAVING = 0.25;

  private static final double SHORTEST_STEP = 0x1p-10;
  private static final double LEAST_DAMPING = 1e-4;
  private static final double MOST_DAMPING = 1e10;
  private static final double DAMPING_FACTOR = 10;

  private final NonlinearProblem problem;
  private final Subproblem subproblem;
  private final BackwardPass pass;
  private final double[] initialControl;
  private Trajectory current;
  private Trajectory trial;

  /** Workspace for subproblems of up to the given number of scenarios. */
  IterativeLqg(NonlinearProblem problem, int capacity) {
    this.problem = problem;
    subproblem = new Subproblem(problem, capacity);
    pass = new BackwardPass(problem, subproblem, capacity);
    initialControl = problem.initialControl();
    current = new Trajectory(problem);
    trial = new Trajectory(problem);
  }

  void solve(int scenario, int from, double[] state, GainSchedule gains) {
    subproblem.pose(scenario, from, null);
    startCold(state);
    converge(gains);
  }

  void solveHedged(int scenario, int from, double[] state, Hedge hedge, GainSchedule gains) {
    subproblem.pose(scenario, from, clipped(hedge, scenario, from, state));
    startFrom(hedge.implementable(), state);
    converge(gains);
  }

  /**
   * The hedge with û = b for each input that the implementable gains drive past its limit b in this
   * scenario. Otherwise the penalty would not vanish when the scenarios agree.
   */
  private Hedge clipped(Hedge hedge, int scenario, int from, double[] state) {
    if (!problem.features().contains(Feature.LIMITS)) {
      return hedge;
    }
    GainSchedule gains = hedge.implementable().copy();
    int columns = state.length + 1;
    System.arraycopy(state, 0, trial.states[from], 0, state.length);
    for (int t = from; t < problem.horizon(); t++) {
      double[] control = trial.controls[t];
      ControlLimits limits = problem.controlLimits(t);
      gains.control(t, trial.states[t], control);
      limits.clip(control);
      for (int row = 0; row < control.length; row++) {
        if (control[row] == limits.min(row) || control[row] == limits.max(row)) {
          int end = t * gains.stageSize() + (row + 1) * columns;
          Arrays.fill(gains.buffer(), end - columns, end, 0);
          gains.buffer()[end - 1] = -control[row];
        }
      }
      problem.dynamics(scenario).step(t, trial.states[t], control, trial.states[t + 1]);
    }
    return new Hedge(hedge.penalty(), gains, hedge.multiplier());
  }

  /**
   * The joint objective moves with the feedback, so the iteration can circle. Then the answer is
   * one undamped pass about the given gains. That differs from them unless they solve the problem,
   * so the direct method, which shortens its steps and reports if it does not settle, goes on.
   */
  void solveJointly(int from, double[] state, List<Belief> beliefs, GainSchedule gains) {
    subproblem.poseJointly(from, beliefs);
    startFrom(gains, state);
    String failure = iterate(MAX_JOINT_ITERATIONS);
    if (failure != null) {
      startFrom(gains, state);
      if (!backward(0)) {
        throw subproblem.failure(failure);
      }
    }
    write(gains);
  }

  /**
   * The mean diagonal of the action value's Hessian in [x; 1; u], in the last solve. The constant
   * counts for as much as the trajectory's own states and controls.
   */
  double[] curvatureDiagonal() {
    int n = problem.stateSize();
    int stages = problem.horizon() - subproblem.from();
    double[] diagonal = new double[n + 1 + problem.controlSize()];
    for (int t = subproblem.from(); t < problem.horizon(); t++) {
      double[] stage = pass.feedback(t).curvatures();
      for (int j = 0; j < stage.length; j++) {
        double curvature = Math.abs(stage[j]) / stages;
        double value = j < n ? current.states[t][j] : current.controls[t][j - n];
        diagonal[j < n ? j : j + 1] += curvature;
        diagonal[n] += curvature * value * value;
      }
    }
    return diagonal;
  }

  private void startFrom(GainSchedule guess, double[] state) {
    begin(current, state);
    for (int t = subproblem.from(); t < problem.horizon(); t++) {
      guess.control(t, current.states[t], current.controls[t]);
      advance(current, t);
    }
    if (!Double.isFinite(current.cost)) {
      startCold(state);
    }
  }

  /**
   * Starts from the cheaper of two guesses: the initial control held throughout, and the feedback
   * for the dynamics linearised at the state. The second keeps unstable plants from running away.
   */
  private void startCold(double[] state) {
    current.hold(subproblem.from(), state, initialControl);
    boolean hasFeedback = backward(0);
    if (hasFeedback) {
      forward(1);
    }
    begin(current, state);
    for (int t = subproblem.from(); t < problem.horizon(); t++) {
      advance(current, t);
    }
    if (hasFeedback && (trial.cost < current.cost || !Double.isFinite(current.cost))) {
      acceptTrial();
    }
    if (!Double.isFinite(current.cost)) {
      throw subproblem.failure("no first guess has a finite cost; try another initial control");
    }
  }

  private void converge(GainSchedule gains) {
    String failure = iterate(MAX_ITERATIONS);
    if (failure != null) {
      throw subproblem.failure(failure);
    }
    write(gains);
  }

  /** Improves the trajectory. Gives null on convergence, or else what went wrong. */
  private @Nullable String iterate(int limit) {
    double damping = 0;
    for (int iteration = 0; iteration < limit; iteration++) {
      boolean hasStep = backward(damping);
      if (hasStep && damping == 0 && savesLessThan(TOLERANCE)) {
        return null;
      }
      if (hasStep && (search() || (damping > 0 && savesLessThan(TOLERANCE)))) {
        damping = damping > LEAST_DAMPING ? damping / DAMPING_FACTOR : 0;
      } else if (hasStep && damping == 0 && savesLessThan(RESOLUTION)) {
        return null;
      } else if (!hasStep && subproblem.isHedged() && pass.isFinite()) {
        throw new NotConvexException(subproblem.scenario(0), pass.time());
      } else if (damping < MOST_DAMPING) {
        damping = Math.max(LEAST_DAMPING, damping * DAMPING_FACTOR);
      } else {
        return pass.isFinite()
            ? "no step lowers the cost; check that the model is smooth and its derivatives"
                + " right"
            : "the model or its derivatives are not finite at t = " + pass.time();
      }
    }
    return "no convergence in "
        + limit
        + " iterations; check that the model is smooth, its derivatives are right and its cost"
        + " has a minimum";
  }

  /** Tries the costs' own Hessians first, and their convex parts if those leave no minimum. */
  private boolean backward(double damping) {
    return pass.run(current, damping, false) || pass.run(current, damping, true);
  }

  private boolean savesLessThan(double share) {
    boolean standsStill = true;
    for (int t = subproblem.from(); standsStill && t < problem.horizon(); t++) {
      standsStill = pass.feedback(t).stepsLessThan(STEP_TOLERANCE);
    }
    return standsStill || predictedSaving() <= share * current.magnitude;
  }

  private double predictedSaving() {
    double saving = 0;
    for (int t = subproblem.from(); t < problem.horizon(); t++) {
      saving += pass.feedback(t).saving();
    }
    return saving;
  }

  private void write(GainSchedule gains) {
    for (int t = subproblem.from(); t < problem.horizon(); t++) {
      pass.feedback(t).write(t, gains);
    }
  }

  /** Halves the step until it saves enough, and takes it. */
  private boolean search() {
    double before = current.cost + pass.correction(current, current);
    for (double length = 1; length >= SHORTEST_STEP; length /= 2) {
      forward(length);
      double saving = before - trial.cost - pass.correction(trial, current);
      double predicted = length * (2 - length) * predictedSaving();
      if (Double.isFinite(saving) && saving > SUFFICIENT_SAVING * predicted) {
        acceptTrial();
        return true;
      }
    }
    return false;
  }

  private void forward(double length) {
    begin(trial, current.states[subproblem.from()]);
    for (int t = subproblem.from(); t < problem.horizon(); t++) {
      pass.feedback(t).control(length, trial.states[t], trial.controls[t]);
      advance(trial, t);
    }
  }

  private void begin(Trajectory path, double[] state) {
    System.arraycopy(state, 0, path.states[subproblem.from()], 0, state.length);
    path.cost = 0;
    path.magnitude = 0;
  }

  /** Clips and applies the path's control at time t, and counts its cost. */
  private void advance(Trajectory path, int t) {
    problem.controlLimits(t).clip(path.controls[t]);
    double cost = subproblem.stageCost(t, path.states[t], path.controls[t]);
    subproblem.step(t, path.states[t], path.controls[t], path.states[t + 1]);
    double end = t + 1 == problem.horizon() ? problem.terminalCost().at(path.states[t + 1]) : 0;
    path.cost += cost + end;
    path.magnitude += Math.abs(cost) + Math.abs(end);
  }

  private void acceptTrial() {
    Trajectory previous = current;
    current = trial;
    trial = previous;
  }
}
