package org.dualhedge.internal.study.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.dualhedge.internal.study.storage.AtomicFile;
import org.jspecify.annotations.Nullable;

/** A request to end a run early, keeping what is finished. Any thread may make it. */
public final class StopRequest {
  private final AtomicReference<@Nullable String> reason = new AtomicReference<>();

  /** Asks the run to end. The first reason is the one that users see. */
  public void request(String why) {
    reason.compareAndSet(null, why);
  }

  /** Asks the run to end because a file cannot be written. */
  public void cannotWrite(Path file, IOException cause) {
    request(AtomicFile.cannotWrite(file, cause));
  }

  /** Whether the run should end. */
  public boolean requested() {
    return reason.get() != null;
  }

  /** Why, if so. */
  public Optional<String> reason() {
    return Optional.ofNullable(reason.get());
  }
}
