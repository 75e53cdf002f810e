package org.titrate.web.api;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.function.BiFunction;
import org.titrate.audit.note.VerifierKey;
import org.titrate.engine.LenientHeader;
import org.titrate.formats.json.Json;
import org.titrate.trial.command.Reply;
import org.titrate.trial.view.Hindsight;
import org.titrate.web.access.QueryParameters;
import org.titrate.web.access.TrialAccess;
import org.titrate.web.access.TrialGateway;
import org.titrate.web.access.UnreadableInput;
import org.titrate.web.http.Problem;
import org.titrate.web.http.Route;
import org.titrate.web.http.Route.Authentication;
import org.titrate.web.http.WebRequest;

/** Every command and query of a trial over HTTP. */
public final class TrialApi {
  public static final String TRIAL = "/api/v1/trials/{trial}";

  private static final List<String> SCHEMAS =
      List.of(
          "command",
          "decision",
          "event",
          "notice",
          "protocol",
          "recommendation",
          "reply",
          "status");

  record Listed(String trial, String title, String state, long version) {}

  private final TrialGateway gateway;

  public TrialApi(TrialGateway gateway) {
    this.gateway = gateway;
  }

  public List<Route> routes() {
    return List.of(
        Route.get("/api/v1/{document}.json", Authentication.NONE, TrialApi::document),
        Route.post("/api/v1/commands", Authentication.TOKEN, this::command),
        Route.post("/api/v1/signatures", Authentication.TOKEN, this::signature),
        Route.get("/api/v1/trials", Authentication.TOKEN, this::trials),
        Route.get(TRIAL, Authentication.TOKEN, this::status),
        query(
            "/history",
            (trialAccess, request) -> trialAccess.history(QueryParameters.filter(request))),
        query("/hindsight", (trialAccess, request) -> Hindsight.of(trialAccess.log())),
        query("/log", (trialAccess, request) -> LogDocument.of(trialAccess.log())),
        Route.get(TRIAL + "/checkpoint", Authentication.TOKEN, this::checkpoint),
        Route.get("/api/v1/keys", Authentication.TOKEN, this::keys),
        Route.get(
            "/api/v1/rejected",
            Authentication.TOKEN,
            v -> v.json(gateway.rejections(v.user()).open())),
        Route.post("/api/v1/rejected/{id}/settle", Authentication.TOKEN, this::settle));
  }

  private Route query(String path, BiFunction<TrialAccess, WebRequest, Object> answer) {
    return Route.get(
        TRIAL + path,
        Authentication.TOKEN,
        v -> v.streamJson(answer.apply(gateway.trialAccess(v), v)));
  }

  /** The OpenAPI document, and beside it the JSON schemas. */
  private static void document(WebRequest request) {
    String name = request.path("document");
    if (!name.equals("openapi") && SCHEMAS.stream().noneMatch(s -> name.equals(s + ".schema"))) {
      throw Problem.ofStatus(404);
    }
    if (name.equals("openapi")) {
      request.json(OpenApiDocument.bundled());
    } else {
      request
          .context()
          .contentType("application/json")
          .result(OpenApiDocument.source(name + ".json"));
    }
  }

  private void command(WebRequest request) throws IOException {
    byte[] body = request.body();
    Reply unreadable = UnreadableInput.command(gateway, request.user(), body).orElse(null);
    String named = unreadable == null ? null : LenientHeader.of(body).trial();
    if (unreadable == null || (named != null && !named.equals(unreadable.trial()))) {
      answer(request, gateway.submit(request.user(), Json.parse(body)));
      return;
    }
    Reply.Fault fault = requireNonNull(unreadable.error());
    // It is the request that is bad unless it is JSON that names a trial.
    boolean badRequest = fault.code().equals("unreadable") || named == null;
    refuse(
        request,
        badRequest
            ? new Problem(400, "bad-input", fault.message())
            : Problem.refusal(fault.code(), fault.message()),
        unreadable);
  }

  private void signature(WebRequest request) throws IOException {
    JsonBody body = JsonBody.of(request, "command", "password");
    answer(
        request,
        gateway.sign(
            request.user(), body.node("command"), body.text("password"), request.address()));
  }

  private static void answer(WebRequest request, Reply reply) {
    Reply.Fault fault = reply.error();
    if (fault == null) {
      request.json(reply);
      return;
    }
    refuse(request, Problem.refusal(fault.code(), fault.message()), reply);
  }

  private static void refuse(WebRequest request, Problem problem, Reply reply) {
    ObjectNode json = problem.json().set("reply", Json.mapper().valueToTree(reply));
    request.context().status(problem.status());
    request.send(Problem.MEDIA_TYPE, json + "\n");
  }

  private void trials(WebRequest request) {
    request.json(
        gateway.accesses(request.user()).stream()
            .map(TrialAccess::summary)
            .map(trial -> new Listed(trial.id(), trial.title(), trial.state(), trial.version()))
            .toList());
  }

  private void status(WebRequest request) {
    request.json(gateway.trialAccess(request).status(QueryParameters.cut(request)));
  }

  private void checkpoint(WebRequest request) {
    request.send(
        "text/plain",
        gateway.trialAccess(request).checkpoint(QueryParameters.number(request, "version")));
  }

  private void keys(WebRequest request) {
    request.send("text/plain", VerifierKey.format(gateway.verifierKeys()));
  }

  private void settle(WebRequest request) throws IOException {
    gateway
        .rejections(request.user())
        .settle(request.path("id"), JsonBody.of(request, "reason").text("reason"));
    request.context().status(204);
  }
}
