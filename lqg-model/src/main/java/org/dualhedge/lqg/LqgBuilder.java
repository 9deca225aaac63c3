package org.dualhedge.lqg;

import java.util.Arrays;
import java.util.List;
import org.dualhedge.api.InvalidInputException;

/**
 * Describes an {@link LqgProblem}, in the terms of a problem file. A matrix is given as rows, or as
 * a number for that multiple of the identity. A part that changes with time is given as a {@link
 * Schedule}. Nothing is checked until {@link #build}.
 */
public final class LqgBuilder {
  private final ProblemInputs inputs = new ProblemInputs();
  private final StageInputs stages = inputs.stages;

  LqgBuilder() {}

  /** The name shown in results. */
  public LqgBuilder name(String name) {
    inputs.name = name;
    return this;
  }

  /** The number of decisions. */
  public LqgBuilder horizon(int horizon) {
    inputs.horizon = horizon;
    return this;
  }

  /** The initial state, which fixes the number of states. */
  public LqgBuilder x0(double... x0) {
    inputs.x0 = x0.clone();
    return this;
  }

  /** The state matrix of the scenarios that have none of their own. */
  public LqgBuilder a(double[][] a) {
    return a(Schedule.constant(a));
  }

  /** As {@link #a(double[][])}, for each time. */
  public LqgBuilder a(Schedule<double[][]> a) {
    stages.a = ScheduleInput.rows(a);
    return this;
  }

  /** As {@link #a(double[][])}. */
  public LqgBuilder a(double a) {
    stages.a = ScheduleInput.of(MatrixInput.identity(a));
    return this;
  }

  /** The covariance of one step's noise, for the scenarios that have none of their own. */
  public LqgBuilder noise(double[][] noise) {
    return noise(Schedule.constant(noise));
  }

  /** As {@link #noise(double[][])}, for each time. */
  public LqgBuilder noise(Schedule<double[][]> noise) {
    stages.noise = ScheduleInput.rows(noise);
    return this;
  }

  /** As {@link #noise(double[][])}. */
  public LqgBuilder noise(double noise) {
    stages.noise = ScheduleInput.of(MatrixInput.identity(noise));
    return this;
  }

  /** The constant term of the scenarios that have none of their own; zero by default. */
  public LqgBuilder offset(double... offset) {
    return offset(Schedule.constant(offset));
  }

  /** As {@link #offset(double...)}, for each time. */
  public LqgBuilder offset(Schedule<double[]> offset) {
    stages.offset = ScheduleInput.columns(offset);
    return this;
  }

  /** The weight of the state error. */
  public LqgBuilder q(double[][] q) {
    return q(Schedule.constant(q));
  }

  /** As {@link #q(double[][])}, for each time. */
  public LqgBuilder q(Schedule<double[][]> q) {
    stages.q = ScheduleInput.rows(q);
    return this;
  }

  /** As {@link #q(double[][])}. */
  public LqgBuilder q(double q) {
    stages.q = ScheduleInput.of(MatrixInput.identity(q));
    return this;
  }

  /** The weight of the control error. */
  public LqgBuilder r(double[][] r) {
    return r(Schedule.constant(r));
  }

  /** As {@link #r(double[][])}, for each time. */
  public LqgBuilder r(Schedule<double[][]> r) {
    stages.r = ScheduleInput.rows(r);
    return this;
  }

  /** As {@link #r(double[][])}. */
  public LqgBuilder r(double r) {
    stages.r = ScheduleInput.of(MatrixInput.identity(r));
    return this;
  }

  /** The weight of the product of the two errors, states by inputs; zero by default. */
  public LqgBuilder cross(double[][] cross) {
    return cross(Schedule.constant(cross));
  }

  /** As {@link #cross(double[][])}, for each time. */
  public LqgBuilder cross(Schedule<double[][]> cross) {
    stages.cross = ScheduleInput.rows(cross);
    return this;
  }

  /** The weight of the final state error; by default, Q at t = horizon. */
  public LqgBuilder terminalQ(double[][] terminalQ) {
    stages.terminalQ = MatrixInput.rows(terminalQ);
    return this;
  }

  /** As {@link #terminalQ(double[][])}. */
  public LqgBuilder terminalQ(double terminalQ) {
    stages.terminalQ = MatrixInput.identity(terminalQ);
    return this;
  }

  /** The state that costs nothing; zero by default. */
  public LqgBuilder target(double... target) {
    return target(Schedule.constant(target));
  }

  /** As {@link #target(double...)}, for each time. */
  public LqgBuilder target(Schedule<double[]> target) {
    stages.target = ScheduleInput.columns(target);
    return this;
  }

  /** The control that costs nothing; zero by default. */
  public LqgBuilder controlTarget(double... controlTarget) {
    return controlTarget(Schedule.constant(controlTarget));
  }

  /** As {@link #controlTarget(double...)}, for each time. */
  public LqgBuilder controlTarget(Schedule<double[]> controlTarget) {
    stages.controlTarget = ScheduleInput.columns(controlTarget);
    return this;
  }

