package org.titrate.web.form;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.json.Documents;
import org.titrate.formats.json.Json;
import org.titrate.report.protocol.DecisionTables;
import org.titrate.report.protocol.ProtocolSummary;
import org.titrate.trial.command.Role;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.protocol.Regimen;
import org.titrate.web.access.TrialAccess;
import org.titrate.web.access.TrialGateway;
import org.titrate.web.http.Route;
import org.titrate.web.http.Route.Authentication;
import org.titrate.web.http.Upload;
import org.titrate.web.http.WebRequest;
import org.titrate.web.layout.Field;
import org.titrate.web.layout.Field.Kind;
import org.titrate.web.layout.Form;
import org.titrate.web.layout.Link;
import org.titrate.web.layout.Page;
import org.titrate.web.view.TrialHeaders;

/** The statistician opens or amends a trial from a file, after reading its design in words. */
public final class ProtocolPages {
  private final TrialGateway gateway;

  public ProtocolPages(TrialGateway gateway) {
    this.gateway = gateway;
  }

  public List<Route> routes() {
    return List.of(
        Route.get("/open-trial", Authentication.SESSION, this::open),
        Route.post("/open-trial", Authentication.UPLOAD, this::open),
        Route.get(
            "/trials/{trial}/decision-table.csv", Authentication.SESSION, this::decisionTable),
        Route.get("/trials/{trial}/amend", Authentication.SESSION, this::amend),
        Route.post("/trials/{trial}/amend", Authentication.UPLOAD, this::amend));
  }

  private void decisionTable(WebRequest request) {
    Protocol protocol = gateway.trialAccess(request).status().protocolInForce();
    request.download(
        protocol.trial() + "-decision-table.csv",
        "text/csv; charset=utf-8",
        DecisionTables.of(protocol).csv().getBytes(StandardCharsets.UTF_8));
  }

  private void open(WebRequest request) throws IOException {
    if (!request.user().holdsAnywhere(Role.STATISTICIAN)) {
      throw new RefusedException("forbidden", "Only a statistician opens a trial.");
    }
    answer(request, null);
  }

  private void amend(WebRequest request) throws IOException {
    TrialAccess access = gateway.trialAccess(request);
    access.require(Role.STATISTICIAN);
    answer(request, access);
  }

  /** {@code amended} is absent for a new trial. */
  private void answer(WebRequest request, @Nullable TrialAccess amended) throws IOException {
    Page page = new Page(request);
    if (amended != null) {
      page.under(TrialHeaders.still(amended));
    }
    if (request.posted() && !request.field("carried").isEmpty()) {
      Protocol protocol = Protocol.of(Json.parse(request.field("carried")));
      if (!page.performed(() -> adopt(request, protocol, amended))) {
        preview(page, request, protocol, amended);
      }
    } else if (!page.performed(() -> preview(page, request, uploaded(request, amended), amended))) {
      page.showForm(
          amended == null ? "Open a trial" : "Amend the protocol",
          "You will see the design in words before anything is recorded.",
          Form.of(
              request.context().path(),
              "Read it",
              Field.of(Kind.FILE, "file", "Protocol file")
                  .hinted("The whole protocol, in JSON or YAML.")),
          cancel(amended));
    }
  }

  private Protocol uploaded(WebRequest request, @Nullable TrialAccess amended) throws IOException {
    // The design workbench sends its protocol as a plain field.
    Upload file =
        request.field("protocol").isEmpty()
            ? request.file("file").orElseThrow(() -> new BadInputException("Choose a file."))
            : new Upload(
                "protocol.json", request.field("protocol").getBytes(StandardCharsets.UTF_8));
    JsonNode json = Documents.parse(file.bytes(), file.name());
    if (amended == null && json instanceof ObjectNode keys && !keys.has("review")) {
      keys.put("review", "required");
    }
    Protocol protocol = Protocol.of(json);
    if (amended != null && !amended.trial().equals(protocol.trial())) {
      throw new BadInputException(
          "That is the protocol of another trial, " + protocol.trial() + ".");
    }
    if (amended == null
        && gateway.accesses(request.user()).stream()
            .anyMatch(access -> access.trial().equals(protocol.trial()))) {
      throw new BadInputException(
          "Trial " + protocol.trial() + " is open already. Amend it from its Protocol tab.");
    }

    if (!protocol.designKind().live()) {
      throw new RefusedException(
          "simulation-only", "This design is for comparison: it cannot run a live trial.");
    }
    return protocol;
  }

