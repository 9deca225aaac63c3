package org.dualhedge.portfolio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.KnownOptimum;
import org.dualhedge.api.Outcome;
import org.dualhedge.api.Plant;
import org.dualhedge.api.Policy;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Scenario;
import org.dualhedge.api.ScenarioSolver;
import org.dualhedge.api.Workers;
import org.dualhedge.api.internal.Limits;
import org.dualhedge.api.internal.Numbers;
import org.dualhedge.api.internal.Priors;
import org.dualhedge.numerics.internal.Gaussian;
import org.dualhedge.numerics.internal.Likelihoods;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Multi-period investment towards a wealth target (Li and Ng 2000), in a market whose regime is
 * fixed but unknown:
 *
 * <pre>
 * w[t+1] = riskFree·w + r′u,   r ~ N(meanᵢ, covarianceᵢ)
 * cost   = (final wealth − target)² / 2
 * </pre>
 *
 * <p>The state is the wealth w, the control u is the amount held in each risky asset, and the
 * signals are the excess returns r. Borrowing and short sales are unlimited. Immutable.
 */
public final class PortfolioProblem implements Problem {
  private static final Logger LOG = LoggerFactory.getLogger(PortfolioProblem.class);

  private final String name;
  private final double riskFree;
  private final double wealth;
  private final double target;
  private final List<Scenario> scenarios;
  private final List<Regime> regimes;
  private final List<Regime> candidates;
  private final Likelihoods likelihoods;

  /** The wealth at each time that reaches the target without risk. */
  private final double[] discountedTargets;

  private PortfolioProblem(Builder builder) {
    name = builder.name;
    riskFree = builder.riskFree;
    wealth = builder.wealth;
    target = builder.target;
    scenarios = List.copyOf(builder.scenarios);
    List<Regime> possible = possible().mapToObj(builder.regimes::get).toList();
    UnaryOperator<Regime> alignment = Regime.alignment(possible);
    regimes =
        IntStream.range(0, scenarios.size())
            .mapToObj(
                i ->
                    isPossible(i)
                        ? alignment.apply(builder.regimes.get(i))
                        : builder.regimes.get(i))
            .toList();
    Regime standIn = regimes.get(possible().findFirst().orElseThrow());
    candidates =
        IntStream.range(0, scenarios.size())
            .mapToObj(i -> isPossible(i) ? regimes.get(i) : standIn)
            .toList();
    likelihoods = new Likelihoods(candidates.stream().map(Regime::noise).toArray(Gaussian[]::new));
    int horizon = builder.horizon;
    discountedTargets = new double[horizon + 1];
    Arrays.setAll(discountedTargets, t -> target / Math.pow(riskFree, horizon - t));
  }

  /** Starts describing a problem. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int horizon() {
    return discountedTargets.length - 1;
  }

  @Override
  public int stateSize() {
    return 1;
  }

  @Override
  public int controlSize() {
    return regime(0).assets();
  }

  @Override
  public int signalSize() {
    return controlSize();
  }

  @Override
  public int noiseSize() {
    return controlSize();
  }

  @Override
  public List<Scenario> scenarios() {
    return scenarios;
  }

  @Override
  public double[] initialState() {
    return new double[] {wealth};
  }

  @Override
  public Plant newPlant() {
    return new PortfolioPlant(this);
  }

  @Override
  public ScenarioSolver newSolver() {
    return new PortfolioSolver(this);
  }

  @Override
  public Optional<KnownOptimum> knownOptimum(int scenario) {
    return Optional.of(new RegimeOptimum(this, regime(scenario)));
  }

  /** Carries the mean and the variance of the wealth forward. */
  @Override
  public OptionalDouble expectedCost(int scenario, GainSchedule gains) {
    Regime regime = regime(scenario);
    double[] holding = new double[controlSize()];
    double mean = wealth;
    double variance = 0;
    for (int t = 0; t < horizon(); t++) {
      gains.control(t, new double[] {mean}, holding);
      double[] gain = gains.gain(t).data;
      double growth = riskFree - regime.meanOf(gain);
      variance =
          variance * (growth * growth + regime.varianceOf(gain)) + regime.varianceOf(holding);
      mean = riskFree * mean + regime.meanOf(holding);
    }
    return OptionalDouble.of(0.5 * (variance + (mean - target) * (mean - target)));
  }

  @Override
  public Optional<Policy> optimalPolicy(Workers workers) {
    return Optional.of(BayesOptimalPolicy.of(this));
  }

  @Override
  public Optional<Outcome> outcome() {
    return Optional.of(new Outcome("final wealth", state -> state[0]));
  }

  double riskFree() {
    return riskFree;
  }

  double target() {
    return target;
  }

  Regime regime(int scenario) {
    return regimes.get(scenario);
  }

  /** The regimes whose prior is not zero. */
  IntStream possible() {
    return IntStream.range(0, scenarios.size()).filter(this::isPossible);
  }

