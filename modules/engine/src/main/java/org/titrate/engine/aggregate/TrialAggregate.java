package org.titrate.engine.aggregate;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.axonframework.commandhandling.CommandHandler;
import org.axonframework.eventsourcing.EventSourcingHandler;
import org.axonframework.messaging.MetaData;
import org.axonframework.modelling.command.AggregateIdentifier;
import org.axonframework.modelling.command.AggregateLifecycle;
import org.axonframework.modelling.command.AggregateRoot;
import org.slf4j.LoggerFactory;
import org.titrate.audit.tree.MerkleFrontier;
import org.titrate.engine.CommandKey;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.command.Command;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.rules.CommandResult;
import org.titrate.trial.rules.TrialRules;
import org.titrate.trial.state.Trial;

/** One trial as an Axon aggregate. The rules decide; this applies what they decided. */
@AggregateRoot(type = TrialAggregate.TYPE)
public final class TrialAggregate {
  static final String TYPE = "Trial";

  /** The key of the metadata that marks an event as restored, and not newly decided. */
  public static final String RESTORED = "titrate.restored";

  /** The key of the metadata that has an enrolment's warnings for its sites, if there are any. */
  public static final String DOSING_WARNINGS = "titrate.dosing-warnings";

  /** Takes back an event that was decided earlier, from a bundle or the event topic. */
  record RestoreEvent(Event event) {}

  @AggregateIdentifier private final String id;
  private final Trial trial;
  private final Map<CommandKey, Long> versions = new HashMap<>();
  private final PendingToxicities awaited = new PendingToxicities();
  private final Set<String> dismissed = new HashSet<>();
  private MerkleFrontier tree = MerkleFrontier.EMPTY;

  TrialAggregate(String id) {
    this.id = id;
    this.trial = Trial.unopened(id);
  }

  @CommandHandler
  CommandResult handle(Command.OpenTrial command) {
    return decide(command);
  }

  @CommandHandler
  CommandResult handle(Command.EnrolCohort command) {
    return decide(command);
  }

  @CommandHandler
  CommandResult handle(Command.JoinCohort command) {
    return decide(command);
  }

  @CommandHandler
  CommandResult handle(Command.RecordToxicity command) {
    return decide(command);
  }

  @CommandHandler
  CommandResult handle(Command.RecordEfficacy command) {
    return decide(command);
  }

  @CommandHandler
  CommandResult handle(Command.RecordMissing command) {
    return decide(command);
  }

  @CommandHandler
  CommandResult handle(Command.CorrectOutcome command) {
    return decide(command);
  }

  @CommandHandler
  CommandResult handle(Command.RecordDosing command) {
    return decide(command);
  }

  @CommandHandler
  CommandResult handle(Command.VoidEnrolment command) {
    return decide(command);
  }

  @CommandHandler
  CommandResult handle(Command.DismissReport command) {
    return decide(command);
  }

  @CommandHandler
  CommandResult handle(Command.AmendProtocol command) {
    return decide(command);
  }

  @CommandHandler
  CommandResult handle(Command.SuspendEnrolment command) {
    return decide(command);
  }

  @CommandHandler
  CommandResult handle(Command.ResumeEnrolment command) {
    return decide(command);
  }

  @CommandHandler
  CommandResult handle(Command.CloseTrial command) {
    return decide(command);
  }

  @CommandHandler
  CommandResult handle(Command.LockInterimAnalysis command) {
    return decide(command);
  }

  @CommandHandler
  CommandResult handle(Command.ApproveDecision command) {
    return decide(command);
  }

  @CommandHandler
  CommandResult handle(Command.DeclineDecision command) {
    return decide(command);
  }

  @CommandHandler
  CommandResult handle(Command.ReviewSafety command) {
    return decide(command);
  }

  @CommandHandler
  CommandResult handle(Command.CorrectEnrolment command) {
    return decide(command);
  }

  @CommandHandler
  CommandResult handle(Command.EnrolBackfill command) {
    return decide(command);
  }

  @CommandHandler
  CommandResult handle(Command.RedactText command) {
    return decide(command);
  }

  @CommandHandler
  void handle(RestoreEvent restore) {
    AggregateLifecycle.apply(restore.event(), MetaData.with(RESTORED, true));
  }

  private CommandResult decide(Command command) {
    CommandResult result = applyRules(command, CommandMetadata.current());
    if (result.event() != null) {
      AggregateLifecycle.apply(
          result.event(),
          result.dosingWarnings().isEmpty()
              ? MetaData.emptyInstance()
              : MetaData.with(DOSING_WARNINGS, result.dosingWarnings()));
    }
    return result;
  }

  /** The rules change nothing, so a fault in them need cost only this one command. */
  private CommandResult applyRules(Command command, CommandMetadata metadata) {
    try {
      return TrialRules.decide(trial, command, metadata.environment(), metadata.secret());
    } catch (RefusedException refusal) {
      throw refusal;
    } catch (RuntimeException fault) {
      LoggerFactory.getLogger(TrialAggregate.class)
          .error("A {} for trial {} could not be judged", command.type(), id, fault);
      throw new RefusedException(
          "internal-error", "The engine failed on this command and stored no event; see its log.");
    }
  }

  @EventSourcingHandler
  void on(Event event) {
    trial.apply(event);
    tree = tree.append(event.bytes());
    versions.put(CommandKey.of(id, event.actor(), event.commandId()), event.version());
    awaited.follow(trial, event.fact());
    if (event.fact() instanceof Fact.ReportDismissed dismissal) {
      dismissed.add(dismissal.report());
    }
  }

  public boolean hasDismissed(String report) {
    return dismissed.contains(report);
  }

  Trial trial() {
    return trial;
  }

  MerkleFrontier tree() {
    return tree;
  }

  /** The version that a command made; 0 if no such command was accepted. */
  public long versionOf(CommandKey command) {
    return versions.getOrDefault(command, 0L);
  }

  public PendingToxicities awaited() {
    return awaited;
  }
}
