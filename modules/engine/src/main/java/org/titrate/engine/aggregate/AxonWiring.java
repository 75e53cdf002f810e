package org.titrate.engine.aggregate;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.axonframework.commandhandling.CommandMessage;
import org.axonframework.commandhandling.CommandResultMessage;
import org.axonframework.commandhandling.GenericCommandMessage;
import org.axonframework.commandhandling.SimpleCommandBus;
import org.axonframework.commandhandling.callbacks.FutureCallback;
import org.axonframework.common.lock.NullLockFactory;
import org.axonframework.eventhandling.DomainEventMessage;
import org.axonframework.eventhandling.PropagatingErrorHandler;
import org.axonframework.eventhandling.SimpleEventHandlerInvoker;
import org.axonframework.eventhandling.SubscribingEventProcessor;
import org.axonframework.eventsourcing.AggregateFactory;
import org.axonframework.eventsourcing.EventSourcedAggregate;
import org.axonframework.eventsourcing.EventSourcingRepository;
import org.axonframework.eventsourcing.NoSnapshotTriggerDefinition;
import org.axonframework.eventsourcing.eventstore.DomainEventStream;
import org.axonframework.eventsourcing.eventstore.EmbeddedEventStore;
import org.axonframework.messaging.MetaData;
import org.axonframework.messaging.annotation.DefaultParameterResolverFactory;
import org.axonframework.messaging.annotation.MultiParameterResolverFactory;
import org.axonframework.messaging.annotation.ParameterResolverFactory;
import org.axonframework.modelling.command.AggregateAnnotationCommandHandler;
import org.axonframework.modelling.command.VersionedAggregateIdentifier;
import org.axonframework.modelling.command.inspection.AggregateModel;
import org.axonframework.modelling.command.inspection.AnnotatedAggregateMetaModelFactory;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.store.EventRows;
import org.titrate.trial.command.Command;
import org.titrate.trial.event.Event;
import org.titrate.trial.rules.CommandResult;

/**
 * Axon's command bus, repository and event store, over the transaction in progress. They are wired
 * by hand: Axon's default configuration reports usage to its vendor, and is slow to start.
 */
public final class AxonWiring implements AutoCloseable {
  static final class Unopened implements AggregateFactory<TrialAggregate> {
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

  /**
   * Each argument is asked for its part of the transaction in progress.
   *
   * @param handlers objects with {@code @EventHandler} methods, which receive each event in this
   *     order
   * @param parameters resolves those methods' parameters that Axon does not know
   */
  public AxonWiring(
      Supplier<EventRows> events,
      Function<String, CachedTrial> trials,
      List<Object> handlers,
      ParameterResolverFactory parameters) {
    store =
        EmbeddedEventStore.builder()
            .storageEngine(new JdbcTrialEvents(events))
            .optimizeEventConsumption(false)
            .build();
    EventSourcingRepository.Builder<TrialAggregate> settings =
        EventSourcingRepository.builder(TrialAggregate.class)
            .aggregateModel(model)
            .aggregateFactory(new Unopened())
            .eventStore(store)
            // The engine has one writer, and the head's turn guards against other engines.
            .lockFactory(NullLockFactory.INSTANCE);
    // Axon's own cache would not know that another engine had moved the trial on.
    EventSourcingRepository<TrialAggregate> repository =
        new EventSourcingRepository<>(settings) {
          @Override
          protected EventSourcedAggregate<TrialAggregate> doLoadWithLock(
              String trial, @Nullable Long expectedVersion) {
            return trials.apply(trial).aggregate();
          }
        };
    AggregateAnnotationCommandHandler.<TrialAggregate>builder()
        .aggregateModel(model)
        .repository(repository)
        // The commands belong to the rules, and carry no Axon annotation.
        .commandTargetResolver(AxonWiring::target)
        .build()
        .subscribe(bus);
    // A subscribing processor runs on the publisher's thread, and so inside its transaction.
    SubscribingEventProcessor.builder()
        .name("projection")
        .messageSource(store)
        .eventHandlerInvoker(
            SimpleEventHandlerInvoker.builder()
                .eventHandlers(handlers)
                .parameterResolverFactory(
                    MultiParameterResolverFactory.ordered(
                        new DefaultParameterResolverFactory(), parameters))
                .listenerInvocationErrorHandler(PropagatingErrorHandler.INSTANCE)
                .build())
        .build()
        .start();
  }

  static VersionedAggregateIdentifier target(CommandMessage<?> message) {
    Object trial =
        message.getPayload() instanceof Command command
            ? command.trial()
            : ((TrialAggregate.RestoreEvent) message.getPayload()).event().trial();
    return new VersionedAggregateIdentifier(trial, null);
  }

  public EventSourcedAggregate<TrialAggregate> unopened(String trial) {
    return EventSourcedAggregate.initialize(
        new TrialAggregate(trial), model, store, NoSnapshotTriggerDefinition.TRIGGER);
  }

  /** Replays the stored events that the aggregate has not seen. */
  public void catchUp(EventSourcedAggregate<TrialAggregate> aggregate) {
    long seen = aggregate.getAggregateRoot().trial().version();
    DomainEventStream unseen = store.readEvents(aggregate.identifierAsString(), seen);
    if (unseen.hasNext()) {
      aggregate.initializeState(unseen);
    }
  }

  public CommandResult send(Command command, CommandMetadata metadata) {
    return (CommandResult) Objects.requireNonNull(dispatch(command, metadata.toAxon()));
  }

  public void restore(Event event) {
    dispatch(new TrialAggregate.RestoreEvent(event), MetaData.emptyInstance());
  }

  /** The simple bus runs the handler on this thread, so the result is there at once. */
  private @Nullable Object dispatch(Object command, MetaData metadata) {
    FutureCallback<Object, Object> callback = new FutureCallback<>();
    bus.dispatch(new GenericCommandMessage<>(command, metadata), callback);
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
