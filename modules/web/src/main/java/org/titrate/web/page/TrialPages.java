package org.titrate.web.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.json.Json;
import org.titrate.report.status.DecisionHistory;
import org.titrate.report.status.Signatures;
import org.titrate.report.words.TrialWords;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.Hindsight;
import org.titrate.trial.view.History;
import org.titrate.trial.view.Status;
import org.titrate.web.access.QueryParameters;
import org.titrate.web.access.TrialAccess;
import org.titrate.web.access.TrialGateway;
import org.titrate.web.http.Problem;
import org.titrate.web.http.Route;
import org.titrate.web.http.Route.Authentication;
import org.titrate.web.http.WebRequest;
import org.titrate.web.layout.Link;
import org.titrate.web.layout.Page;
import org.titrate.web.view.PatientRow;
import org.titrate.web.view.TrialHeaders;
import org.titrate.web.view.TrialPageModel;

/** The pages on which a trial is read. None of them changes anything. */
public final class TrialPages {
  public static final String TRIAL = "/trials/{trial}";

  private static final int ROWS = 300;

  private interface Handler {
    void show(Page page, TrialAccess access, WebRequest request);
  }

  private final TrialGateway gateway;

  public TrialPages(TrialGateway gateway) {
    this.gateway = gateway;
  }

  public List<Route> routes() {
    return List.of(
        Route.get(
            TRIAL + "/change",
            Authentication.SESSION,
            v -> v.send("text/plain", gateway.trialAccess(v).change())),
        route("", TrialPages::overview),
        route("/patients", TrialPages::patients),
        route("/patient", TrialPages::patient),
        route("/committee", TrialPages::committee),
        route("/protocol", (page, access, request) -> page.show("trial/protocol", "Protocol")),
        Route.get(TRIAL + "/protocol.json", Authentication.SESSION, this::protocolFile),
        route("/trail", TrialPages::trail),
        route("/hindsight", TrialPages::hindsight));
  }

  private Route route(String path, Handler handler) {
    return Route.get(
        TRIAL + path,
        Authentication.SESSION,
        request -> {
          TrialAccess access = gateway.trialAccess(request);
          handler.show(
              new Page(request).under(TrialHeaders.live(access)).with("access", access),
              access,
              request);
        });
  }

  private static void overview(Page page, TrialAccess access, WebRequest request) {
    EventTime date = QueryParameters.when(request, "date");
    DataCut cut = QueryParameters.cut(request);
    List<TrialPageModel> models = new ArrayList<>();
    String day = date == null ? "" : TrialWords.day(access.status().protocolInForce(), date);
    if (date != null) {
      try {
        models.add(model("As known then", access, new DataCut(date, null, null)));
      } catch (RefusedException e) {
        if (!e.code().equals("not-yet-open")) {
          throw e;
        }
      }
      models.add(model("As now known", access, new DataCut(null, null, date)));
    } else {
      boolean now = cut.equals(DataCut.NONE);
      models.add(model(now ? "Recommendation" : "Recommendation at that time", access, cut));
    }
    page.with("models", models)
        .with("date", date == null ? "" : date.toString())
        .with("past", date != null || !cut.equals(DataCut.NONE))
        .show("trial/overview", date == null ? "Overview" : "On " + day);
  }

  private static TrialPageModel model(String heading, TrialAccess access, DataCut cut) {
    Status status = cut.equals(DataCut.NONE) ? access.status() : access.status(cut);
    ZoneId zone = status.protocolInForce().timeZone();
    Instant moment = cut.atVersion() == null ? access.now() : status.recordedAt();
    return new TrialPageModel(
        heading,
        status,
        access.evidence(cut),
        earlier(earlier(moment, cut.knownAt(), zone), cut.asOf(), zone));
  }

  private static Instant earlier(Instant moment, @Nullable EventTime other, ZoneId zone) {
    return other == null || moment.isBefore(other.end(zone)) ? moment : other.end(zone);
  }

  private static void patients(Page page, TrialAccess access, WebRequest request) {
    String wanted = request.field("find");
    List<PatientRow> all = PatientRow.of(access);
    List<PatientRow> rows = new ArrayList<>(all);
    rows.removeIf(
        row -> !row.patient().id().contains(wanted) && !row.patient().site().equals(wanted));
    Collections.reverse(rows);
    page.with("rows", first(rows))
        .with("total", rows.size())
        .with("awaited", first(PatientRow.awaited(all)))
        .with("find", wanted)
        .show("trial/patients", "Patients");
  }

  private static void patient(Page page, TrialAccess access, WebRequest request) {
    String id = request.field("id");
    PatientRow row =
        PatientRow.of(access).stream()
            .filter(one -> one.patient().id().equals(id))
            .findFirst()
            .orElseThrow(Problem::unknownPatient);
    History history = access.history(new History.Filter(id, Set.of(), null, null, false));
    page.with("row", row)
        .with("entries", first(newestFirst(history, Long.MAX_VALUE)))
        .show("trial/patient", "Patient " + id);
  }

  private static void committee(Page page, TrialAccess access, WebRequest request) {
    page.with(
            "signatures",
            Signatures.table(
                    access.log(),
                    access.status(),
                    newestFirst(access.history(History.Filter.NONE), Long.MAX_VALUE))
                .first(ROWS))
        .with("model", model("Recommendation", access, DataCut.NONE))
        .show("trial/committee", "Committee");
  }

  private static void trail(Page page, TrialAccess access, WebRequest request) {
    History.Filter filter = QueryParameters.filter(request);
    Long before = QueryParameters.number(request, "before");
    List<History.Entry> entries =
        newestFirst(access.history(filter), before == null ? Long.MAX_VALUE : before);
    page.with("filter", filter)
        .with("entries", first(entries))
        .with("more", entries.size() > ROWS)
        .show("trial/trail", "Trail");
  }

  private static void hindsight(Page page, TrialAccess access, WebRequest request) {
    Hindsight hindsight = Hindsight.of(access.log());
    boolean many = hindsight.enrolments().size() + hindsight.joins().size() > ROWS;
    page.with(
            "summary", DecisionHistory.summary(hindsight) + (many ? " Only those are listed." : ""))
        .with(
            "decisions",
            DecisionHistory.hindsight(
                hindsight,
                access.log(),
                many,
                day -> Link.query(Link.trial(access.trial()), "date", day)))
        .show("trial/hindsight", "Hindsight");
  }

  private void protocolFile(WebRequest request) {
    TrialAccess access = gateway.trialAccess(request);
    byte[] json = (Json.pretty(access.status().protocol()) + "\n").getBytes(UTF_8);
    request.download(access.trial() + "-protocol.json", "application/json", json);
  }

  private static List<History.Entry> newestFirst(History history, long before) {
    List<History.Entry> entries = new ArrayList<>(history.entries());
    entries.removeIf(entry -> entry.version() >= before);
    Collections.reverse(entries);
    return entries;
  }

  private static <T> List<T> first(List<T> rows) {
    return rows.subList(0, Math.min(rows.size(), ROWS));
  }
}
