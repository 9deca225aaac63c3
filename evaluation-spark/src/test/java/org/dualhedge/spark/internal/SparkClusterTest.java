package org.dualhedge.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.spark.SparkConf;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.Workers;
import org.dualhedge.internal.input.ProblemSource;
import org.dualhedge.internal.plugins.Catalog;
import org.dualhedge.internal.simulation.Batch;
import org.dualhedge.internal.simulation.BatchRunner;
import org.dualhedge.internal.simulation.Job;
import org.dualhedge.internal.simulation.Sampling;
import org.dualhedge.internal.simulation.Simulator;
import org.dualhedge.internal.simulation.Simulators;
import org.dualhedge.internal.simulation.Threads;
import org.dualhedge.internal.wiring.Wiring;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkClusterTest {
  static final String PROBLEM =
      "{horizon: 4, A: 1, Q: 1, R: 1, noise: 1, x0: 1, scenarios: [{B: 1}, {B: 2}]}";

  private static final String RARE_FAULT =
      PROBLEM
          .replace("{B: 1}, {B: 2}", "{B: 1, prior: 0.999}, {B: 2, prior: 0.001}")
          .replace("x0: 1", "x0: 1, stateMax: 1, violationCost: 3");

  @Test
  void batchesEqualThoseOfThisProcess(@TempDir Path folder) throws Exception {
    List<Path> jars = List.of(Saboteur.writeJar(folder.resolve("a plugin.jar")));
    try (Catalog catalog = Catalog.load(jars);
        Threads unused = new Threads(1);
        BatchRunner runner = new SparkCluster().connect("local[2]", jars)) {
      assertThat(runner.parallelism()).isEqualTo(2);
      for (String policy : List.of("tl-rolling", "saboteur")) {
        Job job =
            new Job(
                ProblemSource.parse("motor", RARE_FAULT),
                null,
                policy,
                "bayes",
                null,
                Sampling.WEIGHTED,
                7);
        Simulator simulator =
            Wiring.injector(catalog).getInstance(Simulators.class).prepare(job, Workers.SERIAL);
        Batch here = simulator.run(10, 60);
        Batch there =
            runner.submit(new BatchRunner.Task(simulator, Optional.of(job), unused), 10, 60).get();
        for (long episode = 10; episode < 60; episode++) {
          assertThat(there.cost(episode)).isFinite().isEqualTo(here.cost(episode));
          assertThat(there.regret(episode)).isEqualTo(here.regret(episode));
          assertThat(there.weightedRegret(episode)).isEqualTo(here.weightedRegret(episode));
          assertThat(there.violations(episode)).isEqualTo(here.violations(episode));
        }
      }
    }
  }

  @Test
  void aLocalMasterListensOnLoopbackAndHasNoWebPage() {
    SparkConf configuration = SparkCluster.configuration("local[*]");
    assertThat(configuration.get("spark.driver.bindAddress")).isEqualTo("127.0.0.1");
    assertThat(configuration.get("spark.ui.enabled")).isEqualTo("false");
  }

  @Test
  void aMalformedMasterIsRefused() {
    assertThatThrownBy(() -> new SparkCluster().connect("local[two]", List.of()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("--spark", "local[two]");
  }
}
