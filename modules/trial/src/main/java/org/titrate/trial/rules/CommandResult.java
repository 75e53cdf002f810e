package org.titrate.trial.rules;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.trial.command.Reply;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.FreeText;

/**
 * A command that was not refused.
 *
 * @param event absent if the trial already holds exactly this; the reply is then a duplicate, and
 *     like an accepted one it supersedes a refused report of the same toxicity
 * @param texts to be stored beside the event
 * @param reply without a checkpoint
 * @param dosingWarnings the reply's warnings about the regimen assigned, which name no patient
 */
public record CommandResult(
    @Nullable Event event, List<FreeText> texts, Reply reply, List<String> dosingWarnings) {}
