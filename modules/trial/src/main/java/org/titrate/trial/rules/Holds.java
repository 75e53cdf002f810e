package org.titrate.trial.rules;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Action;
import org.titrate.design.Bar;
import org.titrate.design.Decision;
import org.titrate.design.Figures;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.event.UnreadReport;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.state.Cohort;
import org.titrate.trial.state.Trial;
import org.titrate.trial.state.TrialState;

/** The holds on a trial, derived afresh each time they are asked for. */
public final class Holds {
  private Holds() {}

  public static List<HoldDetail> on(Trial trial, List<UnreadReport> unread) {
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
    boolean full = trial.roster().placesLeft() == 0;
    if (full) {
      holds.add(
          HoldDetail.of(
              Hold.SAMPLE_SIZE,
              "The trial has reached its sample size of " + trial.protocol().maxPatients() + "."));
    }
    addAdvice(trial, holds);
    Cohort latest = trial.roster().latestCohort();
    if (latest != null
        && latest.evaluable() < trial.protocol().minEvaluable()
        && !full
        && trial.decision().action() != Action.STOP
        && !namesUnsafeRegimen(trial.decision())
        && closedToJoining(trial, latest) == null) {
      holds.add(
          HoldDetail.of(
              Hold.COHORT_INCOMPLETE,
              "Cohort "
                  + latest.number()
                  + " has "
                  + latest.evaluable()
                  + " of the "
                  + trial.protocol().minEvaluable()
                  + " evaluable patients it needs; the next patient joins it."));
    }
    String unsigned = full ? null : ApprovalRules.whyNotApproved(trial, null);
    if (unsigned != null) {
      holds.add(HoldDetail.of(Hold.APPROVAL, unsigned));
    }
    return holds;
  }

  /** Each kind of hold once. */
  public static List<Hold> kinds(List<HoldDetail> holds) {
    return holds.stream().map(HoldDetail::hold).distinct().toList();
  }

  private static void addReports(Trial trial, List<UnreadReport> unread, List<HoldDetail> holds) {
    for (Event event : trial.disputes()) {
      Fact.ToxicityDisputed dispute = (Fact.ToxicityDisputed) event.fact();
      holds.add(
          new HoldDetail(
              Hold.DISPUTE,
              "A toxicity was reported for a patient on record as having none; correct the outcome or dismiss the report.",
              dispute.report(),
              dispute.site(),
              dispute.patient()));
    }
    for (UnreadReport report : unread) {
      if (report.clearedAt() == null) {
        holds.add(
            new HoldDetail(
                Hold.UNREAD_REPORT,
                "A report that may be of a toxicity was not recorded; send it again, mended, or dismiss it.",
                report.id(),
                report.site(),
                report.patient()));
      }
    }
  }

  private static void addAdvice(Trial trial, List<HoldDetail> holds) {
    Decision decision = trial.decision();
    int pending = trial.roster().toxicityPending();
    if (decision.action() == Action.STOP) {
      holds.add(HoldDetail.of(Hold.DESIGN_STOP, "The design advises stopping."));
    } else if (namesUnsafeRegimen(decision)) {
      holds.add(
          HoldDetail.of(
              Hold.UNSAFE_REGIMEN, "The design names a regimen that is barred for safety."));
    } else if (decision.action() == Action.WAIT && pending > 0) {
      holds.add(
          HoldDetail.of(
              Hold.TOXICITY_PENDING,
              pending
                  + (pending == 1 ? " toxicity outcome is" : " toxicity outcomes are")
                  + " pending."));
    }
  }

  private static boolean namesUnsafeRegimen(Decision decision) {
    return decision.regimens().stream()
        .anyMatch(
            figures ->
                decision.probabilities().containsKey(figures.id()) && barredForSafety(figures));
  }

  static boolean barredForSafety(Figures figures) {
    return figures.barredBy().contains(Bar.UNSAFE) || figures.barredBy().contains(Bar.ABOVE_UNSAFE);
  }

  /** Why nobody can join the cohort, whatever the holds; null if somebody can. */
  public static @Nullable RefusedException closedToJoining(Trial trial, Cohort cohort) {
    Protocol protocol = trial.protocol();
    int regimen = protocol.indexOf(cohort.regimen());
    String name = "Cohort " + cohort.number();
    if (cohort.evaluable() >= protocol.cohortSize()) {
      return new RefusedException(
          "cohort-full", name + " is full; the next patient starts a new cohort.");
    }
    if (cohort.toxicities() >= protocol.design().coherenceThreshold()) {
      return new RefusedException(
          "cohort-toxic", name + " has had too many toxicities to take another patient.");
    }
    if (barredForSafety(trial.decision().regimens().get(regimen))) {
      return new RefusedException(
          "unsafe-regimen", name + " is on " + cohort.regimen() + ", which is barred for safety.");
    }
    if (protocol.regimens().get(regimen).withdrawn()) {
      return new RefusedException(
          "withdrawn", name + " is on " + cohort.regimen() + ", which is withdrawn.");
    }
    return null;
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
