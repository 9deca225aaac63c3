package org.dualhedge.internal.simulation;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.util.Optional;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.internal.plugins.Catalog;
import org.jspecify.annotations.Nullable;

/** Opens the place where episodes are computed. */
public final class Runners {
  private final Catalog catalog;
  private final Provider<Optional<Cluster>> cluster;

  @Inject
  Runners(Catalog catalog, Provider<Optional<Cluster>> cluster) {
    this.catalog = catalog;
    this.cluster = cluster;
  }

  /**
   * A runner for the caller to close: on the given Spark master, or else on that many local
   * threads.
   *
   * @throws InvalidInputException if the master cannot be used
   */
  public BatchRunner open(int threads, @Nullable String master) {
    if (master == null) {
      return new LocalRunner(threads);
    }
    return cluster
        .get()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "--spark",
                    "this installation has no Spark support; run ./dualhedge in a checkout, or use"
                        + " spark-submit as docs/cluster.md shows"))
        .connect(master, catalog.jars());
  }
}
