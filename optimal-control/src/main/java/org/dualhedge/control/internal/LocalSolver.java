package org.dualhedge.control.internal;

import java.util.BitSet;
import java.util.Objects;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.Feature;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Hedge;
import org.dualhedge.api.NotConvexException;
import org.dualhedge.api.Problem;
import org.dualhedge.api.StageModel;
import org.dualhedge.api.internal.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best controls within the limits for a plant that is taken as known. A linear-quadratic
 * model is solved exactly by the {@link ActiveSetMethod}, and any other to a local minimum by the *
 * {@link Sqp} around it. If it {@linkplain #keep keeps bounds} that this plan breaks, the {@link
 * BoundedProgram} goes on from there. A solve always leaves admissible controls, and its {@link
 * Status} says how good they are.
 *
 * <p>It holds workspace, and is not thread-safe. An answer depends on the arguments and the model
 * alone. What it hands out is live until the next solve, and is not to be changed.
 */
public final class LocalSolver {
  /** Asks for a cold start. */
  @SuppressWarnings("MutablePublicArray") // It has no entry to change.
  public static final double[] NO_GUESS = {};

  final BackwardPass pass;

  /** Null unless it keeps bounds. */
  @Nullable BoundedProgram program;

  private final StageModel model;
  private final int steps;

  private final ActiveSetMethod method;
  private final double[] scratch;

  /** Null for a linear-quadratic model. */
  private final @Nullable Sqp sqp;

  private int from;
  private int until;
  private int boundedSteps;

  /** A solver that keeps the limits up to the horizon. */
  public LocalSolver(StageModel model) {
    this(model, Integer.MAX_VALUE, 1);
  }

  /**
   * A solver that keeps the limits for that many steps, and ignores them afterwards.
   *
   * @param solvers how many solvers share the memory that is set aside for solved stages
   */
  public LocalSolver(StageModel model, int steps, int solvers) {
    double stage = BackwardPass.stageSize(model.stateSize(), model.controlSize());
    Limits.requireMemory("horizon", stage * model.horizon() * solvers);
    this.model = model;
    this.steps = steps;
    pass = new BackwardPass(model, solvers);
    method = new ActiveSetMethod(model, pass);
    sqp = model.isLinearQuadratic() ? null : new Sqp(model, pass, method);
    scratch = new double[model.controlSize()];
  }

  /**
   * From now on it also keeps a problem's limits on changes and its bounds on the state, or pays
   * their price. The feedback and the costs-to-go still leave them out.
   */
  public LocalSolver keep(Problem problem) {
    if (steps > 0 && hasBounds(problem)) {
      program = new BoundedProgram(model, pass, new Inequalities(problem));
      boundedSteps = steps;
    }
    return this;
  }

  /** Whether a problem has anything to {@link #keep}. */
  public static boolean hasBounds(Problem problem) {
    return problem.stateBounds().isPresent() || problem.features().contains(Feature.CHANGE_LIMITS);
  }

  /** Has the next solves keep each bound by a margin, exactly and as far as the limits. */
  public void tighten(double[] margins) {
    tighten(margins, steps, BoundedProgram.Accuracy.EXACT);
  }

  /** The same roughly and for that many steps, for a plan that only shapes {@link BoundCosts}. */
  public void tightenRoughly(double[] margins, int stepsAhead) {
    tighten(margins, Math.min(steps, stepsAhead), BoundedProgram.Accuracy.ROUGH);
  }

  private void tighten(double[] margins, int stepsAhead, BoundedProgram.Accuracy accuracy) {
    if (program != null) {
      System.arraycopy(margins, 0, program.inequalities.margins, 0, margins.length);
      program.accuracy = accuracy;
      boundedSteps = stepsAhead;
    }
  }

  /** The rows that bind in the last plan from a time on, as a guess for a plan from there. */
  public double[] binding(int t) {
    return program != null && sqp == null && program.replaced(from)
        ? program.warm.guess(t)
        : NO_GUESS;
  }

  /** The bounds that the last plan breaks, by their places. */
  public BitSet brokenBounds() {
    return program == null ? new BitSet() : program.broken(true);
  }

  /** Whether it breaks one at a time that its controls reach. */
  public boolean givesWay() {
    return program != null && !program.broken(false).isEmpty();
  }

  /** Drops what was worked out for the model. Call it whenever the model has changed. */
  public void forget() {
    pass.forget();
    if (program != null) {
      program.forget();
    }
  }

  /**
   * Plans from a state at a time. On a nonlinear model the search starts from the cheaper of the
   * guess and the feedback for the model expanded at that state, which keeps an unstable plant from
   * running away. The model's initial control completes the guess.
   *
   * @param guess controls from that time on, one after another, of any length
   */
  public Status solve(int from, double[] state, double[] guess) {
    return solve(from, state, guess, NO_GUESS);
  }

