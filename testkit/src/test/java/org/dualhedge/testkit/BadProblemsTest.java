package org.dualhedge.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import org.dualhedge.api.Evidence;
import org.dualhedge.api.Plant;
import org.dualhedge.api.Problem;
import org.junit.jupiter.api.Test;

/** The contract fails a problem that has the fault it is there to find. */
class BadProblemsTest {
  /**
   * Wraps an object so that one method's call is followed by some harm to its arguments or result.
   */
  private static <T> T spoilt(
      Class<T> type, T sound, String method, BiFunction<Object[], Object, Object> harm) {
    InvocationHandler handler =
        (proxy, called, arguments) -> {
          Object result = called.invoke(sound, arguments);
          return called.getName().equals(method) ? harm.apply(arguments, result) : result;
        };
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  private static ProblemContract plant(String method, BiFunction<Object[], Object, Object> harm) {
    Problem problem =
        spoilt(
            Problem.class,
            Samples.problems().get(0),
            "newPlant",
            (none, plant) -> spoilt(Plant.class, (Plant) plant, method, harm));
    return new ProblemContract() {
      @Override
      protected List<Problem> problems() {
        return List.of(problem);
      }
    };
  }

  private static ProblemContract evidence(double distanceFactor, double jacobianShift) {
    return plant(
        "explain",
        (arguments, none) -> {
          Evidence evidence = (Evidence) arguments[4];
          evidence.set(
              0,
              1,
              distanceFactor * evidence.squaredDistance(0),
              evidence.logJacobian(0) + jacobianShift);
          return none;
        });
  }

  @Test
  void evidenceForAnotherLaw() {
    assertThatThrownBy(evidence(2, 0)::theEvidenceMatchesTheSteps)
        .hasMessageContaining("squared distances");
    assertThatThrownBy(evidence(1, 0.7)::theEvidenceMatchesTheSteps)
        .hasMessageContaining("densities");
  }

  @Test
  void aPlantThatChangesItsInputsOrCountsCalls() {
    assertThatThrownBy(
            plant("terminalCost", (arguments, cost) -> ((double[]) arguments[0])[0]++)
                ::plantsAnswerFromTheirArguments)
        .hasMessageContaining("changed its inputs");
    AtomicInteger calls = new AtomicInteger();
    assertThatThrownBy(
            plant("terminalCost", (arguments, cost) -> 1.0 * calls.incrementAndGet())
                ::plantsAnswerFromTheirArguments)
        .hasMessageContaining("earlier calls");
  }

  @Test
  void aNominalStepOrACostThatDisagrees() {
    assertThatThrownBy(
            plant("nominalStep", (arguments, none) -> ((double[]) arguments[4])[0]++)
                ::theNominalStepIsTheMeanStep)
        .hasMessageContaining("mean step");
    assertThatThrownBy(
            plant("stageCost", (arguments, cost) -> 2 * (double) cost)::exactFiguresMatchSimulation)
        .hasMessageContaining("mean cost");
  }
}
