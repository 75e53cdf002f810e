package org.titrate.trial.view;

import org.jspecify.annotations.Nullable;
import org.titrate.trial.command.EventTime;

/**
 * Where to cut a trial's log. The three combine, and a date means the end of that day in the
 * trial's time zone.
 *
 * @param knownAt keeps the events recorded by then: what was known then
 * @param atVersion keeps the events up to that version
 * @param asOf keeps the facts that had occurred by then, with their latest values
 */
public record DataCut(
    @Nullable EventTime knownAt, @Nullable Long atVersion, @Nullable EventTime asOf) {
  public static final DataCut NONE = new DataCut(null, null, null);
}
