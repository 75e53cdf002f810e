package org.titrate.engine.projection;

import org.axonframework.eventhandling.EventHandler;
import org.axonframework.messaging.annotation.MetaDataValue;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.aggregate.TrialAggregate;
import org.titrate.engine.outbox.MessageFormats;
import org.titrate.engine.transaction.PendingWrites;
import org.titrate.trial.event.Event;

/** Puts each new event in the outbox, with what the sites must be told of it. */
public final class MessageProjection {
  @EventHandler
  void on(
      Event event,
      @MetaDataValue(TrialAggregate.RESTORED) @Nullable Boolean restored,
      PendingWrites writes) {
    if (restored == null) {
      writes.send(MessageFormats.event(event));
      MessageFormats.assignments(event).forEach(writes::send);
    }
  }
}
