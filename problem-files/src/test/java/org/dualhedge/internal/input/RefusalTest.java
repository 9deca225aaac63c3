package org.dualhedge.internal.input;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.dualhedge.api.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalTest {
  @TempDir Path folder;

  private static void assertRefused(String label, String text, String... message) {
    assertThatThrownBy(() -> Texts.build(ProblemSource.parse(label, text)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith(label)
        .hasMessageContainingAll(message);
  }

  /** A tilde separates lines. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
                  horizen: 3                          | line 1: horizen               | did you mean 'horizon'
                  horizon: 2.5                        | line 1: horizon               | whole number from 1 to 100000
                  formatVersion: 2~future: 1          | line 1: formatVersion         | newer dualhedge
                  kind: lgq                           | line 1: kind                  | did you mean 'lqg'
                  Q: 1~q: 2                           | line 2: q                     | duplicate key, already given on line 1 as 'Q'
                  terminalQ: 1~terminal_q: 2          | line 2: terminal_q            | duplicate key
                  scenarios: [{B: 1, B: 2}]           | line 1: scenarios[1].B        | duplicate key
                  A: 0,5                              | line 1: A                     | decimal point
                  x0: [0,5]                           | line 1: x0                    | decimal comma
                  x0: [0,05]~A: [[1, 0], [0, 1]]      | line 1: x0                    | decimal comma
                  x0: [0,5]~Q: {diag: [1,5]}          | line 1: x0                    | decimal comma
              x0: [0,5, 1,5]                      | line 1: x0                    | decimal comma
                  x0: [0,5]~A: [[1]]                  | line 2: A                     | in x0, '0,5' on line 1
                  x0: [1, 2]~B: [[0,5], [1,5]]        | line 2: B                     | decimal comma
                  A: [[0,9]]                          | line 1: A                     | decimal comma
                  A: "[0,9]"                          | line 1: A                     | decimal comma
                  scenarios: [{prior: 0,5, B: 1}]     | line 1: scenarios[1]          | decimal point
                  scenarios: [{prior: 1}, {B: 2}]     | line 1: scenarios[2].prior    | in every entry
                  scenarios: [{prior: 30}, {prior: 70}] | line 1: scenarios[1].prior  | from 0 to 1
                  scenarios: [{prior: 0.97}]          | line 1: scenarios             | a sum of 0.97
                  scenarios: 2                        | line 1: scenarios             | one or more
                  scenarios: []~B: []                 | line 1: scenarios             | missing
                  Q: []                               | line 1: Q                     | found an empty list
                  A: null~scenarios: [{A: 1}, {B: 2}] | line 1: A                     | here or in every scenario
                  scenarios: {noise: -1}              | line 1: scenarios[1].noise    | semidefinite
                  A: 1.0-100                          | line 1: A                     | finite number
                  scenarios:~- B: 1~- noise: -1~uncertainInputs: [{values: [1, 2]}] | line 3: scenarios[2].noise | semidefinite
                  A: .nan                             | line 1: A                     | finite number
                  A: 1e999                            | line 1: A                     | finite number
                  A: 1/0                              | line 1: A                     | finite number
                  A:                                  | line 1: A                     | missing
                  x0: [1, 2]~A: [[1, 0],~  [0, one]]  | line 3: A[2][2]               | 'one'
                  x0: [1, 2]~A: "[1 0; 0]"            | line 2: A[2]                  | row of 2
                  x0: [1, 2]~B: [[0, 1]]              | line 2: B                     | 2 rows, found 1 x 2
                  A: "[1 - 2]"                        | line 1: A                     | '-'
                  A: A.csv                            | line 1: A                     | {file: A.csv}
          A: {diagonal: [1]}                  | line 1: A                     | {diag: [...]}
                  A: [[1, 0], [0, 1]]                 | line 1: A                     | x0 has 1 number
                  R: [[1, 0], [0, 1]]                 | line 1: R                     | B has 1 column
                  x0: [1, 2]~target: 3                | line 2: target                | list of 2 numbers
                  cross: 2                            | line 1: cross                 | semidefinite
                  sampleTime: 0                       | line 1: sampleTime            | above 0
                  A: {file: A.csv}                    | line 1: A                     | read from a file
                  A: *nothing                         | line 1                        | anchor
                  A: &loop [*loop]                    | line 1                        | anchor
                  name: a~---                         | line 3                        | second document
                  A: [1                               | line 2                        | not valid YAML
          """)
  void aRefusalNamesTheLineTheKeyAndTheCause(String lines, String place, String cause) {
    assertRefused("p.yaml", Texts.scalarWith(lines.split("~")), place, cause);
  }

  @Test
  void aMissingKeyIsNamed() {
    assertRefused("p.yaml", Texts.scalarWith().replace("A: 1\n", ""), "A: missing");
    assertRefused("p.yaml", Texts.scalarWith().replace("B: 1\n", ""), "scenarios: missing");
    assertRefused("p.yaml", "", "found nothing");
  }

  @Test
  void faultsOfJsonComeWithAdvice() {
    assertRefused("p.json", "{\n\"A\": 1,\n\"A\": 2}", "line 3", "duplicate key");
    assertRefused("p.json", "{\"A\": 0,5}", "decimal comma");
    assertRefused("p.json", "{\"A\": 1/3}", "need quotes");
    assertRefused("p.json", "{\"A\": [0,05]}", "decimal comma");
    assertRefused("p.json", "{\"A\": 25%}", "need quotes");
    assertRefused("p.yaml", "A:\n\tB: 1", "line 2", "found a tab");
    assertRefused("p.json", "{\"A\": [1,", "not valid JSON");
    assertRefused("p.json", "{} {}", "more text");
  }

  @Test
  void inputPastTheLimitsIsRefused() {
    assertRefused("p.yaml", "A: " + "[".repeat(100_000), "nested too deeply");
    assertRefused("p.json", "{\"A\": " + "[".repeat(100_000), "nested too deeply");
    assertRefused("p.yaml", Texts.scalarWith("x0: [" + "1, ".repeat(501) + "]"), "x0", "500");
    assertRefused("p.yaml", Texts.scalarWith("B: [" + "1, ".repeat(501) + "]"), "B", "500");
    assertRefused("p.yaml", "A: [" + "[1], ".repeat(501) + "]", "A", "500 rows");
    assertRefused("p.yaml", "scenarios:\n" + "- {B: 1}\n".repeat(10_001), "scenarios", "10000");
  }

  @Test
  void aliasesCannotExpandWithoutBound() {
    StringBuilder wide = new StringBuilder("a0: &a0 [x]\n");
    StringBuilder deep = new StringBuilder(wide);
    for (int i = 1; i < 30; i++) {
      wide.append("a%s: &a%s [%s]\n".formatted(i, i, ("*a" + (i - 1) + ", ").repeat(9)));
      deep.append("a%s: &a%s [*a%s]\n".formatted(i, i, i - 1));
    }
    assertRefused("p.yaml", wide.toString(), "aliases expand too far");
    assertRefused("p.yaml", deep.toString(), "nested too deeply");
  }

  @Test
  void whatIsNoProblemFileIsRefused() throws IOException {
    Path huge = folder.resolve("huge.yaml");
    try (RandomAccessFile file = new RandomAccessFile(huge.toFile(), "rw")) {
      file.setLength((64 << 20) + 1);
    }
    Path binary = Files.write(folder.resolve("binary"), new byte[] {'a', '\n', 'b', 2, 3});
    Map.of(
            huge,
            "64 MB",
            folder,
            "folder",
            folder.resolve("none"),
            "no such file",
            binary,
            "line 2")
        .forEach(
            (path, cause) ->
                assertThatThrownBy(() -> ProblemSource.read(path))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContainingAll(path.toString(), cause));
  }
}
