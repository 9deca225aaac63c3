package org.dualhedge.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Writes the versioned JSON documents of all commands. It streams, which keeps start-up short. */
public final class Json {
  /** The version of the documents that commands print. */
  public static final int FORMAT_VERSION = 1;

  private Json() {}

  /** Writes the fields of an object. */
  @FunctionalInterface
  public interface Body {
    /** Writes them. */
    void write(JsonGenerator json) throws IOException;
  }

  /** Writes one object: {@code formatVersion}, then the body's fields. */
  public static void document(Writer out, Body body) {
    DefaultPrettyPrinter printer =
        new DefaultPrettyPrinter(
                Separators.createDefaultInstance()
                    .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                    .withArrayEmptySeparator(""))
            .withObjectIndenter(new DefaultIndenter("  ", "\n"));
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET).setPrettyPrinter(printer);
      json.writeStartObject();
      json.writeNumberField("formatVersion", FORMAT_VERSION);
      body.write(json);
      json.writeEndObject();
      json.writeRaw('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes the fields of the object for one item. */
  @FunctionalInterface
  public interface ItemBody<T> {
    /** Writes them. */
    void write(T item) throws IOException;
  }

  /** Writes a field that holds an object for each item. */
  public static <T> void objects(JsonGenerator json, String name, List<T> items, ItemBody<T> body)
      throws IOException {
    json.writeArrayFieldStart(name);
    for (T item : items) {
      json.writeStartObject();
      body.write(item);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** Writes a field, unless the value is absent. */
  public static void optional(JsonGenerator json, String name, OptionalDouble value)
      throws IOException {
    if (value.isPresent()) {
      json.writeNumberField(name, value.getAsDouble());
    }
  }

  /** Writes a field, unless the value is absent. */
  public static void optional(JsonGenerator json, String name, Optional<String> value)
      throws IOException {
    if (value.isPresent()) {
      json.writeStringField(name, value.get());
    }
  }

  /** Writes a list of texts. */
  public static void texts(JsonGenerator json, String name, List<String> texts) throws IOException {
    json.writeFieldName(name);
    json.writeArray(texts.toArray(String[]::new), 0, texts.size());
  }
}
