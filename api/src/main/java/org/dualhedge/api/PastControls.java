package org.dualhedge.api;

import java.util.Arrays;

/**
 * The earlier controls that a problem's state carries after the plant's own entries, because they
 * have yet to act or because a change from them counts. They make the step Markov, so a policy
 * needs to know nothing about delays. Each input has its own together, the latest first. Immutable.
 */
public final class PastControls {
  /** Those of a problem that has none. */
  public static final PastControls NONE = new PastControls(0, new int[0], false);

  private final int[] delays;

  /** Where each input's entries start, and then where the last one's end. */
  private final int[] starts;

  /**
   * For a plant with that many states of its own.
   *
   * @param delays the steps before each input acts
   * @param keepsLast whether an input without delay has its last value kept all the same
   */
  public PastControls(int states, int[] delays, boolean keepsLast) {
    this.delays = delays.clone();
    starts = new int[delays.length + 1];
    starts[0] = states;
    for (int i = 0; i < delays.length; i++) {
      starts[i + 1] = starts[i] + Math.max(delays[i], keepsLast ? 1 : 0);
    }
  }

  /** The number of entries. */
  public int size() {
    return starts[delays.length] - starts[0];
  }

  /** The steps before an input acts. */
  public int delay(int input) {
    return input < delays.length ? delays[input] : 0;
  }

  /** The longest of those delays. */
  public int longestDelay() {
    return Arrays.stream(delays).max().orElse(0);
  }

  /** How many of an input's values are kept. */
  public int lags(int input) {
    return input < delays.length ? starts[input + 1] - starts[input] : 0;
  }

  /** The place in the state of an input's u[t − lag], for a lag from one to its {@link #lags}. */
  public int index(int input, int lag) {
    return starts[input] + lag - 1;
  }

  /**
   * The whole state after a step, from the state before it, its control and the plant's own part.
   * It is that very part where there are no past controls.
   */
  public double[] after(double[] state, double[] control, double[] plantState) {
    if (size() == 0) {
      return plantState;
    }
    double[] next = Arrays.copyOf(plantState, starts[delays.length]);
    for (int i = 0; i < delays.length; i++) {
      if (lags(i) > 0) {
        System.arraycopy(state, starts[i], next, starts[i] + 1, lags(i) - 1);
        next[starts[i]] = control[i];
      }
    }
    return next;
  }
}
