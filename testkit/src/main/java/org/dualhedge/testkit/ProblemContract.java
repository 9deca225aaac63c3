package org.dualhedge.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.Evidence;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.KnownOptimum;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Memory;
import org.dualhedge.api.Plant;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ScenarioSolver;
import org.junit.jupiter.api.Test;

/**
 * What a {@link Problem} and its {@link Plant} must do for figures on them to be right. Extend it
 * and implement {@link #problems}. The statistical tests are seeded, and allow five standard
 * errors.
 */
public abstract class ProblemContract {
  private static final int DRAWS = 2000;
  private static final double ROUND_OFF = 1e-9;

  /** For subclasses. */
  protected ProblemContract() {}

  /** Some small problems of the kind under test. */
  protected abstract List<Problem> problems();

  /** Its sizes agree with one another, its priors sum to one, and it hands out copies. */
  @Test
  public void describesItselfSoundly() {
    withEachProblem(
        problem -> {
          assertDoesNotThrow(() -> Belief.priorOf(problem));
          assertTrue(
              problem.horizon() > 0 && problem.controlSize() > 0, "it has no decision to take");
          double[] state = problem.initialState();
          assertEquals(problem.stateSize(), state.length, "the length of the initial state");
          assertNotSame(state, problem.initialState(), "initialState must give a copy");
          GainSchedule gains = problem.newSolver().newSchedule();
          assertEquals(
              List.of(problem.horizon(), problem.controlSize(), problem.stateSize()),
              List.of(gains.horizon(), gains.gain(0).numRows, gains.gain(0).numCols),
              "the shape of the solver's schedule");
        });
  }

  /**
   * A plant writes finite numbers and leaves its inputs, whatever it or another was asked before.
   */
  @Test
  public void plantsAnswerFromTheirArguments() {
    withEachProblem(
        problem -> {
          Plant used = problem.newPlant();
          List<List<Double>> answers =
              IntStream.range(0, Race.THREADS)
                  .mapToObj(seed -> answers(problem, used, seed))
                  .toList();
          assertTrue(
              answers.stream().flatMap(List::stream).allMatch(Double::isFinite),
              "an output was left unwritten, or is not finite");
          Race.run(
              25 * Race.THREADS,
              i ->
                  assertEquals(
                      answers.get(i % Race.THREADS),
                      answers(problem, problem.newPlant(), i % Race.THREADS),
                      "a plant depends on earlier calls, or on other plants"));
        });
  }

  /** The nominal step is the belief's mean of the scenarios' steps without noise. */
  @Test
  public void theNominalStepIsTheMeanStep() {
    withEachProblem(
        problem -> {
          Plant plant = problem.newPlant();
          Belief prior = Belief.priorOf(problem);
          double[] control = new Simulation(problem, 0).normals(problem.controlSize());
          double[] mean = newObservation(problem);
          Arrays.fill(mean, 0);
          for (int scenario : possible(problem)) {
            double[] own = newObservation(problem);
            plant.step(
                0, scenario, problem.initialState(), control, new double[problem.noiseSize()], own);
            Arrays.setAll(mean, j -> mean[j] + prior.probability(scenario) * own[j]);
          }
          double[] nominal = newObservation(problem);
          plant.nominalStep(0, prior, problem.initialState(), control, nominal);
          assertArrayEquals(
              mean,
              nominal,
              ROUND_OFF * Arrays.stream(mean).map(Math::abs).sum(),
              "the nominal step is not the mean step");
        });
  }

  /**
   * The evidence is that of the law from which steps are drawn. Then the true scenario's squared
   * distance averages its dimension, and the posterior averages the prior.
   */
  @Test
  public void theEvidenceMatchesTheSteps() {
    withEachProblem(
        problem -> {
          Plant plant = problem.newPlant();
          Belief prior = Belief.priorOf(problem);
          double[] control = new Simulation(problem, 0).normals(problem.controlSize());
          double[] excess = new double[DRAWS];
          double[] surprise = new double[DRAWS];
          for (int draw = 0; draw < DRAWS; draw++) {
            Simulation truth = new Simulation(problem, draw);
            Evidence evidence = new Evidence(prior.size());
            int scenario = truth.scenario();
            plant.explain(0, truth.state(), control, truth.step(0, control), evidence);
            Belief posterior = prior.copy();
            posterior.condition(evidence);
            excess[draw] = evidence.squaredDistance(scenario) - evidence.dimension(scenario);
            surprise[draw] =
                posterior.probability(prior.likeliest()) - (scenario == prior.likeliest() ? 1 : 0);
          }
          assertMean(0, excess, "the squared distances are not those of the noise");
          assertMean(0, surprise, "the likelihoods are not the densities of the steps");
        });
  }

