package org.dualhedge.twolayer.internal.multi;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What the limits add to each member's cost-to-go in a window, as a quadratic ½z′Δz in z = [x; 1].
 * Immutable once it is fitted; {@link SaturationRecursion} has the recursion.
 */
final class SaturationCost {
  /** The most steps over which it is fitted. */
  static final int LONGEST = 1000;

  private final Ensemble ensemble;

  /** Δ by step and member, up to the step that follows the window. Equal ones may be shared. */
  private final DMatrixRMaj[][] forms;

  SaturationCost(Ensemble ensemble, DMatrixRMaj[][] forms) {
    this.ensemble = ensemble;
    this.forms = forms;
  }

  /** Whether the problem goes on after the window. */
  private boolean isCut() {
    return ensemble.window().stepsLeft(ensemble.window().depth()) > 0;
  }

  /** No added cost. */
  static SaturationCost none(Ensemble ensemble) {
    Window window = ensemble.window();
    int order = window.problem().stateSize() + 1;
    DMatrixRMaj[] zeros = new DMatrixRMaj[ensemble.members().size()];
    Arrays.fill(zeros, new DMatrixRMaj(order, order));
    DMatrixRMaj[][] forms = new DMatrixRMaj[window.depth() + 2][];
    Arrays.fill(forms, zeros);
    return new SaturationCost(ensemble, forms);
  }

  /**
   * This cost as a first guess for a later window. A scenario takes the Δ of the member that stands
   * for it. If this window was cut short, its middle stands for all later times.
   */
  SaturationCost within(Ensemble later) {
    DMatrixRMaj[][] guess = none(later).forms;
    Window window = later.window();
    int shift = window.time() - ensemble.window().time();
    for (int k = 0; k < guess.length && window.stepsLeft(k) >= 0; k++) {
      DMatrixRMaj[] row = forms[isCut() ? Math.min(shift + k, forms.length / 2) : shift + k];
      guess[k] = new DMatrixRMaj[later.size()];
      Arrays.setAll(guess[k], i -> row[ensemble.members().memberFor(later.members().scenario(i))]);
    }
    return new SaturationCost(later, guess);
  }

  /** This cost moved that share of the way to another in the same window. */
  SaturationCost towards(SaturationCost other, double share) {
    DMatrixRMaj[][] mixed = new DMatrixRMaj[forms.length][ensemble.size()];
    for (int k = 0; k < forms.length; k++) {
      for (int i = 0; i < ensemble.size(); i++) {
        mixed[k][i] = CommonOps_DDRM.add(1 - share, forms[k][i], share, other.forms[k][i], null);
      }
    }
    return new SaturationCost(ensemble, mixed);
  }

  /** The members' Δ at step k, which are not to be changed. */
  DMatrixRMaj[] at(int k) {
    return forms[k];
  }

  /** Σ pᵢ ½zᵢ′Δᵢzᵢ after the window's last step, less its value at x = 0. */
  double atEnd(double[][] estimates, double[] p) {
    double sum = 0;
    for (int i = 0; isCut() && i < p.length; i++) {
      sum += p[i] > 0 ? p[i] * Vectors.affineForm(forms[forms.length - 1][i], estimates[i]) : 0;
    }
    return sum;
  }
}
