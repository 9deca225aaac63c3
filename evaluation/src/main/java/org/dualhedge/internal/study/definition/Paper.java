package org.dualhedge.internal.study.definition;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dualhedge.internal.input.ProblemSource;

/**
 * The experiments of Huang, Li and Long (2019), read from a resource.
 *
 * @param policies the columns of the paper's table
 * @param experiments its rows
 */
public record Paper(List<String> policies, List<Experiment> experiments) {
  /** One problem, and the published expected cost of each policy that the paper ran on it. */
  public record Experiment(ProblemSource source, Map<String, Double> published) {}

  /** Reads the resource. */
  public static Paper load() throws IOException {
    JsonNode root;
    try (InputStream in = Paper.class.getResourceAsStream("paper.json")) {
      root = new ObjectMapper().readTree(in);
    }
    List<String> policies = root.get("policies").valueStream().map(JsonNode::asText).toList();
    List<Experiment> experiments = new ArrayList<>();
    for (JsonNode row : root.get("experiments")) {
      ObjectNode problem = root.get("common").deepCopy();
      problem.setAll((ObjectNode) row.get("problem"));
      Map<String, Double> published = new HashMap<>();
      for (int column = 0; column < policies.size(); column++) {
        JsonNode figure = row.get("published").get(column);
        if (figure.isNumber()) {
          published.put(policies.get(column), figure.asDouble());
        }
      }
      ProblemSource source = ProblemSource.parse("paper.json", problem.toString());
      experiments.add(new Experiment(source, Map.copyOf(published)));
    }
    return new Paper(policies, List.copyOf(experiments));
  }
}
