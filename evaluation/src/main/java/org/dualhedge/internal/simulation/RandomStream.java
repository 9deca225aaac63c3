package org.dualhedge.internal.simulation;

import java.util.random.RandomGenerator;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Random numbers that depend only on the seed, their purpose and the episode. Result folders rely
 * on that, so the numbers must never change.
 */
public final class RandomStream implements RandomGenerator {
  /** What the numbers decide. Drawing more for one purpose leaves the others as they were. */
  public enum Purpose {
    SCENARIO(1),
    NOISE(2),
    POLICY(3),
    SENSORS(4),
    PARAMETERS(5);

    private final int number;

    Purpose(int number) {
      this.number = number;
    }
  }

  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private final long firstKey;
  private final long secondKey;
  private final NormalizedGaussianSampler gaussian;

  /** The state of xoroshiro128++, held here so that a restart allocates nothing. */
  private long first;

  private long second;

  /** The numbers for one purpose, at the start of episode 0. */
  public RandomStream(long seed, Purpose purpose) {
    firstKey = split(split(seed, 0), purpose.number);
    secondKey = split(split(seed, 1), purpose.number);
    restart(0);
    gaussian = ZigguratSampler.NormalizedGaussian.of(this::nextLong);
  }

  /** Moves to the start of an episode's numbers. */
  public RandomStream restart(long episode) {
    first = split(firstKey, episode);
    second = split(secondKey, episode);
    return this;
  }

  /** The output of SplitMix64 at the given position, so that close inputs give unrelated seeds. */
  private static long split(long key, long position) {
    return new SplitMix64(key + position * GOLDEN_RATIO).nextLong();
  }

  @Override
  public long nextLong() {
    long bits = Long.rotateLeft(first + second, 17) + first;
    long mixed = first ^ second;
    first = Long.rotateLeft(first, 49) ^ mixed ^ (mixed << 21);
    second = Long.rotateLeft(mixed, 28);
    return bits;
  }

  /** Not the JDK's own method, whose draws differ between releases. */
  @Override
  public double nextGaussian() {
    return gaussian.sample();
  }

  @Override
  public double nextGaussian(double mean, double deviation) {
    return mean + deviation * nextGaussian();
  }
}
