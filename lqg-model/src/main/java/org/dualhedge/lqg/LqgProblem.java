package org.dualhedge.lqg;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.KnownOptimum;
import org.dualhedge.api.Plant;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Scenario;
import org.dualhedge.api.ScenarioSolver;
import org.dualhedge.lqg.internal.ExactCost;
import org.dualhedge.lqg.internal.LqgModel;
import org.dualhedge.lqg.internal.RiccatiOptimum;
import org.dualhedge.lqg.internal.RiccatiSolver;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * A linear plant with Gaussian noise and quadratic costs, in which one scenario is true throughout:
 *
 * <pre>
 * x[t+1] = Aᵢx + Bᵢu + offsetᵢ + noise,   noise ~ N(0, noiseᵢ)
 * cost   = Σₜ (e′Qe/2 + v′Rv/2 + e′·cross·v) + e′·terminalQ·e/2 at the end
 * e = x − target,   v = u − controlTarget
 * </pre>
 *
 * <p>Immutable. Every getter returns a copy, in discrete time.
 */
public final class LqgProblem implements Problem {
  private final String name;
  private final List<Scenario> scenarios;
  private final double[] initialState;
  private final LqgModel model;
  private final AtomicReferenceArray<@Nullable RiccatiOptimum> optima;

  LqgProblem(String name, List<Scenario> scenarios, double[] initialState, LqgModel model) {
    this.name = name;
    this.scenarios = List.copyOf(scenarios);
    this.initialState = initialState;
    this.model = model;
    optima = new AtomicReferenceArray<>(scenarios.size());
  }

  /** Starts describing a problem. */
  public static LqgBuilder builder() {
    return new LqgBuilder();
  }

  /** The scenario's state matrix A. */
  public DMatrixRMaj a(int scenario) {
    return model.stage(0).dynamics().get(scenario).a().copy();
  }

  /** The scenario's input matrix B. */
  public DMatrixRMaj b(int scenario) {
    return model.stage(0).dynamics().get(scenario).b().copy();
  }

  /** The constant term of the scenario's dynamics. */
  public double[] offset(int scenario) {
    return model.stage(0).dynamics().get(scenario).offset().data.clone();
  }

  /** The covariance of the scenario's noise. */
  public DMatrixRMaj noise(int scenario) {
    return model.stage(0).noises().laws().get(scenario).covariance();
  }

  /** The weight of the state error. */
  public DMatrixRMaj q() {
    return model.stage(0).costs().q().copy();
  }

  /** The weight of the control error. */
  public DMatrixRMaj r() {
    return model.stage(0).costs().r().copy();
  }

  /** The weight of the product of the two errors, states by inputs. */
  public DMatrixRMaj cross() {
    return model.stage(0).costs().cross().copy();
  }

  /** The weight of the final state error. */
  public DMatrixRMaj terminalQ() {
    return model.stage(horizon()).costs().terminalQ().copy();
  }

  /** The state that costs nothing. */
  public double[] target() {
    return model.stage(0).costs().target().data.clone();
  }

  /** The control that costs nothing. */
  public double[] controlTarget() {
    return model.stage(0).costs().controlTarget().data.clone();
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int horizon() {
    return model.horizon();
  }

  @Override
  public int stateSize() {
    return model.stateSize();
  }

  @Override
  public int controlSize() {
    return model.controlSize();
  }

  @Override
  public int noiseSize() {
    return stateSize();
  }

  @Override
  public List<Scenario> scenarios() {
    return scenarios;
  }

  @Override
  public double[] initialState() {
    return initialState.clone();
  }

  @Override
  public Plant newPlant() {
    return model.newPlant();
  }

  @Override
  public ScenarioSolver newSolver() {
    return new RiccatiSolver(model, this::optimum);
  }

  @Override
  public Optional<KnownOptimum> knownOptimum(int scenario) {
    return Optional.of(optimum(scenario));
  }

  @Override
  public OptionalDouble expectedCost(int scenario, GainSchedule gains) {
    return OptionalDouble.of(ExactCost.of(model, scenario, initialState, gains));
  }

  LqgModel model() {
    return model;
  }

  /** Solved on first use. Threads that race compute the same answer. */
  private RiccatiOptimum optimum(int scenario) {
    RiccatiOptimum optimum = optima.get(scenario);
    if (optimum == null) {
      optimum = new RiccatiOptimum(model, scenario, initialState);
      optima.set(scenario, optimum);
    }
    return optimum;
  }
}
