package org.dualhedge.nonlinear;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.Evidence;
import org.dualhedge.api.PastControls;
import org.dualhedge.api.Plant;
import org.dualhedge.api.Problem;
import org.dualhedge.api.StageModel;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Extends a plant or a stage model to a problem whose state ends with {@link PastControls}. The
 * inner one sees the plant's own state alone. Its step gets each input after that input's delay,
 * and its cost gets the control that is chosen now. An instance holds workspace.
 */
abstract class WithPastControls {
  final Problem whole;
  final PastControls past;

  // The inner one's arguments and result.
  final double[] x;
  final double[] acting;
  final double[] next;

  private WithPastControls(Problem whole) {
    this.whole = whole;
    past = whole.pastControls();
    x = new double[whole.plantStateSize()];
    acting = new double[whole.controlSize()];
    next = new double[x.length];
  }

  static Plant plant(Problem whole, Plant inner) {
    return new WholePlant(whole, inner);
  }

  static StageModel model(Problem whole, StageModel inner) {
    return new WholeModel(whole, inner);
  }

  final double[] own(double[] state) {
    System.arraycopy(state, 0, x, 0, x.length);
    return x;
  }

  final double[] acting(double[] state, double[] control) {
    for (int i = 0; i < acting.length; i++) {
      acting[i] = past.delay(i) == 0 ? control[i] : state[past.index(i, past.delay(i))];
    }
    return acting;
  }

  /** Writes the whole state that follows the inner one's step. */
  final void complete(double[] state, double[] control, double[] after) {
    System.arraycopy(past.after(state, control, next), 0, after, 0, whole.stateSize());
  }

  private static final class WholePlant extends WithPastControls implements Plant {
    private final Plant inner;

    WholePlant(Problem whole, Plant inner) {
      super(whole);
      this.inner = inner;
    }

    @Override
    public void step(int t, int scenario, double[] z, double[] u, double[] noise, double[] after) {
      inner.step(t, scenario, own(z), acting(z, u), noise, next);
      complete(z, u, after);
    }

    @Override
    public void nominalStep(int t, Belief belief, double[] z, double[] u, double[] after) {
      inner.nominalStep(t, belief, own(z), acting(z, u), next);
      complete(z, u, after);
    }

    @Override
    public void explain(int t, double[] z, double[] u, double[] after, Evidence evidence) {
      System.arraycopy(after, 0, next, 0, next.length);
      inner.explain(t, own(z), acting(z, u), next, evidence);
    }

    @Override
    public double stageCost(int t, double[] z, double[] u) {
      return inner.stageCost(t, own(z), u);
    }

    @Override
    public double terminalCost(double[] z) {
      return inner.terminalCost(own(z));
    }
  }

  private static final class WholeModel extends WithPastControls implements StageModel {
    private final StageModel inner;

    // Where the variables of the inner step and cost lie in [z; u].
    private final int[] stepPlaces;
    private final int[] costPlaces;

    private final DMatrixRMaj jacobian;
    private final DMatrixRMaj root = new DMatrixRMaj(0, 0);
    private final double[] ownGradient;
    private final DMatrixRMaj ownHessian;

    WholeModel(Problem whole, StageModel inner) {
      super(whole);
      this.inner = inner;
      int n = x.length;
      ownGradient = new double[n + acting.length];
      ownHessian = new DMatrixRMaj(ownGradient.length, ownGradient.length);
      costPlaces = IntStream.range(0, ownGradient.length).map(j -> place(j, 0)).toArray();
      stepPlaces = costPlaces.clone();
      jacobian = new DMatrixRMaj(stateSize(), stateSize() + controlSize());
      for (int i = 0; i < acting.length; i++) {
        stepPlaces[n + i] = place(n + i, past.delay(i));
        for (int lag = 1; lag <= past.lags(i); lag++) {
          jacobian.set(past.index(i, lag), place(n + i, lag - 1), 1);
        }
      }
    }

    /** The place of an inner variable; for an input, of its value that many steps ago. */
    private int place(int variable, int lag) {
      if (variable < x.length) {
        return variable;
      }
      return lag == 0 ? variable + past.size() : past.index(variable - x.length, lag);
    }

    @Override
    public int horizon() {
      return inner.horizon();
    }

    @Override
    public int stateSize() {
      return whole.stateSize();
    }

    @Override
    public int controlSize() {
      return acting.length;
    }

    @Override
    public ControlLimits limits(int t) {
      return whole.controlLimits(t);
    }

    @Override
    public double initialControl(int input) {
      return inner.initialControl(input);
    }

    @Override
    public void step(int t, double[] z, double[] u, double[] after) {
      inner.step(t, own(z), acting(z, u), next);
      complete(z, u, after);
    }

    @Override
    public void sample(int t, double[] z, double[] u, double[] noise, double[] after) {
      inner.sample(t, own(z), acting(z, u), noise, next);
      complete(z, u, after);
    }

    @Override
    public DMatrixRMaj stepJacobian(int t, double[] z, double[] u) {
      return spread(inner.stepJacobian(t, own(z), acting(z, u)), jacobian);
    }

    @Override
    public DMatrixRMaj noiseRoot(int t, double[] z, double[] u) {
      DMatrixRMaj given = inner.noiseRoot(t, own(z), acting(z, u));
      root.reshape(stateSize(), given.numCols);
      root.zero();
      CommonOps_DDRM.insert(given, root, 0, 0);
      return root;
    }

    @Override
    public List<DMatrixRMaj> noiseJacobians(int t, double[] z, double[] u) {
      return inner.noiseJacobians(t, own(z), acting(z, u)).stream()
          .map(given -> spread(given, jacobian.createLike()))
          .toList();
    }

    private DMatrixRMaj spread(DMatrixRMaj given, DMatrixRMaj wide) {
      for (int i = 0; i < x.length; i++) {
        for (int j = 0; j < stepPlaces.length; j++) {
          wide.unsafe_set(i, stepPlaces[j], given.unsafe_get(i, j));
        }
      }
      return wide;
    }

    @Override
    public double cost(int t, double[] z, double[] u) {
      return inner.cost(t, own(z), u);
    }

    @Override
    public void costDerivatives(
        int t, double[] z, double[] u, double[] gradient, DMatrixRMaj hessian) {
      inner.costDerivatives(t, own(z), u, ownGradient, ownHessian);
      Arrays.fill(gradient, 0);
      hessian.zero();
      for (int i = 0; i < costPlaces.length; i++) {
        gradient[costPlaces[i]] = ownGradient[i];
        for (int j = 0; j < costPlaces.length; j++) {
          hessian.unsafe_set(costPlaces[i], costPlaces[j], ownHessian.unsafe_get(i, j));
        }
      }
    }
  }
}
