package org.titrate.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.axonframework.eventhandling.DomainEventMessage;
import org.axonframework.eventsourcing.AbstractAggregateFactory;
import org.axonframework.test.aggregate.AggregateTestFixture;
import org.axonframework.test.aggregate.FixtureConfiguration;
import org.junit.jupiter.api.Test;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Commands;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.TrialSecret;
import org.titrate.trial.rules.CommandEnvironment;
import org.titrate.trial.rules.TrialRules;
import org.titrate.trial.state.Trial;

/** Given events, when a command, then events: the aggregate under Axon's own fixture. */
class TrialAggregateTest {
  private static final TrialSecret SECRET = new TrialSecret(new byte[32], "T");
  private static final CommandEnvironment NOW =
      new CommandEnvironment(
          Actor.CENTRE, Instant.parse("2025-06-01T00:00:00Z"), List.of(), () -> "", false);

  private static TrialAggregate.Hear hear(String command) {
    return new TrialAggregate.Hear("T", Commands.read(command.getBytes(UTF_8)), NOW, SECRET);
  }

  private static List<Event> events(String... commands) {
    List<Event> events = new ArrayList<>();
    for (String command : commands) {
      events.add(
          TrialRules.decide(Trial.replay("T", events), hear(command).command(), NOW, SECRET)
              .event());
    }
    return events;
  }

  private static FixtureConfiguration<TrialAggregate> fixture() {
    FixtureConfiguration<TrialAggregate> fixture = new AggregateTestFixture<>(TrialAggregate.class);
    // That check compares fields by equals, which a mutable trial does not have.
    fixture.setReportIllegalStateChange(false);
    return fixture.registerAggregateFactory(
        new AbstractAggregateFactory<>(TrialAggregate.class) {
          @Override
          @SuppressWarnings("rawtypes") // As Axon declares it.
          protected TrialAggregate doCreateAggregate(String trial, DomainEventMessage first) {
            return new TrialAggregate(trial);
          }
        });
  }

  @Test
  void appliesTheEventThatTheRulesDecide() {
    List<Event> log = events(SampleCommands.open("T"), SampleCommands.enrol("T", "e1", 1));
    fixture()
        .given(log.get(0))
        .when(hear(SampleCommands.enrol("T", "e1", 1)))
        .expectEvents(log.get(1));
  }

  @Test
  void appliesNothingWhenTheyRefuse() {
    fixture()
        .given(events(SampleCommands.open("T"), SampleCommands.enrol("T", "e1", 1)))
        .when(hear(SampleCommands.enrol("T", "e2", 2)))
        .expectException(RefusedException.class)
        .expectNoEvents();
  }

  @Property(tries = 30, seed = "1")
  void findsEveryAcceptedCommandAndNoOther(@ForAll @IntRange(max = 600) int accepted) {
    CommandIndex index = new CommandIndex();
    for (int version = 1; version <= accepted; version++) {
      index.add(CommandKey.of("T", Actor.CENTRE, "c" + version));
    }
    for (int version = 1; version <= accepted + 20; version++) {
      assertThat(index.versionOf(CommandKey.of("T", Actor.CENTRE, "c" + version)))
          .isEqualTo(version <= accepted ? version : 0);
    }
  }
}
