package org.dualhedge.baseline.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.dualhedge.api.Feature;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Memory;
import org.dualhedge.api.Option;
import org.dualhedge.api.Options;
import org.dualhedge.api.Policy;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.Setting;
import org.dualhedge.api.internal.Numbers;
import org.dualhedge.api.internal.PlanningController;
import org.dualhedge.lqg.LimitedPlanner;
import org.dualhedge.lqg.LqgProblem;

/** Model predictive control of the posterior-mean model. */
public final class Mpc implements PolicyProvider {
  private static final Option<Integer> HORIZON =
      Option.of(
          "horizon",
          "all",
          "The steps ahead in which it plans within the limits",
          "a whole number above 0, or all",
          text ->
              text.equalsIgnoreCase("all")
                  ? Optional.of(Integer.MAX_VALUE)
                  : Numbers.parse(text)
                      .filter(steps -> steps >= 1 && steps == Math.rint(steps))
                      .map(Double::intValue));

  @Override
  public String name() {
    return "mpc";
  }

  @Override
  public String description() {
    return "As ce, but plans the steps ahead within the control limits and plays the first";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(HORIZON);
  }

  @Override
  public Set<Feature> features() {
    return ScenarioController.FEATURES;
  }

  @Override
  public Policy prepare(Setting setting, Options options) {
    LqgProblem problem = MeanModel.linearProblem(setting);
    // Where there are no limits, the Riccati cost-to-go is exact after one step.
    int steps = problem.features().contains(Feature.LIMITS) ? options.get(HORIZON) : 1;
    ThreadLocal<Workspace> perThread =
        ThreadLocal.withInitial(
            () -> new Workspace(new MeanModel(problem), new LimitedPlanner(problem, steps)));
    return random -> new WarmController(setting, perThread::get);
  }

  private record Workspace(MeanModel model, LimitedPlanner planner) {}

  /** Starts each plan from the rest of the one before, which is its memory. */
  private static final class WarmController extends PlanningController implements Memory {
    private final Supplier<Workspace> workspaces;
    private final int inputs;
    private double[] rest = {};

    WarmController(Setting setting, Supplier<Workspace> workspaces) {
      super(setting);
      this.workspaces = workspaces;
      inputs = setting.problem().controlSize();
    }

    @Override
    public void decide(int t, InformationState known, double[] control) {
      Workspace workspace = workspaces.get();
      workspace.model.weigh(known);
      double[] plan = workspace.planner.plan(t, known.estimate(), workspace.model, rest);
      System.arraycopy(plan, 0, control, 0, inputs);
      rest = Arrays.copyOfRange(plan, inputs, plan.length);
    }

    @Override
    public Optional<Memory> memory() {
      return Optional.of(this);
    }

    @Override
    public double[] save() {
      return rest.clone();
    }

    @Override
    public void restore(double[] saved) {
      if (saved.length % inputs != 0 || !Arrays.stream(saved).allMatch(Double::isFinite)) {
        throw new InvalidInputException(
            "memory", "expected planned controls, each of " + inputs + " finite numbers");
      }
      rest = saved.clone();
    }
  }
}
