package org.dualhedge.api;

import java.util.List;
import java.util.stream.IntStream;

/**
 * What a problem's variables are called in logs, messages and charts.
 *
 * @param states the plant's own, without the {@link PastControls}
 * @param outputs none where the state is measured exactly
 */
public record VariableNames(List<String> states, List<String> controls, List<String> outputs) {
  /** Copies the lists. */
  public VariableNames {
    states = List.copyOf(states);
    controls = List.copyOf(controls);
    outputs = List.copyOf(outputs);
  }

  /** x1, u1, y1 and so on. */
  public static VariableNames numbered(int states, int controls, int outputs) {
    return new VariableNames(
        numbered("x", states), numbered("u", controls), numbered("y", outputs));
  }

  private static List<String> numbered(String letter, int count) {
    return IntStream.rangeClosed(1, count).mapToObj(i -> letter + i).toList();
  }
}
