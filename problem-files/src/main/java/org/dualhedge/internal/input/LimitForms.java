package org.dualhedge.internal.input;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dualhedge.api.InvalidInputException;

/** Resolves the ways of writing lower or upper limits, of which some may be absent. */
final class LimitForms {
  private static final Pattern INFINITY =
      Pattern.compile("(?i)(?:\\+|([" + NumberText.MINUS + "]))?(?:\\.?inf|infinity|∞)");

  private LimitForms() {}

  /**
   * One limit for all entries, or a vector of them.
   *
   * @param none the infinity that stands for no limit
   */
  static double[] read(String key, Node written, int length, double none, MatrixForms forms) {
    Node node = MatrixText.inline(key, written);
    if (node instanceof Node.Scalar || node instanceof Node.Null) {
      double[] limits = new double[length];
      Arrays.fill(limits, limit(key, node, none));
      return limits;
    }
    if (!(node instanceof Node.Sequence list)
        || !list.items().stream().allMatch(LimitForms::isOne)) {
      return forms.vector(key, node, length);
    }
    List<Node> items = list.items();
    double[] limits = new double[items.size()];
    Arrays.setAll(limits, i -> limit(key + "[" + (i + 1) + "]", items.get(i), none));
    forms.requireLength(key, limits.length, length);
    return limits;
  }

  /** Whether the value is one that stands for no limit. */
  static boolean isAbsent(Node value) {
    return value instanceof Node.Null
        || (value instanceof Node.Scalar scalar
            && INFINITY.matcher(scalar.text().strip()).matches());
  }

  private static boolean isOne(Node item) {
    return item instanceof Node.Scalar || item instanceof Node.Null;
  }

  private static double limit(String key, Node node, double none) {
    if (!(node instanceof Node.Scalar scalar)) {
      return none;
    }
    Matcher infinity = INFINITY.matcher(scalar.text().strip());
    if (infinity.matches() && (infinity.group(1) != null) == (none < 0)) {
      return none;
    }
    double value = NumberText.valueOf(scalar.text());
    if (Double.isNaN(value)) {
      throw new InvalidInputException(
          key,
          NumberText.expected(node)
              + "; for no limit, write null or "
              + (none < 0 ? "-.inf" : ".inf"));
    }
    return value;
  }
}
