package org.dualhedge.lqg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Learner;
import org.dualhedge.api.ParameterLaw;
import org.dualhedge.api.Parameters;
import org.dualhedge.api.Scenario;
import org.dualhedge.api.UnsupportedProblemException;
import org.dualhedge.api.internal.MatrixChecks;
import org.dualhedge.estimation.internal.ParameterPrior;
import org.dualhedge.numerics.internal.SigmaPoints;
import org.ejml.data.DMatrixRMaj;

/** The parameters of an LQG problem, in which its A, B and offset are linear. */
final class LinearParameters implements Parameters {
  /** A scenario with a lower probability is round-off beside the others. */
  private static final double NEGLIGIBLE = 0x1p-54;

  private final LqgProblem problem;
  private final List<ParameterPrior> priors;

  LinearParameters(LqgProblem problem) {
    this.problem = problem;
    priors = problem.model().parameters();
  }

  @Override
  public List<String> names() {
    return priors.stream().map(ParameterPrior::name).toList();
  }

  @Override
  public double[] draw(RandomGenerator random) {
    return priors.stream().mapToDouble(prior -> prior.draw(random)).toArray();
  }

  @Override
  public LqgProblem given(double[] values) {
    double[][] ofScenarios = new double[problem.scenarios().size()][];
    Arrays.fill(ofScenarios, MatrixChecks.vector("parameters", values, priors.size()));
    return known(0, problem.initialState(), problem.scenarios(), ofScenarios);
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
      for (int point = 0; point < points.count(); point++) {
        double[] value = points.at(point, mean, root);
        Arrays.setAll(value, k -> priors.get(k).clip(value[k]));
        plants.add(
            new Scenario(problem.scenarios().get(i).name(), probability * points.weight(point)));
        values.add(value);
      }
    }
    return known(t, known.estimate().clone(), plants, values.toArray(double[][]::new));
  }

  private LqgProblem known(int from, double[] state, List<Scenario> plants, double[][] values) {
    return new LqgProblem(
        problem.name(), plants, state, problem.model().withKnownParameters(from, plants, values));
  }

  @Override
  public Learner newFilter(BeliefModel rule) {
    return problem.newFilter(rule);
  }
}
