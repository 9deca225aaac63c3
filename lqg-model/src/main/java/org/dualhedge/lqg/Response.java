package org.dualhedge.lqg;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.dualhedge.lqg.internal.AffineStep;
import org.dualhedge.lqg.internal.Augmentation;
import org.dualhedge.lqg.internal.Effects;
import org.dualhedge.lqg.internal.SampledPlants;
import org.dualhedge.lqg.internal.Timeline;
import org.dualhedge.lqg.internal.ZeroOrderHold;
import org.jspecify.annotations.Nullable;

/**
 * The scenarios' steps at one time, in discrete time and over the whole state.
 *
 * @param dynamics at the parameters' prior means
 */
record Response(List<AffineStep> dynamics, Effects effects) {
  /**
   * Samples and augments the plants and the effects that were given.
   *
   * @param sampleTime null where they are in discrete time
   */
  static Timeline<Response> of(
      List<Timeline<AffineStep>> plants,
      Timeline<List<AffineStep>> effects,
      double[] means,
      @Nullable Double sampleTime,
      Augmentation whole) {
    ZeroOrderHold hold = sampleTime == null ? null : new ZeroOrderHold(sampleTime);
    List<Timeline<AffineStep>> atMeans = new ArrayList<>();
    List<Timeline<AffineStep>> steps = new ArrayList<>();
    for (Timeline<AffineStep> plant : plants) {
      Timeline<AffineStep> own =
          Timeline.of(
              Timeline.startsOf(List.of(plant, effects)),
              t ->
                  means.length == 0 ? plant.at(t) : Effects.sum(plant.at(t), effects.at(t), means));
      atMeans.add(own);
      steps.add(own.map(given -> whole.step(hold == null ? given : hold.discretise(given))));
    }
    Timeline<List<AffineStep>> dynamics = Timeline.zip(steps);
    Timeline<Effects> wholeEffects =
        means.length == 0
            ? Timeline.constant(Effects.NONE)
            : sampleTime == null
                ? effects.map(given -> shared(given, plants.size(), whole))
                : sampled(Timeline.zip(atMeans), effects, sampleTime, whole);
    return Timeline.of(dynamics.starts(), t -> new Response(dynamics.at(t), wholeEffects.at(t)));
  }

  private static Effects shared(List<AffineStep> given, int scenarios, Augmentation whole) {
    return new Effects(
        Collections.nCopies(scenarios, given.stream().map(whole::effect).toList()), null);
  }

  /** Each scenario's own A samples the effects. */
  private static Timeline<Effects> sampled(
      Timeline<List<AffineStep>> plants,
      Timeline<List<AffineStep>> effects,
      double sampleTime,
      Augmentation whole) {
    ZeroOrderHold hold = new ZeroOrderHold(sampleTime);
    return Timeline.of(
        plants.starts(),
        t -> {
          SampledPlants sampled = new SampledPlants(plants.at(t), effects.at(t), sampleTime, whole);
          return new Effects(
              plants.at(t).stream().map(plant -> sampled.slopes(plant, hold)).toList(),
              effects.at(t).stream().anyMatch(AffineStep::hasA) ? sampled : null);
        });
  }
}
