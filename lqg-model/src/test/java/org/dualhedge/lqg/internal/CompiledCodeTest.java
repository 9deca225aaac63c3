package org.dualhedge.lqg.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.dualhedge.api.Belief;
import org.dualhedge.api.ControlLimits;
import org.dualhedge.api.Evidence;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Hedge;
import org.dualhedge.api.Plant;
import org.dualhedge.estimation.internal.Curvature;
import org.dualhedge.estimation.internal.ParameterPriors;
import org.dualhedge.fixtures.RandomProblems;
import org.dualhedge.lqg.LqgProblem;
import org.dualhedge.numerics.internal.Gaussian;
import org.ejml.data.DMatrixRMaj;

/** Each compiled kernel against the readable version that it stands in for. */
class CompiledCodeTest {
  private static final int[] BOTH = {0, 1};

  /**
   * Two scenarios that differ everywhere, with some entries zero or one so that they fold. Half of
   * the models have costs that change with time, and half of those may have dynamics that do.
   */
  private static LqgModel model(RandomProblems random, int n, int m, boolean plantsMayChange) {
    boolean affine = random.between(0, 1) == 1;
    Stage first = stage(random, n, m, affine);
    int[] starts = random.between(0, 1) == 1 ? new int[] {0, 1, 3} : new int[1];
    boolean plantsChange = plantsMayChange && random.between(0, 1) == 1;
    Timeline<Stage> stages =
        Timeline.of(starts, t -> stage(random, n, m, affine))
            .map(
                own ->
                    plantsChange
                        ? own
                        : new Stage(
                            first.dynamics(),
                            first.noises(),
                            own.costs(),
                            own.limits(),
                            StageSensors.NONE,
                            Effects.NONE,
                            new DMatrixRMaj(0, 1)));
    return new LqgModel(
        3,
        random.between(0, 1) == 1 ? 0.8 : 1,
        new Unknowns(BOTH, null, null, ParameterPriors.NONE, Curvature.NONE),
        stages);
  }

