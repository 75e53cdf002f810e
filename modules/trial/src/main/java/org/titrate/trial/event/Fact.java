package org.titrate.trial.event;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Decision;
import org.titrate.design.Outcome;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.Enrollee;
import org.titrate.trial.command.EventTime;

/**
 * Everything that can happen to a trial. A record's name is its event {@code type} and its
 * components are the event's {@code data}, so neither may ever change, but for an optional
 * component that a new {@link Edition} adds.
 */
public sealed interface Fact {
  /** For a {@code switch} that the compiler holds to every type of event. */
  EventType kind();

  default String type() {
    return getClass().getSimpleName();
  }

  /** The committee's regimen, if this fact carries one in place of the design's. */
  default @Nullable Overridden override() {
    return null;
  }

  /** A fact about one patient. */
  sealed interface OfPatient extends Fact {
    String site();

    String patient();
  }

  /** A fact that may state a CTCAE grade. */
  sealed interface Graded extends Fact {
    @Nullable Integer grade();
  }

  /** A fact that gives one new patient a regimen, with no new decision. */
  sealed interface Admitted extends OfPatient {
    int cohort();

    String regimen();

    EventTime occurredAt();
  }

  /** A fact that states a decision of the design, and the release that computed it. */
  sealed interface Decided extends Fact {
    Decision decision();

    String engine();
  }

  /** The committee's regimen, with the holds and bars that it passed. */
  record Overridden(String regimen, List<String> passes) {}

  /** A link of the draw chain in hex, and the number in [0, 1) that follows from it. */
  record Draw(String seed, double u) {}

  record TrialOpened(JsonNode protocol, String commitment, boolean simulated) implements Fact {
    @Override
    public EventType kind() {
      return EventType.TRIAL_OPENED;
    }
  }

  /**
   * {@code approval} is the version of the last signature that allowed it, where one was needed.
   * {@code followUp} has the share of the window observed for each pending patient, if the design
   * weighs that. {@code size} is set if the design asks for a smaller cohort than the protocol
   * does.
   */
  record CohortEnrolled(
      int cohort,
      String regimen,
      List<Enrollee> patients,
      EventTime occurredAt,
      Decision decision,
      Draw draw,
      @Nullable Overridden override,
      @Nullable Long approval,
      String engine,
      @Nullable Map<String, Double> followUp,
      @Nullable Integer size)
      implements Decided {
    @Override
    public EventType kind() {
      return EventType.COHORT_ENROLLED;
    }
  }

  record CohortJoined(String site, String patient, int cohort, String regimen, EventTime occurredAt)
      implements Admitted {
    @Override
    public EventType kind() {
      return EventType.COHORT_JOINED;
    }
  }

  record ToxicityRecorded(
      String site, String patient, boolean toxicity, EventTime occurredAt, @Nullable Integer grade)
      implements OfPatient, Graded {
    @Override
    public EventType kind() {
      return EventType.TOXICITY_RECORDED;
    }
  }

  record EfficacyRecorded(String site, String patient, boolean response, EventTime occurredAt)
      implements OfPatient {
    @Override
    public EventType kind() {
      return EventType.EFFICACY_RECORDED;
    }
  }

  record MissingRecorded(
      String site, String patient, Endpoint endpoint, EventTime occurredAt, @Nullable Integer grade)
      implements OfPatient, Graded {
    @Override
    public EventType kind() {
      return EventType.MISSING_RECORDED;
    }
  }

  /**
   * {@code corrects} is the version of the event that gave the old value. {@code milderGrade} is
   * that of a further report, which leaves the worse grade on record.
   */
  record OutcomeCorrected(
      String site,
      String patient,
      Endpoint endpoint,
      Outcome from,
      Outcome to,
      EventTime occurredAt,
      long corrects,
      @Nullable Integer grade,
      @Nullable Integer milderGrade)
      implements OfPatient, Graded {
    @Override
    public EventType kind() {
      return EventType.OUTCOME_CORRECTED;
    }
  }

