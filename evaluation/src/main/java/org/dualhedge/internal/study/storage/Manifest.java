package org.dualhedge.internal.study.storage;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.internal.input.ProblemSource;
import org.dualhedge.internal.simulation.Sampling;
import org.dualhedge.internal.study.definition.Provenance;

/**
 * What a result folder belongs to. Runs with unequal manifests never share a folder.
 *
 * @param format 1 if scenarios are drawn by their priors, and 2 if rare ones are drawn more often
 * @param version of the dualhedge that began the folder; it need not be equal
 * @param identity the parts that must be equal, each under the word that a refusal uses
 * @param values hashes of the problems and the truth that ignore their spelling, where those in the
 *     identity do not. Either may match. The first release wrote none
 */
record Manifest(
    int format,
    String version,
    Map<String, List<String>> identity,
    Map<String, List<String>> values) {
  static final String FILE = "dualhedge-folder.json";
  private static final int FORMAT_VERSION = 2;

  static Manifest of(
      Provenance run,
      Function<ProblemSource, String> valueHash,
      List<ProblemSource> problems,
      Optional<ProblemSource> truth) {
    Map<String, List<String>> identity = new LinkedHashMap<>();
    identity.put("command", List.of(run.seed().isPresent() ? "evaluate" : "solve"));
    identity.put("problem", asSet(problems.stream().map(ProblemSource::fingerprint)));
    identity.put("truth", asSet(truth.stream().map(ProblemSource::fingerprint)));
    identity.put("seed", asSet(run.seed().stream().mapToObj(Long::toString)));
    identity.put("solver", asSet(run.solver().stream()));
    identity.put("plugin", asSet(run.plugins().stream().map(Provenance.PluginJar::sha256)));
    Map<String, List<String>> values = new LinkedHashMap<>();
    values.put("problem", asSet(problems.stream().map(valueHash)));
    values.put("truth", asSet(truth.stream().map(valueHash)));
    return new Manifest(FORMAT_VERSION, run.version(), identity, values);
  }

  private static List<String> asSet(Stream<String> texts) {
    return texts.distinct().sorted().toList();
  }

  /** Reads a folder's manifest, and refuses one that is damaged or from a later release. */
  static Manifest read(Path folder) throws IOException {
    JsonNode root;
    try {
      root = new ObjectMapper().readTree(Files.readAllBytes(folder.resolve(FILE)));
    } catch (JsonProcessingException e) {
      throw damaged(folder);
    }
    if (root.path("formatVersion").asInt() > FORMAT_VERSION) {
      throw ResultFolder.refusal(
          folder, "it has format " + root.path("formatVersion") + " and needs a newer dualhedge");
    }
    if (root.path("formatVersion").asInt() < 1 || !root.path("identity").isObject()) {
      throw damaged(folder);
    }
    return new Manifest(
        root.path("formatVersion").asInt(),
        root.path("version").asText(),
        parts(root.path("identity")),
        parts(root.path("values")));
  }

  private static Map<String, List<String>> parts(JsonNode object) {
    Map<String, List<String>> parts = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> part : object.properties()) {
      parts.put(part.getKey(), part.getValue().valueStream().map(JsonNode::asText).toList());
    }
    return parts;
  }

  private static InvalidInputException damaged(Path folder) {
    return ResultFolder.refusal(folder, "its " + FILE + " is damaged");
  }

  void write(Path folder) throws IOException {
    ObjectMapper mapper = new ObjectMapper();
    ObjectNode root = mapper.createObjectNode();
    root.put("formatVersion", format).put("version", version);
    root.set("identity", mapper.valueToTree(identity));
    root.set("values", mapper.valueToTree(values));
    AtomicFile.write(folder.resolve(FILE), out -> out.write(root.toPrettyString() + "\n"));
  }

  /** This manifest with the value hashes of one that it agrees with. */
  Manifest withValuesOf(Manifest other) {
    return new Manifest(format, version, identity, other.values);
  }

  Sampling sampling() {
    return format == 1 ? Sampling.BY_PRIOR : Sampling.WEIGHTED;
  }

  /** The first part in which a stored manifest differs, in words. */
  Optional<String> conflictWith(Manifest stored) {
    for (String part : identity.keySet()) {
      List<String> theirs = stored.identity.getOrDefault(part, List.of());
      boolean sameValues =
          values.containsKey(part) && values.get(part).equals(stored.values.get(part));
      if (!sameValues && !theirs.equals(identity.get(part))) {
        String shown = theirs.isEmpty() ? "none" : String.join(", ", theirs);
        return Optional.of(
            switch (part) {
              case "problem" -> "a different problem, or set of problems";
              case "plugin" -> "a different plugin jar, or set of jars";
              case "truth" -> "a different --truth";
              default -> "a different " + part + " (" + shown + ")";
            });
      }
    }
    return Optional.empty();
  }
}
