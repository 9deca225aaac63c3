package org.dualhedge.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.BeliefModelProvider;
import org.dualhedge.api.Evidence;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Problem;
import org.junit.jupiter.api.Test;

/**
 * What a belief model must do. Extend it and implement {@link #provider}.
 *
 * <p>Every model is tested through its learners. One without memory is also tested through {@link
 * BeliefModel#update}, and the tests of that method are skipped for the others.
 */
public abstract class BeliefModelContract extends ProviderContract<BeliefModelProvider> {
  private static final List<double[]> PRIORS =
      List.of(
          new double[] {1},
          new double[] {0.5, 0.5},
          new double[] {0.2, 0, 0.8},
          new double[] {0, 1e-12, 0.25, 0.75 - 1e-12});
  private static final int RUNS = 4 * PRIORS.size();
  private static final int UPDATES = 30;
  private static final int RACED_REPEATS = 50;

  /** For subclasses. */
  protected BeliefModelContract() {
    super(BeliefModelProvider.class);
  }

  /** The problems to learn on; by default, small LQG ones. Unsupported ones are passed over. */
  protected List<Problem> problems() {
    return Samples.problems();
  }

  /** A learner's beliefs survive outliers, and leave a scenario with prior zero impossible. */
  @Test
  public void learnersGiveSoundBeliefs() {
    withEachModel(
        (problem, model) -> {
          Learner learner = model.newLearner(problem);
          Recording run = new Recording(problem, 0);
          run.start(learner);
          for (int step = 0; step < Recording.STEPS; step++) {
            assertTrue(
                run.play(learner, step).stream().allMatch(Double::isFinite),
                "a probability or the estimate is not finite");
            assertKeepsZeroPriors(learner.belief());
          }
        });
  }

  /** An episode goes the same way after another on the same learner, and beside another learner. */
  @Test
  public void keepsEpisodesApart() {
    withEachModel(
        (problem, model) -> {
          Recording run = new Recording(problem, 0);
          Recording another = new Recording(problem, 1);
          Learner learner = model.newLearner(problem);
          List<List<Double>> alone = run.playAll(learner);
          another.playAll(learner);
          assertTrue(
              alone.equals(run.playAll(learner)),
              "one episode leaks into the next; keep all memory in a Learner, and clear it in"
                  + " start");
          String advice = "learners disturb one another; keep all memory in the Learner";
          Learner neighbour = model.newLearner(problem);
          run.start(learner);
          another.start(neighbour);
          for (int step = 0; step < Recording.STEPS; step++) {
            another.play(neighbour, step);
            assertEquals(alone.get(step), run.play(learner, step), advice);
          }
          Race.run(
              RACED_REPEATS,
              i -> assertTrue(alone.equals(run.playAll(model.newLearner(problem))), advice));
        });
  }

  /** A learner that is restored or copied part-way goes on as the unbroken one does. */
  @Test
  public void learnersResume() {
    withEachModel(
        (problem, model) -> {
          Recording run = new Recording(problem, 0);
          Learner learner = model.newLearner(problem);
          List<List<Double>> unbroken = run.playAll(learner);
          run.start(learner);
          for (int step = 0; step < Recording.STEPS; step++) {
            List<List<Double>> rest = unbroken.subList(step, Recording.STEPS);
            Learner other = model.newLearner(problem);
            run.start(other);
            other.restore(learner.save());
            assertTrue(
                rest.equals(run.playFrom(other, step)),
                "save or restore leaves out part of the memory");
            other.set(learner);
            assertTrue(rest.equals(run.playFrom(other, step)), "set leaves out part of the memory");
            assertEquals(
                unbroken.get(step),
                run.play(learner, step),
                "a copy shares memory with its original");
          }
        });
  }

  /** Beliefs stay probabilities that sum to one, even when every likelihood underflows. */
  @Test
  public void staysOnTheSimplex() {
    withEachRun(
        (model, run) -> {
          for (Belief belief :
              assertDoesNotThrow(() -> beliefs(model, run), "work with logarithms")) {
            assertTrue(Arrays.stream(belief.probabilities()).allMatch(p -> p >= 0));
            assertEquals(1, Arrays.stream(belief.probabilities()).sum(), 1e-12);
          }
        });
  }

