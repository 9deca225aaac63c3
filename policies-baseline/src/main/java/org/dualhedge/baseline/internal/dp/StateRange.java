package org.dualhedge.baseline.internal.dp;

/**
 * Where the grid's states lie, in the problem's own units.
 *
 * <p>The regret-to-go has its fine structure around the state at which the scenarios' own controls
 * teach least, since only there is a probe worth its price. It is smooth elsewhere.
 *
 * @param centre that state, by least squares over the stages and the pairs of scenarios
 * @param scale the distance from it within which nodes are evenly spaced
 * @param reach the distance that the grid covers on each side
 */
record StateRange(double centre, double scale, double reach) {
  /** Limits the number of nodes when the noise is tiny beside the state. */
  private static final double LARGEST_SPAN = 1e5;

  /** The reach, in units of the state's travel when the scenario is known. */
  private static final double MARGIN = 3;

  /** A switch that goes unnoticed throws the state much farther. */
  private static final double SWITCHING_MARGIN = 8;

  /** The range that serves the stages from one time up to, but not including, another. */
  static StateRange of(ScalarModel model, Travel travel, int from, int to) {
    double squares = 0;
    double products = 0;
    int terms = 0;
    double x0 = model.initialState();
    for (int t = from; t < to; t++) {
      for (int i = 0; i < model.size(); i++) {
        for (int j = 0; j < model.size(); j++) {
          ScalarStep own = model.stage(t).step(i);
          ScalarStep other = model.stage(t).step(j);
          double slope = own.a() - other.a() - (own.b() - other.b()) * own.gain();
          double u = own.control(x0);
          squares += slope * slope;
          products += slope * (own.mean(x0, u) - other.mean(x0, u));
          terms += i == j ? 0 : 1;
        }
      }
    }
    double centre = squares > 0 ? x0 - products / squares : x0;
    double sigma = model.stage(from).sigmas()[0];
    if (Math.abs(centre - x0) > LARGEST_SPAN * (sigma + travel.toTargets(x0))) {
      centre = x0;
    }
    double reach =
        (model.transitions().switches() ? SWITCHING_MARGIN : MARGIN) * travel.reach(centre);
    double scale = sigma / Math.max(1, Math.sqrt(squares / terms));
    return new StateRange(centre, Math.max(scale, reach / LARGEST_SPAN), reach);
  }
}
