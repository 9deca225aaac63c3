package org.dualhedge.twolayer.internal.multi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.ScenarioChain;
import org.dualhedge.lqg.LqgStage;
import org.dualhedge.numerics.internal.Conditioning;
import org.dualhedge.numerics.internal.Gaussian;
import org.dualhedge.numerics.internal.Roots;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.simple.SimpleMatrix;

/**
 * The members' stages as their Kalman filters see them, for an {@link Ensemble}. Covariances do not
 * depend on the controls, so all trajectories share them. Under transitions they are mixed by the
 * predicted belief, without the spread of the estimates.
 *
 * <p>A noisy sensor teaches slowly: a gap δ between two predictions shows in the innovations as Cδ,
 * then as CA(I − LC)δ, and so on. A step's signal holds the first few of these.
 */
final class FilteredStages implements IntFunction<LinearStage> {
  private static final int LAGS = 4;

  /** A standard deviation counts this much less for each step by which it comes late. */
  private static final double DELAY = 0.8;

  /** Later innovations are left out if they hold less than this share of the information. */
  private static final double NEGLIGIBLE = 1e-6;

  private final LinearModel model;
  private final int time;
  private final Members members;
  private final Belief belief;
  private final int states;
  private DMatrixRMaj[] roots;

  FilteredStages(LinearModel model, int time, Members members, InformationState known) {
    this.model = model;
    this.time = time;
    this.members = members;
    belief = members.belief().copy();
    states = model.problem().stateSize();
    roots = new DMatrixRMaj[members.size()];
    Arrays.setAll(
        roots, i -> Roots.ofSum(Gaussian.of(known.covariance(members.scenario(i))).root()));
  }

  @Override
  public LinearStage apply(int k) {
    List<LinearStep> exact = model.at(time + k).among(members).steps();
    LqgStage next = model.problem().stage(time + k + 1);
    DMatrixRMaj[] sensors = new DMatrixRMaj[exact.size()];
    Conditioning[] updates = new Conditioning[sensors.length];
    for (int i = 0; i < sensors.length; i++) {
      sensors[i] = next.c(members.scenario(i));
      updates[i] = filter(i, exact.get(i), sensors[i], next.sensorNoise(members.scenario(i)));
      roots[i] = updates[i].root();
    }
    int likeliest = belief.likeliest();
    Conditioning typical = updates[likeliest];
    DMatrixRMaj whitener = typical.innovation().whitener();
    DMatrixRMaj later = later(stateMatrix(exact.get(likeliest)), sensors[likeliest], typical);
    List<LinearStep> steps = new ArrayList<>();
    for (int i = 0; i < sensors.length; i++) {
      DMatrixRMaj map = exact.get(i).map();
      DMatrixRMaj seen = CommonOps_DDRM.concatRowsMulti(times(whitener, sensors[i]), later);
      steps.add(
          new LinearStep(
              map,
              times(seen, map),
              updates[i].innovation(),
              new LinearStep.Reading(sensors[i], updates[i].gain())));
    }
    ScenarioChain chain = members.chain();
    if (chain != null) {
      mix(chain);
    }
    return new LinearStage(steps, times(typical.gain(), typical.innovation().root()));
  }

  private Conditioning filter(int member, LinearStep step, DMatrixRMaj c, DMatrixRMaj sensorNoise) {
    DMatrixRMaj predicted =
        Roots.ofSum(times(stateMatrix(step), roots[member]), step.noise().root());
    DMatrixRMaj spread =
        CommonOps_DDRM.add(Roots.covariance(times(c, predicted)), sensorNoise, null);
    DMatrixRMaj floor = LinearModel.floor(spread, 1);
    return Conditioning.of(predicted, c, Gaussian.of(CommonOps_DDRM.add(sensorNoise, floor, null)));
  }

  /** A matrix W for which |Wδ|² is the information on δ in the innovations after the first. */
  private DMatrixRMaj later(DMatrixRMaj a, DMatrixRMaj c, Conditioning update) {
    DMatrixRMaj error = CommonOps_DDRM.identity(states);
    CommonOps_DDRM.multAdd(-1, update.gain(), c, error);
    DMatrixRMaj decay = times(a, error);
    CommonOps_DDRM.scale(DELAY, decay);
    DMatrixRMaj first = times(update.innovation().whitener(), c);
    DMatrixRMaj[] lags = new DMatrixRMaj[LAGS];
    DMatrixRMaj seen = first;
    for (int lag = 0; lag < LAGS; lag++) {
      seen = times(seen, decay);
      lags[lag] = CommonOps_DDRM.transpose(seen, null);
    }
    DMatrixRMaj root = CommonOps_DDRM.transpose(Roots.ofSum(lags), null);
    boolean matters = NormOps_DDRM.normF(root) > Math.sqrt(NEGLIGIBLE) * NormOps_DDRM.normF(first);
    return matters ? root : new DMatrixRMaj(0, states);
  }

  private void mix(ScenarioChain chain) {
    double[] p = belief.probabilities();
    DMatrixRMaj[] mixed = new DMatrixRMaj[roots.length];
    for (int to = 0; to < mixed.length; to++) {
      double[] origins = LinearTrajectory.origins(chain, p, to);
      mixed[to] =
          Roots.ofSum(
              IntStream.range(0, p.length)
                  .filter(i -> origins[i] > 0)
                  .mapToObj(i -> SimpleMatrix.wrap(roots[i]).scale(Math.sqrt(origins[i])).getDDRM())
                  .toArray(DMatrixRMaj[]::new));
    }
    roots = mixed;
    chain.predict(belief);
  }

  private DMatrixRMaj stateMatrix(LinearStep step) {
    return CommonOps_DDRM.extract(step.map(), 0, states, 0, states);
  }

  private static DMatrixRMaj times(DMatrixRMaj left, DMatrixRMaj right) {
    return CommonOps_DDRM.mult(left, right, null);
  }
}
