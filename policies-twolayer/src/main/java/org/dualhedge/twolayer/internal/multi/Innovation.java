package org.dualhedge.twolayer.internal.multi;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.PastControls;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Sensors;
import org.dualhedge.numerics.internal.Gaussian;
import org.dualhedge.numerics.internal.Matrices;
import org.dualhedge.numerics.internal.Roots;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.mult.MatrixMatrixMult_DDRM;
import org.ejml.simple.SimpleMatrix;

/**
 * The noise against which one step's particles are told apart. It turns a particle's prediction
 * into a signal, in standard deviations of the innovation. Behind noisy sensors a gap δ in the next
 * state shows again in later innovations, as CA(I − LC)δ and so on, and the first few of those
 * count too. Under a delay the signal is that of the step at which the control will act, beside
 * those of the controls that are already on their way. Mutable workspace.
 */
final class Innovation {
  /** Enough for a force to show in a position that is three integrators away. */
  private static final int LAGS = 4;

  /** A standard deviation counts this much less for each step by which it comes late. */
  private static final double DELAY = 0.8;

  /**
   * The variance given to a reading without noise, beside its neighbours', so probes are finite.
   */
  private static final double FLOOR = 1e-8;

  /** The most controls on their way that have a signal. Each may stand for several. */
  private static final int PENDING = 4;

  private final int n;
  private final PastControls past;
  private final int longestDelay;
  private final double[] about;
  private final boolean seenExactly;

  /** The mean covariance of the step's noise. */
  private final DMatrixRMaj noise;

  /** Standardises the next reading. */
  private final DMatrixRMaj whitener;

  /** W, for which |Wδ|² is the information in the later innovations. */
  private final DMatrixRMaj later;

  /** The particle whose filter stands for all in the later innovations, and its C. */
  private final Particle reference;

  private final DMatrixRMaj referenceSensor;

  private final DMatrixRMaj commonShock;
  private final Map<Integer, DMatrixRMaj> shocks = new HashMap<>();

  // A particle's [B f], what is read of it, and the signal in that.
  private final DMatrixRMaj step;
  private final DMatrixRMaj reading;
  private final double[] output;
  private final DMatrixRMaj part = new DMatrixRMaj(0, 0);

  /** For the step from time t, which the particles have predicted under a control. */
  Innovation(
      Problem problem, int t, InformationState known, List<Particle> particles, double[] control) {
    n = problem.stateSize();
    past = problem.pastControls();
    longestDelay = past.longestDelay();
    about = control.clone();
    seenExactly = problem.sensors().isEmpty();
    output = new double[problem.sensors().map(sensors -> sensors.outputSize()).orElse(n)];
    step = new DMatrixRMaj(n, control.length + 1);
    reading = new DMatrixRMaj(output.length, control.length + 1);
    noise = new DMatrixRMaj(n, n);
    Particle likeliest = particles.get(0);
    for (Particle particle : particles) {
      DMatrixRMaj root = particle.model.noiseRoot(t, particle.state, control);
      MatrixMatrixMult_DDRM.multAddTransB(particle.weight, root, root, noise);
      likeliest = particle.weight > likeliest.weight ? particle : likeliest;
    }
    reference = likeliest;
    referenceSensor = sensor(t, likeliest).getDDRM().copy();
    if (seenExactly) {
      // Signals, such as a portfolio's returns, tell the same whatever the control is.
      whitener = problem.signalSize() > 0 ? new DMatrixRMaj(0, n) : whitener(noise, likeliest);
      later = new DMatrixRMaj(0, n);
      commonShock = padded(CommonOps_DDRM.multTransB(noise, whitener, null));
      return;
    }
    DMatrixRMaj spread = new DMatrixRMaj(output.length, output.length);
    for (Particle particle : particles) {
      SimpleMatrix c = sensor(t, particle);
      DMatrixRMaj root = particle.model.sensorNoiseRoot(t + 1, particle.next);
      DMatrixRMaj own = c.mult(predicted(known, particle)).mult(c.transpose()).getDDRM();
      CommonOps_DDRM.addEquals(own, Roots.covariance(root));
      CommonOps_DDRM.addEquals(spread, particle.weight, own);
    }
    whitener = whitener(spread, likeliest);
    commonShock = noise.createLike();
    SimpleMatrix seen = SimpleMatrix.wrap(whitener).mult(sensor(t, likeliest));
    SimpleMatrix corrected = predicted(known, likeliest).mult(seen.transpose()).mult(seen);
    SimpleMatrix decay = stateMatrix(likeliest).mult(SimpleMatrix.identity(n).minus(corrected));
    DMatrixRMaj[] lags = new DMatrixRMaj[LAGS];
    for (int lag = 0; lag < LAGS; lag++) {
      seen = seen.mult(decay).scale(DELAY);
      lags[lag] = seen.transpose().getDDRM();
    }
    later = CommonOps_DDRM.transpose(Roots.ofSum(lags), null);
  }

  /** The greatest length of a problem's signal. */
  static int mostRows(Problem problem) {
    int ofStep = problem.sensors().map(Sensors::outputSize).orElse(0) + problem.stateSize();
    return ofStep * (1 + Math.min(problem.pastControls().longestDelay(), PENDING));
  }

