package org.titrate.trial.rules;

import static org.titrate.trial.rules.CommandContext.refusal;

import java.text.Normalizer;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.CommitteeOverride;
import org.titrate.trial.command.Enrollee;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.event.DrawChain;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.state.Cohort;
import org.titrate.trial.state.Patient;

/** The commands that give a patient a regimen, and the correction of one. */
final class EnrolmentRules {
  private EnrolmentRules() {}

  static RuleResult enrol(CommandContext context, Command.EnrolCohort command) {
    Evaluation now = context.evaluation(command.occurredAt());
    List<String> warnings = checkNew(context, now, command.patients());
    checkDate(context, command.occurredAt());
    CommitteeOverride override = command.override();
    try {
      Holds.refuseUnder(
          Holds.on(now, context.environment().unread()),
          hold ->
              override == null
                  || !(hold.passable() || hold == Hold.APPROVAL || hold == Hold.SENTINEL));
    } catch (RefusedException refused) {
      throw EnrolmentWarnings.explained(context, now, refused);
    }
    checkRoom(context, command.patients().size());
    Fact.Overridden overridden =
        override == null
            ? ApprovalRules.signedOverride(now)
            : OverrideRules.enrolling(context, now, override);
    String unsigned = ApprovalRules.whyNotApproved(now, overridden);
    if (unsigned != null) {
      throw new RefusedException(Hold.APPROVAL.label(), unsigned);
    }
    // Every regimen of a draw is checked, or a refusal would give the draw away.
    for (String regimen :
        overridden == null
            ? now.decision().probabilities().keySet()
            : Set.of(overridden.regimen())) {
      Sentinels.check(now, regimen, command.patients().size());
    }
    int cohort = context.roster().cohorts().size() + 1;
    Fact.Draw draw = draw(context, cohort);
    String regimen =
        overridden == null
            ? SafeguardedDesign.drawn(now.decision(), draw.u())
            : overridden.regimen();
    Integer size = overridden == null ? smallerSize(now, regimen, command.patients().size()) : null;
    List<String> dosing =
        new ArrayList<>(overridden == null ? EnrolmentWarnings.ofAdvice(now) : List.of());
    dosing.addAll(
        EnrolmentWarnings.ofBackdating(
            context, now, hold -> override == null || !override.passes().contains(hold.label())));
    Event signature = ApprovalRules.isRequired(now) ? context.trial().signing().latest() : null;
    return RuleResult.of(
            new Fact.CohortEnrolled(
                cohort,
                regimen,
                command.patients(),
                command.occurredAt(),
                now.decision(),
                draw,
                overridden,
                signature == null ? null : signature.version(),
                TrialRules.RELEASE,
                followUp(now),
                size))
        .warning(warnings)
        .beforeDosing(dosing);
  }

  /** The cohort's size if the design asks for fewer than the protocol, as 3+3 does to reach six. */
  private static @Nullable Integer smallerSize(Evaluation now, String regimen, int listed) {
    int size = now.design().nextCohortSize(now.history(), now.protocol().indexOf(regimen));
    if (listed > size) {
      throw refusal(
          "cohort-size",
          "The design needs %d more on %s; this cohort lists %d.",
          size,
          now.protocol().named(regimen),
          listed);
    }
    return size < Math.min(now.protocol().cohortSize(), now.roster().placesLeft()) ? size : null;
  }

  private static @Nullable Map<String, Double> followUp(Evaluation now) {
    if (!now.design().usesFollowUp()) {
      return null;
    }
    Map<String, Double> shares = new LinkedHashMap<>();
    now.roster()
        .pending()
        .forEach(one -> shares.put(one.id(), one.followUp(now.protocol(), now.at())));
    return shares;
  }

  static RuleResult join(CommandContext context, Command.JoinCohort command) {
    Evaluation now = context.evaluation(command.occurredAt());
    List<String> warnings =
        checkNew(context, now, List.of(new Enrollee(command.patient(), command.site())));
    checkDate(context, command.occurredAt());
    Cohort latest = Joining.cohort(now, context.environment().unread());
    Fact joined =
        new Fact.CohortJoined(
            command.site(),
            command.patient(),
            latest.number(),
            latest.regimen(),
            command.occurredAt());
    List<String> dosing = new ArrayList<>(EnrolmentWarnings.ofJoining(now, latest));
    dosing.addAll(EnrolmentWarnings.ofBackdating(context, now, Hold::stopsJoining));
    return new RuleResult(joined, warnings).beforeDosing(dosing);
  }

