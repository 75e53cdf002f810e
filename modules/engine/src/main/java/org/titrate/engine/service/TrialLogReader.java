package org.titrate.engine.service;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Function;
import org.titrate.engine.EngineSettings;
import org.titrate.engine.LenientHeader;
import org.titrate.engine.outbox.Outbox;
import org.titrate.engine.sql.Sql;
import org.titrate.engine.store.DamagedTrialException;
import org.titrate.engine.store.EventRows;
import org.titrate.engine.store.RootHmacs;
import org.titrate.engine.store.Store;
import org.titrate.engine.store.TrialHead;
import org.titrate.engine.store.UnreadReportRows;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.error.UnavailableException;
import org.titrate.formats.text.PrintableText;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.event.FreeText;
import org.titrate.trial.view.TrialLog;

/** Reads a trial's record from its rows, never from memory, and checks it each time. */
record TrialLogReader(Store store, Outbox outbox) {
  static RefusedException unknown(String trial) {
    return new RefusedException(
        "unknown-trial", "There is no trial '" + PrintableText.of(trial) + "'.");
  }

  TrialLog log(String trial) {
    return checked(
        trial,
        sql -> {
          EventRows rows = new EventRows(sql);
          List<Event> events = rows.after(trial, 0);
          check(sql, trial, events.stream().map(Event::bytes).toList());
          List<FreeText> texts = rows.texts(trial);
          for (FreeText text : texts) {
            if (!EventRows.fits(text, events)) {
              throw new DamagedTrialException("a text of event " + text.version() + " was changed");
            }
          }
          store.foundSound(trial);
          noteLostTexts(trial, events, texts);
          return new TrialLog(trial, events, texts, UnreadReportRows.ever(sql, trial));
        });
  }

  /** Not damage: an event recovered from the topic comes without its texts. */
  private void noteLostTexts(String trial, List<Event> events, List<FreeText> texts) {
    Map<Long, Integer> lacking = new TreeMap<>();
    for (Event event : events) {
      if (!event.metadata().texts().isEmpty()) {
        lacking.put(event.version(), event.metadata().texts().size());
      }
      if (event.fact() instanceof Fact.TextRedacted redacted) {
        lacking.remove(redacted.version());
      }
    }
    texts.forEach(text -> lacking.computeIfPresent(text.version(), (v, n) -> n > 1 ? n - 1 : null));
    if (!lacking.isEmpty()) {
      store.foundTextLost(trial, lacking.keySet().iterator().next());
    }
  }

  /** Over every event that may be signed. */
  String checkpoint(String trial) {
    List<byte[]> lines = lines(trial);
    return sign(trial, lines, published(trial, lines.size()));
  }

  String checkpoint(String trial, long version) {
    List<byte[]> lines = lines(trial);
    if (version < 1 || version > lines.size()) {
      throw new RefusedException(
          "unknown-version",
          "Trial " + trial + " has versions 1 to " + lines.size() + ", not " + version + ".");
    }
    if (published(trial, version) < version) {
      throw new UnavailableException(
          "event "
              + version
              + " of trial "
              + trial
              + " has not reached the broker yet, and is not"
              + " signed until it has");
    }
    return sign(trial, lines, version);
  }

  /** Over the events that the broker has now, without waiting for more. */
  String checkpointOfPublished(String trial) {
    List<byte[]> lines = lines(trial);
    return sign(trial, lines, publishedNow(trial, lines.size()));
  }

  /** How many of the first {@code wanted} events the broker has, after a moment's wait. */
  private long published(String trial, long wanted) {
    boolean all =
        store.settings().broker() == EngineSettings.Broker.NONE
            || publishedNow(trial, wanted) == wanted
            || outbox.awaitPublished();
    return all ? wanted : publishedNow(trial, wanted);
  }

  private long publishedNow(String trial, long wanted) {
    OptionalLong waiting = store.snapshot(sql -> Outbox.firstUnpublished(sql, trial));
    return Math.min(wanted, waiting.orElse(Long.MAX_VALUE) - 1);
  }

  private String sign(String trial, List<byte[]> lines, long size) {
    return store.keys().checkpoint(trial, RootHmacs.tree(lines.subList(0, (int) size))).toString();
  }

  private List<byte[]> lines(String trial) {
    return checked(trial, sql -> check(sql, trial, new EventRows(sql).linesAfter(trial, 0)));
  }

  private List<byte[]> check(Sql sql, String trial, List<byte[]> lines) {
    store.seals().check(TrialHead.read(sql, trial), RootHmacs.tree(lines));
    if (lines.isEmpty()) {
      throw unknown(trial);
    }
    return lines;
  }

  private <T> T checked(String trial, Function<Sql, T> read) {
    if (!LenientHeader.isName(trial)) {
      throw unknown(trial);
    }
    try {
      return store.snapshot(read);
    } catch (DamagedTrialException damage) {
      store.foundDamaged(trial, damage);
      throw DamagedTrialException.refusal(trial, damage.cause());
    }
  }
}
