package org.dualhedge.twolayer.internal.multi;

import java.util.List;
import java.util.Set;
import org.dualhedge.api.Feature;
import org.dualhedge.api.Option;
import org.dualhedge.api.Options;
import org.dualhedge.api.Policy;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.Setting;

/** Offers {@code tl-multi}. */
public final class MultiTrajectory implements PolicyProvider {
  private static final Option<Double> EFFORT =
      Option.number(
              "effort",
              1,
              "Multiplies the trajectories that fit it to the problem: slower to prepare")
          .where(effort -> effort >= 0.1 && effort <= 100, "a number from 0.1 to 100");

  @Override
  public String name() {
    return "tl-multi";
  }

  @Override
  public String description() {
    return "Judges a control along many nominal trajectories, and probes when that pays";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(EFFORT);
  }

  @Override
  public Set<Feature> features() {
    return Set.of(
        Feature.LIMITS,
        Feature.SCHEDULES,
        Feature.SWITCHING,
        Feature.OUTPUTS,
        Feature.PARAMETERS,
        Feature.CHANGE_LIMITS,
        Feature.STATE_BOUNDS);
  }

  @Override
  public Policy prepare(Setting setting, Options options) {
    return new MultiPolicy(setting, options.get(EFFORT));
  }
}
