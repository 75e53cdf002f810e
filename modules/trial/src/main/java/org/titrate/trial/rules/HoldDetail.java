package org.titrate.trial.rules;

import org.jspecify.annotations.Nullable;

/**
 * A hold and its cause.
 *
 * @param message names no patient, so any site may read it
 * @param report for a dispute or an unread report, what {@code DismissReport} names
 */
public record HoldDetail(
    Hold hold,
    String message,
    @Nullable String report,
    @Nullable String site,
    @Nullable String patient) {
  /** A hold that names no report, site or patient. */
  public static HoldDetail of(Hold hold, String message) {
    return new HoldDetail(hold, message, null, null, null);
  }
}
