package org.dualhedge.api;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/**
 * All that is known at one moment of an episode. What the getters give is valid until the next
 * step, and is not to be changed.
 */
public interface InformationState {
  /** The probability of each scenario. */
  Belief belief();

  /** The best estimate of the state; the state itself, where that is measured exactly. */
  double[] estimate();

  /** The estimate of the state if the given scenario is the true one now. */
  default double[] estimate(int scenario) {
    return estimate();
  }

  /**
   * A copy of the covariance of that estimate's error; zero where the state is measured exactly.
   */
  default DMatrixRMaj covariance(int scenario) {
    return new DMatrixRMaj(estimate().length, estimate().length);
  }

  /** The posterior of the problem's {@link Parameters}, if it has any. */
  default Optional<ParameterLaw> parameters() {
    return Optional.empty();
  }

  /** Their posterior if the given scenario is the true one. */
  default Optional<ParameterLaw> parameters(int scenario) {
    return parameters();
  }

  /** A copy of the covariance of the state with the parameters in that scenario, n by p. */
  default DMatrixRMaj crossCovariance(int scenario) {
    return new DMatrixRMaj(
        estimate().length, parameters(scenario).map(law -> law.mean().length).orElse(0));
  }

  /** A copy of everything, from which a {@link Learner} of the same belief model can go on. */
  double[] save();
}
