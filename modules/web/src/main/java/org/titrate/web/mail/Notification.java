package org.titrate.web.mail;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One thing that the committee or a site is told. It holds no text that a user typed about a
 * patient.
 *
 * @param site null for the committee
 * @param headline a few words, for the subject line
 * @param link an address on this server
 */
record Notification(
    @Nullable String site, MailTopic topic, String headline, String text, String link) {

  private static final Pattern BREAKS =
      Pattern.compile("[\\p{Cc}\\u2028\\u2029\\u202A-\\u202E\\u2066-\\u2069]+");

  /** Without line breaks, which could start a header, or marks that reverse the text. */
  static String oneLine(String text) {
    return BREAKS.matcher(text).replaceAll(" ").strip();
  }
}
