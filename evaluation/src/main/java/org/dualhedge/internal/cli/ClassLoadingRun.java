package org.dualhedge.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A small run of the everyday commands. The launcher records the classes that it loads, so that
 * later runs start from a class-data archive.
 */
public final class ClassLoadingRun {
  private static final String PROBLEM =
      """
      horizon: 2
      A: 1
      Q: "[1]"
      R: {diag: [1]}
      noise: 1
      x0: [1]
      scenarios:
        - {name: worn, prior: 1/3, B: 1}
        - {name: new, prior: 2/3, B: [[2]]}
      """;
  private static final String PROBLEM_AS_JSON =
      """
      {"horizon": 2, "A": [[1, 0.1], [0, 1]], "Q": 1, "R": 1, "noise": 1, "x0": [1, 0],
       "scenarios": [{"B": [0, 1]}, {"B": [0, 2]}]}
      """;

  private ClassLoadingRun() {}

  /** Runs the commands, and exits with 0 if all succeeded. */
  public static void main(String[] args) throws IOException {
    System.exit(run(Terminal.system()));
  }

  static int run(Terminal terminal) throws IOException {
    Path yaml = Files.writeString(Files.createTempFile("dualhedge", ".yaml"), PROBLEM);
    Path json = Files.writeString(Files.createTempFile("dualhedge", ".json"), PROBLEM_AS_JSON);
    try {
      int status = Main.run(terminal, "--help");
      for (String format : List.of("--format=table", "--format=json")) {
        status |= Main.run(terminal, "solve", yaml.toString(), json.toString(), format);
        status |= Main.run(terminal, "evaluate", yaml.toString(), "--episodes=8", format);
      }
      return status;
    } finally {
      Files.delete(yaml);
      Files.delete(json);
    }
  }
}
