package org.dualhedge.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.util.List;
import java.util.OptionalDouble;
import org.dualhedge.internal.statistics.SampleMean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellsTest {
  @Test
  void textThatASpreadsheetWouldRunIsQuoted() {
    StringWriter out = new StringWriter();
    new Csv(out, List.of("=1+1", "+x", "-x", " @x", "a,\"b\"", "-2"))
        .row(List.of(-1.5, OptionalDouble.empty()));
    assertThat(out).hasToString("'=1+1,'+x,'-x,' @x,\"a,\"\"b\"\"\",-2\n-1.5,\n");
  }

  @Test
  void controlCharactersDoNotReachTheTerminal() {
    assertThat(Text.line("a\033[2J\nb")).isEqualTo("a\\u001b[2J\\u000ab");
  }

  @ParameterizedTest
  @CsvSource({
    "0.072431, 0.38, 0.07243 ± 0.00074",
    "1234.56, 51000, 1235 ± 100",
    "2.05, 0, 2.0500 ± 0",
    "3e12, 5.1e12, 3.0000e12 ± 1.0e10",
    "3e-9, 5.1e-9, 3.0000e-9 ± 1.0e-11"
  })
  void anIntervalShowsTheDigitsThatItsWidthSupports(double mean, double deviation, String shown) {
    assertThat(
            Digits.interval(
                new SampleMean(
                    mean, OptionalDouble.of(deviation), OptionalDouble.of(deviation), 1_000_000)))
        .isEqualTo(shown);
  }
}
