package org.dualhedge.twolayer.internal.multi;

import java.util.Arrays;
import org.dualhedge.api.ControlLimits;
import org.ejml.data.DMatrixRMaj;

/**
 * The {@link StepCost} of listed scenarios, which is the expected regret
 *
 * <pre>Σᵢ pᵢ (½|u − uᵢ|²_Hᵢ − mᵢ),   so that   H̄ = ΣpᵢHᵢ,   ū = H̄⁻¹ΣpᵢHᵢuᵢ</pre>
 *
 * <p>Here mᵢ is a term's least value within the limits. So the regret is what doubt costs, and
 * vanishes with it even where the control saturates. It holds workspace.
 */
final class ExpectedRegret {
  private final StepCost cost;
  private final double[][] wanted;
  private final double[] pull;
  private final double[] own;
  private final DMatrixRMaj ownCurvature;
  private final Projection projection;

  ExpectedRegret(int terms, Window window) {
    int inputs = window.problem().controlSize();
    cost = new StepCost(inputs, window.limits(0));
    wanted = new double[terms][inputs];
    pull = new double[inputs];
    own = new double[inputs];
    ownCurvature = new DMatrixRMaj(inputs, inputs);
    projection = new Projection(inputs);
  }

  /** The live cost of the step at time t. A term whose probability is zero is not read. */
  StepCost at(int t, ActionValue[] values, double[][] estimates, double[] p, ControlLimits limits) {
    cost.curvature().zero();
    Arrays.fill(pull, 0);
    for (int i = 0; i < p.length; i++) {
      if (p[i] > 0) {
        values[i].control(t, estimates[i], wanted[i]);
        values[i].accumulate(t, p[i], wanted[i], cost.curvature().data, pull);
      }
    }
    cost.minimise(pull, limits);
    double constant = 0;
    for (int i = 0; i < p.length; i++) {
      if (p[i] > 0) {
        constant +=
            p[i]
                * (values[i].distance(t, cost.unlimited(), wanted[i])
                    - least(t, values[i], wanted[i], limits));
      }
    }
    cost.setConstant(constant);
    return cost;
  }

  /** mᵢ. */
  private double least(int t, ActionValue value, double[] best, ControlLimits limits) {
    if (!limits.isBounded()) {
      return 0;
    }
    value.curvature(t, ownCurvature);
    return projection.project(ownCurvature, best, limits, own) ? value.distance(t, own, best) : 0;
  }
}
