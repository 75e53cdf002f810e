package org.titrate.report.status;

import java.util.TreeMap;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.view.TrialLog;

/** The protocol in force at each version, so that a past dose keeps the label that it had then. */
public final class ProtocolVersions {
  private final TreeMap<Long, Protocol> from = new TreeMap<>();

  public ProtocolVersions(TrialLog log) {
    for (Event event : log.events()) {
      if (event.fact() instanceof Fact.TrialOpened opened) {
        from.put(event.version(), Protocol.stored(opened.protocol()));
      } else if (event.fact() instanceof Fact.ProtocolAmended amended) {
        from.put(event.version(), Protocol.stored(amended.protocol()));
      }
    }
  }

  public Protocol at(long version) {
    return from.floorEntry(version).getValue();
  }
}
