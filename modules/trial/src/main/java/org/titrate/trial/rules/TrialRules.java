package org.titrate.trial.rules;

import static java.util.stream.Collectors.joining;
import static org.titrate.trial.rules.CommandContext.refusal;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.Commands;
import org.titrate.trial.command.ImportSource;
import org.titrate.trial.command.Reply;
import org.titrate.trial.command.Role;
import org.titrate.trial.event.DrawChain;
import org.titrate.trial.event.Edition;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.EventMetadata;
import org.titrate.trial.event.Fact;
import org.titrate.trial.event.FreeText;
import org.titrate.trial.event.LiftedBar;
import org.titrate.trial.event.TrialSecret;
import org.titrate.trial.state.ReviewTriggers;
import org.titrate.trial.state.SafetyBars;
import org.titrate.trial.state.Trial;
import org.titrate.trial.state.TrialState;

/** From a trial and a command to the one event that follows. Nothing here changes the trial. */
public final class TrialRules {
  /** The release that computes decisions, recorded with each. */
  public static final String RELEASE = "1.1.0";

  /** How far another clock, such as a site's, may run ahead of the engine's. */
  public static final Duration CLOCK_SKEW = Duration.ofMinutes(5);

  private TrialRules() {}

  /**
   * Decides on a command. The caller stores the result's event and applies it to the trial.
   *
   * @throws RefusedException if the command is not allowed
   */
  public static CommandResult decide(
      Trial trial, Command command, CommandEnvironment environment, TrialSecret secret) {
    CommandContext context = new CommandContext(trial, environment, secret, Edition.CURRENT);
    RuleResult ruleResult = rule(context, command);
    Fact fact = ruleResult.fact();
    if (fact == null) {
      return new CommandResult(
          null,
          List.of(),
          reply(command.id(), command.trial(), trial.version(), ruleResult).repeated(),
          List.of());
    }
    long version = trial.version() + 1;
    List<FreeText> texts = new ArrayList<>();
    Map<String, String> hashes = new TreeMap<>();
    JsonNode json = Commands.toJson(command);
    Commands.freeText(json)
        .forEach((field, text) -> texts.add(FreeText.salted(version, field, text)));
    texts.forEach(text -> hashes.put(text.field(), text.hash()));
    Event event = event(context, command, secret.digest(json), fact, hashes);
    boolean closed = trial.state() == TrialState.CLOSED;
    List<String> warnings = new ArrayList<>();
    if (closed && fact instanceof Fact.OfPatient) {
      warnings.add(
          "The trial is closed; this is recorded and flagged, and the final recommendation does not change.");
    }
    ReviewTriggers.of(trial, event)
        .forEach(item -> warnings.add(ReviewWarnings.opened(item, closed)));
    return new CommandResult(
        event,
        texts,
        reply(command.id(), command.trial(), version, ruleResult.warning(warnings)),
        ruleResult.dosingWarnings());
  }

  /**
   * The event that a command makes in the edition of {@code stored}, with the digests of that
   * event, which only the engine's secret could give. Null if the command tells nothing new.
   */
  public static @Nullable Event redo(
      Trial trial, Command command, CommandEnvironment environment, DrawChain draws, Event stored) {
    CommandContext context = new CommandContext(trial, environment, draws, stored.edition());
    Fact fact = rule(context, command).fact();
    return fact == null
        ? null
        : event(context, command, stored.commandDigest(), fact, stored.metadata().texts());
  }

  /** The event that records a fact, with the hashes of its command's free texts. */
  private static Event event(
      CommandContext context,
      Command command,
      String digest,
      Fact fact,
      Map<String, String> hashes) {
    Trial trial = context.trial();
    Function<List<LiftedBar>, Event> lifting =
        lifted ->
            Event.of(
                trial.id(),
                trial.version() + 1,
                context.edition(),
                context.recordedAt(),
                context.actor(),
                command.id(),
                digest,
                fact,
                new EventMetadata(
                    hashes, command.header().source(), trial.state() == TrialState.CLOSED, lifted));
    Event event = lifting.apply(List.of());
    List<LiftedBar> lifted =
        context.edition().reviewsSafety() ? SafetyBars.liftedBy(trial, event) : List.of();
    return lifted.isEmpty() ? event : lifting.apply(lifted);
  }

  /** The reply that an event's command got, but for its warnings and checkpoint. */
  public static Reply replyTo(Event event) {
    return reply(event.commandId(), event.trial(), event.version(), RuleResult.of(event.fact()));
  }

