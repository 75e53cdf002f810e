package org.titrate.benchmarks.fuzz;

import java.time.Instant;
import java.util.List;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.RefusedException;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Command;
import org.titrate.trial.command.Commands;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.TrialSecret;
import org.titrate.trial.rules.CommandEnvironment;
import org.titrate.trial.rules.TrialRules;
import org.titrate.trial.state.Trial;

/** A command that is read reads back, and the rules accept or refuse it. */
public final class CommandFuzzer {
  private static final int[] VERSIONS = {0, 5, 7, 17, 29};
  private static final TrialSecret SECRET = new TrialSecret(new byte[32], FuzzSamples.LOG.trial());
  private static final CommandEnvironment NOW =
      new CommandEnvironment(
          Actor.CENTRE, Instant.parse("2026-01-01T00:00:00Z"), List.of(), () -> "", true);

  private CommandFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    Command command;
    try {
      command = Commands.read(input);
    } catch (BadInputException refused) {
      return;
    }
    if (!Commands.toJson(Commands.read(Commands.toBytes(command)))
        .equals(Commands.toJson(command))) {
      throw new AssertionError("the command does not read back");
    }
    for (int version : VERSIONS) {
      Trial trial =
          Trial.replay(FuzzSamples.LOG.trial(), FuzzSamples.LOG.events().subList(0, version));
      try {
        Event event = TrialRules.decide(trial, command, NOW, SECRET).event();
        if (event != null) {
          trial.apply(Event.read(event.bytes()));
          trial.decision();
        }
      } catch (RefusedException refused) {
        // As it should.
      }
    }
  }
}