  private static void preview(
      Page page, WebRequest request, Protocol protocol, @Nullable TrialAccess amended) {
    Form form =
        Form.of(
            request.context().path(),
            amended == null ? "Open trial " + protocol.trial() : "Amend the protocol",
            Field.hidden("carried", Json.write(protocol.json())),
            IdempotentSender.nonce());
    List<String> words = protocol.inWords();
    List<String> before = amended == null ? words : amended.status().protocolInForce().inWords();
    if (amended == null) {
      form =
          form.with(
              Field.of(Field.Kind.ONE_OF, "review", "Safety review")
                  .hinted(
                      "Of a late DLT, a severe event, a wrong dose or an amendment. A death holds enrolment either way.")
                  .among(
                      new Field.Choice(
                          "required",
                          "Required: enrolment waits until the committee has reviewed it"),
                      new Field.Choice("advisory", "Advisory: it is only a warning"))
                  .answered(protocol.reviewRequired() ? "required" : "advisory"));
    } else {
      for (int index : newlyWithdrawn(protocol, amended)) {
        Regimen regimen = protocol.regimens().get(index);
        Field kind =
            Field.of(
                    Field.Kind.ONE_OF,
                    "withdrawal" + index,
                    "Why is " + protocol.named(regimen.id()) + " withdrawn?")
                .among(
                    new Field.Choice(
                        "safety", "For safety: every more toxic regimen is barred too"),
                    new Field.Choice(
                        "other", "For another reason: the trial may still go above it"));
        form = form.with(regimen.withdrawnForSafety() ? kind.answered("safety") : kind);
      }
      form =
          form.with(
              FormContext.reason("It applies from now on. Past decisions keep their protocol."));
    }
    page.with("protocol", protocol)
        .with("before", before)
        .with("warnings", ProtocolSummary.of(protocol).warnings())
        .with("form", request.field("carried").isEmpty() ? form : form.refilled(request))
        .with("cancel", cancel(amended))
        .show("trial/preview", amended == null ? "Read before opening" : "Read before amending");
  }

  private void adopt(WebRequest request, Protocol protocol, @Nullable TrialAccess amended) {
    ObjectNode command = Json.mapper().createObjectNode();
    String trial = amended == null ? protocol.trial() : amended.trial();
    command.put("type", amended == null ? "OpenTrial" : "AmendProtocol").put("trial", trial);
    command.set("protocol", answered(request, protocol, amended));
    if (amended != null) {
      command.put("reason", request.field("reason"));
    }
    List<String> warnings = IdempotentSender.send(gateway, request, command).warnings();
    String done = amended == null ? "The trial is open." : "The protocol is amended.";
    request.redirect(
        Link.trial(trial),
        ((warnings.isEmpty() ? "" : Page.TAKE_NOTE) + done + "\n" + String.join("\n", warnings))
            .strip());
  }

  /** The protocol with the preview's answers written into it. */
  private static JsonNode answered(
      WebRequest request, Protocol protocol, @Nullable TrialAccess amended) {
    ObjectNode json = (ObjectNode) protocol.json();
    if (amended == null) {
      return request.field("review").isEmpty() ? json : json.put("review", request.field("review"));
    }
    for (int index : newlyWithdrawn(protocol, amended)) {
      ObjectNode regimen = (ObjectNode) json.path("regimens").path(index);
      switch (request.field("withdrawal" + index)) {
        case "safety" -> regimen.put("withdrawnForSafety", true);
        case "other" -> regimen.put("withdrawn", true).remove("withdrawnForSafety");
        default ->
            throw new BadInputException(
                "Say why " + protocol.regimenIds().get(index) + " is withdrawn.");
      }
    }
    return json;
  }

  /** The regimens that this file withdraws by name and that are in use now. */
  private static List<Integer> newlyWithdrawn(Protocol protocol, TrialAccess amended) {
    Protocol before = amended.status().protocolInForce();
    JsonNode regimens = protocol.json().path("regimens");
    List<Integer> found = new ArrayList<>();
    for (int i = 0; i < regimens.size(); i++) {
      int old = before.indexOf(protocol.regimenIds().get(i));
      boolean named =
          regimens.get(i).path("withdrawn").asBoolean()
              || regimens.get(i).path("withdrawnForSafety").asBoolean();
      if (named && (old < 0 || !before.regimens().get(old).withdrawn())) {
        found.add(i);
      }
    }
    return found;
  }

  private static String cancel(@Nullable TrialAccess amended) {
    return amended == null ? "/" : Link.trial(amended.trial()) + "/protocol";
  }
}
