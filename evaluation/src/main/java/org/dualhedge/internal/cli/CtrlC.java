package org.dualhedge.internal.cli;

import com.google.common.util.concurrent.Uninterruptibles;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.dualhedge.internal.study.run.StopRequest;
import org.slf4j.LoggerFactory;

/** While open, turns Ctrl-C into a stop, and holds the JVM until the results are written. */
final class CtrlC implements AutoCloseable {
  /** Code that hangs must not keep the process alive; the journals are safe by then. */
  private static final long PATIENCE_SECONDS = 20;

  private final CountDownLatch written = new CountDownLatch(1);
  private final StopRequest stop = new StopRequest();
  private final Thread hook;

  CtrlC() {
    hook =
        new Thread(
            () -> {
              stop.request("interrupted");
              if (!Uninterruptibles.awaitUninterruptibly(
                  written, PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                LoggerFactory.getLogger(CtrlC.class)
                    .error("interrupted; the run is still busy, so no results were written");
              }
            });
    Runtime.getRuntime().addShutdownHook(hook);
  }

  StopRequest stop() {
    return stop;
  }

  @Override
  public void close() {
    written.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running, and returns now.
    }
  }
}
