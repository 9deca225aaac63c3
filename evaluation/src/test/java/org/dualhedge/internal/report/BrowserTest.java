package org.dualhedge.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dualhedge.internal.report.Samples.HOSTILE;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.io.Resources;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.dualhedge.internal.study.storage.AtomicFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

/** Reports as a reader meets them. It needs Chromium: {@code bash .ci/run browser}. */
@Tag("browser")
class BrowserTest {
  @TempDir static Path folder;
  private static Chromium browser;

  @BeforeAll
  static void start() throws Exception {
    browser = new Chromium(folder);
  }

  @AfterAll
  static void stop() throws Exception {
    if (browser != null) {
      browser.close();
    }
  }

  @AfterEach
  void thePageIsSoundAndOffline() throws Exception {
    assertSoundPage();
    assertThat(browser.requests())
        .filteredOn(url -> !url.startsWith("data:"))
        .singleElement()
        .asString()
        .startsWith("file:");
  }

  private static void assertSoundPage() throws Exception {
    assertThat(browser.complaints()).isEmpty();
    assertThat(browser.evaluate("probe.badCharts()")).isEmpty();
    assertThat(texts("main").get(0)).doesNotContain("NaN", "Infinity", "undefined", "[object");
    assertThat(texts("img")).isEmpty();
  }

  private static void open(int status, Object... command) throws Exception {
    open(Samples.run(folder, status, command).resolve("report.html"));
  }

  private static void open(Path page) throws Exception {
    browser.open(page);
    browser.evaluate(
        Resources.toString(
            Resources.getResource(BrowserTest.class, "probe.js"), StandardCharsets.UTF_8));
  }

  private static List<String> texts(String selector) throws Exception {
    return browser
        .evaluate("probe.texts('" + selector + "')")
        .valueStream()
        .map(JsonNode::asText)
        .toList();
  }

  private static Document saved(String title) throws Exception {
    Path file = browser.download("probe.figure('" + title + "').querySelector('button').click()");
    return DocumentBuilderFactory.newDefaultNSInstance().newDocumentBuilder().parse(file.toFile());
  }

  @Test
  void aPolicyAboveTheRiskIsNeverTheBest() throws Exception {
    Path reach =
        Files.writeString(
            folder.resolve("reach.yaml"),
            "{horizon: 1, A: 0, Q: 1, R: 1e-9, noise: 0, x0: 0, target: 3, scenarios: [{B: 0.5},"
                + " {B: 2}], constraints: [{name: '<img src=x>', state: [1], min: 1}]}");
    open(0, "evaluate", reach, "--episodes=100", "--policy=ce", "--policy=cautious");
    assertThat(texts(".answer").get(0)).startsWith("ce alone is within the risk");
    assertThat(texts("td")).contains("<img src=x> min", "above the risk");
    assertSoundPage();

    open(0, "evaluate", reach, "--episodes=100", "--policy=cautious", "--sweep=target=2,3");
    assertThat(texts(".answer").get(0)).startsWith("No policy is the best");
    assertThat(texts("main").get(0)).contains("hollow: above the risk");
  }

  @Test
  void opensWithTheAnswerAndHasEverySection() throws Exception {
    open(
        0,
        "evaluate",
        Samples.unknownSign(folder, "sign", 1.3),
        "--episodes=200",
        "--policy=dul",
        "--policy=greedy");

    assertThat(texts(".answer").get(0))
        .startsWith("greedy has the lowest regret")
        .endsWith("dul is significantly worse.");
    assertThat(texts("h2"))
        .containsExactly(
            "Differences",
            "Cost distribution",
            "Cost by scenario",
            "Over time",
            "Sample trajectories",
            "Time and failures",
            "Repeat this run");
    assertThat(texts("figure svg")).hasSize(9);
    assertThat(texts("main > figure text")).contains("greedy", "dul", "regret (log scale)");

    browser.evaluate("probe.all('figure input').forEach(box => box.click())");
    assertThat(texts("main > figure text")).contains("regret");

    String printed =
        "dispatchEvent(new Event('beforeprint')), probe.all('svg > rect')[0].getBBox().width";
    assertThat(browser.evaluate(printed).asInt()).as("a printed chart's width").isEqualTo(680);
  }

  @Test
  void namesStayTextOnAxesInTooltipsAndInSavedCharts() throws Exception {
    open(
        0, "evaluate", Samples.unknownSign(folder, HOSTILE, 1), "--episodes=50", "--policy=greedy");

    assertThat(texts("h1")).containsExactly(HOSTILE);
    assertThat(texts("svg text")).contains(HOSTILE, "__proto__");
    assertThat(browser.evaluate("probe.tooltip('Mean cost')").asText()).startsWith(HOSTILE);
    assertThat(browser.evaluate("Object.keys(Object.prototype)")).isEmpty();
    Document svg = saved("Mean cost");
    assertThat(svg.getDocumentElement().getNamespaceURI()).isEqualTo("http://www.w3.org/2000/svg");
    assertThat(svg.getDocumentElement().getTextContent()).contains(HOSTILE, "greedy");
    assertThat(svg.getElementsByTagName("path").getLength()).isPositive();
    assertThat(svg.getElementsByTagName("img").getLength()).isZero();
  }

