package org.dualhedge.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dualhedge.api.Fields;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ProblemKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The fingerprint of what a kind read. */
class ReadingTest {
  private static String fingerprint(String... lines) {
    return Texts.reading(lines).fingerprint();
  }

  /** The fingerprint of a file for a kind that asks these questions. */
  private static String asked(String name, String text, Consumer<Fields> questions) {
    ProblemKind kind =
        new ProblemKind() {
          @Override
          public String name() {
            return name;
          }

          @Override
          public String description() {
            return "Asks what a test says";
          }

          @Override
          public List<String> keys() {
            return List.of("a", "b");
          }

          @Override
          public Problem read(String problem, Fields fields) {
            questions.accept(fields);
            return Texts.problem();
          }
        };
    return ProblemSource.parse("p", "{kind: " + name + ", " + text + "}")
        .interpret(List.of(kind))
        .fingerprint();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Q: [[1]]",
        "Q: {diag: [100%]}",
        "Q: '[1.0]'",
        "Q: {csv: 'weight\n\n 1'}",
        "x0: [1]",
        "name: another",
        "kind: LQG",
        "formatVersion: 1",
        "terminalQ: []",
        "sampleTime: null",
        "scenarios: []"
      })
  void respellingKeepsIt(String line) {
    assertThat(fingerprint(line)).isEqualTo(fingerprint());
  }

  @Test
  void soDoTheFormOfListsAndTheOrderAndCaseOfKeys() {
    assertThat(fingerprint("x0: [1, 0]", "B: null", "scenarios: [{B: [0, 1], A: 2}]"))
        .isEqualTo(
            fingerprint(
                "SCENARIOS: {a: [[2, -0.0], [0, 2]], noise: [], b: [[0], [1]]}",
                "B: []",
                "x0: '[1; 0]'"));
  }

  @Test
  void differentProblemsDiffer() {
    assertThat(
            Stream.of(
                    "horizon: 3",
                    "horizon: 4",
                    "Q: 1.0000000000000002",
                    "R: 1.0000000000000002",
                    "target: 1",
                    "offset: 1",
                    "scenarios: [{}]",
                    "scenarios: [{}, {}]",
                    "scenarios: [{name: a}]",
                    "scenarios: [{name: b}]",
                    "scenarios: [{B: 2}, {B: 3}]",
                    "scenarios: [{B: 3}, {B: 2}]",
                    "scenarios: [{B: 3, prior: 0.4}, {B: 2, prior: 0.6}]",
                    "uncertainInputs: [{uniform: {min: 1, max: 2}, points: 2}]",
                    "uncertainInputs: [{normal: {mean: 1, sd: 2}, points: 2}]")
                .map(ReadingTest::fingerprint))
        .doesNotHaveDuplicates();
  }

  @Test
  void itHoldsTheKindAndWhetherAKeyIsGiven() {
    Consumer<Fields> flag = fields -> fields.has("a");
    assertThat(
            List.of(asked("k", "a: 1", flag), asked("k", "b: 1", flag), asked("j", "a: 1", flag)))
        .doesNotHaveDuplicates();
  }

  @Test
  void itDoesNotDependOnHowTheKindAsks() {
    Consumer<Fields> a = fields -> fields.matrix("a", 2, 2);
    Consumer<Fields> b = fields -> fields.number("b");
    Consumer<Fields> again = fields -> fields.number("B", 0);
    assertThat(asked("k", "a: 1, b: 2", a.andThen(b)))
        .isEqualTo(asked("k", "a: 1, b: 2", again.andThen(a).andThen(b).andThen(a)));
  }

  /** Stored folders and checkpoints hold these. The second is the one that release 1.0.0 gives. */
  @Test
  void bothFingerprintsStayAsTheyAre() {
    ProblemSource source = ProblemSource.read(Texts.FORMAT_1.resolve("every-form.yaml"));
    assertThat(source.interpret(Texts.KINDS).fingerprint())
        .isEqualTo("f5203dddf33acb6e22b2d671ed002df1f6c004e13b2f0e21bb1ce5f672f75288");
    assertThat(source.fingerprint())
        .isEqualTo("1e473118fb9a5a6825d84a193dc75f81bba37d48dfc417fba740b2b90eb5d137");
  }
}