  /** Where nothing has noise, the floor goes by the size of the state. */
  private static DMatrixRMaj whitener(DMatrixRMaj covariance, Particle typical) {
    DMatrixRMaj floored = covariance.copy();
    double size = Matrices.dot(typical.next, typical.next, typical.next.length);
    double trace = CommonOps_DDRM.trace(floored);
    double otherwise = trace > 0 ? trace : FLOOR * (size > 0 ? size : 1);
    for (int i = 0; i < floored.numRows; i++) {
      floored.add(i, i, FLOOR * (floored.get(i, i) > 0 ? floored.get(i, i) : otherwise));
    }
    return Gaussian.of(floored).whitener();
  }

  /** The covariance of the next state, if the particle is true. */
  private SimpleMatrix predicted(InformationState known, Particle particle) {
    SimpleMatrix a = stateMatrix(particle);
    SimpleMatrix error = SimpleMatrix.wrap(particle.covariance(known));
    return a.mult(error).mult(a.transpose()).plus(SimpleMatrix.wrap(noise));
  }

  private SimpleMatrix stateMatrix(Particle particle) {
    return SimpleMatrix.wrap(particle.jacobian).cols(0, n);
  }

  private static SimpleMatrix sensor(int t, Particle particle) {
    return SimpleMatrix.wrap(particle.model.sensorJacobian(t + 1, particle.next));
  }

  /** Finds the shocks of any particles that have none yet. */
  void prepare(int t, InformationState known, List<Particle> particles) {
    for (int j = 0; j < particles.size() && !seenExactly; j++) {
      Particle particle = particles.get(j);
      if (!shocks.containsKey(particle.scenario)) {
        SimpleMatrix seen = SimpleMatrix.wrap(whitener).mult(sensor(t, particle));
        SimpleMatrix shock = predicted(known, particle).mult(seen.transpose());
        // A filter that starts sure moves little, but in the end it must follow all the noise.
        double now = seen.mult(shock).normF();
        double lasting = seen.mult(SimpleMatrix.wrap(noise)).mult(seen.transpose()).trace();
        double scale = now > 0 ? Math.max(1, Math.sqrt(lasting) / now) : 1;
        shocks.put(particle.scenario, padded(shock.scale(scale).getDDRM()));
      }
    }
  }

  /** Adds a row of zeros below. */
  private DMatrixRMaj padded(DMatrixRMaj shock) {
    return DMatrixRMaj.wrap(n + 1, draws(), Arrays.copyOf(shock.data, (n + 1) * draws()));
  }

  /** What each standard innovation adds to [x; 1] in a particle's estimate. */
  DMatrixRMaj shock(Particle particle) {
    return seenExactly ? commonShock : Objects.requireNonNull(shocks.get(particle.scenario));
  }

  /** The number of standard innovations. */
  int draws() {
    return whitener.numRows;
  }

  /** The length of the signal. */
  int size() {
    return (whitener.numRows + later.numRows) * (1 + Math.min(longestDelay, PENDING));
  }

  /**
   * Writes a particle's signal. Each entry has its derivative in every input, and then its value.
   */
  void writeSignal(int t, Particle particle, double[] signal) {
    int pending = Math.min(longestDelay, PENDING);
    int length = (whitener.numRows + later.numRows) * step.numCols;
    for (int k = 0; k <= pending; k++) {
      setStep(particle, k == 0 ? 0 : k * longestDelay / pending);
      writeStep(t, particle, signal, k * length);
      for (int at = k * length; k > 0 && at < (k + 1) * length; at++) {
        signal[at] *= Math.sqrt((double) longestDelay / pending);
      }
    }
  }

  /** Takes [B f] as if the control from that many steps ago were acting now. */
  private void setStep(Particle particle, int lag) {
    int m = about.length;
    for (int i = 0; i < n; i++) {
      double value = particle.next[i];
      for (int k = 0; k < m; k++) {
        int acting = past.delay(k) == 0 ? n + k : past.index(k, past.delay(k));
        double slope = particle.jacobian.unsafe_get(i, acting);
        if (acting < n && lag < past.delay(k)) {
          double control = lag == 0 ? about[k] : particle.state[past.index(k, lag)];
          value += slope * (control - particle.state[acting]);
        }
        step.unsafe_set(i, k, lag == 0 ? slope : 0);
      }
      step.unsafe_set(i, m, value);
    }
  }

  private void writeStep(int t, Particle particle, double[] signal, int start) {
    int m = about.length;
    double[] jacobian = particle.jacobian.data;
    if (seenExactly) {
      write(whitener, step, signal, start);
      return;
    }
    DMatrixRMaj sensor = particle.model.sensorJacobian(t + 1, particle.next);
    MatrixMatrixMult_DDRM.mult_small(sensor, step, reading);
    particle.model.read(t + 1, particle.next, output);
    for (int i = 0; i < output.length; i++) {
      for (int j = 0; longestDelay > 0 && j < n; j++) {
        output[i] += sensor.unsafe_get(i, j) * (step.unsafe_get(j, m) - particle.next[j]);
      }
      reading.unsafe_set(i, m, output[i]);
    }
    write(whitener, reading, signal, start);
    // A gap between estimates may only make up for one between sensors, and then tells nothing.
    for (int i = 0; i < n && !MatrixFeatures_DDRM.isEquals(sensor, referenceSensor); i++) {
      for (int j = 0; j < n; j++) {
        double gap = particle.state[j] - reference.state[j];
        step.data[i * (m + 1) + m] -= jacobian[i * (n + m) + j] * gap;
      }
    }
    write(later, step, signal, start + whitener.numRows * (m + 1));
  }

  private void write(DMatrixRMaj left, DMatrixRMaj right, double[] signal, int start) {
    MatrixMatrixMult_DDRM.mult_small(left, right, part);
    System.arraycopy(part.data, 0, signal, start, part.getNumElements());
  }
}
