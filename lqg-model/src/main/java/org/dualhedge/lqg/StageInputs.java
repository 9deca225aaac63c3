package org.dualhedge.lqg;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.internal.Limits;
import org.dualhedge.api.internal.MatrixChecks;
import org.dualhedge.lqg.internal.Costs;
import org.dualhedge.lqg.internal.Dynamics;
import org.dualhedge.lqg.internal.Noises;
import org.dualhedge.lqg.internal.Stage;
import org.dualhedge.lqg.internal.Timeline;
import org.dualhedge.lqg.internal.ZeroOrderHold;
import org.dualhedge.numerics.internal.Gaussian;
import org.dualhedge.numerics.internal.SymmetricEigen;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * What an {@link LqgBuilder} has been told about the stages, and how that becomes checked stages.
 * Whatever stages or scenarios share is resolved, factored and discretised once.
 */
final class StageInputs {
  /** The object headers and references of one scenario's dynamics, counted in doubles. */
  private static final int OVERHEAD = 16;

  final List<LqgScenario> scenarios = new ArrayList<>();
  @Nullable ScheduleInput a;
  @Nullable ScheduleInput noise;
  ScheduleInput offset = ScheduleInput.ZERO;
  ScheduleInput q = ScheduleInput.of(MatrixInput.MISSING);
  ScheduleInput r = ScheduleInput.of(MatrixInput.MISSING);
  ScheduleInput cross = ScheduleInput.ZERO;
  @Nullable MatrixInput terminalQ;
  ScheduleInput target = ScheduleInput.ZERO;
  ScheduleInput controlTarget = ScheduleInput.ZERO;
  ScheduleInput controlMin = ScheduleInput.of(MatrixInput.filled(Double.NEGATIVE_INFINITY));
  ScheduleInput controlMax = ScheduleInput.of(MatrixInput.filled(Double.POSITIVE_INFINITY));
  @Nullable Double sampleTime;

  /** The stages for n states and m inputs. */
  Timeline<Stage> resolve(int n, int m, int[] candidates) {
    Timeline<List<Dynamics>> dynamics = dynamics(n, m);
    Timeline<Noises> noises = noises(n).map(laws -> Noises.of(laws, candidates));
    Timeline<Costs> costs = costs(n, m);
    Timeline<ControlLimits> limits = limits(m);
    return Timeline.of(
        Timeline.startsOf(List.of(dynamics, noises, costs, limits)),
        t -> new Stage(dynamics.at(t), noises.at(t), costs.at(t), limits.at(t)));
  }

  private Timeline<List<Dynamics>> dynamics(int n, int m) {
    Timeline<DMatrixRMaj> sharedA = a == null ? null : a.resolve("A", n, n);
    Timeline<DMatrixRMaj> sharedOffset = offset.resolve("offset", n, 1);
    UnaryOperator<Dynamics> sampled =
        sampleTime == null ? UnaryOperator.identity() : new ZeroOrderHold(sampleTime)::discretise;
    List<Timeline<Dynamics>> all = new ArrayList<>();
    double memory = 0;
    for (LqgScenario own : scenarios) {
      String at = path(all.size());
      Timeline<DMatrixRMaj> ownA =
          own.a == null ? shared("A", sharedA, at) : own.a.resolve(at + "A", n, n);
      Timeline<DMatrixRMaj> ownB = own.b.resolve(at + "B", n, m);
      Timeline<DMatrixRMaj> ownOffset =
          own.offset == null ? sharedOffset : own.offset.resolve(at + "offset", n, 1);
      int[] starts = Timeline.startsOf(List.of(ownA, ownB, ownOffset));
      memory += starts.length * (OVERHEAD + (sampleTime == null ? 0 : n * (m + 1.0)));
      Limits.requireMemory("scenarios", memory);
      all.add(
          Timeline.of(
              starts, t -> sampled.apply(new Dynamics(ownA.at(t), ownB.at(t), ownOffset.at(t)))));
    }
    return Timeline.zip(all);
  }

  private Timeline<List<Gaussian>> noises(int n) {
    Timeline<Gaussian> sharedNoise = noise == null ? null : laws("noise", noise, n);
    List<Timeline<Gaussian>> all = new ArrayList<>();
    for (LqgScenario own : scenarios) {
      String at = path(all.size());
      all.add(
          own.noise == null ? shared("noise", sharedNoise, at) : laws(at + "noise", own.noise, n));
    }
    return Timeline.zip(all);
  }

  private static Timeline<Gaussian> laws(String key, ScheduleInput covariances, int n) {
    return covariances
        .resolve(key, n, n)
        .map(
            given ->
                MatrixChecks.semidefinite(key, given, Gaussian::ofRounded, SymmetricEigen::least));
  }

  private static String path(int scenario) {
    return "scenarios[" + (scenario + 1) + "].";
  }

  private static <T> T shared(String key, @Nullable T value, String at) {
    if (value == null) {
      throw new InvalidInputException(key, "missing; expected it here or as " + at + key);
    }
    return value;
  }

  private Timeline<Costs> costs(int n, int m) {
    Timeline<DMatrixRMaj> qs = q.resolve("Q", n, n);
    Timeline<DMatrixRMaj> rs = r.resolve("R", m, m);
    Timeline<DMatrixRMaj> crosses = cross.resolve("cross", n, m);
    DMatrixRMaj terminal = terminalQ == null ? null : terminalQ.resolve("terminalQ", n, n);
    Timeline<DMatrixRMaj> targets = target.resolve("target", n, 1);
    Timeline<DMatrixRMaj> controlTargets = controlTarget.resolve("controlTarget", m, 1);
    Timeline<Costs> weights =
        Timeline.of(
            Timeline.startsOf(List.of(qs, rs, crosses)),
            t -> Costs.checked(qs.at(t), rs.at(t), crosses.at(t), terminal));
    return Timeline.of(
        Timeline.startsOf(List.of(weights, targets, controlTargets)),
        t -> weights.at(t).withTargets(targets.at(t), controlTargets.at(t)));
  }

  private Timeline<ControlLimits> limits(int m) {
    Timeline<DMatrixRMaj> min = controlMin.resolve("controlMin", m, 1);
    Timeline<DMatrixRMaj> max = controlMax.resolve("controlMax", m, 1);
    return Timeline.of(
        Timeline.startsOf(List.of(min, max)),
        t -> ControlLimits.of(min.at(t).data, max.at(t).data));
  }
}
