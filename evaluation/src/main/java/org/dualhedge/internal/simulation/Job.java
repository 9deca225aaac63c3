package org.dualhedge.internal.simulation;

import com.google.common.hash.Hashing;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.function.Function;
import org.dualhedge.internal.input.ProblemSource;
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

  /** Names the job's file in a folder, all of whose jobs have the same sampling. */
  public String fingerprint(Function<ProblemSource, String> ofProblem) {
    return hash(
        ofProblem.apply(problem),
        truth == null ? "" : ofProblem.apply(truth),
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
