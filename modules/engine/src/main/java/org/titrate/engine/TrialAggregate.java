package org.titrate.engine;

import java.util.HashSet;
import java.util.Set;
import org.axonframework.commandhandling.CommandHandler;
import org.axonframework.eventsourcing.EventSourcingHandler;
import org.axonframework.modelling.command.AggregateIdentifier;
import org.axonframework.modelling.command.AggregateLifecycle;
import org.axonframework.modelling.command.AggregateRoot;
import org.axonframework.modelling.command.TargetAggregateIdentifier;
import org.slf4j.LoggerFactory;
import org.titrate.audit.tree.MerkleFrontier;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.command.Command;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.event.TrialSecret;
import org.titrate.trial.rules.CommandEnvironment;
import org.titrate.trial.rules.CommandResult;
import org.titrate.trial.rules.TrialRules;
import org.titrate.trial.state.Trial;

/** One trial as an Axon aggregate. The rules decide; this applies what they decided. */
@AggregateRoot(type = TrialAggregate.TYPE)
final class TrialAggregate {
  static final String TYPE = "Trial";

  sealed interface Request {
    String trial();
  }

  /** Puts a command before the rules. */
  record Hear(
      @TargetAggregateIdentifier String trial,
      Command command,
      CommandEnvironment environment,
      TrialSecret secret)
      implements Request {}

  /** Takes back an event that was decided earlier, from a bundle or the event topic. */
  record Adopt(@TargetAggregateIdentifier String trial, Event event) implements Request {}

  @AggregateIdentifier private final String id;
  private final Trial trial;
  private final CommandIndex commands = new CommandIndex();
  private final PendingToxicities awaited = new PendingToxicities();
  private final Set<String> dismissed = new HashSet<>();
  private MerkleFrontier tree = MerkleFrontier.EMPTY;

  TrialAggregate(String id) {
    this.id = id;
    this.trial = Trial.unopened(id);
  }

  @CommandHandler
  CommandResult handle(Hear hear) {
    CommandResult commandResult = decide(hear);
    if (commandResult.event() != null) {
      AggregateLifecycle.apply(commandResult.event());
    }
    return commandResult;
  }

  @CommandHandler
  void handle(Adopt adopt) {
    AggregateLifecycle.apply(adopt.event());
  }

  /** Deciding changes nothing, so a fault in it need cost only this one command. */
  private CommandResult decide(Hear hear) {
    try {
      return TrialRules.decide(trial, hear.command(), hear.environment(), hear.secret());
    } catch (RefusedException refusal) {
      throw refusal;
    } catch (RuntimeException fault) {
      LoggerFactory.getLogger(TrialAggregate.class)
          .error("A {} for trial {} could not be judged", hear.command().type(), id, fault);
      throw new RefusedException(
          "internal-error", "The engine failed on this command and stored no event; see its log.");
    }
  }

  @EventSourcingHandler
  void on(Event event) {
    trial.apply(event);
    tree = tree.append(event.bytes());
    commands.add(CommandKey.of(id, event.actor(), event.commandId()));
    awaited.follow(trial, event.fact());
    if (event.fact() instanceof Fact.ReportDismissed dismissal) {
      dismissed.add(dismissal.report());
    }
  }

  boolean hasDismissed(String report) {
    return dismissed.contains(report);
  }

  Trial trial() {
    return trial;
  }

  MerkleFrontier tree() {
    return tree;
  }

  CommandIndex commands() {
    return commands;
  }

  PendingToxicities awaited() {
    return awaited;
  }
}
