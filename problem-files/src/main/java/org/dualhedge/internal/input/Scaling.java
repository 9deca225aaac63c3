package org.dualhedge.internal.input;

import java.util.Arrays;
import org.dualhedge.api.internal.Numbers;

/** Multiplies the square matrix or the schedule under a key, in whatever form it is written. */
record Scaling(String key, double factor) {
  /** A tree in which the key is scaled at the top level and in each scenario. */
  Node.Mapping applyTo(Node.Mapping holder) {
    Node.Entry own = holder.entry(key);
    Node.Mapping changed = own == null ? holder : with(holder, own, scale(own.value()));
    Node.Entry scenarios = holder.entry("scenarios");
    return scenarios == null ? changed : with(changed, scenarios, inEach(scenarios.value()));
  }

  private Node inEach(Node scenarios) {
    if (scenarios instanceof Node.Sequence list) {
      return new Node.Sequence(list.line(), list.items().stream().map(this::inEach).toList());
    }
    return scenarios instanceof Node.Mapping one ? applyTo(one) : scenarios;
  }

  private Node scale(Node written) {
    Node node = MatrixText.inline(key, written);
    if (node instanceof Node.Saved saved) {
      return scale(saved.likeliest());
    }
    if (node instanceof Node.TwoWayCsv csv) {
      return scale(csv.twoColumns().items().size() == 2 ? csv.twoColumns() : csv.oneColumn());
    }
    if (node instanceof Node.Row row) {
      return new Node.Row(
          row.line(), Arrays.stream(row.values()).map(v -> v * factor).toArray(), null);
    }
    if (node instanceof Node.Sequence list) {
      return new Node.Sequence(list.line(), list.items().stream().map(this::scale).toList());
    }
    if (node instanceof Node.Mapping mapping) {
      Node.Mapping changed = mapping;
      for (Node.Entry entry : mapping.entries().values()) {
        changed = with(changed, entry, scale(entry.value()));
      }
      return changed;
    }
    return node instanceof Node.Scalar one ? new Node.Scalar(one.line(), scale(one.text())) : node;
  }

  /** What is no number is an expression. */
  private String scale(String text) {
    double value = NumberText.valueOf(text);
    if (Double.isNaN(value)) {
      return factor == 1 ? text : Numbers.exact(factor) + " * (" + text + ")";
    }
    return Numbers.exact(value * factor);
  }

  private static Node.Mapping with(Node.Mapping mapping, Node.Entry entry, Node value) {
    return mapping.with(new Node.Entry(entry.line(), entry.key(), value));
  }
}
