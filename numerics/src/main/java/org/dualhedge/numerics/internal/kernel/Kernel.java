package org.dualhedge.numerics.internal.kernel;

/** A compiled {@link Program}. It has no state of its own, so threads may share it. */
public interface Kernel {
  /**
   * Runs the program on its {@linkplain Slot slots}. An entry may be both read and written, but not
   * merely copied and written.
   *
   * @param at what is added to the indices of a windowed program, in all arrays but the first
   * @return false, with the outputs unfinished, if a value required to be positive is not
   */
  boolean run(double[] own, double[] first, double[] second, double[] third, int at);
}
