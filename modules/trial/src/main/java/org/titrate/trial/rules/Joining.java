package org.titrate.trial.rules;

import static org.titrate.trial.rules.CommandContext.refusal;

import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Action;
import org.titrate.design.Decision;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.event.Fact;
import org.titrate.trial.event.UnreadReport;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.state.Cohort;
import org.titrate.trial.state.SafetyBars;
import org.titrate.trial.state.TrialPatients;

/** Whether one more patient can have a regimen without a new decision. */
public final class Joining {
  private Joining() {}

  /** The regimen that {@code JoinCohort} would give; null if it would be refused. */
  public static @Nullable String regimen(Evaluation now, List<UnreadReport> unread) {
    return unlessRefused(() -> cohort(now, unread).regimen());
  }

  /** The regimen that {@code EnrolBackfill} would give; null if it would be refused. */
  public static @Nullable String backfillRegimen(Evaluation now, List<UnreadReport> unread) {
    return unlessRefused(() -> backfill(now, unread));
  }

  private static @Nullable String unlessRefused(Supplier<String> regimen) {
    try {
      return regimen.get();
    } catch (RefusedException refused) {
      return null;
    }
  }

  /** The cohort that a patient can join, or a refusal. */
  static Cohort cohort(Evaluation now, List<UnreadReport> unread) {
    Holds.refuseUnder(Holds.all(now, unread), Hold::stopsJoining);
    Cohort latest = now.roster().latestCohort();
    if (latest == null) {
      throw refusal(
          "no-cohort", "Trial %s has no cohort to join; enrol the first.", now.trial().id());
    }
    RefusedException closed = closed(now, latest);
    if (closed != null) {
      throw closed;
    }
    Sentinels.check(now, latest.regimen(), 1);
    return latest;
  }

  /** The regimen that is open to backfill, or a refusal. */
  static String backfill(Evaluation now, List<UnreadReport> unread) {
    if (!now.design().backfills()) {
      throw refusal("no-backfill", "The protocol of trial %s has no backfill.", now.trial().id());
    }
    Holds.refuseUnder(Holds.all(now, unread), Hold::stopsJoining);
    int open = now.design().backfillRegimen(now.history());
    if (open < 0 || SafetyBars.on(now.decision().regimens().get(open)) != null) {
      throw refusal("no-backfill", "No dose is open to backfill now.");
    }
    String regimen = now.protocol().regimenIds().get(open);
    RefusedException closed = closedByCommittee(now, regimen);
    if (closed != null) {
      throw closed;
    }
    Sentinels.check(now, regimen, 1);
    return regimen;
  }

  /** Why nobody can join the cohort, whatever the holds; null if somebody can. */
  static @Nullable RefusedException closed(Evaluation now, Cohort cohort) {
    RefusedException closed = closedByEvidence(now, cohort);
    return closed != null ? closed : closedByCommittee(now, cohort.regimen());
  }

  static @Nullable RefusedException closedByEvidence(Evaluation now, Cohort cohort) {
    Protocol protocol = now.protocol();
    int number = cohort.number();
    if (cohort.evaluable() >= cohort.places(protocol)) {
      return refusal(
          "cohort-full", "Cohort %d is full; the next patient starts a new cohort.", number);
    }
    RefusedException unsafe = unsafe(cohort, now.roster(), now.at(), now.decision(), false);
    if (unsafe != null) {
      return unsafe;
    }
    if (protocol.regimen(cohort.regimen()).withdrawn()) {
      return refusal(
          "withdrawn",
          "Cohort %d is on %s, which is withdrawn.",
          number,
          protocol.named(cohort.regimen()));
    }
    // Such a design opens no review item for the DLT, so nobody else would stop the replacement.
    if (cohort.evaluable() == 0
        && now.design().enrolsWhilePending()
        && advisesLowerSinceToxicity(now, cohort)) {
      return refusal(
          "cohort-toxic",
          "Cohort %d has no patient left, and after a DLT the design advises a lower dose; the next patient starts a new cohort.",
          number);
    }
    boolean below =
        now.edition().closesCohortAfterLowerToxicity()
            && now.trial().hasToxicityBelowLatestCohort();
    return below ? unsafe(cohort, now.roster(), now.at(), now.decision(), true) : null;
  }

  /**
   * Why the toxicities among these patients close the cohort; null if they do not.
   *
   * @param toxicityBelow whether one has come to count on a lower regimen since the cohort opened
   */
  public static @Nullable RefusedException unsafe(
      Cohort cohort, TrialPatients patients, Instant at, Decision decision, boolean toxicityBelow) {
    Protocol protocol = patients.protocol();
    int number = cohort.number();
    String regimen = protocol.named(cohort.regimen());
    if (protocol
        .trialDesign()
        .closedToJoining(
            patients.history(at), protocol.indexOf(cohort.regimen()), cohort.toxicities())) {
      return refusal(
          "cohort-toxic", "Cohort %d has had too many toxicities to take another patient.", number);
    }
    if (SafetyBars.on(decision.regimens().get(protocol.indexOf(cohort.regimen()))) != null) {
      return refusal(
          "unsafe-regimen", "Cohort %d is on %s, which is barred for safety.", number, regimen);
    }
    // A routine DLT must not be what lets the trial escalate on less than a cohort.
    boolean fillsFirst =
        protocol.trialDesign().enrolsWhilePending()
            && cohort.evaluable() < cohort.needed(protocol)
            && advisesHigher(decision, cohort, protocol);
    return toxicityBelow && !fillsFirst
        ? refusal(
            "cohort-toxic",
            "Since cohort %d opened on %s, a DLT has been reported on a lower dose; the next patient starts a new cohort.",
            number,
            regimen)
        : null;
  }

  /** Whether the next cohort could get a more toxic regimen than this one did. */
  static boolean advisesHigher(Decision decision, Cohort cohort, Protocol protocol) {
    return decision.action() == Action.ALLOCATE
        && decision.probabilities().keySet().stream()
            .anyMatch(next -> isAbove(next, cohort.regimen(), protocol));
  }

  /** Whether a toxicity has come since the cohort opened, and the next would get less. */
  static boolean advisesLowerSinceToxicity(Evaluation now, Cohort cohort) {
    return now.trial().lastToxicityVersion() > cohort.version()
        && now.decision().action() == Action.ALLOCATE
        && now.decision().probabilities().keySet().stream()
            .allMatch(next -> isAbove(cohort.regimen(), next, now.protocol()));
  }

  private static boolean isAbove(String regimen, String other, Protocol protocol) {
    return protocol.ordering().moreToxic(protocol.indexOf(regimen), protocol.indexOf(other));
  }

  /** A join must not get round a decline, or an override to a regimen that is not higher. */
  private static @Nullable RefusedException closedByCommittee(Evaluation now, String regimen) {
    if (!now.edition().bindsProposals()) {
      return null;
    }
    Protocol protocol = now.protocol();
    Fact.Overridden override = now.trial().signing().override();
    if (now.trial().signing().decline() != null) {
      return refusal(
          Hold.APPROVAL.label(),
          "The committee has declined the decision; nobody is enrolled until it signs one.");
    }
    if (override == null || override.regimen().equals(regimen)) {
      return null;
    }
    int proposed = protocol.indexOf(override.regimen());
    return proposed >= 0 && protocol.ordering().moreToxic(proposed, protocol.indexOf(regimen))
        ? null
        : refusal(
            Hold.APPROVAL.label(),
            "The committee has signed an override to %s, so nobody else gets %s; the next patient starts a new cohort.",
            protocol.named(override.regimen()),
            protocol.named(regimen));
  }
}
