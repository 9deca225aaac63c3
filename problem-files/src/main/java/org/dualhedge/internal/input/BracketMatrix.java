package org.dualhedge.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dualhedge.api.InvalidInputException;

/**
 * A matrix in brackets: {@code [1 0; 0 1]} as in MATLAB and Julia, or {@code [[1 0] [0 1]]} as in
 * NumPy, with the name and type that those programs put around it.
 */
final class BracketMatrix {
  private static final String CALL =
      "(?:(?:np|numpy|jnp|torch)\\.)?(?:array|Array|asarray|matrix|tensor"
          + "|double|single|logical|u?int\\d++)\\(\\s*+";
  private static final String JULIA_TYPE = "(?:Float|U?Int)\\d*+|Bool|Any|Real|Rational\\{\\w++}";

  /** All before the first bracket. */
  private static final Pattern OPENING =
      Pattern.compile(
          "\\s*+(?:Out\\[\\d++]:|\\p{L}[^\\[\\]=:\\n]{0,80}+[=:])?\\s*+"
              + ("(?:(?<call>" + CALL + ")|" + JULIA_TYPE + ")?(?=\\[)"));

  /** All after the last bracket. */
  private static final Pattern CLOSING =
      Pattern.compile("(?<transposed>\\.?')?\\s*+(?:(?:,[\\s\\w=.,'()]*)?\\))?\\s*+;?\\s*+");

  private static final Pattern FIRST_NUMBER =
      Pattern.compile(
          "(?i)[\\[\\s]++(?:$|[+" + NumberText.MINUS + "]?(?:\\.?\\d|nan|inf)|true|false|np\\.)");

  /** What starts a line of R's prints, and the footer of a data frame. */
  private static final Pattern OTHER_BRACKETS =
      Pattern.compile("\\[\\d++(?:,?]\\h++[^\\[\\]]++| rows .*+)");

  private static final Pattern INNER_ROW =
      Pattern.compile("\\s*+\\[([^\\[\\];]*+)]\\s*+[,;]?\\s*+");
  private static final Pattern NUMPY_SCALAR =
      Pattern.compile("np\\.(?:float|u?int)\\d++\\(([^()]*+)\\)");
  private static final Pattern DOTS = Pattern.compile("\\.\\.\\.");
  private static final Pattern DOTS_WITHIN_LINE = Pattern.compile("\\.\\.\\.(?!\\h*+\\R)");

  /** NumPy shortens a flat array to three numbers at each end, and writes one as "1.". */
  private static final Pattern SHORTENED_LIST =
      Pattern.compile("(?=.*\\d\\.(?!\\d))\\s*+(?:[^\\s;]++ ++){3}\\.\\.\\.(?: ++[^\\s;]++){3} *+");

  /** NumPy wraps at 75 characters, so a line that it has wrapped is at least this long. */
  private static final int WRAPPED_LINE = 48;

  private final String place;
  private final int line;

  /** Whether a person typed it in YAML, which folds lines and where commas may be decimal. */
  private final boolean typed;

  private BracketMatrix(String place, int line, boolean typed) {
    this.place = place;
    this.line = line;
    this.typed = typed;
  }

  /** Whether the text is brackets with nothing but a name or a type around them. */
  static boolean isWhole(String text) {
    int end = text.lastIndexOf(']');
    return end > 0
        && OPENING.matcher(text).lookingAt()
        && CLOSING.matcher(text).region(end + 1, text.length()).matches();
  }

  /** Whether brackets with numbers start below any titles. */
  static boolean recognises(List<TextLine> lines) {
    return startOf(lines) >= 0;
  }

  private static int startOf(List<TextLine> lines) {
    for (int i = 0; i < lines.size() && !lines.get(i).startsWithNumber(); i++) {
      String text = lines.get(i).text();
      Matcher opening = OPENING.matcher(text);
      if (opening.lookingAt()
          && FIRST_NUMBER.matcher(text).region(opening.end(), text.length()).lookingAt()) {
        // A line such as "x0 = [1 2]" above a sheet is a title.
        TextLine last = lines.get(lines.size() - 1);
        boolean title = last.startsWithNumber() && last.text().indexOf(']') < 0;
        return title || lines.get(i).matches(OTHER_BRACKETS) ? -1 : i;
      }
    }
    return -1;
  }

