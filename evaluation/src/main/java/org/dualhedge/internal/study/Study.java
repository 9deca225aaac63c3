package org.dualhedge.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dualhedge.internal.input.ProblemSource;
import org.dualhedge.internal.simulation.Job;
import org.dualhedge.internal.simulation.Sampling;
import org.dualhedge.internal.simulation.World;

/**
 * A comparison of policies on several problems.
 *
 * @param cases the problems
 * @param entrants the policies, each of which meets every problem
 * @param goal how many episodes
 * @param seed fixes them
 * @param solver as typed, where the entrants' recipes use one
 */
public record Study(
    List<Case> cases, List<Entrant> entrants, Goal goal, long seed, Optional<String> solver) {

  /** The results of a run, which has not reached its goal if it was {@code stopped}. */
  public record Findings(List<ProblemResult> problems, boolean stopped) {}

  /** Runs the study. After a stop it computes nothing, but still reports what the folder holds. */
  public Findings run(RunContext context) {
    List<ProblemResult> results = new ArrayList<>();
    boolean stopped = false;
    for (int i = 0; i < cases.size(); i++) {
      Case subject = cases.get(i);
      int before = i;
      World world = World.of(subject.problem(), subject.truth(), context.sampling(), seed);
      List<PolicyRun> runs = new ArrayList<>();
      try {
        for (Entrant entrant : entrants) {
          runs.add(
              new PolicyRun(
                  entrant, world, job(subject, entrant.entry(), context.sampling()), context));
        }
        ProblemRun comparison =
            new ProblemRun(
                subject, world, runs, goal, context, share -> (before + share) / cases.size());
        stopped |= !comparison.run();
        comparison.result().ifPresent(results::add);
      } finally {
        runs.forEach(PolicyRun::close);
      }
    }
    return new Findings(List.copyOf(results), stopped);
  }

  private Optional<Job> job(Case subject, Entry entry, Sampling sampling) {
    ProblemSource truth = subject.truthSource().orElse(null);
    return subject
        .source()
        .map(
            problem ->
                new Job(
                    problem,
                    truth,
                    entry.policy(),
                    entry.belief(),
                    solver.orElse(null),
                    sampling,
                    seed));
  }
}
