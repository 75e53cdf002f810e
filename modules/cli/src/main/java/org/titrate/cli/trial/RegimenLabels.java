package org.titrate.cli.trial;

import java.util.HashMap;
import java.util.Map;
import org.titrate.engine.source.TrialSource;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.error.UnavailableException;
import org.titrate.report.status.ProtocolVersions;
import org.titrate.report.words.TrialWords;
import org.titrate.trial.command.Reply;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.view.DataCut;

/** The labels of the regimens in one batch of replies, as they were at each reply's version. */
final class RegimenLabels {
  private final TrialSource trials;
  private final Map<String, ProtocolVersions> protocols = new HashMap<>();

  RegimenLabels(TrialSource trials) {
    this.trials = trials;
  }

  /** Empty if there is none, or if it cannot be read: the reply must be printed all the same. */
  String of(Reply reply) {
    if (reply.trial() == null || reply.regimen() == null) {
      return "";
    }
    try {
      return TrialWords.label(protocol(reply.trial(), reply.version()), reply.regimen());
    } catch (RefusedException | UnavailableException unreadable) {
      return "";
    }
  }

  private Protocol protocol(String trial, long version) {
    try {
      return protocols
          .computeIfAbsent(trial, id -> new ProtocolVersions(trials.log(id)))
          .at(version);
    } catch (RefusedException aSiteMayNotReadTheLog) {
      return trials.status(trial, new DataCut(null, version, null)).protocolInForce();
    }
  }
}
