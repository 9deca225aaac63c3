package org.dualhedge.internal.cli;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import jakarta.inject.Singleton;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.ServiceLoader;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Workers;
import org.dualhedge.internal.plugins.Catalog;
import org.dualhedge.internal.simulation.BatchRunner;
import org.dualhedge.internal.simulation.Cluster;
import org.dualhedge.internal.simulation.LocalRunner;
import org.dualhedge.internal.simulation.Threads;

/** The parts that commands may ask for. Each is made when first needed, and closed at the end. */
final class Wiring extends AbstractModule implements AutoCloseable {
  private final Terminal terminal;
  private final Subcommand command;
  private final Deque<Runnable> closers = new ArrayDeque<>();

  Wiring(Terminal terminal, Subcommand command) {
    this.terminal = terminal;
    this.command = command;
  }

  @Override
  protected void configure() {
    bind(Terminal.class).toInstance(terminal);
    bind(Workers.class).to(Threads.class);
  }

  @Provides
  @Singleton
  Threads threads() {
    Threads threads = new Threads(command.threads());
    closers.push(threads::close);
    return threads;
  }

  @Provides
  @Singleton
  Catalog catalog() {
    Catalog catalog = Catalog.load(command.plugins);
    closers.push(catalog::close);
    return catalog;
  }

  @Provides
  @Singleton
  BatchRunner runner(Catalog catalog) {
    String master = command instanceof StudyCommand study ? study.spark : null;
    BatchRunner runner =
        master == null
            ? new LocalRunner(command.threads())
            : cluster().connect(master, catalog.jars());
    closers.push(runner::close);
    return runner;
  }

  private static Cluster cluster() {
    return ServiceLoader.load(Cluster.class, Wiring.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "--spark",
                    "this installation has no Spark support; run ./dualhedge in a checkout, or"
                        + " use spark-submit as docs/cluster.md shows"));
  }

  @Override
  public void close() {
    closers.forEach(Runnable::run);
  }
}
