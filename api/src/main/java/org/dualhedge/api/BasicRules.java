package org.dualhedge.api;

/** The two belief models that the algorithm itself needs. */
final class BasicRules {
  private BasicRules() {}

  record Bayes() implements BeliefModel {
    @Override
    public void update(Belief belief, Evidence evidence) {
      belief.condition(evidence);
    }

    @Override
    public boolean isExact() {
      return true;
    }
  }

  record Frozen() implements BeliefModel {
    @Override
    public void update(Belief belief, Evidence evidence) {}

    @Override
    public boolean learns() {
      return false;
    }
  }
}
