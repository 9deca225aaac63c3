package org.dualhedge.lqg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.IntFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Plant;
import org.dualhedge.fixtures.RandomProblems;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

class LimitedPlannerTest {
  private static final double[] COLD = {};

  static {
    System.setProperty("shut.up.ojAlgo", "true");
  }

  @Property(tries = 100, seed = "1")
  void agreesWithOjAlgo(@ForAll long seed) {
    LqgProblem problem = limited(new RandomProblems(seed), false);
    double[] library = libraryPlan(problem, problem.horizon());
    assertThat(plan(problem, COLD)).containsExactly(library, within(1e-6));
  }

  @Property(tries = 40, seed = "2")
  void aShortPlanEndsOnTheUnlimitedCostToGo(@ForAll long seed) {
    RandomProblems random = new RandomProblems(seed);
    LqgProblem problem = limited(random, false);
    int steps = random.between(1, problem.horizon());
    double[] plan =
        new LimitedPlanner(problem, steps).plan(0, problem.initialState(), own(problem), COLD);
    double[] library = Arrays.copyOf(libraryPlan(problem, steps), steps * problem.controlSize());
    assertThat(plan).containsExactly(library, within(1e-6));
  }

  @Property(tries = 300, seed = "3")
  void noInputCanLowerTheCostWhereControlIsFree(@ForAll long seed) {
    RandomProblems random = new RandomProblems(seed);
    LqgProblem problem = limited(random, true);
    double[] guess = random.normal(random.between(1, 30), 1, 1).getDDRM().data;
    double[] plan = plan(problem, random.between(0, 1) == 0 ? COLD : guess);
    double least = cost(problem, plan);
    for (int at = 0; at < plan.length; at++) {
      ControlLimits limits = problem.controlLimits(at / problem.controlSize());
      int input = at % problem.controlSize();
      assertThat(plan[at]).isBetween(limits.min(input), limits.max(input));
      for (double move : new double[] {-1e-4, 1e-4}) {
        double[] moved = plan.clone();
        moved[at] = Math.max(limits.min(input), Math.min(limits.max(input), plan[at] + move));
        assertThat(cost(problem, moved)).isGreaterThan(least - 1e-12 * (1 + least));
      }
    }
  }

  @Property(tries = 100, seed = "4")
  void neitherAGuessNorAnEarlierPlanChangesTheAnswer(@ForAll long seed) {
    RandomProblems random = new RandomProblems(seed);
    LqgProblem problem = limited(random, false);
    double[] cold = plan(problem, COLD);
    double[] guess = random.normal(cold.length, 1, 2).getDDRM().data;
    assertThat(plan(problem, guess)).containsExactly(cold, within(1e-9));
    LimitedPlanner used = new LimitedPlanner(problem, problem.horizon());
    IntFunction<LqgDynamics> model = own(problem);
    double[] elsewhere = random.normal(problem.stateSize(), 1, 3).getDDRM().data;
    used.plan(0, elsewhere, model, guess);
    used.plan(random.between(0, problem.horizon() - 1), elsewhere, model, COLD);
    assertThat(used.plan(0, problem.initialState(), model, COLD)).containsExactly(cold);
  }

  /** The plant can be brought back from any state below 2, and 1.5 to the 2,000 overflows. */
  /** So many plans outgrow what the planner remembers, several times over. */
  @Test
  void aLongRunOfPlansGivesWhatNewPlannersDo() {
    RandomProblems random = new RandomProblems(3);
    LqgProblem problem = random.regulator(12, 4, 8, 10, 0).controlMin(-0.3).controlMax(0.3).build();
    LqgDynamics plant = LqgDynamics.of(problem.a(0), problem.b(0), problem.offset(0));
    LimitedPlanner used = new LimitedPlanner(problem, 10);
    for (int plan = 0; plan < 150; plan++) {
      int from = random.between(0, 9);
      double[] state = random.normal(12, 1, 3).getDDRM().data;
      assertThat(used.plan(from, state, t -> plant, new double[0]))
          .containsExactly(
              new LimitedPlanner(problem, 10).plan(from, state, t -> plant, new double[0]));
    }
  }

