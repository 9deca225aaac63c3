package org.dualhedge.twolayer.internal.multi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.Feature;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.ParameterLaw;
import org.dualhedge.api.Parameters;
import org.dualhedge.api.Problem;
import org.dualhedge.api.UnsupportedProblemException;
import org.dualhedge.lqg.LqgDynamics;
import org.dualhedge.lqg.LqgProblem;
import org.dualhedge.lqg.Riccati;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * Plans for continuous parameters. No list of plants can stand for them along a trajectory, since
 * the posterior soon gets narrower than any spacing. So trajectories carry a normal posterior, and
 * value the next state by one cost-to-go: the mean of a few plants' that are drawn for each
 * decision.
 */
final class ParameterPlanner implements Planner {
  /** There is a drawn plant for each parameter, within these bounds. */
  private static final int FEWEST_PLANTS = 4;

  private static final int MOST_PLANTS = 16;

  private final LqgProblem problem;
  private final LinearModel linear;
  private final double costPerStep;
  private final TrajectoryNoise draws;
  private final @Nullable SaturationFit saturation;

  /** One drawn plant: its listed scenario, its dynamics by time, and its solution. */
  private record DrawnPlant(
      int scenario, double weight, IntFunction<LqgDynamics> dynamics, Riccati solution) {}

  ParameterPlanner(Problem given, InformationState start) {
    if (!(given instanceof LqgProblem lqg)) {
      throw new UnsupportedProblemException("it plans for parameters only if the plant is linear");
    }
    problem = lqg;
    linear = new LinearModel(lqg);
    Parameters parameters = lqg.parameters().orElseThrow();
    costPerStep = ScenarioPlanner.costPerStep(parameters.asScenarios(0, start));
    int count = parameters.names().size();
    draws =
        new TrajectoryNoise(
            count,
            1,
            Math.min(MOST_PLANTS, Math.max(FEWEST_PLANTS, count) * problem.scenarios().size()));
    saturation =
        problem.features().contains(Feature.LIMITS)
            ? new SaturationFit(problem, costPerStep)
            : null;
  }

  @Override
  public Planning plan(int t, InformationState known, ProbeTuning tuning) {
    Window window = new Window(problem, t, TrajectoryNoise.DEPTH);
    Members members = Members.of(problem, known.belief());
    List<ParameterLaw> laws =
        Arrays.stream(members.scenarios())
            .mapToObj(
                i ->
                    known
                        .parameters(i)
                        .orElseThrow(
                            () ->
                                new UnsupportedProblemException(
                                    "the belief model does not learn parameters")))
            .toList();
    List<DrawnPlant> plants = draw(t, members, laws);
    SaturationCost added =
        saturation == null || window.depth() == 0
            ? null
            : fitLimits(saturation, window, plants, known.estimate(), tuning);
    ParameterStages stages =
        new ParameterStages(
            linear,
            window,
            members,
            laws,
            k -> meanCostToGo(plants, t + k, added == null ? null : added.at(k)));
    ParameterTrajectory trajectory =
        new ParameterTrajectory(window, stages, known.estimate(), linear.isScheduled());
    return new Planning(window, trajectory, trajectory.firstCost());
  }

  private List<DrawnPlant> draw(int t, Members members, List<ParameterLaw> laws) {
    Sample sample = Sample.plain(draws, members.belief().probabilities(), null);
    List<DrawnPlant> plants = new ArrayList<>();
    for (int n = 0; n < sample.size(); n++) {
      int member = sample.one(n, 0);
      int scenario = members.scenario(member);
      double[] values = laws.get(member).mean();
      DMatrixRMaj root = laws.get(member).root();
      for (int j = 0; j < values.length; j++) {
        values[j] += Matrices.rowTimes(root, j, sample.noise(n, 0));
      }
      Map<Integer, LqgDynamics> byStart = new HashMap<>();
      IntFunction<LqgDynamics> dynamics =
          time ->
              byStart.computeIfAbsent(
                  linear.stageStart(time),
                  start -> problem.stage(start).dynamics(scenario, values));
      plants.add(
          new DrawnPlant(
              scenario, sample.weight(n), dynamics, Riccati.finite(problem, t, dynamics)));
    }
    return plants;
  }

  /**
   * The mean of the plants' costs-to-go on [x; 1], up to a constant, with what the limits add to
   * each.
   */
  private DMatrixRMaj meanCostToGo(List<DrawnPlant> plants, int t, DMatrixRMaj @Nullable [] added) {
    int states = problem.stateSize();
    DMatrixRMaj mean = new DMatrixRMaj(states + 1, states + 1);
    DMatrixRMaj own = mean.createLike();
    for (int n = 0; n < plants.size(); n++) {
      DrawnPlant plant = plants.get(n);
      DMatrixRMaj slope = new DMatrixRMaj(plant.solution.costToGoSlope(t));
      CommonOps_DDRM.insert(plant.solution.costToGo(t), own, 0, 0);
      CommonOps_DDRM.insert(slope, own, 0, states);
      CommonOps_DDRM.insert(CommonOps_DDRM.transpose(slope, null), own, states, 0);
      CommonOps_DDRM.addEquals(mean, plant.weight, own);
      if (added != null) {
        CommonOps_DDRM.addEquals(mean, plant.weight, added[n]);
      }
    }
    return mean;
  }

  /** Fits the cost of saturation as if the drawn plants were listed scenarios. */
  private SaturationCost fitLimits(
      SaturationFit fit,
      Window window,
      List<DrawnPlant> plants,
      double[] state,
      ProbeTuning tuning) {
    Belief belief = Belief.of(plants.stream().mapToDouble(DrawnPlant::weight).toArray());
    Members members = new Members(IntStream.range(0, plants.size()).toArray(), belief, null, false);
    double[][] estimates = new double[plants.size()][];
    Arrays.fill(estimates, state);
    ActionValue[] values =
        plants.stream()
            .map(plant -> ActionValue.of(window, plant.solution))
            .toArray(ActionValue[]::new);
    Map<Integer, LinearStage> byStart = new HashMap<>();
    Ensemble ensemble =
        new Ensemble(
            window,
            members,
            estimates,
            values,
            k ->
                byStart.computeIfAbsent(
                    linear.stageStart(window.time() + k), start -> stage(plants, start)));
    return fit.improve(
        new LinearTrajectory(ensemble, BeliefModel.BAYES, linear.isScheduled()),
        SaturationCost.none(ensemble),
        tuning);
  }

  private LinearStage stage(List<DrawnPlant> plants, int t) {
    LinearStage listed = linear.at(t);
    List<LinearStep> steps = new ArrayList<>();
    for (DrawnPlant plant : plants) {
      DMatrixRMaj map = LinearStep.mapOf(plant.dynamics.apply(t));
      DMatrixRMaj signal =
          CommonOps_DDRM.mult(
              listed.steps().get(plants.get(0).scenario).noise().whitener(), map, null);
      steps.add(new LinearStep(map, signal, listed.steps().get(plant.scenario).noise(), null));
    }
    return new LinearStage(steps, listed.shock());
  }

  @Override
  public double costPerStep() {
    return costPerStep;
  }

  @Override
  public LinearModel linear() {
    return linear;
  }
}
