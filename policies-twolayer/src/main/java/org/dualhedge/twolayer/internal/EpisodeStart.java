package org.dualhedge.twolayer.internal;

import java.util.Arrays;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.Setting;

/** What is known when an episode begins. All begin alike, so a first decision is made only once. */
public final class EpisodeStart {
  private final double[] state;
  private final double[] saved;

  /** The start of the setting's episodes. */
  public EpisodeStart(Setting setting) {
    this(setting.newLearner());
  }

  /** The start of the episodes that begin with what a learner knows. */
  public EpisodeStart(InformationState learner) {
    state = learner.estimate().clone();
    saved = learner.save();
  }

  /** Whether a decision is such a first one. */
  public boolean matches(int t, InformationState known) {
    return t == 0 && Arrays.equals(known.estimate(), state) && Arrays.equals(known.save(), saved);
  }
}
