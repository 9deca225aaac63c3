package org.dualhedge.baseline.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.dualhedge.api.Belief;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Memory;
import org.dualhedge.api.Policy;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.dualhedge.api.StageModel;
import org.dualhedge.api.UnsupportedProblemException;
import org.dualhedge.api.internal.BoundWarnings;
import org.dualhedge.api.internal.PlanningController;
import org.dualhedge.control.internal.LocalSolver;
import org.dualhedge.control.internal.MeanModel;
import org.dualhedge.control.internal.SolveWarnings;

/**
 * Plans for the posterior-mean model, and plays the first control within the limits. Each plan
 * starts from the rest of the one before, which is its memory, along with the bounds that bind in
 * it.
 */
final class MeanModelController extends PlanningController implements Memory {
  private record Workspace(MeanModel model, LocalSolver solver) {}

  /** What a policy's controllers share. A plan is worth remembering for so many steps. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Shared(
      Problem problem,
      int remembered,
      ThreadLocal<Workspace> workspaces,
      SolveWarnings warnings,
      double[] firstBinding) {}

  private final Shared shared;
  private double[] rest = LocalSolver.NO_GUESS;
  private double[] binding;
  private long unsettled;
  private BitSet broken = new BitSet();

  private MeanModelController(Setting setting, Shared shared) {
    super(setting);
    this.shared = shared;
    binding = shared.firstBinding;
  }

  /** The named policy, whose plans keep the limits and the bounds for that many steps. */
  static Policy policy(Setting setting, String name, int stepsAhead) {
    Problem problem = setting.problem();
    // Under a delay the steps count from the first in which a control shows.
    int steps =
        stepsAhead == 0
            ? 0
            : Math.min(stepsAhead, problem.horizon()) + problem.pastControls().longestDelay();
    StageModel likeliest =
        problem
            .newStageModel(Belief.priorOf(problem).likeliest())
            .orElseThrow(
                () ->
                    new UnsupportedProblemException(
                        "it needs a stage model of each scenario to average"));
    ThreadLocal<Workspace> workspaces =
        ThreadLocal.withInitial(
            () -> {
              MeanModel model = new MeanModel(problem);
              return new Workspace(model, new LocalSolver(model, steps, 1).keep(problem));
            });
    // On a linear plant a guess only tells which inputs are at a limit.
    int remembered = likeliest.isLinearQuadratic() ? steps : problem.horizon();
    double[] first = LocalSolver.NO_GUESS;
    if (steps > 0 && LocalSolver.hasBounds(problem)) {
      Workspace own = workspaces.get();
      own.model.weigh(setting.newLearner());
      own.solver.solve(0, problem.initialState(), first);
      first = own.solver.binding(0);
    }
    Shared shared =
        new Shared(problem, remembered, workspaces, new SolveWarnings(problem, name), first);
    return random -> new MeanModelController(setting, shared);
  }

  @Override
  public void decide(int t, InformationState known, double[] control) {
    Workspace workspace = shared.workspaces.get();
    LocalSolver solver = workspace.solver;
    if (workspace.model.weigh(known)) {
      solver.forget();
    }
    unsettled += shared.warnings.report(solver.solve(t, known.estimate(), rest, binding));
    binding = solver.binding(t + 1);
    broken = solver.brokenBounds();
    System.arraycopy(solver.control(t), 0, control, 0, shared.problem.controlSize());
    shared.problem.controlLimits(t).at(known.estimate()).clip(control);
    rest = solver.controls(t + 1, t + Math.min(shared.remembered, shared.problem.horizon() - t));
  }

  @Override
  public Optional<String> warning() {
    return BoundWarnings.of(shared.problem, broken, "no plan keeps");
  }

  @Override
  public long unsettledSolves() {
    return unsettled;
  }

  @Override
  public Optional<Memory> memory() {
    return Optional.of(shared.remembered == 0 ? Memory.NONE : this);
  }

  @Override
  public double[] save() {
    return LocalSolver.hasBounds(shared.problem)
        ? Memory.of(new double[] {rest.length}, rest, binding).save()
        : rest.clone();
  }

  @Override
  public void restore(double[] saved) {
    int inputs = shared.problem.controlSize();
    int start = LocalSolver.hasBounds(shared.problem) && saved.length > 0 ? 1 : 0;
    double length = start == 0 ? saved.length : saved[0];
    if (!(length >= 0 && length % inputs == 0 && start + length <= saved.length)
        || !Arrays.stream(saved).allMatch(Double::isFinite)) {
      throw new InvalidInputException(
          "memory", "expected planned controls, each of " + inputs + " finite numbers");
    }
    rest = Arrays.copyOfRange(saved, start, start + (int) length);
    binding = Arrays.copyOfRange(saved, start + (int) length, saved.length);
  }
}
