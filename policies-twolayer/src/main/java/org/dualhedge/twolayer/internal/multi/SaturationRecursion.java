package org.dualhedge.twolayer.internal.multi;

import java.util.Arrays;
import org.dualhedge.api.ScenarioChain;
import org.dualhedge.numerics.internal.Matrices;
import org.dualhedge.numerics.internal.SemidefiniteSolver;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/**
 * The backward pass that carries the cost of saturation into the members' action values. With K and
 * H from the problem without limits, F for its closed loop on z = [x; 1], and Δ⁺ for the {@link
 * SaturationCost} one step later,
 *
 * <pre>
 * G = βB′Δ⁺F     H̃ = H + βB′Δ⁺B     K̃ = K + H̃⁻¹G
 * Δ = βF′Δ⁺F − G′H̃⁻¹G + the quadratic nearest to φ(−K̃z)
 * </pre>
 *
 * <p>Here φ(v) is the least ½|u − v|²_H̃ for u within the limits. Its quadratic has φ's mean slope
 * and mean curvature over the {@link VisitedStates}. Without noise that is Newton's step for the
 * exact programme, and where no visit saturates Δ is exactly zero. It holds workspace.
 */
final class SaturationRecursion {
  /** A visit with less of the weight than this is passed over. */
  private static final double NEGLIGIBLE = 1e-9;

  private final Ensemble ensemble;
  private final Window window;
  private final int states;
  private final int inputs;
  private final ActionValue[] limited;
  private final SemidefiniteSolver solver;
  private final Projection projection;

  // K̃, H̃, B with a row of zeros below, F, βB′Δ⁺, G and H̃⁻¹G.
  private final DMatrixRMaj gain;
  private final DMatrixRMaj curvature;
  private final DMatrixRMaj input;
  private final DMatrixRMaj closedLoop;
  private final DMatrixRMaj pull;
  private final DMatrixRMaj slope;
  private final DMatrixRMaj change;

  private final DMatrixRMaj square;
  private final DMatrixRMaj meanCurvature;
  private final double[] meanSlope;
  private final double[] meanWanted;
  private final double[] wanted;
  private final double[] applied;

  /** Gives the ensemble action values of its own, which the other methods write. */
  SaturationRecursion(Ensemble ensemble) {
    this.ensemble = ensemble;
    window = ensemble.window();
    states = window.problem().stateSize();
    inputs = window.problem().controlSize();
    limited = ensemble.values();
    Arrays.setAll(limited, i -> new ActionValue(states, inputs, window.time(), window.depth() + 1));
    solver = new SemidefiniteSolver(inputs);
    projection = new Projection(inputs);
    gain = new DMatrixRMaj(inputs, states + 1);
    curvature = new DMatrixRMaj(inputs, inputs);
    input = new DMatrixRMaj(states + 1, inputs);
    closedLoop = new DMatrixRMaj(states + 1, states + 1);
    pull = gain.createLike();
    slope = gain.createLike();
    change = gain.createLike();
    square = closedLoop.createLike();
    meanCurvature = curvature.createLike();
    meanSlope = new double[inputs];
    meanWanted = new double[inputs];
    wanted = new double[inputs];
    applied = new double[inputs];
  }

  /** Sets the ensemble's action values to those that a cost implies. */
  void adopt(SaturationCost cost) {
    for (int k = 0; k <= window.depth(); k++) {
      for (int i = 0; i < limited.length; i++) {
        setValue(k, i, expected(cost.at(k + 1), i));
      }
    }
  }

  /** Fits and adopts a cost that ends as the given one does. */
  SaturationCost fit(VisitedStates visits, SaturationCost last) {
    DMatrixRMaj[][] forms = new DMatrixRMaj[window.depth() + 2][limited.length];
    forms[window.depth() + 1] = last.at(window.depth() + 1);
    for (int k = window.depth(); k >= 0; k--) {
      for (int i = 0; i < limited.length; i++) {
        DMatrixRMaj later = expected(forms[k + 1], i);
        DMatrixRMaj form = square.createLike();
        if (setValue(k, i, later)) {
          CommonOps_DDRM.mult(window.discount(), later, closedLoop, square);
          CommonOps_DDRM.multTransA(closedLoop, square, form);
          CommonOps_DDRM.multAddTransA(-1, slope, change, form);
        }
        if (average(visits, k, i)) {
          addSaturation(form);
        }
        form.set(states, states, 0);
        Matrices.symmetrise(form);
        forms[k][i] = form;
      }
    }
    return new SaturationCost(ensemble, forms);
  }

