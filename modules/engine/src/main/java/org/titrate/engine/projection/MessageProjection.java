package org.titrate.engine.projection;

import java.util.List;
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
      PendingWrites writes) {
    if (restored == null) {
      writes.send(MessageFormats.event(event));
      assignments(event, writes.trial(event.trial()).trial()).forEach(writes::send);
    }
  }

  private static List<OutgoingMessage> assignments(Event event, Trial trial) {
    return switch (event.fact().kind()) {
      case COHORT_ENROLLED -> {
        var cohort = (Fact.CohortEnrolled) event.fact();
        yield MessageFormats.assignments(
            event,
            cohort.cohort(),
            cohort.regimen(),
            cohort.patients(),
            ReviewWarnings.open(trial));
      }
      case COHORT_JOINED, BACKFILL_ENROLLED -> {
        var one = (Fact.Admitted) event.fact();
        yield MessageFormats.assignments(
            event,
            one.cohort(),
            one.regimen(),
            List.of(new Enrollee(one.patient(), one.site())),
            ReviewWarnings.open(trial));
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
