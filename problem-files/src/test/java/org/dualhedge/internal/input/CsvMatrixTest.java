package org.dualhedge.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dualhedge.api.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the tables, a tilde ends a line and an arrow is a tab. */
class CsvMatrixTest {
  @TempDir Path folder;

  private ProblemSource source(String csv, String... lines) throws IOException {
    Files.writeString(folder.resolve("m.csv"), csv.replace("~", "\r\n").replace('→', '\t'));
    return ProblemSource.read(Files.writeString(folder.resolve("p.yaml"), Texts.scalarWith(lines)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1200.5,-0.25~0,3",
        "1200,5;-0,25~0;3",
        "1200.5;-0.25~0;3",
        "1200,5→-0,25~0→3",
        "  1.2005e+03  -2.5e-01~  0 3",
        "\"1200,5\",\"-0,25\"~0,3",
        "\"1,200.5\",-25%~0,3",
        "1.200,5;-1/4~0;3",
        "\ufeffsep=;~1200,5;-0,25~0;3",
        "1200.5, −0.25,~~,,~0, 3,~~",
        "The plant, linearised~~x1;x2~m;-~1200,5;-0,25~0;3",
        "# from numpy~1200.5,-0.25~0,3",
        ",0,1~0,1200.5,-0.25~1,0,3",
        "\"\",\"V1\",\"V2\"~\"1\",1200.5,-0.25~\"2\",0,3",
        "x1,1200.5,-0.25,checked~x2,0,3",
        ";;~;1200,5;-0,25~;0;3"
      })
  void aSheetIsReadHoweverItWasSaved(String csv) throws IOException {
    assertThat(Texts.build(source(csv, "x0: [1, 2]", "A: {file: m.csv}")).a(0).data)
        .containsExactly(1200.5, -0.25, 0, 3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0,5~2", "0,50~2,00", "0,5~2,0", "gain~0.5~2", "0,5;2"})
  void oneColumnMayHaveDecimalCommas(String csv) throws IOException {
    ProblemSource source = source(csv, "x0: {file: m.csv}");
    assertThat(Texts.build(source).initialState()).containsExactly(0.5, 2);
    assertThat(Texts.build(ProblemSource.parse("p", source.canonicalJson())).initialState())
        .containsExactly(0.5, 2);
  }

  @Test
  void theShapeOrTheUserSettlesWhatACommaIs() throws IOException {
    String csv = "0,5~1,5";
    assertThat(Texts.build(source(csv, "x0: [1, 2]", "A: {file: m.csv}")).a(0).data)
        .containsExactly(0, 5, 1, 5);
    assertThat(Texts.build(source(csv, "x0: [1, 2]", "B: {file: m.csv, decimal: comma}")).b(0).data)
        .containsExactly(0.5, 1.5);
    assertThat(Texts.build(source(csv, "x0: [1, 2]", "B: {file: m.csv, decimal: point}")).b(0).data)
        .containsExactly(0, 5, 1, 5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
              0,5~1,5          | line 1 of m.csv        | decimal: comma
              1.234;0~0;1      | m.csv, line 1          | ambiguous
              0,5;0~0.5;1      | m.csv, line 2, column 1 | decimal comma as in the rest
              1.5,0~~2.5       | m.csv, line 3          | 2 numbers as in the first row
              1.5,,2~0,1,2     | m.csv, line 1, column 2 | an empty cell
              `#DIV/0!~1~2`    | m.csv, line 1, column 1 | #DIV/0!
              about 0.5~1~2    | m.csv, line 1, column 1 | about 0.5
          NaN~1~2          | m.csv, line 1, column 1 | NaN
              1.o~1~2          | m.csv, line 1, column 1 | 1.o
              1.5,x~2.5,3      | m.csv, line 1, column 2 | found 'x'
              "1.5,2~1,2       | m.csv, line 1          | quotes
              a,b              | m.csv                  | found none
          """)
  void aDoubtfulSheetIsRefusedWithItsLine(String csv, String place, String cause) {
    assertThatThrownBy(() -> Texts.build(source(csv, "x0: [1, 2]", "B: {file: m.csv}")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("p.yaml, line 2: B", place, cause);
  }
}
