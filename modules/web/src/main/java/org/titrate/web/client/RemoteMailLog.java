package org.titrate.web.client;

import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.web.layout.Link;
import org.titrate.web.mail.MailLog;
import org.titrate.web.mail.MailRecord;

/** The mail log behind a server, as far as the token's user may see it. */
public final class RemoteMailLog {
  private final ApiClient server;

  public RemoteMailLog(URI server, @Nullable String token) {
    this.server = ApiClient.withToken(server, token);
  }

  public List<MailRecord> page(MailLog.Filter filter) {
    String path =
        Link.query(
            "/mail", "trial", filter.trial(), "unsent", filter.unsent(), "before", filter.before());
    return List.of(server.get(path).as(MailRecord[].class));
  }
}
