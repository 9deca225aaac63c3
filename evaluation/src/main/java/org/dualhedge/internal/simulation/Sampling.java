package org.dualhedge.internal.simulation;

/** How episodes get their scenarios. A result folder keeps the way that it was begun with. */
public enum Sampling {
  /**
   * By the priors and the transitions, however small. Result folders of format 1 hold such
   * episodes.
   */
  BY_PRIOR,

  /** By the priors, but rare scenarios more often and with less weight. */
  WEIGHTED
}
