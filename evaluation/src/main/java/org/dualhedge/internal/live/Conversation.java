package org.dualhedge.internal.live;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.dualhedge.api.InformationState;
import org.dualhedge.api.InvalidInputException;
import org.dualhedge.api.ParameterLaw;
import org.dualhedge.api.Problem;
import org.dualhedge.api.Sensors;
import org.dualhedge.api.internal.Readings;
import org.dualhedge.internal.simulation.Failures;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The line protocol of {@code control}: each request gets one answer, which is flushed. */
public final class Conversation {
  private static final List<String> KEYS =
      List.of("state", "output", "applied", "observed", "target", "t", "reset");
  private static final int LONGEST_LINE = 1 << 20;

  private final @Nullable Checkpoint checkpoint;
  private ControlLoop controller;
  private int failures;

  /** A conversation that saves each step to the checkpoint, if there is one, before answering. */
  public Conversation(ControlLoop controller, @Nullable Checkpoint checkpoint) {
    this.controller = controller;
    this.checkpoint = checkpoint;
  }

  /**
   * Answers until the input ends or the output closes.
   *
   * @return how many valid requests failed
   */
  public int serve(Reader in, PrintWriter out) throws IOException {
    for (String line = readLine(in); line != null; line = readLine(in)) {
      if (!line.isBlank()) {
        out.print(answer(line) + "\n");
        if (out.checkError()) {
          break;
        }
      }
    }
    return failures;
  }

  /** The loop of the latest episode, whose counts include the earlier ones. */
  public ControlLoop controller() {
    return controller;
  }

  /** The next line, cut just past the limit; null at the end of the input. */
  private static @Nullable String readLine(Reader in) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int c = in.read(); c != '\n' && c != '\r'; c = in.read()) {
      if (c < 0) {
        return line.isEmpty() ? null : line.toString();
      }
      if (line.length() <= LONGEST_LINE && c != '\ufeff') {
        line.append((char) c);
      }
    }
    return line.toString();
  }

  private String answer(String line) {
    LiveState before = controller.snapshot();
    try {
      if (line.length() > LONGEST_LINE) {
        throw new InvalidInputException("request", "expected a line of at most 1 MB");
      }
      JsonLine request = JsonLine.parse("request", line, KEYS);
      double[] measured = measurement(request);
      // A new episode takes the old one's place only once its first step has succeeded.
      ControlLoop next =
          request.flag("reset") ? controller.nextEpisode(controller.seed()) : controller;
      if (!isRepeat(next, request, measured)) {
        next.step(
            new Request(
                measured,
                request.optionalVector("applied").orElse(null),
                request.optionalVector("observed").orElse(null),
                request.optionalVector("target").orElse(null)));
        if (checkpoint != null) {
          checkpoint.save(next.snapshot());
        }
        controller = next;
      }
      return advice();
    } catch (InvalidInputException e) {
      return error(e.key() + ": " + e.detail());
    } catch (ControlFailedException e) {
      return failure(String.valueOf(e.getMessage()), e);
    } catch (IOException e) {
      controller.restore(before);
      return failure("the checkpoint cannot be saved: " + e.getMessage(), e);
    }
  }

  /** The state, or the output where the problem has sensors. */
  private double[] measurement(JsonLine request) {
    Problem problem = controller.problem();
    Optional<Sensors> sensors = problem.sensors();
    if (sensors.isPresent() && request.has("state")) {
      throw new InvalidInputException(
          "state",
          "not expected, since the problem has C; send the sensors' readings as \"output\"");
    }
    if (sensors.isEmpty() && request.has("output")) {
      throw new InvalidInputException(
          "output", "not expected, since the problem has no C; send \"state\"");
    }
    return request.readings(Request.measuredKey(problem), Request.measuredSize(problem));
  }

  /** Whether the request is the last one again, sent by a client that never got its answer. */
  private static boolean isRepeat(ControlLoop controller, JsonLine request, double[] measured) {
    long next = controller.steps();
    long t = request.has("t") ? request.wholeNumber("t") : next;
    if (t == next) {
      return false;
    }
    if (next > 0 && t == next - 1 && Arrays.equals(measured, controller.snapshot().state())) {
      return true;
    }
    throw new InvalidInputException("t", "expected " + next + ", found " + t);
  }

  private String advice() {
    LiveState last = controller.snapshot();
    InformationState known = controller.known();
    return JsonLine.write(
        json -> {
          json.writeNumberField("t", last.steps() - 1);
          JsonLine.writeVector(json, "control", last.control());
          JsonLine.writeVector(json, "belief", known.belief().probabilities());
          if (controller.problem().sensors().isPresent() || Readings.hasGap(last.state())) {
            JsonLine.writeVector(json, "estimate", controller.estimate());
          }
          Optional<ParameterLaw> parameters = known.parameters();
          if (parameters.isPresent()) {
            write(json, parameters.get());
          }
          JsonLine.writeText(json, "warning", last.warning());
        });
  }

  private static void write(JsonGenerator json, ParameterLaw posterior) throws IOException {
    json.writeObjectFieldStart("parameters");
    JsonLine.writeVector(json, "mean", posterior.mean());
    json.writeArrayFieldStart("covariance");
    for (double[] row : posterior.covariance().get2DData()) {
      json.writeArray(row, 0, row.length);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private String failure(String message, Exception cause) {
    failures++;
    Logger log = LoggerFactory.getLogger(Conversation.class);
    log.error("t = {}: {}{}", controller.steps(), message, Failures.advice());
    log.debug("The stack trace:", cause);
    return error(message);
  }

  private static String error(String message) {
    return JsonLine.write(json -> json.writeStringField("error", message));
  }
}
