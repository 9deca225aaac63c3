package org.dualhedge.internal.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.dualhedge.api.InvalidInputException;

/**
 * Writes a tree as JSON with sorted, normalised keys and resolved numbers. Stored results and
 * checkpoints hold hashes of this text, so it must not change, not even with the JDK.
 */
final class CanonicalJson {
  private final JsonGenerator out;
  private final boolean keepDoubts;

  private CanonicalJson(JsonGenerator out, boolean keepDoubts) {
    this.out = out;
    this.keepDoubts = keepDoubts;
  }

  /**
   * The text.
   *
   * @param keepDoubts whether a table whose labels are in doubt stays text, so that it reads back
   *     with the same doubt, or gives its likeliest numbers, which is what the hashes hold
   */
  static String of(Node root, boolean keepDoubts) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = new JsonFactory().createGenerator(text)) {
      new CanonicalJson(out, keepDoubts).write(root, false);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private void write(Node written, boolean inList) throws IOException {
    Node node = flattened(withoutMatlab(written));
    if (node instanceof Node.Saved saved) {
      writeSaved(saved, inList);
    } else if (node instanceof Node.Null) {
      out.writeNull();
    } else if (node instanceof Node.Mapping mapping) {
      writeMapping(mapping);
    } else if (node instanceof Node.Sequence list) {
      out.writeStartArray();
      for (Node item : list.items()) {
        write(item, true);
      }
      out.writeEndArray();
    } else if (node instanceof Node.Row row && row.values().length == 1 && !inList) {
      writeNumber(row.values()[0]);
    } else if (node instanceof Node.Row row) {
      out.writeStartArray();
      for (double value : row.values()) {
        writeNumber(value);
      }
      out.writeEndArray();
    } else if (node instanceof Node.TwoWayCsv csv) {
      out.writeStartObject();
      out.writeStringField("csv", csv.text());
      out.writeEndObject();
    } else if (node instanceof Node.Scalar scalar) {
      double value = NumberText.plainValueOf(scalar.text());
      if (Double.isNaN(value)) {
        // The indentation of printed lines says which numbers are labels.
        boolean lines = keepDoubts && scalar.text().strip().indexOf('\n') >= 0;
        out.writeString(lines ? scalar.text() : scalar.text().strip());
      } else {
        writeNumber(value);
      }
    }
  }

  private void writeSaved(Node.Saved saved, boolean inList) throws IOException {
    if (!keepDoubts || saved.source().isEmpty()) {
      write(saved.likeliest(), inList);
      return;
    }
    out.writeStartObject();
    for (Map.Entry<String, String> entry : new TreeMap<>(saved.source()).entrySet()) {
      out.writeStringField(entry.getKey(), entry.getValue());
    }
    out.writeEndObject();
  }

  private void writeMapping(Node.Mapping mapping) throws IOException {
    out.writeStartObject();
    for (Map.Entry<String, Node.Entry> entry : new TreeMap<>(mapping.entries()).entrySet()) {
      out.writeFieldName(entry.getKey());
      Node value = entry.getValue().value();
      if (entry.getKey().equals("name") && value instanceof Node.Scalar name) {
        out.writeString(Normalizer.normalize(name.text().strip(), Normalizer.Form.NFC));
      } else if (entry.getKey().equals(ScheduleForms.STEPS) && mapping.entries().size() == 1) {
        writeSteps(value);
      } else {
        write(value, false);
      }
    }
    out.writeEndObject();
  }

  /** One row stays a row, since a flat list would be a number for each time. */
  private void writeSteps(Node written) throws IOException {
    Node steps = withoutMatlab(written);
    if (steps instanceof Node.Saved saved && (!keepDoubts || saved.source().isEmpty())) {
      steps = saved.likeliest();
    }
    if (steps instanceof Node.Sequence list
        && list.items().size() == 1
        && list.items().get(0) instanceof Node.Row row
        && row.values().length > 1) {
      out.writeStartArray();
      write(row, true);
      out.writeEndArray();
    } else {
      write(steps, false);
    }
  }

  private void writeNumber(double value) throws IOException {
    String shortest = NumberOutput.toString(value + 0.0, true);
    out.writeNumber(
        shortest.endsWith(".0") ? shortest.substring(0, shortest.length() - 2) : shortest);
  }

  /** A single row or column as a flat list, which reads back as the one shape that fits. */
  private static Node flattened(Node node) {
    if (!(node instanceof Node.Sequence list) || list.items().isEmpty()) {
      return node;
    }
    DoubleStream.Builder values = DoubleStream.builder();
    for (Node item : list.items()) {
      if (!(item instanceof Node.Row row) || (row.values().length > 1 && list.items().size() > 1)) {
        return node;
      }
      Arrays.stream(row.values()).forEach(values);
    }
    return new Node.Row(node.line(), values.build().toArray(), null);
  }

  /** The rows of a MATLAB matrix; text that only looks like one stays text. */
  private static Node withoutMatlab(Node node) {
    try {
      return MatlabMatrix.body(node)
          .<Node>map(body -> MatlabMatrix.parse("", node.line(), body))
          .orElse(node);
    } catch (InvalidInputException e) {
      return node;
    }
  }
}
