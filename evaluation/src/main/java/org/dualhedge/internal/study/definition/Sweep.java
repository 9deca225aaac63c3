package org.dualhedge.internal.study.definition;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.internal.Limits;
import org.dualhedge.api.internal.Names;

/**
 * One {@code --sweep}.
 *
 * @param key a problem's key or an option, as typed
 * @param values as typed
 */
public record Sweep(String key, List<String> values) {
  private static final int MOST_POINTS = 10_000;

  /** Reads each {@code KEY=VALUE,VALUE}. Commas inside brackets or braces belong to their value. */
  public static List<Sweep> parseAll(List<String> texts) {
    List<Sweep> sweeps = texts.stream().map(Sweep::parse).toList();
    Set<String> keys = new HashSet<>();
    long points = 1;
    for (Sweep sweep : sweeps) {
      if (!keys.add(Names.normalise(sweep.key))) {
        throw new InvalidInputException("--sweep " + sweep.key, "given twice; expected it once");
      }
      points = Limits.require("--sweep", "combinations", points * sweep.values.size(), MOST_POINTS);
    }
    return sweeps;
  }

  private static Sweep parse(String text) {
    int equals = text.indexOf('=');
    List<String> values = split(text.substring(equals + 1));
    if (equals < 0 || text.substring(0, equals).isBlank() || values.contains("")) {
      throw new InvalidInputException(
          "--sweep", "expected KEY=VALUE,VALUE,... such as horizon=2,5,10, found '" + text + "'");
    }
    return new Sweep(text.substring(0, equals).strip(), values.stream().distinct().toList());
  }

  private static List<String> split(String text) {
    List<String> values = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '[' || c == '{') {
        depth++;
      } else if (c == ']' || c == '}') {
        depth--;
      } else if (c == ',' && depth == 0) {
        values.add(text.substring(start, i).strip());
        start = i + 1;
      }
    }
    values.add(text.substring(start).strip());
    return values;
  }

  /** Every combination of the sweeps' values, by key; the last sweep varies fastest. */
  static List<Map<String, String>> grid(List<Sweep> sweeps) {
    List<Map<String, String>> points = new ArrayList<>();
    for (List<String> values :
        Lists.cartesianProduct(sweeps.stream().map(Sweep::values).toList())) {
      Map<String, String> point = new LinkedHashMap<>();
      for (int i = 0; i < values.size(); i++) {
        point.put(sweeps.get(i).key, values.get(i));
      }
      points.add(Collections.unmodifiableMap(point));
    }
    return points;
  }
}