  /**
   * The regimes that beliefs weigh. A possible one stands in where the prior is zero, so that such
   * a regime changes no result.
   */
  List<Regime> candidates() {
    return candidates;
  }

  /** The candidates' noises, ready to be compared. */
  Likelihoods likelihoods() {
    return likelihoods;
  }

  /** A warning for each possible regime in which some holding gains without risk. */
  List<String> warnings() {
    return possible()
        .filter(i -> regime(i).admitsArbitrage())
        .mapToObj(
            i ->
                String.format(
                    Locale.ROOT,
                    "%s: regimes[%d] (%s) admits an arbitrage: its covariance has rank %d of %d,"
                        + " and a holding without risk has an excess return, so the target is"
                        + " reached for certain there. A covariance estimated from no more periods"
                        + " than assets does this.",
                    name,
                    i + 1,
                    scenarios.get(i).name(),
                    regime(i).noise().rank(),
                    controlSize()))
        .toList();
  }

  GainSchedule newSchedule() {
    return GainSchedule.affine(horizon(), controlSize(), 1);
  }

  /** The excess gain in period t that would put the target within reach without further risk. */
  double shortfall(int t, double currentWealth) {
    return discountedTargets[t + 1] - riskFree * currentWealth;
  }

  /** The cost of never holding a risky asset. */
  double idleCost() {
    double miss = wealth * Math.pow(riskFree, horizon()) - target;
    return 0.5 * miss * miss;
  }

  /** Describes a portfolio problem. All but the name must be given, with at least one regime. */
  public static final class Builder {
    /** A gross return below this is a net rate given by mistake. */
    private static final double LEAST_RISK_FREE = 0.5;

    private final List<Scenario> scenarios = new ArrayList<>();
    private final List<Regime> regimes = new ArrayList<>();
    private String name = "portfolio";
    private int horizon;
    private double riskFree = Double.NaN;
    private double wealth = Double.NaN;
    private double target = Double.NaN;

    private Builder() {}

    /** The name shown in results. */
    public Builder name(String name) {
      this.name = name;
      return this;
    }

    /** The number of periods. */
    public Builder horizon(int horizon) {
      this.horizon = horizon;
      return this;
    }

    /** The gross return of the risk-free asset in one period, such as 1.03. */
    public Builder riskFree(double riskFree) {
      this.riskFree = riskFree;
      return this;
    }

    /** The wealth at the start. */
    public Builder wealth(double wealth) {
      this.wealth = wealth;
      return this;
    }

    /** The wealth to end with. */
    public Builder target(double target) {
      this.target = target;
      return this;
    }

    /**
     * Adds a regime, with the mean and the covariance of its excess returns in one period.
     *
     * @throws InvalidInputException if it has other assets than the first regime, or the covariance
     *     is not symmetric and positive semidefinite
     */
    public Builder regime(String name, double prior, double[] mean, double[][] covariance) {
      String key = "regimes[" + (regimes.size() + 1) + "]";
      int assets =
          regimes.isEmpty()
              ? Limits.require(key + ".mean", "assets", mean.length, Limits.DIMENSION)
              : regimes.get(0).assets();
      Regime regime = Regime.checked(key, mean, covariance, assets);
      scenarios.add(new Scenario(name, prior));
      regimes.add(regime);
      return this;
    }

    /**
     * The problem. It logs a warning for each regime that admits an arbitrage.
     *
     * @throws InvalidInputException if a figure is missing or out of range, or the priors do not
     *     sum to one
     */
    public PortfolioProblem build() {
      Limits.require("horizon", "periods", horizon, Limits.HORIZON);
      requireNumber("riskFree", riskFree);
      requireNumber("wealth", wealth);
      requireNumber("target", target);
      if (riskFree < LEAST_RISK_FREE) {
        throw new InvalidInputException(
            "riskFree",
            "expected a gross return of at least 0.5, such as 1.03 for 3%, found "
                + Numbers.show(riskFree));
      }
      Priors.require("regimes", scenarios);
      Limits.requireMemory("horizon", 4.0 * horizon * regimes.get(0).assets() * regimes.size());
      PortfolioProblem problem = new PortfolioProblem(this);
      double shortfall = problem.shortfall(0, wealth);
      if (!Double.isFinite(
          problem.idleCost() + shortfall * shortfall + Math.pow(riskFree, 2.0 * horizon))) {
        throw new InvalidInputException(
            "horizon",
            "wealth and target, compounded at riskFree over "
                + horizon
                + " periods, pass the range of floating point; expected smaller figures");
      }
      problem.warnings().forEach(warning -> LOG.warn("{}", warning));
      return problem;
    }

    private static void requireNumber(String key, double value) {
      if (!Double.isFinite(value)) {
        throw new InvalidInputException(key, "expected a finite number, and none is given");
      }
    }
  }
}
