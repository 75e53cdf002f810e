package org.titrate.web.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.titrate.web.client.ApiClient.parameter;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.titrate.audit.note.VerifierKey;
import org.titrate.engine.source.TrialSource;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.trial.command.Reply;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.History;
import org.titrate.trial.view.Status;
import org.titrate.trial.view.TrialLog;
import org.titrate.web.api.LogDocument;

/** The trials behind a server, as the token's user may see them. */
public final class RemoteTrials implements TrialSource {
  private final ApiClient server;

  private final Supplier<Optional<String>> password;

  /** A client that signs nothing. */
  public RemoteTrials(URI server, @Nullable String token) {
    this(server, token, Optional::empty);
  }

  /** {@code password} is asked for each signature. */
  public RemoteTrials(URI server, @Nullable String token, Supplier<Optional<String>> password) {
    this.password = password;
    this.server = ApiClient.withToken(server, token);
  }

  @Override
  public List<Reply> submit(List<byte[]> commands) {
    return commands.stream().map(this::submit).toList();
  }

  private Reply submit(byte[] bytes) {
    JsonNode command;
    Reply.Fault unreadable = null;
    try {
      command = Json.parse(bytes);
    } catch (BadInputException e) {
      // It is sent all the same, since it may be a report that must hold the trial.
      unreadable = new Reply.Fault("unreadable", String.valueOf(e.getMessage()));
      command = Json.mapper().missingNode();
    }
    ApiClient.Answer answer =
        command.path("type").asText().equals("ApproveDecision")
            ? sign(command)
            : server.send("POST", "/commands", withinLimit(bytes));
    // These stop the run: the next command would fare no better, and this one was not judged.
    if (answer.status() == 401 || answer.status() == 429 || answer.status() >= 500) {
      answer.orThrow();
    }
    JsonNode json = answer.json();
    if (answer.done() || (json.has("reply") && bytes.length <= Json.MAX_BYTES)) {
      return Json.bind(answer.done() ? json : json.path("reply"), Reply.class);
    }
    if (unreadable != null) {
      return Reply.refused(null, null, 0, unreadable.code(), unreadable.message());
    }
    return Reply.refused(
        command.path("id").textValue(),
        command.path("trial").textValue(),
        0,
        json.path("code").asText(),
        json.path("detail").asText());
  }

  /**
   * The server reads none of a larger request. Its start is enough to see a toxicity, and the zero
   * keeps that from parsing.
   */
  private static byte[] withinLimit(byte[] command) {
    if (command.length <= Json.MAX_BYTES) {
      return command;
    }
    byte[] start = Arrays.copyOf(command, Json.MAX_BYTES);
    start[start.length - 1] = 0;
    return start;
  }

  /** Without a password, it goes unsigned, and the server says what it lacks. */
  private ApiClient.Answer sign(JsonNode command) {
    return password
        .get()
        .map(typed -> post("/signatures", Map.of("command", command, "password", typed)))
        .orElseGet(() -> post("/commands", command));
  }

  private ApiClient.Answer post(String path, Object body) {
    return server.send("POST", path, Json.write(body).getBytes(UTF_8));
  }

  @Override
  public Status status(String trial, DataCut cut) {
    String query =
        parameter("knownAt", cut.knownAt())
            + parameter("atVersion", cut.atVersion())
            + parameter("asOf", cut.asOf());
    return get(trial, "?" + query).as(Status.class);
  }

  @Override
  public History history(String trial, History.Filter filter) {
    String query =
        parameter("dates", filter.byOccurrence() ? "occurred" : "recorded")
            + parameter("patient", filter.patient())
            + parameter("from", filter.from())
            + parameter("to", filter.to())
            + filter.sites().stream().map(site -> parameter("site", site)).collect(joining());
    return get(trial, "/history?" + query).as(History.class);
  }

  @Override
  public TrialLog log(String trial) {
    return server.stream(path(trial) + "/log", body -> LogDocument.read(trial, body));
  }

  @Override
  public String checkpoint(String trial, long version) {
    return get(trial, "/checkpoint?version=" + version).body();
  }

  @Override
  public List<VerifierKey> verifierKeys() {
    return VerifierKey.parseAll(server.get("/keys").body());
  }

  @Override
  public void close() {}

  private ApiClient.Answer get(String trial, String rest) {
    return server.get(path(trial) + rest);
  }

  private static String path(String trial) {
    return "/trials/" + ApiClient.encoded(trial);
  }
}
