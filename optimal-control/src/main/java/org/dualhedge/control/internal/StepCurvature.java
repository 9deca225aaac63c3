package org.dualhedge.control.internal;

import java.util.Arrays;
import org.dualhedge.api.StageModel;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;

/**
 * The term β Σᵢ λᵢ ∂²fᵢ/∂v² of Newton's method that Gauss–Newton leaves out, with λ for the
 * gradient of the next cost-to-go. It comes from forward differences of the Jacobian. Mutable
 * workspace.
 */
final class StepCurvature {
  /** Near the root of a differenced Jacobian's error, where that and truncation balance. */
  private static final double STEP = 0x1p-20;

  private final StageModel model;
  private final DMatrixRMaj[] terms;
  private final double[] costate;

  StepCurvature(StageModel model) {
    this.model = model;
    costate = new double[model.stateSize()];
    int size = costate.length + model.controlSize();
    terms = new DMatrixRMaj[model.horizon()];
    Arrays.setAll(terms, t -> new DMatrixRMaj(size, size));
  }

  /** Works out the term at a time, about the point (x, u) of an expansion. */
  void set(int t, double[] x, double[] u, Expansion stage, CostToGo later) {
    int n = x.length;
    int size = stage.point.length;
    for (int i = 0; i < n; i++) {
      costate[i] = later.slope[i] + Matrices.rowTimes(later.hessian, i, stage.next);
    }
    for (int a = 0; a < size; a++) {
      double[] moved = a < n ? x : u;
      int entry = a < n ? a : a - n;
      double step = STEP * Math.max(1, Math.abs(moved[entry]));
      moved[entry] += step;
      double[] jacobian = model.stepJacobian(t, x, u).data;
      moved[entry] = stage.point[a];
      for (int b = 0; b < size; b++) {
        double sum = 0;
        for (int i = 0, at = b; i < n; i++, at += size) {
          sum += costate[i] * (jacobian[at] - stage.jacobian.data[at]);
        }
        terms[t].data[a * size + b] = stage.discount * sum / step;
      }
    }
    Matrices.symmetrise(terms[t]);
  }

  void add(int t, ActionValue value) {
    for (int at = 0; at < terms[t].data.length; at++) {
      value.hessian.data[at] += terms[t].data[at];
    }
  }
}
