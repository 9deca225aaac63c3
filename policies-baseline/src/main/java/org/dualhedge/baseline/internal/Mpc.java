package org.dualhedge.baseline.internal;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.dualhedge.api.Feature;
import org.dualhedge.api.Option;
import org.dualhedge.api.Options;
import org.dualhedge.api.Policy;
import org.dualhedge.api.PolicyProvider;
import org.dualhedge.api.Setting;
import org.dualhedge.api.internal.Numbers;

/** Model predictive control of the posterior-mean model. */
public final class Mpc implements PolicyProvider {
  private static final Option<Integer> HORIZON =
      Option.of(
          "horizon",
          "all",
          "The steps ahead in which it plans within the limits",
          "a whole number above 0, or all",
          text ->
              text.equalsIgnoreCase("all")
                  ? Optional.of(Integer.MAX_VALUE)
                  : Numbers.parse(text)
                      .filter(steps -> steps >= 1 && steps == Math.rint(steps))
                      .map(Double::intValue));

  @Override
  public String name() {
    return "mpc";
  }

  @Override
  public String description() {
    return "As ce, but plans the steps ahead within the limits and bounds and plays the first";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(HORIZON);
  }

  @Override
  public Set<Feature> features() {
    Set<Feature> features = EnumSet.copyOf(ScenarioController.FEATURES);
    features.add(Feature.STATE_BOUNDS);
    return features;
  }

  @Override
  public Policy prepare(Setting setting, Options options) {
    boolean limited =
        setting.problem().features().contains(Feature.LIMITS)
            || setting.problem().stateBounds().isPresent();
    return MeanModelController.policy(setting, name(), limited ? options.get(HORIZON) : 1);
  }
}
