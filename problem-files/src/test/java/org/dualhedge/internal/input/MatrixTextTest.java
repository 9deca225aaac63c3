package org.dualhedge.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.dualhedge.api.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Text as programs save and print it. A tilde ends a line and an arrow is a tab. */
class MatrixTextTest {
  private static final String X0 = "x0: [1, 2, 3]";
  private static final String OCTAVE =
      """
      # Created by Octave
      # name: d~# type: diagonal matrix~# rows: 3~# columns: 2~4~5
      # name: s~# type: sparse matrix~# nnz: 2~# rows: 3~# columns: 2~3 1 -4~1 2 0.5
      # name: i~# type: int32 matrix~# ndims: 2~ 3 2~ 1~ 2~ 3~ 4~ 5~ 6
      # name: t~# type: bool matrix~# ndims: 2~ 3 1~ 1~ 0~ 1
      # name: p~# type: permutation matrix~# size: 3~# orient: c~2~3~1
      # name: m~# type: global matrix~# rows: 3~# columns: 1~ 7~ 8~ 9
      # name: k~# type: scalar~0.25
      # name: r~# type: double_range~# base, limit, increment~0.1 0.3 0.1
      # name: c~# type: complex scalar~(1,2)
      # name: plant~# type: scalar struct~# ndims: 2~ 1 1~# length: 1
      # name: m~# type: matrix~# rows: 3~# columns: 1~ 0~ 0~ 0
      # name: huge~# type: sparse matrix~# nnz: 0~# rows: 900000000~# columns: 2
      """;

  @TempDir Path folder;

