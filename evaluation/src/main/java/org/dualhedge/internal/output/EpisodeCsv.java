package org.dualhedge.internal.output;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Scenario;
import org.dualhedge.internal.simulation.Batch;
import org.dualhedge.internal.simulation.Environment;
import org.dualhedge.internal.study.definition.Case;
import org.dualhedge.internal.study.definition.PolicyLabel;
import org.dualhedge.internal.study.definition.Sweep;
import org.dualhedge.internal.study.run.Observer;
import org.dualhedge.internal.study.run.StopRequest;
import org.dualhedge.internal.study.storage.AtomicFile;

/** Streams a row for each episode of each policy into a file, which appears when it is whole. */
public final class EpisodeCsv implements Observer, Closeable {
  private final Path path;
  private final List<Sweep> sweeps;
  private final StopRequest stop;
  private final AtomicFile file;
  private final Csv csv;
  private boolean broken;

  /** Starts the file. If it cannot be written later on, the run is stopped. */
  public EpisodeCsv(Path path, List<Sweep> sweeps, StopRequest stop) {
    this.path = path;
    this.sweeps = sweeps;
    this.stop = stop;
    try {
      file = new AtomicFile(path);
    } catch (IOException e) {
      throw new InvalidInputException("--episodes-csv", AtomicFile.cannotWrite(path, e));
    }
    List<String> header = StudyCsv.labelHeader(sweeps);
    header.addAll(List.of("episode", "scenario", "status", "cost", "regret", "outcome", "weight"));
    csv = new Csv(file.writer(), header);
  }

  @Override
  public void episodes(
      Case subject, Environment environment, Map<PolicyLabel, Batch> batches, long from, long to) {
    List<Scenario> scenarios = subject.truth().scenarios();
    boolean hasRegret = environment.hasRegret();
    boolean hasOutcome = subject.truth().outcome().isPresent();
    try {
      for (long episode = from; episode < to && !broken; episode++) {
        for (Map.Entry<PolicyLabel, Batch> policy : batches.entrySet()) {
          Batch batch = policy.getValue();
          boolean done = !batch.failed(episode);
          List<Object> cells = StudyCsv.labels(sweeps, subject, policy.getKey());
          cells.add(episode + 1);
          cells.add(scenarios.get(batch.scenario(episode)).name());
          cells.add(done ? "done" : "failed");
          cells.add(done ? batch.cost(episode) : "");
          cells.add(done && hasRegret ? batch.regret(episode) : "");
          cells.add(done && hasOutcome ? batch.outcome(episode) : "");
          cells.add(environment.sampler().weight(batch, episode));
          csv.row(cells);
        }
      }
    } catch (UncheckedIOException e) {
      broken = true;
      stop.request(AtomicFile.cannotWrite(path, e.getCause()));
    }
  }

  /** Puts the file in place, unless rows were lost. */
  public void commit() {
    try {
      if (!broken) {
        file.commit();
      }
    } catch (IOException e) {
      stop.cannotWrite(path, e);
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
