package org.dualhedge.twolayer.internal.multi;

import org.dualhedge.numerics.internal.Gaussian;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The posterior mean of one step's action value under {@link ParameterStages}, as a quadratic ½z′Gz
 * in z = [x; u; 1]. With Θ̄ for the mean [A B offset], Σ for the covariance of θ, and V and P for
 * the cost-to-go and its second derivative,
 *
 * <pre>½z′Gz = the stage's cost + βV(Θ̄z) + ½z′Ωz     Ω = β Σₐᵦ Σₐᵦ Eₐ′PEᵦ</pre>
 *
 * <p>It holds workspace.
 */
final class MeanActionValue {
  private final int states;
  private final int inputs;
  private final int width;
  private final int size;
  private final double discount;

  // Θ̄, the matrix that takes z to the slope of V at Θ̄z, Ω and G.
  private final DMatrixRMaj map;
  private final DMatrixRMaj slope;
  private final DMatrixRMaj spread;
  private final DMatrixRMaj form;

  private DMatrixRMaj effects = new DMatrixRMaj(0, 0);
  private DMatrixRMaj onEffects = effects;

  MeanActionValue(Window window, int size) {
    this.size = size;
    states = window.problem().stateSize();
    inputs = window.problem().controlSize();
    width = states + inputs + 1;
    discount = window.discount();
    map = new DMatrixRMaj(states, width);
    slope = map.createLike();
    spread = new DMatrixRMaj(width, width);
    form = spread.createLike();
  }

  /** Chooses the step, and the mean and the covariance of θ. */
  void set(
      ParameterStages.Stage stage,
      ParameterStages.CostToGo later,
      double[] mean,
      DMatrixRMaj covariance) {
    effects = stage.effects();
    onEffects = later.onEffects();
    Modes.combine(stage.map(), effects, mean, map);
    setSpread(covariance);
    CommonOps_DDRM.add(stage.cost(), spread, form);
    for (int row = 0; row < states; row++) {
      double linear = later.form().unsafe_get(row, states);
      for (int j = 0; j < width; j++) {
        double sum = j == width - 1 ? linear : 0;
        for (int i = 0; i < states; i++) {
          sum += later.form().unsafe_get(row, i) * map.unsafe_get(i, j);
        }
        slope.unsafe_set(row, j, sum);
        form.add(width - 1, j, discount * linear * map.unsafe_get(row, j));
      }
    }
    CommonOps_DDRM.multAddTransA(discount, map, slope, form);
    Matrices.symmetrise(form);
  }

  /** Effects are mostly sparse, so the sum runs over their entries. */
  private void setSpread(DMatrixRMaj covariance) {
    spread.zero();
    for (int row = 0; row < effects.numRows; row++) {
      int first = row / size * size;
      for (int column = 0; column < width; column++) {
        double entry = discount * effects.unsafe_get(row, column);
        for (int b = 0; entry != 0 && b < size; b++) {
          double factor = entry * covariance.unsafe_get(row - first, b);
          for (int j = 0; j < width; j++) {
            spread.data[column * width + j] += factor * onEffects.data[(first + b) * width + j];
          }
        }
      }
    }
  }

  /** The live Θ̄. */
  DMatrixRMaj map() {
    return map;
  }

  /** The live G. */
  DMatrixRMaj form() {
    return form;
  }

  /**
   * The matrix that takes [x; 1] to the {@link Uncertainty}'s Δ. An error in θ tilts the action
   * value in the control in two ways: by s through the input matrix, which meets the slope of V,
   * and by t through the next state. While doubt is small, Δ = H̄^−½(s + t).
   *
   * <p>That is zero where a gain's mean equals its deviation, although doubt then costs much. So Δ
   * has further rows 2√(ρ − ρ²)·H̄^−½(s − t), where ρ is Ω's share of H̄. With them it gives the
   * exact regret of one unknown gain with free control.
   */
  DMatrixRMaj gainErrors() {
    DMatrixRMaj whitener = Gaussian.of(inputBlock(form)).whitener();
    DMatrixRMaj share =
        CommonOps_DDRM.multTransB(
            CommonOps_DDRM.mult(whitener, inputBlock(spread), null), whitener, null);
    DMatrixRMaj second = share.copy();
    CommonOps_DDRM.multAdd(-1, share, share, second);
    Matrices.symmetrise(second);
    DMatrixRMaj further = new DMatrixRMaj(0, inputs);
    if (whitener.numRows > 0) {
      CommonOps_DDRM.multTransA(2, Gaussian.of(second).root(), whitener, further);
    }
    DMatrixRMaj errors =
        CommonOps_DDRM.concatRowsMulti(
            Modes.times(whitener, tilt(1)), Modes.times(further, tilt(-1)));
    return CommonOps_DDRM.mult(errors, closedLoop(whitener), null);
  }

  /** The matrices that take z to s + sign·t, interleaved. */
  private DMatrixRMaj tilt(double sign) {
    DMatrixRMaj tilt = new DMatrixRMaj(inputs * size, width);
    for (int row = 0; row < states; row++) {
      for (int input = 0; input < inputs; input++) {
        double gain = sign * discount * map.unsafe_get(row, states + input);
        for (int a = 0; a < size; a++) {
          double effect = discount * effects.unsafe_get(row * size + a, states + input);
          int to = (input * size + a) * width;
          int from = (row * size + a) * width;
          for (int j = 0; j < width; j++) {
            tilt.data[to + j] +=
                effect * slope.data[row * width + j] + gain * onEffects.data[from + j];
          }
        }
      }
    }
    return tilt;
  }

  /** The matrix that takes [x; 1] to [x; ū; 1], given a W for which W′W = H̄⁻¹. */
  private DMatrixRMaj closedLoop(DMatrixRMaj whitener) {
    DMatrixRMaj loop = new DMatrixRMaj(width, states + 1);
    for (int j = 0; j < states; j++) {
      loop.unsafe_set(j, j, 1);
    }
    loop.unsafe_set(width - 1, states, 1);
    DMatrixRMaj pulls =
        CommonOps_DDRM.mult(
            CommonOps_DDRM.extract(form, states, states + inputs, 0, width), loop, null);
    DMatrixRMaj gain = new DMatrixRMaj(inputs, states + 1);
    CommonOps_DDRM.multTransA(-1, whitener, CommonOps_DDRM.mult(whitener, pulls, null), gain);
    CommonOps_DDRM.insert(gain, loop, states, 0);
    return loop;
  }

  /** A copy of the rows and columns of a form on z that belong to the control. */
  private DMatrixRMaj inputBlock(DMatrixRMaj whole) {
    return CommonOps_DDRM.extract(whole, states, states + inputs, states, states + inputs);
  }
}
