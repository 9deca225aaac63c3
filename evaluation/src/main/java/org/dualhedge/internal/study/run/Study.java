package org.dualhedge.internal.study.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dualhedge.internal.input.ProblemSource;
import org.dualhedge.internal.simulation.Environment;
import org.dualhedge.internal.simulation.Job;
import org.dualhedge.internal.simulation.PolicyFactory;
import org.dualhedge.internal.simulation.Sampling;
import org.dualhedge.internal.study.definition.Case;
import org.dualhedge.internal.study.definition.Goal;
import org.dualhedge.internal.study.definition.PolicyLabel;
import org.dualhedge.internal.study.definition.PolicyVariant;
import org.dualhedge.internal.study.result.ProblemResult;

/**
 * A comparison of policies on several problems.
 *
 * @param cases the problems
 * @param variants the policies, each of which meets every problem
 * @param goal how many episodes
 * @param seed fixes them
 * @param solver as typed, where the variants' factories use one
 */
public record Study(
    List<Case> cases, List<PolicyVariant> variants, Goal goal, long seed, Optional<String> solver) {

  /** The results of a run, which has not reached its goal if it was {@code stopped}. */
  public record Findings(List<ProblemResult> problems, boolean stopped) {}

  /** Runs the study. After a stop it computes nothing, but still reports what the folder holds. */
  public Findings run(RunContext context) {
    List<ProblemResult> results = new ArrayList<>();
    boolean stopped = false;
    for (int i = 0; i < cases.size(); i++) {
      Case subject = cases.get(i);
      int before = i;
      Environment environment =
          Environment.of(subject.problem(), subject.truth(), context.sampling(), seed);
      List<PolicyRun> runs = new ArrayList<>();
      try {
        for (PolicyVariant variant : variants) {
          runs.add(
              new PolicyRun(
                  variant,
                  environment,
                  job(subject, variant.label(), context.sampling()),
                  context));
        }
        ProblemRun comparison =
            new ProblemRun(
                subject,
                environment,
                runs,
                goal,
                context,
                share -> (before + share) / cases.size());
        stopped |= !comparison.run();
        PolicyFactory.warnOfIgnoredBounds(
            subject.problem(),
            runs.stream()
                .filter(PolicyRun::ignoresBounds)
                .map(run -> run.label().policy())
                .distinct()
                .toList());
        comparison.result().ifPresent(results::add);
      } finally {
        runs.forEach(PolicyRun::close);
      }
    }
    return new Findings(List.copyOf(results), stopped);
  }

  private Optional<Job> job(Case subject, PolicyLabel label, Sampling sampling) {
    ProblemSource truth = subject.truthSource().orElse(null);
    return subject
        .source()
        .map(
            problem ->
                new Job(
                    problem,
                    truth,
                    label.policy(),
                    label.belief(),
                    solver.orElse(null),
                    sampling,
                    seed));
  }
}
