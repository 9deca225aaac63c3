package org.dualhedge.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.dualhedge.api.Belief;
import org.dualhedge.api.BeliefModel;
import org.dualhedge.api.BeliefModelProvider;
import org.dualhedge.api.Controller;
import org.dualhedge.api.Feature;
import org.dualhedge.api.GainSchedule;
import org.dualhedge.api.Memory;
import org.dualhedge.api.Options;
import org.dualhedge.api.Policy;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.ScenarioSolver;
import org.dualhedge.api.ScenarioSolverProvider;
import org.dualhedge.api.Setting;
import org.dualhedge.api.UnsupportedProblemException;
import org.junit.jupiter.api.Test;

/** Each contract fails a provider that has the fault it is there to find. */
class BadProvidersTest {
  private interface StubPolicy extends PolicyProvider, Stub {}

  private interface StubBelief extends BeliefModelProvider, Stub {}

  private interface StubSolver extends ScenarioSolverProvider, Stub {}

  private static PolicyContract prepared(StubPolicy provider) {
    return new PolicyContract() {
      @Override
      protected PolicyProvider provider() {
        return provider;
      }
    };
  }

  private static PolicyContract policy(Policy policy) {
    return prepared((setting, options) -> policy);
  }

  private static PolicyContract controller(Controller controller) {
    return policy(random -> controller);
  }

  private static BeliefModelContract belief(BeliefModel model) {
    return new BeliefModelContract() {
      @Override
      protected StubBelief provider() {
        return options -> model;
      }
    };
  }

  /** The built-in solver, with the schedule that one of its methods writes spoilt afterwards. */
  private static ScenarioSolverContract solver(String method, Consumer<double[]> spoil) {
    return new ScenarioSolverContract() {
      @Override
      protected StubSolver provider() {
        return (problem, options) -> {
          ScenarioSolver sound = problem.newSolver();
          InvocationHandler handler =
              (proxy, called, arguments) -> {
                Object result = called.invoke(sound, arguments);
                if (called.getName().equals(method)) {
                  spoil.accept(((GainSchedule) arguments[arguments.length - 1]).buffer());
                }
                return result;
              };
          Class<?>[] types = {ScenarioSolver.class};
          return (ScenarioSolver)
              Proxy.newProxyInstance(getClass().getClassLoader(), types, handler);
        };
      }
    };
  }

  private static void assertFails(Runnable check, String message) {
    assertThatThrownBy(check::run).isInstanceOf(AssertionError.class).hasMessageContaining(message);
  }

  @Test
  void controlsThatAreInfiniteOrUnwritten() {
    assertFails(
        controller((t, x, p, u) -> Arrays.fill(u, 1 / x[0]))::givesFiniteControls, "finite");
    assertFails(controller((t, x, p, u) -> u[0] = 0)::givesFiniteControls, "two inputs");
  }

  @Test
  void aPolicyThatLeavesLimitsWhichItSaysItHandles() {
    StubPolicy boastful =
        new StubPolicy() {
          @Override
          public Policy prepare(Setting setting, Options options) {
            return random -> (t, x, p, u) -> Arrays.fill(u, 2);
          }

          @Override
          public Set<Feature> features() {
            return Set.of(Feature.LIMITS);
          }
        };
    assertFails(prepared(boastful)::keepsTheLimitsThatItHandles, "outside the limits");
  }

  @Test
  void aPolicyThatChangesItsInputs() {
    assertFails(
        controller((t, x, p, u) -> Arrays.fill(u, x[0]++))::leavesItsInputsUnchanged, "changed");
    assertFails(
        controller((t, x, p, u) -> p.setLogWeights(i -> 0))::leavesItsInputsUnchanged, "changed");
  }

  @Test
  void aPolicyWithItsOwnRandomness() {
    Random own = new Random(1);
    assertFails(
        controller((t, x, p, u) -> Arrays.fill(u, own.nextDouble()))::isRepeatable, "seeds");
  }

  @Test
  void controllersThatShareState() {
    double[] shared = new double[1];
    Policy drawsOnce =
        random -> {
          shared[0] = random.nextDouble();
          return (t, x, p, u) -> Arrays.fill(u, shared[0]);
        };
    assertFails(policy(drawsOnce)::isThreadSafe, "disturb");
  }

