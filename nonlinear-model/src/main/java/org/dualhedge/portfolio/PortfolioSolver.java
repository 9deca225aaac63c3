package org.dualhedge.portfolio;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Hedge;
import org.dualhedge.api.NotConvexException;
import org.dualhedge.api.ScenarioSolver;
import org.dualhedge.api.Workers;
import org.dualhedge.numerics.internal.SemidefiniteSolver;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The Riccati recursion when the noise multiplies the control. With z = [w; 1], the cost-to-go ½aw²
 * + bw, the risk-free return s and M = Σ + μμ′, a hedged stage is
 *
 * <pre>
 * H = aM + rI      F = μ[sa  b] + rK̂ + W      K = H⁻¹F
 * [a b] ← [s²a  sb] + first row of (rK̂′K̂ − F′K)
 * </pre>
 */
final class PortfolioSolver implements ScenarioSolver {
  private final PortfolioProblem problem;
  private final @Nullable Stage[] stages;

  /** Workspace for HK = F. */
  private static final class Stage {
    final DMatrixRMaj h;
    final DMatrixRMaj f;
    final DMatrixRMaj k;
    final SemidefiniteSolver solver;

    Stage(int assets) {
      h = new DMatrixRMaj(assets, assets);
      f = new DMatrixRMaj(assets, 2);
      k = new DMatrixRMaj(assets, 2);
      solver = new SemidefiniteSolver(assets);
    }

    void clear() {
      h.zero();
      f.zero();
    }

    /** Adds aM to H and μ[sa b] to F. */
    void add(Regime regime, double s, double a, double b) {
      CommonOps_DDRM.addEquals(h, a, regime.secondMoment());
      double[] mean = regime.mean();
      for (int i = 0; i < mean.length; i++) {
        f.data[2 * i] += s * a * mean[i];
        f.data[2 * i + 1] += b * mean[i];
      }
    }

    void write(int t, GainSchedule gains) {
      System.arraycopy(k.data, 0, gains.buffer(), t * gains.stageSize(), gains.stageSize());
    }
  }

  PortfolioSolver(PortfolioProblem problem) {
    this.problem = problem;
    stages = new Stage[problem.scenarios().size()];
  }

  @Override
  public GainSchedule newSchedule() {
    return problem.newSchedule();
  }

  @Override
  public void solve(int scenario, int from, double[] state, GainSchedule gains) {
    RegimeOptimum.write(problem, problem.regime(scenario), from, gains);
  }

  @Override
  public void solveHedged(int scenario, int from, double[] state, Hedge hedge, GainSchedule gains) {
    Stage stage = stage(scenario);
    double s = problem.riskFree();
    double r = hedge.penalty();
    double[] implementable = hedge.implementable().buffer();
    double[] multiplier = hedge.multiplier().buffer();
    double[] f = stage.f.data;
    double[] k = stage.k.data;
    double a = 1;
    double b = -problem.target();
    for (int t = problem.horizon() - 1; t >= from; t--) {
      int start = t * f.length;
      stage.h.zero();
      for (int i = 0; i < problem.controlSize(); i++) {
        stage.h.unsafe_set(i, i, r);
      }
      for (int i = 0; i < f.length; i++) {
        f[i] = r * implementable[start + i] + multiplier[start + i];
      }
      stage.add(problem.regime(scenario), s, a, b);
      if (!stage.solver.solveDefinite(stage.h, stage.f, stage.k)) {
        throw new NotConvexException(scenario, t);
      }
      stage.write(t, gains);
      a *= s * s;
      b *= s;
      for (int i = 0; i < f.length; i += 2) {
        a += r * implementable[start + i] * implementable[start + i] - f[i] * k[i];
        b += r * implementable[start + i] * implementable[start + i + 1] - f[i] * k[i + 1];
      }
    }
  }

  /**
   * Every regime's cost-to-go is ½aᵢ(w − discounted target)², so a stage invests h = (ΣpaM)⁻¹Σpaμ
   * per unit of shortfall, and aᵢ shrinks by Eᵢ(1 − r′h)². Only the ratios of the aᵢ matter.
   */
  @Override
  public void solveJointly(
      int from, double[] state, List<Belief> beliefs, Workers workers, GainSchedule gains) {
    Stage stage = stage(0);
    double[] logA = new double[stages.length];
    double[] holding = new double[problem.controlSize()];
    for (int t = problem.horizon() - 1; t >= from; t--) {
      Belief belief = beliefs.get(t);
      double largest = Double.NEGATIVE_INFINITY;
      for (int i = 0; i < logA.length; i++) {
        largest = Math.max(largest, belief.logWeight(i) + logA[i]);
      }
      stage.clear();
      for (int i = 0; i < logA.length; i++) {
        stage.add(problem.regime(i), 1, Math.exp(belief.logWeight(i) + logA[i] - largest), 0);
      }
      stage.solver.solve(stage.h, stage.f, stage.k);
      Arrays.setAll(holding, i -> stage.k.unsafe_get(i, 0));
      RegimeOptimum.write(problem, t, holding, gains);
      for (int i = 0; i < logA.length; i++) {
        Regime regime = problem.regime(i);
        logA[i] += Math.log(regime.decay() + regime.excessOverBest(1, holding) + Double.MIN_NORMAL);
      }
    }
  }

  /** The mean diagonal entry of aM over the stages. */
  @Override
  public double curvature(int scenario) {
    Regime regime = problem.regime(scenario);
    return meanWeight(regime) * CommonOps_DDRM.trace(regime.secondMoment()) / regime.assets();
  }

  /** The action value is about a(sw − target + r′u)²/2. */
  @Override
  public Optional<double[]> curvatureDiagonal(int scenario) {
    Regime regime = problem.regime(scenario);
    double a = meanWeight(regime);
    double[] diagonal = new double[2 + regime.assets()];
    diagonal[0] = a * problem.riskFree() * problem.riskFree();
    diagonal[1] = a * problem.target() * problem.target();
    for (int i = 0; i < regime.assets(); i++) {
      diagonal[2 + i] = a * regime.secondMoment().get(i, i);
    }
    return Optional.of(diagonal);
  }

  private double meanWeight(Regime regime) {
    return IntStream.range(0, problem.horizon())
        .mapToDouble(t -> RegimeOptimum.weight(problem, regime, t))
        .average()
        .orElseThrow();
  }

  private Stage stage(int scenario) {
    Stage stage = stages[scenario];
    if (stage == null) {
      stage = new Stage(problem.controlSize());
      stages[scenario] = stage;
    }
    return stage;
  }
}
