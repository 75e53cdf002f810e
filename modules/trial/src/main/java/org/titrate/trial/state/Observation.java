package org.titrate.trial.state;

import java.time.Instant;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Outcome;
import org.titrate.trial.command.EventTime;

/**
 * The latest value of one endpoint of one patient.
 *
 * @param version the event that gave it; 0 if nothing was ever reported
 */
public record Observation(
    Outcome value, @Nullable EventTime occurredAt, long version, @Nullable Integer grade) {
  static final Observation NONE = new Observation(Outcome.PENDING, null, 0, null);

  /** Whether it is a yes or a no. */
  public boolean known() {
    return value == Outcome.YES || value == Outcome.NO;
  }

  Observation asOf(Instant cut, ZoneId zone) {
    // A report that was taken back never occurred, whatever its date.
    return occurredAt == null || value == Outcome.PENDING || occurredAt.isBy(cut, zone)
        ? this
        : NONE;
  }
}
