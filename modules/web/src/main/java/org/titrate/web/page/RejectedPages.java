package org.titrate.web.page;

import java.io.IOException;
import java.util.List;
import org.titrate.web.access.TrialGateway;
import org.titrate.web.access.UserRejections;
import org.titrate.web.http.Route;
import org.titrate.web.http.Route.Authentication;
import org.titrate.web.http.WebRequest;
import org.titrate.web.layout.Page;

/** Records that the engine could not take, shown until someone deals with them. */
public final class RejectedPages {
  private final TrialGateway gateway;

  public RejectedPages(TrialGateway gateway) {
    this.gateway = gateway;
  }

  public List<Route> routes() {
    return List.of(
        Route.get("/rejected", Authentication.SESSION, this::answer),
        Route.post("/rejected", Authentication.SESSION, this::answer));
  }

  private void answer(WebRequest request) throws IOException {
    UserRejections rejections = gateway.rejections(request.user());
    Page page = new Page(request);
    if (!page.performed(
        () -> {
          rejections.settle(request.field("record"), request.field("reason"));
          request.redirect("/rejected", "The record is marked as dealt with.");
        })) {
      page.with("records", rejections.open()).show("rejected", "Rejected records");
    }
  }
}
