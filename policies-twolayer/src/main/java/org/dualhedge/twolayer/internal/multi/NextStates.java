package org.dualhedge.twolayer.internal.multi;

import java.util.Arrays;
import java.util.List;
import org.dualhedge.api.Problem;
import org.ejml.data.DMatrixRMaj;

/**
 * Where each particle's estimate will be after a step that leaves the particles confused. After a
 * step that teaches much, that is midway between their predictions. After one that teaches little,
 * it is each one's own. A fitted share of the way from the first to the second stands for both.
 * Mutable workspace.
 */
final class NextStates {
  private final int n;
  private final int m;
  private final double[] meanState;
  private final double[] meanNext;
  private final DMatrixRMaj meanInput;
  private final double[] change;
  private final double[] state;
  private final DMatrixRMaj map;
  private double spread;

  NextStates(Problem problem) {
    n = problem.stateSize();
    m = problem.controlSize();
    meanState = new double[n];
    meanNext = new double[n];
    meanInput = new DMatrixRMaj(n, m);
    change = new double[m];
    state = new double[n];
    map = new DMatrixRMaj(n + 1, m + 1);
  }

  /** Has the particles predict the step about one control, and takes their mean under another. */
  void set(
      int t,
      List<Particle> particles,
      double[] weights,
      double[] about,
      double[] control,
      double share) {
    spread = share;
    Arrays.fill(meanState, 0);
    Arrays.fill(meanNext, 0);
    Arrays.fill(meanInput.data, 0);
    for (int k = 0; k < m; k++) {
      change[k] = control[k] - about[k];
    }
    for (int j = 0; j < particles.size(); j++) {
      Particle particle = particles.get(j);
      particle.predict(t, about);
      for (int i = 0; i < n; i++) {
        meanState[i] += weights[j] * particle.state[i];
        meanNext[i] += weights[j] * predicted(particle, i);
        for (int k = 0; k < m; k++) {
          meanInput.data[i * m + k] += weights[j] * particle.jacobian.unsafe_get(i, n + k);
        }
      }
    }
  }

  private double predicted(Particle particle, int i) {
    double sum = particle.next[i];
    for (int k = 0; k < m; k++) {
      sum += particle.jacobian.unsafe_get(i, n + k) * change[k];
    }
    return sum;
  }

  /** A particle's next estimate under that control, until the next call. */
  double[] of(Particle particle) {
    for (int i = 0; i < n; i++) {
      double midway = meanNext[i] + (particle.state[i] - meanState[i]);
      state[i] = midway + spread * (predicted(particle, i) - midway);
    }
    return state;
  }

  /** The matrix that takes [δu; 1] to that estimate's [δx; 1], until the next call. */
  DMatrixRMaj response(Particle particle) {
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < m; k++) {
        double mean = meanInput.data[i * m + k];
        map.unsafe_set(i, k, mean + spread * (particle.jacobian.unsafe_get(i, n + k) - mean));
      }
      map.unsafe_set(i, m, 0);
    }
    map.unsafe_set(n, m, 1);
    return map;
  }

  /** The one that takes it to [c; 0], for a column c of the noise's root with the given slopes. */
  DMatrixRMaj noise(DMatrixRMaj root, int draw, DMatrixRMaj slopes) {
    for (int i = 0; i < n; i++) {
      for (int k = 0; k <= m; k++) {
        map.unsafe_set(i, k, k < m ? slopes.unsafe_get(i, n + k) : root.unsafe_get(i, draw));
      }
    }
    map.unsafe_set(n, m, 0);
    return map;
  }
}
