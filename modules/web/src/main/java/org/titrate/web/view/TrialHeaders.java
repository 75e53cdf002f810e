package org.titrate.web.view;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.trial.view.Status;
import org.titrate.web.access.TrialAccess;
import org.titrate.web.layout.Frame.Banner;
import org.titrate.web.layout.Link;

/** The head of a trial's pages, with the tabs that this user may open. */
public final class TrialHeaders {
  private TrialHeaders() {}

  /** For a page that redraws itself when the trial changes. */
  public static Banner live(TrialAccess access) {
    return of(access, access.change());
  }

  /** For a form, which must not change under the hand that fills it in. */
  public static Banner still(TrialAccess access) {
    return of(access, null);
  }

  private static Banner of(TrialAccess access, @Nullable String change) {
    String home = Link.trial(access.trial());
    List<Link> tabs = new ArrayList<>();
    tabs.add(new Link("Overview", home));
    tabs.add(new Link("Patients", home + "/patients"));
    if (access.seesAll()) {
      tabs.add(new Link("Committee", home + "/committee"));
    }
    tabs.add(new Link("Protocol", home + "/protocol"));
    tabs.add(new Link("Trail", home + "/trail"));
    if (access.seesAll()) {
      tabs.add(new Link("Hindsight", home + "/hindsight"));
    }
    Status status = access.status();
    return new Banner(
        access.trial(),
        status.protocolInForce().title(),
        status.state().label(),
        status.simulated(),
        access.capacity(),
        tabs,
        change);
  }
}
