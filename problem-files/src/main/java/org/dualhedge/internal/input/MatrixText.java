package org.dualhedge.internal.input;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dualhedge.api.InvalidInputException;

/** Finds which program saved or printed a text. Text that shows none is read as a sheet. */
final class MatrixText {
  private static final Pattern ASSIGNMENT = Pattern.compile("\\h*+([A-Za-z_]\\w*+)\\h*+=(.*+)");
  private static final Pattern PROMPT =
      Pattern.compile("(?:>{1,3}|julia>|octave:\\d++>|In \\[\\d++]:)(?:\\h.*+)?|Out\\[\\d++]:");

  private MatrixText() {}

  /** What reads the text's matrix, or one of its variables. */
  static Function<TableOptions, Table> reader(String label, List<TextLine> all) {
    if (OctaveText.recognises(all)) {
      return OctaveText.variables(all)::read;
    }
    List<TextLine> lines = all.stream().filter(line -> !line.isComment()).toList();
    int[] starts =
        IntStream.range(0, lines.size())
            .filter(i -> ASSIGNMENT.matcher(lines.get(i).text()).matches())
            .toArray();
    EmptyRows gaps = new EmptyRows(all);
    Variables variables = new Variables();
    boolean several = false;
    for (int k = 0; k < starts.length; k++) {
      boolean last = k + 1 == starts.length;
      List<TextLine> part = lines.subList(starts[k], last ? lines.size() : starts[k + 1]);
      List<TextLine> value = valueOf(part);
      String name = part.get(0).text().split("=", 2)[0].strip();
      variables.add(name, options -> read(label, value, gaps, options));
      // A line such as "dt = 0.1" above a sheet is a title.
      several |=
          !last
              && (part.stream().anyMatch(TextLine::startsWithNumber)
                  || BracketMatrix.recognises(value));
    }
    boolean named = several || (starts.length > 0 && starts.length == lines.size());
    return options -> {
      if (named || (options.variable() != null && !variables.isEmpty())) {
        return variables.read(options);
      }
      Variables.requireNone(options);
      return read(label, lines, gaps, options);
    };
  }

  /**
   * The matrix that a value of the problem file spells as text, or else the value.
   *
   * @throws InvalidInputException if the text is meant as a matrix, and is none
   */
  static Node inline(String key, Node node) {
    return inline(key, node, false);
  }

  /** As above, for a value that may be a profile, with a row for each time. */
  static Node inline(String key, Node node, boolean profile) {
    Optional<String> body = MatlabMatrix.body(node);
    String text = node instanceof Node.Scalar scalar ? scalar.text() : "";
    if (body.isPresent() || BracketMatrix.isWhole(text)) {
      String whole = body.map(inner -> "[" + inner + "]").orElse(text);
      return BracketMatrix.typed(key, node.line(), whole).toNode(node.line(), key);
    }
    if (text.strip().indexOf('\n') < 0) {
      return node;
    }
    try {
      MatrixFile lines = MatrixFile.ofText("the text", () -> new StringReader(text));
      return lines.read(TableOptions.none(profile)).toNode(node.line(), "the text (as {csv: ...})");
    } catch (InvalidInputException e) {
      throw new InvalidInputException(key, e.key() + ": " + e.detail());
    }
  }

  /** The lines of an assignment without its name. */
  private static List<TextLine> valueOf(List<TextLine> assignment) {
    TextLine first = assignment.get(0);
    Matcher parts = ASSIGNMENT.matcher(first.text());
    String rest = parts.matches() ? parts.group(2).strip() : "";
    List<TextLine> lines = new ArrayList<>(assignment.subList(1, assignment.size()));
    if (!rest.isEmpty()) {
      lines.add(0, new TextLine(first.number(), rest));
    }
    return lines;
  }

  private static Table read(
      String label, List<TextLine> lines, EmptyRows gaps, TableOptions options) {
    List<TextLine> output = lines.stream().filter(line -> !line.matches(PROMPT)).toList();
    Table table;
    if (BracketMatrix.recognises(output)) {
      options.requireNoneForSheets("a matrix in brackets");
      table = BracketMatrix.saved(output);
    } else if (PrintedMatrix.recognises(output)) {
      options.requireNoneForSheets("a matrix printed by MATLAB, Octave or Julia");
      table = PrintedMatrix.read(output);
    } else {
      table =
          PrintedFrame.read(output, options)
              .orElseGet(() -> CsvSheet.read(label, output, gaps, options));
    }
    boolean oneWay =
        table.layouts().size() == 1
            && !(table.layouts().get(0).numbers() instanceof Node.TwoWayCsv);
    return oneWay
        ? table
        : new Table(
            table.layouts(),
            table.size(),
            table.description(),
            options.spell(TextLine.join(output)));
  }
}
