package org.titrate.trial.rules;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Action;
import org.titrate.design.Bar;
import org.titrate.design.Decision;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.CommitteeOverride;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.state.Trial;

/** The committee's signature on a decision, which comes before the enrolment it allows. */
public final class ApprovalRules {
  private static final double SAME_CHANCE = 1e-9;

  private ApprovalRules() {}

  static RuleResult approve(CommandContext context, Command.ApproveDecision command) {
    Trial trial = context.trial();
    if (command.version() != trial.version()) {
      throw new RefusedException(
          "stale-version",
          "The trial is at version "
              + trial.version()
              + ", not "
              + command.version()
              + "; read the current decision, then sign that.");
    }
    Holds.refuseUnder(context.holds(), hold -> hold == Hold.CLOSED);
    CommitteeOverride override = command.override();
    if (override == null && trial.decision().action() == Action.WAIT) {
      throw new RefusedException(
          "nothing-to-approve",
          "The design is waiting for outcomes, so there is no decision to sign yet.");
    }
    return RuleResult.of(
        new Fact.DecisionApproved(
            trial.version(),
            context.environment().root().get(),
            trial.decision(),
            override == null ? null : OverrideRules.enrolling(context, override),
            TrialRules.RELEASE));
  }

  /** Why a cohort cannot be enrolled, with or without an override, for want of a signature. */
  static @Nullable String whyNotApproved(Trial trial, Fact.@Nullable Overridden override) {
    if (!trial.protocol().approvalRequired()) {
      return null;
    }
    Event signature = trial.approval();
    if (signature == null) {
      return "A committee member must sign the current decision first.";
    }
    Fact.DecisionApproved signed = (Fact.DecisionApproved) signature.fact();
    if (stale(signed, trial.decision())) {
      return "The decision has changed since it was signed; it must be signed again.";
    }
    Fact.Overridden allowed = signed.override();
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
            + allowed.regimen()
            + ", and allows only an enrolment with that override.";
  }

  /**
   * Whether the decision is no longer the one signed: it gives other regimens or chances, bars
   * other regimens, or rests on other toxicities than the signer saw.
   */
  public static boolean stale(Fact.DecisionApproved signature, Decision now) {
    Decision signed = signature.decision();
    return signed.action() != now.action()
        || !sameChances(signed, now)
        || !safetyPicture(signed).equals(safetyPicture(now));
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

  private static List<Seen> safetyPicture(Decision decision) {
    return decision.regimens().stream()
        .map(figures -> new Seen(figures.toxicities(), figures.barredBy()))
        .toList();
  }
}
