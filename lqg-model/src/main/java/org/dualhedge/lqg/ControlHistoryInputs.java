package org.dualhedge.lqg;

import java.util.Arrays;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.PastControls;
import org.dualhedge.api.internal.Limits;
import org.dualhedge.api.internal.MatrixChecks;
import org.dualhedge.api.internal.Numbers;
import org.dualhedge.lqg.internal.Augmentation;
import org.dualhedge.lqg.internal.Costs;
import org.dualhedge.lqg.internal.Timeline;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.jspecify.annotations.Nullable;

/** What an {@link LqgBuilder} has been told about delays and changes of the control. */
final class ControlHistoryInputs {
  MatrixInput delay = MatrixInput.ZERO;
  @Nullable MatrixInput u0;
  MatrixInput changeCost = MatrixInput.ZERO;
  ScheduleInput changeMax = ScheduleInput.of(MatrixInput.filled(Double.POSITIVE_INFINITY));

  /** Checks it, for a plant with n states and m inputs. */
  Augmentation resolve(int n, int m) {
    double[] steps = delay.resolve("delay", m, 1).data;
    for (double given : steps) {
      if (given < 0) {
        throw new InvalidInputException(
            "delay", "expected 0 or more steps, found " + Numbers.exact(given));
      }
    }
    if (n + Arrays.stream(steps).sum() > Limits.DIMENSION) {
      throw new InvalidInputException(
          "delay",
          "expected at most %s steps in all, since each is one more state; try a longer sample time"
              .formatted(Limits.DIMENSION - n));
    }
    DMatrixRMaj weight = Costs.weight("changeCost", changeCost.resolve("changeCost", m, m));
    int[] delays = Arrays.stream(steps).mapToInt(given -> (int) given).toArray();
    boolean charged = !MatrixFeatures_DDRM.isZeros(weight, 0);
    boolean limited =
        changeMax(m).values().stream()
            .flatMapToDouble(all -> Arrays.stream(all.data))
            .anyMatch(Double::isFinite);
    return new Augmentation(n, new PastControls(n, delays, charged || limited), weight);
  }

  Timeline<DMatrixRMaj> changeMax(int m) {
    return changeMax.resolve("changeMax", m, 1);
  }

  /** The plant's first state, followed by u0 for each past control. */
  double[] initialState(double[] x0, PastControls past, ControlLimits first, int m) {
    double[] before = new double[m];
    first.clip(before);
    if (u0 != null) {
      before = MatrixChecks.vector("u0", u0.resolve("u0", m, 1).data, m);
    }
    double[] state = Arrays.copyOf(x0, x0.length + past.size());
    for (int i = 0; i < m; i++) {
      for (int lag = 1; lag <= past.lags(i); lag++) {
        state[past.index(i, lag)] = before[i];
      }
    }
    return state;
  }
}
