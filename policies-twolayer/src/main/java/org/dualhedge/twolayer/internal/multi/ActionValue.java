package org.dualhedge.twolayer.internal.multi;

import java.util.Arrays;
import org.dualhedge.api.Belief;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.KnownOptimum;
import org.dualhedge.api.Problem;
import org.dualhedge.lqg.Riccati;
import org.dualhedge.lqg.StepRegret;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * One scenario's action value over a range of times: a control u costs ½|u + Kz|²_H more than the
 * best one, with z = [x; 1]. H is in current value, so a discount never makes it underflow.
 */
final class ActionValue {
  private final int states;
  private final int inputs;
  private final int from;
  private final double[] gains;
  private final double[] curvatures;

  /** Zeros, for that many times from the given one. */
  ActionValue(int states, int inputs, int from, int times) {
    this.states = states;
    this.inputs = inputs;
    this.from = from;
    gains = new double[Math.multiplyExact(times, inputs * (states + 1))];
    curvatures = new double[Math.multiplyExact(times, inputs * inputs)];
  }

  /** A known optimum's, at all times. */
  static ActionValue of(Problem problem, KnownOptimum optimum) {
    int states = problem.stateSize();
    int inputs = problem.controlSize();
    ActionValue value = new ActionValue(states, inputs, 0, problem.horizon());
    GainSchedule schedule = optimum.gains();
    int columns = schedule.stageSize() / inputs;
    for (int row = 0; row < problem.horizon() * inputs; row++) {
      System.arraycopy(schedule.buffer(), row * columns, value.gains, row * (states + 1), columns);
    }
    StepRegret step = new StepRegret(1, inputs);
    Belief certain = Belief.of(1);
    double[] state = problem.initialState();
    for (int t = 0; t < problem.horizon(); t++) {
      step.set(t, state, certain, scenario -> optimum);
      System.arraycopy(
          step.currentCurvature().data, 0, value.curvatures, t * inputs * inputs, inputs * inputs);
    }
    return value;
  }

  /** A Riccati solution's, over a window. */
  static ActionValue of(Window window, Riccati solution) {
    ActionValue value =
        new ActionValue(
            window.problem().stateSize(),
            window.problem().controlSize(),
            window.time(),
            window.depth() + 1);
    for (int t = window.time(); t <= window.time() + window.depth(); t++) {
      DMatrixRMaj offset = new DMatrixRMaj(solution.offset(t));
      CommonOps_DDRM.changeSign(offset);
      value.set(
          t, CommonOps_DDRM.concatColumnsMulti(solution.gain(t), offset), solution.curvature(t));
    }
    return value;
  }

  /** Copies out K and H. */
  void get(int t, DMatrixRMaj gain, DMatrixRMaj curvature) {
    System.arraycopy(gains, gainAt(t), gain.data, 0, inputs * (states + 1));
    System.arraycopy(curvatures, curvatureAt(t), curvature.data, 0, inputs * inputs);
  }

  /** Copies in K and H. */
  void set(int t, DMatrixRMaj gain, DMatrixRMaj curvature) {
    System.arraycopy(gain.data, 0, gains, gainAt(t), inputs * (states + 1));
    System.arraycopy(curvature.data, 0, curvatures, curvatureAt(t), inputs * inputs);
  }

  /** A copy of K. */
  DMatrixRMaj gain(int t) {
    return DMatrixRMaj.wrap(
        inputs, states + 1, Arrays.copyOfRange(gains, gainAt(t), gainAt(t + 1)));
  }

  /** Copies out H. */
  void curvature(int t, DMatrixRMaj curvature) {
    System.arraycopy(curvatures, curvatureAt(t), curvature.data, 0, inputs * inputs);
  }

  /** Writes the best control, −Kz. */
  void control(int t, double[] state, double[] control) {
    for (int row = 0, at = gainAt(t); row < inputs; row++, at += states + 1) {
      double sum = 0 - gains[at + states];
      for (int j = 0; j < states; j++) {
        sum -= gains[at + j] * state[j];
      }
      control[row] = sum;
    }
  }

  /** Adds pH to a matrix and pHu to a vector. */
  void accumulate(int t, double p, double[] control, double[] matrix, double[] vector) {
    for (int row = 0, at = curvatureAt(t), to = 0; row < inputs; row++) {
      double sum = 0;
      for (int j = 0; j < inputs; j++) {
        double entry = p * curvatures[at++];
        matrix[to++] += entry;
        sum += entry * control[j];
      }
      vector[row] += sum;
    }
  }

  /** ½|a − b|²_H. */
  double distance(int t, double[] a, double[] b) {
    return Vectors.halfSquare(curvatures, curvatureAt(t), a, b);
  }

  private int gainAt(int t) {
    return (t - from) * inputs * (states + 1);
  }

  private int curvatureAt(int t) {
    return (t - from) * inputs * inputs;
  }
}
