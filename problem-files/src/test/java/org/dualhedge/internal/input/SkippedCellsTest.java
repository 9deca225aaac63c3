package org.dualhedge.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Nothing that may be a number is skipped in silence. A tilde ends a line. */
class SkippedCellsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          '-0.02,0.5~'-0.3,0.25     |                | -0.02 0.5; -0.3 0.25 |
          0.5,'-0.02~0.25,'+3       |                | 0.5 -0.02; 0.25 3    |
          '-1,5;'-2~'-3;4           |                | -1.5 -2; -3 4        |
          0.5 '-2~0.25 '-3          |                | 0.5 -2; 0.25 -3      |
          x1,0.5~x7,2.5             |                | 0.5; 2.5 |
          $3,0.5~$4,2.5             |                | 0.5; 2.5 | line 1: cells that look like numbers ('$3', '$4') are skipped as labels
          $1,0.5~$2,2.5             |                | 0.5; 2.5 | as labels
          '0.1',0.5~'0.2',2.5       |                | 0.5; 2.5 | as labels
          $3,0.5~$4,2.5             | , index: true  | 0.5; 2.5 |
          a,3 kg,0.5~b,4 kg,2.5     | , index: true  | 0.5; 2.5 | as labels
          ,0~9,0.5~4,2.5            |                | 0.5; 2.5 | line 2: cells that look like numbers ('9', '4')
          x~     a~9  0.5~4  2.5    |                | 0.5; 2.5 | line 3: cells that look like numbers ('9', '4')
          0.5,3 m/s2~2.5,EUR 4.10   |                | 0.5; 2.5 | ('3 m/s2', 'EUR 4.10') are skipped as remarks
          3 kg,4 kg~0.5,1~2.5,1     |                | 0.5 1; 2.5 1 | skipped as headings
          3 kg,4 kg~0.5,1~2.5,1     | , header: true | 0.5 1; 2.5 1 |
          0.5~""~2.5                |                | 0.5; 2.5 | line 2: an empty row is skipped
          """)
  void whatLooksLikeANumberIsReadOrDrawsAWarning(
      String text, String options, String expected, String warning) throws IOException {
    String b = "B: {file: m.txt" + (options == null ? "" : options) + "}";
    Reading reading = Texts.beside(folder, text, "x0: [1, 2]", b).interpret(Texts.KINDS);
    assertThat(Texts.b(reading)).isEqualTo(expected);
    Texts.assertWarning(reading, "line 2: B: m.txt", warning);
  }
}
