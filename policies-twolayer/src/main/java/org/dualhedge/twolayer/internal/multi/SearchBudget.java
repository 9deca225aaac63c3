package org.dualhedge.twolayer.internal.multi;

import java.util.Optional;
import org.dualhedge.api.Problem;

/**
 * Decides whether a control is searched for, and on how many trajectories. Work is counted and
 * never timed, so results do not depend on the machine. Immutable.
 */
final class SearchBudget {
  private static final int MIDWAY_TRAJECTORIES = 8;
  private static final int PLAIN_TRAJECTORIES = 32;

  /** Without a forecast from the base policy, trajectories run to their end and are noisier. */
  private static final int UNGUIDED_TRAJECTORIES = 128;

  /** Opposite draws teach the same about the size of the noise, so their errors do not cancel. */
  private static final int OWN_NOISE_FACTOR = 4;

  /** The multiplications that a decision may take. */
  private static final double DECISION_WORK = 1e6;

  /** Those that the tuning may take, and as many again for the first decision. */
  private static final double PREPARING_WORK = 1.5e9;

  /** The most trajectories for preparing, as a multiple of a decision's; twice that if midway. */
  private static final int PREPARING_FACTOR = 32;

  /** With fewer trajectories for each pair of scenarios in doubt, a search spoils the guess. */
  private static final int FEWEST_PER_RIVALRY = 5;

  /** On fewer trajectories than this, a search to the end would only chase their noise. */
  static final int FEWEST_FOR_SEARCH = 256;

  /** The same for the tuning, whose few weights act in every step. */
  static final int FEWEST_FOR_TUNING = 32;

  /** A stake below this multiple of the cost per step is not worth a search. */
  private static final double NEGLIGIBLE = 1;

  /** The same under transitions, where doubt keeps returning and small stakes add up. */
  private static final double NEGLIGIBLE_WITH_TRANSITIONS = 0.3;

  /** The same for parameters, where a search's noise outweighs its gain unless much is at stake. */
  private static final double NEGLIGIBLE_WITH_PARAMETERS = 5;

  private final Problem problem;
  private final double effort;
  private final double negligible;

  /**
   * Whether the base policy probes and forecasts, so that a search only has to refine its guess.
   */
  private final boolean guided;

  private final TrajectoryNoise midway;
  private final TrajectoryNoise plain;

  SearchBudget(Problem problem, Planner planner, ProbeTuning tuning, double effort) {
    this.problem = problem;
    this.effort = effort;
    negligible = negligible(problem) / effort * planner.costPerStep();
    LinearModel linear = planner.linear();
    guided = linear != null && (tuning.probes() || problem.parameters().isPresent());
    midway =
        new TrajectoryNoise(
            problem,
            effort
                * MIDWAY_TRAJECTORIES
                * (linear == null || linear.sharesNoise() ? 1 : OWN_NOISE_FACTOR));
    plain =
        new TrajectoryNoise(
            problem, effort * (guided ? PLAIN_TRAJECTORIES : UNGUIDED_TRAJECTORIES));
  }

  private static double negligible(Problem problem) {
    if (problem.parameters().isPresent()) {
      return NEGLIGIBLE_WITH_PARAMETERS;
    }
    return problem.transitions().isPresent() ? NEGLIGIBLE_WITH_TRANSITIONS : NEGLIGIBLE;
  }

  /**
   * The lookahead for a decision, unless too little is at stake or it would take too long. It goes
   * one step ahead where the base policy can forecast the rest, since more steps add more noise
   * than they remove bias. That forecast is poor while learning is slow, so midway trajectories,
   * which have little noise, then take a second step.
   */
  Optional<Lookahead> forDecision(Planning planning, ControlSearch search) {
    if (!guided) {
      return Optional.of(planning.lookahead(sample(planning), TrajectoryNoise.DEPTH));
    }
    if (!(search.stake() > negligible)) {
      return Optional.empty();
    }
    Sample sample = sample(planning);
    int depth = sample.isMidway() && search.signalToNoise() < 1 ? 2 : 1;
    double work = planning.trajectory().work() * sample.size() * depth * search.trials();
    return work > effort * DECISION_WORK || !sample.coversEachRivalry(FEWEST_PER_RIVALRY)
        ? Optional.empty()
        : Optional.of(planning.lookahead(sample, depth));
  }

  /**
   * A lookahead to the end, for what is worked out once.
   *
   * @param trials how often it will be asked
   * @param fewest the trajectories without which there is none
   */
  Optional<Lookahead> forPreparing(
      Planning planning, double[] control, ProbeTuning tuning, int trials, int fewest) {
    Sample usual = sample(planning);
    double stepWork = planning.trajectory().work() * trials;
    if (stepWork * fewest > effort * PREPARING_WORK) {
      return Optional.empty();
    }
    Sample few = planning.trajectory().sample(midway);
    double length = planning.lookahead(few, TrajectoryNoise.DEPTH).meanLength(control, tuning);
    double count =
        Math.min(
            effort * PREPARING_WORK / (stepWork * length),
            PREPARING_FACTOR
                * usual.size()
                * (usual.isMidway() ? 2 : 1)
                / Math.max(1, Math.sqrt(effort)));
    if (count < Math.min(1, effort) * fewest) {
      return Optional.empty();
    }
    return Optional.of(
        planning.lookahead(
            planning.trajectory().sample(new TrajectoryNoise(problem, count)),
            TrajectoryNoise.DEPTH));
  }

  private Sample sample(Planning planning) {
    Sample sample = planning.trajectory().sample(midway);
    return sample.isMidway() ? sample : planning.trajectory().sample(plain);
  }
}
