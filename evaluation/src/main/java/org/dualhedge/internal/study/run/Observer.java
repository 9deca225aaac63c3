package org.dualhedge.internal.study.run;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dualhedge.internal.simulation.Batch;
import org.dualhedge.internal.simulation.Environment;
import org.dualhedge.internal.study.definition.Case;
import org.dualhedge.internal.study.definition.PolicyLabel;
import org.dualhedge.internal.study.definition.TimeLimit;

/** Follows a study as it runs, on the thread that runs it. */
public interface Observer {
  /** Ignores everything. */
  Observer NONE = new Observer() {};

  /**
   * What a policy is doing.
   *
   * @param policy as typed
   * @param episodes how many it has finished
   * @param seconds the wall time that it has had on this problem
   * @param secondsLeft an estimate of the time that its other episodes need; absent while it is
   *     being prepared
   * @param atLeast whether that is a lower bound, since the first episode is still running
   * @param limit the most time that it will get in all
   */
  record Activity(
      String policy,
      long episodes,
      double seconds,
      OptionalDouble secondsLeft,
      boolean atLeast,
      TimeLimit limit) {}

  /**
   * Told often, even while nothing advances, what share of the whole study is done, and which of
   * the policies that are at work has taken longest.
   */
  default void progress(String title, double share, Optional<Activity> slowest) {}

  /**
   * Told of episodes {@code from} to {@code to − 1}, in order, with the batch of each policy that
   * has them.
   */
  default void episodes(
      Case subject, Environment environment, Map<PolicyLabel, Batch> batches, long from, long to) {}

  /** An observer that tells this one, then the other. */
  default Observer and(Observer other) {
    Observer first = this;
    return new Observer() {
      @Override
      public void progress(String title, double share, Optional<Activity> slowest) {
        first.progress(title, share, slowest);
        other.progress(title, share, slowest);
      }

      @Override
      public void episodes(
          Case subject,
          Environment environment,
          Map<PolicyLabel, Batch> batches,
          long from,
          long to) {
        first.episodes(subject, environment, batches, from, to);
        other.episodes(subject, environment, batches, from, to);
      }
    };
  }
}
