package org.dualhedge.lqg;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.dualhedge.api.Belief;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.KnownOptimum;
import org.dualhedge.control.internal.ControlQuadratic;
import org.dualhedge.lqg.internal.RiccatiOptimum;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The expected regret of one step, as a function of the control. It is a quadratic,
 *
 * <pre>Σᵢ pᵢ ½(u − uᵢ)′Hᵢ(u − uᵢ) = least + ½(u − ū)′H̄(u − ū),   H̄ = ΣpᵢHᵢ,   ū = H̄⁻¹ΣpᵢHᵢuᵢ
 * </pre>
 *
 * <p>where uᵢ is scenario i's own best control and ū is the cautious one. A policy that looks ahead
 * adds its estimate of the later regret to this, and minimises the sum.
 *
 * <p>Under a discount β, regrets and H̄ are in present value. The factor βᵗ is left out while ū is
 * found, so ū stays right where that underflows.
 *
 * <p>This is workspace for the inner loop of one thread, and allocates nothing once it is made. The
 * arrays and the matrix that it hands out are its own: read them before the next {@link #set}, and
 * do not change them.
 */
public final class StepRegret {
  private final int inputs;
  private final double[][] own;
  private final DMatrixRMaj[] curvatures;
  private final ControlQuadratic sum;
  private final DMatrixRMaj curvature;
  private final double[] cautious;
  private final double[] right;
  private final DMatrixRMaj discounted;
  private final DMatrixRMaj inverse;
  private boolean inverted;
  private double least;

  /** βᵗ, which the fields above lack, save the discounted curvature. */
  private double weight = 1;

  /** Room for that many scenarios and inputs. Call {@link #set} before anything else. */
  public StepRegret(int scenarios, int inputs) {
    this.inputs = inputs;
    own = new double[scenarios][inputs];
    curvatures = new DMatrixRMaj[scenarios];
    Arrays.setAll(curvatures, i -> new DMatrixRMaj(inputs, inputs));
    sum = new ControlQuadratic(new ControlQuadratic.Workspace(0, inputs));
    curvature = sum.hessian();
    inverse = curvature.createLike();
    discounted = curvature.createLike();
    cautious = new double[inputs];
    right = new double[inputs];
  }

  /**
   * Chooses the step.
   *
   * @param optima the known optima of one problem, by scenario; it is not asked about a scenario
   *     with probability zero
   */
  public void set(int t, double[] state, Belief belief, IntFunction<KnownOptimum> optima) {
    set(t, state, null, belief, optima);
  }

  /**
   * As {@link #set(int, double[], Belief, IntFunction)}, where each scenario has its own estimate
   * of the state.
   */
  public void set(int t, InformationState known, IntFunction<KnownOptimum> optima) {
    set(t, known.estimate(), known, known.belief(), optima);
  }

  private void set(
      int t,
      double[] state,
      @Nullable InformationState known,
      Belief belief,
      IntFunction<KnownOptimum> optima) {
    sum.clear();
    inverted = false;
    for (int i = 0; i < belief.size(); i++) {
      double p = belief.probability(i);
      if (p > 0) {
        KnownOptimum optimum = optima.apply(i);
        optimum.control(t, known == null ? state : known.estimate(i), own[i]);
        weight = readCurvature(optimum, t, curvatures[i]);
        sum.add(p, curvatures[i], own[i]);
      }
    }
    sum.minimise(cautious);
    least = 0;
    for (int i = 0; i < belief.size(); i++) {
      double p = belief.probability(i);
      least += p > 0 ? p * halfSquare(curvatures[i], cautious, own[i]) : 0;
    }
  }

  /** Writes H without its discount, if the optimum keeps them apart, and returns the discount. */
  private static double readCurvature(KnownOptimum optimum, int t, DMatrixRMaj curvature) {
    if (optimum instanceof RiccatiOptimum riccati) {
      return riccati.currentCurvature(t, curvature);
    }
    optimum.curvature(t, curvature);
    return 1;
  }

  /** ū, the control with the least expected regret; of least norm if there are several. */
  public double[] cautious() {
    return cautious;
  }

  /** Writes the control with the least expected regret within the limits; ū if they admit it. */
  public void cautiousWithin(ControlLimits limits, double[] control) {
    sum.minimise(limits, control);
  }

  /** The regret of ū. */
  public double least() {
    return weight * least;
  }

  /** The regret of any control. */
  public double of(double[] control) {
    return least() + distance(control, cautious);
  }

  /** uᵢ, the best control of a scenario whose probability is above zero. */
  public double[] own(int scenario) {
    return own[scenario];
  }

  /** H̄, the second derivative of the expected regret. */
  public DMatrixRMaj curvature() {
    if (weight == 1) {
      return curvature;
    }
    CommonOps_DDRM.scale(weight, curvature, discounted);
    return discounted;
  }

  /** H̄/βᵗ, which does not underflow: use it to find the best control within limits. */
  public DMatrixRMaj currentCurvature() {
    return curvature;
  }

  /** ½(a − b)′H̄(a − b), which measures the gap between two controls as a cost. */
  public double distance(double[] a, double[] b) {
    return weight * halfSquare(curvature, a, b);
  }

  /** Writes H̄⁻¹ times a vector; the solution of least norm if H̄ is singular. */
  public void solve(double[] vector, double[] result) {
    if (!inverted) {
      sum.invert(inverse);
      inverted = true;
    }
    System.arraycopy(vector, 0, right, 0, inputs);
    for (int i = 0; i < inputs; i++) {
      result[i] = weight > 0 ? Matrices.rowTimes(inverse, i, right) / weight : 0;
    }
  }

  private double halfSquare(DMatrixRMaj form, double[] a, double[] b) {
    double total = 0;
    for (int i = 0, at = 0; i < inputs; i++) {
      double row = 0;
      for (int j = 0; j < inputs; j++) {
        row += form.data[at++] * (a[j] - b[j]);
      }
      total += row * (a[i] - b[i]);
    }
    return total < 0 ? 0 : total / 2;
  }
}
