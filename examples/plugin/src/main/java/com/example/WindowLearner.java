package com.example;

import java.util.Arrays;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Evidence;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Memory;
import org.dualhedge.api.Plant;
import org.dualhedge.api.Problem;

/** Keeps each scenario's latest log-likelihoods, the newest first. */
final class WindowLearner implements Learner {
  private final Plant plant;
  private final Belief belief;
  private final Evidence evidence;
  private final double[] state;
  private final double[][] windows;
  private final Memory memory;

  WindowLearner(Problem problem, int length) {
    plant = problem.newPlant();
    belief = Belief.priorOf(problem);
    evidence = new Evidence(belief.size());
    state = problem.initialState();
    windows = new double[belief.size()][length];
    memory = belief.memory().and(Memory.of(state)).and(Memory.of(windows));
  }

  @Override
  public void start(Belief first, double[] firstState) {
    belief.set(first);
    System.arraycopy(firstState, 0, state, 0, state.length);
    Arrays.stream(windows).forEach(window -> Arrays.fill(window, 0));
  }

  @Override
  public void observe(int t, double[] control, double[] observation) {
    plant.explain(t, state, control, observation, evidence);
    for (int i = 0; i < windows.length; i++) {
      System.arraycopy(windows[i], 0, windows[i], 1, windows[i].length - 1);
      windows[i][0] = evidence.logLikelihood(i);
    }
    belief.setLogWeights(i -> Math.log(belief.prior(i)) + Arrays.stream(windows[i]).sum());
    System.arraycopy(observation, 0, state, 0, state.length);
  }

  @Override
  public Belief belief() {
    return belief;
  }

  @Override
  public double[] estimate() {
    return state;
  }

  @Override
  public double[] save() {
    return memory.save();
  }

  @Override
  public void restore(double[] saved) {
    memory.restore(saved);
  }
}