  /** The matrix of lines that are {@linkplain #recognises recognised}. */
  static Table saved(List<TextLine> lines) {
    List<TextLine> rest = lines.subList(startOf(lines), lines.size());
    return new BracketMatrix(rest.get(0).place(), Node.NO_LINE, false).read(TextLine.join(rest));
  }

  /** The matrix of a value in a problem file. */
  static Table typed(String key, int line, String text) {
    return new BracketMatrix(key, line, true).read(text);
  }

  private Table read(String text) {
    Matcher opening = OPENING.matcher(text);
    int end = text.lastIndexOf(']');
    Matcher closing = CLOSING.matcher(text).region(end + 1, text.length());
    if (!opening.lookingAt() || end < opening.end() || !closing.matches()) {
      String rest = text.substring(Math.max(end + 1, text.lastIndexOf('\n') + 1));
      throw refusal("expected the matrix to end with ']', found " + Excerpt.quoted(rest));
    }
    String body = text.substring(opening.end() + 1, end).replace("//", "/");
    body = NUMPY_SCALAR.matcher(body).replaceAll("$1");
    boolean python = opening.group("call") != null && body.indexOf(';') < 0;
    boolean nested = body.stripLeading().startsWith("[");
    boolean rowByRow = !nested && body.indexOf(']') >= 0;
    if ((nested || python ? DOTS : DOTS_WITHIN_LINE).matcher(body).find()
        && (!typed || nested || python || SHORTENED_LIST.matcher(body).matches())) {
      throw refusal(NumberText.SHORTENED);
    }
    boolean doubts = typed && !python;
    List<Node.Row> rows =
        nested || rowByRow
            ? innerRows(nested ? body : "[" + body + "]", doubts)
            : rowsOf(python ? oneLine(body) : body, doubts);
    boolean list = !nested && !rowByRow && body.indexOf(';') < 0;
    if (closing.group("transposed") != null && !(list && rows.size() == 1)) {
      throw refusal("expected a matrix as it stands; only a single row may be transposed with '");
    }
    boolean mayBeWrapped = list && body.indexOf('\n') >= WRAPPED_LINE;
    return table(rows, list && rows.size() == 1, mayBeWrapped);
  }

  private Table table(List<Node.Row> rows, boolean flat, boolean mayBeWrapped) {
    double[] all = rows.stream().flatMapToDouble(row -> Arrays.stream(row.values())).toArray();
    int width = rows.isEmpty() ? 0 : rows.get(0).values().length;
    Node list = flat ? rows.get(0) : new Node.Row(line, all, null);
    if (flat || (mayBeWrapped && rows.stream().anyMatch(row -> row.values().length != width))) {
      Table.requireShape(place, all.length, 1);
      return Table.of(list, all.length, "in brackets, " + list.describe());
    }
    Node matrix = new Node.Sequence(line, List.copyOf(rows));
    String description = "in brackets, " + rows.size() + " x " + width;
    if (!mayBeWrapped) {
      return Table.of(matrix, all.length, description);
    }
    return new Table(
        List.of(new Node.Layout(matrix), new Node.Layout(list)),
        all.length,
        description + " unless only a list fits",
        Map.of());
  }

  private List<Node.Row> innerRows(String body, boolean doubts) {
    List<Node.Row> rows = new ArrayList<>();
    Matcher row = INNER_ROW.matcher(body);
    for (int at = 0; at < body.length(); at = row.end()) {
      if (!row.region(at, body.length()).lookingAt() || row.group(1).isBlank()) {
        throw refusal(
            "expected one matrix with a row of numbers in each pair of brackets, found "
                + Excerpt.quoted(body.substring(at).strip()));
      }
      rows.addAll(rowsOf(oneLine(row.group(1)), doubts));
      Table.requireShape(place, rows.size(), 1);
    }
    return rows;
  }

  private List<Node.Row> rowsOf(String body, boolean doubts) {
    return MatlabMatrix.parse(place, line, body).items().stream()
        .map(Node.Row.class::cast)
        .map(row -> doubts ? row : new Node.Row(line, row.values(), null))
        .toList();
  }

  private static String oneLine(String text) {
    return text.replace('\n', ' ').replace('\r', ' ');
  }

  private InvalidInputException refusal(String detail) {
    return new InvalidInputException(place, detail);
  }
}
