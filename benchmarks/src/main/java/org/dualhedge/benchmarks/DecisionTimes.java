package org.dualhedge.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Controller;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Policy;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Setting;
import org.dualhedge.internal.simulation.Environment;
import org.dualhedge.internal.simulation.Sampling;
import org.dualhedge.internal.simulation.Simulator;
import org.dualhedge.internal.study.definition.Goal;

/** Times each of a policy's decisions in simulated episodes, once the JIT has warmed up. */
public final class DecisionTimes {
  private static final Duration WARM_UP = Duration.ofMillis(2500);
  private static final Duration MEASUREMENT = Duration.ofSeconds(1);

  /** The fewest decisions that are timed. The episodes that hold the first as many are printed. */
  private static final int FEWEST = 1000;

  private final Simulator simulator;
  private final List<Long> nanoseconds = new ArrayList<>();
  private final List<double[]> states = new ArrayList<>();
  private final List<double[]> controls = new ArrayList<>();
  private boolean keepsEpisode;
  private long episodes;

  private DecisionTimes(String typed, Problem problem) {
    Setting setting = Setting.of(problem);
    Policy policy = Subjects.policy(typed, setting);
    simulator =
        new Simulator(
            Environment.of(problem, problem, Sampling.WEIGHTED, Goal.DEFAULT_SEED),
            random -> new TimedController(policy.newController(random)),
            setting.beliefModel());
  }

  /** Takes a policy and a problem file, and prints JSON with times in seconds. */
  public static void main(String[] args) throws IOException {
    DecisionTimes times = new DecisionTimes(args[0], Subjects.problem(args[1]));
    times.record(WARM_UP, 1);
    times.record(MEASUREMENT, FEWEST);
    double[] sorted =
        times.nanoseconds.stream().mapToDouble(time -> time * 1e-9).sorted().toArray();
    new ObjectMapper()
        .writeValue(
            System.out,
            Map.of(
                "count", sorted.length,
                "mean", Arrays.stream(sorted).average().orElseThrow(),
                "percentile99", sorted[(int) Math.ceil(0.99 * sorted.length) - 1],
                "states", times.states,
                "controls", times.controls));
  }

  /** Starts afresh, and runs whole episodes for at least that long and that many decisions. */
  private void record(Duration duration, int decisions) {
    nanoseconds.clear();
    states.clear();
    controls.clear();
    long end = System.nanoTime() + duration.toNanos();
    while (System.nanoTime() < end || nanoseconds.size() < decisions) {
      int before = nanoseconds.size();
      keepsEpisode = before < FEWEST;
      simulator.run(episodes, ++episodes);
      if (nanoseconds.size() - before < simulator.environment().model().horizon()) {
        throw new IllegalStateException("episode " + episodes + " failed; evaluate shows why");
      }
    }
  }

  private final class TimedController implements Controller {
    private final Controller inner;

    TimedController(Controller inner) {
      this.inner = inner;
    }

    @Override
    public void decide(int t, InformationState known, double[] control) {
      long start = System.nanoTime();
      inner.decide(t, known, control);
      nanoseconds.add(System.nanoTime() - start);
      if (keepsEpisode) {
        states.add(known.estimate().clone());
        controls.add(control.clone());
      }
    }

    @Override
    public void decide(int t, double[] state, Belief belief, double[] control) {
      inner.decide(t, state, belief, control);
    }

    @Override
    public void applied(int t, double[] control) {
      inner.applied(t, control);
    }
  }
}
