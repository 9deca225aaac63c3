package org.dualhedge.lqg;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dualhedge.api.Belief;
import org.dualhedge.api.ScenarioChain;
import org.ejml.simple.SimpleMatrix;

/**
 * Interacting multiple models in covariance form, straight from the equations. Without transitions
 * it is a Kalman bank.
 */
final class TextbookFilter {
  private final LqgProblem problem;
  private final int count;
  double[] p;
  SimpleMatrix[] x;
  SimpleMatrix[] sigma;

  TextbookFilter(LqgProblem problem, double[] first) {
    this.problem = problem;
    count = problem.scenarios().size();
    p = Belief.priorOf(problem).probabilities();
    x = new SimpleMatrix[count];
    sigma = new SimpleMatrix[count];
    Arrays.fill(x, new SimpleMatrix(problem.initialState()));
    Arrays.fill(sigma, SimpleMatrix.wrap(problem.x0Covariance()));
    read(0, first);
  }

  void step(int t, double[] control, double[] output, boolean mixFirst) {
    LqgStage stage = problem.stage(t);
    for (int i = 0; i < count; i++) {
      SimpleMatrix a = SimpleMatrix.wrap(stage.a(i));
      x[i] =
          a.mult(x[i])
              .plus(SimpleMatrix.wrap(stage.b(i)).mult(new SimpleMatrix(control)))
              .plus(new SimpleMatrix(stage.offset(i)));
      sigma[i] = a.mult(sigma[i]).mult(a.transpose()).plus(SimpleMatrix.wrap(stage.noise(i)));
    }
    if (mixFirst) {
      problem.transitions().ifPresent(this::mix);
      read(t + 1, output);
    } else {
      read(t + 1, output);
      problem.transitions().ifPresent(this::mix);
    }
  }

  private void read(int t, double[] output) {
    int[] present =
        IntStream.range(0, output.length).filter(k -> !Double.isNaN(output[k])).toArray();
    SimpleMatrix pick = new SimpleMatrix(present.length, output.length);
    SimpleMatrix y = new SimpleMatrix(present.length, 1);
    for (int k = 0; k < present.length; k++) {
      pick.set(k, present[k], 1);
      y.set(k, output[present[k]]);
    }
    for (int i = 0; i < count && present.length > 0; i++) {
      SimpleMatrix c = pick.mult(SimpleMatrix.wrap(problem.stage(t).c(i)));
      SimpleMatrix s =
          c.mult(sigma[i])
              .mult(c.transpose())
              .plus(
                  pick.mult(SimpleMatrix.wrap(problem.stage(t).sensorNoise(i)))
                      .mult(pick.transpose()));
      SimpleMatrix innovation = y.minus(c.mult(x[i]));
      SimpleMatrix gain = sigma[i].mult(c.transpose()).mult(s.invert());
      p[i] *= Math.exp(-innovation.dot(s.solve(innovation)) / 2) / Math.sqrt(s.determinant());
      x[i] = x[i].plus(gain.mult(innovation));
      sigma[i] = sigma[i].minus(gain.mult(c).mult(sigma[i]));
    }
    double total = Arrays.stream(p).sum();
    Arrays.setAll(p, i -> p[i] / total);
  }

  private void mix(ScenarioChain chain) {
    double[] next = new double[count];
    SimpleMatrix[] means = new SimpleMatrix[count];
    SimpleMatrix[] spreads = new SimpleMatrix[count];
    for (int j = 0; j < count; j++) {
      means[j] = x[0].createLike();
      spreads[j] = sigma[0].createLike();
      for (int i = 0; i < count; i++) {
        next[j] += p[i] * chain.probability(i, j);
      }
      for (int i = 0; i < count; i++) {
        means[j] = means[j].plus(p[i] * chain.probability(i, j) / next[j], x[i]);
      }
      for (int i = 0; i < count; i++) {
        SimpleMatrix gap = x[i].minus(means[j]);
        spreads[j] =
            spreads[j].plus(
                p[i] * chain.probability(i, j) / next[j], sigma[i].plus(gap.mult(gap.transpose())));
      }
    }
    p = next;
    x = means;
    sigma = spreads;
  }
}
