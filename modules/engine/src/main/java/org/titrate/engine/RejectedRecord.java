package org.titrate.engine;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A record that was unreadable or refused, kept because it came from a topic, where nobody may be
 * watching for the reply, or because it holds a trial.
 *
 * @param id what {@code DismissReport} names as its {@code report}
 * @param trial the existing trial that it concerns, if that is known
 * @param origin null if it came by file or HTTP
 * @param bytes its first 64 KiB; empty if it had none, or they were erased
 * @param size its whole length
 * @param holds the trials that it still holds
 */
@SuppressWarnings("ArrayRecordComponent") // Shown or sent on; never compared.
public record RejectedRecord(
    String id,
    Instant recordedAt,
    String sender,
    @Nullable String site,
    @Nullable String trial,
    @Nullable RecordPosition origin,
    String code,
    String message,
    byte[] bytes,
    int size,
    List<String> holds) {}
