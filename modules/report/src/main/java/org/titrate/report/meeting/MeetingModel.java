package org.titrate.report.meeting;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.titrate.design.api.TrialHistory;
import org.titrate.report.words.Format;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.History;
import org.titrate.trial.view.Status;
import org.titrate.trial.view.TrialLog;
import org.titrate.trial.view.TrialReplay;

/**
 * A trial as the committee sees it at one cut.
 *
 * @param known the log as it stood at the cut
 * @param trail its entries, less those that occurred after any as-of date
 */
record MeetingModel(
    TrialLog known,
    Status status,
    Protocol protocol,
    List<History.Entry> trail,
    TrialHistory evidence) {

  static MeetingModel of(TrialLog log, DataCut cut, Instant now) {
    TrialReplay replay = new TrialReplay(log, cut, now);
    Status status = replay.status();
    TrialLog known = log.knownBy(cut);
    History history = History.of(known, new History.Filter(null, Set.of(), null, cut.asOf(), true));
    return new MeetingModel(
        known, status, status.protocolInForce(), history.entries(), replay.evaluation().history());
  }

  /** In the trial's time zone. */
  String time(Instant instant) {
    return Format.timestamp(instant, protocol.timeZone());
  }
}