  /** The least value of each input; −∞, the default, is no bound. Equal limits pin an input. */
  public LqgBuilder controlMin(double... controlMin) {
    return controlMin(Schedule.constant(controlMin));
  }

  /** As {@link #controlMin(double...)}, with one bound for all inputs. */
  public LqgBuilder controlMin(double controlMin) {
    stages.controlMin = ScheduleInput.of(MatrixInput.filled(controlMin));
    return this;
  }

  /** As {@link #controlMin(double...)}, for each time. */
  public LqgBuilder controlMin(Schedule<double[]> controlMin) {
    stages.controlMin = new ScheduleInput(controlMin.map(MatrixInput::bounds));
    return this;
  }

  /** The greatest value of each input; +∞, the default, is no bound. */
  public LqgBuilder controlMax(double... controlMax) {
    return controlMax(Schedule.constant(controlMax));
  }

  /** As {@link #controlMax(double...)}, with one bound for all inputs. */
  public LqgBuilder controlMax(double controlMax) {
    stages.controlMax = ScheduleInput.of(MatrixInput.filled(controlMax));
    return this;
  }

  /** As {@link #controlMax(double...)}, for each time. */
  public LqgBuilder controlMax(Schedule<double[]> controlMax) {
    stages.controlMax = new ScheduleInput(controlMax.map(MatrixInput::bounds));
    return this;
  }

  /** A hard limit on the size of u[t] − u[t−1], for all inputs or for each; +∞ is none. */
  public LqgBuilder changeMax(double... changeMax) {
    stages.history.changeMax =
        ScheduleInput.of(MatrixInput.oneOrEach(changeMax, MatrixInput::bounds));
    return this;
  }

  /** As {@link #changeMax(double...)}, for each input at each time. */
  public LqgBuilder changeMax(Schedule<double[]> changeMax) {
    stages.history.changeMax = new ScheduleInput(changeMax.map(MatrixInput::bounds));
    return this;
  }

  /** A lower bound from t = 1 on, for all states or for each; −∞ is none. */
  public LqgBuilder stateMin(double... stateMin) {
    inputs.bounds.stateMin = ScheduleInput.of(MatrixInput.oneOrEach(stateMin, MatrixInput::bounds));
    return this;
  }

  /** As {@link #stateMin(double...)}, for each state at each time. */
  public LqgBuilder stateMin(Schedule<double[]> stateMin) {
    inputs.bounds.stateMin = new ScheduleInput(stateMin.map(MatrixInput::bounds));
    return this;
  }

  /** An upper bound from t = 1 on, for all states or for each; +∞ is none. */
  public LqgBuilder stateMax(double... stateMax) {
    inputs.bounds.stateMax = ScheduleInput.of(MatrixInput.oneOrEach(stateMax, MatrixInput::bounds));
    return this;
  }

  /** As {@link #stateMax(double...)}, for each state at each time. */
  public LqgBuilder stateMax(Schedule<double[]> stateMax) {
    inputs.bounds.stateMax = new ScheduleInput(stateMax.map(MatrixInput::bounds));
    return this;
  }

  /** Adds the bounds min ≤ row·x ≤ max from t = 1 on, of which one may be infinite. */
  public LqgBuilder constraint(String name, double[] row, double min, double max) {
    return constraint(name, row, Schedule.constant(min), Schedule.constant(max));
  }

  /** As {@link #constraint(String, double[], double, double)}, for each time. */
  public LqgBuilder constraint(
      String name, double[] row, Schedule<Double> min, Schedule<Double> max) {
    inputs.bounds.constraints.add(new BoundInputs.Constraint(name, row.clone(), min, max));
    return this;
  }

  /**
   * The probability with which each bound on the state may be broken at a step; 0.01 by default.
   */
  public LqgBuilder risk(double risk) {
    inputs.bounds.risk = risk;
    return this;
  }

  /** In place of a risk: what each unit by which a bound is broken adds to a step's cost. */
  public LqgBuilder violationCost(double violationCost) {
    inputs.bounds.violationCost = violationCost;
    return this;
  }

  /** The steps before each input acts: the plant gets u[t − delay], and u[t] is charged. */
  public LqgBuilder delay(int... steps) {
    stages.history.delay =
        MatrixInput.oneOrEach(Arrays.stream(steps).asDoubleStream().toArray(), MatrixInput::column);
    return this;
  }

  /**
   * Every control before t = 0, as one number or one for each input. By default it is the value
   * within the limits that is nearest to zero.
   */
  public LqgBuilder u0(double... u0) {
    stages.history.u0 = MatrixInput.oneOrEach(u0, MatrixInput::column);
    return this;
  }

  /** S, which adds d′Sd/2 to each step's cost, where d = u[t] − u[t−1]; zero by default. */
  public LqgBuilder changeCost(double[][] changeCost) {
    stages.history.changeCost = MatrixInput.rows(changeCost);
    return this;
  }

  /** As {@link #changeCost(double[][])}. */
  public LqgBuilder changeCost(double changeCost) {
    stages.history.changeCost = MatrixInput.identity(changeCost);
    return this;
  }

  /** The states' names in logs, messages and charts; x1, x2 and so on by default. */
  public LqgBuilder states(String... states) {
    inputs.names.states = List.of(states);
    return this;
  }

