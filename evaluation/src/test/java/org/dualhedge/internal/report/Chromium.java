package org.dualhedge.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One tab of the headless Chromium on the PATH, driven through the DevTools protocol. */
final class Chromium implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final long PATIENCE_SECONDS = 120;
  private static final List<String> COMMAND =
      List.of(
          "chromium",
          "--headless",
          "--disable-gpu",
          "--disable-quic",
          "--no-first-run",
          "--disable-background-networking",
          "--disable-component-update",
          "--disable-sync",
          "--window-size=1280,900",
          "--remote-debugging-port=0");

  private final BlockingQueue<String> inbox = new LinkedBlockingQueue<>();
  private final List<JsonNode> events = new ArrayList<>();
  private final Process process;
  private final WebSocket socket;
  private final Path downloads;
  private @Nullable String session;
  private int lastCall;

  /** Starts a browser that keeps its profile and its downloads in the folder. */
  Chromium(Path folder) throws Exception {
    downloads = Files.createDirectory(folder.resolve("downloads"));
    List<String> command = new ArrayList<>(COMMAND);
    command.add("--user-data-dir=" + folder.resolve("profile"));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox"); // It refuses to start as root otherwise.
    }
    Path log = folder.resolve("chromium.log");
    process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      socket =
          HttpClient.newHttpClient()
              .newWebSocketBuilder()
              .buildAsync(address(log), new Listener())
              .get();
      call(
          "Browser.setDownloadBehavior",
          Map.of(
              "behavior",
              "allowAndName",
              "downloadPath",
              downloads.toString(),
              "eventsEnabled",
              true));
      JsonNode tab = call("Target.createTarget", Map.of("url", "about:blank")).get("targetId");
      session =
          call("Target.attachToTarget", Map.of("targetId", tab, "flatten", true))
              .get("sessionId")
              .asText();
      for (String domain : List.of("Page", "Runtime", "Log", "Network")) {
        call(domain + ".enable", Map.of());
      }
    } catch (Exception | AssertionError e) {
      process.destroy();
      throw e;
    }
  }

  private URI address(Path log) throws Exception {
    Pattern listening = Pattern.compile("DevTools listening on (ws:\\S+)\\s");
    for (int tenths = 0; process.isAlive() && tenths < 10 * PATIENCE_SECONDS; tenths++) {
      Matcher line = listening.matcher(Files.readString(log));
      if (line.find()) {
        return URI.create(line.group(1));
      }
      Thread.sleep(100);
    }
    throw new AssertionError("Chromium did not start: " + Files.readString(log));
  }

  /** Loads a file, and forgets what happened before. */
  void open(Path page) throws Exception {
    events.clear();
    call("Page.navigate", Map.of("url", page.toUri().toString()));
    await("Page.loadEventFired", event -> true);
  }

  /** Makes the window that many pixels wide. */
  void setWidth(int width) throws Exception {
    call(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
  }

  /** The value of a script, or of the promise that it gives. */
  JsonNode evaluate(String script) throws Exception {
    JsonNode reply =
        call(
            "Runtime.evaluate",
            Map.of(
                "expression",
                script,
                "returnByValue",
                true,
                "awaitPromise",
                true,
                "userGesture",
                true));
    assertThat(reply.get("exceptionDetails")).as(script).isNull();
    return reply.at("/result/value");
  }

  /** Runs a script that saves a file, and gives the file. */
  Path download(String script) throws Exception {
    events.removeIf(event -> is(event, "Browser.downloadProgress"));
    evaluate(script);
    JsonNode done =
        await("Browser.downloadProgress", event -> event.get("state").asText().equals("completed"));
    return downloads.resolve(done.get("guid").asText());
  }

  /** All that the page has logged or thrown, and any dialog that it has opened. */
  List<JsonNode> complaints() {
    return events(
            "Runtime.exceptionThrown",
            "Runtime.consoleAPICalled",
            "Log.entryAdded",
            "Page.javascriptDialogOpening")
        .toList();
  }

  /** The addresses that the page has asked for. */
  List<String> requests() {
    return events("Network.requestWillBeSent")
        .map(event -> event.at("/request/url").asText())
        .toList();
  }

  private Stream<JsonNode> events(String... methods) {
    return events.stream().filter(event -> is(event, methods)).map(event -> event.get("params"));
  }

  private static boolean is(JsonNode event, String... methods) {
    return List.of(methods).contains(event.path("method").asText());
  }

  private JsonNode await(String method, Predicate<JsonNode> wanted) throws Exception {
    while (events(method).noneMatch(wanted)) {
      receive();
    }
    return events(method).filter(wanted).findFirst().orElseThrow();
  }

  private JsonNode call(String method, Map<String, ?> parameters) throws Exception {
    ObjectNode request =
        JSON.createObjectNode()
            .put("id", ++lastCall)
            .put("method", method)
            .putPOJO("params", parameters);
    if (session != null) {
      request.put("sessionId", session);
    }
    socket.sendText(JSON.writeValueAsString(request), true).get();
    JsonNode reply = receive();
    while (reply.path("id").asInt() != lastCall) {
      reply = receive();
    }
    assertThat(reply.get("error")).as(method).isNull();
    return reply.get("result");
  }

  private JsonNode receive() throws InterruptedException, JsonProcessingException {
    String text = inbox.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
    assertThat(text).as("a message from Chromium").isNotNull();
    JsonNode message = JSON.readTree(text);
    events.add(message);
    return message;
  }

  @Override
  public void close() throws InterruptedException {
    // Unlike a signal, this lets the browser remove its temporary files.
    socket.sendText("{\"id\": 0, \"method\": \"Browser.close\"}", true);
    if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
      process.destroyForcibly();
    }
  }

  private final class Listener implements WebSocket.Listener {
    private final StringBuilder message = new StringBuilder();

    @Override
    public @Nullable CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
      message.append(part);
      if (last) {
        inbox.add(message.toString());
        message.setLength(0);
      }
      from.request(1);
      return null;
    }
  }
}
