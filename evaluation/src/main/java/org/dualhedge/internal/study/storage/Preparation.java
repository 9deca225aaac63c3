package org.dualhedge.internal.study.storage;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;
import org.dualhedge.api.Optimum;
import org.dualhedge.api.Plan;
import org.dualhedge.api.Policy;

/**
 * What results need to know of a prepared policy. A journal keeps it, so that a policy whose
 * episodes are all on disk is not prepared again.
 *
 * @param seconds how long preparing took
 * @param safeguarded whether the safeguard finished the policy's initial plan
 * @param optimum the Bayes-optimal cost, if the policy knows it
 */
public record Preparation(double seconds, boolean safeguarded, Optional<Optimum> optimum) {
  /** That of a policy that was never prepared. */
  public static final Preparation NONE = new Preparation(0, false, Optional.empty());

  /** Describes a policy whose preparation began at the given {@link System#nanoTime}. */
  public static Preparation of(Policy policy, long startNanos) {
    boolean safeguarded = policy.plan().flatMap(Plan::safeguardReason).isPresent();
    Optional<Optimum> optimum = policy.optimum();
    if (optimum.filter(o -> !Double.isFinite(o.cost() + o.discretisationError())).isPresent()) {
      throw new ArithmeticException("the policy gives an optimum that is not finite");
    }
    return new Preparation((System.nanoTime() - startNanos) * 1e-9, safeguarded, optimum);
  }

  void write(DataOutput out) throws IOException {
    out.writeDouble(seconds);
    out.writeBoolean(safeguarded);
    out.writeBoolean(optimum.isPresent());
    if (optimum.isPresent()) {
      out.writeDouble(optimum.get().cost());
      out.writeDouble(optimum.get().discretisationError());
    }
  }

  static Preparation read(DataInput in) throws IOException {
    return new Preparation(
        in.readDouble(),
        in.readBoolean(),
        in.readBoolean()
            ? Optional.of(new Optimum(in.readDouble(), in.readDouble()))
            : Optional.empty());
  }
}
