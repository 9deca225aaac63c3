package org.dualhedge.api;

import java.util.Optional;

/** A controller that passes every call on to another, and then adjusts that one's control. */
public abstract class ForwardingController implements Controller {
  private final Controller inner;

  /** Wraps the given controller. */
  protected ForwardingController(Controller inner) {
    this.inner = inner;
  }

  /** Changes, in place, the control that the inner controller chose at time t. */
  protected abstract void adjust(int t, double[] state, double[] control);

  @Override
  public final void decide(int t, double[] state, Belief belief, double[] control) {
    inner.decide(t, state, belief, control);
    adjust(t, state, control);
  }

  @Override
  public final void decide(int t, InformationState known, double[] control) {
    inner.decide(t, known, control);
    adjust(t, known.estimate(), control);
  }

  @Override
  public void measured(int t, double[] output) {
    inner.measured(t, output);
  }

  @Override
  public void applied(int t, double[] control) {
    inner.applied(t, control);
  }

  /**
   * The inner controller's memory. A wrapper that has one of its own adds it with {@link
   * Memory#and}.
   */
  @Override
  public Optional<Memory> memory() {
    return inner.memory();
  }

  @Override
  public Optional<String> warning() {
    return inner.warning();
  }

  @Override
  public long safeguardedSolves() {
    return inner.safeguardedSolves();
  }

  @Override
  public long unsettledSolves() {
    return inner.unsettledSolves();
  }
}
