package org.dualhedge.internal.live;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.dualhedge.api.InvalidInputException;

/**
 * The text of a checkpoint: one JSON object, whose last field is a CRC-32 of the text before it.
 * Earlier versions lack some optional fields and read the same way. The filter migrates the
 * learner's memory of version 2.
 */
public final class CheckpointFormat {
  private static final int VERSION = 3;
  private static final List<String> KEYS =
      List.of(
          "formatVersion",
          "problem",
          "policy",
          "belief",
          "seed",
          "steps",
          "logWeights",
          "state",
          "control",
          "learner",
          "controller",
          "target",
          "warning",
          "crc32");
  private static final Pattern START =
      Pattern.compile("\\{\\s*\"formatVersion\":\\s*(\\d{1,9})\\s*,");
  private static final String SEAL = ",\"crc32\":";

  private CheckpointFormat() {}

  /** The text of a run's state. */
  public static String write(RunIdentity run, LiveState saved) {
    String object =
        JsonLine.write(
            json -> {
              json.writeNumberField("formatVersion", VERSION);
              json.writeStringField("problem", run.problem());
              json.writeStringField("policy", run.policy());
              json.writeStringField("belief", run.belief());
              json.writeNumberField("seed", run.seed());
              json.writeNumberField("steps", saved.steps());
              JsonLine.writeVector(json, "logWeights", saved.logWeights());
              JsonLine.writeVector(json, "state", saved.state());
              JsonLine.writeVector(json, "control", saved.control());
              JsonLine.writeVector(json, "learner", saved.learner());
              JsonLine.writeVector(json, "controller", saved.controller());
              JsonLine.writeVector(json, "target", saved.target());
              JsonLine.writeText(json, "warning", saved.warning());
            });
    return sealed(object.substring(0, object.length() - 1)) + "\n";
  }

  /** The policy that the text names. */
  static String policy(String text) {
    return JsonLine.parse("checkpoint", text, KEYS).text("policy");
  }

  /** The state in the text, which must be whole and belong to the run. */
  public static LiveState read(RunIdentity run, String text) {
    Matcher start = START.matcher(text);
    if (!start.lookingAt()) {
      throw new InvalidInputException("checkpoint", "corrupt, or not a checkpoint at all");
    }
    if (Integer.parseInt(start.group(1)) > VERSION) {
      throw new InvalidInputException(
          "formatVersion",
          "expected "
              + VERSION
              + ", found "
              + start.group(1)
              + "; this checkpoint needs a newer dualhedge");
    }
    int seal = text.lastIndexOf(SEAL);
    if (seal < 0 || !sealed(text.substring(0, seal)).equals(text.stripTrailing())) {
      throw new InvalidInputException("checkpoint", "corrupt: it does not match its checksum");
    }
    JsonLine json = JsonLine.parse("checkpoint", text, KEYS);
    Optional<String> difference =
        run.difference(
            new RunIdentity(
                json.text("problem"),
                "",
                json.text("policy"),
                json.text("belief"),
                json.wholeNumber("seed")));
    if (difference.isPresent()) {
      throw new InvalidInputException("checkpoint", "saved for " + difference.get());
    }
    return new LiveState(
        json.wholeNumber("steps"),
        json.vector("logWeights"),
        json.vector("state"),
        json.vector("control"),
        json.optionalVector("learner"),
        json.optionalVector("controller"),
        json.optionalVector("target"),
        json.has("warning") ? Optional.of(json.text("warning")) : Optional.empty());
  }

  private static String sealed(String fields) {
    CRC32 crc = new CRC32();
    crc.update(fields.getBytes(StandardCharsets.UTF_8));
    return fields + SEAL + crc.getValue() + "}";
  }
}
