package org.dualhedge.internal.simulation;

import jakarta.inject.Inject;
import java.util.List;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ProblemKind;
import org.dualhedge.internal.input.ProblemSource;

/** Builds problems from their files, with the kinds that are installed. */
public final class Problems {
  private final List<ProblemKind> kinds;

  @Inject
  Problems(List<ProblemKind> kinds) {
    this.kinds = kinds;
  }

  /** Builds the problem, and logs any warnings. */
  public Problem build(ProblemSource source) {
    return source.build(kinds);
  }

  /**
   * A hash of the values in a file, however they are spelt. A file that is no problem until a sweep
   * completes it has the hash of its text.
   */
  public String fingerprint(ProblemSource source) {
    try {
      return source.interpret(kinds).fingerprint();
    } catch (InvalidInputException incomplete) {
      return source.fingerprint();
    }
  }
}
