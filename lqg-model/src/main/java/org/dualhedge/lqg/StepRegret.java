package org.dualhedge.lqg;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.dualhedge.api.Belief;
import org.dualhedge.api.KnownOptimum;
import org.dualhedge.numerics.internal.Matrices;
import org.dualhedge.numerics.internal.SemidefiniteSolver;
import org.ejml.data.DMatrixRMaj;

/**
 * The expected regret of one step, as a function of the control. It is a quadratic,
 *
 * <pre>Σᵢ pᵢ ½(u − uᵢ)′Hᵢ(u − uᵢ) = least + ½(u − ū)′H̄(u − ū),   H̄ = ΣpᵢHᵢ,   ū = H̄⁻¹ΣpᵢHᵢuᵢ
 * </pre>
 *
 * <p>where uᵢ is scenario i's own best control and ū is the cautious one. A policy that looks ahead
 * adds its estimate of the later regret to this, and minimises the sum.
 *
 * <p>This is workspace for the inner loop of one thread, and allocates nothing once it is made. The
 * arrays and the matrix that it hands out are its own: read them before the next {@link #set}, and
 * do not change them.
 */
public final class StepRegret {
  private final int inputs;
  private final double[][] own;
  private final DMatrixRMaj[] curvatures;
  private final DMatrixRMaj curvature;
  private final DMatrixRMaj right;
  private final DMatrixRMaj solution;
  private final SemidefiniteSolver solver;
  private final double[] cautious;
  private double least;

  /** Room for that many scenarios and inputs. Call {@link #set} before anything else. */
  public StepRegret(int scenarios, int inputs) {
    this.inputs = inputs;
    own = new double[scenarios][inputs];
    curvatures = new DMatrixRMaj[scenarios];
    Arrays.setAll(curvatures, i -> new DMatrixRMaj(inputs, inputs));
    curvature = new DMatrixRMaj(inputs, inputs);
    right = new DMatrixRMaj(inputs, 1);
    solution = new DMatrixRMaj(inputs, 1);
    solver = new SemidefiniteSolver(inputs);
    cautious = new double[inputs];
  }

  /**
   * Chooses the step.
   *
   * @param optima the known optima of one problem, by scenario; it is not asked about a scenario
   *     with probability zero
   */
  public void set(int t, double[] state, Belief belief, IntFunction<KnownOptimum> optima) {
    curvature.zero();
    right.zero();
    for (int i = 0; i < belief.size(); i++) {
      double p = belief.probability(i);
      if (p > 0) {
        KnownOptimum optimum = optima.apply(i);
        optimum.control(t, state, own[i]);
        optimum.curvature(t, curvatures[i]);
        for (int row = 0; row < inputs; row++) {
          right.data[row] += p * Matrices.rowTimes(curvatures[i], row, own[i]);
        }
        for (int k = 0; k < inputs * inputs; k++) {
          curvature.data[k] += p * curvatures[i].data[k];
        }
      }
    }
    solve(right.data, cautious);
    least = 0;
    for (int i = 0; i < belief.size(); i++) {
      double p = belief.probability(i);
      least += p > 0 ? p * halfSquare(curvatures[i], cautious, own[i]) : 0;
    }
  }

  /** ū, the control with the least expected regret; of least norm if there are several. */
  public double[] cautious() {
    return cautious;
  }

  /** The regret of ū. */
  public double least() {
    return least;
  }

  /** The regret of any control. */
  public double of(double[] control) {
    return least + distance(control, cautious);
  }

  /** uᵢ, the best control of a scenario whose probability is above zero. */
  public double[] own(int scenario) {
    return own[scenario];
  }

  /** H̄, the second derivative of the expected regret. */
  public DMatrixRMaj curvature() {
    return curvature;
  }

  /** ½(a − b)′H̄(a − b), which measures the gap between two controls as a cost. */
  public double distance(double[] a, double[] b) {
    return halfSquare(curvature, a, b);
  }

  /** Writes H̄⁻¹ times a vector; the solution of least norm if H̄ is singular. */
  public void solve(double[] vector, double[] result) {
    if (inputs == 1) {
      result[0] = curvature.data[0] > 0 ? vector[0] / curvature.data[0] : 0;
      return;
    }
    System.arraycopy(vector, 0, right.data, 0, inputs);
    solver.solve(curvature, right, solution);
    System.arraycopy(solution.data, 0, result, 0, inputs);
  }

  private double halfSquare(DMatrixRMaj weight, double[] a, double[] b) {
    double sum = 0;
    for (int i = 0, at = 0; i < inputs; i++) {
      double row = 0;
      for (int j = 0; j < inputs; j++) {
        row += weight.data[at++] * (a[j] - b[j]);
      }
      sum += row * (a[i] - b[i]);
    }
    return sum < 0 ? 0 : sum / 2;
  }
}
