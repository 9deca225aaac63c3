package org.dualhedge;

import com.google.common.base.Suppliers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.BeliefModelProvider;
import org.dualhedge.api.Feature;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Options;
import org.dualhedge.api.Policy;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.Problem;
import org.dualhedge.api.ProblemKind;
import org.dualhedge.api.Provider;
import org.dualhedge.api.ScenarioSolverProvider;
import org.dualhedge.api.Setting;
import org.dualhedge.api.UnsupportedProblemException;
import org.dualhedge.api.Workers;
import org.dualhedge.api.internal.Limits;
import org.dualhedge.api.internal.Names;
import org.dualhedge.internal.input.ProblemSource;
import org.dualhedge.internal.live.ControlLoop;
import org.dualhedge.internal.live.RunIdentity;
import org.dualhedge.internal.logs.Learning;
import org.dualhedge.internal.logs.NewPrior;
import org.dualhedge.internal.plugins.Catalog;
import org.dualhedge.internal.plugins.Choice;
import org.dualhedge.internal.simulation.BatchRunner;
import org.dualhedge.internal.simulation.Environment;
import org.dualhedge.internal.simulation.Episode;
import org.dualhedge.internal.simulation.PolicyFactories;
import org.dualhedge.internal.simulation.PolicyFactory;
import org.dualhedge.internal.simulation.Runners;
import org.dualhedge.internal.simulation.Sampling;
import org.dualhedge.internal.simulation.Threads;
import org.dualhedge.internal.study.definition.Case;
import org.dualhedge.internal.study.definition.Goal;
import org.dualhedge.internal.study.definition.PolicyLabel;
import org.dualhedge.internal.study.definition.PolicyVariant;
import org.dualhedge.internal.study.definition.Provenance;
import org.dualhedge.internal.study.definition.TimeLimit;
import org.dualhedge.internal.study.run.Observer;
import org.dualhedge.internal.study.run.Planner;
import org.dualhedge.internal.study.run.Rivals;
import org.dualhedge.internal.study.run.RunContext;
import org.dualhedge.internal.study.run.StopRequest;
import org.dualhedge.internal.study.run.Study;
import org.jspecify.annotations.Nullable;

/**
 * A problem and the choices that go with it, from which come controllers, plans and comparisons.
 * Each setter changes this object and returns it. Not thread-safe.
 *
 * <p>Policies, belief models and solvers are named as on the command line: {@code NAME} or {@code
 * NAME:key=value,key=value}. A wrong name or value gives an {@link InvalidInputException} with the
 * nearest valid one.
 */
public final class Experiment {
  private final Catalog catalog;
  private final PolicyFactories factories;
  private final Runners runners;
  private final Problem problem;
  private final Map<String, PolicyProvider> added = new LinkedHashMap<>();
  private final Set<String> sequential = new HashSet<>();
  private final Map<Problem, ProblemSource> sources;
  private Problem truth;
  private @Nullable DoubleConsumer listener;
  private String belief = PolicyFactory.DEFAULT_BELIEF;
  private @Nullable BeliefModel ownBelief;
  private @Nullable String solver;
  private long episodes = Goal.DEFAULT_EPISODES;
  private long seed = Goal.DEFAULT_SEED;
  private TimeLimit timeLimit = TimeLimit.NONE;
  private int threads = Runtime.getRuntime().availableProcessors();

  Experiment(
      Catalog catalog,
      PolicyFactories factories,
      Runners runners,
      Problem problem,
      Map<Problem, ProblemSource> sources) {
    this.sources = sources;
    this.factories = factories;
    this.runners = runners;
    this.catalog = catalog;
    this.problem = problem;
    truth = problem;
  }

  /** Sets the belief model by name. The default is {@code bayes}. */
  public Experiment belief(String name) {
    belief = catalog.choose(BeliefModelProvider.class, name).label();
    ownBelief = null;
    return this;
  }

  /** Sets a belief model of your own. */
  public Experiment belief(BeliefModel model) {
    belief = PolicyFactory.DEFAULT_BELIEF;
    ownBelief = model;
    return this;
  }

  /** Sets a plugin's scenario solver in place of the problem's own. */
  public Experiment solver(String name) {
    solver = catalog.choose(ScenarioSolverProvider.class, name).label();
    return this;
  }

  /**
   * Makes comparisons simulate another problem than the one that the policies believe in.
   *
   * @throws InvalidInputException unless the two agree in their horizon and sizes
   */
  public Experiment truth(Problem plant) {
    Environment.requireSameSizes("truth", problem, plant);
    truth = plant;
    return this;
  }

