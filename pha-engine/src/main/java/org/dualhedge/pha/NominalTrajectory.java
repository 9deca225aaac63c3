package org.dualhedge.pha;

import java.util.List;
import java.util.stream.Stream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.Evidence;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.NumericalFailureException;
import org.dualhedge.api.Plant;
import org.dualhedge.api.Problem;
import org.dualhedge.api.internal.Ties;
import org.jspecify.annotations.Nullable;

/**
 * The states x̄ and beliefs p̄ that follow from a feedback when every observation is the one that
 * the belief expects.
 */
final class NominalTrajectory {
  private final Plant plant;
  private final BeliefModel beliefModel;
  private final Belief[] beliefs;
  private final List<Belief> beliefList;
  private final Evidence evidence;
  private final double[][] states;
  private final double[] control;

  /** Needed only where there are signals; otherwise the next state is the whole observation. */
  private final double @Nullable [] withSignals;

  NominalTrajectory(Problem problem, BeliefModel beliefModel) {
    this.beliefModel = beliefModel;
    plant = problem.newPlant();
    Belief prior = Belief.priorOf(problem);
    beliefs = Stream.generate(prior::copy).limit(problem.horizon()).toArray(Belief[]::new);
    beliefList = List.of(beliefs);
    evidence = new Evidence(prior.size());
    states = new double[problem.horizon()][problem.stateSize()];
    control = new double[problem.controlSize()];
    withSignals =
        problem.signalSize() == 0 ? null : new double[problem.stateSize() + problem.signalSize()];
  }

  void begin(Start start) {
    System.arraycopy(start.state(), 0, states[start.time()], 0, start.state().length);
    beliefs[start.time()].set(start.belief());
  }

  /** Steps from time t to t + 1, unless t is the last stage. */
  void advance(int t, GainSchedule gains) {
    if (t + 1 == beliefs.length) {
      return;
    }
    beliefs[t + 1].set(beliefs[t]);
    if (beliefModel.equals(BeliefModel.FROZEN)) {
      return;
    }
    double[] state = states[t];
    double[] observation = withSignals == null ? states[t + 1] : withSignals;
    gains.control(t, state, control);
    plant.nominalStep(t, beliefs[t], state, control, observation);
    plant.explain(t, state, control, observation, evidence);
    Ties.restore(beliefs[t], evidence);
    try {
      beliefModel.update(beliefs[t + 1], evidence);
    } catch (NumericalFailureException e) {
      throw new NumericalFailureException(
          "the nominal trajectory runs away by t = " + (t + 1) + ": " + e.getMessage());
    }
    if (withSignals != null) {
      System.arraycopy(observation, 0, states[t + 1], 0, state.length);
    }
  }

  Belief belief(int t) {
    return beliefs[t];
  }

  List<Belief> beliefs() {
    return beliefList;
  }
}