  /** The same with a guess of the {@link #binding} rows, which speeds up a linear model. */
  public Status solve(int from, double[] state, double[] guess, double[] binding) {
    begin(from);
    if (program != null) {
      method.limits[from] = method.limits[from].at(state);
    }
    if (sqp != null) {
      sqp.keep(program, boundedUntil());
    } else if (program != null && program.warm.isUseful(binding)) {
      pass.expand(from);
      method.active.clear();
      if (method.solve(from, from, state) == Status.CONVERGED
          && !pass.stages[from].imprecise
          && program.solveFrom(binding, from, boundedUntil(), method)) {
        return Status.CONVERGED;
      }
    }
    Status status =
        sqp == null ? solveExactly(state, guess) : sqp.solve(from, until, state, guess, null);
    for (int t = from; status == Status.NOT_FINITE && t < model.horizon(); t++) {
      double[] control = control(t);
      for (int i = 0; i < control.length; i++) {
        control[i] = Double.isFinite(control[i]) && sqp != null ? control[i] : 0;
      }
      model.limits(t).clip(control);
    }
    return status;
  }

  /**
   * Plans with a hedge's terms in the costs of a nonlinear model, from its implementable feedback.
   *
   * @throws NotConvexException if the hedge leaves a stage of that scenario without a minimum
   */
  Status solveHedged(int scenario, int from, double[] state, Hedge hedge) {
    begin(from);
    Status status =
        Objects.requireNonNull(sqp, "a nonlinear model").solve(from, until, state, NO_GUESS, hedge);
    if (status == Status.NOT_CONVEX) {
      throw new NotConvexException(scenario, pass.time());
    }
    return status;
  }

  /** Reads the limits that count, and finds the time after the last. */
  private void begin(int start) {
    from = start;
    until = from;
    for (int t = from, end = from + Math.min(steps, model.horizon() - from); t < end; t++) {
      method.limits[t] = model.limits(t);
      until = method.limits[t].isBounded() ? t + 1 : until;
    }
  }

  private int boundedUntil() {
    return from + Math.min(boundedSteps, model.horizon() - from);
  }

  private Status solveExactly(double[] state, double[] guess) {
    pass.expand(from);
    method.active.clear();
    for (int t = from, at = 0; t < until; t++) {
      for (int i = 0; i < scratch.length; i++, at++) {
        scratch[i] = at < guess.length ? guess[at] : ActiveSet.FREE;
      }
      method.active.clampReached(t, method.limits[t], scratch);
    }
    Status status = method.solve(from, until, state);
    if (program != null && status != Status.NOT_FINITE) {
      Status bounded = program.solve(from, boundedUntil(), method, null);
      status = bounded == Status.CONVERGED ? status : bounded;
    }
    return status == Status.CONVERGED && pass.stages[from].imprecise
        ? Status.LOST_PRECISION
        : status;
  }

  /** The planned state at a time up to the horizon. */
  public double[] state(int t) {
    return plan(t).states[t];
  }

  /** The planned control at a time before the horizon. */
  public double[] control(int t) {
    return plan(t).controls[t];
  }

  /** A copy of the planned controls between two times, one after another, to serve as a guess. */
  public double[] controls(int start, int end) {
    double[] controls = new double[Math.max(0, end - start) * scratch.length];
    for (int t = start; t < end; t++) {
      System.arraycopy(control(t), 0, controls, (t - start) * scratch.length, scratch.length);
    }
    return controls;
  }

  private boolean endsOnExpansion() {
    return sqp == null || sqp.endsOnExpansion();
  }

  private Path plan(int t) {
    return endsOnExpansion() ? method.plan(t) : Objects.requireNonNull(sqp).plan();
  }

  /** The convex quadratic cost-to-go about the plan, with the clamped inputs fixed. */
  public CostToGo costToGo(int t) {
    CostToGo costToGo = pass.stages[t].costToGo;
    if (sqp != null) {
      costToGo.convexify(state(t));
    }
    return costToGo;
  }

  /** The action value about the plan at a time before the horizon. */
  public ActionValue actionValue(int t) {
    pass.value.expand(model, t, state(t), control(t), costToGo(t + 1));
    return pass.value;
  }

  /** Whether the plan has an input clamped. */
  public boolean isClamped() {
    return method.active.end() > from;
  }

  /** Writes the affine feedback about the plan. It is meant to be clipped, and then follows it. */
  public void writeFeedback(GainSchedule gains) {
    int columns = model.stateSize() + 1;
    for (int t = from; t < model.horizon(); t++) {
      int start = t * gains.stageSize();
      pass.writeRelaxed(t, gains.buffer(), start);
      if (!endsOnExpansion()) {
        gains.control(t, state(t), scratch);
        ControlLimits limits = model.limits(t);
        for (int i = 0; i < scratch.length; i++) {
          double planned = control(t)[i];
          if (Math.max(limits.min(i), Math.min(limits.max(i), scratch[i])) != planned) {
            gains.buffer()[start + (i + 1) * columns - 1] += scratch[i] - planned;
          }
        }
      }
    }
  }
}
