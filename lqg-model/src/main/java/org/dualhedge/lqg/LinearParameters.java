package org.dualhedge.lqg;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Learner;
import org.dualhedge.api.ParameterLaw;
import org.dualhedge.api.Parameters;
import org.dualhedge.api.Scenario;
import org.dualhedge.api.UnsupportedProblemException;
import org.dualhedge.api.internal.Limits;
import org.dualhedge.api.internal.MatrixChecks;
import org.dualhedge.estimation.internal.ParameterPrior;
import org.dualhedge.estimation.internal.ParameterPriors;
import org.dualhedge.lqg.internal.Timeline;
import org.dualhedge.numerics.internal.Roots;
import org.dualhedge.numerics.internal.SigmaPoints;
import org.ejml.data.DMatrixRMaj;

/** The parameters of an LQG problem, in which its A, B and offset are linear. */
final class LinearParameters implements Parameters {
  /** A scenario with a lower probability is round-off beside the others. */
  private static final double NEGLIGIBLE = 0x1p-54;

  private final LqgProblem problem;
  private final ParameterPriors priors;

  LinearParameters(LqgProblem problem) {
    this.problem = problem;
    priors = problem.model().parameters();
  }

  @Override
  public List<String> names() {
    return priors.laws().stream().map(ParameterPrior::name).toList();
  }

  @Override
  public double[] draw(RandomGenerator random) {
    return priors.draw(random);
  }

  @Override
  public boolean drifts() {
    return priors.drifts();
  }

  @Override
  public void drift(double[] values, double[] normals) {
    priors.drift(values, normals);
  }

  @Override
  public void toSupport(double[] values, double[] mean, double[] deviations) {
    priors.toSupport(values, mean, deviations);
  }

  @Override
  public LqgProblem given(double[] values) {
    return givenPath(List.of(values));
  }

  @Override
  public LqgProblem givenPath(List<double[]> path) {
    Limits.require("parameters", "steps", path.size(), Limits.HORIZON);
    return problem.with(
        problem
            .model()
            .givenParameters(
                Timeline.of(
                    IntStream.range(0, path.size()).toArray(),
                    t -> MatrixChecks.vector("parameters", path.get(t), priors.size()))));
  }

  @Override
  public LqgProblem asScenarios(int t, InformationState known) {
    Riccati.requireTime(t, 0, problem.horizon() - 1);
    SigmaPoints points = new SigmaPoints(priors.size());
    List<Scenario> plants = new ArrayList<>();
    List<double[]> values = new ArrayList<>();
    for (int i = 0; i < problem.scenarios().size(); i++) {
      double probability =
          known.belief().probability(i) < NEGLIGIBLE ? 0 : known.belief().probability(i);
      ParameterLaw law =
          known
              .parameters(i)
              .orElseThrow(
                  () ->
                      new UnsupportedProblemException(
                          "the belief model does not learn parameters"));
      double[] mean = law.mean();
      DMatrixRMaj root = law.root();
      double[] deviations = Roots.deviations(root);
      for (int point = 0; point < points.count(); point++) {
        double[] value = points.at(point, mean, root);
        toSupport(value, mean, deviations);
        plants.add(
            new Scenario(problem.scenarios().get(i).name(), probability * points.weight(point)));
        values.add(value);
      }
    }
    return problem.with(
        plants,
        known.estimate().clone(),
        problem.model().withKnownParameters(t, plants, values.toArray(double[][]::new)));
  }

  @Override
  public Learner newFilter(BeliefModel rule) {
    return problem.newFilter(rule);
  }
}
