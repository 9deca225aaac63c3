package org.dualhedge.lqg;

import java.util.EnumMap;
import java.util.Map;
import org.dualhedge.api.Scenario;
import org.jspecify.annotations.Nullable;

/** One candidate plant of an {@link LqgProblem}: its own B, and perhaps more. Immutable. */
public final class LqgScenario {
  /** What a scenario may have in place of the problem's. */
  enum Term {
    A,
    OFFSET,
    NOISE,
    C,
    SENSOR_NOISE
  }

  final Scenario scenario;
  final ScheduleInput b;
  private final Map<Term, ScheduleInput> own;

  private LqgScenario(Scenario scenario, ScheduleInput b, Map<Term, ScheduleInput> own) {
    this.scenario = scenario;
    this.b = b;
    this.own = own;
  }

  /** A scenario with the given input matrix, as rows. */
  public static LqgScenario of(String name, double prior, double[][] b) {
    return of(name, prior, Schedule.constant(b));
  }

  /** A scenario whose input matrix is that multiple of the identity. */
  public static LqgScenario of(String name, double prior, double b) {
    return new LqgScenario(
        new Scenario(name, prior), ScheduleInput.of(MatrixInput.identity(b)), Map.of());
  }

  /** A scenario whose input matrix changes with time. */
  public static LqgScenario of(String name, double prior, Schedule<double[][]> b) {
    return new LqgScenario(new Scenario(name, prior), ScheduleInput.rows(b), Map.of());
  }

  /** This scenario with its own state matrix. */
  public LqgScenario withA(double[][] a) {
    return withA(Schedule.constant(a));
  }

  /** As {@link #withA(double[][])}, for each time. */
  public LqgScenario withA(Schedule<double[][]> a) {
    return with(Term.A, ScheduleInput.rows(a));
  }

  /** This scenario with its own constant term. */
  public LqgScenario withOffset(double... offset) {
    return withOffset(Schedule.constant(offset));
  }

  /** As {@link #withOffset(double...)}, for each time. */
  public LqgScenario withOffset(Schedule<double[]> offset) {
    return with(Term.OFFSET, ScheduleInput.columns(offset));
  }

  /** This scenario with its own noise covariance. */
  public LqgScenario withNoise(double[][] noise) {
    return withNoise(Schedule.constant(noise));
  }

  /** As {@link #withNoise(double[][])}, for each time. */
  public LqgScenario withNoise(Schedule<double[][]> noise) {
    return with(Term.NOISE, ScheduleInput.rows(noise));
  }

  /** This scenario with its own output matrix, which models a sensor fault. */
  public LqgScenario withC(double[][] c) {
    return withC(Schedule.constant(c));
  }

  /** As {@link #withC(double[][])}, for each time. */
  public LqgScenario withC(Schedule<double[][]> c) {
    return with(Term.C, ScheduleInput.rows(c));
  }

  /** This scenario with its own covariance of the sensor noise. */
  public LqgScenario withSensorNoise(double[][] sensorNoise) {
    return withSensorNoise(Schedule.constant(sensorNoise));
  }

  /** As {@link #withSensorNoise(double[][])}, for each time. */
  public LqgScenario withSensorNoise(Schedule<double[][]> sensorNoise) {
    return with(Term.SENSOR_NOISE, ScheduleInput.rows(sensorNoise));
  }

  private LqgScenario with(Term term, ScheduleInput value) {
    Map<Term, ScheduleInput> terms = new EnumMap<>(Term.class);
    terms.putAll(own);
    terms.put(term, value);
    return new LqgScenario(scenario, b, terms);
  }

  @Nullable ScheduleInput own(Term term) {
    return own.get(term);
  }
}
