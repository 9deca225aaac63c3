package org.dualhedge.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.dualhedge.Dualhedge;
import org.dualhedge.Experiment;
import org.dualhedge.LiveController;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The library and the command line take each other's checkpoints. */
class LibraryCheckpointTest {
  private static final Path MOTOR = Path.of("../examples/problems/weak-motor.yaml");

  @Test
  void aRunPassesToTheCommandLineAndBack(@TempDir Path folder) throws IOException {
    try (Dualhedge dualhedge = Dualhedge.load()) {
      Experiment experiment = dualhedge.experiment(dualhedge.read(MOTOR));
      LiveController unbroken = experiment.controller("dul");
      unbroken.step(new double[] {1});
      Path file = Files.writeString(folder.resolve("run.json"), unbroken.checkpoint());
      Run.withInput("{\"state\": [0.2]}", "control", MOTOR, "--policy=dul", "--checkpoint", file);
      unbroken.step(new double[] {0.2});

      String saved = Files.readString(file);
      LiveController resumed = experiment.controller("dul");
      resumed.resume(saved);
      assertThat(resumed.step(new double[] {-1})).isEqualTo(unbroken.step(new double[] {-1}));
      assertThatThrownBy(() -> experiment.controller("ce").resume(saved))
          .hasMessageContaining("saved for the policy dul, not ce");
    }
  }
}
