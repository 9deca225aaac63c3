package org.dualhedge.lqg.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.KnownOptimum;
import org.dualhedge.api.internal.ShortVectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * A scenario's own Riccati solution: K = H⁻¹F at each stage. It ignores the limits. H is kept in
 * current value, and discounted when it is read.
 */
public final class RiccatiOptimum implements KnownOptimum {

  private final LqgModel model;
  private final int inputs;
  private final GainSchedule gains;
  private final double[] curvatures;
  private final double[] diagonal;
  private final int scenario;
  private final DoubleSupplier exactCost;

  private RiccatiOptimum(LqgModel model, int scenario, DoubleSupplier exactCost) {
    this.model = model;
    this.scenario = scenario;
    this.exactCost = exactCost;
    inputs = model.controlSize();
    gains = model.newSchedule();
    curvatures = new double[Math.multiplyExact(model.horizon(), inputs * inputs)];
    diagonal = new double[model.stateSize() + 1 + inputs];
  }

  /**
   * Solves scenarios that are {@linkplain LqgModel#coupledWith coupled}.
   *
   * @throws InvalidInputException if a cost-to-go overflows within the horizon
   */
  public static List<RiccatiOptimum> solve(LqgModel model, int[] scenarios, double[] initialState) {
    List<RiccatiOptimum> optima = new ArrayList<>();
    AtomicReference<double @Nullable []> costs = new AtomicReference<>();
    Supplier<double[]> findCosts =
        () ->
            ExactCost.of(
                model,
                scenarios,
                initialState,
                optima.stream().map(optimum -> optimum.gains).toList());
    for (int scenario : scenarios) {
      int place = optima.size();
      optima.add(
          new RiccatiOptimum(
              model,
              scenario,
              () ->
                  Objects.requireNonNull(
                      costs.updateAndGet(known -> known == null ? findCosts.get() : known))[
                      place]));
    }
    CoupledRecursions<MatrixRecursion> recursions =
        CoupledRecursions.of(model, scenarios, model::regulators);
    for (int t = model.horizon() - 1; t >= 0; t--) {
      recursions.expect();
      for (int i = 0; i < scenarios.length; i++) {
        optima.get(i).solveStage(t, recursions.get(i));
      }
    }
    return optima;
  }

  private void solveStage(int t, MatrixRecursion recursion) {
    DMatrixRMaj k;
    try {
      k = recursion.optimise(t);
    } catch (ArithmeticException e) {
      throw overflow();
    }
    DMatrixRMaj h = recursion.curvature();
    DMatrixRMaj f = recursion.slope();
    System.arraycopy(h.data, 0, curvatures, t * inputs * inputs, inputs * inputs);
    System.arraycopy(k.data, 0, gains.buffer(), t * gains.stageSize(), gains.stageSize());
    // The action value's curvature in z is Γ + F′K, and in u it is H.
    for (int j = 0; j < k.numCols; j++) {
      diagonal[j] += recursion.costToGo().get(j, j) / model.horizon();
      for (int i = 0; i < inputs; i++) {
        diagonal[j] += f.get(i, j) * k.get(i, j) / model.horizon();
      }
    }
    for (int i = 0; i < inputs; i++) {
      diagonal[model.stateSize() + 1 + i] += h.get(i, i) / model.horizon();
    }
  }

  private InvalidInputException overflow() {
    return new InvalidInputException(
        "scenarios[" + (scenario + 1) + "]",
        "its least cost is past the range of floating point; expected a plant that can be"
            + " stabilised, a shorter horizon or smaller numbers");
  }

  @Override
  public double cost() {
    double cost;
    try {
      cost = exactCost.getAsDouble();
    } catch (ArithmeticException e) {
      throw overflow();
    }
    if (!Double.isFinite(cost)) {
      throw overflow();
    }
    return cost;
  }

  @Override
  public GainSchedule gains() {
    return gains.copy();
  }

  @Override
  public void control(int t, double[] state, double[] control) {
    gains.control(t, state, control);
  }

  @Override
  public void curvature(int t, DMatrixRMaj curvature) {
    CommonOps_DDRM.scale(currentCurvature(t, curvature), curvature);
  }

  /** Writes H in current value, which does not underflow, and returns the βᵗ that it lacks. */
  public double currentCurvature(int t, DMatrixRMaj curvature) {
    curvature.reshape(inputs, inputs);
    System.arraycopy(curvatures, t * inputs * inputs, curvature.data, 0, inputs * inputs);
    return model.weight(t);
  }

  /** Its loops have the form of those in {@link ShortVectors}. */
  @Override
  public double regret(int t, double[] state, double[] control) {
    double[] best = new double[inputs];
    gains.control(t, state, best);
    double sum = 0;
    int at = t * inputs * inputs;
    int i = 0;
    do {
      double row = 0;
      int j = 0;
      do {
        row += curvatures[at++] * (control[j] - best[j]);
      } while (++j < inputs);
      sum += row * (control[i] - best[i]);
    } while (++i < inputs);
    return model.weight(t) * sum / 2;
  }

  void copyGains(int from, GainSchedule destination) {
    destination.set(from, gains);
  }

  /** The mean eigenvalue of H, over all stages. */
  double meanCurvature() {
    return Arrays.stream(diagonal, diagonal.length - inputs, diagonal.length).sum() / inputs;
  }

  double[] curvatureDiagonal() {
    return diagonal.clone();
  }
}
