package org.dualhedge;

import org.dualhedge.internal.output.Digits;
import org.dualhedge.internal.statistics.Share;

/**
 * How often something happens, from 0 to 1, with a 95% interval. The interval takes the episode as
 * its unit, and has a width even if the thing was never seen. Immutable.
 */
public final class Rate {
  private final Share share;

  Rate(Share share) {
    this.share = share;
  }

  /** The estimate. */
  public double mean() {
    return share.mean();
  }

  /** The lower limit of the interval. */
  public double low() {
    return share.low();
  }

  /** The upper limit of the interval. */
  public double high() {
    return share.high();
  }

  /** The estimate and its interval as percentages, for people to read. */
  @Override
  public String toString() {
    return Digits.rate(share);
  }
}
