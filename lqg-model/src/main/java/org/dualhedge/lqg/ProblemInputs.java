package org.dualhedge.lqg;

import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.dualhedge.api.Fields;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Scenario;
import org.dualhedge.api.ScenarioChain;
import org.dualhedge.api.internal.BoundTerms;
import org.dualhedge.api.internal.Limits;
import org.dualhedge.api.internal.MatrixChecks;
import org.dualhedge.api.internal.Numbers;
import org.dualhedge.api.internal.Priors;
import org.dualhedge.estimation.internal.Curvature;
import org.dualhedge.estimation.internal.ParameterPrior;
import org.dualhedge.estimation.internal.ParameterPriors;
import org.dualhedge.lqg.internal.AffineStep;
import org.dualhedge.lqg.internal.Augmentation;
import org.dualhedge.lqg.internal.LinearBounds;
import org.dualhedge.lqg.internal.LqgModel;
import org.dualhedge.lqg.internal.Stage;
import org.dualhedge.lqg.internal.Timeline;
import org.dualhedge.lqg.internal.Unknowns;
import org.dualhedge.numerics.internal.Gaussian;
import org.jspecify.annotations.Nullable;

/** All that an {@link LqgBuilder} has been told, and how that becomes a checked problem. */
final class ProblemInputs {
  final StageInputs stages = new StageInputs();
  final BoundInputs bounds = new BoundInputs();
  final NameInputs names = new NameInputs();
  String name = "problem";
  int horizon;
  double[] x0 = {};
  double discount = 1;
  @Nullable MatrixInput transitions;
  @Nullable MatrixInput x0Covariance;

  LqgProblem build() {
    Limits.require("horizon", "steps", horizon, Limits.HORIZON);
    int n = Limits.require("x0", "states", x0.length, Limits.DIMENSION);
    List<Scenario> named = stages.scenarios.stream().map(given -> given.scenario).toList();
    Priors.require("scenarios", named);
    String firstB = "scenarios[1].B";
    int m = stages.scenarios.get(0).b.first(firstB).resolve(firstB, n, Fields.ANY).numCols;
    Limits.require(firstB, "inputs", m, Limits.DIMENSION);
    if (!(discount > 0 && discount <= 1)) {
      throw new InvalidInputException(
          "discount", "expected a number above 0 and at most 1, found " + Numbers.exact(discount));
    }
    Augmentation whole = stages.history.resolve(n, m);
    LqgModel.requireMemory(horizon, whole.size(), m, named.size());
    ScenarioChain chain =
        transitions == null
            ? null
            : ScenarioChain.of(
                transitions.resolve("transitions", named.size(), named.size()).get2DData());
    List<LqgParameter> parameters = stages.parameters.all(n, m);
    ParameterPriors priors = stages.parameters.priors(parameters);
    Timeline<List<AffineStep>> effects = stages.parameters.effects(parameters, n, m);
    Unknowns unknowns = Unknowns.of(named, chain, initialError(whole));
    double[] means = priors.laws().stream().mapToDouble(ParameterPrior::mean).toArray();
    List<BoundInputs.Side> sides = bounds.sides(names.states(n));
    BoundTerms terms = BoundTerms.of(bounds.risk, bounds.violationCost, !sides.isEmpty());
    Timeline<Stage> resolved =
        stages.resolve(whole, m, unknowns.candidates(), effects, means, BoundInputs.limits(sides));
    LqgModel model =
        new LqgModel(
            horizon,
            discount,
            unknowns.with(priors, curvature(priors, effects, resolved)),
            resolved);
    return new LqgProblem(
        name,
        named,
        stages.history.initialState(
            MatrixChecks.vector("x0", x0, n), whole.past(), resolved.at(0).limits(), m),
        model,
        whole.past(),
        names.resolve(n, m, resolved.at(0).sensors().outputs()),
        sides.isEmpty()
            ? null
            : new LinearBounds(
                sides.stream().map(BoundInputs.Side::name).toList(),
                whole.rows(BoundInputs.rows(sides)),
                terms,
                model));
  }

  /** A parameter in A bends the step if the plant is sampled, or its state is in doubt. */
  private Curvature curvature(
      ParameterPriors priors, Timeline<List<AffineStep>> effects, Timeline<Stage> resolved) {
    IntPredicate inA = k -> effects.values().stream().anyMatch(all -> all.get(k).hasA());
    boolean bilinear = IntStream.range(0, priors.size()).anyMatch(inA);
    boolean bends =
        bilinear
            && (stages.sampleTime != null
                || !resolved.values().stream()
                    .allMatch(stage -> stage.sensors().reveal(x0.length)));
    return Curvature.of(priors, k -> bends && inA.test(k), bilinear);
  }

  private @Nullable Gaussian initialError(Augmentation whole) {
    int n = whole.n();
    String key = "x0Covariance";
    if (stages.hasSensors()) {
      return StageInputs.law(
          key,
          whole.square(
              Objects.requireNonNullElse(x0Covariance, MatrixInput.ZERO).resolve(key, n, n)));
    }
    if (x0Covariance != null) {
      throw StageInputs.needsC(key);
    }
    return null;
  }
}
