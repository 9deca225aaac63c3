package org.dualhedge.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Problem;

/** Whatever the text, the reader gives a problem or a clear refusal. */
class AnyTextTest {
  private static final List<String> PIECES =
      List.of(
          "[",
          "]",
          "{",
          "}",
          ",",
          ", ",
          ":",
          ": ",
          ";",
          "\n",
          "\n  ",
          "- ",
          "\t",
          "\r",
          "\"",
          "'",
          " ",
          "#",
          "&a ",
          "*a",
          "<<: ",
          "!!",
          "!",
          "? ",
          "|",
          ">",
          "%",
          "---",
          "...",
          "\\",
          "\\U",
          "/",
          "~",
          "0",
          "1",
          "-1",
          "0,5",
          "1e308",
          "1e-320",
          ".",
          "x",
          "diag",
          "csv",
          "file",
          "B",
          "prior",
          "sep=",
          "\u001b",
          "\ud83d",
          "\ufeff",
          "array(",
          ")",
          "K =",
          "1e3 *",
          "Column 1",
          "dtype: f",
          "[1] ",
          "# name: A\n# type: scalar\n",
          "null",
          "–");

  @Provide
  Arbitrary<String> noise() {
    return Arbitraries.of(PIECES).list().ofMaxSize(12).map(pieces -> String.join("", pieces));
  }

  private static void assertProblemOrRefusal(String label, String text) {
    ProblemSource source;
    Problem problem;
    try {
      source = ProblemSource.parse(label, text);
      problem = source.interpret(Texts.KINDS).problem();
    } catch (InvalidInputException e) {
      assertThat(e.getMessage()).startsWith(label).doesNotContain("Exception", "\n", "\u001b");
      return;
    }
    ProblemSource again = ProblemSource.parse("again.json", source.canonicalJson());
    assertThat(again.canonicalJson()).isEqualTo(source.canonicalJson());
    assertThat(again.interpret(Texts.KINDS).problem().scenarios()).isEqualTo(problem.scenarios());
  }

  @Property(seed = "1", tries = 300)
  void anyCharacters(@ForAll String text) {
    assertProblemOrRefusal("p.yaml", text);
  }

  @Property(seed = "2", tries = 1000)
  void anyValueOfAKey(@ForAll("noise") String value, @ForAll @IntRange(max = 4) int key) {
    String name = List.of("x0", "A", "B", "scenarios", "name").get(key);
    assertProblemOrRefusal("p.yaml", Texts.scalarWith(name + ": " + value));
  }

  @Property(seed = "3", tries = 1000)
  void anyTableOrMatlabText(@ForAll("noise") String text) {
    String quoted = text.replace("'", "''").replace("\n", "\n\n ");
    assertProblemOrRefusal("p.yaml", Texts.scalarWith("x0: {csv: '" + quoted + "'}"));
    assertProblemOrRefusal("p.yaml", Texts.scalarWith("x0: '" + quoted + "'"));
    assertProblemOrRefusal("p.yaml", Texts.scalarWith("x0: '[" + quoted + "]'"));
  }

  @Property(seed = "4", tries = 1000)
  void anyDamageToAValidFile(
      @ForAll boolean json,
      @ForAll @IntRange(max = 1000) int at,
      @ForAll @IntRange(max = 5) int cut,
      @ForAll("noise") String patch)
      throws IOException {
    String name = json ? "every-form.json" : "every-form.yaml";
    String text =
        Files.readString(Texts.FORMAT_1.resolve(name)).replace("{file: every-form-A.csv}", "1");
    int start = at % (text.length() - cut);
    assertProblemOrRefusal(name, text.substring(0, start) + patch + text.substring(start + cut));
  }

  @Property(seed = "5", tries = 100)
  void everyFormKeepsEveryBit(@ForAll @Size(min = 3, max = 6) List<Long> bits) {
    double[] x =
        bits.stream()
            .mapToDouble(Double::longBitsToDouble)
            .map(v -> Double.isFinite(v) ? v + 0.0 : 1)
            .toArray();
    List<String> words = Arrays.stream(x).mapToObj(Double::toString).toList();
    for (String form :
        List.of(
            words.toString(),
            "'[" + String.join("; ", words) + "]'",
            "{csv: '" + String.join(";", words).replace('.', ',') + "'}")) {
      assertThat(Texts.problem("x0: " + form).initialState()).containsExactly(x);
    }
  }
}
