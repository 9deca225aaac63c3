package org.dualhedge.nonlinear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.Feature;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Learner;
import org.dualhedge.api.PastControls;
import org.dualhedge.api.Plant;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Scenario;
import org.dualhedge.api.ScenarioSolver;
import org.dualhedge.api.StageModel;
import org.dualhedge.api.StateBounds;
import org.dualhedge.api.VariableNames;
import org.dualhedge.api.internal.Limits;
import org.dualhedge.api.internal.MatrixChecks;
import org.dualhedge.api.internal.Priors;
import org.dualhedge.control.internal.LocalScenarioSolver;
import org.dualhedge.estimation.internal.FilterModel;
import org.jspecify.annotations.Nullable;

/**
 * A problem whose dynamics, noise and costs are Java functions, with one scenario true throughout:
 *
 * <pre>
 * x[t+1] = fᵢ(t, x, u), disturbed by the scenario's {@link Noise}
 * cost   = Σₜ stageCost(t, x, u) + terminalCost(x) at the end
 * </pre>
 *
 * <p>Its solver finds a local minimum and the affine feedback about it, and warns if it cannot.
 * There is no exact optimum or expected cost, so the figures that rest on them are left out.
 * Immutable.
 */
public final class NonlinearProblem implements Problem {
  private final String name;
  private final int horizon;
  private final double[] initialState;
  private final double[] initialControl;
  private final ControlLimits limits;
  private final List<Scenario> scenarios;
  private final Dynamics[] dynamics;
  private final Noise[] noises;
  private final int noiseSize;
  private final StageCost stageCost;
  private final TerminalCost terminalCost;
  private final NonlinearBounds stateBounds;
  private final PastControls past;

  /** The problem whose state is the plant's own, if this one's is longer. */
  private final @Nullable NonlinearProblem inner;

  private NonlinearProblem(Builder builder, double... changeMax) {
    name = builder.name;
    horizon = Limits.require("horizon", "steps", builder.horizon, Limits.HORIZON);
    int n = Limits.require("initialState", "states", builder.initialState.length, Limits.DIMENSION);
    int m = Limits.require("controlSize", "inputs", builder.controlSize, Limits.DIMENSION);
    double[] x0 = MatrixChecks.vector("initialState", builder.initialState, n);
    initialControl =
        MatrixChecks.vector(
            "initialControl", Objects.requireNonNullElse(builder.initialControl, new double[m]), m);
    boolean keepsLast = Arrays.stream(changeMax).anyMatch(Double::isFinite);
    past = keepsLast ? new PastControls(n, new int[m], true) : PastControls.NONE;
    limits =
        ControlLimits.of(
                oneOrEach("controlMin", builder.controlMin, m, "inputs"),
                oneOrEach("controlMax", builder.controlMax, m, "inputs"))
            .withChangeMax(oneOrEach("changeMax", changeMax, m, "inputs"), past);
    limits.clip(initialControl);
    double[] last = new double[m];
    limits.clip(last);
    if (builder.u0 != null) {
      last = MatrixChecks.vector("u0", oneOrEach("u0", builder.u0, m, "inputs"), m);
    }
    initialState = past.after(new double[n + past.size()], last, x0);
    stateBounds =
        new NonlinearBounds(
            VariableNames.numbered(n, m, 0).states(),
            oneOrEach("stateMin", builder.stateMin, n, "states"),
            oneOrEach("stateMax", builder.stateMax, n, "states"),
            builder.constraints,
            builder.risk,
            builder.violationCost);
    Priors.require("scenarios", builder.scenarios);
    scenarios = List.copyOf(builder.scenarios);
    double rows = initialState.length + 4.0;
    Limits.requireMemory("horizon", rows * (rows + m) * horizon * scenarios.size());
    dynamics = builder.dynamics.toArray(Dynamics[]::new);
    noises = new Noise[dynamics.length];
    Arrays.setAll(noises, builder::noiseOf);
    noiseSize = Arrays.stream(noises).mapToInt(Noise::draws).max().orElseThrow();
    stageCost = builder.stageCost;
    terminalCost = builder.terminalCost;
    inner = keepsLast ? new NonlinearProblem(builder, Double.POSITIVE_INFINITY) : null;
  }

