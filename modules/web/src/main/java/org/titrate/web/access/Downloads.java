package org.titrate.web.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import org.titrate.audit.bundle.Bundle;
import org.titrate.report.page.ReportTemplates;
import org.titrate.web.http.RequestFilter;
import org.titrate.web.http.Route;
import org.titrate.web.http.Route.Authentication;
import org.titrate.web.http.WebRequest;

/** A trial's documents, the same to a browser and to a program. */
public final class Downloads {
  private final TrialGateway gateway;

  public Downloads(TrialGateway gateway) {
    this.gateway = gateway;
  }

  /** The routes under {@code trial}, a path that ends in the trial's id. */
  public List<Route> routes(String trial, Authentication authentication) {
    return List.of(
        Route.get(trial + "/history.csv", authentication, this::history),
        Route.get(trial + "/bundle.zip", authentication, this::bundle),
        Route.get(trial + "/report", authentication, this::report));
  }

  private void history(WebRequest request) {
    TrialAccess trialAccess = gateway.trialAccess(request);
    // Without the byte-order mark, Excel reads accents as a Windows code page.
    byte[] csv =
        ("\uFEFF" + trialAccess.history(QueryParameters.filter(request)).toCsv()).getBytes(UTF_8);
    request.download(trialAccess.trial() + "-history.csv", "text/csv; charset=utf-8", csv);
  }

  private void bundle(WebRequest request) throws IOException {
    TrialAccess trialAccess = gateway.trialAccess(request);
    Bundle bundle = trialAccess.bundle(QueryParameters.cut(request));
    bundle.writeZip(request.download(trialAccess.trial() + "-bundle.zip", "application/zip"));
  }

  private void report(WebRequest request) {
    request.send("text/html", gateway.trialAccess(request).report(QueryParameters.cut(request)));
    request
        .context()
        .header(
            RequestFilter.POLICY_HEADER,
            ReportTemplates.CONTENT_SECURITY_POLICY + "; frame-ancestors 'none'");
  }
}
