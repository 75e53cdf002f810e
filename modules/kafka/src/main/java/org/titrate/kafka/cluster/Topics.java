package org.titrate.kafka.cluster;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The topics' names and settings. A null site is the coordinating centre. */
public final class Topics {
  public static final String COMMANDS = "titrate.commands";
  public static final String REPLIES = "titrate.replies";
  public static final String EVENTS = "titrate.events";
  public static final String RECOMMENDATIONS = "titrate.recommendations";
  public static final String REJECTED = "titrate.rejected";

  /** Well above a command's limit, so that one too large gets a reply with the cause. */
  public static final int MAX_BYTES = 8 << 20;

  private static final String NOTICES = "titrate.notices.";

  static final List<String> CENTRAL = List.of(COMMANDS, REPLIES, EVENTS, RECOMMENDATIONS, REJECTED);

  private static final Pattern SITE = Pattern.compile("[A-Za-z0-9._-]{1,200}");

  private Topics() {}

  public static String commands(@Nullable String site) {
    return site == null ? COMMANDS : COMMANDS + "." + site;
  }

  public static String replies(@Nullable String site) {
    return site == null ? REPLIES : REPLIES + "." + site;
  }

  public static String notices(String site) {
    return NOTICES + site;
  }

  static boolean holdsNotices(String topic) {
    return topic.startsWith(NOTICES);
  }

  static List<String> of(String site) {
    return List.of(replies(site), commands(site), notices(site));
  }

  static @Nullable String sender(String topic) {
    return topic.startsWith(COMMANDS + ".") ? topic.substring(COMMANDS.length() + 1) : null;
  }

  static boolean holdsCommands(String topic) {
    return topic.equals(COMMANDS) || topic.startsWith(COMMANDS + ".");
  }

  static boolean isOurs(String topic) {
    return CENTRAL.contains(topic)
        || holdsCommands(topic)
        || topic.startsWith(REPLIES + ".")
        || holdsNotices(topic);
  }

  static boolean canName(String site) {
    return SITE.matcher(site).matches();
  }
}
