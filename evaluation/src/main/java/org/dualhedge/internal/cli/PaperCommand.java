package org.dualhedge.internal.cli;

import java.io.IOException;
import java.util.Optional;
import org.dualhedge.internal.study.definition.Paper;
import picocli.CommandLine.Command;

/** {@code dualhedge paper}. */
@Command(
    name = "paper",
    description = "Run the paper's twelve experiments, beside its published costs.")
final class PaperCommand extends StudyCommand {
  @Override
  int run() throws IOException {
    Paper paper = Paper.load();
    return compare(paper.experiments(), Optional.empty(), paper.policies());
  }
}
