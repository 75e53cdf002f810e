package org.titrate.engine.service;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.titrate.audit.tree.MerkleFrontier;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.engine.LenientHeader;
import org.titrate.engine.outbox.Outbox;
import org.titrate.engine.sql.Sql;
import org.titrate.engine.store.DamagedTrialException;
import org.titrate.engine.store.EventRows;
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

/**
 * Reads a trial's record from its rows and checks it, each time. Memory only saves parsing a row
 * whose bytes are the same as before, so it cannot hide a change, whoever made it.
 */
final class TrialLogReader {
  private static final int MAX_PARSED_EVENTS = 100_000;

  private final Store store;
  private final Outbox outbox;
  private final Cache<String, List<Event>> parsed =
      Caffeine.newBuilder()
          .maximumWeight(MAX_PARSED_EVENTS)
          .weigher((String trial, List<Event> events) -> events.size())
          .softValues()
          .build();

  TrialLogReader(Store store, Outbox outbox) {
    this.store = store;
    this.outbox = outbox;
  }

  static RefusedException unknown(String trial) {
    return new RefusedException(
        "unknown-trial", "There is no trial '" + PrintableText.of(trial) + "'.");
  }

  TrialLog log(String trial) {
    return checked(
        trial,
        sql -> {
          List<Event> events = new ArrayList<>();
          List<FreeText> texts = new EventRows(sql).texts(trial);
          List<Event> known = requireNonNullElse(parsed.getIfPresent(trial), List.of());
          scan(sql, trial, new EventRows(sql).all(trial, known), texts, events::add);
          parsed.put(trial, events);
          return new TrialLog(trial, events, texts, UnreadReportRows.ever(sql, trial));
        });
  }

  /** See {@link Engine#check}. */
  MerkleFrontier check(String trial, Consumer<Event> each) {
    return checked(
        trial,
        sql ->
            scan(
                sql,
                trial,
                new EventRows(sql).after(trial, 0),
                new EventRows(sql).texts(trial),
                each));
  }

  private MerkleFrontier scan(
      Sql sql, String trial, Stream<Event> stored, List<FreeText> texts, Consumer<Event> each) {
    Map<Long, List<FreeText>> byVersion =
        texts.stream().collect(Collectors.groupingBy(FreeText::version));
    SortedSet<Long> changedTexts = new TreeSet<>(byVersion.keySet());
    SortedSet<Long> lostTexts = new TreeSet<>();
    MerkleFrontier tree = MerkleFrontier.EMPTY;
    for (Iterator<Event> events = stored.iterator(); events.hasNext(); ) {
      Event event = events.next();
      tree = tree.append(event.bytes());
      List<FreeText> own = byVersion.getOrDefault(event.version(), List.of());
      if (own.stream().allMatch(text -> text.belongsTo(event))) {
        changedTexts.remove(event.version());
      }
      if (own.size() < event.metadata().texts().size()) {
        lostTexts.add(event.version());
      }
      if (event.fact() instanceof Fact.TextRedacted redacted) {
        lostTexts.remove(redacted.version());
      }
      each.accept(event);
    }
    checkSeal(sql, trial, tree);
    if (!changedTexts.isEmpty()) {
      throw new DamagedTrialException("a text of event " + changedTexts.first() + " was changed");
    }
    store.foundSound(trial);
    // Not damage: an event recovered from the topic comes without its texts.
    if (!lostTexts.isEmpty()) {
      store.foundTextLost(trial, lostTexts.first());
    }
    return tree;
  }

  /** Over every event that may be signed. */
  String checkpoint(String trial) {
    return sign(trial, version -> published(trial, version));
  }

  String checkpoint(String trial, long version) {
    return sign(
        trial,
        latest -> {
          if (version < 1 || version > latest) {
            throw new RefusedException(
                "unknown-version",
                "Trial " + trial + " has versions 1 to " + latest + ", not " + version + ".");
          }
          if (published(trial, version) < version) {
            throw new UnavailableException(
                "event %d of trial %s has not reached the broker yet, and is not signed until it has"
                    .formatted(version, trial));
          }
          return version;
        });
  }

  /** Over the events that the broker has now, without waiting for more. */
  String checkpointOfPublished(String trial) {
    return sign(trial, version -> publishedNow(trial, version));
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

  /** {@code size} is given the trial's version, and says how many of its events to sign. */
  private String sign(String trial, LongUnaryOperator size) {
    List<MerkleFrontier> trees =
        checked(
            trial,
            sql -> {
              List<MerkleFrontier> grown = new ArrayList<>(List.of(MerkleFrontier.EMPTY));
              new EventRows(sql)
                  .linesAfter(trial, 0)
                  .forEach(line -> grown.add(grown.get(grown.size() - 1).append(line)));
              checkSeal(sql, trial, grown.get(grown.size() - 1));
              return grown;
            });
    return store
        .keys()
        .checkpoint(trial, trees.get((int) size.applyAsLong(trees.size() - 1L)))
        .toString();
  }

  private void checkSeal(Sql sql, String trial, MerkleFrontier tree) {
    store.seals().check(TrialHead.read(sql, trial), tree);
    if (tree.size() == 0) {
      throw unknown(trial);
    }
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
