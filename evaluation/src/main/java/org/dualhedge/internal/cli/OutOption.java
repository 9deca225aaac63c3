package org.dualhedge.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import org.dualhedge.internal.input.ProblemSource;
import org.dualhedge.internal.output.Format;
import org.dualhedge.internal.output.Text;
import org.dualhedge.internal.plugins.Catalog;
import org.dualhedge.internal.simulation.Problems;
import org.dualhedge.internal.study.definition.Provenance;
import org.dualhedge.internal.study.storage.ResultFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The mixin for {@code --out}. */
final class OutOption {
  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      order = 51,
      description = "Also write the results and a report there. A comparison resumes from it.")
  private @Nullable Path folder;

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  /** Opens and locks the folder; null if none was asked for. */
  @Nullable ResultFolder open(
      Provenance run,
      Problems reader,
      List<ProblemSource> problems,
      Optional<ProblemSource> truth) {
    return folder == null
        ? null
        : ResultFolder.open(folder, run, reader::fingerprint, problems, truth);
  }

  /**
   * Says where the report was written: below a table, or else only to a person, since scripts parse
   * the other formats and take whatever is on standard error for a warning.
   */
  void announceReport(Terminal terminal, Format format) {
    if (folder != null && (format == Format.TABLE || terminal.interactive())) {
      PrintWriter stream = format == Format.TABLE ? terminal.out() : terminal.err();
      stream.println(Text.line("Report: " + folder.resolve(ResultFiles.REPORT)));
      stream.flush();
    }
  }

  Optional<Path> folder() {
    return Optional.ofNullable(folder);
  }

  boolean given() {
    return folder != null;
  }

  /** How to repeat this run. */
  Provenance provenance(Catalog catalog, OptionalLong seed, Optional<String> solver) {
    return Provenance.of(
        Objects.requireNonNull(command).root().commandLine().getParseResult().originalArgs(),
        seed,
        solver,
        catalog);
  }
}
