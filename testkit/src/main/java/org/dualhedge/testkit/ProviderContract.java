package org.dualhedge.testkit;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.dualhedge.api.Options;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Provider;
import org.dualhedge.api.UnsupportedProblemException;
import org.dualhedge.api.internal.Declarations;
import org.junit.jupiter.api.Test;

/**
 * What every provider must do. The contracts for policies, belief models and solvers extend this.
 *
 * @param <P> the provider's service interface
 */
public abstract class ProviderContract<P extends Provider> {
  private final Class<P> service;

  ProviderContract(Class<P> service) {
    this.service = service;
  }

  /** The provider under test. */
  protected abstract P provider();

  /** The options to test, each as users type it after the colon. By default, only the defaults. */
  protected List<String> options() {
    return List.of("");
  }

  /** Its name and its options' names can be typed, and its defaults are valid. */
  @Test
  public void declaresItselfSoundly() {
    assertDoesNotThrow(() -> Declarations.require(provider()));
  }

  /** {@link ServiceLoader} finds it. */
  @Test
  public void isListedAsAService() {
    Class<?> type = provider().getClass();
    assertTrue(
        ServiceLoader.load(service, type.getClassLoader()).stream()
            .anyMatch(listed -> listed.type() == type),
        () -> "add the line " + type.getName() + " to META-INF/services/" + service.getName());
  }

  /** Runs a check for each of the {@link #options}, and names them if it fails. */
  final void withEachOptions(Consumer<Options> check) {
    for (String text : options()) {
      String label = provider().name() + (text.isEmpty() ? "" : ":" + text);
      labelled(label, () -> check.accept(Options.parse(provider(), text)));
    }
  }

  /** Runs a check on each problem that the provider supports; there must be one. */
  final void withEachProblem(List<Problem> problems, BiConsumer<Problem, Options> check) {
    withEachOptions(
        options -> {
          List<String> refusals = new ArrayList<>();
          for (Problem problem : problems) {
            try {
              labelled(problem.name(), () -> check.accept(problem, options));
            } catch (UnsupportedProblemException e) {
              refusals.add(e.getMessage());
            }
          }
          assertTrue(
              refusals.size() < problems.size(),
              () -> "no problem is supported, so override problems(): " + refusals);
        });
  }

  static void labelled(String label, Runnable check) {
    try {
      check.run();
    } catch (AssertionError e) {
      throw new AssertionError(label + ": " + e.getMessage(), e);
    }
  }
}