  /** A member's Δ⁺, which under transitions is the mean over those that may follow it. */
  private DMatrixRMaj expected(DMatrixRMaj[] forms, int member) {
    ScenarioChain chain = ensemble.members().chain();
    if (chain == null) {
      return forms[member];
    }
    DMatrixRMaj mean = square.createLike();
    for (int next = 0; next < forms.length; next++) {
      CommonOps_DDRM.addEquals(mean, chain.probability(member, next), forms[next]);
    }
    return mean;
  }

  /** Writes K̃ and H̃, and tells whether Δ⁺ is other than zero. */
  private boolean setValue(int k, int member, DMatrixRMaj later) {
    int t = window.time() + k;
    ensemble.unlimited(member).get(t, gain, curvature);
    boolean matters = !MatrixFeatures_DDRM.isZeros(later, 0);
    if (matters) {
      DMatrixRMaj map = ensemble.stage(k).steps().get(member).map();
      closedLoop.zero();
      closedLoop.set(states, states, 1);
      for (int row = 0; row < states; row++) {
        System.arraycopy(map.data, row * map.numCols, closedLoop.data, row * (states + 1), states);
        System.arraycopy(map.data, row * map.numCols + states, input.data, row * inputs, inputs);
        closedLoop.set(row, states, map.get(row, states + inputs));
      }
      CommonOps_DDRM.multAdd(-1, input, gain, closedLoop);
      CommonOps_DDRM.multTransA(window.discount(), input, later, pull);
      CommonOps_DDRM.multAdd(pull, input, curvature);
      CommonOps_DDRM.mult(pull, closedLoop, slope);
      Matrices.symmetrise(curvature);
      solver.solve(curvature, slope, change);
      CommonOps_DDRM.addEquals(gain, change);
    }
    limited[member].set(t, gain, curvature);
    return matters;
  }

  /** Finds the means of v and of φ's derivatives, and tells whether any visit saturates. */
  private boolean average(VisitedStates visits, int k, int member) {
    double total = 0;
    for (int n = 0; n < visits.size(); n++) {
      total += visits.weight(k, n, member);
    }
    meanCurvature.zero();
    Arrays.fill(meanSlope, 0);
    Arrays.fill(meanWanted, 0);
    boolean saturates = false;
    for (int n = 0; n < visits.size(); n++) {
      double weight = visits.weight(k, n, member) / total;
      if (weight > NEGLIGIBLE) {
        limited[member].control(window.time() + k, visits.estimate(k, n, member), wanted);
        Vectors.along(meanWanted, wanted, weight, meanWanted);
        if (projection.project(curvature, wanted, window.limits(k), applied)) {
          saturates = true;
          projection.addCurvature(curvature, weight, meanCurvature);
          Vectors.along(wanted, applied, -1, wanted);
          for (int row = 0; row < inputs; row++) {
            meanSlope[row] += weight * Matrices.rowTimes(curvature, row, wanted);
          }
        }
      }
    }
    return saturates;
  }

  /** Adds ½v′Mv + (g − Mv̄)′v at v = −K̃z, for the means M, g and v̄. */
  private void addSaturation(DMatrixRMaj form) {
    CommonOps_DDRM.mult(meanCurvature, gain, pull);
    CommonOps_DDRM.multAddTransA(gain, pull, form);
    for (int row = 0; row < inputs; row++) {
      double linear = meanSlope[row] - Matrices.rowTimes(meanCurvature, row, meanWanted);
      for (int j = 0; j < states; j++) {
        form.add(j, states, -linear * gain.get(row, j));
        form.add(states, j, -linear * gain.get(row, j));
      }
    }
  }
}
