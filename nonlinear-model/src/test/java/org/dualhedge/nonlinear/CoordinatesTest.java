package org.dualhedge.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Evidence;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Plant;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Workers;
import org.dualhedge.lqg.LqgBuilder;
import org.dualhedge.lqg.LqgProblem;
import org.dualhedge.lqg.LqgScenario;
import org.dualhedge.portfolio.PortfolioProblem;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.simple.SimpleMatrix;

/** A change of coordinates changes no belief and no cost, in problems of every kind. */
class CoordinatesTest {
  private static final int SIZE = 4;
  private static final int HORIZON = 3;

  enum Change {
    PERMUTE,
    ROTATE,
    RESCALE,
    DUPLICATE
  }

  /** How the supports of the two scenarios' noises are related. */
  enum Supports {
    WHOLE,
    SHARED,
    CROSSING,
    NESTED
  }

  /** New coordinates y = Tx, and a way back. */
  private record Coordinates(SimpleMatrix to, SimpleMatrix back) {
    static final Coordinates GIVEN =
        new Coordinates(SimpleMatrix.identity(SIZE), SimpleMatrix.identity(SIZE));

    static Coordinates of(Change change, int decades, Random random) {
      if (change == Change.RESCALE) {
        double[] units =
            random.doubles(SIZE, -decades, decades).map(d -> Math.pow(10, d)).toArray();
        return new Coordinates(
            SimpleMatrix.diag(units),
            SimpleMatrix.diag(Arrays.stream(units).map(u -> 1 / u).toArray()));
      }
      List<Integer> rows = new ArrayList<>(IntStream.range(0, SIZE).boxed().toList());
      if (change == Change.DUPLICATE) {
        rows.add(random.nextInt(SIZE));
      }
      Collections.shuffle(rows, random);
      SimpleMatrix to =
          change == Change.ROTATE
              ? SimpleMatrix.wrap(RandomMatrices_DDRM.orthogonal(SIZE, SIZE, random))
              : new SimpleMatrix(rows.size(), SIZE)
                  .elementOp((int i, int j, double zero) -> rows.get(i) == j ? 1 : 0);
      return new Coordinates(to, to.transpose().mult(to).invert().mult(to.transpose()));
    }

    double[] of(double[] vector) {
      return times(to, vector);
    }
  }

  /** Two scenarios, whose inputs act along a direction in which both have noise. */
  private record Scenarios(SimpleMatrix a, List<SimpleMatrix> inputs, List<SimpleMatrix> roots) {
    static Scenarios of(Supports supports, Random random) {
      SimpleMatrix axes = normal(SIZE, SIZE, random);
      SimpleMatrix first = axes.cols(0, supports == Supports.WHOLE ? SIZE : 2);
      SimpleMatrix second =
          switch (supports) {
            case WHOLE, SHARED -> first;
            case CROSSING -> axes.cols(1, 3);
            case NESTED -> axes.cols(0, 3);
          };
      SimpleMatrix mixed =
          second.mult(
              normal(second.getNumCols(), second.getNumCols(), random)
                  .scale(0.2)
                  .plus(SimpleMatrix.identity(second.getNumCols()).scale(1.5)));
      return new Scenarios(
          normal(SIZE, SIZE, random).scale(0.4),
          List.of(axes.getColumn(1), axes.getColumn(1).scale(-0.4)),
          List.of(first, mixed));
    }

    double[][] covariance(int scenario, Coordinates coordinates) {
      SimpleMatrix root = coordinates.to.mult(roots.get(scenario));
      return root.mult(root.transpose()).toArray2();
    }
  }

  private static SimpleMatrix normal(int rows, int columns, Random random) {
    return SimpleMatrix.wrap(RandomMatrices_DDRM.rectangleGaussian(rows, columns, 0, 1, random));
  }

  private static double[] times(SimpleMatrix matrix, double[] vector) {
    return matrix.mult(new SimpleMatrix(vector)).getDDRM().data;
  }

  private static double[] start(Coordinates coordinates) {
    return coordinates.of(new double[] {1, -0.5, 0.3, 2});
  }

  private static Problem lqg(Scenarios scenarios, Coordinates c) {
    LqgBuilder builder =
        LqgProblem.builder()
            .horizon(HORIZON)
            .x0(start(c))
            .a(c.to.mult(scenarios.a).mult(c.back).toArray2())
            .q(c.back.transpose().mult(c.back).toArray2())
            .r(1);
    for (int i = 0; i < 2; i++) {
      builder.scenario(
          LqgScenario.of("s" + i, 0.5, c.to.mult(scenarios.inputs.get(i)).toArray2())
              .withNoise(scenarios.covariance(i, c)));
    }
    return builder.build();
  }