  /** The inputs' names; u1, u2 and so on by default. */
  public LqgBuilder controls(String... controls) {
    inputs.names.controls = List.of(controls);
    return this;
  }

  /** The names of the rows of C; y1, y2 and so on by default. */
  public LqgBuilder outputs(String... outputs) {
    inputs.names.outputs = List.of(outputs);
    return this;
  }

  /** β in (0, 1]: the cost at time t counts βᵗ times, the final one included. One by default. */
  public LqgBuilder discount(double discount) {
    inputs.discount = discount;
    return this;
  }

  /**
   * Marks A, B and the offset as continuous-time, to be discretised with a zero-order hold. Costs
   * and noise stay per step, and each entry of a schedule holds for whole samples.
   */
  public LqgBuilder sampleTime(double sampleTime) {
    stages.sampleTime = sampleTime;
    return this;
  }

  /**
   * Lets the true scenario change: row i holds the probabilities of the scenario that follows i.
   */
  public LqgBuilder transitions(double[][] transitions) {
    inputs.transitions = MatrixInput.rows(transitions);
    return this;
  }

  /** Lets the controller see only y = Cx + noise, in the scenarios that have no C of their own. */
  public LqgBuilder c(double[][] c) {
    return c(Schedule.constant(c));
  }

  /** As {@link #c(double[][])}, for each time. */
  public LqgBuilder c(Schedule<double[][]> c) {
    stages.c = ScheduleInput.rows(c);
    return this;
  }

  /** As {@link #c(double[][])}. */
  public LqgBuilder c(double c) {
    stages.c = ScheduleInput.of(MatrixInput.identity(c));
    return this;
  }

  /**
   * The covariance of the noise in y, for the scenarios that have none of their own; zero by
   * default.
   */
  public LqgBuilder sensorNoise(double[][] sensorNoise) {
    return sensorNoise(Schedule.constant(sensorNoise));
  }

  /** As {@link #sensorNoise(double[][])}, for each time. */
  public LqgBuilder sensorNoise(Schedule<double[][]> sensorNoise) {
    stages.sensorNoise = ScheduleInput.rows(sensorNoise);
    return this;
  }

  /** As {@link #sensorNoise(double[][])}. */
  public LqgBuilder sensorNoise(double sensorNoise) {
    stages.sensorNoise = ScheduleInput.of(MatrixInput.identity(sensorNoise));
    return this;
  }

  /** The covariance of the true first state about x0, for a problem that has C; zero by default. */
  public LqgBuilder x0Covariance(double[][] x0Covariance) {
    inputs.x0Covariance = MatrixInput.rows(x0Covariance);
    return this;
  }

  /** As {@link #x0Covariance(double[][])}. */
  public LqgBuilder x0Covariance(double x0Covariance) {
    inputs.x0Covariance = MatrixInput.identity(x0Covariance);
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

  /** As {@link #scenario(String, double, double[][])}, for each time. */
  public LqgBuilder scenario(String name, double prior, Schedule<double[][]> b) {
    return scenario(LqgScenario.of(name, prior, b));
  }

  /** Adds a scenario, which may have its own A, offset, noise or sensors. */
  public LqgBuilder scenario(LqgScenario scenario) {
    stages.scenarios.add(scenario);
    return this;
  }

  /** Adds a continuous unknown, which acts on every scenario. */
  public LqgBuilder parameter(LqgParameter parameter) {
    stages.parameters.listed.add(parameter);
    return this;
  }

  /**
   * The correlation matrix of the normal and log-normal parameters, in their order, with the
   * uncertain entries last. For a log-normal one it is that of the logarithm.
   */
  public LqgBuilder parameterCorrelation(double[][] correlation) {
    stages.parameters.correlation = MatrixInput.rows(correlation);
    return this;
  }

  /**
   * Adds a normal parameter with mean zero to every entry of A and of B, with these standard
   * deviations. Zero leaves a matrix known.
   */
  public LqgBuilder uncertainEntries(double sdOfA, double sdOfB) {
    stages.parameters.sdOfA = sdOfA;
    stages.parameters.sdOfB = sdOfB;
    return this;
  }

  /**
   * Checks the description and builds the problem.
   *
   * @throws InvalidInputException if a part is missing, has the wrong shape or is not finite
   * @throws InvalidInputException if a schedule has no value at t = 0
   * @throws InvalidInputException if the discount is outside (0, 1], or a minimum is above its
   *     maximum
   * @throws InvalidInputException if the priors, or a row of the transitions, do not sum to one
   * @throws InvalidInputException if the sensor noise or the covariance of x0 is given without C
   * @throws InvalidInputException if a parameter has no effect, a delay is negative, or names
   *     repeat
   * @throws InvalidInputException if a cost or a covariance is not symmetric and positive
   *     semidefinite up to round-off, or the cross term makes the stage cost indefinite
   * @throws InvalidInputException if no state keeps all the bounds, or both a risk and a price are
   *     given
   * @throws InvalidInputException if the problem is past the limits of size or memory
   */
  public LqgProblem build() {
    return inputs.build();
  }
}
