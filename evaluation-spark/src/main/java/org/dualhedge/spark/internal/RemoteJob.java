package org.dualhedge.spark.internal;

import java.io.IOException;
import java.io.Serializable;
import org.apache.spark.broadcast.Broadcast;
import org.dualhedge.api.Workers;
import org.dualhedge.internal.simulation.Job;
import org.dualhedge.internal.simulation.Simulator;
import org.jspecify.annotations.Nullable;

/** A job as it is broadcast. An executor's tasks share one copy, so it prepares the policy once. */
final class RemoteJob implements Serializable {
  private static final long serialVersionUID = 1;

  private final Job job;
  private final Broadcast<Plugins> plugins;
  private transient @Nullable Simulator simulator;

  RemoteJob(Job job, Broadcast<Plugins> plugins) {
    this.job = job;
    this.plugins = plugins;
  }

  synchronized Simulator simulator() throws IOException {
    if (simulator == null) {
      simulator = plugins.value().simulators().prepare(job, Workers.SERIAL);
    }
    return simulator;
  }
}
