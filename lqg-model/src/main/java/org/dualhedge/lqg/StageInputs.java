package org.dualhedge.lqg;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.Fields;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.PastControls;
import org.dualhedge.api.internal.Limits;
import org.dualhedge.api.internal.MatrixChecks;
import org.dualhedge.lqg.LqgScenario.Term;
import org.dualhedge.lqg.internal.AffineStep;
import org.dualhedge.lqg.internal.Augmentation;
import org.dualhedge.lqg.internal.Costs;
import org.dualhedge.lqg.internal.Effects;
import org.dualhedge.lqg.internal.Noises;
import org.dualhedge.lqg.internal.Sensor;
import org.dualhedge.lqg.internal.Stage;
import org.dualhedge.lqg.internal.StageSensors;
import org.dualhedge.lqg.internal.Timeline;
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
  final ControlHistoryInputs history = new ControlHistoryInputs();

  /**
   * The stages for m inputs, with the plants at the parameters' prior means.
   *
   * @param given each parameter's effect on the plant as it was given
   */
  Timeline<Stage> resolve(
      Augmentation whole,
      int m,
      int[] candidates,
      Timeline<List<AffineStep>> given,
      double[] means,
      Timeline<DMatrixRMaj> bounds) {
    Timeline<Response> responses = Response.of(plants(whole, m), given, means, sampleTime, whole);
    Timeline<List<AffineStep>> dynamics = responses.map(Response::dynamics);
    Timeline<Effects> effects = responses.map(Response::effects);
    Timeline<Noises> noises = noises(whole).map(laws -> Noises.of(laws, candidates));
    Timeline<Costs> costs = costs(whole, m);
    Timeline<ControlLimits> limits = limits(m, whole.past());
    Timeline<StageSensors> sensors = sensors(whole, candidates);
    return Timeline.of(
        Timeline.startsOf(List.of(dynamics, noises, costs, limits, sensors, effects, bounds)),
        t ->
            new Stage(
                dynamics.at(t),
                noises.at(t),
                costs.at(t),
                limits.at(t),
                sensors.at(t),
                effects.at(t),
                bounds.at(t)));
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

  /** Each scenario's plant as it was given. */
  private List<Timeline<AffineStep>> plants(Augmentation whole, int m) {
    int n = whole.n();
    List<Timeline<DMatrixRMaj>> as =
        ofScenarios(Term.A, "A", a, (key, given) -> given.resolve(key, n, n));
    List<Timeline<DMatrixRMaj>> offsets =
        ofScenarios(Term.OFFSET, "offset", offset, (key, given) -> given.resolve(key, n, 1));
    double copies = whole.size() > n ? whole.size() * (whole.size() + m + 1.0) : 0;
    List<Timeline<AffineStep>> all = new ArrayList<>();
    double memory = 0;
    for (LqgScenario own : scenarios) {
      Timeline<DMatrixRMaj> ownA = as.get(all.size());
      Timeline<DMatrixRMaj> ownB = own.b.resolve(path(all.size()) + "B", n, m);
      Timeline<DMatrixRMaj> ownOffset = offsets.get(all.size());
      int[] starts = Timeline.startsOf(List.of(ownA, ownB, ownOffset));
      memory += starts.length * (OVERHEAD + copies + (sampleTime == null ? 0 : n * (m + 1.0)));
      Limits.requireMemory("scenarios", memory);
      all.add(Timeline.of(starts, t -> new AffineStep(ownA.at(t), ownB.at(t), ownOffset.at(t))));
    }
    return all;
  }

  private Timeline<List<Gaussian>> noises(Augmentation whole) {
    int n = whole.n();
    return Timeline.zip(
        ofScenarios(
            Term.NOISE,
            "noise",
            noise,
            (key, given) -> given.resolve(key, n, n).map(own -> law(key, whole.square(own)))));
  }

  private Timeline<StageSensors> sensors(Augmentation whole, int[] candidates) {
    int n = whole.n();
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
        Timeline.zip(
            ofScenarios(Term.C, "C", c, (key, given) -> given.resolve(key, p, n).map(whole::rows)));
    Timeline<List<Gaussian>> noises =
        Timeline.zip(
            ofScenarios(
                Term.SENSOR_NOISE,
                "sensorNoise",
                sensorNoise == null ? ScheduleInput.ZERO : sensorNoise,
                (key, given) -> given.resolve(key, p, p).map(own -> law(key, own))));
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

  static Gaussian law(String key, DMatrixRMaj covariance) {
    return MatrixChecks.semidefinite(key, covariance, Gaussian::ofRounded, SymmetricEigen::least);
  }

  private static String path(int scenario) {
    return "scenarios[" + (scenario + 1) + "].";
  }

  private Timeline<Costs> costs(Augmentation whole, int m) {
    int n = whole.n();
    Timeline<DMatrixRMaj> qs = q.resolve("Q", n, n);
    Timeline<DMatrixRMaj> rs = r.resolve("R", m, m);
    Timeline<DMatrixRMaj> crosses = cross.resolve("cross", n, m);
    DMatrixRMaj terminal = terminalQ == null ? null : terminalQ.resolve("terminalQ", n, n);
    Timeline<DMatrixRMaj> targets = target.resolve("target", n, 1);
    Timeline<DMatrixRMaj> controlTargets = controlTarget.resolve("controlTarget", m, 1);
    Timeline<Costs> weights =
        Timeline.of(
            Timeline.startsOf(List.of(qs, rs, crosses)),
            t -> whole.weights(Costs.checked(qs.at(t), rs.at(t), crosses.at(t), terminal)));
    return Timeline.of(
        Timeline.startsOf(List.of(weights, targets, controlTargets)),
        t ->
            weights
                .at(t)
                .withTargets(
                    whole.target(targets.at(t), controlTargets.at(t)), controlTargets.at(t)));
  }

  private Timeline<ControlLimits> limits(int m, PastControls past) {
    Timeline<DMatrixRMaj> change = history.changeMax(m);
    Timeline<DMatrixRMaj> min = controlMin.resolve("controlMin", m, 1);
    Timeline<DMatrixRMaj> max = controlMax.resolve("controlMax", m, 1);
    return Timeline.of(
        Timeline.startsOf(List.of(min, max, change)),
        t ->
            ControlLimits.of(min.at(t).data, max.at(t).data)
                .withChangeMax(change.at(t).data, past));
  }
}
