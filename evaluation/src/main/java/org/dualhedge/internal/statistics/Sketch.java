package org.dualhedge.internal.statistics;

import com.datadoghq.sketch.ddsketch.DDSketch;
import com.datadoghq.sketch.ddsketch.DDSketches;
import com.datadoghq.sketch.ddsketch.mapping.IndexMapping;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Gathers a {@link Distribution} in a DDSketch, which counts values in logarithmic buckets. */
public final class Sketch {
  private static final double RELATIVE_ACCURACY = 0.001;
  private static final double TAIL = 0.05;
  private static final int BINS = 40;

  private final DDSketch sketch = DDSketches.unboundedDense(RELATIVE_ACCURACY);
  private double least = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;

  /** Adds a finite value, which counts as often as its weight says. */
  public void add(double value, double weight) {
    sketch.accept(value, weight);
    least = Math.min(least, value);
    most = Math.max(most, value);
  }

  /** The distribution so far; there must be a value. */
  public Distribution distribution() {
    List<Bucket> buckets = ascendingBuckets();
    double count = sketch.getCount();
    List<Double> percentiles = new ArrayList<>(List.of(least));
    double below = 0;
    for (Bucket bucket : buckets) {
      below += bucket.count;
      while (percentiles.size() < 100 && 100 * below >= percentiles.size() * count) {
        percentiles.add(bucket.value);
      }
    }
    percentiles.add(most);
    return new Distribution(
        List.copyOf(percentiles),
        tailMean(buckets, TAIL * count),
        histogram(buckets, percentiles.get(99), count));
  }

  private List<Bucket> ascendingBuckets() {
    IndexMapping mapping = sketch.getIndexMapping();
    List<Bucket> buckets = new ArrayList<>();
    sketch
        .getNegativeValueStore()
        .getDescendingIterator()
        .forEachRemaining(
            bin -> buckets.add(bucket(-mapping.value(bin.getIndex()), bin.getCount())));
    double zeros =
        sketch.getCount()
            - sketch.getNegativeValueStore().getTotalCount()
            - sketch.getPositiveValueStore().getTotalCount();
    if (zeros > 0) {
      buckets.add(bucket(0, zeros));
    }
    sketch
        .getPositiveValueStore()
        .getAscendingIterator()
        .forEachRemaining(
            bin -> buckets.add(bucket(mapping.value(bin.getIndex()), bin.getCount())));
    return buckets;
  }

  private Bucket bucket(double value, double count) {
    return new Bucket(Math.max(least, Math.min(most, value)), count);
  }

  private static double tailMean(List<Bucket> buckets, double size) {
    double mean = 0;
    double wanted = size;
    for (int i = buckets.size() - 1; wanted > 0; i--) {
      double taken = Math.min(wanted, buckets.get(i).count);
      mean += buckets.get(i).value * (taken / size);
      wanted -= taken;
    }
    return mean;
  }

  private List<Distribution.Bin> histogram(List<Bucket> buckets, double end, double count) {
    // A bin narrower than a few buckets would show the buckets, not the sample.
    double narrowest = 8 * RELATIVE_ACCURACY * Math.max(Math.abs(least), Math.abs(end));
    int bins = Math.max(1, Math.min(BINS, (int) ((end - least) / narrowest)));
    double width = (end - least) / bins;
    double[] shares = new double[bins];
    for (Bucket bucket : buckets) {
      if (bucket.value <= end) {
        shares[Math.min(bins - 1, (int) ((bucket.value - least) / width))] += bucket.count / count;
      }
    }
    return IntStream.range(0, bins)
        .mapToObj(i -> new Distribution.Bin(least + i * width, least + (i + 1) * width, shares[i]))
        .toList();
  }

  private record Bucket(double value, double count) {}
}
