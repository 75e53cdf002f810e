package org.titrate.trial.event;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A record that may be a toxicity the trial has not counted: an unreadable one, or a refused report
 * of a toxicity. It is kept beside the log, and holds enrolment until it is cleared.
 *
 * @param id what {@code DismissReport} names
 * @param site the site that sent it; absent if the centre did
 * @param commandId the refused command's id, which {@code DismissReport} may name instead
 * @param clearedAt when it was dismissed or superseded; absent while it holds
 * @param grade the CTCAE grade that it stated, if any
 */
public record UnreadReport(
    String id,
    @Nullable String site,
    @Nullable String patient,
    @Nullable String commandId,
    String cause,
    Instant receivedAt,
    @Nullable Instant clearedAt,
    @Nullable Integer grade) {

  public UnreadReport withClearedAt(@Nullable Instant at) {
    return new UnreadReport(id, site, patient, commandId, cause, receivedAt, at, grade);
  }
}
