package org.titrate.engine;

import java.util.Objects;
import java.util.function.Supplier;
import org.axonframework.commandhandling.CommandMessage;
import org.axonframework.commandhandling.CommandResultMessage;
import org.axonframework.commandhandling.GenericCommandMessage;
import org.axonframework.commandhandling.SimpleCommandBus;
import org.axonframework.commandhandling.callbacks.FutureCallback;
import org.axonframework.common.lock.NullLockFactory;
import org.axonframework.eventhandling.DomainEventMessage;
import org.axonframework.eventsourcing.AggregateFactory;
import org.axonframework.eventsourcing.EventSourcedAggregate;
import org.axonframework.eventsourcing.EventSourcingRepository;
import org.axonframework.eventsourcing.NoSnapshotTriggerDefinition;
import org.axonframework.eventsourcing.eventstore.DomainEventStream;
import org.axonframework.eventsourcing.eventstore.EmbeddedEventStore;
import org.axonframework.modelling.command.AggregateAnnotationCommandHandler;
import org.axonframework.modelling.command.VersionedAggregateIdentifier;
import org.axonframework.modelling.command.inspection.AggregateModel;
import org.axonframework.modelling.command.inspection.AnnotatedAggregateMetaModelFactory;
import org.jspecify.annotations.Nullable;
import org.titrate.trial.rules.CommandResult;

/**
 * Axon's command bus, repository and event store, over the transaction in progress. They are wired
 * by hand: Axon's default configuration reports usage to its vendor, and is slow to start.
 */
final class AxonWiring implements AutoCloseable {
  private static final class Unopened implements AggregateFactory<TrialAggregate> {
    @Override
    public TrialAggregate createAggregateRoot(String trial, @Nullable DomainEventMessage<?> first) {
      return new TrialAggregate(trial);
    }

    @Override
    public Class<TrialAggregate> getAggregateType() {
      return TrialAggregate.class;
    }
  }

  private final AggregateModel<TrialAggregate> model =
      AnnotatedAggregateMetaModelFactory.inspectAggregate(TrialAggregate.class);
  private final SimpleCommandBus bus = SimpleCommandBus.builder().build();
  private final EmbeddedEventStore store;

  AxonWiring(Supplier<PendingWrites> current) {
    store =
        EmbeddedEventStore.builder()
            .storageEngine(new JdbcTrialEvents(() -> current.get().events()))
            .optimizeEventConsumption(false)
            .build();
    EventSourcingRepository.Builder<TrialAggregate> settings =
        EventSourcingRepository.builder(TrialAggregate.class)
            .aggregateModel(model)
            .aggregateFactory(new Unopened())
            .eventStore(store)
            // The ledger has one writer, and the head's turn guards against other engines.
            .lockFactory(NullLockFactory.INSTANCE);
    // Axon's own cache would not know that another engine had moved the trial on.
    EventSourcingRepository<TrialAggregate> repository =
        new EventSourcingRepository<>(settings) {
          @Override
          protected EventSourcedAggregate<TrialAggregate> doLoadWithLock(
              String trial, @Nullable Long expectedVersion) {
            return current.get().trial(trial).aggregate();
          }
        };
    AggregateAnnotationCommandHandler.<TrialAggregate>builder()
        .aggregateModel(model)
        .repository(repository)
        // Axon's default would search the command's annotations afresh for each one.
        .commandTargetResolver(AxonWiring::target)
        .build()
        .subscribe(bus);
  }

  private static VersionedAggregateIdentifier target(CommandMessage<?> message) {
    Object trial = ((TrialAggregate.Request) message.getPayload()).trial();
    return new VersionedAggregateIdentifier(trial, null);
  }

  EventSourcedAggregate<TrialAggregate> unopened(String trial) {
    return EventSourcedAggregate.initialize(
        new TrialAggregate(trial), model, store, NoSnapshotTriggerDefinition.TRIGGER);
  }

  /** Replays the stored events that the aggregate has not seen. */
  void catchUp(EventSourcedAggregate<TrialAggregate> aggregate) {
    long seen = aggregate.getAggregateRoot().trial().version();
    DomainEventStream unseen = store.readEvents(aggregate.identifierAsString(), seen);
    if (unseen.hasNext()) {
      aggregate.initializeState(unseen);
    }
  }

  CommandResult send(TrialAggregate.Hear hear) {
    return (CommandResult) Objects.requireNonNull(dispatch(hear));
  }

  void send(TrialAggregate.Adopt adopt) {
    dispatch(adopt);
  }

  /** The simple bus runs the handler on this thread, so the result is there at once. */
  private @Nullable Object dispatch(TrialAggregate.Request command) {
    FutureCallback<Object, Object> callback = new FutureCallback<>();
    bus.dispatch(new GenericCommandMessage<>(command), callback);
    CommandResultMessage<?> result = callback.join();
    if (!result.isExceptional()) {
      return result.getPayload();
    }
    if (result.exceptionResult() instanceof Error error) {
      // Axon catches these too. Running out of memory is no reason to refuse a trial's commands.
      throw error;
    }
    throw result.exceptionResult() instanceof RuntimeException fault
        ? fault
        : new IllegalStateException(result.exceptionResult());
  }

  @Override
  public void close() {
    store.shutDown();
  }
}
