package org.titrate.engine.aggregate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.axonframework.eventhandling.EventMessage;
import org.axonframework.modelling.command.inspection.AnnotatedAggregateMetaModelFactory;
import org.axonframework.test.aggregate.AggregateTestFixture;
import org.axonframework.test.aggregate.FixtureConfiguration;
import org.axonframework.test.aggregate.ResultValidator;
import org.axonframework.test.matchers.Matchers;
import org.hamcrest.Matcher;
import org.junit.jupiter.api.Test;
import org.titrate.engine.SampleCommands;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.json.SealedRecords;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.Commands;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.event.TrialSecret;
import org.titrate.trial.rules.CommandEnvironment;
import org.titrate.trial.rules.TrialRules;
import org.titrate.trial.state.Trial;

/** Given events, when a command, then events: the aggregate under Axon's own fixture. */
class TrialAggregateTest {
  private static final CommandMetadata CENTRE =
      new CommandMetadata(
          new CommandEnvironment(
              Actor.CENTRE, Instant.parse("2025-06-01T00:00:00Z"), List.of(), () -> "", false),
          new TrialSecret(new byte[32], "T"));
  private static final String OPEN = SampleCommands.open("T");
  private static final String FIRST_COHORT = SampleCommands.enrol("T", "e1", 1);
  private static final String P1_NO_DLT = SampleCommands.toxicity("T", "t1", "p1", false);
  private static final String L1_NO_DLT = SampleCommands.toxicity("T", "t2", "l1", false);

  /** The events that some commands made, and the fixture that has been given them. */
  private record Given(List<Event> events) {
    ResultValidator<TrialAggregate> when(String command) {
      return fixture().given(events).when(read(command), CENTRE.toAxon());
    }
  }

  @Test
  void givenAnOpenTrial_whenEnrolling_thenTheFirstCohortGetsTheLowestDose() {
    given(OPEN)
        .when(FIRST_COHORT)
        .expectEventsMatching(
            one(Fact.CohortEnrolled.class, it -> it.cohort() == 1 && it.regimen().equals("T1")));
  }

  @Test
  void givenAPendingDlt_whenEnrolling_thenItIsRefused() {
    given(OPEN, FIRST_COHORT, P1_NO_DLT)
        .when(SampleCommands.enrol("T", "e2", 2))
        .expectException(refusal("toxicity-pending"))
        .expectNoEvents();
  }

  @Test
  void givenACohortWithoutDlts_whenEnrolling_thenTheNextCohortOpens() {
    given(OPEN, FIRST_COHORT, P1_NO_DLT, L1_NO_DLT)
        .when(SampleCommands.enrol("T", "e2", 2))
        .expectEventsMatching(one(Fact.CohortEnrolled.class, it -> it.cohort() == 2));
  }

  @Test
  void givenAPatient_whenADltIsReported_thenItIsRecorded() {
    given(OPEN, FIRST_COHORT)
        .when(SampleCommands.toxicity("T", "t1", "p1", true))
        .expectEventsMatching(
            one(Fact.ToxicityRecorded.class, it -> it.toxicity() && it.patient().equals("p1")));
  }

  @Test
  void givenNoDlt_whenADltIsReported_thenItIsDisputed() {
    given(OPEN, FIRST_COHORT, P1_NO_DLT)
        .when(SampleCommands.toxicity("T", "t3", "p1", true))
        .expectEventsMatching(one(Fact.ToxicityDisputed.class, it -> it.patient().equals("p1")));
  }

  @Test
  void givenAnOutcome_whenItIsReportedAgain_thenNothingIsStored() {
    given(OPEN, FIRST_COHORT, P1_NO_DLT)
        .when(SampleCommands.toxicity("T", "t3", "p1", false))
        .expectSuccessfulHandlerExecution()
        .expectNoEvents();
  }

  @Test
  void givenASuspension_whenEnrolling_thenItIsRefused() {
    given(OPEN, SampleCommands.command("T", "s", "SuspendEnrolment", "'reason':'A safety signal'"))
        .when(FIRST_COHORT)
        .expectException(refusal("suspended"))
        .expectNoEvents();
  }

  @Test
  void givenALog_whenItsNextEventIsRestored_thenThatVeryEventIsApplied() {
    List<Event> log = given(OPEN, FIRST_COHORT).events();
    fixture()
        .given(log.get(0))
        .when(new TrialAggregate.RestoreEvent(log.get(1)))
        .expectEvents(log.get(1));
  }

  @Test
  void everyCommandHasAHandlerOfItsOwn() {
    var handled =
        AnnotatedAggregateMetaModelFactory.inspectAggregate(TrialAggregate.class)
            .commandHandlers(TrialAggregate.class)
            .<Class<?>>map(handler -> handler.payloadType());
    assertThat(handled).containsAll(SealedRecords.byName(Command.class).values());
  }

  private static Command read(String command) {
    return Commands.read(command.getBytes(UTF_8));
  }

  private static Given given(String... commands) {
    List<Event> events = new ArrayList<>();
    for (String command : commands) {
      Trial trial = Trial.replay("T", events);
      events.add(
          TrialRules.decide(trial, read(command), CENTRE.environment(), CENTRE.secret()).event());
    }
    return new Given(events);
  }

  private static <F extends Fact> Matcher<List<? super EventMessage<?>>> one(
      Class<F> type, Predicate<F> test) {
    return Matchers.matches(
        messages ->
            messages.size() == 1
                && ((EventMessage<?>) messages.get(0)).getPayload() instanceof Event event
                && type.isInstance(event.fact())
                && test.test(type.cast(event.fact())));
  }

  private static Matcher<Object> refusal(String code) {
    return Matchers.matches(
        it -> it instanceof RefusedException refused && refused.code().equals(code));
  }

  private static FixtureConfiguration<TrialAggregate> fixture() {
    FixtureConfiguration<TrialAggregate> fixture = new AggregateTestFixture<>(TrialAggregate.class);
    // That check compares fields by equals, which a mutable trial does not have.
    fixture.setReportIllegalStateChange(false);
    return fixture
        .registerCommandTargetResolver(AxonWiring::target)
        .registerAggregateFactory(new AxonWiring.Unopened());
  }
}