  private static Problem nonlinear(Scenarios scenarios, Coordinates c, boolean varying) {
    TerminalCost squares = y -> Arrays.stream(times(c.back, y)).map(x -> x * x).sum();
    NonlinearProblem.Builder builder =
        NonlinearProblem.builder()
            .horizon(HORIZON)
            .initialState(start(c))
            .stageCost((t, y, u) -> squares.at(y) + u[0] * u[0])
            .terminalCost(squares);
    for (int i = 0; i < 2; i++) {
      SimpleMatrix input = scenarios.inputs.get(i);
      SimpleMatrix root = c.to.mult(scenarios.roots.get(i));
      Dynamics dynamics =
          (t, y, u, next) -> {
            double[] bent =
                Arrays.stream(times(c.back, y)).map(x -> x + 0.1 * Math.sin(x)).toArray();
            double[] moved = c.of(times(scenarios.a, bent));
            double[] push = c.of(times(input, u));
            Arrays.setAll(next, j -> moved[j] + push[j]);
          };
      Noise.Disturbance disturbance =
          (t, y, u, draws, next) -> {
            double[] shock = times(root, Arrays.copyOf(draws, root.getNumCols()));
            Arrays.setAll(next, j -> next[j] + (1 + 0.1 * u[0]) * shock[j]);
          };
      builder.scenario(
          "s" + i,
          0.5,
          dynamics,
          varying
              ? Noise.varying(root.getNumCols(), disturbance)
              : Noise.additive(scenarios.covariance(i, c)));
    }
    return builder.build();
  }

  private static Problem portfolio(Scenarios scenarios, Coordinates c) {
    PortfolioProblem.Builder builder =
        PortfolioProblem.builder().horizon(HORIZON).riskFree(1.02).wealth(1).target(2);
    for (int i = 0; i < 2; i++) {
      builder.regime(
          "s" + i, 0.5, c.of(scenarios.inputs.get(i).getDDRM().data), scenarios.covariance(i, c));
    }
    return builder.build();
  }

  /** The beliefs along a path of observations, all made after a control of ones. */
  private static List<Belief> beliefs(Problem problem, List<double[]> observations) {
    Plant plant = problem.newPlant();
    Evidence evidence = new Evidence(2);
    List<Belief> beliefs = new ArrayList<>(List.of(Belief.priorOf(problem)));
    double[] state = problem.initialState();
    for (double[] observation : observations) {
      plant.explain(beliefs.size() - 1, state, ones(problem), observation, evidence);
      Belief next = beliefs.get(beliefs.size() - 1).copy();
      next.condition(evidence);
      beliefs.add(next);
      state = Arrays.copyOf(observation, state.length);
    }
    return beliefs;
  }

  private static double[] ones(Problem problem) {
    return SimpleMatrix.ones(problem.controlSize(), 1).getDDRM().data;
  }

  /** A nominal step, which both scenarios can explain, and then real ones. */
  private static List<double[]> path(Problem problem, Random random) {
    Plant plant = problem.newPlant();
    int truth = random.nextInt(2);
    List<double[]> path = new ArrayList<>();
    double[] state = problem.initialState();
    for (int t = 0; t < HORIZON; t++) {
      double[] seen = new double[state.length + problem.signalSize()];
      if (t == 0) {
        plant.nominalStep(t, Belief.priorOf(problem), state, ones(problem), seen);
      } else {
        plant.step(t, truth, state, ones(problem), normal(SIZE, 1, random).getDDRM().data, seen);
      }
      path.add(seen);
      state = Arrays.copyOf(seen, state.length);
    }
    return path;
  }

  /** Checks the beliefs on one path, and returns them. */
  private static List<Belief> assertSameBeliefs(
      Problem given, Problem changed, Coordinates c, Random random) {
    List<double[]> path = path(given, random);
    List<double[]> changedPath = new ArrayList<>();
    for (double[] seen : path) {
      int kept = seen.length - SIZE;
      double[] moved = c.of(Arrays.copyOfRange(seen, kept, seen.length));
      changedPath.add(
          IntStream.range(0, kept + moved.length)
              .mapToDouble(j -> j < kept ? seen[j] : moved[j - kept])
              .toArray());
    }
    List<Belief> want = beliefs(given, path);
    List<Belief> got = beliefs(changed, changedPath);
    for (int t = 0; t < want.size(); t++) {
      assertThat(got.get(t).probabilities())
          .containsExactly(want.get(t).probabilities(), within(1e-7));
    }
    return want;
  }

