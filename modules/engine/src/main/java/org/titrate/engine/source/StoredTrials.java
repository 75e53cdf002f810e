package org.titrate.engine.source;

import java.util.List;
import org.titrate.audit.note.VerifierKey;
import org.titrate.engine.Engine;
import org.titrate.engine.Submission;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Reply;
import org.titrate.trial.view.TrialLog;

/** The trials of a store that this process has opened. Whoever can do that acts as the centre. */
public final class StoredTrials implements TrialSource {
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
    return engine.log(trial);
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
