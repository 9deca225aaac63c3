package org.dualhedge.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.lqg.LqgProblem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Schedules, limits and the discount in problem files. */
class ScheduleTest {
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final String TWO_INPUTS = "B: [[1, 2]]";
  private static final String PROFILE = "target: {steps: {file: m.txt}}";

  @TempDir private Path folder;

  private static double[] targets(LqgProblem problem) {
    return IntStream.range(0, 4).mapToDouble(t -> problem.stage(t).target()[0]).toArray();
  }

  private static ProblemSource source(String... lines) {
    return ProblemSource.parse("p.yaml", Texts.scalarWith(lines));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{steps: [1, 1, 5]}",
        "{Steps: [[1], [1], [5], [5], [5], [5]]}",
        "{steps: '[1; 1; 5]'}",
        "{steps: {csv: \"t,goal\\n0,1\\n1,1\\n2,5\"}}",
        "{from: {2: 5, 0: 1}}",
        "{from: {'0': [1], 1: 100%, 2.0: 10/2}}"
      })
  void everyFormGivesTheSameProblem(String schedule) {
    ProblemSource source = source("target: " + schedule);
    Reading reading = source.interpret(Texts.KINDS);
    assertThat(targets((LqgProblem) reading.problem())).containsExactly(1, 1, 5, 5);
    assertThat(reading.warnings()).isEmpty();
    assertThat(reading.schedules()).containsExactly(new ScheduleRead("target", 1, List.of(2), 2));
    assertThat(reading.fingerprint())
        .isEqualTo(Texts.reading("target: {from: {0: 1, 2: 5}}").fingerprint())
        .isNotEqualTo(Texts.reading("target: {from: {0: 1, 3: 5}}").fingerprint())
        .isNotEqualTo(Texts.reading("target: {from: {0: 1, 2: 6}}").fingerprint());
  }

  @ParameterizedTest
  @ValueSource(strings = {"A", "B", "Q", "R", "noise", "offset", "controlTarget", "controlMax"})
  void equalEntriesAreThePlainValue(String key) {
    Reading reading = Texts.reading(key + ": {steps: [2, 2, 2]}");
    assertThat(reading.fingerprint()).isEqualTo(Texts.reading(key + ": 2").fingerprint());
    assertThat(((LqgProblem) reading.problem()).stageStarts()).containsExactly(0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "controlMax: {steps: [[1, 2]]}",
        "controlMax: {steps: [1, 2]}",
        "controlMax: {steps: [[1], [2]]}",
        "controlMax: {steps: [3]}",
        "controlMax: {steps: {csv: '1;2'}}",
        "controlMax: {steps: {csv: \"3,5\\n4,5\"}}",
        "controlMax: {from: {0: [null, 2], 1: null, 2: [1, .inf]}}",
        "cross: {steps: [[[0.1, 0.2]]]}",
        "R: {steps: [1, {diag: [1, 2]}, '[2 0; 0 3]']}"
      })
  void canonicalJsonReadsBack(String line) {
    ProblemSource source = source(TWO_INPUTS, line);
    ProblemSource again = ProblemSource.parse("p.json", source.canonicalJson());
    assertThat(again.interpret(Texts.KINDS).fingerprint())
        .isEqualTo(source.interpret(Texts.KINDS).fingerprint());
  }

  @Test
  void oneRowIsNotTwoSteps() {
    assertThat(source(TWO_INPUTS, "controlMax: {steps: [[1, 2]]}").fingerprint())
        .isNotEqualTo(source(TWO_INPUTS, "controlMax: {steps: [1, 2]}").fingerprint());
  }

  @ParameterizedTest
  @ValueSource(strings = {"null", "~", ".inf", "Inf", "+Infinity"})
  void aLimitMayBeAbsent(String none) {
    LqgProblem problem =
        Texts.problem(TWO_INPUTS, "controlMin: -1", "controlMax: [" + none + ", 2]");
    assertThat(problem.controlLimits(0))
        .isEqualTo(ControlLimits.of(new double[] {-1, -1}, new double[] {INF, 2}));
    assertThat(Texts.problem("controlMax: " + none, "controlMin: -.inf").features()).isEmpty();
  }

  @Test
  void schedulesCombineWithScenariosFactorsAndSampling() {
    LqgProblem problem =
        Texts.problem(
            "A: 0",
            "sampleTime: 0.5",
            "discount: 90%",
            "scenarios: [{B: {from: {0: 1, 2: 3}}, noise: {steps: [1, 4]}}]",
            "uncertainInputs: [{values: [1, 2]}]");
    assertThat(problem.discount()).isEqualTo(0.9);
    assertThat(problem.stage(1).b(1).get(0)).isCloseTo(1, within(1e-12));
    assertThat(problem.stage(2).b(1).get(0)).isCloseTo(3, within(1e-12));
    assertThat(problem.stage(1).noise(0).get(0)).isEqualTo(4);
  }

  @Test
  void aSweepReachesEntries() {
    ProblemSource from = source("target: {from: {0: 1, 2: 5}}");
    assertThat(targets(Texts.build(from.with("target.from.2", "4")))).containsExactly(1, 1, 4, 4);
    assertThat(targets(Texts.build(from.with("target.from.3", "6")))).containsExactly(1, 1, 5, 6);
    ProblemSource steps = source("target: {steps: [1, 5]}").with("target.steps[2]", "7");
    assertThat(targets(Texts.build(steps))).containsExactly(1, 7, 7, 7);
    ProblemSource limited = source(TWO_INPUTS, "controlMax: [1, 2]");
    assertThat(Texts.build(limited.with("controlMax[2]", "null")).controlLimits(0).max(1))
        .isEqualTo(INF);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2.5~2.5~7",
        "goal~2,5~2,5~7",
        "Soll~2,5~2,5~7,0",
        "t,goal~0,2.5~1,2.5~2,7",
        "Step;goal~1;2,5~2;2,5~3;7",
        ",goal~0,2.5~1,2.5~2,7",
        "~~goal~2.5~2.5~7~~\"\"~",
        "goal~~2.5~~2.5~~7",
        "goal~2.5~~2.5~~7",
        "t,goal,note~0,2.5,~1,2.5,~2,7,",
        "Plan,May~t,goal~0,2.5~1,2.5~2,7",
        "Plan~t,goal~1,2.5~2,2.5~3,7",
        "goal~# kW~2.5~2.5~7",
        "goal =~~2.5~2.5~7",
        "2.5~# then~2.5~7",
        "t,goal~0,2.5~,~1,2.5~2,7",
        "step 1,2.5~~step 2,2.5~step 3,7"
      })
  void aProfileHasARowForEachTime(String text) throws IOException {
    Reading reading = Texts.beside(folder, text, PROFILE).interpret(Texts.KINDS);
    assertThat(targets((LqgProblem) reading.problem())).containsExactly(2.5, 2.5, 7, 7);
    assertThat(reading.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          goal~40~40~""~200~160     | line 4           | an empty cell
          goal~40~40~~200~160       | line 4           | an empty cell
          40~# then~~200~160        | line 3           | an empty cell
          goal~40~~200              | line 3           | an empty cell
          goal~""~40~200            | line 2           | an empty cell
          40~""~200~""~160          | line 2           | an empty cell
          40~~40~~~~200~~160        | line 4           | an empty cell
          40;1~;~200;1~160;1        | line 2           | an empty cell
          0,40~1,~2,200             | line 2, column 2 | an empty cell
          ,goal~0,~1,40~2,200       | line 2, column 2 | an empty cell
          day,goal~Mo,4~Tu,~We,2    | line 3, column 2 | an empty cell
          goal~n/a~40~200           | line 2, column 1 | n/a
          goal~-~40~200             | line 2, column 1 | found '-'
          40~#NV~200                | line 2, column 1 | #NV
          """)
  void aMissingStepIsRefusedWithItsLine(String text, String place, String cause) {
    assertThatThrownBy(() -> Texts.beside(folder, text, PROFILE))
        .hasMessageContainingAll("m.txt, " + place + ":", cause);
    assertThatThrownBy(
            () -> Texts.problem("target:\n  steps: |\n    " + text.replace("~", "\n    ")))
        .hasMessageContainingAll("the text, " + place + ":", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ,goal~0,4~8,2~17,6                | ('0', '8', '17') may be times, but it is skipped
          ,0~0.0,4~0.5,2~1.0,6              | may be times
          index,goal~0,4~8,2~17,6           | may be times
          "x"~"0" 4~"8" 2~"17" 6            | may be times
          ,a~0:00:00,4~8:00:00,2~9:00:00,6  | may be times
          0 h,4~8 h,2~17 h,6                | may be times
          0   4~8   2~17  6~dtype: int64    | may be times
          x~    goal~0      4~8      2~17     6 | may be times
          goal~missing~4~2~6                | line 2: a row of words ('missing')
          goal~?~?~4~2~6                    | line 2: a row of words ('?')
          day,goal~Mo,-~Tu,4~We,2~Th,6      | line 2: a row of words ('Mo', '-')
          at,goal~t0,none~t1,4~t2,2~t3,6    | line 2: a row of words ('t0', 'none')
          goal~~4~2~6                       | line 2: an empty row is skipped
          ""~4~2~6                          | line 1: an empty row is skipped
          """)
  void rowsThatMayNotBeTheStepsDrawAWarning(String text, String warning) throws IOException {
    Reading reading = Texts.beside(folder, text, PROFILE).interpret(Texts.KINDS);
    assertThat(targets((LqgProblem) reading.problem())).containsExactly(4, 2, 6, 6);
    Texts.assertWarning(reading, "target.steps: m.txt", warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0,40~8,20~17,16           | 1      |                  | may be times, but it is read as data
          hour,goal~0,4~8,2         | [1, 1] |                  | may be times, but it is read as data
          hour,goal~0,4~8,2         | [1, 1] | , index: false   |
          x1,x2~0,4~8,2             | [1, 1] |                  |
          0,40~8,20~17,16           | 1      | , decimal: comma |
          ,goal~0,4~8,2             | 1      | , index: true    |
          """)
  void anOptionSaysWhetherAFirstColumnIsTimes(
      String text, String x0, String options, String warning) throws IOException {
    String target = "target: {steps: {file: m.txt" + (options == null ? "" : options) + "}}";
    Reading reading = Texts.beside(folder, text, target, "x0: " + x0).interpret(Texts.KINDS);
    Texts.assertWarning(reading, "target.steps: m.txt", warning);
  }

  @ParameterizedTest
  @ValueSource(strings = {"discount:", "terminalQ:", "controlMax: # none", "scenarios:", "kind:"})
  void aKeyWithoutAValueIsAbsent(String line) {
    assertThat(Texts.reading(line).fingerprint()).isEqualTo(Texts.reading().fingerprint());
  }

  @Test
  void timesThatSkipStepsAreRefused() {
    assertThatThrownBy(() -> Texts.beside(folder, "t,goal~0,1~7,5", PROFILE))
        .hasMessageContainingAll("m.txt, line 2", "does not count 0, 1, 2", "from");
  }

  @Test
  void anAliasOfAMatrixIsReadAsAProfile() throws IOException {
    String[] lines = {"B: &table {file: m.txt}", "x0: [1, 1]", "target: {steps: *table}"};
    assertThatThrownBy(() -> Texts.beside(folder, "4;1~;~2;1", lines))
        .hasMessageContainingAll("line 3: target.steps", "m.txt, line 2", "an empty cell");
    assertThatThrownBy(() -> Texts.beside(folder, "t,goal~0,1~7,5", lines))
        .hasMessageContainingAll("line 3: target.steps", "does not count 0, 1, 2");
    LqgProblem problem = Texts.build(Texts.beside(folder, "4;1~2;3", lines));
    assertThat(problem.b(0).data).containsExactly(4, 1, 2, 3);
    assertThat(targets(problem)).containsExactly(4, 2, 2, 2);
  }

  @Test
  void aProfileMayBeLongerThanAnyHorizon() throws IOException {
    String rows =
        IntStream.rangeClosed(2, 100_002).mapToObj(t -> t + "~").collect(Collectors.joining());
    LqgProblem problem = Texts.build(Texts.beside(folder, rows, PROFILE));
    assertThat(problem.stage(100_000).target()).containsExactly(100_002);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          controlMin: 3                         | controlMin        | minimum 3 above its maximum 2
          controlMin: {from: {0: 1, 2: 3}}      | controlMin        | above its maximum 2 at t = 2
          controlMin: [0, null]                 | controlMin        | a list of 1 number, found 2
          controlMin: .inf                      | controlMin        | write null or -.inf
          controlMin: [.nan]                    | controlMin[1]     | a finite number
          target: {from: {1: 5}}                | target.from       | a value at time 0
          target: {from: {0: 1, -2: 5}}         | target.from.-2    | whole steps
          target: {from: {0: 1, 1.5: 5}}        | target.from.1.5   | whole steps
          target: {from: {0: 1, 2: 5, 2.0: 6}}  | target.from.2.0   | given twice
          target: {from: {0: 1, 2: 5, 2: 6}}    | target.from.2     | duplicate key
          target: {from: {}}                    | target.from       | an empty mapping
          target: {from: [1, 2]}                | target.from       | times with their values
          target: {steps: []}                   | target.steps      | an empty list
          target: {steps: [1, null]}            | target.steps[2]   | found null
          target: {steps: [1, [2, 3]]}          | target.steps[2]   | a list of 1 number, found 2
          target: {steps: [{steps: [1]}]}       | target.steps[1]   | found a schedule
          target: {steps: [1], from: {0: 1}}    | target            | found both
          target: {steps: [1], until: 3}        | target.until      | unknown key
          B: {steps: [1, [[1, 2]]]}             | B.steps[2]        | a 1 x 1 matrix
          terminalQ: {steps: [1]}               | terminalQ         | found a schedule
          controlMin: {from: {0: 1, 2: }}       | controlMin.from.2 | found nothing
          discount: ''                          | discount          | found nothing
          discount: 0                           | discount          | above 0 and at most 1
          discount: 1.01                        | discount          | above 0 and at most 1
          """)
  void mistakesAreRefusedByFileLineAndKey(String line, String key, String cause) {
    assertThatThrownBy(() -> Texts.problem("controlMax: 2", line))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("p.yaml, line 2: " + key + ":", cause);
  }
}
