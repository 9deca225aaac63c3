package org.dualhedge.lqg.internal.belief;

import java.util.List;
import org.dualhedge.api.Belief;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.BeliefModelProvider;
import org.dualhedge.api.Evidence;
import org.dualhedge.api.Option;
import org.dualhedge.api.Options;

/**
 * Bayes' rule with the standardised noise ξ taken as multivariate Student-t. In d dimensions its
 * density is proportional to (1 + |ξ|²/ν)^−(ν+d)/2.
 *
 * <p>The factor that depends on ν and d alone is left out. It differs between scenarios only where
 * their noises differ in rank, and there the Jacobian outweighs it.
 */
public final class StudentT implements BeliefModelProvider {
  private static final Option<Double> DOF =
      Option.number("dof", 4, "Degrees of freedom; fewer give heavier tails")
          .where(dof -> dof > 0, "a number above 0");

  @Override
  public String name() {
    return "student-t";
  }

  @Override
  public String description() {
    return "Heavy-tailed likelihood, so one outlier does not settle the matter";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(DOF);
  }

  @Override
  public BeliefModel create(Options options) {
    return new Rule(options.get(DOF));
  }

  private record Rule(double dof) implements BeliefModel {
    @Override
    public void update(Belief belief, Evidence evidence) {
      belief.setLogWeights(
          i ->
              belief.logWeight(i) == Double.NEGATIVE_INFINITY
                  ? Double.NEGATIVE_INFINITY
                  : belief.logWeight(i)
                      + evidence.logJacobian(i)
                      - (dof + evidence.dimension(i))
                          / 2
                          * Math.log1p(evidence.squaredDistance(i) / dof));
    }

    /** The posterior mean of the precision that scales the noise, up to one. */
    @Override
    public double readingWeight(int dimension, double squaredDistance) {
      return Math.min(1, (dof + dimension) / (dof + squaredDistance));
    }
  }
}
