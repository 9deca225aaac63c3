package org.dualhedge.internal.study.result;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dualhedge.internal.simulation.Trace;
import org.dualhedge.internal.statistics.Distribution;
import org.dualhedge.internal.statistics.SampleMean;

/**
 * What the episodes of one policy show. There are none if any episode failed, since the others
 * would be a biased sample.
 *
 * @param expectedCost the best unbiased estimate: from the regret, or else the sample mean
 * @param sampleMean the mean of the realised costs, under the episodes' weights
 * @param tailWarning why the intervals cannot be trusted, if there is a sign of that
 * @param regret the expected cost less the known-scenario cost
 * @param outcome the problem's outcome, such as final wealth; its deviation is the spread
 * @param saturation the share of steps with an input at a limit, where there are limits
 * @param detection how the belief follows changes of scenario, where there are any
 * @param violations how the bounds on the state were broken, where there are any
 * @param costs the distribution of the realised costs
 * @param byScenario the realised cost in each scenario that was drawn
 * @param timeline means over time, from the traced episodes
 * @param trajectories the first few episodes
 * @param decisionTimes from the traced episodes
 */
public record Figures(
    SampleMean expectedCost,
    SampleMean sampleMean,
    Optional<String> tailWarning,
    Optional<SampleMean> regret,
    Optional<SampleMean> outcome,
    OptionalDouble saturation,
    Optional<Detection> detection,
    Optional<BoundFigures> violations,
    Distribution costs,
    List<ScenarioCost> byScenario,
    Timeline timeline,
    List<Trajectory> trajectories,
    DecisionTimes decisionTimes) {

  /**
   * How a policy's likeliest scenario follows the true one.
   *
   * @param noticed the share of changes that it noticed; absent if there was none
   * @param delay the mean number of steps that it took to notice one; absent if it noticed none
   * @param falseAlarms how often in an episode it believed in a change that did not happen
   */
  public record Detection(
      Optional<SampleMean> noticed, Optional<SampleMean> delay, SampleMean falseAlarms) {}

  /** The realised cost of the episodes that started in a scenario. */
  public record ScenarioCost(int index, String scenario, SampleMean cost) {}

  /**
   * Means at up to 200 times, from zero to the horizon.
   *
   * @param episodes how many episodes were traced
   * @param times the times
   * @param belief the policy's belief in the true scenario; empty under a separate truth
   * @param regret the regret of all earlier decisions; empty without known optima
   */
  public record Timeline(
      long episodes, List<Integer> times, List<Double> belief, List<Double> regret) {}

  /**
   * One episode, at the timeline's times.
   *
   * @param episode counted from one
   * @param scenario the true scenario at t = 0
   * @param states a series for each of the first eight states
   * @param controls a series for each of the first eight controls, without the last time
   * @param further the series that only some problems have
   */
  public record Trajectory(
      long episode,
      String scenario,
      List<List<Double>> states,
      List<List<Double>> controls,
      Map<Trace.Series, List<List<Double>>> further) {}

  /** The wall time of a decision in seconds, the JVM's warm-up included. */
  public record DecisionTimes(double mean, double median, double percentile99) {}
}
