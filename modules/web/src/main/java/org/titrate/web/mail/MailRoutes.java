package org.titrate.web.mail;

import java.util.List;
import org.titrate.web.access.QueryParameters;
import org.titrate.web.http.Route;
import org.titrate.web.http.WebRequest;
import org.titrate.web.layout.Link;
import org.titrate.web.layout.Page;

/** The mail log, as a page and in the API. */
public final class MailRoutes {
  private final MailLog log;

  public MailRoutes(MailLog log) {
    this.log = log;
  }

  public List<Route> routes() {
    return List.of(
        Route.get("/mail", Route.Authentication.SESSION, this::page),
        Route.get(
            "/api/v1/mail", Route.Authentication.TOKEN, request -> request.json(records(request))));
  }

  private void page(WebRequest request) {
    List<MailRecord> records = records(request);
    String earlier =
        records.size() < MailLog.PAGE
            ? null
            : Link.query(
                "/mail",
                "trial",
                request.query("trial"),
                "unsent",
                request.query("unsent"),
                "before",
                records.get(records.size() - 1).id());
    new Page(request)
        .with(
            "lead",
            log.isEnabled()
                ? "Who was told what, newest first. “Sent” means that the mail server accepted the message."
                : "This installation sends no email. What needs you is on your home page.")
        .with("table", MailRecord.table(records))
        .with("earlier", earlier)
        .show("account/log", "Mail");
  }

  private List<MailRecord> records(WebRequest request) {
    return log.visibleTo(
        request.user(),
        new MailLog.Filter(
            request.query("trial"),
            "true".equals(request.query("unsent")),
            QueryParameters.number(request, "before")));
  }
}
