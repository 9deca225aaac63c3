package org.dualhedge.twolayer.internal.multi;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/**
 * The steps of several scenarios at one time. Immutable.
 *
 * @param shock a square root of the covariance that a typical step adds to the estimate
 */
record LinearStage(List<LinearStep> steps, DMatrixRMaj shock) {
  /** The part that concerns the members. */
  LinearStage among(Members members) {
    if (members.size() == steps.size()) {
      return this;
    }
    LinearStep[] own = new LinearStep[members.size()];
    Arrays.setAll(own, i -> steps.get(members.scenario(i)));
    return new LinearStage(List.of(own), shock);
  }
}
