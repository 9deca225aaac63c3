package org.dualhedge.control.internal;

import org.dualhedge.api.StageModel;

/** States and controls without noise, indexed by time up to the horizon. Mutable. */
final class Path {
  final double[][] states;
  final double[][] controls;

  Path(StageModel model) {
    states = new double[model.horizon() + 1][model.stateSize()];
    controls = new double[model.horizon() + 1][model.controlSize()];
  }

  void setState(int t, double[] state) {
    System.arraycopy(state, 0, states[t], 0, states[t].length);
  }
}
