package org.dualhedge.lqg.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.dualhedge.api.internal.Limits;
import org.ejml.data.DMatrixRMaj;

/**
 * The Riccati solution of one plant over z = [x; 1], with every stage's matrices kept. It compiles
 * nothing, so it suits a plant that is solved once.
 *
 * @param steps from the first time that was solved
 * @param terminal Γ after the last step
 */
public record RiccatiTable(List<Step> steps, DMatrixRMaj terminal) {
  /** K, H and Γ at one time. Its matrices are never changed. */
  public record Step(DMatrixRMaj gain, DMatrixRMaj curvature, DMatrixRMaj costToGo) {}

  /**
   * Solves from the horizon back to a time.
   *
   * @param plantAt is asked only about the times that are solved
   * @throws ArithmeticException if the cost-to-go overflows
   */
  public static RiccatiTable finite(
      IntFunction<AffineStep> plantAt,
      IntFunction<Costs> costsAt,
      double discount,
      int from,
      int horizon) {
    DMatrixRMaj cross = costsAt.apply(from).cross();
    double side = cross.numRows + 1.0 + cross.numCols;
    Limits.requireMemory("horizon", (horizon - from) * side * side);
    Regulators regulators =
        new Regulators(t -> plantAt.apply(Math.min(t, horizon - 1)), costsAt, true, discount);
    MatrixRecursion recursion = new MatrixRecursion(regulators, horizon);
    DMatrixRMaj terminal = recursion.costToGo().copy();
    List<Step> steps = new ArrayList<>(horizon - from);
    for (int t = horizon - 1; t >= from; t--) {
      steps.add(step(recursion, t));
    }
    Collections.reverse(steps);
    return new RiccatiTable(steps, terminal);
  }

  /**
   * The one step that repeats when the horizon is far.
   *
   * @throws ArithmeticException if there is none
   */
  public static RiccatiTable steady(AffineStep plant, Costs costs, double discount) {
    Regulator regulator = Regulator.of(plant, costs, true, discount);
    MatrixRecursion recursion = new MatrixRecursion(t -> regulator, 0);
    recursion.costToGo().setTo(SteadyState.costToGo(regulator, plant.a().numRows));
    Step step = step(recursion, 0);
    return new RiccatiTable(List.of(step), step.costToGo());
  }

  private static Step step(MatrixRecursion recursion, int t) {
    DMatrixRMaj gain = recursion.optimise(t).copy();
    return new Step(gain, recursion.curvature().copy(), recursion.costToGo().copy());
  }
}
