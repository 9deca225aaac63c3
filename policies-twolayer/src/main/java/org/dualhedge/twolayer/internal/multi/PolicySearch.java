package org.dualhedge.twolayer.internal.multi;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.dualhedge.control.internal.ControlQuadratic;
import org.dualhedge.numerics.internal.Gaussian;
import org.dualhedge.numerics.internal.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/**
 * Works out what all episodes share, by minimising the regret along many fixed trajectories (Ng and
 * Jordan 2000): first the forecast's weights, and then the first control. Work is counted and never
 * timed, so the result does not depend on the machine.
 */
final class PolicySearch {
  /** The multiplications that it may take, which is a few seconds. */
  private static final double WORK = 6e8;

  /** What a particle's step takes however small the problem is, in multiplications. */
  private static final int OVERHEAD = 300;

  /**
   * With more pairs of trajectories the gain cannot be measured. With fewer it fits their noise.
   */
  private static final int MOST_PAIRS = 512;

  private static final int FEWEST_PAIRS = 32;

  /** Where the work would give fewer pairs than this, fewer weights are fitted on more. */
  private static final int ENOUGH_PAIRS = 256;

  /** A move must save this share of the regret. */
  private static final double CLEAR_GAIN = 5e-4;

  /** In logarithms of the weights, and in shares of the longest probe that could pay. */
  private static final double[] WEIGHT_STRIDES = {0.6, 0.4};

  private static final double[] CONTROL_STRIDES = {0.25, 0.1};

  /** The trajectories are followed in this many parts, however many threads there are. */
  private static final int PARTS = 4;

  private final Setting setting;
  private final Problem problem;
  private final InformationState start;
  private final boolean startIsKnown;
  private final BasePolicy policy;
  private final Rollouts[] parts = new Rollouts[PARTS];
  private List<ImaginedEpisode> episodes = List.of();
  private ForecastWeights weights;
  private double[] firstControl;

  /** Searches, with a policy that it may use as it likes. */
  PolicySearch(Setting setting, InformationState start, BasePolicy policy, double effort) {
    this.setting = setting;
    this.start = start;
    this.policy = policy;
    problem = setting.problem();
    startIsKnown =
        MatrixFeatures_DDRM.isZeros(setting.newLearner().covariance(start.belief().likeliest()), 0);
    weights = setting.beliefModel().learns() ? ForecastWeights.USUAL : ForecastWeights.NONE;
    firstControl = policy.decide(0, start, weights).clone();
    if (policy.lower.isTrapped()
        || !weights.probes()
        || policy.particles.chosen.size() == 1
        || problem.horizon() == 1) {
      return;
    }
    double affordable = affordablePairs(effort);
    if (affordable < FEWEST_PAIRS) {
      return;
    }
    int axes = (int) Math.max(1, Math.min(ForecastWeights.AXES, affordable / ENOUGH_PAIRS));
    sample((int) Math.min(effort * MOST_PAIRS, affordable / axes));
    double clearGain = CLEAR_GAIN * Math.abs(regret(firstControl, weights));
    ForecastWeights usual = weights;
    weights =
        usual.moved(
            CoordinateSearch.minimise(
                by -> regretUnder(usual.moved(by)), axes, WEIGHT_STRIDES, clearGain));
    firstControl = policy.decide(0, start, weights).clone();
    // Each input is one more axis, which is afforded only beside more for the weights.
    if (axes > problem.controlSize() && policy.later() > 0) {
      searchFirstControl(clearGain);
    }
  }

  ForecastWeights weights() {
    return weights;
  }

  double[] firstControl() {
    return firstControl;
  }

  /**
   * For one axis. It counts the work on a few pairs, unless even their first steps are too much.
   */
  private double affordablePairs(double effort) {
    double n = problem.stateSize();
    double size = n + problem.controlSize();
    double each = policy.particles.perScenario();
    double perStep =
        OVERHEAD + size * size * (size + n) + (each - 1) * (each / 2 + (n + 1) * (n + 1));
    double trials = WEIGHT_STRIDES.length * CoordinateSearch.TRIALS;
    if (2 * FEWEST_PAIRS * policy.particles.chosen.size() * perStep * trials > effort * WORK) {
      return 0;
    }
    sample(PARTS);
    if (regret(firstControl, weights) == Double.POSITIVE_INFINITY) {
      return 0;
    }
    double work = Arrays.stream(parts).mapToDouble(part -> part.work(perStep)).sum();
    return effort * WORK * PARTS / (work * trials);
  }

  private void sample(int pairs) {
    for (int part = 0; part < PARTS && episodes.isEmpty(); part++) {
      BasePolicy own = new BasePolicy(problem, start, policy);
      own.decide(0, start, weights);
      parts[part] = new Rollouts(setting, start, own);
    }
    int steps = Math.min(problem.horizon() - 1, LaterRegret.STEPS);
    episodes = ImaginedEpisode.sample(problem, start, policy.particles, pairs, steps);
  }

  /** Unless episodes share their first control, the weights decide that step too. */
  private double regretUnder(ForecastWeights trial) {
    return regret(startIsKnown ? firstControl : policy.act(0, start, trial), trial);
  }

  /** The expected regret of an episode; infinite if a trajectory overflows. */
  private double regret(double[] first, ForecastWeights trial) {
    double[] sums = new double[PARTS];
    try {
      setting
          .workers()
          .forEach(
              PARTS,
              part -> {
                for (int i = part; i < episodes.size(); i += PARTS) {
                  ImaginedEpisode episode = episodes.get(i);
                  sums[part] += episode.weight() * parts[part].regretAfter(first, trial, episode);
                }
              });
    } catch (ArithmeticException e) {
      return Double.POSITIVE_INFINITY;
    }
    double covered = episodes.stream().mapToDouble(ImaginedEpisode::weight).sum();
    double sum = policy.regret(first) + Arrays.stream(sums).sum() / covered;
    return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
  }

  /** Searches from the policy's probe or its mirror image, along axes that are orthogonal in H̄. */
  private void searchFirstControl(double clearGain) {

    ControlQuadratic step = policy.actionValue();
    double[] cautious = policy.cautious();
    double[] mirror = new double[cautious.length];
    Arrays.setAll(mirror, i -> 2 * cautious[i] - firstControl[i]);
    policy.admit(mirror);
    double[] origin =
        regret(mirror, weights) < regret(firstControl, weights) - clearGain ? mirror : firstControl;
    DMatrixRMaj axes = Gaussian.of(Matrices.symmetricPart(step.hessian())).whitener();
    double room = policy.later() + step.at(firstControl) - step.at(cautious);
    double reach = Math.sqrt(2 * room / axes.numRows);
    UnaryOperator<double[]> moved =
        by -> {
          double[] control = origin.clone();
          for (int i = 0; i < control.length; i++) {
            for (int axis = 0; axis < by.length; axis++) {
              control[i] += reach * by[axis] * axes.get(axis, i);
            }
          }
          policy.admit(control);
          return control;
        };
    firstControl =
        moved.apply(
            CoordinateSearch.minimise(
                by -> regret(moved.apply(by), weights), axes.numRows, CONTROL_STRIDES, clearGain));
  }
}
