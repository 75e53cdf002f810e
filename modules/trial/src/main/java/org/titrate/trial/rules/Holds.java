package org.titrate.trial.rules;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Action;
import org.titrate.design.Decision;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.event.UnreadReport;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.state.Cohort;
import org.titrate.trial.state.Patient;
import org.titrate.trial.state.ReviewItem;
import org.titrate.trial.state.SafetyBars;
import org.titrate.trial.state.Trial;
import org.titrate.trial.state.TrialState;

/** The holds on a trial, derived afresh each time they are asked for. */
public final class Holds {
  private Holds() {}

  /** What stops a plain {@code EnrolCohort}: every hold but those that a signed override passes. */
  public static List<HoldDetail> on(Evaluation now, List<UnreadReport> unread) {
    List<HoldDetail> holds = all(now, unread);
    if (ApprovalRules.signedOverride(now) != null) {
      holds.removeIf(detail -> detail.hold().passable());
    }
    return holds;
  }

  static List<HoldDetail> all(Evaluation now, List<UnreadReport> unread) {
    Trial trial = now.trial();
    List<HoldDetail> holds = new ArrayList<>();
    if (trial.state() == TrialState.CLOSED) {
      holds.add(HoldDetail.of(Hold.CLOSED, "The trial is closed."));
    } else if (trial.state() == TrialState.SUSPENDED) {
      holds.add(HoldDetail.of(Hold.SUSPENDED, "The committee has suspended enrolment."));
    }
    addReports(trial, unread, holds);
    if (trial.state() == TrialState.CLOSED) {
      return holds;
    }
    List<ReviewItem> holding = now.holdingReviews();
    if (!holding.isEmpty()) {
      holds.add(
          HoldDetail.of(
              Hold.SAFETY_REVIEW,
              "The committee must review this before anyone else is enrolled: "
                  + String.join(" ", ReviewWarnings.summary(holding, ReviewItem::message))));
    }
    boolean full = trial.roster().placesLeft() == 0;
    if (full) {
      holds.add(
          HoldDetail.of(
              Hold.SAMPLE_SIZE,
              "The trial has reached its sample size of " + trial.protocol().maxPatients() + "."));
    }
    holds.addAll(passable(now));
    HoldDetail sentinel = full ? null : Sentinels.hold(now);
    if (sentinel != null) {
      holds.add(sentinel);
    }
    String unsigned = full ? null : ApprovalRules.whyNotApproved(now, null);
    if (unsigned != null) {
      holds.add(HoldDetail.of(Hold.APPROVAL, unsigned));
    }
    holds.sort(Comparator.comparing(HoldDetail::hold));
    return holds;
  }

  /** Each kind of hold once. */
  public static List<Hold> kinds(List<HoldDetail> holds) {
    return holds.stream().map(HoldDetail::hold).distinct().toList();
  }

  private static void addReports(Trial trial, List<UnreadReport> unread, List<HoldDetail> holds) {
    for (Event event : trial.disputes().events()) {
      Fact.ToxicityDisputed dispute = (Fact.ToxicityDisputed) event.fact();
      Patient patient = trial.roster().patient(dispute.patient());
      holds.add(
          new HoldDetail(
              Hold.DISPUTE,
              "A toxicity"
                  + graded(dispute.grade())
                  + " was reported for a patient on record as having none; correct the outcome or dismiss the report.",
              dispute.report(),
              patient == null ? dispute.site() : patient.site(),
              dispute.patient()));
    }
    for (UnreadReport report : unread) {
      if (report.clearedAt() == null) {
        holds.add(
            new HoldDetail(
                Hold.UNREAD_REPORT,
                "A report of a possible toxicity"
                    + graded(report.grade())
                    + " was not recorded. Correct the report and send it again, "
                    + (isOfEnrolledPatient(trial, report)
                        ? "or dismiss it."
                        : "then dismiss this one."),
                report.id(),
                report.site(),
                report.patient()));
      }
    }
  }

