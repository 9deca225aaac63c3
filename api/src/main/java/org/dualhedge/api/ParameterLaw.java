package org.dualhedge.api;

import java.util.random.RandomGenerator;
import org.ejml.data.DMatrixRMaj;

/** What is known of a problem's {@link Parameters}. Every getter returns a copy. */
public interface ParameterLaw {
  /** The mean of each parameter. */
  double[] mean();

  /** A square matrix F for which FF′ is the covariance. */
  DMatrixRMaj root();

  /** The covariance. */
  DMatrixRMaj covariance();

  /** Draws a value for each. */
  double[] sample(RandomGenerator random);
}
