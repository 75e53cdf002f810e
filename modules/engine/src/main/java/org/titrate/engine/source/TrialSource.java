package org.titrate.engine.source;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.titrate.audit.note.VerifierKey;
import org.titrate.engine.Submission;
import org.titrate.trial.command.Reply;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.Hindsight;
import org.titrate.trial.view.History;
import org.titrate.trial.view.Status;
import org.titrate.trial.view.TrialLog;

/** The trials to work on: in a data folder, behind a server, or in a bundle. */
public interface TrialSource extends AutoCloseable {
  /** Answers each command, in order. An unreadable one gets a refusal like any other. */
  List<Reply> submit(List<byte[]> commands);

  /**
   * Says that a site's file could not be parsed, which holds a trial that requires review.
   *
   * @return what to tell the sender, if the trial is now held
   */
  default Optional<String> reportUnreadableFile(
      String trial, @Nullable String site, String file, String cause) {
    return submit(List.of(Submission.unreadableFile(trial, site, file, cause)))
        .get(0)
        .warnings()
        .stream()
        .findFirst();
  }

  TrialLog log(String trial);

  /** The signed note over a trial's first {@code version} events. */
  String checkpoint(String trial, long version);

  /** The key that signs now, then the retired ones. */
  List<VerifierKey> verifierKeys();

  default Status status(String trial, DataCut cut) {
    return Status.of(log(trial), cut, Instant.now());
  }

  default History history(String trial, History.Filter filter) {
    return History.of(log(trial), filter);
  }

  default Hindsight hindsight(String trial) {
    return Hindsight.of(log(trial));
  }

  @Override
  void close();
}
