package org.dualhedge.spark.internal;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.SparkFiles;
import org.dualhedge.internal.plugins.Catalog;
import org.dualhedge.internal.simulation.Simulators;
import org.dualhedge.internal.wiring.Wiring;
import org.jspecify.annotations.Nullable;

/**
 * The plugin jars as they are broadcast. They stay off Spark's class path, so that on an executor
 * too each has a class loader of its own.
 */
final class Plugins implements Serializable {
  private static final long serialVersionUID = 1;

  private final byte[][] jars;
  private transient @Nullable Simulators simulators;

  private Plugins(byte[][] jars) {
    this.jars = jars;
  }

  static Plugins read(List<Path> paths) {
    byte[][] jars = new byte[paths.size()][];
    for (int i = 0; i < jars.length; i++) {
      try {
        jars[i] = Files.readAllBytes(paths.get(i));
      } catch (IOException e) {
        throw new UncheckedIOException("cannot ship " + paths.get(i) + " to Spark: " + e, e);
      }
    }
    return new Plugins(jars);
  }

  /**
   * Prepares jobs with the executor's providers. Spark deletes the unpacked jars when the
   * application ends.
   */
  synchronized Simulators simulators() throws IOException {
    if (simulators == null) {
      Path folder = Path.of(SparkFiles.getRootDirectory());
      List<Path> paths = new ArrayList<>();
      for (byte[] jar : jars) {
        paths.add(Files.write(Files.createTempFile(folder, "plugin", ".jar"), jar));
      }
      simulators = Wiring.injector(Catalog.load(paths)).getInstance(Simulators.class);
    }
    return simulators;
  }
}
