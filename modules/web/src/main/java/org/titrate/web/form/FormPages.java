package org.titrate.web.form;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.titrate.report.words.TrialWords;
import org.titrate.trial.command.Reply;
import org.titrate.trial.command.Role;
import org.titrate.trial.view.History;
import org.titrate.web.access.TrialAccess;
import org.titrate.web.access.TrialGateway;
import org.titrate.web.http.Route;
import org.titrate.web.http.Route.Door;
import org.titrate.web.http.WebRequest;
import org.titrate.web.layout.Form;
import org.titrate.web.layout.Link;
import org.titrate.web.layout.Page;
import org.titrate.web.view.TrialHeaders;
import org.titrate.web.view.TrialPageModel;

/** Shows each task's form, sends its command, and says what was recorded. */
public final class FormPages {
  private final TrialGateway gateway;

  public FormPages(TrialGateway gateway) {
    this.gateway = gateway;
  }

  public List<Route> routes() {
    return Stream.of(PatientForms.ALL, EnrolmentForms.ALL, DecisionForms.ALL, CommitteeForms.ALL)
        .flatMap(List::stream)
        .flatMap(
            task -> {
              String path = "/trials/{trial}/forms/" + task.name();
              return Stream.of(
                  Route.get(path, Door.SESSION, request -> answer(task, request)),
                  Route.post(path, Door.SESSION, request -> answer(task, request)));
            })
        .toList();
  }

  private void answer(TrialForm task, WebRequest request) throws IOException {
    TrialAccess trialAccess = trialAccess(request);
    trialAccess.require(task.roles().toArray(Role[]::new));
    String home = home(task, trialAccess);
    Page page = new Page(request);
    FormContext formContext = new FormContext(trialAccess, request);
    if (page.performed(
        () -> {
          Reply reply = IdempotentSender.send(gateway, request, task.command().apply(formContext));
          request.redirect(home, confirmation(trialAccess(request), reply));
        })) {
      return;
    }
    FormContent question = task.question().apply(formContext);
    String query = request.context().queryString();
    String here = request.context().path() + (query == null ? "" : "?" + query);
    Form form = new Form(here, question.button(), question.fields()).with(IdempotentSender.nonce());
    page.under(TrialHeaders.still(trialAccess));
    if (question.weighed()) {
      page.with(
              "model",
              new TrialPageModel("As things stand", trialAccess.status(), true, trialAccess.now()))
          .with("lead", question.lead())
          .with("form", question.fields().isEmpty() ? null : form.refilled(request))
          .with("others", question.others())
          .with("cancel", home)
          .show("trial/decide", question.title());
    } else {
      page.showForm(question.title(), question.lead(), form, home);
    }
  }

  private static String home(TrialForm task, TrialAccess trialAccess) {
    String trial = Link.trial(trialAccess.trial());
    if (task.name().equals("redact")) {
      return trial + "/trail";
    }
    boolean forSite = task.roles().contains(Role.SITE) && trialAccess.holds(Role.SITE);
    return trial + (forSite ? "/patients" : "/committee");
  }

  /**
   * Reads back what the log now says, so that the user sees what was recorded, not what was sent.
   */
  private static String confirmation(TrialAccess trialAccess, Reply reply) {
    List<String> lines = new ArrayList<>();
    String regimen = reply.regimen();
    if (reply.cohort() != null && regimen != null) {
      lines.add(
          "Give " + TrialWords.regimen(trialAccess.status().protocolInForce(), regimen) + ".");
    }
    lines.addAll(reply.warnings());
    if (reply.status() == Reply.Status.DUPLICATE) {
      lines.add("This was already on record, so nothing was added.");
    } else {
      lines.add(
          trialAccess.history(History.Filter.NONE).entries().stream()
              .filter(entry -> entry.version() == reply.version())
              .map(entry -> "Recorded. " + entry.what())
              .findFirst()
              .orElse("Recorded."));
    }
    return String.join("\n", lines);
  }

  private TrialAccess trialAccess(WebRequest request) {
    return gateway.trialAccess(request.user(), request.path("trial"));
  }
}
