package org.dualhedge.control.internal;

import org.dualhedge.api.StageModel;

/** States, controls and costs without noise, indexed by time up to the horizon. Mutable. */
final class Path {
  final double[][] states;
  final double[][] controls;

  /** The stages' costs, where they have been worked out. */
  final double[] costs;

  /** Their present value with any hedge's terms, and that of their sizes, which sets round-off. */
  double cost;

  double magnitude;

  Path(StageModel model) {
    costs = new double[model.horizon() + 1];
    states = new double[model.horizon() + 1][model.stateSize()];
    controls = new double[model.horizon() + 1][model.controlSize()];
  }

  void setState(int t, double[] state) {
    System.arraycopy(state, 0, states[t], 0, states[t].length);
  }
}
