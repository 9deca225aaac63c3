package org.dualhedge.internal.simulation;

import jakarta.inject.Inject;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Workers;

/** Prepares jobs that came from another process. */
public final class Simulators {
  private final Problems problems;
  private final PolicyFactories factories;

  @Inject
  Simulators(Problems problems, PolicyFactories factories) {
    this.problems = problems;
    this.factories = factories;
  }

  /** Builds the problems and prepares the policy. This can take seconds, so keep the result. */
  public Simulator prepare(Job job, Workers workers) {
    Problem model = problems.build(job.problem());
    Problem truth = job.truth() == null ? model : problems.build(job.truth());
    return factories
        .named(job.policy(), job.belief(), job.solver())
        .simulator(Environment.of(model, truth, job.sampling(), job.seed()), workers);
  }
}
