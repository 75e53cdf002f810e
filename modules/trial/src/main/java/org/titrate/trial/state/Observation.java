package org.titrate.trial.state;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Outcome;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.protocol.Protocol;

/**
 * The latest value of one endpoint of one patient.
 *
 * @param version the event that gave it; 0 if nothing was ever reported
 * @param grade the worst reported, or the one that a correction gave
 * @param termVersion the event whose free text names the adverse event; 0 if none does
 * @param gradesReported every grade reported with this value, so that a repeat is known as one
 * @param knownAtCohort the latest cohort when it first became a yes or a no
 * @param reliedOnNo whether a patient was assigned while an earlier report of it said no
 */
public record Observation(
    Outcome value,
    @Nullable EventTime occurredAt,
    long version,
    @Nullable Integer grade,
    long termVersion,
    Set<Integer> gradesReported,
    int knownAtCohort,
    boolean reliedOnNo) {
  /** The highest CTCAE grade that is not severe. */
  public static final int LAST_MILD_GRADE = 2;

  static final Observation NONE =
      new Observation(Outcome.PENDING, null, 0, null, 0, Set.of(), 0, false);

  public boolean isDeath() {
    return Objects.equals(grade, Protocol.DEATH_GRADE);
  }

  /** The time of the death that this reports, if that is before {@code at}; else {@code at}. */
  Instant aliveUntil(Instant at, ZoneId zone) {
    return isDeath() && occurredAt != null && occurredAt.end(zone).isBefore(at)
        ? occurredAt.end(zone)
        : at;
  }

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