  /** A scenario whose prior is zero stays impossible. */
  @Test
  public void keepsZeroPriorsAtZero() {
    withEachRun(
        (model, run) -> {
          beliefs(model, run).forEach(BeliefModelContract::assertKeepsZeroPriors);
        });
  }

  private static void assertKeepsZeroPriors(Belief belief) {
    for (int i = 0; i < belief.size(); i++) {
      assertTrue(
          belief.prior(i) > 0 || belief.logWeight(i) == Double.NEGATIVE_INFINITY,
          "a scenario with prior zero became possible");
    }
  }

  /** It only reads the evidence. */
  @Test
  public void leavesTheEvidenceUnchanged() {
    withEachRun(
        (model, run) -> {
          Belief belief = prior(run);
          Evidence given = evidence(run, 0);
          model.update(belief, given);
          for (int i = 0; i < belief.size(); i++) {
            double before = evidence(run, 0).logLikelihood(i);
            assertEquals(before, given.logLikelihood(i), "update changed the evidence");
          }
        });
  }

  /** An update depends on the belief and the evidence alone, not on earlier updates or chance. */
  @Test
  public void remembersNothingButTheBelief() {
    withEachRun(
        (model, run) -> {
          List<Belief> beliefs = beliefs(model, run);
          for (int t = UPDATES - 1; t >= 0; t--) {
            Belief again = beliefs.get(t).copy();
            model.update(again, evidence(run, t));
            assertArrayEquals(
                beliefs.get(t + 1).probabilities(),
                again.probabilities(),
                "the same belief and evidence gave another result");
          }
        });
  }

  /** Threads may share it. */
  @Test
  public void isThreadSafe() {
    withEachRule(
        model -> {
          List<String> alone =
              IntStream.range(0, RUNS).mapToObj(run -> beliefs(model, run).toString()).toList();
          Race.run(
              RUNS * RACED_REPEATS,
              i ->
                  assertTrue(
                      alone.get(i % RUNS).equals(beliefs(model, i % RUNS).toString()),
                      "updates on several threads disturb one another"));
        });
  }

  private void withEachModel(BiConsumer<Problem, BeliefModel> check) {
    withEachProblem(
        problems(), (problem, options) -> check.accept(problem, provider().create(options)));
  }

  private void withEachRule(Consumer<BeliefModel> check) {
    withEachOptions(
        options -> {
          BeliefModel model = provider().create(options);
          assumeFalse(model.hasMemory(), "it works only through its learners");
          check.accept(model);
        });
  }

  private void withEachRun(BiConsumer<BeliefModel, Integer> check) {
    withEachRule(model -> IntStream.range(0, RUNS).forEach(run -> check.accept(model, run)));
  }

  /** The prior, and the belief after each update. */
  private static List<Belief> beliefs(BeliefModel model, int run) {
    List<Belief> beliefs = new ArrayList<>(List.of(prior(run)));
    for (int t = 0; t < UPDATES; t++) {
      Belief next = beliefs.get(t).copy();
      model.update(next, evidence(run, t));
      beliefs.add(next);
    }
    return beliefs;
  }

  private static Belief prior(int run) {
    return Belief.of(PRIORS.get(run % PRIORS.size()));
  }

  /** Ordinary observations, but every tenth is an outlier that no scenario expects. */
  private static Evidence evidence(int run, int t) {
    RandomGenerator random = new SplittableRandom((long) run * UPDATES + t);
    int scenarios = PRIORS.get(run % PRIORS.size()).length;
    Evidence evidence = new Evidence(scenarios);
    for (int i = 0; i < scenarios; i++) {
      double distance = t % 10 == 9 ? random.nextDouble(1e4, 1e6) : random.nextDouble(6);
      evidence.set(i, 1 + run % 3, distance, random.nextDouble(-1, 1));
    }
    return evidence;
  }
}