  /** Each scenario's least cost, and its cost under the gains that suit the beliefs. */
  private static double[] costs(Problem problem, List<Belief> beliefs) {
    GainSchedule gains = problem.newSolver().newSchedule();
    problem.newSolver().solveJointly(0, problem.initialState(), beliefs, Workers.SERIAL, gains);
    return IntStream.range(0, 4)
        .mapToDouble(
            k ->
                k < 2
                    ? problem.knownOptimum(k).orElseThrow().cost()
                    : problem.expectedCost(k - 2, gains).orElseThrow())
        .map(Math::log)
        .toArray();
  }

  @Property(seed = "1", tries = 300)
  void lqgProblems(@ForAll long seed, @ForAll Change change, @ForAll Supports supports) {
    Random random = new Random(seed);
    Scenarios scenarios = Scenarios.of(supports, random);
    Coordinates c = Coordinates.of(change, 9, random);
    Problem given = lqg(scenarios, Coordinates.GIVEN);
    Problem changed = lqg(scenarios, c);
    List<Belief> beliefs = assertSameBeliefs(given, changed, c, random);
    assertThat(costs(changed, beliefs)).containsExactly(costs(given, beliefs), within(1e-9));
  }

  @Property(seed = "2", tries = 100)
  void portfolios(@ForAll long seed, @ForAll Change change, @ForAll Supports supports) {
    Random random = new Random(seed);
    Scenarios scenarios = Scenarios.of(supports, random);
    Coordinates c = Coordinates.of(change, 3, random);
    Problem given = portfolio(scenarios, Coordinates.GIVEN);
    Problem changed = portfolio(scenarios, c);
    List<Belief> beliefs = assertSameBeliefs(given, changed, c, random).subList(1, 2);
    List<Belief> held =
        Collections.nCopies(
            HORIZON, supports == Supports.NESTED ? Belief.priorOf(given) : beliefs.get(0));
    assertThat(costs(changed, held)).containsExactly(costs(given, held), within(1e-7));
    assertThat(optimum(changed)).isCloseTo(optimum(given), withinPercentage(1e-4));
  }

  private static double optimum(Problem problem) {
    return problem.optimalPolicy(Workers.SERIAL).orElseThrow().optimum().orElseThrow().cost();
  }

  @Property(seed = "3", tries = 300)
  void nonlinearBeliefs(
      @ForAll long seed,
      @ForAll Change change,
      @ForAll Supports supports,
      @ForAll boolean varying) {
    Random random = new Random(seed);
    Scenarios scenarios = Scenarios.of(supports, random);
    Coordinates c = Coordinates.of(change, 9, random);
    assertSameBeliefs(
        nonlinear(scenarios, Coordinates.GIVEN, varying),
        nonlinear(scenarios, c, varying),
        c,
        random);
  }

  /** Finite differences take steps of at least a fixed size, so the units stay moderate. */
  @Property(seed = "4", tries = 16)
  void nonlinearCosts(@ForAll long seed, @ForAll Change change) {
    Random random = new Random(seed);
    Scenarios scenarios = Scenarios.of(Supports.SHARED, random);
    assertThat(plannedCost(nonlinear(scenarios, Coordinates.of(change, 1, random), false)))
        .isCloseTo(
            plannedCost(nonlinear(scenarios, Coordinates.GIVEN, false)), withinPercentage(1e-6));
  }

  /** The cost of the first scenario's own plan, without noise. */
  private static double plannedCost(Problem problem) {
    GainSchedule gains = problem.newSolver().newSchedule();
    double[] state = problem.initialState();
    problem.newSolver().solve(0, 0, state, gains);
    Plant plant = problem.newPlant();
    double[] control = new double[1];
    double cost = 0;
    for (int t = 0; t < HORIZON; t++) {
      gains.control(t, state, control);
      cost += plant.stageCost(t, state, control);
      plant.step(t, 0, state.clone(), control, new double[problem.noiseSize()], state);
    }
    return cost + plant.terminalCost(state);
  }
}