  private static Reply reply(String id, String trial, long version, RuleResult ruleResult) {
    Integer cohort = null;
    String regimen = null;
    if (ruleResult.fact() instanceof Fact.CohortEnrolled enrolled) {
      cohort = enrolled.cohort();
      regimen = enrolled.regimen();
    } else if (ruleResult.fact() instanceof Fact.Admitted joined) {
      cohort = joined.cohort();
      regimen = joined.regimen();
    } else if (ruleResult.fact() instanceof Fact.TrialClosed closed) {
      regimen = closed.regimen();
    }
    return new Reply(
        id,
        trial,
        Reply.Status.ACCEPTED,
        version,
        null,
        cohort,
        regimen,
        ruleResult.warnings(),
        null);
  }

  private static RuleResult rule(CommandContext context, Command command) {
    admit(context, command);
    return switch (command.kind()) {
      case OPEN_TRIAL -> AmendmentRules.open(context, (Command.OpenTrial) command);
      case AMEND_PROTOCOL -> AmendmentRules.amend(context, (Command.AmendProtocol) command);
      case ENROL_COHORT -> EnrolmentRules.enrol(context, (Command.EnrolCohort) command);
      case JOIN_COHORT -> EnrolmentRules.join(context, (Command.JoinCohort) command);
      case ENROL_BACKFILL -> EnrolmentRules.backfill(context, (Command.EnrolBackfill) command);
      case CORRECT_ENROLMENT -> EnrolmentRules.correct(context, (Command.CorrectEnrolment) command);
      case RECORD_DOSING -> DosingRules.dose(context, (Command.RecordDosing) command);
      case VOID_ENROLMENT -> DosingRules.neverDosed(context, (Command.VoidEnrolment) command);
      case RECORD_TOXICITY -> OutcomeRules.toxicity(context, (Command.RecordToxicity) command);
      case RECORD_EFFICACY -> OutcomeRules.efficacy(context, (Command.RecordEfficacy) command);
      case RECORD_MISSING -> OutcomeRules.missing(context, (Command.RecordMissing) command);
      case CORRECT_OUTCOME -> OutcomeRules.correct(context, (Command.CorrectOutcome) command);
      case APPROVE_DECISION -> ApprovalRules.approve(context, (Command.ApproveDecision) command);
      case DECLINE_DECISION -> ApprovalRules.decline(context, (Command.DeclineDecision) command);
      case REVIEW_SAFETY -> CommitteeRules.review(context, (Command.ReviewSafety) command);
      case SUSPEND_ENROLMENT -> CommitteeRules.suspend(context);
      case RESUME_ENROLMENT -> CommitteeRules.resume(context);
      case CLOSE_TRIAL -> CommitteeRules.close(context, (Command.CloseTrial) command);
      case LOCK_INTERIM_ANALYSIS ->
          CommitteeRules.lock(context, (Command.LockInterimAnalysis) command);
      case DISMISS_REPORT -> CommitteeRules.dismiss(context, (Command.DismissReport) command);
      case REDACT_TEXT -> CommitteeRules.redact(context, (Command.RedactText) command);
    };
  }

  /** What every command must meet, whatever its type. */
  private static void admit(CommandContext context, Command command) {
    Trial trial = context.trial();
    Actor actor = context.actor();
    if (!actor.role().may(command)) {
      boolean overrides = command instanceof Command.EnrolCohort enrol && enrol.override() != null;
      throw refusal(
          "forbidden",
          "%s%s needs the role %s; the sender's is %s.",
          command.type(),
          overrides ? " with an override" : "",
          Role.allowed(command).stream().map(Role::label).collect(joining(" or ")),
          actor.role().label());
    }
    if (trial.version() == 0 && !(command instanceof Command.OpenTrial)) {
      throw refusal("unknown-trial", "There is no trial '%s'.", command.trial());
    }
    String site = actor.site();
    if (site != null) {
      context.checkSite(site);
    }
    ImportSource source = command.header().source();
    if (source != null && source.withheld() != null) {
      throw new RefusedException("withheld", source.withheld());
    }
    Long expected = command.header().expectedVersion();
    if (expected != null && expected != trial.version()) {
      throw refusal(
          "stale-version",
          "The trial is at version %d, not the expected %d.",
          trial.version(),
          expected);
    }
  }
}