  @Test
  void aSolveMarksTheSafeguardAndKeepsNamesTextInLegends() throws Exception {
    open(0, "solve", Samples.unknownSign(folder, HOSTILE, 1), "--policy=tl:max-iterations=2");

    assertThat(texts("h2"))
        .containsExactly("Gains", "Nominal beliefs", "Residuals", "Repeat this run");
    assertThat(texts("svg text")).contains("the safeguard takes over", HOSTILE);
    assertThat(browser.evaluate("probe.tooltip('Belief')").asText()).contains(HOSTILE + ": 0.5");
    assertThat(saved("Belief").getDocumentElement().getTextContent()).contains(HOSTILE);
  }

  @Test
  void theSavedProblemGivesTheSameFigures() throws Exception {
    Path problem = Samples.unknownSign(folder, HOSTILE, 1);
    open(0, "evaluate", problem, "--episodes=20", "--policy=greedy");
    List<String> answer = texts(".answer");

    Path saved = browser.download("probe.all('details button')[0].click()");
    open(0, "evaluate", saved, "--episodes=20", "--policy=greedy");
    assertThat(texts(".answer")).isEqualTo(answer);
  }

  @Test
  void everyExperimentOfThePaperHasItsPage() throws Exception {
    open(0, "paper", "--episodes=20");
    assertThat(texts("h2")).contains("Beside the paper");

    for (int page = 1; page <= 12; page++) {
      browser.evaluate("probe.visit(" + page + ")");
      assertThat(texts("thead th")).contains("Published", "Gap to the optimum");
      int charts = page == 6 ? 8 : 9; // Experiment vi has one scenario, so no chart by scenario.
      assertThat(browser.evaluate("figures.size").asInt()).as("charts in memory").isEqualTo(charts);
      assertSoundPage();
    }
    assertThat(texts("h1")).containsExactly("xii");
  }

  @Test
  void eachSweepHasAChartWithAllItsValues() throws Exception {
    open(
        0,
        "evaluate",
        Samples.unknownSign(folder, "one", 1),
        Samples.unknownSign(folder, "two", 0.5),
        "--episodes=20",
        "--policy=dul",
        "--policy=epsilon-greedy",
        "--sweep=horizon=2,10,5",
        "--sweep=epsilon=0.1,0.5");

    String places = "probe.chart('Regret against %s').getOption().series[2].data.map(([x]) => x)";
    assertThat(browser.evaluate(places.formatted("horizon"))).hasToString("[2,5,10]");
    assertThat(browser.evaluate(places.formatted("epsilon"))).hasToString("[0.1,0.5]");
    assertThat(texts("option")).contains("one", "two");
  }

  @Test
  void otherKindsShowTheirOutcomeOrRankByCost() throws Exception {
    open(
        0,
        "evaluate",
        "../examples/problems/portfolio.yaml",
        "../examples/problems/pendulum.yaml",
        "--episodes=1",
        "--policy=dul",
        "--policy=dp");
    assertSoundPage();

    browser.evaluate("probe.visit(1)");
    assertThat(texts("h2")).contains("Final wealth");
    assertSoundPage();

    browser.evaluate("probe.visit(2)");
    assertThat(texts(".answer").get(0)).startsWith("dul has a cost of");
    assertThat(texts(".note")).anyMatch(note -> note.startsWith("dp was skipped"));
  }

  @ParameterizedTest
  @CsvSource({
    "evaluate, limits/baking, Sample trajectories",
    "evaluate, faults/failing-valve, Noticing a change",
    "evaluate, faults/position-sensor, Sample trajectories",
    "evaluate, continuous/heater, Learning the parameters",
    "evaluate, actuator-faults, Cost by scenario",
    "solve, three-tanks, Gains"
  })
  void everyKindOfPageFitsAPhone(String command, String problem, String section) throws Exception {
    List<Object> words =
        new ArrayList<>(List.of(command, "../examples/problems/" + problem + ".yaml"));
    if (command.equals("evaluate")) {
      words.addAll(
          List.of(
              "--episodes=30",
              "--policy=cautious",
              "--policy=epsilon-greedy:epsilon=0.25,explore=uniform"));
    }
    browser.setWidth(390);
    try {
      open(0, words.toArray());
      assertThat(texts("h2")).contains(section);
      assertThat(browser.evaluate("probe.cutTexts()")).isEmpty();
      assertThat(browser.evaluate("document.documentElement.scrollWidth").asInt())
          .isLessThanOrEqualTo(390);
    } finally {
      browser.setWidth(1280);
    }
  }

  @Test
  void aPosteriorClosesInOnTheTruth() throws Exception {
    open(
        0,
        "evaluate",
        "../examples/problems/continuous/heater.yaml",
        "--episodes=5",
        "--policy=ce");
    String last = "probe.chart('The posterior of power').getOption().series[%d].data.at(-1)[1]";
    assertThat(browser.evaluate(last.formatted(0)).asDouble())
        .isCloseTo(browser.evaluate(last.formatted(2)).asDouble(), within(0.25));
    assertThat(texts("option")).contains("power", "leak", "draught");
  }

  @Test
  void aFailureIsShownWithItsReason() throws Exception {
    open(1, "evaluate", Samples.unknownSign(folder, "wild", 1000), "--episodes=5", "--policy=dul");

    assertThat(texts(".answer")).containsExactly("No policy has a result. 1 policy failed.");
    assertThat(texts(".warning").get(0)).startsWith("dul failed in 5 of 5").contains("diverged");
  }

  @Test
  void aPartialResultSaysSo() throws Exception {
    Path page = folder.resolve("partial.html");
    AtomicFile.write(page, out -> HtmlReport.write(out, Samples.stoppedAtOnce()));
    open(page);

    assertThat(texts(".warning").get(0)).startsWith("Partial result.");
  }
}