  /**
   * Where it has exact solutions, the cost of any controls is the least cost plus their regret.
   * Where it has exact costs, they are the mean simulated cost.
   */
  @Test
  public void exactFiguresMatchSimulation() {
    withEachProblem(
        problem -> {
          for (int scenario : possible(problem)) {
            ScenarioSolver solver = problem.newSolver();
            GainSchedule gains = solver.newSchedule();
            solver.solve(scenario, 0, problem.initialState(), gains);
            Arrays.setAll(gains.buffer(), at -> gains.buffer()[at] / 2);
            Optional<KnownOptimum> optimum = problem.knownOptimum(scenario);
            problem
                .expectedCost(scenario, gains)
                .ifPresent(
                    cost ->
                        assertMean(
                            cost,
                            costs(problem, scenario, gains, false),
                            "expectedCost is not the mean cost"));
            optimum.ifPresent(
                known ->
                    assertMean(
                        known.cost(),
                        costs(problem, scenario, gains, true),
                        "the cost less the regret is not the least cost"));
          }
        });
  }

  /**
   * The costs of episodes that start in a scenario and follow the gains, perhaps less their regret.
   */
  private static double[] costs(
      Problem problem, int scenario, GainSchedule gains, boolean lessRegret) {
    Plant plant = problem.newPlant();
    Belief certain = Samples.certain(problem, scenario);
    Learner learner = BeliefModel.BAYES.newLearner(problem);
    double[] costs = new double[DRAWS];
    double[] control = new double[problem.controlSize()];
    for (int draw = 0; draw < DRAWS; draw++) {
      Simulation truth = new Simulation(problem, certain, draw);
      truth.start(learner, certain);
      for (int t = 0; t < problem.horizon(); t++) {
        // Under transitions, the exact figures are those of a controller that sees the state.
        double[] seen = problem.transitions().isPresent() ? truth.state() : learner.estimate();
        gains.control(t, seen, control);
        costs[draw] += plant.stageCost(t, truth.state(), control);
        if (lessRegret) {
          costs[draw] -=
              problem.knownOptimum(truth.scenario()).orElseThrow().regret(t, seen, control);
        }
        learner.observe(t, control, truth.measuredStep(t, control));
      }
      costs[draw] += plant.terminalCost(truth.state());
    }
    return costs;
  }

  /** All that a plant says about one random step. */
  private static List<Double> answers(Problem problem, Plant plant, long seed) {
    Simulation truth = new Simulation(problem, seed);
    int t = problem.horizon() - 1;
    truth.step(0, truth.normals(problem.controlSize()));
    double[] state = truth.state();
    double[] control = truth.normals(problem.controlSize());
    double[] noise = truth.normals(problem.noiseSize());
    Memory inputs = Memory.of(state, control, noise);
    double[] before = inputs.save();
    double[] observation = newObservation(problem);
    double[] nominal = newObservation(problem);
    Evidence evidence = new Evidence(problem.scenarios().size());
    plant.step(t, truth.scenario(), state, control, noise, observation);
    plant.nominalStep(t, Belief.priorOf(problem), state, control, nominal);
    plant.explain(t, state, control, observation, evidence);
    double[] figures = {
      evidence.logLikelihood(truth.scenario()),
      plant.stageCost(t, state, control),
      plant.terminalCost(state)
    };
    assertArrayEquals(before, inputs.save(), "the plant changed its inputs");
    return Episode.list(Memory.of(observation, nominal, figures).save());
  }

  private static double[] newObservation(Problem problem) {
    double[] observation = new double[problem.stateSize() + problem.signalSize()];
    Arrays.fill(observation, Double.NaN);
    return observation;
  }

  private static int[] possible(Problem problem) {
    return IntStream.range(0, problem.scenarios().size())
        .filter(i -> problem.scenarios().get(i).prior() > 0)
        .toArray();
  }

  private static void assertMean(double expected, double[] sample, String fault) {
    double mean = Arrays.stream(sample).average().orElseThrow();
    double error =
        Math.sqrt(Arrays.stream(sample).map(x -> (x - mean) * (x - mean)).sum()) / sample.length;
    // What happens once in so many draws may not have been seen at all.
    assertEquals(expected, mean, 5 * error + (1 + Math.abs(expected)) / sample.length, fault);
  }

  private void withEachProblem(Consumer<Problem> check) {
    assertFalse(problems().isEmpty(), "there is no problem to test");
    problems()
        .forEach(problem -> ProviderContract.labelled(problem.name(), () -> check.accept(problem)));
  }
}
