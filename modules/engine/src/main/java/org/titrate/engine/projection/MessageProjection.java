package org.titrate.engine.projection;

import java.util.List;
import java.util.stream.Stream;
import org.axonframework.eventhandling.EventHandler;
import org.axonframework.messaging.annotation.MetaDataValue;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.OutgoingMessage;
import org.titrate.engine.aggregate.TrialAggregate;
import org.titrate.engine.outbox.MessageFormats;
import org.titrate.engine.transaction.PendingWrites;
import org.titrate.trial.command.Enrollee;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.rules.ReviewWarnings;
import org.titrate.trial.state.Trial;

/** Puts each new event in the outbox, with what the sites must be told of it. */
public final class MessageProjection {
  @EventHandler
  void on(
      Event event,
      @MetaDataValue(TrialAggregate.RESTORED) @Nullable Boolean restored,
      @MetaDataValue(TrialAggregate.DOSING_WARNINGS) @Nullable List<String> dosingWarnings,
      PendingWrites writes) {
    if (restored == null) {
      writes.send(MessageFormats.event(event));
      assignments(event, writes.trial(event.trial()).trial(), dosingWarnings).forEach(writes::send);
    }
  }

  private static List<String> warnings(Trial trial, @Nullable List<String> dosingWarnings) {
    List<String> open = ReviewWarnings.open(trial);
    return dosingWarnings == null
        ? open
        : Stream.concat(open.stream(), dosingWarnings.stream()).toList();
  }

  private static List<OutgoingMessage> assignments(
      Event event, Trial trial, @Nullable List<String> dosingWarnings) {
    return switch (event.fact().kind()) {
      case COHORT_ENROLLED -> {
        var cohort = (Fact.CohortEnrolled) event.fact();
        yield MessageFormats.assignments(
            event,
            cohort.cohort(),
            cohort.regimen(),
            cohort.patients(),
            warnings(trial, dosingWarnings));
      }
      case COHORT_JOINED, BACKFILL_ENROLLED -> {
        var one = (Fact.Admitted) event.fact();
        yield MessageFormats.assignments(
            event,
            one.cohort(),
            one.regimen(),
            List.of(new Enrollee(one.patient(), one.site())),
            warnings(trial, dosingWarnings));
      }
      case TRIAL_OPENED,
          TOXICITY_RECORDED,
          EFFICACY_RECORDED,
          MISSING_RECORDED,
          OUTCOME_CORRECTED,
          TOXICITY_DISPUTED,
          DOSING_RECORDED,
          ENROLMENT_VOIDED,
          REPORT_DISMISSED,
          PROTOCOL_AMENDED,
          ENROLMENT_SUSPENDED,
          ENROLMENT_RESUMED,
          TRIAL_CLOSED,
          INTERIM_ANALYSIS_LOCKED,
          DECISION_APPROVED,
          DECISION_DECLINED,
          SAFETY_REVIEWED,
          ENROLMENT_CORRECTED,
          TEXT_REDACTED ->
          List.of();
    };
  }
}
