package org.titrate.engine;

import org.jspecify.annotations.Nullable;

/**
 * A message that is durable and waits to be published.
 *
 * @param id the same each time this message is sent, and no other's of its kind
 * @param trial the key; null when an unreadable record named no trial
 * @param site whose topic a reply, an assignment or a notice goes to; null for the centre's
 * @param type an event's type, or else the kind in lower case
 * @param time when the engine recorded it, as ISO text
 * @param value JSON, ready to send
 */
@SuppressWarnings("ArrayRecordComponent") // Bytes on their way to a socket; never compared.
public record OutgoingMessage(
    Kind kind,
    String id,
    @Nullable String trial,
    @Nullable String site,
    String type,
    String time,
    byte[] value) {

  public enum Kind {
    /** The stored line of an event; its id is {@code TRIAL:VERSION}. */
    EVENT,
    /** A trial's standing, after its state, decision or holds changed. */
    RECOMMENDATION,
    /** The answer to one record from a topic. */
    REPLY,
    /** {@code {type: "Assignment", trial, version, cohort, regimen, patients}} for one site. */
    ASSIGNMENT,
    /** An alert on one patient, for that patient's site. See {@code notice.schema.json}. */
    NOTICE,
    /**
     * {@code {report, topic, partition, offset, key, site, trial, id, error, size}} and the first
     * 64 KiB of the record, as {@code text} or else {@code base64}.
     */
    REJECTED
  }
}
