package org.dualhedge.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Scenario;
import org.dualhedge.lqg.LqgProblem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UncertainInputsTest {

  @Test
  void eachFactorScalesItsColumnOfB() {
    LqgProblem problem =
        Texts.problem(
            "B: [2, 10]",
            "uncertainInputs: [{values: [1, 0]}, {normal: {mean: 1, sd: 0.5}, points: 2}]");
    assertThat(problem.scenarios())
        .extracting(Scenario::name)
        .containsExactly("u1=1, u2=0.5", "u1=1, u2=1.5", "u1=0, u2=0.5", "u1=0, u2=1.5");
    assertThat(problem.b(1).data).containsExactly(new double[] {2, 15}, within(1e-14));
    assertThat(problem.scenarios().get(2).prior()).isCloseTo(0.25, within(1e-15));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {values: [1, 2]}                                   | [1].input: missing
          {input: 4, values: [1, 2]}                         | from 1 to 3
          {input: 1, values: 1}, {input: 1, values: 2}       | [2].input: input 1 already has a factor
          {input: 1}                                         | exactly one of
          {input: 1, values: [1, 2], points: 2}              | does not go with values
          {input: 1, values: [1, 2], priors: [0.5, 0.2]}     | sum to 1
          {input: 1, values: [0,5, 1]}                       | decimal comma
          {input: 1, uniform: {min: 2, max: 1}, points: 2}   | more than min
          {input: 1, normal: {mean: 1, sd: 0}, points: 2}    | above 0
          {input: 1, normal: {mean: 1, sd: 1}}               | points: missing
          &a {normal: {mean: 1, sd: 1}, points: 22}, *a, *a  | make 10648
          """)
  void aWrongFactorIsRefused(String factors, String message) {
    assertThatThrownBy(() -> Texts.problem("uncertainInputs: [" + factors + "]", "B: [1, 1, 1]"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("line 1: uncertainInputs", message);
  }
}
