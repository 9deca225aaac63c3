package org.dualhedge.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LatexReportTest {
  @TempDir Path folder;

  private String tables(int status, Object... command) throws IOException {
    return Files.readString(Samples.run(folder, status, command).resolve("results.tex"));
  }

  @Test
  void oneProblemGivesItsRankingWithTheBestInBold() throws IOException {
    String latex =
        tables(
            0,
            "evaluate",
            Samples.unknownSign(folder, "50% & more", 1),
            "--episodes=50",
            "--policy=dul",
            "--policy=greedy");

    assertThat(latex)
        .contains("\\emph{50\\% \\& more}", "from 50 episodes")
        .containsSubsequence(
            "\\toprule",
            "Policy & Cost & Regret & Above best",
            "\\boldmath greedy} & $",
            "\n    dul & $",
            "\\bottomrule");
  }

  @Test
  void severalProblemsGiveAGridInWhichFailuresShow() throws IOException {
    String latex =
        tables(
            1,
            "evaluate",
            Samples.unknownSign(folder, "tame", 1),
            Samples.unknownSign(folder, "wild", 1000),
            "--episodes=5",
            "--policy=dul");

    assertThat(latex).containsSubsequence("Problem & dul", "tame & {\\bf", "\\pm", "wild & failed");
  }

  @Test
  void thePapersTableIsOneTableWithThePublishedFigures() throws IOException {
    assertThat(tables(0, "paper", "--episodes=2", "--policy=dul"))
        .containsOnlyOnce("\\begin{table}")
        .contains("($1.8204$)", "xii &");
  }

  @Test
  void roundOffIsNotShownAsAFigure() throws IOException {
    assertThat(tables(0, "paper", "--episodes=2", "--policy=tl")).doesNotContain("10^{-3");
  }

  @Test
  void aPartialResultSaysSo() {
    assertThat(Captions.sampling(List.of(), true)).contains("Partial result");
  }

  @Test
  void specialCharactersPrintAsTyped() {
    assertThat(LatexText.of("\\input{x}_^~#$"))
        .isEqualTo("\\textbackslash{}input\\{x\\}\\_\\textasciicircum{}\\textasciitilde{}\\#\\$");
    assertThat(LatexText.of("[a]--- θ\n"))
        .isEqualTo("{[}a{]}-{}-{}- $\\theta$\\textbackslash{}u000a");
  }

  @Test
  void anyCharacterHasAFormForPdfLatex() {
    assertThat(LatexText.of("≥ −x₁ é e\u0301 ß")).isEqualTo("$\\geq$ $-$x$_1$ \\'{e} \\'{e} ß");
    assertThat(LatexText.of("🙂")).isEqualTo("{\\ifdefined\\Umathcode 🙂\\else[U+1F642]\\fi}");
  }

  @ParameterizedTest
  @CsvSource({
    "0, $0$",
    "22.24, $22.2$",
    "2201.4, $2201$",
    "9.876e7, $9.88{\\cdot}10^{7}$",
    "-1e-9, $-1.00{\\cdot}10^{-9}$",
    "Infinity, ''"
  })
  void figuresAreSetAsMathematics(double value, String latex) {
    assertThat(Latex.rough(OptionalDouble.of(value))).isEqualTo(latex);
  }
}
