package org.dualhedge;

import java.util.Optional;
import java.util.function.Supplier;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.ParameterLaw;
import org.dualhedge.api.Problem;
import org.dualhedge.internal.live.CheckpointFormat;
import org.dualhedge.internal.live.ControlLoop;
import org.dualhedge.internal.live.LiveState;
import org.dualhedge.internal.live.Request;
import org.dualhedge.internal.live.RunIdentity;
import org.jspecify.annotations.Nullable;

/**
 * Steers a real plant: it counts the steps, and learns from each state that it is given. Where the
 * problem has {@linkplain Problem#sensors sensors}, their output takes the place of the state. NaN
 * in either is a missing reading.
 *
 * <p>A step throws {@link InvalidInputException} for a wrong or impossible measurement or one past
 * the horizon, and {@link IllegalStateException} if the policy fails. Either leaves the controller
 * as it was. Not thread-safe.
 */
public final class LiveController {
  /** A moment of an episode, which {@link #restore} goes back to. Immutable. */
  public static final class Snapshot {
    private final ControlLoop episode;
    private final LiveState state;

    private Snapshot(ControlLoop episode) {
      this.episode = episode;
      state = episode.snapshot();
    }
  }

  private final Supplier<RunIdentity> identity;
  private ControlLoop loop;

  LiveController(ControlLoop loop, Supplier<RunIdentity> identity) {
    this.loop = loop;
    this.identity = identity;
  }

  /** Learns from a new state, and returns the control to apply. */
  public double[] step(double[] state) {
    return step(state, null, null, null);
  }

  /**
   * As {@link #step(double[])}, with more that is known of the last step.
   *
   * @param applied the control that was really applied, or null if it was the one advised
   * @param observed the problem's {@linkplain Problem#signalSize signals}, such as asset returns;
   *     null at the first step, and for a problem that has none
   */
  public double[] step(double[] state, double @Nullable [] applied, double @Nullable [] observed) {
    return step(state, applied, observed, null);
  }

  /**
   * As {@link #step(double[], double[], double[])}, with a new target.
   *
   * @param target the state to aim at from now on, in place of the problem's own target or
   *     schedule; null to keep the present one
   */
  public double[] step(
      double[] state,
      double @Nullable [] applied,
      double @Nullable [] observed,
      double @Nullable [] target) {
    return loop.step(new Request(state, applied, observed, target));
  }

  /**
   * Starts a new episode at t = 0, with the prior belief and the problem's own target. The policy
   * is not prepared again, and a random one repeats its draws.
   */
  public void reset() {
    reset(loop.seed());
  }

  /** As {@link #reset()}, with a new seed for a random policy's draws. */
  public void reset(long seed) {
    loop = loop.nextEpisode(seed);
  }

  /** The present moment. Taking it copies nothing. */
  public Snapshot snapshot() {
    return new Snapshot(loop);
  }

  /**
   * Takes back the steps since a snapshot, if there are any. Of what the policy remembers, only its
   * {@linkplain org.dualhedge.api.Controller#memory declared memory} is brought back.
   *
   * @throws InvalidInputException if it is another controller's, or from before a reset
   */
  public void restore(Snapshot snapshot) {
    if (!snapshot.episode.equals(loop)) {
      throw new InvalidInputException(
          "snapshot", "expected one that this controller took since its last reset");
    }
    if (!snapshot.state.equals(loop.snapshot())) {
      loop.restore(snapshot.state);
    }
  }

  /**
   * The present moment as the text of a checkpoint, which {@code control --checkpoint} reads too.
   * Of what the policy remembers, it holds only the declared memory.
   */
  public String checkpoint() {
    return CheckpointFormat.write(identity.get().withSeed(loop.seed()), loop.snapshot());
  }

  /**
   * Whether a checkpoint holds all that the policy remembers. One that declares no memory is tried
   * on a simulated episode.
   */
  public boolean isResumable() {
    return loop.policy().isResumable();
  }

  /**
   * Goes on from a checkpoint. A problem that was built in Java is checked by its sizes alone.
   *
   * @throws InvalidInputException if it is corrupt, or was saved for another problem, policy,
   *     belief model or seed; nothing has then changed
   */
  public void resume(String checkpoint) {
    ControlLoop resumed = loop.nextEpisode(loop.seed());
    resumed.restore(CheckpointFormat.read(identity.get().withSeed(loop.seed()), checkpoint));
    loop = resumed;
  }

  /** The number of controls given so far. */
  public long steps() {
    return loop.steps();
  }

  /** Each scenario's probability when the last control was chosen; at first, the priors. */
  public double[] belief() {
    return loop.known().belief().probabilities();
  }

  /**
   * The estimate of the state from which the last control was chosen; without sensors or missing
   * readings, that state itself.
   */
  public double[] estimate() {
    return loop.estimate();
  }

  /** The posterior of the problem's parameters when the last control was chosen, if it has any. */
  public Optional<ParameterLaw> parameters() {
    return loop.known().parameters();
  }

  /**
   * What is amiss with the last step, although it was taken: a reading that the model all but rules
   * out, a missing state that had to be filled in, or a solve that did not settle.
   */
  public Optional<String> warning() {
    return loop.snapshot().warning();
  }

  /** How many of the policy's solves the safeguard has had to finish. */
  public long safeguardedSolves() {
    return loop.policy().safeguardedSolves();
  }
}