  private static Stage stage(RandomProblems random, int n, int m, boolean affine) {
    LqgProblem problem = random.tracker(n, m, 2, 3, 0.5).build();
    List<AffineStep> plants = new ArrayList<>();
    List<Gaussian> noises = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      DMatrixRMaj a = problem.a(i);
      a.set(random.between(0, n * n - 1), random.between(0, 1));
      DMatrixRMaj offset = new DMatrixRMaj(affine ? problem.offset(i) : new double[n]);
      plants.add(new AffineStep(a, problem.b(i), offset));
      noises.add(Gaussian.of(random.definite(n).getDDRM()));
    }
    DMatrixRMaj target = new DMatrixRMaj(affine ? problem.target() : new double[n]);
    Costs costs =
        Costs.checked(problem.q(), problem.r(), problem.cross(), problem.terminalQ())
            .withTargets(target, new DMatrixRMaj(m, 1));
    return new Stage(
        plants,
        Noises.of(noises, BOTH),
        costs,
        ControlLimits.none(m),
        StageSensors.NONE,
        Effects.NONE,
        new DMatrixRMaj(0, 1));
  }

  private static GainSchedule schedule(LqgModel model, RandomProblems random, double size) {
    GainSchedule schedule = model.newSchedule();
    Arrays.setAll(schedule.buffer(), at -> random.normal(1, 1, size).get(0));
    return schedule;
  }

  @Property(seed = "6", tries = 60)
  void recursionsAgree(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 9) int n,
      @ForAll @IntRange(min = 1, max = 4) int m) {
    RandomProblems random = new RandomProblems(seed);
    LqgModel model = model(random, n, m, true);
    Recursion compiled = model.newRecursion(1);
    Recursion readable = new MatrixRecursion(model.regulators(1), 3);
    assertThat(compiled).isInstanceOf(CompiledRecursion.class);

    Hedge hedge = new Hedge(1.5, schedule(model, random, 0.2), schedule(model, random, 0.05));
    GainSchedule got = model.newSchedule();
    GainSchedule want = model.newSchedule();
    assertThat(compiled.hedge(0, hedge, got)).isEqualTo(readable.hedge(0, hedge, want));
    assertThat(got.buffer()).containsExactly(want.buffer(), within(1e-10));

    DMatrixRMaj gain = random.normal(m, model.gainColumns(), 0.3).getDDRM();
    for (Recursion recursion : List.of(compiled, readable)) {
      recursion.follow(1, gain);
      recursion.expand(0);
    }
    assertThat(compiled.curvature().data).containsExactly(readable.curvature().data, within(1e-9));
    assertThat(compiled.slope().data).containsExactly(readable.slope().data, within(1e-9));

    for (Recursion recursion : List.of(compiled, readable)) {
      assertThat(recursion.rest(0, -1e9, gain)).isFalse();
      recursion.restart();
      recursion.expand(2);
      assertThat(recursion.rest(2, 1.5, gain)).isTrue();
      recursion.expand(1);
    }
    assertThat(compiled.slope().data).containsExactly(readable.slope().data, within(1e-9));
  }

  /** The last state follows the others, but costs nothing and moves none of them. */
  @Property(seed = "9", tries = 30)
  void aStateThatNeverCostsIsLeftOutUnlessTheHedgeInvolvesIt(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 9) int n, @ForAll boolean involved) {
    RandomProblems random = new RandomProblems(seed);
    LqgProblem problem = random.regulator(n, 2, 1, 3, 0).build();
    DMatrixRMaj a = problem.a(0);
    DMatrixRMaj q = new DMatrixRMaj(n, n);
    q.set(0, 0, 1);
    IntStream.range(0, n - 1).forEach(i -> a.set(i, n - 1, 0));
    Regulator plant = new Regulator(a, problem.b(0), q, problem.r(), new DMatrixRMaj(2, n), q);
    assertThat(plant.statesThatCost().numRows).isEqualTo(n - 1);
    Recursion compiled =
        new CompiledRecursion(new RiccatiKernels(plant, true), t -> plant, 3, true);
    Hedge hedge =
        new Hedge(1, problem.knownOptimum(0).orElseThrow().gains(), GainSchedule.linear(3, 2, n));
    for (int at = n - 1; at < 6 * n && !involved; at += n) {
      hedge.implementable().buffer()[at] = 0;
    }
    GainSchedule got = hedge.implementable().copy();
    GainSchedule want = got.copy();
    assertThat(compiled.hedge(0, hedge, got))
        .isEqualTo(new MatrixRecursion(t -> plant, 3).hedge(0, hedge, want));
    assertThat(got.buffer()).containsExactly(want.buffer(), within(1e-10));
  }

  @Property(seed = "7", tries = 10)
  void bothRecursionsNoticeLostConvexity(@ForAll long seed) {
    RandomProblems random = new RandomProblems(seed);
    LqgModel model = model(random, 3, 2, true);
    Hedge hedge = new Hedge(1, model.newSchedule(), schedule(model, random, 1e4));
    for (Recursion recursion :
        List.of(model.newRecursion(0), new MatrixRecursion(model.regulators(0), 3))) {
      assertThat(recursion.hedge(0, hedge, model.newSchedule())).isEqualTo(1);
    }
  }

  @Property(seed = "8", tries = 40)
  void plantsAgreeWhetherScenariosRunTogetherOrInTurn(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 21) int n) {
    RandomProblems random = new RandomProblems(seed);
    LqgModel model = model(random, n, 2, false);
    double[] x = random.normal(n, 1, 1).getDDRM().data;
    double[] u = random.normal(2, 1, 1).getDDRM().data;
    assertThat(model.newPlant()).isInstanceOf(CompiledPlant.class);
    assertThat(nominalStep(model.newPlant(), x, u))
        .containsExactly(nominalStep(new LqgPlant(model), x, u), within(1e-12));
  }

  /** The nominal observation, then each scenario's log-likelihood of it. */
  private static double[] nominalStep(Plant plant, double[] x, double[] u) {
    double[] seen = new double[x.length + 2];
    Evidence evidence = new Evidence(2);
    plant.nominalStep(0, Belief.of(0.3, 0.7), x, u, seen);
    plant.explain(0, x, u, seen, evidence);
    seen[x.length] = evidence.logLikelihood(0);
    seen[x.length + 1] = evidence.logLikelihood(1);
    return seen;
  }
}