  private static double[] oneOrEach(String key, double[] given, int count, String things) {
    if (given.length != 1 && given.length != count) {
      throw new InvalidInputException(
          key,
          "expected one number, or one for each of the %s %s, found %s"
              .formatted(count, things, given.length));
    }
    return IntStream.range(0, count).mapToDouble(i -> given[i % given.length]).toArray();
  }

  /** Starts describing a problem. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int horizon() {
    return horizon;
  }

  @Override
  public int stateSize() {
    return initialState.length;
  }

  @Override
  public PastControls pastControls() {
    return past;
  }

  @Override
  public int controlSize() {
    return initialControl.length;
  }

  @Override
  public int noiseSize() {
    return noiseSize;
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
  public Learner newFilter(BeliefModel rule) {
    return FilterModel.newExactStateFilter(this, rule);
  }

  @Override
  public Plant newPlant() {
    return inner == null
        ? new NonlinearPlant(this)
        : WithPastControls.plant(this, inner.newPlant());
  }

  @Override
  public Optional<StageModel> newStageModel(int scenario) {
    return Optional.of(
        inner == null
            ? new NonlinearStageModel(this, scenario)
            : WithPastControls.model(this, new NonlinearStageModel(inner, scenario)));
  }

  @Override
  public ScenarioSolver newSolver() {
    return new LocalScenarioSolver(this);
  }

  @Override
  public Set<Feature> features() {
    Set<Feature> features = EnumSet.noneOf(Feature.class);
    if (limits.isBounded()) {
      features.add(Feature.LIMITS);
    }
    if (past.size() > 0) {
      features.add(Feature.CHANGE_LIMITS);
    }
    stateBounds().ifPresent(bounds -> features.add(Feature.STATE_BOUNDS));
    return Collections.unmodifiableSet(features);
  }

  @Override
  public Optional<StateBounds> stateBounds() {
    return stateBounds.isEmpty() ? Optional.empty() : Optional.of(stateBounds);
  }

  @Override
  public ControlLimits controlLimits(int t) {
    return limits;
  }

  double[] initialControl() {
    return initialControl;
  }

  Dynamics dynamics(int scenario) {
    return dynamics[scenario];
  }

  Noise noise(int scenario) {
    return noises[scenario];
  }

  StageCost stageCost() {
    return stageCost;
  }

  TerminalCost terminalCost() {
    return terminalCost;
  }

  /** Describes a nonlinear problem. It needs a horizon, an initial state, noise and a scenario. */
  public static final class Builder {
    private final List<Scenario> scenarios = new ArrayList<>();
    private final List<Dynamics> dynamics = new ArrayList<>();
    private final Map<Integer, Noise> ownNoises = new HashMap<>();
    private final List<NonlinearBounds.Range> constraints = new ArrayList<>();
    private String name = "nonlinear";
    private int horizon;
    private double[] initialState = {};
    private int controlSize = 1;
    private double @Nullable [] initialControl;
    private double[] controlMin = {Double.NEGATIVE_INFINITY};
    private double[] controlMax = {Double.POSITIVE_INFINITY};
    private double[] changeMax = {Double.POSITIVE_INFINITY};
    private double @Nullable [] u0;
    private double[] stateMin = {Double.NEGATIVE_INFINITY};
    private double[] stateMax = {Double.POSITIVE_INFINITY};
    private @Nullable Double risk;
    private @Nullable Double violationCost;
    private @Nullable Noise noise;
    private StageCost stageCost = (t, state, control) -> 0;
    private TerminalCost terminalCost = state -> 0;

    private Builder() {}

    /** The name shown in results. */
    public Builder name(String name) {
      this.name = name;
      return this;
    }

    /** The number of decisions. */
    public Builder horizon(int horizon) {
      this.horizon = horizon;
      return this;
    }

