package org.titrate.web.workbench;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.titrate.engine.sql.Database;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.json.Json;
import org.titrate.report.protocol.DecisionTables;
import org.titrate.simulation.scenario.ScenarioFile;
import org.titrate.trial.command.Role;
import org.titrate.trial.protocol.Protocol;
import org.titrate.web.access.TrialGateway;
import org.titrate.web.account.User;
import org.titrate.web.http.Problem;
import org.titrate.web.http.Route;
import org.titrate.web.http.WebRequest;
import org.titrate.web.layout.Field;
import org.titrate.web.layout.Form;
import org.titrate.web.layout.Link;
import org.titrate.web.layout.Page;

/** The workbench's routes, all for statisticians. Closing it cancels any simulation. */
public final class Workbench implements AutoCloseable {
  private static final String DRAFT = "/workbench/{draft}";
  private static final Map<String, String> MEDIA_TYPES =
      Map.of(
          "json",
          "application/json",
          "csv",
          "text/csv; charset=utf-8",
          "html",
          "text/html; charset=utf-8");

  private final DraftStore drafts;
  private final TrialGateway gateway;
  private final SimulationQueue queue = new SimulationQueue(SimulationLimits.MAX_TIME);

  public Workbench(Database database, TrialGateway gateway) {
    this.drafts = new DraftStore(database);
    this.gateway = gateway;
  }

  public List<Route> routes() {
    SimulationPages simulations = new SimulationPages(drafts, queue);
    return Stream.of(
            form("/workbench", new DraftListPage(drafts, gateway, queue)::answer),
            form(DRAFT, new DesignPage(drafts, gateway)::answer),
            form(DRAFT + "/scenarios", new ScenariosPage(drafts)::answer),
            form(DRAFT + "/simulate", simulations::simulate),
            form(DRAFT + "/delete", this::delete),
            List.of(
                get(DRAFT + "/results", simulations::results),
                get(DRAFT + "/results/{file}", simulations::download),
                post(DRAFT + "/cancel", simulations::cancel),
                post(DRAFT + "/keep-calibrated", simulations::keepCalibrated),
                get(DRAFT + "/open", this::open),
                get(DRAFT + "/files/{file}", this::file)))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public void close() {
    queue.close();
  }

  /** The draft's protocol, for a step that cannot do without it. */
  static Protocol finished(DesignDraft draft) {
    return draft
        .validProtocol()
        .orElseThrow(
            () -> new BadInputException("Correct the design of " + draft.name() + " first."));
  }

  /** Whether the draft has the id of a trial that is open already. */
  static boolean amends(TrialGateway gateway, User user, DesignDraft draft) {
    return gateway.accesses(user).stream().anyMatch(access -> access.trial().equals(draft.trial()));
  }

  static void download(WebRequest request, String name, String text) {
    String type = MEDIA_TYPES.getOrDefault(name.substring(name.lastIndexOf('.') + 1), "text/plain");
    request.download(name, type, text.getBytes(StandardCharsets.UTF_8));
  }

  /** Hands the protocol to the page on which any protocol is read before it is recorded. */
  private void open(WebRequest request) {
    DesignDraft draft = drafts.addressed(request);
    boolean amends = amends(gateway, request.user(), draft);
    Optional<Protocol> protocol = draft.validProtocol();
    Page page =
        new Page(request)
            .with("draft", draft)
            .with("amends", amends)
            .with("valid", protocol.isPresent());
    if (protocol.isEmpty()) {
      page.with("obstacle", "The design has errors. Correct them first.");
    } else if (!draft.kind().live()) {
      page.with("obstacle", "This design is for comparison: it cannot run a live trial.");
    } else if (!request.user().holds(Role.STATISTICIAN, draft.trial())) {
      page.with(
          "obstacle",
          "You need the role statistician in the trial "
              + draft.trial()
              + ". An administrator can grant it before the trial is open.");
    } else {
      page.with(
          "form",
          Form.of(
              amends ? Link.trial(draft.trial()) + "/amend" : "/open-trial",
              amends ? "Review the amendment" : "Review and open the trial",
              Field.hidden("protocol", Json.write(protocol.get()))));
    }
    page.show("workbench/open", "Open " + draft.name());
  }

  private void file(WebRequest request) {
    DesignDraft draft = drafts.addressed(request);
    Protocol protocol = finished(draft);
    String name = request.path("file");
    String text =
        switch (name) {
          case SimulationJob.PROTOCOL -> SimulationJob.text(protocol);
          case SimulationJob.SCENARIOS ->
              SimulationJob.text(
                  ScenarioFile.json(
                      new ScenarioGrid(draft.scenarios(), protocol.regimenIds()).scenarios()));
          case "decision-table.csv" -> DecisionTables.of(protocol).csv();
          default -> throw Problem.ofStatus(404);
        };
    download(request, name, text);
  }

  private void delete(WebRequest request) {
    DesignDraft draft = drafts.addressed(request);
    if (request.posted()) {
      queue.forget(draft);
      drafts.delete(draft);
      request.redirect("/workbench", "The draft is deleted.");
    } else {
      new Page(request)
          .showForm(
              "Delete the draft " + draft.name(),
              "Its scenarios and results go too, and this cannot be undone. A trial that was opened from it is not affected.",
              Form.of(draft.address() + "/delete", "Delete the draft"),
              draft.address());
    }
  }

  private static List<Route> form(String path, Route.Action action) {
    return List.of(get(path, action), post(path, action));
  }

  private static Route get(String path, Route.Action action) {
    return Route.get(path, Route.Authentication.SESSION, forStatisticians(action));
  }

  private static Route post(String path, Route.Action action) {
    return Route.post(path, Route.Authentication.SESSION, forStatisticians(action));
  }

  private static Route.Action forStatisticians(Route.Action action) {
    return request -> {
      if (!request.user().holdsAnywhere(Role.STATISTICIAN)) {
        throw new RefusedException("forbidden", "The design workbench is for statisticians.");
      }
      action.answer(request);
    };
  }
}