  /** Sets the number of episodes of a comparison, at least two. The default is 10,000. */
  public Experiment episodes(long count) {
    if (count < 2) {
      throw new InvalidInputException("episodes", "expected at least 2, found " + count);
    }
    episodes = count;
    return this;
  }

  /**
   * Sets the most wall time that each policy gets in a comparison. One that reaches it is scored on
   * the episodes that it finished, and has failed if there are none. The default is no limit.
   *
   * @throws InvalidInputException unless the time is above zero
   */
  public Experiment timeLimit(Duration limit) {
    timeLimit = TimeLimit.of("timeLimit", limit);
    return this;
  }

  /** Sets the seed of the episodes and of the policies' random draws. The default is 1. */
  public Experiment seed(long value) {
    seed = value;
    return this;
  }

  /** Sets the number of threads, on which no result depends. The default is all cores. */
  public Experiment threads(int count) {
    threads = Limits.require("threads", "threads", count, Threads.MOST);
    return this;
  }

  /**
   * Sets a listener, which the calling thread tells many times a second what share of a comparison
   * is done. While a solve or a controller is being prepared, the share is zero. If the listener
   * throws, the work is given up and the exception reaches the caller.
   */
  public Experiment progress(DoubleConsumer shareDone) {
    listener = shareDone;
    return this;
  }

  /**
   * As {@link #add(String, Policy)}, for a policy that is not thread-safe. Its episodes run in
   * order on the thread that calls {@link #compare}, so a time limit cannot cut one of them short.
   */
  public Experiment addSequential(String name, Policy policy) {
    add(name, policy);
    sequential.add(name);
    return this;
  }

  /** Adds a policy of your own, made for this problem, under a new name. */
  public Experiment add(String name, Policy policy) {
    return add(new Ready(name, policy));
  }

  /** Adds a provider of your own under its name, which must be new. It need not be in a jar. */
  public Experiment add(PolicyProvider provider) {
    String name = provider.name();
    if (name.isBlank() || name.contains(":") || Names.find(name, policyNames()).isPresent()) {
      throw new InvalidInputException(
          "policy", "expected a new name without a colon, found '" + name + "'");
    }
    added.put(name, provider);
    return this;
  }

  /**
   * A controller for one run over the horizon.
   *
   * @throws UnsupportedProblemException if the policy cannot handle the problem
   */
  public LiveController controller(String policy) {
    return controller(policy, false);
  }

  /** As {@link #controller}, but each step is the first of a full horizon, so it never ends. */
  public LiveController recedingController(String policy) {
    return controller(policy, true);
  }

  private LiveController controller(String policy, boolean receding) {
    PolicyFactory factory = variant(policy, true).factory();
    Supplier<RunIdentity> identity = identity(policy);
    return watch(
        workers -> {
          Setting setting = factory.setting(problem, workers);
          return new LiveController(
              ControlLoop.of(
                  setting, factory.prepare(setting), factory::prepareAgain, seed, receding),
              identity);
        });
  }

  /** What a checkpoint must match. Few controllers need it, so it is found on demand. */
  private Supplier<RunIdentity> identity(String policy) {
    ProblemSource source = sources.get(problem);
    boolean own = Names.find(policy.split(":", 2)[0].strip(), added.keySet()).isPresent();
    String spelt = own ? policy : RunIdentity.spell(catalog, PolicyProvider.class, policy);
    String chosenBelief = belief;
    String chosenSolver = solver;
    List<ProblemKind> kinds = catalog.all(ProblemKind.class);
    return Suppliers.memoize(
        () ->
            RunIdentity.of(
                catalog,
                source == null ? "" : source.interpret(kinds).fingerprint(),
                "",
                spelt,
                chosenBelief,
                chosenSolver,
                0));
  }

  /**
   * Computes a gain schedule. Its plan has a warning if a simple policy costs less than half as
   * much.
   *
   * @throws InvalidInputException if the policy makes no plan, or none for this problem
   */
  public Solution solve(String policy) {
    PolicyVariant variant = variant(policy, true);
    return new Solution(
        watch(
            workers ->
                new Rivals(factories, variant, problem, workers)
                    .judge(Planner.solve(subject(problem), variant, workers))),
        provenance(OptionalLong.empty()));
  }

  /**
   * Does work that has no measure of progress, on another thread if the listener needs this one.
   */
  private <T> T watch(Function<Workers, T> work) {
    DoubleConsumer told = listener;
    try (Threads workers = new Threads(threads)) {
      return told == null
          ? work.apply(workers)
          : workers.await(() -> work.apply(workers), () -> told.accept(0));
    }
  }

