package org.titrate.trial.rules;

import static java.util.Objects.requireNonNull;
import static org.titrate.trial.rules.CommandContext.refusal;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Action;
import org.titrate.design.Bar;
import org.titrate.design.Decision;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.CommitteeOverride;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.state.Signing;
import org.titrate.trial.state.Trial;

/** The committee's signatures on a proposal, which come before the enrolment that they allow. */
public final class ApprovalRules {
  private static final double SAME_CHANCE = 1e-9;

  private ApprovalRules() {}

  static RuleResult approve(CommandContext context, Command.ApproveDecision command) {
    Trial trial = context.trial();
    Evaluation now = context.evaluation();
    context.checkCurrent(command.version());
    Holds.refuseUnder(context.holds(), hold -> hold == Hold.CLOSED);
    CommitteeOverride override = command.override();
    Signing signing = trial.signing();
    Integer signatures = null;
    Long replaces = null;
    if (context.edition().bindsProposals()) {
      boolean differs =
          !Objects.equals(
              override == null ? null : override.regimen(),
              signing.override() == null ? null : signing.override().regimen());
      boolean fresh = signing.latest() != null && !isStale(now);
      // A stale override still says what the committee wanted, so it is never dropped unawares.
      if (differs && (fresh || signing.override() != null)) {
        replaces = replaced(trial, command.replaces());
      }
      boolean signedAlready =
          signing.signatures().stream()
              .anyMatch(one -> one.actor().id().equals(context.actor().id()));
      if (fresh && !differs && signedAlready && trial.protocol().signatures() > 1) {
        return RuleResult.nothingNew(
            "You have already signed this proposal. "
                + progress(trial, signing.signatures().size()));
      }
      signatures = fresh && !differs && !signedAlready ? signing.signatures().size() + 1 : 1;
    }
    if (override == null && now.decision().action() == Action.WAIT) {
      throw refusal(
          "nothing-to-approve",
          "The design is waiting for outcomes, so there is no decision to sign yet.");
    }
    Fact signed =
        new Fact.DecisionApproved(
            trial.version(),
            context.environment().root().get(),
            now.decision(),
            override == null ? null : OverrideRules.enrolling(context, now, override),
            TrialRules.RELEASE,
            signatures,
            replaces);
    RuleResult result =
        signatures != null && signatures < trial.protocol().signatures()
            ? RuleResult.of(signed, progress(trial, signatures))
            : RuleResult.of(signed);
    return override == null ? result.warning(movedByFollowUp(now)) : result;
  }

  /** A version does not fix advice that moves with the date, so the signer is told what it is. */
  private static List<String> movedByFollowUp(Evaluation now) {
    Decision signed = now.decision();
    return sameChances(now.trial().decision(), signed)
        ? List.of()
        : List.of(
            "Follow-up has changed the advice since version %d was recorded. You have signed this: %s"
                .formatted(now.trial().version(), signed.reason()));
  }

  private static Long replaced(Trial trial, @Nullable Long replaces) {
    Signing signing = trial.signing();
    if (replaces != null
        && signing.signatures().stream().anyMatch(one -> one.version() == replaces)) {
      return replaces;
    }
    Event latest = requireNonNull(signing.latest());
    throw refusal(
        "proposal-stands",
        "%s has signed %s. Sign that too, or give replaces: %d to set it aside.",
        latest.actor().inWords(),
        signing.override() == null
            ? "the design's advice"
            : "an override to " + trial.protocol().named(signing.override().regimen()),
        latest.version());
  }

  static RuleResult decline(CommandContext context, Command.DeclineDecision command) {
    context.checkCurrent(command.version());
    CommitteeRules.checkNotClosed(context);
    return RuleResult.of(new Fact.DecisionDeclined(command.version()));
  }

  private static String progress(Trial trial, int signatures) {
    return "It has "
        + signatures
        + " of the "
        + trial.protocol().signatures()
        + " signatures needed.";
  }

  private static boolean isComplete(Trial trial) {
    return trial.signing().signatures().size() >= trial.protocol().signatures();
  }

