package org.titrate.web.mail;

import static java.util.stream.Collectors.joining;

import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.report.table.TextPage;
import org.titrate.report.words.Format;
import org.titrate.trial.protocol.Protocol;

/**
 * The subject and body of one message, which tells its reader all that one change means to them.
 */
record MailText(String topics, String subject, String body) {

  private static final int LONGEST_HEADLINE = 150;

  /** Links are left as paths, since the process that queues a message may have no address. */
  static MailText of(
      Protocol protocol, @Nullable String site, List<Notification> notifications, Instant at) {
    List<Notification> sorted =
        notifications.stream().sorted(Comparator.comparing(Notification::topic)).toList();
    String headline = sorted.get(0).headline();
    String subject =
        "["
            + protocol.trial()
            + "] "
            + (headline.length() > LONGEST_HEADLINE
                ? headline.substring(0, LONGEST_HEADLINE) + "…"
                : headline)
            + (sorted.size() == 1 ? "" : " (and " + (sorted.size() - 1) + " more)");
    TextPage page = new TextPage();
    String title = protocol.title().equals(protocol.trial()) ? "" : ": " + protocol.title();
    page.line(Notification.oneLine("Trial " + protocol.trial() + title));
    page.line("As recorded on " + Format.time(at, protocol.timeZone()));
    List<String> lines = new ArrayList<>(page.lines());
    for (int i = 0; i < sorted.size(); i++) {
      Notification one = sorted.get(i);
      lines.add("");
      lines.addAll(TextPage.wrap("", Notification.oneLine(one.text())));
      if (i + 1 == sorted.size() || !sorted.get(i + 1).link().equals(one.link())) {
        lines.add(LINK + one.link());
      }
    }
    lines.addAll(List.of("", "-- "));
    lines.addAll(
        TextPage.wrap(
            "",
            "Titrate sent this to you as a member of "
                + (site == null ? "the safety committee" : "site " + site)
                + ". The trial's pages show how things stand now. "
                + (sorted.get(0).topic().safety
                    ? "Safety mail cannot be turned off."
                    : "You can turn off routine mail on your account page.")));
    String topics =
        sorted.stream().map(one -> one.topic().label()).distinct().collect(joining(" "));
    return new MailText(topics, Notification.oneLine(subject), String.join("\n", lines) + "\n");
  }

  /** Starts a line that is a link. No other line can hold a tab. */
  private static final String LINK = "\t";

  static String withLinksTo(URI server, String body) {
    return body.replace(LINK, server.getScheme() + "://" + server.getRawAuthority());
  }
}
