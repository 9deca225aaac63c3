package org.dualhedge.internal.logs;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dualhedge.api.ParameterLaw;
import org.dualhedge.api.Problem;
import org.dualhedge.internal.input.ProblemKeys;
import org.ejml.data.DMatrixRMaj;

/** Writes laws into a file's keys that have the mean and the covariance of a posterior. */
final class ParameterPriors {
  private static final String LISTED = "parameters";
  private static final String ENTRIES = "uncertainEntries";
  static final String CORRELATION = "parameterCorrelation";
  private static final Pattern ENTRY = Pattern.compile("(\\w++)\\[(\\d++),(\\d++)]");

  /** A uniform law stays while the posterior has this much of its standard deviation. */
  private static final double UNTAUGHT = 0.95;

  private final double[] mean;
  private final DMatrixRMaj covariance;
  private final boolean[] logarithmic;

  private ParameterPriors(ParameterLaw posterior) {
    mean = posterior.mean();
    covariance = posterior.covariance();
    logarithmic = new boolean[mean.length];
  }

  /**
   * Changes the keys, and adds a caveat for each law that has not the posterior's shape.
   *
   * @param kept the share of each correlation that is written
   */
  static void write(
      ParameterLaw posterior,
      double kept,
      Problem problem,
      ProblemKeys keys,
      List<String> caveats) {
    List<String> names = problem.parameters().orElseThrow().names();
    List<ProblemKeys> listed = keys.mappings(LISTED);
    if (keys.has(ENTRIES)) {
      names.stream().skip(listed.size()).forEach(name -> listed.add(entry(name, problem)));
      keys.replace(ENTRIES, LISTED, listed);
    }
    if (listed.size() != names.size()) {
      caveats.add("its parameters keep their old laws, since it does not list them");
      return;
    }
    ParameterPriors laws = new ParameterPriors(posterior);
    List<Integer> correlated = new ArrayList<>();
    for (int k = 0; k < listed.size(); k++) {
      laws.writeLaw(k, names.get(k), listed.get(k), caveats);
      if (!listed.get(k).has("uniform")) {
        correlated.add(k);
      }
    }
    keys.remove(CORRELATION);
    if (correlated.size() > 1) {
      keys.put(
          CORRELATION,
          correlated.stream()
              .map(
                  i ->
                      correlated.stream()
                          .map(j -> i.equals(j) ? 1 : kept * laws.correlation(i, j))
                          .toList())
              .toList());
    }
  }

  /** An uncertain entry such as {@code B[1,2]}, as a listed parameter. */
  private static ProblemKeys entry(String name, Problem problem) {
    Matcher place = ENTRY.matcher(name);
    if (!place.matches()) {
      throw new IllegalStateException("the parameter " + name + " names no entry");
    }
    int n = problem.plantStateSize();
    int columns = place.group(1).equals("A") ? n : problem.controlSize();
    int at =
        (Integer.parseInt(place.group(2)) - 1) * columns + Integer.parseInt(place.group(3)) - 1;
    List<Double> unit = IntStream.range(0, n * columns).mapToObj(i -> i == at ? 1.0 : 0).toList();
    return new ProblemKeys()
        .put("name", name)
        .put("normal", new ProblemKeys())
        .put(place.group(1), Lists.partition(unit, columns));
  }

  private void writeLaw(int k, String name, ProblemKeys own, List<String> caveats) {
    logarithmic[k] = own.has("lognormal");
    double sd = Math.sqrt(normalCovariance(k, k));
    ProblemKeys normal = new ProblemKeys().put("mean", mean[k]).put("sd", sd);
    if (logarithmic[k]) {
      double median = mean[k] * Math.exp(-sd * sd / 2);
      own.put("lognormal", new ProblemKeys().put("median", median).put("sigma", sd));
    } else if (own.has("uniform")) {
      ProblemKeys box = own.mappings("uniform").get(0);
      double before = (box.number("max") - box.number("min")) / Math.sqrt(12);
      if (sd < UNTAUGHT * before) {
        own.replace("uniform", "normal", normal);
        caveats.add(name + " was uniform and is now normal, so its bounds no longer hold");
      } else if (before > 0) {
        caveats.add(name + " keeps its uniform law, which the log has hardly narrowed");
      }
    } else {
      own.put("normal", normal);
    }
  }

  /** The covariance of the normal variables behind two parameters. */
  private double normalCovariance(int i, int j) {
    double relative =
        covariance.get(i, j) / (logarithmic[i] ? mean[i] : 1) / (logarithmic[j] ? mean[j] : 1);
    return logarithmic[i] && logarithmic[j] ? Math.log1p(Math.max(-1, relative)) : relative;
  }

  private double correlation(int i, int j) {
    double scale = Math.sqrt(normalCovariance(i, i)) * Math.sqrt(normalCovariance(j, j));
    if (scale == 0) {
      return 0;
    }
    return Math.max(-1, Math.min(1, normalCovariance(Math.min(i, j), Math.max(i, j)) / scale));
  }
}
