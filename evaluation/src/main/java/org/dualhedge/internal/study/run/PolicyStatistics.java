package org.dualhedge.internal.study.run;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.dualhedge.api.Feature;
import org.dualhedge.api.Plan;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Scenario;
import org.dualhedge.internal.simulation.Batch;
import org.dualhedge.internal.simulation.Environment;
import org.dualhedge.internal.simulation.Event;
import org.dualhedge.internal.simulation.Switches;
import org.dualhedge.internal.simulation.Trace;
import org.dualhedge.internal.statistics.Moments;
import org.dualhedge.internal.statistics.SampleMean;
import org.dualhedge.internal.statistics.Sketch;
import org.dualhedge.internal.study.definition.PolicyLabel;
import org.dualhedge.internal.study.result.BoundFigures;
import org.dualhedge.internal.study.result.Figures;
import org.dualhedge.internal.study.result.PolicyResult;
import org.dualhedge.internal.study.storage.Preparation;
import org.jspecify.annotations.Nullable;

/** The running statistics of one policy. Episodes are added in order, which fixes every bit. */
final class PolicyStatistics {
  private final Environment environment;
  private final Moments cost = new Moments();
  private final Moments regret = new Moments();
  private final Moments knownCost = new Moments();
  private final Moments knownCostAndRegret = new Moments();
  private final Moments outcome = new Moments();
  private final Moments saturatedSteps = new Moments();
  private final Moments[] byScenario;
  private final Sketch costs = new Sketch();
  private final TraceStatistics traces;
  private final TailCheck tail;
  private final DetectionStatistics detection = new DetectionStatistics();
  private final @Nullable ViolationStatistics violations;
  private final boolean limited;
  private long episodes;
  private long safeguardedSolves;
  private long unsettledSolves;
  private long clippedControls;
  private double seconds;
  private @Nullable String failure;

  PolicyStatistics(Environment environment) {
    this.environment = environment;
    byScenario = new Moments[environment.truth().scenarios().size()];
    Arrays.setAll(byScenario, i -> new Moments());
    traces = new TraceStatistics(environment);
    tail = new TailCheck(environment);
    Problem truth = environment.truth();
    violations =
        truth
            .stateBounds()
            .map(bounds -> new ViolationStatistics(bounds, truth.horizon()))
            .orElse(null);
    limited = environment.truth().features().contains(Feature.LIMITS);
  }

  /** Adds the batch's episodes from the first that is missing to the one before {@code to}. */
  void add(Batch batch, long to) {
    seconds += batch.secondsPerEpisode() * (double) (to - episodes);
    for (; episodes < to; episodes++) {
      if (batch.failed(episodes)) {
        failure = Objects.requireNonNullElse(failure, batch.firstFailure());
      } else {
        addSuccess(batch, episodes);
      }
    }
  }

  private void addSuccess(Batch batch, long episode) {
    int scenario = batch.scenario(episode);
    double weight = environment.sampler().weight(batch, episode);
    Switches switches = batch.switches(episode);
    cost.add(batch.cost(episode), weight);
    regret.add(batch.weightedRegret(episode));
    double ofScenario = environment.sampler().weight(scenario);
    double inScenario = batch.plantWeight(episode) * (switches == null ? 1 : switches.weight());
    double known = environment.drawsOptima() ? batch.knownCost(episode) : 0;
    if (environment.drawsOptima()) {
      knownCost.add(known, ofScenario);
      knownCostAndRegret.add(known + inScenario * batch.regret(episode), ofScenario);
    }
    outcome.add(batch.outcome(episode), weight);
    byScenario[scenario].add(batch.cost(episode), inScenario);
    costs.add(batch.cost(episode), weight);
    tail.add(
        scenario, weight * batch.cost(episode), ofScenario * known + batch.weightedRegret(episode));
    if (switches != null) {
      tail.add(switches);
      detection.add(switches, weight);
    }
    safeguardedSolves += batch.count(episode, Event.SAFEGUARDED_SOLVE);
    unsettledSolves += batch.count(episode, Event.UNSETTLED_SOLVE);
    clippedControls += batch.count(episode, Event.CLIPPED_CONTROL);
    if (limited) {
      saturatedSteps.add((double) batch.count(episode, Event.SATURATED_STEP), weight);
    }
    if (violations != null) {
      violations.add(batch.violations(episode), weight);
    }
    Trace trace = batch.trace(episode);
    if (trace != null) {
      traces.add(episode, scenario, weight, trace);
    }
  }

  /** Records that the policy cannot run any further episode. */
  void abandon(String reason) {
    failure = reason;
  }

  /** How many episodes have been added, failed ones included. */
  long episodes() {
    return episodes;
  }

  TailCheck tail() {
    return tail;
  }

  boolean hasFailed() {
    return failure != null;
  }

  boolean hasFigures() {
    return failure == null && cost.count() > 0;
  }

  /** The known-scenario cost plus the mean regret, or else the mean cost. */
  SampleMean expectedCost() {
    if (environment.drawsOptima()) {
      return knownCostAndRegret.estimate();
    }
    return environment
        .optima()
        .map(known -> regret.estimate().beside(known.cost()).plus(known.cost()))
        .orElseGet(cost::estimate);
  }

  /** The mean least cost of the episodes' own plants, where each draws one. */
  Optional<SampleMean> sampledKnownCost() {
    return environment.drawsOptima() && hasFigures()
        ? Optional.of(knownCost.estimate())
        : Optional.empty();
  }

  /** Present where the state has bounds; there must be {@linkplain #hasFigures figures}. */
  Optional<BoundFigures> violations() {
    return Optional.ofNullable(violations).map(ViolationStatistics::figures);
  }

  Optional<String> tailWarning() {
    return tail.warning(expectedCost(), cost.estimate());
  }

  /** The row for a comparison of that many episodes; any that the policy missed count as failed. */
  PolicyResult result(
      PolicyLabel label,
      long count,
      PolicyResult.Ending ending,
      Preparation preparation,
      OptionalDouble published) {
    return new PolicyResult(
        label,
        count,
        ending,
        count - cost.count(),
        Optional.ofNullable(failure),
        Math.max(safeguardedSolves, preparation.status() == Plan.Status.SAFEGUARDED ? 1 : 0),
        Math.max(unsettledSolves, preparation.status() == Plan.Status.UNSETTLED ? 1 : 0),
        clippedControls,
        preparation.seconds() + seconds,
        hasFigures() ? Optional.of(figures()) : Optional.empty(),
        published);
  }

  private Figures figures() {
    List<Scenario> scenarios = environment.truth().scenarios();
    return new Figures(
        expectedCost(),
        cost.estimate(),
        tailWarning(),
        environment.hasRegret()
            ? Optional.of(
                regret
                    .estimate()
                    .beside(
                        environment
                            .knownScenarioCost()
                            .orElseGet(() -> knownCost.estimate().mean())))
            : Optional.empty(),
        environment.truth().outcome().map(present -> outcome.estimate()),
        limited
            ? OptionalDouble.of(saturatedSteps.estimate().mean() / environment.truth().horizon())
            : OptionalDouble.empty(),
        environment.sharesScenarios() ? detection.figures() : Optional.empty(),
        violations(),
        costs.distribution(),
        IntStream.range(0, byScenario.length)
            .filter(i -> byScenario[i].count() > 0)
            .mapToObj(
                i -> new Figures.ScenarioCost(i, scenarios.get(i).name(), byScenario[i].estimate()))
            .toList(),
        traces.timeline(),
        traces.trajectories(),
        traces.decisionTimes());
  }
}
