package com.example;

import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.dualhedge.api.Belief;
import org.dualhedge.api.Controller;
import org.dualhedge.api.Feature;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Learner;
import org.dualhedge.api.Option;
import org.dualhedge.api.Options;
import org.dualhedge.api.ParameterLaw;
import org.dualhedge.api.Policy;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.Setting;
import org.dualhedge.api.UnsupportedProblemException;
import org.dualhedge.lqg.LqgProblem;
import org.dualhedge.lqg.Riccati;

/** The self-tuning regulator: the Riccati control of the estimated plant, plus noise that fades. */
public final class SelfTuning implements PolicyProvider {
  private static final Option<Double> DITHER =
      Option.number("dither", 0.3, "The standard deviation of the first step's noise")
          .where(x -> x >= 0, "a number of 0 or more");

  @Override
  public String name() {
    return "self-tuning";
  }

  @Override
  public String description() {
    return "The Riccati control of the estimated plant, with dither";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(DITHER);
  }

  @Override
  public Set<Feature> features() {
    return Set.of(Feature.PARAMETERS, Feature.SCHEDULES, Feature.LIMITS);
  }

  @Override
  public Policy prepare(Setting setting, Options options) {
    if (!(setting.problem() instanceof LqgProblem problem)) {
      throw new UnsupportedProblemException("it needs a linear plant with quadratic costs");
    }
    return random -> new Regulator(setting, problem, options.get(DITHER), random);
  }

  private record Regulator(
      Setting setting, LqgProblem problem, double dither, RandomGenerator random)
      implements Controller {
    @Override
    public void decide(int t, InformationState known, double[] control) {
      int scenario = known.belief().likeliest();
      double[] estimate = known.parameters(scenario).map(ParameterLaw::mean).orElse(new double[0]);
      Riccati.finite(problem, t, time -> problem.stage(time).dynamics(scenario, estimate))
          .control(t, known.estimate(), control);
      for (int i = 0; i < control.length; i++) {
        // The variance falls as 1/√t, the usual rate in adaptive LQ control.
        control[i] += dither * Math.pow(t + 1, -0.25) * random.nextGaussian();
      }
      problem.controlLimits(t).clip(control);
    }

    /** A caller that has no learner gets the control for the parameters' priors. */
    @Override
    public void decide(int t, double[] state, Belief belief, double[] control) {
      Learner prior = setting.newLearner();
      prior.start(belief, state);
      decide(t, prior, control);
    }
  }
}
