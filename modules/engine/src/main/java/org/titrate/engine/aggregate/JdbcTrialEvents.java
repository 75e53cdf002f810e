package org.titrate.engine.aggregate;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.axonframework.eventhandling.DomainEventMessage;
import org.axonframework.eventhandling.EventMessage;
import org.axonframework.eventhandling.GenericDomainEventMessage;
import org.axonframework.eventhandling.TrackedEventMessage;
import org.axonframework.eventhandling.TrackingToken;
import org.axonframework.eventsourcing.eventstore.DomainEventStream;
import org.axonframework.eventsourcing.eventstore.EventStorageEngine;
import org.axonframework.messaging.MetaData;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.store.EventRows;
import org.titrate.trial.event.Event;

/**
 * Axon's storage, on the {@code trial_event} table. Axon's stock JDBC engine would wrap each line
 * in class names, pass over a missing row, and take a round trip for each append.
 */
final class JdbcTrialEvents implements EventStorageEngine {
  private final Supplier<EventRows> rows;

  JdbcTrialEvents(Supplier<EventRows> rows) {
    this.rows = rows;
  }

  @Override
  public void appendEvents(List<? extends EventMessage<?>> events) {
    events.forEach(message -> rows.get().append((Event) message.getPayload()));
  }

  /** Axon counts from 0, and a trial's versions from 1. */
  @Override
  public DomainEventStream readEvents(String trial, long firstSequenceNumber) {
    return DomainEventStream.of(
        rows.get().after(trial, firstSequenceNumber).map(JdbcTrialEvents::message));
  }

  private static DomainEventMessage<?> message(Event event) {
    return new GenericDomainEventMessage<>(
        TrialAggregate.TYPE,
        event.trial(),
        event.version() - 1,
        event,
        MetaData.emptyInstance(),
        event.trial() + ":" + event.version(),
        event.recordedAt());
  }

  @Override
  public Optional<DomainEventMessage<?>> readSnapshot(String trial) {
    return Optional.empty();
  }

  @Override
  public void storeSnapshot(DomainEventMessage<?> snapshot) {
    throw new UnsupportedOperationException(
        "a trial is loaded whole, to check it against its seal");
  }

  // One token over all trials loses an event whose transaction commits late.
  @Override
  public Stream<? extends TrackedEventMessage<?>> readEvents(
      @Nullable TrackingToken token, boolean mayBlock) {
    throw new UnsupportedOperationException("events are tracked by a token for each trial");
  }
}
