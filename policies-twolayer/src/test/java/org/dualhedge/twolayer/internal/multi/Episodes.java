package org.dualhedge.twolayer.internal.multi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.dualhedge.api.Controller;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Options;
import org.dualhedge.api.Plant;
import org.dualhedge.api.Policy;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Sensors;
import org.dualhedge.api.Setting;
import org.dualhedge.lqg.LqgProblem;

/** Runs {@code tl-multi} against a simulated plant. */
final class Episodes {
  private Episodes() {}

  /** Properties that hold at any effort are tested at the least. */
  static final double QUICK = 0.1;

  static Policy prepare(Setting setting, double effort) {
    MultiTrajectory provider = new MultiTrajectory();
    return provider.prepare(setting, Options.parse(provider, "effort=" + effort));
  }

  /** The controls of one episode, in which the first scenario is true. */
  static List<double[]> controls(LqgProblem problem, double effort) {
    Setting setting = Setting.of(problem);
    Controller controller = prepare(setting, effort).newController(new Random(1));
    Learner known = setting.newLearner();
    Plant plant = problem.newPlant();
    Random process = new Random(2);
    Random sensor = new Random(3);
    double[] state = problem.initialState();
    if (problem.sensors().isPresent()) {
      known.observeFirst(seen(problem, 0, state, sensor));
    }
    List<double[]> controls = new ArrayList<>();
    for (int t = 0; t < problem.horizon(); t++) {
      double[] control = new double[problem.controlSize()];
      controller.decide(t, known, control);
      controls.add(control);
      plant.step(t, 0, state.clone(), control, normals(process, state.length), state);
      known.observe(t, control, seen(problem, t + 1, state, sensor));
    }
    return controls;
  }

  private static double[] seen(Problem problem, int t, double[] state, Random random) {
    Sensors sensors = problem.sensors().orElse(null);
    if (sensors == null) {
      return state;
    }
    double[] output = new double[sensors.outputSize()];
    sensors.read(t, 0, state, normals(random, output.length), output);
    return output;
  }

  private static double[] normals(Random random, int count) {
    return DoubleStream.generate(random::nextGaussian).limit(count).toArray();
  }

  static void assertSameControls(LqgProblem one, LqgProblem other, double tolerance) {
    assertThat(flat(controls(one, QUICK)))
        .containsExactly(flat(controls(other, QUICK)), within(tolerance));
  }

  static double[] flat(List<double[]> controls) {
    return controls.stream().flatMapToDouble(Arrays::stream).toArray();
  }
}