  static RuleResult backfill(CommandContext context, Command.EnrolBackfill command) {
    Evaluation now = context.evaluation(command.occurredAt());
    List<String> warnings =
        checkNew(context, now, List.of(new Enrollee(command.patient(), command.site())));
    checkDate(context, command.occurredAt());
    String regimen = Joining.backfill(now, context.environment().unread());
    int cohort = context.roster().cohorts().size();
    return new RuleResult(
        new Fact.BackfillEnrolled(
            command.site(), command.patient(), cohort, regimen, command.occurredAt()),
        warnings);
  }

  static RuleResult correct(CommandContext context, Command.CorrectEnrolment command) {
    Patient patient = context.patient(command);
    if (command.occurredAt() == null && command.newSite() == null) {
      throw refusal("nothing-to-correct", "Give occurredAt, newSite or both.");
    }
    EventTime at = patient.enrolledAt().equals(command.occurredAt()) ? null : command.occurredAt();
    String site = patient.site().equals(command.newSite()) ? null : command.newSite();
    if (at == null && site == null) {
      return RuleResult.nothingNew("This is already on record; the correction changes nothing.");
    }
    if (site != null) {
      context.checkSite(site);
    }
    Long reopens = null;
    if (at != null) {
      context.checkPast("occurredAt", at);
      Patient corrected = patient.corrected(null, at);
      checkOrder(context, corrected);
      reopens = DosingRules.reopened(context.protocol(), corrected);
    }
    Fact fact = new Fact.EnrolmentCorrected(patient.site(), patient.id(), at, site, reopens);
    return reopens == null ? RuleResult.of(fact) : RuleResult.of(fact, DosingRules.REOPENED);
  }

  /** Enrolment comes before dosing, and cohorts stay in the order of their dates. */
  private static void checkOrder(CommandContext context, Patient corrected) {
    ZoneId zone = context.zone();
    EventTime at = corrected.enrolledAt();
    if (corrected.start().isBefore(at, zone)) {
      throw refusal(
          "before-enrolment",
          "Patient '%s' was dosed on %s, before %s; correct the dosing first.",
          corrected.id(),
          corrected.start(),
          at);
    }
    List<Cohort> cohorts = context.roster().cohorts();
    int number = corrected.cohort();
    Cohort earlier = number > 1 ? cohorts.get(number - 2) : null;
    Cohort later = number < cohorts.size() ? cohorts.get(number) : null;
    if (earlier != null && at.isBefore(earlier.enrolledAt(), zone)) {
      throw refusal(
          "before-enrolment",
          "occurredAt %s is before cohort %d was enrolled, on %s; correct that cohort first.",
          at,
          earlier.number(),
          earlier.enrolledAt());
    }
    if (later != null
        && later.enrolledAt().isBefore(context.roster().cohortDateWith(corrected), zone)) {
      throw refusal(
          "before-enrolment",
          "occurredAt %s would put cohort %d after cohort %d, enrolled on %s; correct that cohort first.",
          at,
          number,
          later.number(),
          later.enrolledAt());
    }
  }

  /** Refuses a patient who cannot be new, and returns what the sender should know before dosing. */
  private static List<String> checkNew(
      CommandContext context, Evaluation now, List<Enrollee> patients) {
    Set<String> warnings = new LinkedHashSet<>(ReviewWarnings.open(now.reviews()));
    Set<String> seenIgnoringCase = new HashSet<>();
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
      PatientIds.checkFormat(context.protocol(), patient.id());
      String concern =
          seenIgnoringCase.add(patient.id().toLowerCase(Locale.ROOT))
              ? PatientIds.concern(context.roster(), patient.id())
              : PatientIds.differsInCase(patient.id());
      if (concern != null) {
        warnings.add(concern);
      }
    }
    return new ArrayList<>(warnings);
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
}
