package org.dualhedge.lqg.internal;

import java.util.IdentityHashMap;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.internal.Numbers;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.simple.SimpleMatrix;

/** Samples continuous-time plants whose control is held between samples. */
public final class ZeroOrderHold {
  /** With the norm scaled below one half, this many terms reach round-off. */
  private static final int TERMS = 16;

  /** Φ = exp(Ah) and Ψ = ∫₀ʰ exp(As) ds. */
  private record Flow(SimpleMatrix phi, SimpleMatrix psi) {}

  private final double sampleTime;

  /** Plants that share their A share its flow. */
  private final IdentityHashMap<DMatrixRMaj, Flow> flows = new IdentityHashMap<>();

  /** A hold of the given length, for one thread. */
  public ZeroOrderHold(double sampleTime) {
    if (!(sampleTime > 0 && Double.isFinite(sampleTime))) {
      throw new InvalidInputException(
          "sampleTime", "expected a number above 0, found " + Numbers.show(sampleTime));
    }
    this.sampleTime = sampleTime;
  }

  /** Turns ẋ = Ax + Bu + offset into x⁺ = Φx + ΨBu + Ψ·offset. */
  public AffineStep discretise(AffineStep plant) {
    Flow flow = flows.computeIfAbsent(plant.a(), a -> flow(SimpleMatrix.wrap(a), sampleTime));
    return new AffineStep(
        finite(flow.phi()),
        finite(flow.psi().mult(SimpleMatrix.wrap(plant.b()))),
        finite(flow.psi().mult(SimpleMatrix.wrap(plant.offset()))));
  }

  /** Samples what a parameter adds to the B and the offset of a plant with the given A. */
  AffineStep discretiseEffect(DMatrixRMaj a, AffineStep effect) {
    AffineStep sampled = discretise(new AffineStep(a, effect.b(), effect.offset()));
    return new AffineStep(effect.a(), sampled.b(), sampled.offset());
  }

  /**
   * Sums Ψ's series over a short step, then doubles the step. It carries E = Φ − I, so that the
   * slow modes of a stiff plant are not rounded away beside the identity.
   */
  private static Flow flow(SimpleMatrix a, double sampleTime) {
    double norm = NormOps_DDRM.inducedPInf(a.getDDRM()) * sampleTime;
    int doublings = Math.max(0, Math.getExponent(norm) + 2);
    double step = Math.scalb(sampleTime, -doublings);
    SimpleMatrix identity = SimpleMatrix.identity(a.getNumRows());
    SimpleMatrix series = identity;
    for (int k = TERMS; k > 1; k--) {
      series = identity.plus(step / k, a.mult(series));
    }
    SimpleMatrix psi = series.scale(step);
    SimpleMatrix excess = a.mult(psi);
    for (int i = 0; i < doublings && !excess.hasUncountable(); i++) {
      psi = excess.mult(psi).plus(2, psi);
      excess = excess.mult(excess).plus(2, excess);
    }
    return new Flow(identity.plus(excess), psi);
  }

  private static DMatrixRMaj finite(SimpleMatrix matrix) {
    if (matrix.hasUncountable()) {
      throw new InvalidInputException(
          "sampleTime", "the plant overflows within one sample; expected a shorter time");
    }
    return matrix.getDDRM();
  }
}