    /** The state at t = 0. */
    public Builder initialState(double... state) {
      initialState = state.clone();
      return this;
    }

    /** The number of inputs; one by default. */
    public Builder controlSize(int controlSize) {
      this.controlSize = controlSize;
      return this;
    }

    /** The control that each solve starts its search from; zero by default. */
    public Builder initialControl(double... control) {
      initialControl = control.clone();
      return this;
    }

    /** The least value of each input, or one for all; −∞, the default, is no bound. */
    public Builder controlMin(double... controlMin) {
      this.controlMin = controlMin.clone();
      return this;
    }

    /** The greatest value of each input, or one for all; +∞, the default, is no bound. */
    public Builder controlMax(double... controlMax) {
      this.controlMax = controlMax.clone();
      return this;
    }

    /**
     * A hard limit on the size of u[t] − u[t−1], for all inputs or for each; +∞ is none. The
     * problem's state then ends with the last control, which the functions given here do not see.
     */
    public Builder changeMax(double... changeMax) {
      this.changeMax = changeMax.clone();
      return this;
    }

    /** The control before t = 0; by default the one within the limits that is nearest to zero. */
    public Builder u0(double... u0) {
      this.u0 = u0.clone();
      return this;
    }

    /** A lower bound from t = 1 on, for all states or for each; −∞ is none. */
    public Builder stateMin(double... stateMin) {
      this.stateMin = stateMin.clone();
      return this;
    }

    /** An upper bound from t = 1 on, for all states or for each; +∞ is none. */
    public Builder stateMax(double... stateMax) {
      this.stateMax = stateMax.clone();
      return this;
    }

    /** Adds the bounds min ≤ quantity ≤ max from t = 1 on, of which one may be infinite. */
    public Builder constraint(String name, Constraint quantity, double min, double max) {
      constraints.add(new NonlinearBounds.Range(name, quantity, min, max));
      return this;
    }

    /** The probability with which each bound may be broken at a step; 0.01 by default. */
    public Builder risk(double risk) {
      this.risk = risk;
      return this;
    }

    /** In place of a risk: what each unit by which a bound is broken adds to a step's cost. */
    public Builder violationCost(double violationCost) {
      this.violationCost = violationCost;
      return this;
    }

    /** The noise of every scenario that has none of its own. */
    public Builder noise(Noise noise) {
      this.noise = noise;
      return this;
    }

    /** The cost of each decision; zero by default. */
    public Builder stageCost(StageCost stageCost) {
      this.stageCost = stageCost;
      return this;
    }

    /** The cost of the final state; zero by default. */
    public Builder terminalCost(TerminalCost terminalCost) {
      this.terminalCost = terminalCost;
      return this;
    }

    /** Adds a scenario. */
    public Builder scenario(String name, double prior, Dynamics dynamics) {
      scenarios.add(new Scenario(name, prior));
      this.dynamics.add(dynamics);
      return this;
    }

    /** Adds a scenario with its own noise. */
    public Builder scenario(String name, double prior, Dynamics dynamics, Noise noise) {
      scenario(name, prior, dynamics);
      ownNoises.put(scenarios.size() - 1, noise);
      return this;
    }

    /**
     * The problem.
     *
     * @throws InvalidInputException if a part is missing, the sizes disagree, a minimum is above
     *     its maximum, both a risk and a price are given, or the priors do not sum to one
     */
    public NonlinearProblem build() {
      return new NonlinearProblem(this, changeMax);
    }

    private Noise noiseOf(int scenario) {
      Noise own = ownNoises.get(scenario);
      Noise chosen = own == null ? noise : own;
      String key = own == null ? "noise" : "scenarios[" + (scenario + 1) + "].noise";
      if (chosen == null) {
        throw new InvalidInputException(key, "expected noise for every scenario, found none");
      }
      if (chosen.additiveLaw() != null && chosen.draws() != initialState.length) {
        throw new InvalidInputException(
            key,
            "expected a covariance with a row for each of the "
                + initialState.length
                + " states, found "
                + chosen.draws());
      }
      return chosen;
    }
  }
}
