package org.dualhedge.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dualhedge.internal.input.Texts.build;
import static org.dualhedge.internal.input.Texts.problem;
import static org.dualhedge.internal.input.Texts.reading;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dualhedge.api.Belief;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Scenario;
import org.dualhedge.lqg.LqgProblem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProblemSourceTest {
  @TempDir Path folder;

  private static ProblemSource fixture(String name) {
    return ProblemSource.read(Texts.FORMAT_1.resolve(name));
  }

  @ParameterizedTest
  @ValueSource(strings = {"every-form.yaml", "every-form.json"})
  void formatOneKeepsItsMeaning(String name) {
    LqgProblem problem = build(fixture(name));
    assertThat(problem.name()).isEqualTo("every form");
    assertThat(problem.horizon()).isEqualTo(4);
    assertThat(problem.initialState()).containsExactly(1, -2);
    assertThat(problem.scenarios())
        .extracting(Scenario::name)
        .containsExactly(
            "plain, valve=1", "plain, valve=0.5", "own terms, valve=1", "own terms, valve=0.5");
    assertThat(Belief.priorOf(problem).probabilities())
        .containsExactly(new double[] {0.6, 0.15, 0.2, 0.05}, within(1e-15));
    assertThat(problem.a(1).data).containsExactly(0.9, 0.1, 0, 1);
    assertThat(problem.a(2).data).containsExactly(0.5, 0, 0, 0.5);
    assertThat(problem.b(3).data).containsExactly(1, 0, 0, 0.25);
    assertThat(problem.q().data).containsExactly(2, 0, 0, 0.25);
    assertThat(problem.terminalQ().data).containsExactly(3, 0, 0, 3);
    assertThat(problem.r().data).containsExactly(2, 0, 0, 2);
    assertThat(problem.cross().data).containsExactly(0.1, 0, 0, 0);
    assertThat(problem.noise(0).data).containsExactly(0.01, 0, 0, 0.01);
    assertThat(problem.noise(3).data).containsExactly(1, 0, 0, 0.5);
    assertThat(problem.offset(2)).containsExactly(0, 1);
    assertThat(problem.target()).containsExactly(1, 0);
    assertThat(problem.controlTarget()).containsExactly(0.5, 0);
  }

  @Test
  void canonicalJsonIgnoresHowAFileWasWrittenAndReadsBack() {
    String json = fixture("every-form.yaml").canonicalJson();
    assertThat(fixture("every-form.json").canonicalJson()).isEqualTo(json);
    assertThat(ProblemSource.parse("other.json", json).canonicalJson()).isEqualTo(json);
    assertThat(build(ProblemSource.parse("other", json)).a(0).data).containsExactly(0.9, 0.1, 0, 1);
  }

  @Test
  void theFingerprintFollowsTheValuesAndNotTheName() {
    ProblemSource source = fixture("every-form.yaml");
    assertThat(source.with("name", "007").fingerprint()).isEqualTo(source.fingerprint());
    assertThat(source.with("R", "2.0000001").fingerprint()).isNotEqualTo(source.fingerprint());
  }

  @Test
  void aSourceTravelsWithItsCsvMatrices() throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(fixture("every-form.yaml"));
    }
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      assertThat(build((ProblemSource) in.readObject()).a(0).data).containsExactly(0.9, 0.1, 0, 1);
    }
  }

  @Test
  void withChangesOneValueOfACopy() {
    ProblemSource source = fixture("every-form.yaml");
    assertThat(build(source.with("horizon", "9")).horizon()).isEqualTo(9);
    assertThat(build(source.with("Scenarios[2].b", "[[3, 0], [0, 4]]")).b(2).data)
        .containsExactly(3, 0, 0, 4);
    assertThat(build(source.with("terminalQ[2][2]", "1/2")).terminalQ().data)
        .containsExactly(3, 0, 0, 0.5);
    assertThat(build(source.with("x0[2]", "-7")).initialState()).containsExactly(1, -7);
    assertThat(build(source).horizon()).isEqualTo(4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          horizon        | 0 | with horizon=0: horizon: expected a whole number
          horizen        | 2 | did you mean 'horizon'
          scenarios[3].B | 1 | no such entry
          scenarios[0].B | 1 | lists count from 1
          scenario[1].B  | 1 | did you mean 'scenarios'
          A[             | 1 | expected a key such as
          """)
  void withRefusesWhatCannotBeSet(String key, String value, String message) {
    assertThatThrownBy(() -> build(fixture("every-form.yaml").with(key, value)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-8, false",
    "UTF-16LE, true",
    "UTF-16LE, false",
    "UTF-16BE, true",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void anyEncodingAndLineEndGiveTheSameProblem(String encoding, boolean marked) throws IOException {
    String text = Texts.scalarWith("name: Öl für 5 €");
    String clean = ProblemSource.parse("p", text).canonicalJson();
    for (String saved :
        List.of(text, text.replace("\n", "\r\n"), text.replace("\n", "\r"), clean)) {
      Path file = folder.resolve("p.txt");
      Files.writeString(file, (marked ? "\ufeff" : "") + saved, Charset.forName(encoding));
      assertThat(ProblemSource.read(file).canonicalJson()).isEqualTo(clean);
    }
  }

  @Test
  void aGuessedEncodingIsAWarning() throws IOException {
    Path file = folder.resolve("p.yaml");
    Files.writeString(file, Texts.scalarWith("name: Öl"), StandardCharsets.ISO_8859_1);
    assertThat(ProblemSource.read(file).interpret(Texts.KINDS).warnings())
        .singleElement()
        .asString()
        .contains("windows-1252");
  }

  @Test
  void textCopiedFromAWebPageOrAMacIsRead() {
    assertThat(problem("terminalQ:\u00a02").terminalQ().data).containsExactly(2);
    assertThat(problem("A: −0.5").a(0).data).containsExactly(-0.5);
    assertThat(problem("name: cafe\u0301").name()).isEqualTo("café");
  }

  @Test
  void theNameDefaultsToTheFilesAndStaysText() {
    assertThat(build(ProblemSource.parse("a/b.c.yaml", Texts.scalarWith())).name())
        .isEqualTo("b.c");
    assertThat(problem("name: 1e3").name()).isEqualTo("1e3");
    assertThat(problem("name: no").name()).isEqualTo("no");
  }

  @Test
  void aFlatListIsTheShapeThatFits() {
    assertThat(problem("x0: [1, 0]", "B: [0, 1]").controlSize()).isEqualTo(1);
    assertThat(problem("B: [0, 1]").controlSize()).isEqualTo(2);
  }

  @Test
  void priorsNearOneAreRescaledWithAWarningBeyondRoundOff() {
    Reading rough = reading("scenarios: [{prior: 0.33}, {prior: 0.66}]");
    assertThat(rough.problem().scenarios().get(0).prior()).isCloseTo(1.0 / 3, within(1e-15));
    assertThat(rough.warnings()).singleElement().asString().contains("line 1", "0.99", "rescaled");
    assertThat(reading("scenarios: [{prior: 0.49}, {prior: 0.49}]").warnings()).hasSize(1);
    assertThat(reading("scenarios: [{prior: 0.1}, {prior: 0.2}, {prior: 0.7}]").warnings())
        .isEmpty();
  }

  @Test
  void commasWithoutSpacesStandWhereTheShapeBearsThemOut() {
    Reading honest =
        reading("x0: [1,5]", "A: [[1,1],[0,1]]", "B: [[1,2],[3,4]]", "R: [[2,1],[1,2]]");
    assertThat(honest.problem().initialState()).containsExactly(1, 5);
    assertThat(honest.warnings()).isEmpty();
    assertThat(reading("x0: [1,0, 2]", "Q: {diag: [1, 1, 1]}").warnings()).isEmpty();
    assertThat(reading("x0: [1,2,3]").warnings()).isEmpty();
    assertThat(reading("x0: [0.5,1]").warnings()).isEmpty();
    assertThat(reading("x0: [1,0]").warnings())
        .singleElement()
        .asString()
        .contains("decimal comma");
  }
}
