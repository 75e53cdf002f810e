package org.titrate.trial.rules;

import static org.titrate.trial.rules.CommandContext.refusal;

import java.text.Normalizer;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.titrate.design.Action;
import org.titrate.design.Bar;
import org.titrate.design.Decision;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.CommitteeOverride;
import org.titrate.trial.command.Enrollee;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.event.DrawChain;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.state.Cohort;
import org.titrate.trial.state.Trial;

/** The two commands that give a patient a regimen. */
final class EnrolmentRules {
  private EnrolmentRules() {}

  static RuleResult enrol(CommandContext context, Command.EnrolCohort command) {
    Trial trial = context.trial();
    checkNew(context, command.patients());
    checkDate(context, command.occurredAt());
    CommitteeOverride override = command.override();
    Holds.refuseUnder(
        context.holds(), hold -> override == null || !(hold.passable() || hold == Hold.APPROVAL));
    checkRoom(context, command.patients().size());
    Fact.Overridden overridden =
        override == null ? null : OverrideRules.enrolling(context, override);
    String unsigned = ApprovalRules.whyNotApproved(trial, overridden);
    if (unsigned != null) {
      throw new RefusedException(Hold.APPROVAL.label(), unsigned);
    }
    int cohort = context.roster().cohorts().size() + 1;
    Fact.Draw draw = draw(context, cohort);
    Event signature = context.protocol().approvalRequired() ? trial.approval() : null;
    return RuleResult.of(
        new Fact.CohortEnrolled(
            cohort,
            overridden == null ? drawn(trial.decision(), draw.u()) : overridden.regimen(),
            command.patients(),
            command.occurredAt(),
            trial.decision(),
            draw,
            overridden,
            signature == null ? null : signature.version(),
            TrialRules.RELEASE));
  }

  static RuleResult join(CommandContext context, Command.JoinCohort command) {
    checkNew(context, List.of(new Enrollee(command.patient(), command.site())));
    checkDate(context, command.occurredAt());
    Holds.refuseUnder(context.holds(), Hold::stopsJoining);
    Cohort latest = context.roster().latestCohort();
    if (latest == null) {
      throw refusal(
          "no-cohort", "Trial %s has no cohort to join; enrol the first.", command.trial());
    }
    RefusedException closed = Holds.closedToJoining(context.trial(), latest);
    if (closed != null) {
      throw closed;
    }
    Fact joined =
        new Fact.CohortJoined(
            command.site(),
            command.patient(),
            latest.number(),
            latest.regimen(),
            command.occurredAt());
    Set<Bar> bars =
        context
            .protocol()
            .design()
            .barsOnAllocating(context.roster().evidence(), context.regimen(latest.regimen()));
    return bars.contains(Bar.INCOHERENT)
        ? RuleResult.of(
            joined,
            "On the toxicities now known, the design would not give a new cohort "
                + latest.regimen()
                + "; ask the committee before dosing.")
        : RuleResult.of(joined);
  }

  private static void checkNew(CommandContext context, List<Enrollee> patients) {
    Set<String> seen = new HashSet<>();
    for (Enrollee patient : patients) {
      context.checkSite(patient.site());
      if (!seen.add(patient.id())) {
        throw refusal("already-enrolled", "Patient '%s' is listed twice.", patient.id());
      }
      // An accented letter can be typed in two ways that look the same.
      if (Stream.of(
              patient.id(),
              Normalizer.normalize(patient.id(), Normalizer.Form.NFC),
              Normalizer.normalize(patient.id(), Normalizer.Form.NFD))
          .anyMatch(id -> context.roster().patient(id) != null)) {
        throw refusal(
            "already-enrolled", "Patient '%s' is already enrolled in this trial.", patient.id());
      }
    }
  }

  private static void checkDate(CommandContext context, EventTime occurredAt) {
    context.checkPast("occurredAt", occurredAt);
    Cohort latest = context.roster().latestCohort();
    if (latest != null && occurredAt.isBefore(latest.enrolledAt(), context.zone())) {
      throw refusal(
          "before-enrolment",
          "occurredAt %s is before cohort %d was enrolled, on %s.",
          occurredAt,
          latest.number(),
          latest.enrolledAt());
    }
  }

  private static void checkRoom(CommandContext context, int patients) {
    int size = context.protocol().cohortSize();
    if (patients < 1 || patients > size) {
      throw refusal(
          "cohort-size", "A cohort has 1 to %d patients; this one lists %d.", size, patients);
    }
    int left = context.roster().placesLeft();
    if (patients > left) {
      throw refusal(
          "sample-size",
          "The sample size has room for %d more; this cohort lists %d.",
          left,
          patients);
    }
  }

  private static Fact.Draw draw(CommandContext context, int cohort) {
    if (cohort > DrawChain.LENGTH) {
      throw refusal("cohort-limit", "A trial has at most %d cohorts.", DrawChain.LENGTH);
    }
    String link = context.draws().link(cohort);
    if (!DrawChain.before(link).equals(context.trial().lastLink())) {
      throw refusal(
          "draw-chain",
          "The draw of cohort %d does not follow from the trial's commitment: it was not made with the secret that opened the trial.",
          cohort);
    }
    return new Fact.Draw(link, DrawChain.uniform(link));
  }

  private static String drawn(Decision decision, double u) {
    if (decision.action() != Action.ALLOCATE) {
      throw new IllegalStateException("no hold stopped an enrolment on " + decision.action());
    }
    List<Map.Entry<String, Double>> bestFirst = List.copyOf(decision.probabilities().entrySet());
    return bestFirst.get(u < bestFirst.get(0).getValue() ? 0 : bestFirst.size() - 1).getKey();
  }
}