  /** Whether the next cohort needs signatures. */
  static boolean isRequired(Evaluation now) {
    return now.protocol().approvalRequired()
        || (now.edition().bindsProposals() && now.trial().signing().binding());
  }

  /** The override that a plain {@code EnrolCohort} follows, if one is fully signed and fresh. */
  public static Fact.@Nullable Overridden signedOverride(Evaluation now) {
    Fact.Overridden override = now.trial().signing().override();
    return override == null
            || !now.edition().bindsProposals()
            || !isComplete(now.trial())
            || isStale(now)
        ? null
        : new Fact.Overridden(
            override.regimen(),
            OverrideRules.toEnrol(now, now.protocol().indexOf(override.regimen())));
  }

  /** Why a cohort cannot be enrolled, with or without an override, for want of a signature. */
  static @Nullable String whyNotApproved(Evaluation now, Fact.@Nullable Overridden override) {
    if (!isRequired(now)) {
      // Written into the enrolment, an override would need one member where signing it needs more.
      return override == null || now.protocol().signatures() == 1
          ? null
          : "An override needs the signatures of %d members first."
              .formatted(now.protocol().signatures());
    }
    Signing signing = now.trial().signing();
    Fact.Overridden allowed = signing.override();
    String proposal =
        allowed == null
            ? "The decision"
            : "The override to " + now.protocol().named(allowed.regimen());
    if (signing.latest() == null) {
      return signing.decline() == null
          ? "A committee member must sign the current decision first."
          : "The committee has declined the decision; nobody is enrolled until it signs one.";
    }
    if (isStale(now)) {
      return allowed == null
          ? "The decision has changed since it was signed; it must be signed again."
          : proposal
              + " is stale: the trial has changed since it was signed. It must be signed again, or replaced.";
    }
    if (!isComplete(now.trial())) {
      return proposal
          + " needs another member to sign it. "
          + progress(now.trial(), signing.signatures().size());
    }
    if (override == null && now.edition().bindsProposals()) {
      return null;
    }
    if (allowed == null) {
      return override == null
          ? null
          : "The signature is for the design's advice; an override must be signed as such.";
    }
    return override != null
            && override.regimen().equals(allowed.regimen())
            && allowed.passes().containsAll(override.passes())
        ? null
        : "The signature is for an override to "
            + now.protocol().named(allowed.regimen())
            + ", and allows only an enrolment with that override.";
  }

  /**
   * Whether the standing proposal rests on something else than its signers saw: other regimens or
   * chances, other bars or toxicities, a newer review item, or a hold that it does not pass.
   */
  public static boolean isStale(Evaluation now) {
    Signing signing = now.trial().signing();
    Decision signed = ((Fact.DecisionApproved) requireNonNull(signing.latest()).fact()).decision();
    Decision decision = now.decision();
    if (signed.action() != decision.action()
        || !sameChances(signed, decision)
        || !safetyFigures(signed).equals(safetyFigures(decision))) {
      return true;
    }
    Fact.Overridden override = signing.override();
    return now.edition().bindsProposals()
        && (signing.outdated()
            || (override != null
                && !override
                    .passes()
                    .containsAll(
                        OverrideRules.toEnrol(now, now.protocol().indexOf(override.regimen())))));
  }

  /** Whether two decisions give each regimen the same chance. */
  public static boolean sameChances(Decision one, Decision other) {
    Map<String, Double> chances = other.probabilities();
    return one.probabilities().keySet().equals(chances.keySet())
        && one.probabilities().entrySet().stream()
            .allMatch(
                chance ->
                    Math.abs(chance.getValue() - chances.getOrDefault(chance.getKey(), 0.0))
                        <= SAME_CHANCE);
  }

  private record Seen(int toxicities, List<Bar> bars) {}

  private static List<Seen> safetyFigures(Decision decision) {
    return decision.regimens().stream()
        .map(figures -> new Seen(figures.toxicities(), figures.barredBy()))
        .toList();
  }
}
