package org.dualhedge.lqg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.Feature;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.KnownOptimum;
import org.dualhedge.fixtures.RandomProblems;
import org.junit.jupiter.api.Test;

/** How schedules and limits are given, read back and moved in time. */
class ScheduleTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private static LqgBuilder noScenarios() {
    return LqgProblem.builder().horizon(3).x0(1).a(1).q(1).r(1).noise(1);
  }

  private static LqgBuilder scalar() {
    return noScenarios().scenario("only", 1, 1);
  }

  private static Schedule<double[]> vectors(Map<Integer, Double> entries) {
    return Schedule.from(entries).map(entry -> new double[] {entry});
  }

  private static Schedule<double[][]> matrices(Map<Integer, Double> entries) {
    return vectors(entries).map(row -> new double[][] {row});
  }

  private static <T> Schedule<T> repeated(T entry) {
    return Schedule.steps(Collections.nCopies(5, entry));
  }

  private static KnownOptimum optimum(LqgProblem problem) {
    return problem.knownOptimum(0).orElseThrow();
  }

  private static void assertRefused(LqgBuilder builder, String start) {
    assertThatThrownBy(builder::build)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith(start);
  }

  @Test
  void refusalsNameTheKeyAndTheTime() {
    String noStart = ": expected a schedule that starts with a value at t = 0, found ";
    assertRefused(
        scalar().target(vectors(Map.of(2, 1.0))), "target" + noStart + "one that starts at 2");
    assertRefused(scalar().a(matrices(Map.of(-1, 1.0, 0, 1.0))), "A" + noStart);
    assertRefused(
        noScenarios().scenario("s", 1, matrices(Map.of())),
        "scenarios[1].B" + noStart + "no entries");
    assertRefused(
        scalar().target(Schedule.steps(List.of(new double[1], new double[2]))),
        "target: at t = 1, expected 1 numbers, found 2");
    assertRefused(
        noScenarios()
            .scenario("s", 1, Schedule.from(Map.of(0, new double[1][1], 7, new double[1][2]))),
        "scenarios[1].B: at t = 7, expected a 1 x 1 matrix");
    assertRefused(
        scalar().r(matrices(Map.of(0, 1.0, 9, -1.0))), "R: at t = 9, expected a positive");
    assertRefused(scalar().noise(matrices(Map.of(0, 1.0, 2, -1.0))), "noise: at t = 2,");
    assertRefused(scalar().controlMin(2).controlMax(1), "controlMin: expected no more than");
    assertRefused(
        scalar().controlMin(0).controlMax(vectors(Map.of(0, 1.0, 2, -1.0))),
        "controlMin: at t = 2,");
    assertRefused(scalar().controlMax(1, 2), "controlMax: expected 1 numbers, found 2");
    assertRefused(scalar().controlMax(Double.NaN), "controlMax:");
    for (double discount : new double[] {0, -1, 1.01, Double.NaN}) {
      assertRefused(
          scalar().discount(discount), "discount: expected a number above 0 and at most 1");
    }
    assertThatThrownBy(() -> scalar().build().stage(-1)).hasMessageStartingWith("t:");
    assertThatThrownBy(() -> scalar().build().withTarget(new double[2]))
        .hasMessageStartingWith("target:");
  }

  @Property(seed = "41", tries = 30)
  void equalEntriesAndInfiniteLimitsChangeNoResult(@ForAll long seed) {
    LqgBuilder builder = new RandomProblems(seed).small(1);
    LqgProblem plain = builder.build();
    LqgProblem same =
        builder
            .a(repeated(plain.a(0).get2DData()))
            .noise(repeated(plain.noise(0).get2DData()))
            .offset(repeated(plain.offset(0)))
            .q(repeated(plain.q().get2DData()))
            .r(repeated(plain.r().get2DData()))
            .cross(repeated(plain.cross().get2DData()))
            .target(repeated(plain.target()))
            .controlTarget(repeated(plain.controlTarget()))
            .controlMax(NONE)
            .build();
    assertThat(same.features()).isEmpty();
    assertThat(same.stageStarts()).containsExactly(0);
    assertThat(same.startingAt(4)).isSameAs(same);
    assertThat(optimum(same).cost()).isEqualTo(optimum(plain).cost());
    assertThat(optimum(same).gains().buffer()).containsExactly(optimum(plain).gains().buffer());
  }

  @Test
  void theFinalCostUsesTheTargetAndQOfTheHorizon() {
    LqgBuilder builder =
        scalar()
            .q(matrices(Map.of(0, 1.0, 3, 4.0, 4, 9.0)))
            .target(vectors(Map.of(0, 0.0, 3, 2.0)));
    LqgProblem problem = builder.discount(0.5).build();
    assertThat(problem.q().get(0)).isEqualTo(1);
    assertThat(problem.terminalQ().get(0)).isEqualTo(4);
    assertThat(problem.newPlant().terminalCost(new double[] {5})).isEqualTo(4 * 9 / 2.0 / 8);
    assertThat(problem.startingAt(1).terminalQ().get(0)).isEqualTo(9);
    assertThat(builder.terminalQ(7).build().startingAt(1).terminalQ().get(0)).isEqualTo(7);
  }

  @Test
  void eachEntryOfAScenariosOwnScheduleIsSampled() {
    LqgScenario own =
        LqgScenario.of("own", 0.5, matrices(Map.of(0, 1.0, 2, 3.0)))
            .withA(matrices(Map.of(0, 0.0, 1, -1.0)))
            .withOffset(vectors(Map.of(0, 4.0, 5, 0.0)))
            .withNoise(matrices(Map.of(0, 1.0, 2, 6.0)));
    LqgProblem problem =
        noScenarios().scenario(own).scenario("plain", 0.5, 1).sampleTime(2).build();
    assertThat(problem.stageStarts()).containsExactly(0, 1, 2, 5);
    assertThat(problem.offset(0)).containsExactly(8);
    assertThat(problem.stage(2).b(0).get(0)).isCloseTo(3 * (1 - Math.exp(-2)), within(1e-14));
    assertThat(problem.stage(2).noise(0).get(0)).isEqualTo(6);
    assertThat(problem.stage(2).a(1).get(0)).isCloseTo(Math.exp(2), within(1e-13));
  }

  @Test
  void limitsAreDeclaredAndLeaveTheKnownOptimumAlone() {
    LqgProblem problem = scalar().controlMax(vectors(Map.of(0, NONE, 1, -2.0, 2, NONE))).build();
    assertThat(problem.features()).containsExactly(Feature.LIMITS, Feature.SCHEDULES);
    assertThat(problem.controlLimits(0)).isEqualTo(ControlLimits.none(1));
    assertThat(problem.controlLimits(1).max(0)).isEqualTo(-2);
    assertThat(optimum(problem).cost()).isEqualTo(optimum(scalar().build()).cost());
    assertThat(problem.expectedCost(0, optimum(problem).gains())).isEmpty();
    assertThat(problem.startingAt(2).features()).isEmpty();
    assertThat(scalar().controlMin(1).controlMax(1).build().features())
        .containsExactly(Feature.LIMITS);
    assertThat(scalar().discount(0.9).build().features()).containsExactly(Feature.SCHEDULES);
  }

  @Test
  void aProblemThatStartsLaterIsTheOneWithItsSchedulesMovedOn() {
    LqgProblem problem = scalar().target(vectors(Map.of(0, 1.0, 4, 2.0, 9, 3.0))).build();
    LqgProblem moved = scalar().target(vectors(Map.of(0, 2.0, 2, 3.0))).build();
    for (LqgProblem later : List.of(problem.startingAt(7), problem.startingAt(3).startingAt(4))) {
      assertThat(later.stageStarts()).containsExactly(0, 2);
      assertThat(later.targetAt(1).orElseThrow()).containsExactly(2);
      assertThat(optimum(later).cost()).isEqualTo(optimum(moved).cost());
    }
    assertThat(problem.startingAt(0)).isSameAs(problem);
    assertThat(problem.startingAt(Long.MAX_VALUE)).isSameAs(problem.startingAt(9));
    assertThat(problem.startingAt(9).target()).containsExactly(3);
  }

  @Test
  void aNewTargetReplacesOnlyTheTargetsSchedule() {
    LqgBuilder builder = scalar().r(matrices(Map.of(0, 1.0, 2, 5.0)));
    LqgProblem set =
        builder.target(vectors(Map.of(0, 1.0, 1, 2.0))).build().withTarget(new double[] {4});
    assertThat(set.stageStarts()).containsExactly(0, 2);
    assertThat(optimum(set).cost()).isEqualTo(optimum(builder.target(4).build()).cost());
    assertThat(set.withTarget(new double[] {4})).isSameAs(set);
  }

  @Test
  void theLongestProfileIsSharedByManyScenarios() {
    List<double[]> profile =
        IntStream.rangeClosed(0, 100_000).mapToObj(t -> new double[] {t}).toList();
    LqgProblem problem =
        new RandomProblems(1)
            .regulator(1, 1, 1000, 10, 0.3)
            .target(Schedule.steps(profile))
            .build();
    assertThat(problem.startingAt(99_000).targetAt(10).orElseThrow()).containsExactly(99_010);
    assertThat(problem.model().stage(100_000).dynamics())
        .isSameAs(problem.model().stage(0).dynamics());
  }
}
