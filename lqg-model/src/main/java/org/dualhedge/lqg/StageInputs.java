package org.dualhedge.lqg;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.Fields;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.internal.Limits;
import org.dualhedge.api.internal.MatrixChecks;
import org.dualhedge.lqg.LqgScenario.Term;
import org.dualhedge.lqg.internal.AffineStep;
import org.dualhedge.lqg.internal.Costs;
import org.dualhedge.lqg.internal.Effects;
import org.dualhedge.lqg.internal.Noises;
import org.dualhedge.lqg.internal.Sensor;
import org.dualhedge.lqg.internal.Stage;
import org.dualhedge.lqg.internal.StageSensors;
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
  @Nullable ScheduleInput c;
  @Nullable ScheduleInput sensorNoise;

  final ParameterInputs parameters = new ParameterInputs();

  /**
   * The stages for n states and m inputs, with the plants at the prior means of the given
   * parameters.
   */
  Timeline<Stage> resolve(int n, int m, int[] candidates, List<LqgParameter> unknown) {
    List<Timeline<DMatrixRMaj>> as =
        ofScenarios(Term.A, "A", a, (key, given) -> given.resolve(key, n, n));
    Timeline<Effects> effects =
        unknown.isEmpty()
            ? Timeline.constant(Effects.NONE)
            : effects(parameters.effects(unknown, n, m, sampleTime != null), as);
    Timeline<List<AffineStep>> dynamics = atMeans(dynamics(as, n, m), effects, unknown);
    Timeline<Noises> noises = noises(n).map(laws -> Noises.of(laws, candidates));
    Timeline<Costs> costs = costs(n, m);
    Timeline<ControlLimits> limits = limits(m);
    Timeline<StageSensors> sensors = sensors(n, candidates);
    return Timeline.of(
        Timeline.startsOf(List.of(dynamics, noises, costs, limits, sensors, effects)),
        t ->
            new Stage(
                dynamics.at(t),
                noises.at(t),
                costs.at(t),
                limits.at(t),
                sensors.at(t),
                effects.at(t)));
  }

  /** The same in every scenario, unless each scenario's own A samples them. */
  private Timeline<Effects> effects(
      Timeline<List<AffineStep>> given, List<Timeline<DMatrixRMaj>> as) {
    if (sampleTime == null) {
      return given.map(shared -> new Effects(Collections.nCopies(as.size(), shared)));
    }
    ZeroOrderHold hold = new ZeroOrderHold(sampleTime);
    Timeline<List<DMatrixRMaj>> ownAs = Timeline.zip(as);
    return Timeline.of(
        Timeline.startsOf(List.of(given, ownAs)),
        t ->
            new Effects(
                ownAs.at(t).stream()
                    .map(
                        ownA ->
                            given.at(t).stream()
                                .map(effect -> hold.discretiseEffect(ownA, effect))
                                .toList())
                    .toList()));
  }

  private static Timeline<List<AffineStep>> atMeans(
      Timeline<List<AffineStep>> base, Timeline<Effects> effects, List<LqgParameter> unknown) {
    double[] means = unknown.stream().mapToDouble(parameter -> parameter.prior.mean()).toArray();
    return unknown.isEmpty()
        ? base
        : Timeline.of(
            Timeline.startsOf(List.of(base, effects)),
            t ->
                IntStream.range(0, base.at(t).size())
                    .mapToObj(i -> effects.at(t).added(base.at(t).get(i), i, means))
                    .toList());
  }

  /** Whether the problem or any scenario has a C. */
  boolean hasSensors() {
    return c != null || scenarios.stream().anyMatch(own -> own.own(Term.C) != null);
  }

  /** Each scenario's own value of a term, or else the problem's, which is resolved once. */
  private <T> List<Timeline<T>> ofScenarios(
      Term term,
      String key,
      @Nullable ScheduleInput shared,
      BiFunction<String, ScheduleInput, Timeline<T>> resolve) {
    Timeline<T> common = shared == null ? null : resolve.apply(key, shared);
    List<Timeline<T>> all = new ArrayList<>();
    for (LqgScenario scenario : scenarios) {
      String ownKey = path(all.size()) + key;
      ScheduleInput own = scenario.own(term);
      Timeline<T> value = own == null ? common : resolve.apply(ownKey, own);
      if (value == null) {
        throw new InvalidInputException(key, "missing; expected it here or as " + ownKey);
      }
      all.add(value);
    }
    return all;
  }

  private Timeline<List<AffineStep>> dynamics(List<Timeline<DMatrixRMaj>> as, int n, int m) {
    List<Timeline<DMatrixRMaj>> offsets =
        ofScenarios(Term.OFFSET, "offset", offset, (key, given) -> given.resolve(key, n, 1));
    UnaryOperator<AffineStep> sampled =
        sampleTime == null ? UnaryOperator.identity() : new ZeroOrderHold(sampleTime)::discretise;
    List<Timeline<AffineStep>> all = new ArrayList<>();
    double memory = 0;
    for (LqgScenario own : scenarios) {
      Timeline<DMatrixRMaj> ownA = as.get(all.size());
      Timeline<DMatrixRMaj> ownB = own.b.resolve(path(all.size()) + "B", n, m);
      Timeline<DMatrixRMaj> ownOffset = offsets.get(all.size());
      int[] starts = Timeline.startsOf(List.of(ownA, ownB, ownOffset));
      memory += starts.length * (OVERHEAD + (sampleTime == null ? 0 : n * (m + 1.0)));
      Limits.requireMemory("scenarios", memory);
      all.add(
          Timeline.of(
              starts, t -> sampled.apply(new AffineStep(ownA.at(t), ownB.at(t), ownOffset.at(t)))));
    }
    return Timeline.zip(all);
  }

  private Timeline<List<Gaussian>> noises(int n) {
    return Timeline.zip(
        ofScenarios(Term.NOISE, "noise", noise, (key, given) -> laws(key, given, n)));
  }

  private Timeline<StageSensors> sensors(int n, int[] candidates) {
    if (!hasSensors()) {
      if (sensorNoise != null
          || scenarios.stream().anyMatch(own -> own.own(Term.SENSOR_NOISE) != null)) {
        throw needsC("sensorNoise");
      }
      return Timeline.constant(StageSensors.NONE);
    }
    int p =
        ofScenarios(
                Term.C,
                "C",
                c,
                (key, given) -> Timeline.constant(given.first(key).resolve(key, Fields.ANY, n)))
            .get(0)
            .at(0)
            .numRows;
    Limits.require("C", "outputs", p, Limits.DIMENSION);
    Timeline<List<DMatrixRMaj>> cs =
        Timeline.zip(ofScenarios(Term.C, "C", c, (key, given) -> given.resolve(key, p, n)));
    Timeline<List<Gaussian>> noises =
        Timeline.zip(
            ofScenarios(
                Term.SENSOR_NOISE,
                "sensorNoise",
                sensorNoise == null ? ScheduleInput.ZERO : sensorNoise,
                (key, given) -> laws(key, given, p)));
    return Timeline.of(
        Timeline.startsOf(List.of(cs, noises)),
        t ->
            StageSensors.of(
                IntStream.range(0, candidates.length)
                    .mapToObj(i -> new Sensor(cs.at(t).get(i), noises.at(t).get(i)))
                    .toList(),
                candidates));
  }

  /** The refusal of a key that means nothing without sensors. */
  static InvalidInputException needsC(String key) {
    return new InvalidInputException(
        key,
        "given without C; expected C too, which says what the sensors measure (C = 1 is a sensor on"
            + " every state)");
  }

  private static Timeline<Gaussian> laws(String key, ScheduleInput covariances, int n) {
    return covariances.resolve(key, n, n).map(given -> law(key, given));
  }

  static Gaussian law(String key, DMatrixRMaj covariance) {
    return MatrixChecks.semidefinite(key, covariance, Gaussian::ofRounded, SymmetricEigen::least);
  }

  private static String path(int scenario) {
    return "scenarios[" + (scenario + 1) + "].";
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
