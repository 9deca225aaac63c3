package org.dualhedge.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import org.dualhedge.lqg.LqgProblem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Octave wrote the fixtures, through generate.m beside them. */
class OctaveFileTest {
  private static final Path FIXTURES = Path.of("src/test/resources/matrices");

  private static Reading read(String file, String variable, int rows) {
    return ProblemSource.of(
            "p",
            Map.of(
                "horizon",
                1,
                "x0",
                new double[rows],
                "A",
                1,
                "Q",
                1,
                "R",
                1,
                "noise",
                1,
                "B",
                Map.of("file", FIXTURES.resolve(file), "variable", variable)))
        .interpret(Texts.KINDS);
  }

  @ParameterizedTest
  @CsvSource({
    "octave.txt, B, 1.5 -0.25; 0 3; -2 0.125",
    "octave.txt, found, 1; 3; 4",
    "octave.txt, last, 7; 8; 9",
    "octave.txt, wiring, 1 0; 0 1; 0 1",
    "octave.mat, wiring, 1 0; 0 1; 0 1",
    "octave.mat, unwired, 0 0; 0 0; 0 0"
  })
  void aVariableIsWhatOctaveSaved(String file, String variable, String expected) {
    assertThat(Texts.b(read(file, variable, 3))).isEqualTo(expected);
  }

  @Test
  void whatAnotherVariableHoldsIsNoVariable() {
    assertThatThrownBy(() -> read("octave.txt", "f", 3))
        .hasMessageContaining("has B, captures, twice, plain, cells, plant, found, wiring, last,");
  }

  @ParameterizedTest
  @CsvSource({"1, 4", "2, 3", "3, 4", "4, 4", "5, 8", "6, 4", "7, 3", "8, 4", "9, 3", "10, 3"})
  void aRangeHasTheEntriesThatOctaveGivesIt(int number, int count) {
    assertThat(((LqgProblem) read("octave.txt", "range" + number, 1).problem()).b(0).data)
        .hasSize(count)
        .containsExactly(
            ((LqgProblem) read("octave.txt", "entries" + number, 1).problem()).b(0).data);
  }
}