  @Test
  void recoversAnUnstablePlantOverALongHorizon() {
    LqgBuilder builder =
        LqgProblem.builder().a(1.5).q(1).r(1).noise(0).x0(1.999).scenario("only", 1, 1);
    builder.controlMin(-1).controlMax(1);
    double[] plan = plan(builder.horizon(2000).build(), COLD);
    assertThat(Arrays.copyOf(plan, 15)).containsOnly(-1);
    assertThat(Arrays.copyOf(plan, 60))
        .containsExactly(plan(builder.horizon(60).build(), COLD), within(1e-9));
    LqgProblem lost = builder.horizon(2000).x0(3).build();
    assertThatThrownBy(() -> plan(lost, COLD)).hasMessageContaining("range of floating point");
  }

  @Test
  void refusesWhatDoesNotFit() {
    LqgProblem problem = limited(new RandomProblems(1), false);
    LimitedPlanner planner = new LimitedPlanner(problem, 1);
    assertThatThrownBy(() -> new LimitedPlanner(problem, 0))
        .isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> planner.plan(0, new double[9], own(problem), COLD))
        .hasMessageContaining("state");
    assertThatThrownBy(() -> planner.plan(99, problem.initialState(), own(problem), COLD))
        .hasMessageContaining("expected a time");
  }

  private static LqgProblem limited(RandomProblems random, boolean freeControl) {
    int states = random.between(1, 4);
    int inputs = random.between(1, 3);
    int horizon = random.between(1, 14);
    LqgBuilder builder = random.scheduled(states, inputs, 1, horizon);
    if (random.between(0, 1) == 0) {
      builder.a(random.orthogonal(states).scale(1.2).toArray2());
    }
    if (freeControl) {
      SimpleMatrix root = random.normal(states, random.between(1, states), 1);
      builder.r(0).cross(new double[states][inputs]).q(root.mult(root.transpose()).toArray2());
    }
    return random.limit(builder, inputs, horizon).build();
  }

  private static IntFunction<LqgDynamics> own(LqgProblem problem) {
    LqgDynamics[] models = new LqgDynamics[problem.horizon()];
    Arrays.setAll(
        models,
        t ->
            LqgDynamics.of(
                problem.stage(t).a(0), problem.stage(t).b(0), problem.stage(t).offset(0)));
    return t -> models[t];
  }

  private static double[] plan(LqgProblem problem, double[] guess) {
    return new LimitedPlanner(problem, problem.horizon())
        .plan(0, problem.initialState(), own(problem), guess);
  }

  /** The cost of a run without noise. */
  private static double cost(LqgProblem problem, double[] controls) {
    Plant plant = problem.newPlant();
    int inputs = problem.controlSize();
    double[] state = problem.initialState();
    double cost = 0;
    for (int t = 0; t < problem.horizon(); t++) {
      double[] control = Arrays.copyOfRange(controls, t * inputs, (t + 1) * inputs);
      double[] next = new double[state.length];
      cost += plant.stageCost(t, state, control);
      plant.step(t, 0, state, control, new double[state.length], next);
      state = next;
    }
    return cost + plant.terminalCost(state);
  }

  /** Hands ojAlgo the dense program, read off the plant's costs, with limits in the first steps. */
  private static double[] libraryPlan(LqgProblem problem, int steps) {
    int inputs = problem.controlSize();
    int size = problem.horizon() * inputs;
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    for (int at = 0; at < size; at++) {
      Variable variable = model.addVariable();
      ControlLimits limits = problem.controlLimits(at / inputs);
      if (at < steps * inputs && Double.isFinite(limits.min(at % inputs))) {
        variable.lower(limits.min(at % inputs));
      }
      if (at < steps * inputs && Double.isFinite(limits.max(at % inputs))) {
        variable.upper(limits.max(at % inputs));
      }
    }
    Expression objective = model.addExpression().weight(1);
    for (int i = 0; i < size; i++) {
      objective.set(i, (costAt(problem, i, 1, i, 0) - costAt(problem, i, -1, i, 0)) / 2);
      for (int j = 0; j < size; j++) {
        double along = costAt(problem, i, 1, j, 1) + costAt(problem, i, -1, j, -1);
        double across = costAt(problem, i, 1, j, -1) + costAt(problem, i, -1, j, 1);
        objective.set(i, j, (along - across) / 8);
      }
    }
    Optimisation.Result result = model.minimise();
    assertThat(result.getState().isOptimal()).isTrue();
    return result.toRawCopy1D();
  }

  private static double costAt(LqgProblem problem, int i, double first, int j, double second) {
    double[] controls = new double[problem.horizon() * problem.controlSize()];
    controls[i] += first;
    controls[j] += second;
    return cost(problem, controls);
  }
}
