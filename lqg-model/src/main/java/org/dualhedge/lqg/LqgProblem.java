package org.dualhedge.lqg;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.Feature;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.KnownOptimum;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Parameters;
import org.dualhedge.api.PastControls;
import org.dualhedge.api.Plant;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Scenario;
import org.dualhedge.api.ScenarioChain;
import org.dualhedge.api.ScenarioSolver;
import org.dualhedge.api.Sensors;
import org.dualhedge.api.StageModel;
import org.dualhedge.api.StateBounds;
import org.dualhedge.api.VariableNames;
import org.dualhedge.lqg.internal.ExactCost;
import org.dualhedge.lqg.internal.LimitedSolver;
import org.dualhedge.lqg.internal.LinearBounds;
import org.dualhedge.lqg.internal.LinearSensors;
import org.dualhedge.lqg.internal.LqgModel;
import org.dualhedge.lqg.internal.LqgStageModel;
import org.dualhedge.lqg.internal.RiccatiOptimum;
import org.dualhedge.lqg.internal.RiccatiSolver;
import org.dualhedge.lqg.internal.Stage;
import org.dualhedge.numerics.internal.Gaussian;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * A linear plant with Gaussian noise and quadratic costs, in which one scenario i is true:
 *
 * <pre>
 * x[t+1] = Aᵢx + Bᵢu + offsetᵢ + noise,   noise ~ N(0, noiseᵢ)
 * cost   = Σₜ βᵗ (e′Qe/2 + v′Rv/2 + e′·cross·v) + βᵀ e′·terminalQ·e/2 at the horizon T
 * e = x − target,   v = u − controlTarget,   controlMin ≤ u ≤ controlMax
 * </pre>
 *
 * <p>The scenario may change by {@link #transitions}, and the state may be seen only through {@link
 * #sensors}, as y = Cᵢx + noise. A, B and the offset may also be linear in continuous {@link
 * #parameters}. The getters, the plant and the solver then take those at their prior means.
 *
 * <p>With a delay or a cost of changing the control, x ends with the {@link #pastControls}. The
 * getters then give the equivalent problem without either, over that longer state.
 *
 * <p>All but β, terminalQ and the transitions may change from one {@linkplain #stage stage} to the
 * next. Costs, regrets and curvatures are in present value, that is, with their factor βᵗ. Plants
 * and known optima ignore the limits and the bounds on the state, so a known optimum's cost is a
 * lower bound.
 *
 * <p>Immutable. Every getter returns a copy, in discrete time.
 */
public final class LqgProblem implements Problem {
  private final String name;
  private final List<Scenario> scenarios;
  private final double[] initialState;
  private final LqgModel model;
  private final PastControls past;
  private final VariableNames names;
  private final @Nullable LinearBounds bounds;
  private final Optional<Sensors> sensors;
  private final AtomicReferenceArray<@Nullable RiccatiOptimum> optima;

  /** The problem once all schedules have ended. Threads that race make equal ones. */
  private volatile @Nullable LqgProblem settled;

  LqgProblem(
      String name,
      List<Scenario> scenarios,
      double[] initialState,
      LqgModel model,
      PastControls past,
      VariableNames names,
      @Nullable LinearBounds bounds) {
    this.name = name;
    this.bounds = bounds;
    this.past = past;
    this.names = names;
    this.scenarios = List.copyOf(scenarios);
    this.initialState = initialState;
    this.model = model;
    optima = new AtomicReferenceArray<>(scenarios.size());
    sensors =
        model.initialError() == null
            ? Optional.empty()
            : Optional.of(new LinearSensors(model, this::newFilter, initialState));
  }

  /** Starts describing a problem. */
  public static LqgBuilder builder() {
    return new LqgBuilder();
  }

  /**
   * The data at time t, which may be at or past the horizon.
   *
   * @throws InvalidInputException if t is negative
   */
  public LqgStage stage(int t) {
    return new LqgStage(model, stageAt(t));
  }

  /** Zero and each time at which the stage changes, ascending; some may be past the horizon. */
  public int[] stageStarts() {
    return model.stages().starts();
  }

  /** The covariance of x[0]; zero where the state is measured exactly. */
  public DMatrixRMaj x0Covariance() {
    Gaussian error = model.initialError();
    return error == null ? new DMatrixRMaj(stateSize(), stateSize()) : error.covariance();
  }

  /** β. */
  public double discount() {
    return model.discount();
  }

  /** The scenario's state matrix A, at t = 0. */
  public DMatrixRMaj a(int scenario) {
    return stage(0).a(scenario);
  }

  /** The scenario's input matrix B, at t = 0. */
  public DMatrixRMaj b(int scenario) {
    return stage(0).b(scenario);
  }

  /** The constant term of the scenario's dynamics, at t = 0. */
  public double[] offset(int scenario) {
    return stage(0).offset(scenario);
  }

  /** The covariance of the scenario's noise, at t = 0. */
  public DMatrixRMaj noise(int scenario) {
    return stage(0).noise(scenario);
  }

  /** The weight of the state error, at t = 0. */
  public DMatrixRMaj q() {
    return stage(0).q();
  }

  /** The weight of the control error, at t = 0. */
  public DMatrixRMaj r() {
    return stage(0).r();
  }

  /** The weight of the product of the two errors, states by inputs, at t = 0. */
  public DMatrixRMaj cross() {
    return stage(0).cross();
  }

  /** The weight of the final state error. */
  public DMatrixRMaj terminalQ() {
    return model.stage(horizon()).costs().terminalQ().copy();
  }

  /** The state that costs nothing, at t = 0. */
  public double[] target() {
    return stage(0).target();
  }

  /** The control that costs nothing, at t = 0. */
  public double[] controlTarget() {
    return stage(0).controlTarget();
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
  public PastControls pastControls() {
    return past;
  }

  @Override
  public VariableNames names() {
    return sensors.isPresent()
        ? names
        : new VariableNames(names.states(), names.controls(), List.of());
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
  public Optional<StageModel> newStageModel(int scenario) {
    return Optional.of(new LqgStageModel(model, scenario));
  }

  @Override
  public Learner newFilter(BeliefModel rule) {
    return model.filterModel().newFilter(this, rule);
  }

  @Override
  public Optional<String> filterApproximation() {
    return model.filterModel().approximation(this);
  }

  @Override
  public ScenarioSolver newSolver() {
    return model.hasLimits()
        ? new LimitedSolver(this, model, this::optimum)
        : new RiccatiSolver(model, this::optimum);
  }

  @Override
  public Optional<KnownOptimum> knownOptimum(int scenario) {
    return model.parameters().isEmpty() ? Optional.of(optimum(scenario)) : Optional.empty();
  }

  @Override
  public OptionalDouble expectedCost(int scenario, GainSchedule gains) {
    // With sensors and several scenarios, the gains act on an estimate that is not linear.
    boolean linear =
        !model.hasLimits()
            && (bounds == null || bounds.price(0).isEmpty())
            && model.parameters().isEmpty()
            && (sensors.isEmpty()
                || IntStream.range(0, scenarios.size()).filter(model::isPossible).count() == 1);
    return !linear
        ? OptionalDouble.empty()
        : OptionalDouble.of(ExactCost.of(model, scenario, initialState, gains));
  }

  @Override
  public Set<Feature> features() {
    Set<Feature> features = EnumSet.noneOf(Feature.class);
    if (model.hasLimits()) {
      features.add(Feature.LIMITS);
    }
    if (!model.isConstant() || model.discount() < 1) {
      features.add(Feature.SCHEDULES);
    }
    if (model.chain() != null) {
      features.add(Feature.SWITCHING);
    }
    if (sensors.isPresent()) {
      features.add(Feature.OUTPUTS);
    }
    if (!model.parameters().isEmpty()) {
      features.add(Feature.PARAMETERS);
    }
    if (model.hasChangeLimits()) {
      features.add(Feature.CHANGE_LIMITS);
    }
    if (bounds != null) {
      features.add(Feature.STATE_BOUNDS);
    }
    return Collections.unmodifiableSet(features);
  }

  @Override
  public Optional<StateBounds> stateBounds() {
    return Optional.ofNullable(bounds);
  }

  @Override
  public Optional<ScenarioChain> transitions() {
    return Optional.ofNullable(model.chain());
  }

  @Override
  public boolean isPossible(int scenario) {
    return model.isPossible(scenario);
  }

  @Override
  public Optional<Sensors> sensors() {
    return sensors;
  }

  @Override
  public Optional<Parameters> parameters() {
    return model.parameters().isEmpty()
        ? Optional.empty()
        : Optional.of(new LinearParameters(this));
  }

  @Override
  public ControlLimits controlLimits(int t) {
    return stageAt(t).limits();
  }

  @Override
  public Optional<double[]> targetAt(int t) {
    return Optional.of(stage(t).target());
  }

  @Override
  public LqgProblem withTarget(double[] target) {
    DMatrixRMaj checked = MatrixInput.column(target).resolve("target", plantStateSize(), 1);
    boolean same =
        model.stages().values().stream()
            .allMatch(
                stage ->
                    Arrays.equals(
                        stage.costs().target().data,
                        0,
                        target.length,
                        checked.data,
                        0,
                        target.length));
    return same ? this : with(model.withTarget(checked));
  }

  /**
   * {@inheritDoc}
   *
   * <p>Its cost does not grow with the schedules' length, and it gives one object for all times at
   * which they have ended.
   */
  @Override
  public LqgProblem startingAt(long steps) {
    requireTime(steps);
    if (steps == 0 || model.isConstant()) {
      return this;
    }
    if (steps < model.stages().lastStart()) {
      return with(model.startingAt(steps));
    }
    LqgProblem last = settled;
    if (last == null) {
      last = with(model.startingAt(steps));
      settled = last;
    }
    return last;
  }

  LqgProblem with(LqgModel other) {
    return with(scenarios, initialState, other);
  }

  LqgProblem with(List<Scenario> otherScenarios, double[] state, LqgModel other) {
    return new LqgProblem(
        name, otherScenarios, state, other, past, names, bounds == null ? null : bounds.in(other));
  }

  private Stage stageAt(int t) {
    requireTime(t);
    return model.stage(t);
  }

  private static void requireTime(long t) {
    if (t < 0) {
      throw new InvalidInputException("t", "expected a time of 0 or more, found " + t);
    }
  }

  LqgModel model() {
    return model;
  }

  /** Solved on first use. Threads that race compute the same answer. */
  private RiccatiOptimum optimum(int scenario) {
    RiccatiOptimum optimum = optima.get(scenario);
    if (optimum == null) {
      int[] coupled = model.coupledWith(scenario);
      List<RiccatiOptimum> solved = RiccatiOptimum.solve(model, coupled, initialState);
      for (int i = 0; i < coupled.length; i++) {
        optima.set(coupled[i], solved.get(i));
      }
      optimum = solved.get(Arrays.binarySearch(coupled, scenario));
    }
    return optimum;
  }
}
