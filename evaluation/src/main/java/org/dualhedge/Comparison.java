package org.dualhedge;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dualhedge.api.Optimum;
import org.dualhedge.api.internal.Names;
import org.dualhedge.internal.output.StudyTable;
import org.dualhedge.internal.report.HtmlReport;
import org.dualhedge.internal.study.definition.Provenance;
import org.dualhedge.internal.study.result.PolicyResult;
import org.dualhedge.internal.study.result.ProblemResult;
import org.dualhedge.internal.study.result.StudyResult;
import org.dualhedge.internal.study.storage.AtomicFile;

/** The results of several policies on the same episodes. Immutable. */
public final class Comparison {
  private final ProblemResult result;
  private final Provenance provenance;

  Comparison(ProblemResult result, Provenance provenance) {
    this.provenance = provenance;
    this.result = result;
  }

  /**
   * The policies that have a score, the cheapest first. Those that are {@linkplain Score#aboveRisk
   * above the risk} follow all others.
   */
  public List<Score> ranking() {
    return result.ranking().stream().map(Score::new).toList();
  }

  /** The first of the {@link #ranking}, unless every policy is above the risk. */
  public Optional<Score> best() {
    return result.best().map(Score::new);
  }

  /**
   * One policy's score, by the name that it ran under.
   *
   * @throws NoSuchElementException if it was not run, was skipped or failed; the message says which
   */
  public Score score(String policy) {
    return new Score(row(policy));
  }

  /**
   * The first policy's expected cost less the second's, paired on the episodes that both have.
   *
   * @throws NoSuchElementException as {@link #score} does
   */
  public Estimate difference(String first, String second) {
    return new Estimate(
        result
            .difference(row(first).label(), row(second).label())
            .orElseThrow(() -> new IllegalArgumentException("expected two different policies"))
            .estimate());
  }

  /** The expected cost with the scenario known, where the problem can give it exactly. */
  public OptionalDouble knownScenarioCost() {
    return result.knownScenarioCost();
  }

  /** The least possible expected cost, if a policy that computes it ran. */
  public Optional<Optimum> optimum() {
    return result.optimum();
  }

  /** The policies that cannot handle the problem, each with its reason. */
  public Map<String, String> skipped() {
    Map<String, String> reasons = new LinkedHashMap<>();
    result.skipped().forEach(skip -> reasons.put(skip.label().policy(), skip.reason()));
    return Collections.unmodifiableMap(reasons);
  }

  /** The policies that threw, diverged or finished no episode in time, each with the reason. */
  public Map<String, String> failures() {
    Map<String, String> reasons = new LinkedHashMap<>();
    for (PolicyResult row : result.policies()) {
      row.failure().ifPresent(reason -> reasons.put(row.label().policy(), reason));
    }
    return Collections.unmodifiableMap(reasons);
  }

  /** Writes the page that {@code evaluate --out} writes as report.html. */
  public void writeReport(Path file) throws IOException {
    StudyResult study = new StudyResult(provenance, List.of(), List.of(result), false);
    AtomicFile.write(file, out -> HtmlReport.write(out, study));
  }

  private PolicyResult row(String policy) {
    for (PolicyResult row : result.ranking()) {
      if (row.label().policy().equals(policy)) {
        return row;
      }
    }
    if (failures().containsKey(policy)) {
      throw new NoSuchElementException(policy + " failed: " + failures().get(policy));
    }
    if (skipped().containsKey(policy)) {
      throw new NoSuchElementException(policy + " was skipped: " + skipped().get(policy));
    }
    throw new NoSuchElementException(
        Names.unknown("policy", policy, ranking().stream().map(Score::policy).toList()));
  }

  /** The table that the command line prints. Its layout may change. */
  @Override
  public String toString() {
    return StudyTable.of(result);
  }
}