  /** A simulated plant for you to steer, with the belief model's learner beside it. */
  public SimulatedPlant simulatedPlant() {
    return new SimulatedPlant(
        new Episode(Environment.of(problem, truth, Sampling.BY_PRIOR, seed), beliefModel()),
        problem);
  }

  private BeliefModel beliefModel() {
    return ownBelief != null ? ownBelief : factories.beliefModel(belief);
  }

  /**
   * Runs the belief model over recorded runs, as the command {@code learn} does.
   *
   * @param logs CSV tables with a row for each step
   * @param fitNoise whether to estimate the sizes of the noises too
   * @throws InvalidInputException for a bad row, or a problem that was not made from a file's keys
   */
  public LearntProblem learn(List<Path> logs, boolean fitNoise) {
    ProblemSource source = sources.get(problem);
    if (source == null) {
      throw new InvalidInputException(
          "problem",
          "expected one from Dualhedge.read or Dualhedge.problem, whose keys can change");
    }
    List<ProblemKind> kinds = catalog.all(ProblemKind.class);
    Learning learning =
        watch(workers -> new Learning(source, problem, kinds, beliefModel(), logs, fitNoise));
    NewPrior prior = learning.newPrior();
    sources.put(prior.problem(), prior.source());
    return new LearntProblem(learning, prior);
  }

  /**
   * Runs policies on the same episodes; with no name, every policy. One that fails or cannot handle
   * the problem does not stop the others.
   *
   * @throws CancellationException if the calling thread is interrupted
   */
  public Comparison compare(String... policies) {
    boolean named = policies.length > 0;
    Case subject = subject(truth);
    Study study =
        new Study(
            List.of(subject),
            (named ? List.of(policies) : policyNames())
                .stream().distinct().map(policy -> variant(policy, named)).toList(),
            new Goal(episodes, OptionalDouble.empty(), timeLimit),
            seed,
            Optional.ofNullable(solver));
    try (BatchRunner runner = runners.open(threads, null)) {
      Study.Findings findings =
          study.run(
              new RunContext(threads, runner, Optional.empty(), observer(), new StopRequest()));
      if (findings.stopped()) {
        throw new CancellationException("the comparison was interrupted");
      }
      return new Comparison(findings.problems().get(0), provenance(OptionalLong.of(seed)));
    }
  }

  private Observer observer() {
    DoubleConsumer told = listener;
    return told == null
        ? Observer.NONE
        : new Observer() {
          @Override
          public void progress(String title, double share, Optional<Activity> slowest) {
            told.accept(share);
          }
        };
  }

  private Case subject(Problem plant) {
    return new Case(
        problem,
        plant,
        Optional.ofNullable(sources.get(problem)),
        Optional.of(plant).filter(other -> !other.equals(problem)).map(sources::get),
        Map.of(),
        Map.of());
  }

  private Provenance provenance(OptionalLong usedSeed) {
    return Provenance.of(List.of(), usedSeed, Optional.ofNullable(solver), catalog);
  }

  private List<String> policyNames() {
    return Stream.concat(
            catalog.all(PolicyProvider.class).stream().map(Provider::name), added.keySet().stream())
        .toList();
  }

  private PolicyVariant variant(String policy, boolean requested) {
    PolicyFactory factory = factory(policy);
    BeliefModel model = ownBelief;
    return new PolicyVariant(
        new PolicyLabel(policy, belief, policy, Map.of()),
        model == null ? factory : factory.withBeliefModel(model),
        requested,
        Names.find(policy, List.copyOf(sequential)).isPresent());
  }

  private PolicyFactory factory(String policy) {
    String[] parts = policy.split(":", 2);
    List<String> names = policyNames();
    String name =
        Names.find(parts[0].strip(), names)
            .orElseThrow(
                () -> new InvalidInputException("policy", Names.unknown("name", parts[0], names)));
    PolicyProvider own = added.get(name);
    if (own == null) {
      return factories.named(policy, belief, solver);
    }
    Options options = Options.parse(own, parts.length > 1 ? parts[1] : "");
    return factories.of(new Choice<>(policy, own, options), belief, solver);
  }

  /** Offers a policy that is already prepared. */
  private record Ready(String name, Policy policy) implements PolicyProvider {
    @Override
    public String description() {
      return name;
    }

    /** Its maker knew the problem. */
    @Override
    public Set<Feature> features() {
      return EnumSet.allOf(Feature.class);
    }

    @Override
    public Policy prepare(Setting setting, Options options) {
      return policy;
    }
  }
}
