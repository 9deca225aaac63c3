package org.dualhedge.control.internal;

import java.util.Arrays;
import org.dualhedge.api.Hedge;
import org.dualhedge.api.StageModel;
import org.jspecify.annotations.Nullable;

/**
 * Sequential quadratic programming for a nonlinear model. Each iteration expands the model about
 * the plan, minimises that within the limits, and searches along the step with the new feedback in
 * the loop, as iterative LQG does (Todorov and Li 2005).
 *
 * <p>It starts as Gauss–Newton, and adds the {@link StepCurvature} once that is slow. An expansion
 * without a minimum loses that curvature again, then the costs' negative curvature, and is at last
 * damped as in Levenberg–Marquardt. Only an undamped one can show convergence. Holds workspace.
 */
final class Sqp implements BackwardPass.Adjustment {
  /** Many times what a swing-up from rest takes. */
  private static final int MOST_ITERATIONS = 500;

  /** Converged when a full step would save less than this share of the costs. */
  private static final double TOLERANCE = 1e-14;

  /** Below this share of the costs, round-off may hide a saving from the line search. */
  private static final double RESOLUTION = 1e-11;

  /** Also converged when the step is this small beside the plan, as when the costs reach zero. */
  private static final double STEP_TOLERANCE = 1e-11;

  /** The share of the predicted saving that a step must deliver (Armijo's condition). */
  private static final double SUFFICIENT_SAVING = 0.1;

  /** Gauss–Newton is slow when a saving is above this share of the last: under a digit a step. */
  private static final double SLOW = 0.01;

  /** Where so short a step fails, the expansion is at fault, and damping does better. */
  private static final double SHORTEST_STEP = 0x1p-10;

  // Damping is relative to the curvature. It runs from no effect to steps lost in round-off.
  private static final double LEAST_DAMPING = 1e-4;
  private static final double MOST_DAMPING = 1e10;
  private static final double DAMPING_FACTOR = 10;

  private final StageModel model;
  private final BackwardPass pass;
  private final ActiveSetMethod method;
  private final StepCurvature curvature;
  private final int horizon;

  /** δ = u + Kz along the plan: the step, reversed. */
  private final double[][] departures;

  private final double[] scratch;
  private Path plan;
  private Path trial;
  private int from;
  private int until;
  private @Nullable Hedge hedge;

  /** Whether the expansion has the step's curvature. */
  private boolean newton;

  private double damping;

  /** What the full step saves, according to the expansion. */
  private double saving;

  private boolean standsStill;

  // The plan's and the trial's costs, and the sums of their terms' sizes, which set round-off.
  private double cost;
  private double magnitude;
  private double trialCost;
  private double trialMagnitude;

  Sqp(StageModel model, BackwardPass pass, ActiveSetMethod method) {
    this.model = model;
    this.pass = pass;
    this.method = method;
    curvature = new StepCurvature(model);
    horizon = model.horizon();
    departures = new double[horizon][model.controlSize()];
    scratch = new double[model.controlSize()];
    plan = new Path(model);
    trial = new Path(model);
  }

  Path plan() {
    return plan;
  }

  /** Starts from the hedge's implementable feedback, or else as {@link LocalSolver#solve} says. */
  Status solve(int from, int until, double[] state, double[] guess, @Nullable Hedge hedge) {
    this.from = from;
    this.until = until;
    this.hedge = hedge;
    plan.setState(from, state);
    trial.setState(from, state);
    cost = Double.NaN;
    magnitude = Double.POSITIVE_INFINITY;
    newton = false;
    damping = 0;
    if (hedge != null) {
      simulate((t, x, u) -> hedge.implementable().control(t, x, u));
      acceptTrial();
    }
    if (!Double.isFinite(cost)) {
      start(guess);
    }
    return Double.isFinite(cost) ? finish(iterate()) : Status.NOT_FINITE;
  }