  /** A toxicity was reported for a patient on record as having none. */
  record ToxicityDisputed(
      String site, String patient, String report, EventTime occurredAt, @Nullable Integer grade)
      implements OfPatient, Graded {
    @Override
    public EventType kind() {
      return EventType.TOXICITY_DISPUTED;
    }

    /** The id of the dispute that this version raises. */
    public static String reportAt(long version) {
      return "dispute-" + version;
    }
  }

  /**
   * {@code reopens} is the version of a "no toxicity" that this date shows to have come before its
   * window had run; that outcome is pending again.
   */
  record DosingRecorded(
      String site, String patient, String regimen, EventTime occurredAt, @Nullable Long reopens)
      implements OfPatient {
    @Override
    public EventType kind() {
      return EventType.DOSING_RECORDED;
    }
  }

  record EnrolmentVoided(String site, String patient) implements OfPatient {
    @Override
    public EventType kind() {
      return EventType.ENROLMENT_VOIDED;
    }
  }

  /**
   * {@code hold} is {@code dispute} or {@code unread-report}; {@code grade} is what an unread
   * report stated.
   */
  record ReportDismissed(
      String report,
      String hold,
      @Nullable String site,
      @Nullable String patient,
      @Nullable Integer grade)
      implements Graded {
    @Override
    public EventType kind() {
      return EventType.REPORT_DISMISSED;
    }
  }

  record ProtocolAmended(JsonNode protocol) implements Fact {
    @Override
    public EventType kind() {
      return EventType.PROTOCOL_AMENDED;
    }
  }

  record EnrolmentSuspended() implements Fact {
    @Override
    public EventType kind() {
      return EventType.ENROLMENT_SUSPENDED;
    }
  }

  record EnrolmentResumed() implements Fact {
    @Override
    public EventType kind() {
      return EventType.ENROLMENT_RESUMED;
    }
  }

  /** {@code regimen} is the final recommendation, absent if there is none. */
  record TrialClosed(
      @Nullable String regimen, Decision decision, @Nullable Overridden override, String engine)
      implements Decided {
    @Override
    public EventType kind() {
      return EventType.TRIAL_CLOSED;
    }
  }

  /** The decision on what had occurred by {@code asOf}, as known at {@code atVersion}. */
  record InterimAnalysisLocked(
      String name, EventTime asOf, long atVersion, Decision decision, String engine)
      implements Decided {
    @Override
    public EventType kind() {
      return EventType.INTERIM_ANALYSIS_LOCKED;
    }
  }

  /**
   * A signature, bound to the log's {@code root} (base64) at {@code version}. {@code signatures}
   * counts the members who have now signed this proposal, and {@code replaces} is the version of a
   * signature on the proposal that it set aside.
   */
  record DecisionApproved(
      long version,
      String root,
      Decision decision,
      @Nullable Overridden override,
      String engine,
      @Nullable Integer signatures,
      @Nullable Long replaces)
      implements Decided {
    @Override
    public EventType kind() {
      return EventType.DECISION_APPROVED;
    }
  }

  record DecisionDeclined(long version) implements Fact {
    @Override
    public EventType kind() {
      return EventType.DECISION_DECLINED;
    }
  }

  /** The committee has seen every review item up to {@code version}. */
  record SafetyReviewed(long version) implements Fact {
    @Override
    public EventType kind() {
      return EventType.SAFETY_REVIEWED;
    }
  }

  /** Only what changed is present. {@code reopens} is as in {@link DosingRecorded}. */
  record EnrolmentCorrected(
      String site,
      String patient,
      @Nullable EventTime occurredAt,
      @Nullable String newSite,
      @Nullable Long reopens)
      implements OfPatient {
    @Override
    public EventType kind() {
      return EventType.ENROLMENT_CORRECTED;
    }
  }

  /** {@code cohort} is the escalation cohort under observation; the patient is not part of it. */
  record BackfillEnrolled(
      String site, String patient, int cohort, String regimen, EventTime occurredAt)
      implements Admitted {
    @Override
    public EventType kind() {
      return EventType.BACKFILL_ENROLLED;
    }
  }

  record TextRedacted(long version) implements Fact {
    @Override
    public EventType kind() {
      return EventType.TEXT_REDACTED;
    }
  }
}
