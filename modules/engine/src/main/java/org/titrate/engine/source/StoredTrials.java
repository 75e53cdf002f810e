package org.titrate.engine.source;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.titrate.audit.note.VerifierKey;
import org.titrate.engine.Engine;
import org.titrate.engine.Submission;
import org.titrate.engine.TrialSummary;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.text.PrintableText;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Reply;
import org.titrate.trial.view.TrialLog;

/** The trials of a store that this process has opened. Whoever can do that acts as the centre. */
public final class StoredTrials implements TrialSource {
  private static final int MAX_NAMED = 10;

  private final Engine engine;

  public StoredTrials(Engine engine) {
    this.engine = engine;
  }

  @Override
  public List<Reply> submit(List<byte[]> commands) {
    return engine.submit(
        commands.stream().map(command -> Submission.of(command, Actor.CENTRE)).toList());
  }

  @Override
  public TrialLog log(String trial) {
    try {
      return engine.log(trial);
    } catch (RefusedException e) {
      throw e.code().equals("unknown-trial")
          ? new RefusedException(e.code(), e.getMessage() + trialsInStore())
          : e;
    }
  }

  /** No command lists a store's trials, so a mistyped id would be a dead end. */
  private String trialsInStore() {
    List<TrialSummary> all = engine.trials();
    String named =
        all.stream()
            .limit(MAX_NAMED)
            .map(one -> PrintableText.quoted(one.id()))
            .collect(joining(", "));
    return all.isEmpty()
        ? " The store has no trials."
        : " The store has " + named + (all.size() > MAX_NAMED ? " and others." : ".");
  }

  @Override
  public String checkpoint(String trial, long version) {
    return engine.checkpoint(trial, version);
  }

  @Override
  public List<VerifierKey> verifierKeys() {
    return engine.verifierKeys();
  }

  @Override
  public void close() {
    engine.close();
  }
}
