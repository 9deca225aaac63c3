package org.dualhedge.nonlinear;

import java.util.ArrayList;
import java.util.Arrays;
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
import org.dualhedge.api.Plant;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Scenario;
import org.dualhedge.api.ScenarioSolver;
import org.dualhedge.api.StageModel;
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

  private NonlinearProblem(Builder builder) {
    name = builder.name;
    horizon = Limits.require("horizon", "steps", builder.horizon, Limits.HORIZON);
    int n = Limits.require("initialState", "states", builder.initialState.length, Limits.DIMENSION);
    int m = Limits.require("controlSize", "inputs", builder.controlSize, Limits.DIMENSION);
    initialState = MatrixChecks.vector("initialState", builder.initialState, n);
    initialControl =
        MatrixChecks.vector(
            "initialControl", Objects.requireNonNullElse(builder.initialControl, new double[m]), m);
    limits =
        ControlLimits.of(
            bounds("controlMin", builder.controlMin, m),
            bounds("controlMax", builder.controlMax, m));
    limits.clip(initialControl);
    Priors.require("scenarios", builder.scenarios);
    scenarios = List.copyOf(builder.scenarios);
    Limits.requireMemory("horizon", (n + 4.0) * (n + m + 4.0) * horizon * scenarios.size());
    dynamics = builder.dynamics.toArray(Dynamics[]::new);
    noises = new Noise[dynamics.length];
    Arrays.setAll(noises, builder::noiseOf);
    noiseSize = Arrays.stream(noises).mapToInt(Noise::draws).max().orElseThrow();
    stageCost = builder.stageCost;
    terminalCost = builder.terminalCost;
  }

  private static double[] bounds(String key, double[] given, int inputs) {
    if (given.length != 1 && given.length != inputs) {
      throw new InvalidInputException(
          key,
          "expected one number, or one for each of the "
              + inputs
              + " inputs, found "
              + given.length);
    }
    return IntStream.range(0, inputs).mapToDouble(i -> given[i % given.length]).toArray();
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
    return new NonlinearPlant(this);
  }

  @Override
  public Optional<StageModel> newStageModel(int scenario) {
    return Optional.of(new NonlinearStageModel(this, scenario));
  }

  @Override
  public ScenarioSolver newSolver() {
    return new LocalScenarioSolver(this);
  }

  @Override
  public Set<Feature> features() {
    return limits.isBounded() ? Set.of(Feature.LIMITS) : Set.of();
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
    private String name = "nonlinear";
    private int horizon;
    private double[] initialState = {};
    private int controlSize = 1;
    private double @Nullable [] initialControl;
    private double[] controlMin = {Double.NEGATIVE_INFINITY};
    private double[] controlMax = {Double.POSITIVE_INFINITY};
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
     *     its maximum, or the priors do not sum to one
     */
    public NonlinearProblem build() {
      return new NonlinearProblem(this);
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