  private void start(double[] guess) {
    for (int t = from, at = 0; t <= horizon; t++) {
      plan.setState(t, trial.states[from]);
      for (int i = 0; t < horizon && i < scratch.length; i++, at++) {
        plan.controls[t][i] = at < guess.length ? guess[at] : model.initialControl(i);
      }
      if (t < horizon) {
        model.limits(t).clip(plan.controls[t]);
      }
    }
    pass.expand(from, plan);
    boolean hasFeedback = gaussNewton() == Status.CONVERGED;
    simulate((t, x, u) -> System.arraycopy(plan.controls[t], 0, u, 0, u.length));
    acceptTrial();
    if (hasFeedback) {
      simulateStep(1);
      if (trialCost < cost || (Double.isFinite(trialCost) && !Double.isFinite(cost))) {
        acceptTrial();
      }
    }
  }

  private Status iterate() {
    boolean slow = false;
    double lastSaving = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      pass.expand(from, plan);
      Status status = slow && tryNewton() ? Status.CONVERGED : gaussNewton();
      boolean hasStep = status == Status.CONVERGED;
      boolean flat = hasStep && savesLessThan(TOLERANCE);
      boolean moved = hasStep && !flat && search();
      if (hasStep && !moved && damping == 0 && savesLessThan(RESOLUTION)) {
        simulateStep(1);
        if (trialCost <= cost + RESOLUTION * magnitude) {
          acceptTrial();
        }
        return Status.CONVERGED;
      } else if (moved || flat) {
        damping = damping > LEAST_DAMPING ? damping / DAMPING_FACTOR : 0;
      } else if (status == Status.NOT_FINITE || (status == Status.NOT_CONVEX && hedge != null)) {
        return status;
      } else if (damping < MOST_DAMPING) {
        damping = Math.max(LEAST_DAMPING, damping * DAMPING_FACTOR);
      } else {
        return Status.STALLED;
      }
      slow = hasStep && (slow || saving > SLOW * lastSaving);
      lastSaving = hasStep ? saving : lastSaving;
    }
    return Status.ITERATION_LIMIT;
  }

  /** Leaves the pass with the undamped Gauss–Newton feedback about the plan. */
  private Status finish(Status status) {
    if ((status == Status.CONVERGED && !newton) || status == Status.NOT_CONVEX) {
      return status;
    }
    if (status != Status.CONVERGED) {
      pass.expand(from, plan);
    }
    newton = false;
    damping = 0;
    restart(this);
    if (pass.run(from, method.active) == Status.CONVERGED) {
      return status;
    }
    pass.convexify(from);
    restart(hedge == null ? null : this);
    Status last = pass.run(from, method.active);
    return last == Status.CONVERGED ? status : last;
  }

  /** Minimises the expansion with the step's curvature, weighted by the last pass's costates. */
  private boolean tryNewton() {
    for (int t = from; t < horizon; t++) {
      curvature.set(
          t, plan.states[t], plan.controls[t], pass.expansions[t], pass.stages[t + 1].costToGo);
    }
    newton = true;
    return minimise() == Status.CONVERGED && saving >= -TOLERANCE * magnitude;
  }

  private Status gaussNewton() {
    newton = false;
    if (minimise() == Status.CONVERGED && !(saving < -TOLERANCE * magnitude)) {
      return Status.CONVERGED;
    }
    pass.convexify(from);
    return minimise();
  }

  /** Drops the solved stages, and clamps the inputs that the plan has at a limit. */
  private void restart(BackwardPass.@Nullable Adjustment adjustment) {
    pass.adjust(adjustment);
    method.active.clear();
    for (int t = from; t < until; t++) {
      method.active.clampReached(t, pass.limits[t], plan.controls[t]);
    }
  }

  /** Minimises the expansion within the limits, and measures the step. */
  private Status minimise() {
    restart(this);
    Status status = method.solve(from, until, plan.states[from]);
    saving = 0;
    standsStill = true;
    for (int t = from; status == Status.CONVERGED && t < horizon; t++) {
      StageFeedback stage = pass.stages[t];
      double[] x = plan.states[t];
      stage.control(x, scratch);
      double linear = 0;
      double step = 0;
      for (int i = 0; i < scratch.length; i++) {
        departures[t][i] = plan.controls[t][i] - scratch[i];
        linear += stage.isClamped(i) ? departures[t][i] * stage.slope(i, x, scratch) : 0;
        step += Math.abs(departures[t][i]);
      }
      saving += pass.discounts[t - from] * (linear + stage.excess(departures[t]));
      standsStill = standsStill && step <= STEP_TOLERANCE * size(pass.expansions[t].point);
    }
    return status;
  }

  private static double size(double[] vector) {
    return Arrays.stream(vector).map(Math::abs).sum();
  }

  @Override
  public void apply(int t, ActionValue value) {
    if (newton) {
      curvature.add(t, value);
    }
    for (int a = value.next.length; damping > 0 && a < value.gradient.length; a++) {
      // The slope stands in where there is no curvature, and then bounds the step.
      double slope =
          Math.abs(value.gradient[a]) / Math.max(1, Math.abs(pass.expansions[t].point[a]));
      value.hessian.add(a, a, damping * Math.max(Math.abs(value.hessian.get(a, a)), slope));
    }
    if (hedge != null) {
      value.moveToOrigin();
      HedgeTerms.add(hedge, t, value);
    }
  }

  private boolean savesLessThan(double share) {
    return standsStill || saving <= share * magnitude;
  }

  /** Halves the step until it saves enough, and takes it. */
  private boolean search() {
    double before = cost + noiseCost(plan);
    for (double length = 1; length >= SHORTEST_STEP; length /= 2) {
      simulateStep(length);
      double saved = before - trialCost - noiseCost(trial);
      if (Double.isFinite(saved) && saved > SUFFICIENT_SAVING * length * (2 - length) * saving) {
        acceptTrial();
        return true;
      }
    }
    return false;
  }

  /** What noise that varies adds to a path's cost, by the last pass's costs-to-go. */
  private double noiseCost(Path path) {
    double sum = 0;
    for (int t = from; t < horizon; t++) {
      if (!pass.expansions[t].noiseJacobians.isEmpty()) {
        CostToGo later = pass.stages[t + 1].costToGo;
        sum +=
            pass.discounts[t + 1 - from]
                * later.spread(model.noiseRoot(t, path.states[t], path.controls[t]));
      }
    }
    return sum;
  }

  @FunctionalInterface
  private interface Feedback {
    void control(int t, double[] state, double[] control);
  }

  /** Makes the trial u = −Kz + (1 − length) δ. */
  private void simulateStep(double length) {
    simulate(
        (t, x, u) -> {
          pass.stages[t].control(x, u);
          for (int i = 0; i < u.length; i++) {
            u[i] += (1 - length) * departures[t][i];
          }
        });
  }

  /** Makes the trial under a feedback that is clipped to the limits. */
  private void simulate(Feedback feedback) {
    trialCost = 0;
    trialMagnitude = 0;
    for (int t = from; t <= horizon; t++) {
      double[] x = trial.states[t];
      double[] u = trial.controls[t];
      double term = 0;
      if (t < horizon) {
        feedback.control(t, x, u);
        if (t < until) {
          model.limits(t).clip(u);
        }
        model.step(t, x, u, trial.states[t + 1]);
        term = hedge == null ? 0 : HedgeTerms.cost(hedge, t, x, u);
      }
      term = pass.discounts[t - from] * (term + model.cost(t, x, u));
      trialCost += term;
      trialMagnitude += Math.abs(term);
    }
  }

  private void acceptTrial() {
    Path previous = plan;
    plan = trial;
    trial = previous;
    cost = trialCost;
    magnitude = trialMagnitude;
  }
}
