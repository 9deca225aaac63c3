package org.dualhedge.lqg.internal;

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
 * <p>where uᵢ is scenario i's own best control and ū is the cautious one. It holds workspace, and
 * the arrays that it hands out are live.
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

  /** Room for that many scenarios. */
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

  /** Chooses the step. Scenarios with probability zero are not looked at. */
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

  /** ū. */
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

  /** uᵢ. */
  public double[] own(int scenario) {
    return own[scenario];
  }

  /** H̄. */
  public DMatrixRMaj curvature() {
    return curvature;
  }

  /** ½(a − b)′H̄(a − b). */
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
