package org.dualhedge.estimation.internal;

import java.util.Arrays;
import org.dualhedge.api.StageModel;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * One step as an affine function of z = [x; η], plus noise. Where the step bends, it is the best
 * such function over a normal law, and what it leaves out counts as further noise. That is the
 * Gaussian second-order filter (Athans, Wishner and Bertolini 1968), with differences of Jacobians
 * along the law's root for the Hessians. Mutable workspace.
 */
final class Linearisation {
  private final StageModel model;
  private final ParameterPriors priors;
  private final int n;
  private final int size;
  private final double[] state;
  private final double[] values;
  private final double[] point;
  private final double[] next;

  // ∂f/∂z at a point, at its mirror image, and on average.
  private final DMatrixRMaj ahead;
  private final DMatrixRMaj behind;
  private final DMatrixRMaj meanSlope;

  private final DMatrixRMaj parameterSlope;
  private final Normal residual;
  private final double[] column;

  Linearisation(StageModel model, ParameterPriors priors) {
    this.model = model;
    this.priors = priors;
    n = model.stateSize();
    size = n + priors.size();
    state = new double[n];
    values = new double[priors.size()];
    point = new double[size];
    next = new double[n];
    ahead = new DMatrixRMaj(priors.isEmpty() ? 0 : n, size);
    behind = ahead.createLike();
    meanSlope = ahead.createLike();
    parameterSlope = new DMatrixRMaj(n, priors.size());
    residual = new Normal(n, 0);
    column = new double[n];
  }

  /** Takes a law through the tangent at a point, and gives the root of the step's own noise. */
  DMatrixRMaj alongTangent(int t, double[] control, double[] centre, Normal law) {
    moveTo(centre);
    model.step(t, state, control, next);
    DMatrixRMaj a = law.isCertain(n) ? null : model.stepJacobian(t, state, control);
    DMatrixRMaj j = size == n ? null : model.parameterJacobian(t, state, control);
    return apply(a, j, model.noiseRoot(t, state, control), centre, law);
  }

  /** The same through the best affine function over another law, which may be the same. */
  DMatrixRMaj overLaw(int t, double[] control, Normal about, Normal law) {
    residual.clear();
    Arrays.fill(residual.mean(), 0);
    meanSlope.zero();
    int sources = about.columns();
    for (int c = 0; c < sources; c++) {
      differentiate(t, control, about, c, 1, ahead);
      differentiate(t, control, about, c, -1, behind);
      for (int at = 0; at < n * size; at++) {
        meanSlope.data[at] += (ahead.data[at] + behind.data[at]) / 2;
        ahead.data[at] = (ahead.data[at] - behind.data[at]) / 2;
      }
      addSecondOrderTerms(about, c);
    }
    residual.compress();
    differentiate(t, control, about, 0, 0, ahead);
    CommonOps_DDRM.addEquals(meanSlope, 1 - sources, ahead);
    CommonOps_DDRM.extract(meanSlope, 0, n, parameterSlope);
    model.step(t, state, control, next);
    Arrays.setAll(next, i -> next[i] + residual.mean()[i]);
    DMatrixRMaj noise = model.noiseRoot(t, state, control);
    apply(meanSlope, parameterSlope, noise, about.mean(), law);
    law.add(residual);
    return noise;
  }

  /** With z = mean + Fξ these are ½hξ² for the source c, and hξξ′ for each one before it. */
  private void addSecondOrderTerms(Normal about, int c) {
    for (int other = 0; other <= c; other++) {
      for (int i = 0; i < n; i++) {
        double sum = 0;
        for (int k = 0; k < size; k++) {
          sum += ahead.data[i * size + k] * about.entry(k, other);
        }
        residual.mean()[i] += other == c ? sum / 2 : 0;
        column[i] = other == c ? sum * Math.sqrt(0.5) : sum;
      }
      residual.addNoise(column);
    }
  }

  /** Writes ∂f/∂z at a multiple of one column of a law's root from its mean. */
  private void differentiate(
      int t, double[] control, Normal about, int source, int multiple, DMatrixRMaj slope) {
    for (int k = 0; k < size; k++) {
      point[k] = about.mean()[k] + (multiple == 0 ? 0 : multiple * about.entry(k, source));
    }
    moveTo(point);
    CommonOps_DDRM.extract(model.stepJacobian(t, state, control), 0, n, 0, n, slope, 0, 0);
    DMatrixRMaj j = model.parameterJacobian(t, state, control);
    for (int i = 0; i < n; i++) {
      for (int k = 0; k < values.length; k++) {
        slope.unsafe_set(i, n + k, j.unsafe_get(i, k) * priors.get(k).slope(values[k]));
      }
    }
  }

  private void moveTo(double[] z) {
    System.arraycopy(z, 0, state, 0, n);
    if (size > n) {
      Arrays.setAll(values, k -> priors.get(k).value(z[n + k]));
      model.setParameters(values);
    }
  }

  /** x ← next + A(x − centre) + J(η − centre) + noise. */
  private DMatrixRMaj apply(
      @Nullable DMatrixRMaj a,
      @Nullable DMatrixRMaj j,
      DMatrixRMaj noise,
      double[] centre,
      Normal law) {
    double[] mean = law.mean();
    if (centre != mean) {
      Arrays.setAll(point, k -> mean[k] - centre[k]);
      for (int i = 0; i < n; i++) {
        next[i] += Normal.rowTimes(a, i, n, point, 0) + Normal.rowTimes(j, i, size - n, point, n);
      }
    }
    System.arraycopy(next, 0, mean, 0, n);
    boolean singular = Correction.isSingular(noise);
    if (singular) {
      law.noteScales();
    }
    law.map(0, n, n, a, j, singular);
    if (singular) {
      law.fixCancelled();
    }
    law.addNoise(0, noise);
    return noise;
  }
}
