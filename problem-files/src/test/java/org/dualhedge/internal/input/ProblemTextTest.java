package org.dualhedge.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A problem that is written again reads back as itself. */
class ProblemTextTest {
  @TempDir Path folder;

  private Reading again(ProblemSource source, String name) throws IOException {
    Path file = folder.resolve(name);
    Files.writeString(file, ProblemText.of(source.keys(), file));
    return ProblemSource.read(file).interpret(Texts.KINDS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"copy.yaml", "copy.json"})
  void everyFormSurvivesInAnotherFolder(String name) throws IOException {
    ProblemSource source = ProblemSource.read(Texts.FORMAT_1.resolve("every-form.yaml"));
    assertThat(again(source, name).fingerprint())
        .isEqualTo(source.interpret(Texts.KINDS).fingerprint());
    assertThat(folder.resolve(name)).content().contains("../", "every-form-A.csv");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"null", "1.50", "on", "a: b # c", "[x], {y}", "*x", "\"é\\\u0085炉", "a\nb"})
  void aNameStaysText(String name) throws IOException {
    ProblemKeys keys = ProblemSource.parse("p", Texts.scalarWith()).keys().put("name", name);
    for (String file : new String[] {"p.yaml", "p.json"}) {
      assertThat(again(keys.source("p"), file).problem().name()).isEqualTo(name);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "noise: 1/4 @ noise: 1",
        "noise: {diag: [2]} @ noise: 8",
        "noise: \"[2]\" @ noise: 8",
        "noise: {csv: \"0,5\"} @ noise: 2",
        "noise: {from: {0: 1, 2: [[3]]}} @ noise: {from: {0: 4, 2: 12}}",
        "noise: {steps: {csv: \"0.5\\n2.5\"}} @ noise: {steps: [2, 10]}"
      })
  void scalesEachFormOfAMatrix(String before, String after) throws IOException {
    ProblemSource source =
        ProblemSource.parse("p", Texts.scalarWith(before, "scenarios: [{noise: 3}, {B: 2}]"));
    assertThat(again(source.scaled("noise", 4), "p.yaml").fingerprint())
        .isEqualTo(Texts.reading(after, "scenarios: [{noise: 12}, {B: 2}]").fingerprint());
  }
}
