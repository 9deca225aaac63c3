package org.dualhedge.internal.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.Reader;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.dualhedge.api.InvalidInputException;

/** Streams JSON, with comments and trailing commas allowed, into a tree. */
final class JsonSyntax {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .build();

  private static final int LOOK_BACK = 4;
  private static final Pattern DECIMAL_COMMA = Pattern.compile("\\d,\\d");
  private static final Pattern FRACTION = Pattern.compile("\\d ?(?:%|/(?![/*]))");

  private JsonSyntax() {}

  /**
   * Feeds the text to the builder.
   *
   * @return the refusal, if the text is not JSON; the caller may still try it as YAML
   */
  static Optional<InvalidInputException> parse(Supplier<Reader> text, TreeBuilder tree)
      throws IOException {
    try (JsonParser parser = FACTORY.createParser(text.get())) {
      try {
        readValue(parser, tree);
        return parser.nextToken() == null
            ? Optional.empty()
            : Optional.of(
                Excerpt.atLine(line(parser), "expected one problem, found more text after it"));
      } catch (JsonProcessingException e) {
        int line = parser.currentLocation().getLineNr();
        String advice = adviceAt(text.get(), parser.currentLocation().getCharOffset());
        return Optional.of(new InvalidInputException(tree.place(line), explain(e) + advice));
      }
    }
  }

  private static void readValue(JsonParser parser, TreeBuilder tree) throws IOException {
    for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
      switch (token) {
        case START_OBJECT -> tree.startMapping(line(parser));
        case START_ARRAY -> tree.startList(line(parser));
        case END_OBJECT, END_ARRAY -> tree.end();
        case VALUE_NULL -> tree.unset(line(parser));
        default -> tree.scalar(line(parser), parser.getText(), false);
      }
      if (parser.getParsingContext().inRoot()) {
        return;
      }
    }
  }

  private static int line(JsonParser parser) {
    return parser.currentTokenLocation().getLineNr();
  }

  /** The parser's reason, without its advice to programmers. */
  private static String explain(JsonProcessingException e) {
    String reason =
        e.getOriginalMessage()
            .replaceAll("\\[Source: [^;]*; (line: \\d+)[^]]*]", "$1")
            .replaceAll(", from `[^`]*`|: enable `.*", "");
    return "not valid JSON: " + Excerpt.printable(reason);
  }

  /** What to do about a number that is written, where the parser stopped, as JSON does not. */
  private static String adviceAt(Reader text, long offset) throws IOException {
    for (long left = offset - LOOK_BACK; left > 0 && text.read() >= 0; ) {
      left -= 1 + text.skip(left - 1);
    }
    char[] buffer = new char[LOOK_BACK + 1];
    String around = new String(buffer, 0, Math.max(0, text.read(buffer)));
    if (FRACTION.matcher(around).find()) {
      return "; in JSON, fractions and percentages need quotes, as in \"1/3\"";
    }
    return DECIMAL_COMMA.matcher(around).find()
        ? "; if this is a decimal comma, write a point, as in 0.5"
        : "";
  }
}
