package org.dualhedge.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.dualhedge.api.ProblemKind;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The schema for editors agrees with the reader. */
class SchemaTest {
  private static final Path FILE = Path.of("../docs/problem.schema.json");
  private static final List<ProblemKind> KINDS =
      ServiceLoader.load(ProblemKind.class).stream().map(ServiceLoader.Provider::get).toList();

  private static Schema schema;

  @BeforeAll
  static void load() throws IOException {
    schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
            .getSchema(Files.readString(FILE));
  }

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("../examples/problems"))) {
      return Stream.concat(files, Stream.of(Texts.FORMAT_1.resolve("every-form.json")))
          .filter(file -> file.toString().matches(".*\\.(yaml|json)"))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void everyExampleIsValidForBoth(Path file) throws IOException {
    assertThat(schema.validate(Files.readString(file), InputFormat.YAML)).isEmpty();
    assertThat(ProblemSource.read(file).interpret(KINDS).warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "horizen: 3",
        "horizon: 0",
        "A: one",
        "A: {diagonal: [1]}",
        "scenarios: [{Q: 1}]",
        "A: {file: A.csv, index: 1}",
        "formatVersion: 2",
        "uncertainInputs: [{input: 1}]"
      })
  void theSchemaMarksMistakes(String line) {
    assertThat(schema.validate(Texts.scalarWith(line), InputFormat.YAML)).isNotEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A: {csv: '0;1', index: true, header: false}",
        "A: {csv: 'x = 1', variable: x}",
        "A: array([[1.]])",
        "A: –1.0D-01",
        "terminalQ: []",
        "sampleTime: null",
        "scenarios: [{name: [], prior: [], A: null}]"
      })
  void savedFormsAreValidForBoth(String line) {
    assertThat(schema.validate(Texts.scalarWith(line), InputFormat.YAML)).isEmpty();
    assertThat(Texts.reading(line).warnings()).isEmpty();
  }

  @Test
  void theSchemaKnowsEveryKeyOfEveryKind() throws IOException {
    JsonNode definitions = new ObjectMapper().readTree(FILE.toFile()).get("definitions");
    assertThat(KINDS).isNotEmpty();
    for (ProblemKind kind : KINDS) {
      List<String> keys = new ArrayList<>(List.of("$schema", "formatVersion", "kind", "name"));
      keys.addAll(kind.keys());
      assertThat(definitions.path(kind.name()).path("properties").fieldNames())
          .toIterable()
          .containsExactlyInAnyOrderElementsOf(keys);
    }
  }
}
