package org.dualhedge.api.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesTest {
  private static final List<String> KNOWN =
      List.of("dp", "dul", "greedy", "thompson", "tl", "tl-rolling");

  @ParameterizedTest
  @CsvSource({
    "thomson, thompson",
    "gredy, greedy",
    "udl, dul",
    "rolling, tl-rolling",
    "thompson-sampling, thompson"
  })
  void suggestsANameThatIsClose(String typed, String meant) {
    assertThat(Names.unknown("name", typed, KNOWN)).contains("did you mean '" + meant + "'?");
  }

  @ParameterizedTest
  @CsvSource({"lqr", "pid", "x", "kalman"})
  void onlyListsTheNamesWhereNoneIsClose(String typed) {
    assertThat(Names.unknown("name", typed, KNOWN)).doesNotContain("did you mean").contains(KNOWN);
  }
}