  /** Only then can a later report be recognised as the same one. */
  private static boolean isOfEnrolledPatient(Trial trial, UnreadReport report) {
    String patient = report.patient();
    return patient != null && trial.roster().patient(patient) != null;
  }

  private static String graded(@Nullable Integer grade) {
    return grade == null
        ? ""
        : " (grade " + grade + (grade == Protocol.DEATH_GRADE ? ", a death)" : ")");
  }

  /** The holds that follow from the design's advice, which an override can pass. */
  static List<HoldDetail> passable(Evaluation now) {
    List<HoldDetail> holds = new ArrayList<>();
    if (now.trial().state() == TrialState.CLOSED) {
      return holds;
    }
    Decision decision = now.decision();
    boolean full = now.roster().placesLeft() == 0;
    int pending = now.roster().toxicityPending();
    if (decision.action() == Action.STOP) {
      return List.of(HoldDetail.of(Hold.DESIGN_STOP, "The design advises stopping."));
    } else if (namesUnsafeRegimen(decision)) {
      return List.of(
          HoldDetail.of(
              Hold.UNSAFE_REGIMEN, "The design names a regimen that is barred for safety."));
    } else if (!full && now.trial().isComplete(now.at())) {
      return List.of(
          HoldDetail.of(
              Hold.DESIGN_COMPLETE, "The design is complete, and needs no more patients."));
    } else if (decision.action() == Action.WAIT && pending > 0) {
      holds.add(
          HoldDetail.of(
              Hold.TOXICITY_PENDING,
              pending
                  + (pending == 1 ? " toxicity outcome is" : " toxicity outcomes are")
                  + " pending."));
    } else if (decision.action() == Action.WAIT && !full) {
      holds.add(
          HoldDetail.of(Hold.EFFICACY_PENDING, "The design is waiting for an efficacy outcome."));
    } else if (now.design().usesFollowUp()
        && now.roster().pending().stream().anyMatch(one -> isOverdue(now, one))) {
      // The design takes follow-up without a report for safety, which it is not once the window has
      // run.
      holds.add(
          HoldDetail.of(
              Hold.TOXICITY_PENDING,
              "A patient's toxicity window has run, and the outcome has not been reported."));
    }
    Cohort latest = now.roster().latestCohort();
    int needed = latest == null ? 0 : latest.needed(now.protocol());
    if (latest != null
        && latest.evaluable() < needed
        && !full
        && Joining.closedByEvidence(now, latest) == null) {
      holds.add(
          HoldDetail.of(
              Hold.COHORT_INCOMPLETE,
              "Cohort "
                  + latest.number()
                  + " has "
                  + latest.evaluable()
                  + " of the "
                  + needed
                  + " evaluable patients it needs; the next patient joins it."));
    }
    return holds;
  }

  /**
   * An earlier date on the enrolment does not excuse a report that has since fallen overdue, unless
   * the patient was entered after the fact, when the whole window had already run.
   */
  private static boolean isOverdue(Evaluation now, Patient patient) {
    Predicate<Instant> pastDue = at -> patient.isPastDue(Endpoint.TOXICITY, now.protocol(), at);
    return pastDue.test(
        pastDue.test(patient.allocation().recordedAt()) ? now.at() : now.recordedAt());
  }

  private static boolean namesUnsafeRegimen(Decision decision) {
    return decision.regimens().stream()
        .anyMatch(
            one -> decision.probabilities().containsKey(one.id()) && SafetyBars.on(one) != null);
  }

  /** Refuses if any hold meets the test. The code is the gravest such hold; the message has all. */
  static void refuseUnder(List<HoldDetail> holds, Predicate<Hold> stops) {
    List<HoldDetail> stopping = holds.stream().filter(detail -> stops.test(detail.hold())).toList();
    if (!stopping.isEmpty()) {
      String causes =
          stopping.stream()
              .map(detail -> "[" + detail.hold().label() + "] " + detail.message())
              .distinct()
              .collect(joining(" "));
      throw new RefusedException(stopping.get(0).hold().label(), "Enrolment is on hold. " + causes);
    }
  }
}
