package org.dualhedge.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.dualhedge.api.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sheets whose first column or row may hold labels. A tilde ends a line. */
class LabelDoubtsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0,0.5~1,2.5            |                 | 1         | 0 0.5; 1 2.5 | 'index: true' if
          1,0.5~2,2.5            |                 | 1         | 1 0.5; 2 2.5 | 'index: true' if
          a,b~0,0.5~1,2.5        |                 | 1         | 0 0.5; 1 2.5 | 'index: true' if
          B~0,0.5~1,2.5          |                 | 1         | 0 0.5; 1 2.5 | 'index: true' if
          u1,u2~0,0.5~1,2.5      |                 | 1         | 0 0.5; 1 2.5 |
          state,u~0,0.5~1,2.5    |                 | 1         | 0.5; 2.5     |
          0,0.5~1,2.5            |                 | [1 0;0 1] | 0 0.5; 1 2.5 |
          0,0.5~1,2.5            |                 | {diag: 1} | 0.5; 2.5     | 'index: true' to confirm
          state,u~0,0.5~1,2.5    |                 | [1 0;0 1] | 0 0.5; 1 2.5 | 'index: false' to confirm
          0,1~0.5,2~3,4          |                 | 1         | 0.5 2; 3 4   | 'header: true' to confirm
          0~0.5~3                |                 | 1         | 0.5; 3       | 'header: true' to confirm
          0,0.5~1,2.5            | , index: false  | 1         | 0 0.5; 1 2.5 |
          ,u~0,0.5~1,2.5         | , index: false  | 1         | 0 0.5; 1 2.5 |
          0.1,5~0.2,7            | , index: true   | 1         | 5; 7         |
          0,5,1~1,7,2            | , index: true   | 1         | 5 1; 7 2     |
          x,0.5~y,2.5            | , index: true   | 1         | 0.5; 2.5     |
          10,20~0.5,2~3,4        | , header: true  | 1         | 0.5 2; 3 4   |
          Title~10,20~0.5,2~3,4  | , header: true  | 1         | 0.5 2; 3 4   |
          a,b~0.5,2~3,4          | , header: true  | 1         | 0.5 2; 3 4   |
          t,10~5,0.5~6,2.5       | , header: true, index: true | 1 | 0.5; 2.5 |
          a~5,0.5~6,2.5          | , header: true, index: true | 1 | 0.5; 2.5 |
          ,a,b~0,4,11~1,7,2      |                 | 1         | 4 11; 7 2    |
          0~-2~26                |                 | 1         | -2; 26       | 'header: true' to confirm
          ,a~5,0.5~8,2.5         |                 | 1         | 5 0.5; 8 2.5 | 'index: true' if
          0,1~0.5,2~3,4          | , header: true  | 1         | 0.5 2; 3 4   |
          0,1~0.5,2              | , header: false | 1         | 0 1; 0.5 2   |
          x,0,1~y,0.5,0          |                 | 1         | 0 1; 0.5 0   |
          """)
  void theSheetTheShapeOrTheUserSettlesLabels(
      String text, String options, String r, String expected, String warning) throws IOException {
    String b = "B: {file: m.txt" + (options == null ? "" : options) + "}";
    ProblemSource source = Texts.beside(folder, text, "x0: [1, 2]", b, "R: " + r);
    Reading reading = source.interpret(Texts.KINDS);
    assertThat(Texts.b(reading)).isEqualTo(expected);
    Texts.assertWarning(reading, "line 2: B", warning);
    ProblemSource again = ProblemSource.parse("again.json", source.canonicalJson());
    assertThat(Texts.b(again.interpret(Texts.KINDS))).isEqualTo(expected);
  }

  @Test
  void otherKeysShowWhetherAVectorHasAHeader() throws IOException {
    String x0 = "x0: {file: m.txt}";
    Reading open = Texts.beside(folder, "0~1.5~2", x0).interpret(Texts.KINDS);
    assertThat(open.problem().initialState()).containsExactly(0, 1.5, 2);
    assertThat(open.warnings()).singleElement().asString().contains("'header: true'");
    assertThat(Texts.build(Texts.beside(folder, "0~1.5~2", x0, "B: [0, 1]")).initialState())
        .containsExactly(1.5, 2);
    assertThat(
            Texts.beside(folder, "0~1.5~2", x0, "B: [0, 0, 1]").interpret(Texts.KINDS).warnings())
        .isEmpty();
  }

  @Test
  void aSizeThatFitsNeitherWayIsRefusedWithTheDoubt() {
    assertThatThrownBy(
            () ->
                Texts.build(
                    Texts.beside(
                        folder,
                        "0,0.5~1,2",
                        "x0: [1, 2]",
                        "B: {file: m.txt}",
                        "R: {diag: [1, 1, 1]}")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("line 3: R", "B has 2 columns", "'index: true'");
  }

  /** Stored hashes are those of the numbers, so a doubt must not change them. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0,1.5~1,0.5           | [[0, 1.5], [1, 0.5]]
          0;1~0;0               | [[0, 1], [0, 0]]
          pos,vel~1,0.1~2,1     | [[1, 0.1], [2, 1]]
          ;Matrix A~3;0~0;1     | [[3, 0], [0, 1]]
          state,u~0,1.5~1,0.5   | [[1.5], [0.5]]
          """)
  void theFilesHashFollowsTheLikeliestNumbers(String text, String rows) throws IOException {
    String fromFile = Texts.beside(folder, text, "B: {file: m.txt}").fingerprint();
    assertThat(fromFile).isEqualTo(Texts.beside(folder, "", "B: " + rows).fingerprint());
  }
}
