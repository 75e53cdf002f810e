package org.titrate.engine.source;

import java.nio.file.Path;
import java.util.List;
import org.titrate.audit.note.VerifierKey;
import org.titrate.audit.verify.Verifier;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.text.PrintableText;
import org.titrate.trial.command.Reply;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.Status;
import org.titrate.trial.view.TrialLog;

/** The one trial of an audit bundle. It can only be read. */
public final class BundledTrial implements TrialSource {
  private final TrialLog log;

  public BundledTrial(Path bundle) {
    this.log = Verifier.logOf(bundle);
  }

  @Override
  public TrialLog log(String trial) {
    if (!trial.equals(log.trial())) {
      throw new RefusedException(
          "unknown-trial",
          "This bundle holds trial " + log.trial() + ", not " + PrintableText.quoted(trial) + ".");
    }
    return log;
  }

  /** A bundle knows nothing of the time since its last event, so nothing falls overdue after it. */
  @Override
  public Status status(String trial, DataCut cut) {
    return Status.of(log(trial), cut, log.latest().recordedAt());
  }

  @Override
  public List<Reply> submit(List<byte[]> commands) {
    throw readOnly();
  }

  @Override
  public String checkpoint(String trial, long version) {
    throw readOnly();
  }

  @Override
  public List<VerifierKey> verifierKeys() {
    throw readOnly();
  }

  private static BadInputException readOnly() {
    return new BadInputException("this needs the engine, not a bundle: give --data or --server");
  }

  @Override
  public void close() {}
}
