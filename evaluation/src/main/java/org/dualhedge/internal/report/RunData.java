package org.dualhedge.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dualhedge.api.Problem;
import org.dualhedge.internal.input.ProblemSource;
import org.dualhedge.internal.output.Json;
import org.dualhedge.internal.study.definition.Case;
import org.dualhedge.internal.study.definition.Provenance;

/** What the page needs to tell a reader how to repeat the run. */
final class RunData {
  private static final Pattern PLAIN_WORD = Pattern.compile("[\\w./:=,+@%-]+");

  /** The most characters that all problem files together may add to the page. */
  private static final int ROOM_FOR_FILES = 500_000;

  private final JsonGenerator json;
  private final PageJson page;
  private final int roomForFile;

  /** For a page that shows the given number of problems. */
  RunData(JsonGenerator json, int problems) {
    this.json = json;
    page = new PageJson(json);
    roomForFile = ROOM_FOR_FILES / Math.max(1, problems);
  }

  /** Writes the field "run". */
  void write(Provenance run) throws IOException {
    json.writeObjectFieldStart("run");
    if (!run.arguments().isEmpty()) {
      page.text("command", commandLine(run.arguments()));
    }
    page.text("version", run.version());
    page.text("java", System.getProperty("java.vm.name") + " " + Runtime.version());
    page.text("system", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
    if (run.seed().isPresent()) {
      page.text("seed", Long.toString(run.seed().getAsLong())); // Too long for a JavaScript number.
    }
    page.text("solver", run.solver());
    Json.objects(
        json,
        "plugins",
        run.plugins(),
        jar -> {
          page.text("name", jar.name());
          page.text("sha256", jar.sha256());
        });
    json.writeEndObject();
  }

  /** Writes a problem's title, its sizes and its files. */
  void write(Case subject) throws IOException {
    Problem problem = subject.problem();
    page.text("title", subject.title());
    page.text("name", problem.name());
    json.writeNumberField("horizon", problem.horizon());
    json.writeNumberField("states", problem.plantStateSize());
    json.writeNumberField("inputs", problem.controlSize());
    json.writeNumberField("scenarioCount", problem.scenarios().size());
    page.text("truth", subject.truthSource().map(present -> subject.truth().name()));
    file("file", subject.source());
    file("truthFile", subject.truthSource());
  }

  private void file(String name, Optional<ProblemSource> source) throws IOException {
    if (source.isEmpty()) {
      return;
    }
    json.writeObjectFieldStart(name);
    page.text("label", source.get().label());
    page.text("fingerprint", source.get().fingerprint());
    String content = source.get().canonicalJson();
    if (content.length() <= roomForFile) {
      json.writeStringField("content", content);
    }
    json.writeEndObject();
  }

  /** The command as a POSIX shell reads it. */
  static String commandLine(List<String> arguments) {
    return "dualhedge " + arguments.stream().map(RunData::quote).collect(Collectors.joining(" "));
  }

  private static String quote(String word) {
    return PLAIN_WORD.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
