package org.dualhedge.control.internal;

import java.util.Arrays;
import java.util.Objects;
import org.dualhedge.api.GainSchedule;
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
 * damped as in Levenberg–Marquardt. Only an undamped one can show convergence. Under bounds the
 * search judges a plan with an exact penalty on their excess (Han 1977). Holds workspace.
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

  /** A saving above this share of the last is slow: the step gains less than a digit. */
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
  private @Nullable BoundedProgram program;
  private int boundedUntil;

  /** The penalty on a unit of each bound's excess. */
  private double[] penalties = {};

  /** Whether the expansion has the step's curvature. */
  private boolean newton;

  private double damping;

  /** What the full step saves, according to the expansion. */
  private double saving;

  private boolean standsStill;
  private boolean endsOnExpansion;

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

  /** Whether the last expansion's minimum is the answer, as its step is too short to bend. */
  boolean endsOnExpansion() {
    return endsOnExpansion;
  }

  /** The answer otherwise. */
  Path plan() {
    return plan;
  }

  /** Has the next solve keep bounds up to a time, unless there is no method for that. */
  void keep(@Nullable BoundedProgram bounded, int end) {
    program = bounded;
    boundedUntil = end;
    if (bounded != null) {
      double price = bounded.inequalities.price;
      penalties = new double[bounded.inequalities.bounds];
      Arrays.fill(penalties, Double.isFinite(price) ? price : 0);
    }
  }

  /** Starts from the hedge's implementable feedback, or else as {@link LocalSolver#solve} says. */
  Status solve(int from, int until, double[] state, double[] guess, @Nullable Hedge hedge) {
    this.from = from;
    this.until = until;
    this.hedge = hedge;
    plan.setState(from, state);
    trial.setState(from, state);
    plan.cost = Double.NaN;
    endsOnExpansion = false;
    plan.magnitude = Double.POSITIVE_INFINITY;
    newton = false;
    damping = 0;
    if (hedge != null) {
      Feedback implementable = hedge.implementable()::control;
      simulate(implementable);
      if (until > from) {
        this.hedge = clipped(hedge);
        simulate(implementable);
      }
      acceptTrial();
    }
    if (!Double.isFinite(plan.cost)) {
      start(guess);
    }
    return Double.isFinite(plan.cost) ? finish(iterate()) : Status.NOT_FINITE;
  }

  /**
   * The hedge with û = b for each input that is at its limit b along the trial. Otherwise the
   * penalty would not vanish when the scenarios agree.
   */
  private Hedge clipped(Hedge given) {
    GainSchedule gains = given.implementable().copy();
    method.active.clear();
    for (int t = from; t < until; t++) {
      method.active.clampReached(t, method.limits[t], trial.controls[t]);
      StageFeedback.impose(
          method.active.at(t), gains.buffer(), t * gains.stageSize(), model.stateSize() + 1);
    }
    return new Hedge(given.penalty(), gains, given.multiplier());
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
      pass.own(t).set(model, t, plan.states[t], plan.controls[t]);
    }
    boolean hasFeedback = gaussNewton() == Status.CONVERGED;
    simulate((t, x, u) -> System.arraycopy(plan.controls[t], 0, u, 0, u.length));
    acceptTrial();
    if (hasFeedback) {
      simulateStep(1);
      if (trial.cost + penalty(trial) < plan.cost + penalty(plan)
          || (Double.isFinite(trial.cost) && !Double.isFinite(plan.cost))) {
        acceptTrial();
      }
    }
  }

  private void expand() {
    for (int t = from; t <= horizon; t++) {
      pass.own(t).set(model, t, plan);
    }
  }

  private Status iterate() {
    boolean slow = false;
    double lastSaving = Double.POSITIVE_INFINITY;
    boolean moved = false;
    for (int iteration = 0; ; iteration++) {
      expand();
      Status status = slow && tryNewton() ? Status.CONVERGED : gaussNewton();
      if (status == Status.NOT_FINITE && moved) {
        acceptTrial(); // Back to the last plan, which has derivatives, for a shorter step.
        damping = Math.max(LEAST_DAMPING, damping) * DAMPING_FACTOR;
        status = Status.STALLED;
      }
      if (iteration == MOST_ITERATIONS) {
        return Status.ITERATION_LIMIT;
      }
      boolean hasStep = status == Status.CONVERGED;
      boolean flat = hasStep && savesLessThan(TOLERANCE);
      moved = hasStep && !flat && search();
      if (hasStep && !moved && damping == 0 && savesLessThan(RESOLUTION)) {
        endsOnExpansion = !newton && !isReplaced(from);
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
  }

  /** Leaves the pass with the undamped Gauss–Newton feedback about the plan. */
  private Status finish(Status status) {
    if (endsOnExpansion || status == Status.NOT_CONVEX) {
      return status;
    } else if (status == Status.CONVERGED) {
      simulateStep(1);
      if (trial.cost + penalty(trial) <= plan.cost + penalty(plan) + RESOLUTION * plan.magnitude) {
        acceptTrial();
      }
    } else {
      expand();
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
    return minimise() == Status.CONVERGED && saving >= -TOLERANCE * plan.magnitude;
  }

  private Status gaussNewton() {
    newton = false;
    if (minimise() == Status.CONVERGED && !(saving < -TOLERANCE * plan.magnitude)) {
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
      method.active.clampReached(t, method.limits[t], plan.controls[t]);
    }
  }

  /** Minimises the expansion within the limits, and measures the step. */
  private Status minimise() {
    restart(this);
    Status status = method.solve(from, until, plan.states[from]);
    if (program != null && status == Status.CONVERGED) {
      status = program.solve(from, boundedUntil, method, this);
    }
    saving =
        status == Status.CONVERGED && isReplaced(from)
            ? Objects.requireNonNull(program).saving(penalties)
            : 0;
    standsStill = true;
    for (int t = from; status == Status.CONVERGED && t < horizon; t++) {
      StageFeedback stage = pass.stages[t];
      double[] x = plan.states[t];
      feedback(t, x, scratch);
      double linear = 0;
      double step = 0;
      for (int i = 0; i < scratch.length; i++) {
        departures[t][i] = plan.controls[t][i] - scratch[i];
        linear += stage.isClamped(i) ? departures[t][i] * stage.slope(i, x, scratch) : 0;
        step += Math.abs(departures[t][i]);
      }
      saving +=
          isReplaced(t) ? 0 : pass.discounts[t - from] * (linear + stage.excess(departures[t]));
      standsStill = standsStill && step <= STEP_TOLERANCE * size(pass.expansions[t].point);
    }
    return status;
  }

  private boolean isReplaced(int t) {
    return program != null && program.replaced(t);
  }

  private void feedback(int t, double[] x, double[] u) {
    if (program != null && program.replaced(t)) {
      program.control(t, x, u);
    } else {
      pass.stages[t].control(x, u);
    }
  }

  private double penalty(Path path) {
    double sum = 0;
    for (int t = from + 1; program != null && t <= boundedUntil; t++) {
      sum += pass.discounts[t - from] * program.inequalities.penalty(t, path.states[t], penalties);
    }
    return sum;
  }

  private static double size(double[] vector) {
    double size = 0;
    for (double entry : vector) {
      size += Math.abs(entry);
    }
    return size;
  }

  @Override
  public void apply(int t, ActionValue value) {
    if (newton) {
      curvature.add(t, value);
    }
    for (int a = value.next.length; damping > 0 && a < value.gradient.length; a++) {
      // The slope stands in where there is no curvature, and then bounds the step.
      double scale = Math.max(Math.abs(value.hessian.get(a, a)), Math.abs(value.gradient[a]));
      value.hessian.add(a, a, damping * scale);
    }
    if (hedge != null) {
      value.moveToOrigin();
      HedgeTerms.add(hedge, t, value);
    }
  }

  private boolean savesLessThan(double share) {
    return standsStill || saving <= share * plan.magnitude;
  }

  /** Halves the step until it saves enough, and takes it. */
  private boolean search() {
    double before = plan.cost + noiseCost(plan) + penalty(plan);
    for (double length = 1; length >= SHORTEST_STEP; length /= 2) {
      simulateStep(length);
      double saved = before - trial.cost - noiseCost(trial) - penalty(trial);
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
          feedback(t, x, u);
          for (int i = 0; i < u.length; i++) {
            u[i] += (1 - length) * departures[t][i];
          }
        });
  }

  /** Makes the trial under a feedback that is clipped to the limits. */
  private void simulate(Feedback feedback) {
    trial.cost = 0;
    trial.magnitude = 0;
    for (int t = from; t <= horizon; t++) {
      double[] x = trial.states[t];
      double[] u = trial.controls[t];
      double term = 0;
      if (t < horizon) {
        feedback.control(t, x, u);
        if (t < until) {
          (program == null ? method.limits[t] : method.limits[t].at(x)).clip(u);
        }
        model.step(t, x, u, trial.states[t + 1]);
        term = hedge == null ? 0 : HedgeTerms.cost(hedge, t, x, u);
      }
      trial.costs[t] = model.cost(t, x, u);
      term = pass.discounts[t - from] * (term + trial.costs[t]);
      trial.cost += term;
      trial.magnitude += Math.abs(term);
    }
  }

  /** Exchanges the plan and the trial. */
  private void acceptTrial() {
    Path previous = plan;
    plan = trial;
    trial = previous;
  }
}
