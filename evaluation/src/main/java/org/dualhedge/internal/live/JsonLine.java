package org.dualhedge.internal.live;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.internal.Names;
import org.dualhedge.internal.output.Json;

/** A JSON object of texts, numbers and lists of numbers, as requests and checkpoints are. */
final class JsonLine {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .build();

  private final Map<String, String> texts = new HashMap<>();
  private final Map<String, List<OptionalDouble>> vectors = new HashMap<>();
  private final Set<String> named = new HashSet<>();

  private JsonLine() {}

  /**
   * Reads an object whose keys are among the given ones. A null value counts as absent.
   *
   * @param what names the object in refusals
   */
  static JsonLine parse(String what, String text, List<String> keys) {
    try (JsonParser parser = FACTORY.createParser(text)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new InvalidInputException(
            what, "expected a JSON object with " + String.join(", ", keys));
      }
      JsonLine line = new JsonLine();

      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String typed = parser.currentName();
        String key =
            Names.find(typed, keys)
                .orElseThrow(
                    () -> new InvalidInputException(what, Names.unknown("key", typed, keys)));
        if (!line.named.add(key)) {
          throw new InvalidInputException(key, "given twice; expected it once");
        }
        line.readValue(key, parser);
      }
      if (parser.nextToken() != null) {
        throw new InvalidInputException(what, "expected one JSON object, found more after it");
      }
      return line;
    } catch (JsonProcessingException e) {
      String reason =
          e.getOriginalMessage().replaceFirst("(?s) \\((start marker|for \\w+ starting).*", "");
      throw new InvalidInputException(what, "not valid JSON: " + reason);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** An object on one line of ASCII. */
  static String write(Json.Body body) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      json.writeStartObject();
      body.write(json);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Writes a list of numbers, in which null stands for −∞, and NaN and +∞ are in quotes. */
  static void writeVector(JsonGenerator json, String key, double[] values) throws IOException {
    json.writeArrayFieldStart(key);
    for (double value : values) {
      if (value == Double.NEGATIVE_INFINITY) {
        json.writeNull();
      } else {
        json.writeNumber(value);
      }
    }
    json.writeEndArray();
  }

  /** Writes a list of numbers, unless it is absent. */
  static void writeVector(JsonGenerator json, String key, Optional<double[]> values)
      throws IOException {
    if (values.isPresent()) {
      writeVector(json, key, values.get());
    }
  }

  /** Writes a text, unless it is absent. */
  static void writeText(JsonGenerator json, String key, Optional<String> text) throws IOException {
    if (text.isPresent()) {
      json.writeStringField(key, text.get());
    }
  }

  boolean has(String key) {
    return texts.containsKey(key) || vectors.containsKey(key);
  }

  String text(String key) {
    String text = texts.get(key);
    if (text == null) {
      throw new InvalidInputException(key, (has(key) ? "" : "missing; ") + "expected one value");
    }
    return text;
  }

  /** False if it is absent. */
  boolean flag(String key) {
    if (has(key) && !texts.getOrDefault(key, "").matches("true|false")) {
      throw new InvalidInputException(key, "expected true or false");
    }
    return "true".equals(texts.get(key));
  }

  long wholeNumber(String key) {
    try {
      return Long.parseLong(text(key).replaceFirst("\\.0$", ""));
    } catch (NumberFormatException e) {
      throw new InvalidInputException(key, "expected a whole number");
    }
  }

  /** A list, or one number, which is how MATLAB and R write a list of one. */
  double[] vector(String key) {
    return numbers(key, Double.NEGATIVE_INFINITY);
  }

  /**
   * A list in which a null is a missing reading, and becomes NaN. A lone null stands for that many.
   */
  double[] readings(String key, int length) {
    return named.contains(key) && !has(key)
        ? DoubleStream.generate(() -> Double.NaN).limit(length).toArray()
        : numbers(key, Double.NaN);
  }

  private double[] numbers(String key, double forNull) {
    List<OptionalDouble> vector = vectors.get(key);
    if (vector == null) {
      throw new InvalidInputException(
          key, (has(key) ? "" : "missing; ") + "expected a list of numbers");
    }
    return vector.stream().mapToDouble(entry -> entry.orElse(forNull)).toArray();
  }

  Optional<double[]> optionalVector(String key) {
    return has(key) ? Optional.of(vector(key)) : Optional.empty();
  }

  private void readValue(String key, JsonParser parser) throws IOException {
    JsonToken token = parser.nextToken();
    if (token.isScalarValue()) {
      if (token != JsonToken.VALUE_NULL) {
        texts.put(key, parser.getText());
      }
      if (token.isNumeric()) {
        vectors.put(key, List.of(entry(key, parser)));
      }
      return;
    }
    List<OptionalDouble> values = new ArrayList<>();
    for (token = parser.nextToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
      values.add(entry(key, parser));
    }
    vectors.put(key, values);
  }

  private static OptionalDouble entry(String key, JsonParser parser) throws IOException {
    if (parser.currentToken() == JsonToken.VALUE_NULL) {
      return OptionalDouble.empty();
    }
    if (parser.currentToken().isNumeric()) {
      return OptionalDouble.of(parser.getDoubleValue());
    }
    if (parser.getText().matches("NaN|Infinity")) {
      return OptionalDouble.of(Double.parseDouble(parser.getText()));
    }
    throw new InvalidInputException(key, "expected a flat list of numbers");
  }
}
