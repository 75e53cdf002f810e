package org.titrate.trial.rules;

import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import org.titrate.trial.command.Actor;
import org.titrate.trial.event.UnreadReport;

/**
 * What the rules need beside the trial and the command.
 *
 * @param now the engine's clock
 * @param unread the unread reports that hold this trial; cleared ones are ignored
 * @param root the Merkle root of the log so far, in base64; asked for only by a signature
 * @param simulated marks a trial opened by the demo
 */
public record CommandEnvironment(
    Actor actor,
    Instant now,
    List<UnreadReport> unread,
    Supplier<String> root,
    boolean simulated) {}
