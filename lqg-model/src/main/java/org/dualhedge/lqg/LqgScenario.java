package org.dualhedge.lqg;

import org.dualhedge.api.Scenario;
import org.jspecify.annotations.Nullable;

/** One candidate plant of an {@link LqgProblem}: its own B, and perhaps more. Immutable. */
public final class LqgScenario {
  final Scenario scenario;
  final ScheduleInput b;
  final @Nullable ScheduleInput a;
  final @Nullable ScheduleInput offset;
  final @Nullable ScheduleInput noise;

  private LqgScenario(
      Scenario scenario,
      ScheduleInput b,
      @Nullable ScheduleInput a,
      @Nullable ScheduleInput offset,
      @Nullable ScheduleInput noise) {
    this.scenario = scenario;
    this.b = b;
    this.a = a;
    this.offset = offset;
    this.noise = noise;
  }

  /** A scenario with the given input matrix, as rows. */
  public static LqgScenario of(String name, double prior, double[][] b) {
    return of(name, prior, Schedule.constant(b));
  }

  /** A scenario whose input matrix is that multiple of the identity. */
  public static LqgScenario of(String name, double prior, double b) {
    return new LqgScenario(
        new Scenario(name, prior), ScheduleInput.of(MatrixInput.identity(b)), null, null, null);
  }

  /** A scenario whose input matrix changes with time. */
  public static LqgScenario of(String name, double prior, Schedule<double[][]> b) {
    return new LqgScenario(new Scenario(name, prior), ScheduleInput.rows(b), null, null, null);
  }

  /** This scenario with its own state matrix. */
  public LqgScenario withA(double[][] a) {
    return withA(Schedule.constant(a));
  }

  /** As {@link #withA(double[][])}, for each time. */
  public LqgScenario withA(Schedule<double[][]> a) {
    return new LqgScenario(scenario, b, ScheduleInput.rows(a), offset, noise);
  }

  /** This scenario with its own constant term. */
  public LqgScenario withOffset(double... offset) {
    return withOffset(Schedule.constant(offset));
  }

  /** As {@link #withOffset(double...)}, for each time. */
  public LqgScenario withOffset(Schedule<double[]> offset) {
    return new LqgScenario(scenario, b, a, ScheduleInput.columns(offset), noise);
  }

  /** This scenario with its own noise covariance. */
  public LqgScenario withNoise(double[][] noise) {
    return withNoise(Schedule.constant(noise));
  }

  /** As {@link #withNoise(double[][])}, for each time. */
  public LqgScenario withNoise(Schedule<double[][]> noise) {
    return new LqgScenario(scenario, b, a, offset, ScheduleInput.rows(noise));
  }
}
