package org.dualhedge.api.internal;

import java.util.Optional;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Controller;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Learner;
import org.dualhedge.api.NumericalFailureException;
import org.dualhedge.api.ParameterLaw;
import org.ejml.data.DMatrixRMaj;

/** What a controller is shown of a learner. It holds copies, so that changing them does no harm. */
public final class ShownState implements InformationState {
  private final Learner learner;
  private final Belief belief;
  private final double[] estimate;

  /** Shows the given learner. */
  public ShownState(Learner learner) {
    this.learner = learner;
    belief = learner.belief().copy();
    estimate = learner.estimate().clone();
  }

  /**
   * Asks a controller for its decision on what the learner knows now.
   *
   * @throws NumericalFailureException if an entry of the control is not finite, or was not written
   */
  public void decide(Controller controller, int t, double[] control) {
    belief.set(learner.belief());
    ShortVectors.copy(learner.estimate(), estimate);
    ShortVectors.fill(control, Double.NaN);
    controller.decide(t, this, control);
    int i = ShortVectors.firstBeyond(Double.POSITIVE_INFINITY, control);
    if (i >= 0) {
      throw new NumericalFailureException(
          "entry " + (i + 1) + " of the control is not finite, or was left unwritten");
    }
  }

  @Override
  public Belief belief() {
    return belief;
  }

  @Override
  public double[] estimate() {
    return estimate;
  }

  @Override
  public double[] estimate(int scenario) {
    double[] own = learner.estimate(scenario);
    return own == learner.estimate() ? estimate : own.clone();
  }

  @Override
  public DMatrixRMaj covariance(int scenario) {
    return learner.covariance(scenario);
  }

  @Override
  public Optional<ParameterLaw> parameters() {
    return learner.parameters();
  }

  @Override
  public Optional<ParameterLaw> parameters(int scenario) {
    return learner.parameters(scenario);
  }

  @Override
  public DMatrixRMaj crossCovariance(int scenario) {
    return learner.crossCovariance(scenario);
  }

  /** The learner behind what is shown, for one of its own class to copy without saving it. */
  public static InformationState source(InformationState known) {
    return known instanceof ShownState shown ? shown.learner : known;
  }

  @Override
  public double[] save() {
    return learner.save();
  }
}
