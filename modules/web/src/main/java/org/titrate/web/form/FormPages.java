package org.titrate.web.form;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.titrate.trial.command.Reply;
import org.titrate.trial.command.Role;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.History;
import org.titrate.web.access.TrialAccess;
import org.titrate.web.access.TrialGateway;
import org.titrate.web.http.Route;
import org.titrate.web.http.Route.Authentication;
import org.titrate.web.http.WebRequest;
import org.titrate.web.layout.Form;
import org.titrate.web.layout.Link;
import org.titrate.web.layout.Page;
import org.titrate.web.view.TrialHeaders;
import org.titrate.web.view.TrialPageModel;

/** Shows each form, sends its command, and says what was recorded. */
public final class FormPages {
  private final TrialGateway gateway;

  public FormPages(TrialGateway gateway) {
    this.gateway = gateway;
  }

  public List<Route> routes() {
    return Stream.of(PatientForms.ALL, EnrolmentForms.ALL, DecisionForms.ALL, CommitteeForms.ALL)
        .flatMap(List::stream)
        .flatMap(
            definition -> {
              String path = "/trials/{trial}/forms/" + definition.name();
              return Stream.of(
                  Route.get(path, Authentication.SESSION, request -> answer(definition, request)),
                  Route.post(path, Authentication.SESSION, request -> answer(definition, request)));
            })
        .toList();
  }

  private void answer(TrialForm definition, WebRequest request) throws IOException {
    TrialAccess access = gateway.trialAccess(request);
    access.require(definition.roles().toArray(Role[]::new));
    String home = home(definition, access);
    Page page = new Page(request);
    FormContext context = new FormContext(access, request);
    if (page.performed(
        () -> {
          Reply reply =
              IdempotentSender.send(gateway, request, definition.command().apply(context));
          request.redirect(home, confirmation(gateway.trialAccess(request), reply));
        })) {
      return;
    }
    FormContent content = definition.content().apply(context);
    String query = request.context().queryString();
    String here = request.context().path() + (query == null ? "" : "?" + query);
    Form form = new Form(here, content.button(), content.fields()).with(IdempotentSender.nonce());
    page.under(TrialHeaders.still(access));
    if (content.showsDecision()) {
      page.with(
              "model",
              new TrialPageModel(
                  "As things stand", access.status(), access.evidence(DataCut.NONE), access.now()))
          .with("lead", content.lead())
          .with("form", content.fields().isEmpty() ? null : form.refilled(request))
          .with("opposite", content.opposite())
          .with("others", content.others())
          .with("cancel", home)
          .show("trial/decide", content.title());
    } else {
      page.showForm(content.title(), content.lead(), form, home);
    }
  }

  private static String home(TrialForm definition, TrialAccess access) {
    String trial = Link.trial(access.trial());
    if (definition.name().equals("redact")) {
      return trial + "/trail";
    }
    boolean forSite = definition.roles().contains(Role.SITE) && access.holds(Role.SITE);
    return trial + (forSite ? "/patients" : "/committee");
  }

  /**
   * Reads back what the log now says, so that the user sees what was recorded, not what was sent.
   */
  private static String confirmation(TrialAccess access, Reply reply) {
    List<String> lines = new ArrayList<>();
    String regimen = reply.regimen();
    if (reply.cohort() != null && regimen != null) {
      lines.add("Give " + access.protocolAt(reply.version()).named(regimen) + ".");
    }

    if (reply.status() == Reply.Status.DUPLICATE) {
      lines.add("This was already on record, so nothing was added.");
    } else {
      lines.add(
          access.history(History.Filter.NONE).entries().stream()
              .filter(entry -> entry.version() == reply.version())
              .map(entry -> "Recorded. " + entry.what())
              .findFirst()
              .orElse("Recorded."));
    }
    lines.addAll(reply.warnings());
    return (reply.warnings().isEmpty() ? "" : Page.TAKE_NOTE) + String.join("\n", lines);
  }
}
