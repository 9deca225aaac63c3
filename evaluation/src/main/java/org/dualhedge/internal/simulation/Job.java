package org.dualhedge.internal.simulation;

import com.google.common.hash.Hashing;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ProblemKind;
import org.dualhedge.api.Workers;
import org.dualhedge.internal.input.ProblemSource;
import org.dualhedge.internal.plugins.Catalog;
import org.jspecify.annotations.Nullable;

/**
 * All that another process needs, besides the plugin jars, to run one policy's episodes.
 *
 * @param problem the problem that the policy believes in
 * @param truth the problem that is simulated, or null for the same
 * @param policy as typed
 * @param belief as typed
 * @param solver as typed, or null for the problem's own
 * @param sampling how scenarios are drawn
 * @param seed the run's seed
 */
public record Job(
    ProblemSource problem,
    @Nullable ProblemSource truth,
    String policy,
    String belief,
    @Nullable String solver,
    Sampling sampling,
    long seed)
    implements Serializable {

  /** Builds the problems and prepares the policy. This can take seconds, so keep the result. */
  public Simulator simulator(Catalog catalog, Workers workers) {
    List<ProblemKind> kinds = catalog.all(ProblemKind.class);
    Problem model = problem.build(kinds);
    Environment environment =
        Environment.of(model, truth == null ? model : truth.build(kinds), sampling, seed);
    return PolicyFactory.named(catalog, policy, belief, solver).simulator(environment, workers);
  }

  /** Names the job's file in a folder, all of whose jobs have the same sampling. */
  public String fingerprint() {
    return hash(
        problem.fingerprint(),
        truth == null ? "" : truth.fingerprint(),
        policy,
        belief,
        Objects.requireNonNullElse(solver, ""),
        Long.toString(seed));
  }

  /** The SHA-256, in hexadecimal, of texts joined by zero bytes. */
  public static String hash(String... parts) {
    return Hashing.sha256().hashString(String.join("\0", parts), StandardCharsets.UTF_8).toString();
  }
}
