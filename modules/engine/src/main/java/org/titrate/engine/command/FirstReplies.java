package org.titrate.engine.command;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.CommandKey;
import org.titrate.engine.aggregate.CachedTrial;
import org.titrate.engine.store.Encoding;
import org.titrate.engine.store.EventRows;
import org.titrate.engine.transaction.PendingWrites;
import org.titrate.trial.command.Reply;
import org.titrate.trial.rules.TrialRules;

/**
 * The first reply to each command. An accepted one's answer follows from its event, so it comes
 * back with a restored log. Any other is kept in a table of its own.
 */
final class FirstReplies {
  record First(String digest, Reply reply) {}

  private final PendingWrites writes;
  private final Map<String, First> kept = new HashMap<>();

  FirstReplies(PendingWrites writes) {
    this.writes = writes;
  }

  /** Call after the trials are loaded: an answer kept later than that has moved a head. */
  void read(Collection<CommandKey> keys) {
    writes
        .sql()
        .list(
            "SELECT id, digest, content FROM kept_answer WHERE id = ANY(?)",
            row ->
                Map.entry(
                    row.getString(1),
                    new First(row.getString(2), Encoding.fromJson(row.getBytes(3), Reply.class))),
            keys.stream().map(CommandKey::toString).toList())
        .forEach(one -> kept.put(one.getKey(), one.getValue()));
  }

  @Nullable First to(CachedTrial trial, CommandKey key) {
    long version = trial.root().versionOf(key);
    if (version == 0) {
      return kept.isEmpty() ? null : kept.get(key.toString());
    }
    EventRows.Answered answered = writes.events().at(trial.id(), version);
    Reply bare = TrialRules.replyTo(answered.event());
    return new First(
        answered.event().commandDigest(),
        new Reply(
            bare.id(),
            bare.trial(),
            bare.status(),
            bare.version(),
            null,
            bare.cohort(),
            bare.regimen(),
            answered.warnings(),
            null));
  }

  /** For a key that was not known when the batch began. */
  @Nullable First lookUp(CommandKey key) {
    read(List.of(key));
    return kept.get(key.toString());
  }

  void keep(CachedTrial trial, CommandKey key, First first) {
    kept.put(key.toString(), first);
    writes.touch(trial);
    writes
        .sql()
        .insertLater(
            "INSERT INTO kept_answer VALUES (?, ?, ?, ?)",
            key.toString(),
            trial.id(),
            first.digest(),
            Encoding.toJson(first.reply()));
  }
}
