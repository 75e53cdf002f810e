package org.titrate.web.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.FreeText;
import org.titrate.trial.event.LogCompactor;
import org.titrate.trial.event.UnreadReport;
import org.titrate.trial.view.TrialLog;

/** A trial's record in transit. Each event is its stored line as text, so no byte can change. */
public record LogDocument(
    String trial, List<String> events, List<FreeText> texts, List<UnreadReport> unread) {
  static LogDocument of(TrialLog log) {
    return new LogDocument(
        log.trial(), log.events().stream().map(Event::line).toList(), log.texts(), log.unread());
  }

  public TrialLog toLog() {
    LogCompactor compactor = new LogCompactor();
    return new TrialLog(
        trial,
        events.stream().map(line -> compactor.compact(Event.read(line.getBytes(UTF_8)))).toList(),
        texts,
        unread);
  }
}
