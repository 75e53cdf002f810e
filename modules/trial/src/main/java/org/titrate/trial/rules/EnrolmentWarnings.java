package org.titrate.trial.rules;

import java.util.List;
import java.util.function.Predicate;
import org.titrate.design.Bar;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.state.Cohort;

/** What a site should know about an enrolment that the rules allow. None names a patient. */
public final class EnrolmentWarnings {
  private EnrolmentWarnings() {}

  /** A cohort that closed early no longer holds the trial, so the design can go up on few. */
  public static List<String> ofAdvice(Evaluation now) {
    Cohort latest = now.roster().latestCohort();
    if (latest == null
        || latest.evaluable() >= latest.needed(now.protocol())
        || !Joining.advisesHigher(now.decision(), latest, now.protocol())
        || Joining.closedByEvidence(now, latest) == null
        || ApprovalRules.signedOverride(now) != null) {
      return List.of();
    }
    return List.of(
        "The design advises going above %s, although cohort %d closed with %d of the %d evaluable patients it needs; ask the committee before dosing."
            .formatted(
                now.protocol().named(latest.regimen()),
                latest.number(),
                latest.evaluable(),
                latest.needed(now.protocol())));
  }

  /** A patient who joins gets the cohort's regimen, whatever the design has made of later DLTs. */
  static List<String> ofJoining(Evaluation now, Cohort cohort) {
    return Joining.advisesLowerSinceToxicity(now, cohort)
            || now.barsOnAllocating(now.protocol().indexOf(cohort.regimen()))
                .contains(Bar.INCOHERENT)
        ? List.of(
            "On the toxicities now known, the design would not give a new cohort "
                + now.protocol().named(cohort.regimen())
                + "; ask the committee before dosing.")
        : List.of();
  }

  /**
   * An enrolment is judged at its own date, so that one can be entered late. These are the holds
   * that the same command would meet today.
   */
  static List<String> ofBackdating(CommandContext context, Evaluation then, Predicate<Hold> stops) {
    if (!isBackdated(then) || !then.design().usesFollowUp()) {
      return List.of();
    }
    return context.holds().stream()
        .filter(detail -> stops.test(detail.hold()))
        .map(
            detail ->
                "This enrolment was judged at its earlier date, but enrolment is on hold today (%s): %s Ask the committee before dosing."
                    .formatted(detail.hold().label(), detail.message()))
        .toList();
  }

  /** The status shows today's holds, so a refusal by one that it does not show says why. */
  static RefusedException explained(
      CommandContext context, Evaluation then, RefusedException refused) {
    return !isBackdated(then)
            || context.holds().stream().anyMatch(one -> one.hold().label().equals(refused.code()))
        ? refused
        : new RefusedException(
            refused.code(),
            refused.getMessage()
                + " That is as of occurredAt; an enrolment dated today would not meet this hold.");
  }

  private static boolean isBackdated(Evaluation then) {
    return then.at().isBefore(then.recordedAt());
  }
}
