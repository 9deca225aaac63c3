package org.dualhedge.lqg;

import java.util.ArrayList;
import java.util.List;
import org.dualhedge.api.Fields;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Scenario;
import org.dualhedge.api.internal.Limits;
import org.dualhedge.api.internal.MatrixChecks;
import org.dualhedge.api.internal.Priors;
import org.dualhedge.lqg.internal.Costs;
import org.dualhedge.lqg.internal.Dynamics;
import org.dualhedge.lqg.internal.LqgModel;
import org.dualhedge.lqg.internal.Noises;
import org.dualhedge.lqg.internal.Stage;
import org.dualhedge.lqg.internal.Timeline;
import org.dualhedge.lqg.internal.ZeroOrderHold;
import org.dualhedge.numerics.internal.Gaussian;
import org.dualhedge.numerics.internal.SymmetricEigen;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Describes an {@link LqgProblem}, in the terms of a problem file. A matrix is given as rows, or as
 * a number for that multiple of the identity. Nothing is checked until {@link #build}.
 */
public final class LqgBuilder {
  private static final MatrixInput MISSING =
      (key, rows, columns) -> {
        throw new InvalidInputException(
            key, "missing; expected a " + rows + " x " + columns + " matrix");
      };

  private final List<LqgScenario> scenarios = new ArrayList<>();
  private String name = "problem";
  private int horizon;
  private double[] x0 = {};
  private MatrixInput a = MISSING;
  private MatrixInput noise = MISSING;
  private MatrixInput offset = MatrixInput.ZERO;
  private MatrixInput q = MISSING;
  private MatrixInput r = MISSING;
  private MatrixInput cross = MatrixInput.ZERO;
  private @Nullable MatrixInput terminalQ;
  private MatrixInput target = MatrixInput.ZERO;
  private MatrixInput controlTarget = MatrixInput.ZERO;
  private @Nullable Double sampleTime;

  LqgBuilder() {}

  /** The name shown in results. */
  public LqgBuilder name(String name) {
    this.name = name;
    return this;
  }

  /** The number of decisions. */
  public LqgBuilder horizon(int horizon) {
    this.horizon = horizon;
    return this;
  }

  /** The initial state, which fixes the number of states. */
  public LqgBuilder x0(double... x0) {
    this.x0 = x0.clone();
    return this;
  }

  /** The state matrix of the scenarios that have none of their own. */
  public LqgBuilder a(double[][] a) {
    this.a = MatrixInput.rows(a);
    return this;
  }

  /** As {@link #a(double[][])}. */
  public LqgBuilder a(double a) {
    this.a = MatrixInput.identity(a);
    return this;
  }

  /** The covariance of one step's noise, for the scenarios that have none of their own. */
  public LqgBuilder noise(double[][] noise) {
    this.noise = MatrixInput.rows(noise);
    return this;
  }

  /** As {@link #noise(double[][])}. */
  public LqgBuilder noise(double noise) {
    this.noise = MatrixInput.identity(noise);
    return this;
  }

  /** The constant term of the scenarios that have none of their own; zero by default. */
  public LqgBuilder offset(double... offset) {
    this.offset = MatrixInput.column(offset);
    return this;
  }

  /** The weight of the state error. */
  public LqgBuilder q(double[][] q) {
    this.q = MatrixInput.rows(q);
    return this;
  }

  /** As {@link #q(double[][])}. */
  public LqgBuilder q(double q) {
    this.q = MatrixInput.identity(q);
    return this;
  }

  /** The weight of the control error. */
  public LqgBuilder r(double[][] r) {
    this.r = MatrixInput.rows(r);
    return this;
  }

  /** As {@link #r(double[][])}. */
  public LqgBuilder r(double r) {
    this.r = MatrixInput.identity(r);
    return this;
  }

  /** The weight of the product of the two errors, states by inputs; zero by default. */
  public LqgBuilder cross(double[][] cross) {
    this.cross = MatrixInput.rows(cross);
    return this;
  }

  /** The weight of the final state error; Q by default. */
  public LqgBuilder terminalQ(double[][] terminalQ) {
    this.terminalQ = MatrixInput.rows(terminalQ);
    return this;
  }

  /** As {@link #terminalQ(double[][])}. */
  public LqgBuilder terminalQ(double terminalQ) {
    this.terminalQ = MatrixInput.identity(terminalQ);
    return this;
  }

  /** The state that costs nothing; zero by default. */
  public LqgBuilder target(double... target) {
    this.target = MatrixInput.column(target);
    return this;
  }

  /** The control that costs nothing; zero by default. */
  public LqgBuilder controlTarget(double... controlTarget) {
    this.controlTarget = MatrixInput.column(controlTarget);
    return this;
  }

  /**
   * Marks A, B and the offset as continuous-time, to be discretised with a zero-order hold. Costs
   * and noise stay per step.
   */
  public LqgBuilder sampleTime(double sampleTime) {
    this.sampleTime = sampleTime;
    return this;
  }

  /** Adds a scenario with the given input matrix. */
  public LqgBuilder scenario(String name, double prior, double[][] b) {
    return scenario(LqgScenario.of(name, prior, b));
  }

  /** As {@link #scenario(String, double, double[][])}. */
  public LqgBuilder scenario(String name, double prior, double b) {
    return scenario(LqgScenario.of(name, prior, b));
  }

  /** Adds a scenario, which may have its own A, offset or noise. */
  public LqgBuilder scenario(LqgScenario scenario) {
    scenarios.add(scenario);
    return this;
  }

  /**
   * Checks the description and builds the problem.
   *
   * @throws InvalidInputException if a part is missing, has the wrong shape or is not finite
   * @throws InvalidInputException if the priors do not sum to one
   * @throws InvalidInputException if a cost or a covariance is not symmetric and positive
   *     semidefinite up to round-off, or the cross term makes the stage cost indefinite
   * @throws InvalidInputException if the problem is past the limits of size or memory
   */
  public LqgProblem build() {
    Limits.require("horizon", "steps", horizon, Limits.HORIZON);
    int n = Limits.require("x0", "states", x0.length, Limits.DIMENSION);
    List<Scenario> named = scenarios.stream().map(given -> given.scenario).toList();
    Priors.require("scenarios", named);
    int m = scenarios.get(0).b.resolve("scenarios[1].B", n, Fields.ANY).numCols;
    Limits.require("scenarios[1].B", "inputs", m, Limits.DIMENSION);
    LqgModel.requireMemory(horizon, n, m, named.size());
    int[] candidates = LqgModel.candidates(named);
    Stage stage = new Stage(dynamics(n, m), Noises.of(noises(n), candidates), costs(n, m));
    LqgModel model = new LqgModel(horizon, 1, candidates, Timeline.constant(stage));
    return new LqgProblem(name, named, MatrixChecks.vector("x0", x0, n), model);
  }

  private Costs costs(int n, int m) {
    return Costs.checked(
            q.resolve("Q", n, n),
            r.resolve("R", m, m),
            cross.resolve("cross", n, m),
            terminalQ == null ? null : terminalQ.resolve("terminalQ", n, n))
        .withTargets(target.resolve("target", n, 1), controlTarget.resolve("controlTarget", m, 1));
  }

  /** What scenarios share is resolved, factored and discretised once. */
  private List<Dynamics> dynamics(int n, int m) {
    @Nullable DMatrixRMaj sharedA = a.equals(MISSING) ? null : a.resolve("A", n, n);
    DMatrixRMaj sharedOffset = offset.resolve("offset", n, 1);
    List<Dynamics> all = new ArrayList<>();
    for (LqgScenario own : scenarios) {
      String at = "scenarios[" + (all.size() + 1) + "].";
      all.add(
          new Dynamics(
              own.a == null ? shared("A", sharedA, at) : own.a.resolve(at + "A", n, n),
              own.b.resolve(at + "B", n, m),
              own.offset == null ? sharedOffset : own.offset.resolve(at + "offset", n, 1)));
    }
    return sampleTime == null
        ? all
        : all.stream().map(new ZeroOrderHold(sampleTime)::discretise).toList();
  }

  private List<Gaussian> noises(int n) {
    @Nullable Gaussian sharedNoise = noise.equals(MISSING) ? null : gaussian("noise", noise, n);
    List<Gaussian> all = new ArrayList<>();
    for (LqgScenario own : scenarios) {
      String at = "scenarios[" + (all.size() + 1) + "].";
      all.add(
          own.noise == null
              ? shared("noise", sharedNoise, at)
              : gaussian(at + "noise", own.noise, n));
    }
    return all;
  }

  private static Gaussian gaussian(String key, MatrixInput covariance, int n) {
    return MatrixChecks.semidefinite(
        key, covariance.resolve(key, n, n), Gaussian::ofRounded, SymmetricEigen::least);
  }

  private static <T> T shared(String key, @Nullable T value, String at) {
    if (value == null) {
      throw new InvalidInputException(key, "missing; expected it here or as " + at + key);
    }
    return value;
  }
}
