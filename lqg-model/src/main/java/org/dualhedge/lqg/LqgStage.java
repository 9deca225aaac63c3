package org.dualhedge.lqg;

import java.util.List;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.internal.MatrixChecks;
import org.dualhedge.lqg.internal.LqgModel;
import org.dualhedge.lqg.internal.Sensor;
import org.dualhedge.lqg.internal.Stage;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The data of an {@link LqgProblem} for the step from one time to the next. Immutable. Every getter
 * returns a copy, in discrete time, and the weights are not discounted.
 */
public final class LqgStage {
  private final LqgModel model;
  private final Stage stage;

  LqgStage(LqgModel model, Stage stage) {
    this.model = model;
    this.stage = stage;
  }

  /** The scenario's state matrix A. */
  public DMatrixRMaj a(int scenario) {
    return stage.dynamics().get(scenario).a().copy();
  }

  /** The scenario's input matrix B. */
  public DMatrixRMaj b(int scenario) {
    return stage.dynamics().get(scenario).b().copy();
  }

  /** The constant term of the scenario's dynamics. */
  public double[] offset(int scenario) {
    return stage.dynamics().get(scenario).offset().data.clone();
  }

  /**
   * The scenario's dynamics where the problem's parameters have the given values.
   *
   * @throws org.dualhedge.api.InvalidInputException unless each parameter has a finite value
   */
  public LqgDynamics dynamics(int scenario, double... parameters) {
    return new LqgDynamics(
        model.dynamics(
            stage,
            scenario,
            MatrixChecks.vector("parameters", parameters, model.parameters().size())));
  }

  /**
   * What a unit of each parameter adds to the scenario's dynamics. Where one moves a
   * continuous-time A, these are the derivatives at the prior means.
   */
  public List<LqgDynamics> effects(int scenario) {
    return model.parameters().isEmpty()
        ? List.of()
        : stage.effects().ofScenarios().get(scenario).stream().map(LqgDynamics::new).toList();
  }

  /** The covariance of the scenario's noise. */
  public DMatrixRMaj noise(int scenario) {
    return stage.noises().laws().get(scenario).covariance();
  }

  /**
   * The scenario's output matrix C, for the reading at the step's start; I where the state is
   * measured exactly.
   */
  public DMatrixRMaj c(int scenario) {
    List<Sensor> sensors = stage.sensors().ofScenarios();
    return sensors.isEmpty()
        ? CommonOps_DDRM.identity(stage.costs().q().numRows)
        : sensors.get(scenario).c().copy();
  }

  /** The covariance of the noise in that reading; zero where the state is measured exactly. */
  public DMatrixRMaj sensorNoise(int scenario) {
    List<Sensor> sensors = stage.sensors().ofScenarios();
    return sensors.isEmpty()
        ? stage.costs().q().createLike()
        : sensors.get(scenario).noise().covariance();
  }

  /** The weight of the state error. */
  public DMatrixRMaj q() {
    return stage.costs().q().copy();
  }

  /** The weight of the control error. */
  public DMatrixRMaj r() {
    return stage.costs().r().copy();
  }

  /** The weight of the product of the two errors, states by inputs. */
  public DMatrixRMaj cross() {
    return stage.costs().cross().copy();
  }

  /** The state that costs nothing. */
  public double[] target() {
    return stage.costs().target().data.clone();
  }

  /** The control that costs nothing. */
  public double[] controlTarget() {
    return stage.costs().controlTarget().data.clone();
  }

  /** The admissible controls. */
  public ControlLimits controlLimits() {
    return stage.limits();
  }
}
