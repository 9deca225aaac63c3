package org.dualhedge.twolayer.internal.multi;

import java.util.Arrays;
import java.util.List;
import org.dualhedge.api.Problem;
import org.dualhedge.numerics.internal.Matrices;

/**
 * What one step teaches, as a function of its control. The step's signal is Y(u)φ plus unit noise,
 * where φ are the {@link Factors}, so the error of their best linear estimate has the covariance
 * M(u) = (I + κY′Y)⁻¹. Mutable workspace.
 */
final class Information {
  final Factors factors = new Factors();

  private final int n;
  private final int m;

  /** By particle: its signal, its Jacobian, its next state and its state. */
  private double[][] quantities = {};

  /** Y's derivative in each input and its value at the reference, by row of the signal. */
  private final double[][] map;

  private final double[] reference;
  private final double[][] y;
  private final double[] posterior = new double[Factors.MOST * Factors.MOST];
  private final double[] gain = new double[Factors.MOST];
  private final double[] weighted = new double[Factors.MOST];
  private int rows;

  Information(Problem problem) {
    n = problem.stateSize();
    m = problem.controlSize();
    int most = Innovation.mostRows(problem);
    map = new double[most * (m + 1)][Factors.MOST];
    y = new double[most][Factors.MOST];
    reference = new double[m];
  }

  /** Describes the step that the particles have predicted under a control. */
  void set(
      int t, List<Particle> particles, double[] weights, Innovation innovation, double[] control) {
    System.arraycopy(control, 0, reference, 0, m);
    rows = innovation.size();
    int signals = rows * (m + 1);
    if (quantities.length < particles.size()) {
      quantities = new double[particles.size()][map.length + n * (n + m + 2)];
    }
    for (int j = 0; j < particles.size(); j++) {
      innovation.writeSignal(t, particles.get(j), quantities[j]);
    }
    factors.clear(weights, particles.size());
    for (int place = 0; place < signals; place++) {
      factors.explain(quantities, place, map[place]);
    }
    if (factors.isComplete()) {
      return;
    }
    for (int j = 0; j < particles.size(); j++) {
      Particle particle = particles.get(j);
      System.arraycopy(particle.state, 0, quantities[j], 0, n);
      System.arraycopy(particle.next, 0, quantities[j], n, n);
      System.arraycopy(particle.jacobian.data, 0, quantities[j], 2 * n, n * (n + m));
    }
    for (int place = 0; place < n * (n + m + 2) && !factors.isComplete(); place++) {
      factors.explain(quantities, place, gain);
    }
  }

  /** Returns tr(SM) for a symmetric S, and writes its gradient in the control. */
  double unexplained(double[] s, double kappa, double[] control, double[] gradient) {
    int r = factors.size();
    for (int a = 0; a < r; a++) {
      for (int b = 0; b < r; b++) {
        posterior[a * r + b] = a == b ? 1 : 0;
      }
    }
    for (int row = 0; row < rows; row++) {
      double[] own = y[row];
      for (int a = 0; a < r; a++) {
        double sum = map[row * (m + 1) + m][a];
        for (int i = 0; i < m; i++) {
          sum += map[row * (m + 1) + i][a] * (control[i] - reference[i]);
        }
        own[a] = sum;
      }
      multiply(posterior, own, r, gain);
      double variance = 1 / kappa + Math.abs(Matrices.dot(own, gain, r));
      for (int a = 0; a < r; a++) {
        double factor = gain[a] / variance;
        for (int b = 0; b < r; b++) {
          posterior[a * r + b] -= factor * gain[b];
        }
      }
    }
    Arrays.fill(gradient, 0);
    for (int row = 0; row < rows; row++) {
      multiply(posterior, y[row], r, gain);
      multiply(s, gain, r, weighted);
      multiply(posterior, weighted, r, gain);
      for (int i = 0; i < m; i++) {
        gradient[i] -= 2 * kappa * Matrices.dot(map[row * (m + 1) + i], gain, r);
      }
    }
    return Math.max(0, Matrices.dot(s, posterior, r * r));
  }

  /** The variance that a unit of one input adds to the signal. */
  double sensitivity(int input) {
    double sum = 0;
    for (int row = 0; row < rows; row++) {
      sum += Matrices.dot(map[row * (m + 1) + input], map[row * (m + 1) + input], factors.size());
    }
    return sum;
  }

  private static void multiply(double[] matrix, double[] vector, int size, double[] result) {
    for (int a = 0, at = 0; a < size; a++) {
      double sum = 0;
      for (int b = 0; b < size; b++) {
        sum += matrix[at++] * vector[b];
      }
      result[a] = sum;
    }
  }
}
