package org.titrate.engine;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An {@code unread-report} hold in the last recommendation that was published for a trial.
 *
 * @param message the id of that recommendation
 * @param at when the engine recorded it
 * @param report the rejected record that raised the hold, if it is on a topic and yet to be read
 *     again
 * @param storeWasBehind whether events of this trial had to be recovered
 */
public record PublishedHold(
    String trial, String message, Instant at, @Nullable String report, boolean storeWasBehind) {}