  private Reading read(String text, String options) throws IOException {
    return Texts.beside(folder, text, X0, "B: {file: m.txt" + options + "}").interpret(Texts.KINDS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[[ 1.5e+03 -2.5e-01]~ [ 0.0e+00  3.0e+00]~ [-2.0e+00  1.0e+00]]",
        "The inputs~B: [[1500.~    -0.25]~ [0.~  3.]~ [-2.~  1.]]",
        ">>> B~array([[1500., -0.25],~  [0., 3.],~  [-2., 1.]], dtype=float32)~>>>",
        "Out[3]: matrix([[np.float64(1500.0), -0.25], [0, 3], [-2, True]])",
        "[1500.    -0.25]~[0. 3.]~[-2.  1.]",
        "[1500 -0.25;0 3;-2 1]",
        "B = [1500, ...~ -0.25~ 0, 3~ -2, 1];",
        "single([1500 -0.25;false 3;-2 true])",
        "Float32[1.5f3 -1//4; 0.0 3.0; -2.0 1.0]",
        "julia> B~3×2 Matrix{Float64}:~ 1500.0  -0.25~    0.0   3.0~   -2.0   1.0",
        "3×2 SparseMatrixCSC{Float64, Int64} with 5 stored entries:~ 1500.0 -0.25~ ⋅ 3.0~ -2.0 1.0",
        ">> B~B =~~   1.0e+03 *~~ 1.5000 -0.00025~ 0 0.0030~ -0.0020 0.0010",
        "B =~ 1.0e+02 *~ Columns 1 through 1~ 15~ 0~ -0.02~ Column 2~ -0.0025~ 0.03~ 0.01",
        "B =~ 3×2 single matrix~ 1500 -0.25~ 0 3~ -2 1",
        "Compressed Column Sparse (rows = 3, cols = 2, nnz = 5 [83%])~ (1, 1) -> 1500~ (3, 1) -> -2"
            + "~ (1, 2) -> -0.25~ (2, 2) -> 3~ (3, 2) -> 1",
        "# name: B~# type: matrix~# rows: 3~# columns: 2~ 1500 -0.25~ 0 3~ -2 1",
        " 1.5000D+03 -2.5d-1~ 0.0D0 0.3Q+01~ -2.0 1.0",
        "1500 –0.25~0 3~—2 1",
        "1500;‐0,25~0;3~–2;1",
        "        a     b~0  1500.0 -0.25~1     0.0  3.00~2    -2.0  1.00~~[3 rows x 2 columns]",
        "        0     1~1  1500.0 -0.25~2     0.0  3.00~3    -2.0  1.00",
        "      in pump     b~tank~1      1500.0 -0.25~2         0.0  3.00~3        -2.0  1.00",
        "        a  \\~0  1500.0~1     0.0~2    -2.0~~      b~0 -0.25~1  3.00~2  1.00",
        "→a→b~0→1500→-0.25~1→0→3~2→-2→1~3 rows × 2 columns",
        "     [,1]  [,2]~[1,] 1500 -0.25~[2,]    0  3.00~[3,]   -2  1.00",
        "\"a\" \"b\"~\"1\" 1500 -0.25~\"2\" 0 3~\"3\" -2 1",
        "V1 V2~1 1500 -0.25~2 0 3~3 -2 1",
        "index,a,b~0,1500,-0.25~1,0,3~2,-2,1",
        "index,a,b~0.0,1500,-0.25~1.0,0,3~2.0,-2,1",
        "tank,u1,u2~1,1500,-0.25~2,0,3~3,-2,1",
        "tank,0,1~0,1500,-0.25~1,0,3~2,-2,1",
        ",0,1~x,1500,-0.25~y,0,3~z,-2,1",
        ",Unnamed: 0,a,b~0,0,1500,-0.25~1,1,0,3~2,2,-2,1",
        ",a,b~2024-01-01,1500,-0.25~2024-01-02,0,3~2024-01-03,-2,1",
        "        0      1 ~0  1500.0  -0.25~1     0.0   3.00~2    -2.0   1.00",
        "        a     b~x  1500.0 -0.25~y     0.0  3.00~z    -2.0  1.00~~[3 rows x 2 columns]",
        ",0,1~1,1500,-0.25~2,0,3~3,-2,1",
        "dt = 0.1~B =~1500,-0.25~0,3~-2,1",
        "3x2 double matrix~1500,-0.25~0,3~-2,1"
      })
  void aMatrixIsReadHoweverItWasWritten(String text) throws IOException {
    Reading reading = read(text, "");
    assertThat(Texts.b(reading)).isEqualTo("1500 -0.25; 0 3; -2 1");
    assertThat(reading.warnings()).isEmpty();
    String pasted = "B: |2\n  " + text.replace("~", "\n  ").replace('→', '\t');
    assertThat(Texts.reading(X0, pasted).fingerprint()).isEqualTo(reading.fingerprint());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[ 0.5 -1.   2. ]",
        "array([ 0.5, -1. ,~  2. ])",
        "[0.5 -1 2]'",
        "[0.5; -1.0; 2.0;;]",
        "3-element Vector{Float64}:~  0.5~ -1.0~  2.0",
        "[1]  0.5 -1.0~[3]  2.0",
        "0    0.5~1   -1.0~2    2.0~dtype: float64",
        "tank~1    0.5~2   -1.0~3    2.0~Name: inlet pump, dtype: float64",
        ",0~x,0.5~y,-1~z,2",
        ",gain~1,0.5~2,-1~3,2",
        "   gain~1   0.5~2  -1.0~3   2.0",
        "\"x\"~\"1\" 0.5~\"2\" -1~\"3\" 2",
        "[ 0.50000000000000000000000 -1.00000000000000000000000~  2.00000000000000000000000]"
      })
  void aColumnIsReadHoweverItWasWritten(String text) throws IOException {
    Reading reading = read(text, "");
    assertThat(Texts.b(reading)).isEqualTo("0.5; -1; 2");
    assertThat(reading.warnings()).isEmpty();
    assertThat(Texts.build(Texts.beside(folder, text, "x0: {file: m.txt}")).initialState())
        .containsExactly(0.5, -1, 2);
  }

  @Test
  void aWrappedListWithEvenLinesIsTheShapeThatFits() throws IOException {
    String text = "[" + " 0.12345678".repeat(6) + "~ " + " 0.87654321".repeat(6) + "]";
    ProblemSource list = Texts.beside(folder, text, "x0: {file: m.txt}");
    assertThat(Texts.build(list).initialState()).hasSize(12).endsWith(0.87654321);
    ProblemSource rows = Texts.beside(folder, text, "x0: [1, 2]", "B: {file: m.txt}");
    assertThat(Texts.build(rows).controlSize()).isEqualTo(6);
  }

  @Test
  void fortranMayLeaveOutTheLetterOfAnExponent() throws IOException {
    assertThat(Texts.b(read("1.0-100~-0.25+101~2D0", ""))).isEqualTo("1e-100; -2.5e100; 2");
  }

  @ParameterizedTest
  @CsvSource({
    "d, 4 0; 0 5; 0 0",
    "s, 0 0.5; 0 0; -4 0",
    "i, 1 4; 2 5; 3 6",
    "t, 1; 0; 1",
    "p, 0 0 1; 1 0 0; 0 1 0",
    "m, 7; 8; 9"
  })
  void octaveSavesSeveralVariables(String name, String expected) throws IOException {
    assertThat(Texts.b(read(OCTAVE, ", variable: " + name))).isEqualTo(expected);
  }

  @Test
  void octaveSavesScalarsAndRanges() throws IOException {
    Reading reading =
        Texts.beside(
                folder,
                OCTAVE,
                "x0: {file: m.txt, variable: r}",
                "B: [1, 0, 0]",
                "R: {file: m.txt, variable: k}")
            .interpret(Texts.KINDS);
    assertThat(reading.problem().initialState()).containsExactly(0.1, 0.2, 0.3);
    assertThat(reading.matrices()).contains(new MatrixRead("R", 0, 1, 1, List.of(List.of(0.25))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          , header: false | add 'variable: NAME' beside 'file', as the file has d, s, i
          , variable: D   | no such variable
          , variable: c   | found the type 'complex scalar'
          , variable: plant | found the type 'scalar struct'
          , variable: huge  | 1 to 500 rows
          , variable: d, index: true | does not go with
          """)
  void aVariableIsRefusedWithItsCause(String options, String cause) {
    assertThatThrownBy(() -> read(OCTAVE, options))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("line 2: B: m.txt", cause);
  }

  @Test
  void oneOfSeveralPrintedVariablesIsChosen() throws IOException {
    String text = "A =~ 1.0e+03 *~ 1~ 2~ 3~B = [4; 5; 6];~k = 2";
    assertThat(Texts.b(read(text, ", variable: A"))).isEqualTo("1000; 2000; 3000");
    assertThat(Texts.b(read(text, ", variable: B"))).isEqualTo("4; 5; 6");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [[0. 1. ... 2.]~ ...~ [0. 1. ... 2.]]        | leaves some out
          [0.1 0.2 0.3 ... 0.4 0.5 0.6]                | leaves some out
          array([0., ..., 2.], shape=(2000,))          | leaves some out
          x~     a~0  0.5~.. ...~9  1.5                | leaves some out
          0  0.5~  ...~99  1.5~Length: 100, dtype: int | leaves some out
          90×1 Matrix{Float64}:~ 1.0~ ⋮~ 2.0           | leaves some out
          4×1 Matrix{Float64}:~ 1.0~ 2.0~ 3.0          | expected 4 x 1 numbers
          x~     a~0  0.5~1  NaN~2  1.5                | 'NaN'
          0  NaN~1  1~2  2~3  3~dtype: float64         | 'NaN'
          [[1 2]~ [3 4]~ [5 6]                         | in each pair of brackets
          [[[1] [2] [3]]]                              | in each pair of brackets
          [[1+2j] [2] [3]]                             | '1+2j'
          [1; 2; 3] * 10                               | to end with ']'
          Columns 1 and 2:~1 2~1 2~1 2~Column 4:~1~1~1 | starts with column 3
          Columns 1 and 2:~1 2~1 2~1 2~Column 3:~1~1   | 3 rows in every block
          (1,1) 0.5~(3,1) 2                            | print the full matrix
          A =~1~2~3~B =~1~2~3                          | the file has A, B
          – 0.5,1~– 1.5,1~– 2.5,1                      | '– 0.5'
          """)
  void whatCannotBeReadWholeIsRefused(String text, String cause) {
    assertThatThrownBy(() -> read(text, ""))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("line 2: B", cause);
  }

  @Test
  void aValueOnOneLineMayBeNumPys() {
    assertThat(Texts.b(Texts.reading(X0, "B: '[[1. 2.] [3. 4.] [5. –6.]]'")))
        .isEqualTo("1 2; 3 4; 5 -6");
    assertThat(Texts.b(Texts.reading(X0, "B: [1. 2. 3.]"))).isEqualTo("1; 2; 3");
    assertThat(Texts.problem("x0: '[1 2 3 ... 4 5 6]'").stateSize()).isEqualTo(6);
    assertThatThrownBy(() -> Texts.problem("x0: '[1. 2. 3. ... 4. 5. 6.]'"))
        .hasMessageContaining("leaves some out");
  }
}
