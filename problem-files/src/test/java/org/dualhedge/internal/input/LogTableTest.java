package org.dualhedge.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.dualhedge.api.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Logs as spreadsheets, pandas, NumPy, R and data loggers write them. */
class LogTableTest {
  private static final List<String> NAMES = List.of("temp", "heat");

  @TempDir Path folder;
  private List<String> notes = List.of();

  private List<String> rows(String text) throws IOException {
    return rows(Files.writeString(folder.resolve("log.csv"), text));
  }

  /** Each as its time and its values, with a star where a run begins. */
  private List<String> rows(Path file) {
    List<String> rows = new ArrayList<>();
    notes =
        LogTable.read(
            file,
            NAMES,
            row -> rows.add((row.first() ? "*" : "") + row.t() + Arrays.toString(row.values())));
    return rows;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t,temp,heat\n0,20.5,1\n1,,0\n2,-3,\n",
        "heat,temp\r\n1,20.5\r\n0,NaN\r\n,-3",
        ",temp,heat\n0,20.5,True\n1,,False\n2,-3.0,\n",
        "\ufeffsep=;\nT;Temp (°C);HEAT [kW]\n0;20,5;1\n1;#NV;0\n2;-3;\n;;\n",
        "Log of temp and heat\n\nt\ttemp\theat\n-\tdegC\tkW\n0\t20.5\t1\n1\t\t0\n2\t-3\t\n",
        "# t temp heat\n0.0e+00  2.05e+01 1\n1 nan 0\n# paused\n2 -3 nan\n",
        "\"temp\" \"heat\"\n\"1\" 20.5 1\n\"2\" NA 0\n\"3\" -3 NA\n",
        "when,temp,heat,note\n2024-01-01 12:00,\"20,5\",1,\"a,\nb\"\n2024-01-01 12:01,,0\n,'-3,,\n",
        "t | temp | heat\n0 | 20.5 | 1\n\n1 | | 0\n2 | −3\n"
      })
  void readsTheSameRows(String text) throws IOException {
    assertThat(rows(text)).containsExactly("*0[20.5, 1.0]", "1[NaN, 0.0]", "2[-3.0, NaN]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
  void streamsALongCompressedFileWhoseDecimalMarkShowsLate(String encoding) throws IOException {
    Path file = folder.resolve("log.csv.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      String text = "temp (°C);heat;x\n" + "1;0;é\n".repeat(50_000) + "1,234;0,5;\n";
      out.write(text.getBytes(Charset.forName(encoding)));
    }
    assertThat(rows(file)).hasSize(50_001).endsWith("50000[1.234, 0.5]");
  }

  @Test
  void anEmptyRowIsAStepAndASecondHeadingBeginsARun() throws IOException {
    assertThat(rows("temp,heat\n1,2\n,\n3,4\ntemp,heat\n5,6\n"))
        .containsExactly("*0[1.0, 2.0]", "2[3.0, 4.0]", "*0[5.0, 6.0]");
  }

  @Test
  void anExactNameWinsAndTheOthersAreNoted() throws IOException {
    assertThat(rows("T,t,Temp,temp,heat\n9.5,4,8,1,2\n")).containsExactly("*4[1.0, 2.0]");
    assertThat(notes).singleElement().asString().endsWith("ignored the columns T, Temp");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      value = {
        "t,tmep,heat/0,1,2 @ line 1: no column is named 'temp'; did you mean 'tmep'?",
        "0,1,2/1,2,3 @ line 1: no column is named 'temp'. Expected a heading with temp, heat",
        "temp,heat,temp/1,2,3 @ line 1: expected one column for 'temp', found columns 1 and 3",
        "temp,heat @ line 1: expected a row for each step",
        "title//temp,heat/1,2//ERR,2 @ line 6, column temp: expected a finite number, found 'ERR'",
        "temp,heat/1,2/inf,2 @ line 3, column temp: expected a finite number",
        "temp,heat/1,2/1,5,2 @ line 3: expected 2 cells as in the heading, found 3",
        "temp,heat/1/1,2 @ line 2: expected 2 cells as in the heading, found 1",
        "temp,heat/1,2/\"1,2/3,4 @ line 3: expected cells with paired quotes",
        "temp;heat/0,5;2/0.5;1 @ line 3, column temp: expected a decimal comma",
        "temp;heat/1.234;2/1.500;1 @ line 2: '1.234' is ambiguous",
        "t,temp,heat/0,1,2/0.1,1,2 @ line 3, column t: expected a whole number of steps",
        "t,temp,heat/12:00,1,2 @ line 2, column t: expected a whole number of steps",
        "t,temp,heat/0,1,2/0,1,2 @ line 3, column t: expected another step than in the row above"
      })
  void refusesWithTheLine(String text, String message) throws IOException {
    Path file = folder.resolve("bad.csv");
    Files.writeString(file, text.replace('/', '\n'), StandardCharsets.UTF_8);
    assertThatThrownBy(() -> rows(file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith(file + ", " + message);
  }
}
