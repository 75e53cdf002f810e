package org.titrate.trial.rules;

import static java.util.stream.Collectors.joining;
import static org.titrate.trial.rules.CommandContext.refusal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Action;
import org.titrate.design.Decision;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.CommitteeOverride;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.event.UnreadReport;
import org.titrate.trial.state.ReviewItem;
import org.titrate.trial.state.Trial;
import org.titrate.trial.state.TrialState;

/**
 * The committee's conduct of a trial: pausing, closing, locking analyses and tidying the record.
 */
final class CommitteeRules {
  private CommitteeRules() {}

  static RuleResult suspend(CommandContext context) {
    checkNotClosed(context);
    if (context.trial().state() == TrialState.SUSPENDED) {
      throw new RefusedException("suspended", "Enrolment is already suspended.");
    }
    return RuleResult.of(new Fact.EnrolmentSuspended());
  }

  static RuleResult resume(CommandContext context) {
    checkNotClosed(context);
    if (context.trial().state() != TrialState.SUSPENDED) {
      throw new RefusedException("not-suspended", "Enrolment is not suspended.");
    }
    return RuleResult.of(new Fact.EnrolmentResumed());
  }

  static RuleResult close(CommandContext context, Command.CloseTrial command) {
    checkNotClosed(context);
    Decision conclusion = context.evaluation().conclusion();
    CommitteeOverride override = command.override();
    Fact.Overridden overridden = override == null ? null : OverrideRules.closing(context, override);
    String advised = conclusion.probabilities().keySet().stream().findFirst().orElse(null);
    List<String> warnings = new ArrayList<>();
    if (context.evaluation().decision().action() == Action.WAIT) {
      warnings.add("Outcomes are still pending; the final recommendation does not count them.");
    }
    if (overridden != null
        && conclusion.regimens().get(context.regimen(overridden.regimen())).toxicityKnown() == 0) {
      warnings.add(
          "No patient's toxicity is known on "
              + context.protocol().named(overridden.regimen())
              + ".");
    }
    List<Hold> holds = Holds.kinds(context.holds());
    if (holds.contains(Hold.DISPUTE) || holds.contains(Hold.UNREAD_REPORT)) {
      warnings.add(
          "A disputed or unrecorded report may be a DLT that the final recommendation does not count.");
    }
    warnings.addAll(ReviewWarnings.open(context.trial()));
    return new RuleResult(
        new Fact.TrialClosed(
            overridden == null ? advised : overridden.regimen(),
            conclusion,
            overridden,
            TrialRules.RELEASE),
        warnings);
  }

  static RuleResult review(CommandContext context, Command.ReviewSafety command) {
    List<ReviewItem> open = context.evaluation().reviews();
    long seen = command.version();
    if (seen > context.trial().version() || (!open.isEmpty() && seen < open.get(0).version())) {
      context.checkCurrent(seen);
    }
    if (open.isEmpty()) {
      return RuleResult.nothingNew("No review item is open.");
    }
    Fact reviewed = new Fact.SafetyReviewed(seen);
    return open.get(open.size() - 1).version() <= seen
        ? RuleResult.of(reviewed)
        : RuleResult.of(
            reviewed, "More has come up for review since version " + seen + ", and is still open.");
  }

  static RuleResult lock(CommandContext context, Command.LockInterimAnalysis command) {
    Trial trial = context.trial();
    if (trial.interims().containsKey(command.name())) {
      throw refusal(
          "already-locked", "An interim analysis named '%s' is already locked.", command.name());
    }
    context.checkPast("asOf", command.asOf());
    Decision then = trial.asOf(command.asOf().end(context.zone())).decision();
    return RuleResult.of(
        new Fact.InterimAnalysisLocked(
            command.name(), command.asOf(), trial.version(), then, TrialRules.RELEASE));
  }

  /** A report is named by its own id or, failing that, by the id of the command that made it. */
  static RuleResult dismiss(CommandContext context, Command.DismissReport command) {
    List<Open> open = openReports(context);
    List<Open> named =
        open.stream().filter(one -> one.dismissal().report().equals(command.report())).toList();
    if (named.isEmpty()) {
      named = open.stream().filter(one -> command.report().equals(one.commandId())).toList();
    }
    String own = context.actor().site();
    List<Open> allowed =
        named.stream().filter(one -> own == null || own.equals(one.sender())).toList();
    if (named.isEmpty()) {
      throw refusal(
          "unknown-report",
          "No disputed or unrecorded report is called '%s'; the trial's status lists them.",
          command.report());
    }
    if (allowed.isEmpty()) {
      throw refusal(
          "forbidden",
          "Only the committee or its sender can dismiss report '%s'.",
          command.report());
    }
    if (allowed.size() > 1) {
      String ids = allowed.stream().map(one -> one.dismissal().report()).collect(joining(", "));
      throw refusal(
          "unknown-report",
          "Several reports came with the id '%s'; name one of %s.",
          command.report(),
          ids);
    }
    return RuleResult.of(allowed.get(0).dismissal());
  }

  private record Open(
      Fact.ReportDismissed dismissal, @Nullable String commandId, @Nullable String sender) {}

  private static List<Open> openReports(CommandContext context) {
    List<Open> open = new ArrayList<>();
    for (Event event : context.trial().disputes().events()) {
      Fact.ToxicityDisputed dispute = (Fact.ToxicityDisputed) event.fact();
      open.add(
          new Open(
              new Fact.ReportDismissed(
                  dispute.report(), Hold.DISPUTE.label(), dispute.site(), dispute.patient(), null),
              event.commandId(),
              event.actor().site()));
    }
    for (UnreadReport report : context.environment().unread()) {
      if (report.clearedAt() == null) {
        // What was refused as a patient id may be a name, which must not enter the log.
        String patient = report.patient();
        boolean enrolled = patient != null && context.roster().patient(patient) != null;
        open.add(
            new Open(
                new Fact.ReportDismissed(
                    report.id(),
                    Hold.UNREAD_REPORT.label(),
                    report.site(),
                    enrolled ? patient : null,
                    report.grade()),
                report.commandId(),
                report.site()));
      }
    }
    return open;
  }

  static RuleResult redact(CommandContext context, Command.RedactText command) {
    if (!context.trial().hasFreeText(command.version())) {
      throw refusal(
          "no-text",
          "Version %d of trial %s has no free text to remove.",
          command.version(),
          command.trial());
    }
    return RuleResult.of(new Fact.TextRedacted(command.version()));
  }

  static void checkNotClosed(CommandContext context) {
    if (context.trial().state() == TrialState.CLOSED) {
      throw refusal(
          "closed",
          "Trial %s is closed; it takes only outcomes and their corrections.",
          context.trial().id());
    }
  }
}
