package org.dualhedge.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionsTest {
  private enum Pace {
    SLOW,
    FLAT_OUT
  }

  private static final Option<Double> GAIN =
      Option.number("gain", 1e-5, "").where(gain -> gain > 0, "a number above 0");
  private static final Option<Integer> STEPS = Option.integer("max-steps", 3, "");
  private static final Option<Pace> PACE = Option.choice("pace", Pace.SLOW, "");

  private record Demo(String name, String description, List<Option<?>> options)
      implements Provider {}

  private static Options parse(String text) {
    return Options.parse(new Demo("demo", "", List.of(GAIN, STEPS, PACE)), text);
  }

  @Test
  void readsValuesAsUsersWriteThem() {
    Options options = parse("gain=1/4, MAX_steps=1e3,pace=Flat-Out");
    assertThat(options.get(GAIN)).isEqualTo(0.25);
    assertThat(options.get(STEPS)).isEqualTo(1000);
    assertThat(options.get(PACE)).isEqualTo(Pace.FLAT_OUT);
  }

  @Test
  void fallsBackOnDefaults() {
    assertThat(parse("").get(GAIN)).isEqualTo(1e-5);
    assertThat(GAIN.defaultText()).isEqualTo("1e-5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "gian=1|did you mean 'gain'",
        "pace=slwo|did you mean 'slow'",
        "gain=0|gain: expected a number above 0, found '0'",
        "gain=NaN|expected a number",
        "gain=1/0|expected a number",
        "max-steps=2.5|expected a whole number",
        "max-steps=1e10|expected a whole number",
        "gain=1,gain=2|given twice",
        "gain=0,5|expected a number above 0",
        "gain|key=value"
      })
  void refusalsNameTheCause(String text, String cause) {
    assertThatThrownBy(() -> parse(text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }

  @Property(seed = "1", tries = 300)
  void anyNumberSurvivesAsADefault(@ForAll long bits) {
    double value = Double.longBitsToDouble(new SplittableRandom(bits).nextLong());
    Assume.that(Double.isFinite(value));
    assertThat(Options.DEFAULTS.get(Option.number("x", value, ""))).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "a=[1,2],b=3 | [1,2] | 3",
        "a='x,y',b=\"p,q=r\" | x,y | p,q=r",
        "a=(tl:c=[1,2],d=3), b=4 | (tl:c=[1,2],d=3) | 4",
        "a=it's,b=it's | it's | it's",
        "a='x',b=[1 | 'x' | [1"
      })
  void aValueInBracketsOrQuotesMayHoldCommas(String text, String a, String b) {
    Option<String> first = Option.of("a", "", "text", "text", Optional::of);
    Option<String> second = Option.of("b", "", "text", "text", Optional::of);
    Provider provider =
        new Provider() {
          @Override
          public String name() {
            return "texts";
          }

          @Override
          public String description() {
            return "Takes two texts";
          }

          @Override
          public List<Option<?>> options() {
            return List.of(first, second);
          }
        };
    Options options = Options.parse(provider, text);
    assertThat(List.of(options.get(first), options.get(second))).containsExactly(a, b);
  }
}