  @Test
  void aPolicyThatIsTiedToOneThread() {
    Thread owner = Thread.currentThread();
    Controller tied = (t, x, p, u) -> Arrays.fill(u, Thread.currentThread().equals(owner) ? 0 : 1);
    assertFails(controller(tied)::isThreadSafe, "disturb");
  }

  @Test
  void aControllerThatCountsCalls() {
    Policy counting =
        random -> {
          AtomicInteger calls = new AtomicInteger();
          return (t, x, p, u) -> Arrays.fill(u, calls.getAndIncrement());
        };
    assertFails(policy(counting)::decidesFromItsArguments, "earlier calls");
  }

  /** Plays the sum of the applied controls, plus one. */
  private static Controller summing(double[] sums, Memory declared) {
    return new Controller() {
      @Override
      public void decide(int t, double[] state, Belief belief, double[] control) {
        Arrays.fill(control, 1 + sums[0]);
      }

      @Override
      public void applied(int t, double[] control) {
        sums[0] += control[0];
      }

      @Override
      public Optional<Memory> memory() {
        return Optional.of(declared);
      }
    };
  }

  @Test
  void aControllerMayRememberWhatItSaves() {
    PolicyContract sound =
        policy(
            random -> {
              double[] sum = {0};
              return summing(sum, Memory.of(sum));
            });
    sound.decidesFromItsArguments();
    sound.keepsEpisodesApart();
    assertFails(
        policy(random -> summing(new double[1], Memory.NONE))::decidesFromItsArguments,
        "does not save");
    double[] shared = {0};
    assertFails(policy(random -> summing(shared, Memory.of(shared)))::keepsEpisodesApart, "leaks");
  }

  /** Such a window looks like no memory at all to a test that copies the belief at each step. */
  @Test
  void aRuleThatKeepsAWindowForEachBelief() {
    Map<Belief, Double> last = Collections.synchronizedMap(new IdentityHashMap<>());
    BeliefModel windowed =
        (p, e) -> {
          double earlier = Objects.requireNonNullElse(last.put(p, e.squaredDistance(0)), 0.0);
          p.setLogWeights(
              i -> Math.log(p.prior(i)) + e.logLikelihood(i) - (i == 0 ? Math.min(earlier, 1) : 0));
        };
    belief(windowed).remembersNothingButTheBelief();
    assertFails(belief(windowed)::keepsEpisodesApart, "leaks");
    assertFails(belief(windowed)::learnersResume, "part of the memory");
  }

  @Test
  void aPolicyThatIsNeverTestedOrNotListed() {
    PolicyContract refusing =
        prepared(
            (setting, options) -> {
              throw new UnsupportedProblemException("never");
            });
    assertFails(refusing::isRepeatable, "override problems()");
    assertFails(refusing::isListedAsAService, "META-INF/services");
  }

  @Test
  void beliefModelsWithEachFault() {
    BeliefModel underflows =
        (p, e) -> p.setLogWeights(i -> Math.log(p.probability(i) * Math.exp(e.logLikelihood(i))));
    assertFails(belief(underflows)::staysOnTheSimplex, "logarithms");
    assertFails(
        belief((p, e) -> p.setLogWeights(e::logLikelihood))::keepsZeroPriorsAtZero, "prior zero");
    assertFails(belief((p, e) -> e.set(0, 1, 0, 0))::leavesTheEvidenceUnchanged, "evidence");
    AtomicInteger calls = new AtomicInteger();
    BeliefModel counting = (p, e) -> p.setLogWeights(i -> 1e-6 * i * calls.incrementAndGet());
    assertFails(belief(counting)::remembersNothingButTheBelief, "another result");
    assertFails(belief(counting)::isThreadSafe, "disturb");
  }

  @Test
  void solversWithEachFault() {
    Consumer<double[]> shift = gains -> gains[0] += 0.1;
    assertFails(solver("solve", shift)::solvesEachScenario, "not the least");
    assertFails(solver("solve", shift)::remembersNoEarlierSolve, "before its start");
    assertFails(solver("solveHedged", shift)::obeysTheHedge, "moved them");
    assertFails(solver("solveJointly", shift)::solvesJointly, "joint gains");
    AtomicInteger calls = new AtomicInteger();
    assertFails(
        solver("solve", gains -> gains[0] += calls.incrementAndGet())::isThreadSafe, "disturb");
  }
}
