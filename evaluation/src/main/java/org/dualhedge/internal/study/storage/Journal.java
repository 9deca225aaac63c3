package org.dualhedge.internal.study.storage;

import java.util.Optional;
import org.dualhedge.internal.simulation.Batch;

/** One job's finished batches. All that it holds is replayed before anything is appended. */
public interface Journal extends AutoCloseable {
  /** Keeps nothing. */
  Journal NONE = new Journal() {};

  /** Reads the first record. */
  default Optional<Preparation> preparation() {
    return Optional.empty();
  }

  /** Reads the next batch, until there are no more. */
  default Optional<Batch> replay() {
    return Optional.empty();
  }

  /** Writes the first record. */
  default void begin(Preparation preparation) {}

  /** Writes the batch that follows the last. */
  default void append(Batch batch) {}

  @Override
  default void close() {}
}
