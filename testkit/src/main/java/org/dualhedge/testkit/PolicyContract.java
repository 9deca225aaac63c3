package org.dualhedge.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Controller;
import org.dualhedge.api.Feature;
import org.dualhedge.api.Policy;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.junit.jupiter.api.Test;

/**
 * What a policy must do for its figures to be trusted.
 *
 * <pre>{@code
 * class FixedGainTest extends PolicyContract {
 *   protected PolicyProvider provider() {
 *     return new FixedGain();
 *   }
 * }
 * }</pre>
 */
public abstract class PolicyContract extends ProviderContract<PolicyProvider> {
  private static final int EPISODES = 8;
  private static final int RACED_REPEATS = 25;

  /** Room for a solver that starts from its last answer and stops at a tolerance. */
  private static final double WARM_START_TOLERANCE = 1e-3;

  /** For subclasses. */
  protected PolicyContract() {
    super(PolicyProvider.class);
  }

  /**
   * The problems to run; by default, small LQG ones, some with the features that the provider
   * declares. Unsupported ones are passed over.
   */
  protected List<Problem> problems() {
    return Stream.concat(Samples.problems().stream(), Samples.with(provider().features()).stream())
        .toList();
  }

  /** It writes every entry of the control with a finite number, also at rest and when certain. */
  @Test
  public void givesFiniteControls() {
    withEachPolicy(
        (problem, policy) -> {
          List<Double> controls = new ArrayList<>(controls(problem, policy));
          List<Double> rest = Collections.nCopies(problem.stateSize(), 0.0);
          Belief prior = Belief.priorOf(problem);
          controls.addAll(new Episode(problem, policy, 0).decide(0, rest, prior));
          Belief certain = Samples.certain(problem, prior.likeliest());
          List<Double> start = Episode.list(problem.initialState());
          controls.addAll(new Episode(problem, policy, 0).decide(0, start, certain));
          assertTrue(
              controls.stream().allMatch(Double::isFinite),
              "a control was left unwritten, or is not finite");
        });
  }

  /** If it says that it handles limits, no control leaves them. */
  @Test
  public void keepsTheLimitsThatItHandles() {
    assumeTrue(provider().features().contains(Feature.LIMITS), "it does not say that it does");
    withEachPolicy(
        (problem, policy) ->
            episodes(problem, policy).stream()
                .flatMap(episode -> episode.finish().steps().stream())
                .forEach(
                    step ->
                        assertFalse(
                            problem
                                .controlLimits(step.t())
                                .at(Episode.array(step.state()))
                                .clip(Episode.array(step.control())),
                            "the control at t = " + step.t() + " is outside the limits")));
  }

  /** It changes neither the state nor the belief that it is given. */
  @Test
  public void leavesItsInputsUnchanged() {
    withEachPolicy(
        (problem, policy) ->
            assertFalse(
                episodes(problem, policy).stream()
                    .map(Episode::finish)
                    .anyMatch(Episode::inputsChanged),
                "decide changed its state or its belief"));
  }

  /** The same seeds give the same controls: again, and when prepared anew on several threads. */
  @Test
  public void isRepeatable() {
    withEachProblem(
        problems(),
        (problem, options) -> {
          Policy policy = provider().prepare(Setting.of(problem), options);
          Policy anew = provider().prepare(Setting.of(problem).withWorkers(Race::run), options);
          List<Double> first = controls(problem, policy);
          String advice = "the same seeds gave other controls; draw only from the given generator";
          assertTrue(first.equals(controls(problem, policy)), advice);
          assertTrue(first.equals(controls(problem, anew)), advice);
        });
  }

  /** Its controllers do not disturb one another, whether they take turns or run at once. */
  @Test
  public void isThreadSafe() {
    withEachPolicy(
        (problem, policy) -> {
          List<Episode> alone = new ArrayList<>();
          for (int seed = 0; seed < EPISODES; seed++) {
            alone.add(new Episode(problem, policy, seed).finish());
          }
          List<Episode> inTurns = episodes(problem, policy);
          for (int t = 0; t < problem.horizon(); t++) {
            inTurns.forEach(Episode::advance);
          }
          String advice = "controllers disturb one another; keep what changes in the controller";
          for (int seed = 0; seed < EPISODES; seed++) {
            assertEquals(alone.get(seed).controls(), inTurns.get(seed).controls(), advice);
          }
          Race.run(
              EPISODES * RACED_REPEATS,
              i -> {
                Episode raced = new Episode(problem, policy, i % EPISODES).finish();
                assertEquals(alone.get(i % EPISODES).controls(), raced.controls(), advice);
              });
        });
  }

  /** An episode goes the same way whichever episodes the policy has played before. */
  @Test
  public void keepsEpisodesApart() {
    withEachProblem(
        problems(),
        (problem, options) -> {
          Policy used = provider().prepare(Setting.of(problem), options);
          List<Double> first = new Episode(problem, used, 0).finish().controls();
          for (int seed = 1; seed < EPISODES; seed++) {
            new Episode(problem, used, seed).finish();
            assertEquals(
                first,
                new Episode(problem, used, 0).finish().controls(),
                "one episode leaks into the next; keep what changes in the controller");
          }
        });
  }

  /**
   * A controller decides from its arguments and its declared {@link Controller#memory} alone. So
   * one that is restored part-way, or back to t = 0, decides as the unbroken one did.
   */
  @Test
  public void decidesFromItsArguments() {
    withEachPolicy(
        (problem, policy) -> {
          for (int seed = 0; seed < EPISODES; seed++) {
            Episode whole = new Episode(problem, policy, seed).finish();
            for (Episode.Step step : whole.steps()) {
              assertDecidesAs(step, new Episode(problem, policy, seed));
            }
            assertDecidesAs(whole.steps().get(0), whole);
          }
        });
  }

  private static void assertDecidesAs(Episode.Step step, Episode episode) {
    List<Double> control = episode.repeat(step);
    for (int i = 0; i < control.size(); i++) {
      double expected = step.control().get(i);
      assertEquals(
          expected,
          control.get(i),
          Double.isFinite(expected) ? WARM_START_TOLERANCE * (1 + Math.abs(expected)) : 0,
          "the control at t = "
              + step.t()
              + " depends on earlier calls in a way that Controller.memory does not save");
    }
  }

  private void withEachPolicy(BiConsumer<Problem, Policy> check) {
    withEachProblem(
        problems(),
        (problem, options) ->
            check.accept(problem, provider().prepare(Setting.of(problem), options)));
  }

  private static List<Episode> episodes(Problem problem, Policy policy) {
    return IntStream.range(0, EPISODES)
        .mapToObj(seed -> new Episode(problem, policy, seed))
        .toList();
  }

  private static List<Double> controls(Problem problem, Policy policy) {
    return IntStream.range(0, EPISODES)
        .mapToObj(seed -> new Episode(problem, policy, seed).finish().controls())
        .flatMap(List::stream)
        .toList();
  }
}
