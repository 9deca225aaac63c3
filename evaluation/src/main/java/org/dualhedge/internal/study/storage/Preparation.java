package org.dualhedge.internal.study.storage;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.dualhedge.api.Optimum;
import org.dualhedge.api.Plan;
import org.dualhedge.api.Policy;

/**
 * What results need to know of a prepared policy. A journal keeps it, so that a policy whose
 * episodes are all on disk is not prepared again.
 *
 * @param seconds how long preparing took
 * @param status how the policy's initial plan ended; converged if it has none
 * @param optimum the Bayes-optimal cost, if the policy knows it
 */
public record Preparation(double seconds, Plan.Status status, Optional<Optimum> optimum) {
  /** In the order of their stored numbers. */
  private static final List<Plan.Status> STATUSES =
      List.of(Plan.Status.CONVERGED, Plan.Status.SAFEGUARDED, Plan.Status.UNSETTLED);

  /** That of a policy that was never prepared. */
  public static final Preparation NONE =
      new Preparation(0, Plan.Status.CONVERGED, Optional.empty());

  /** Describes a policy whose preparation began at the given {@link System#nanoTime}. */
  public static Preparation of(Policy policy, long startNanos) {
    Plan.Status status = policy.plan().map(Plan::status).orElse(Plan.Status.CONVERGED);
    Optional<Optimum> optimum = policy.optimum();
    if (optimum.filter(o -> !Double.isFinite(o.cost() + o.discretisationError())).isPresent()) {
      throw new ArithmeticException("the policy gives an optimum that is not finite");
    }
    return new Preparation((System.nanoTime() - startNanos) * 1e-9, status, optimum);
  }

  void write(DataOutput out) throws IOException {
    out.writeDouble(seconds);
    out.writeByte(STATUSES.indexOf(status));
    out.writeBoolean(optimum.isPresent());
    if (optimum.isPresent()) {
      out.writeDouble(optimum.get().cost());
      out.writeDouble(optimum.get().discretisationError());
    }
  }

  static Preparation read(DataInput in) throws IOException {
    return new Preparation(
        in.readDouble(),
        STATUSES.get(in.readByte()),
        in.readBoolean()
            ? Optional.of(new Optimum(in.readDouble(), in.readDouble()))
            : Optional.empty());
  }
}
