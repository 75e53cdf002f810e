package org.titrate.engine.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.titrate.engine.sql.Sql;
import org.titrate.formats.error.BadInputException;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.event.FreeText;
import org.titrate.trial.event.LogCompactor;

/**
 * The log and its free texts. Reading throws {@link DamagedTrialException} at a missing or changed
 * row.
 */
public final class EventRows {
  /** An event, with the warnings that its command's reply carried. */
  public record Answered(Event event, List<String> warnings) {}

  private static final int PAGE = 500;

  private record Place(String trial, long version) {}

  private final Sql sql;
  private final Map<Place, Event> appended = new LinkedHashMap<>();
  private final Map<Place, List<String>> warnings = new HashMap<>();

  public EventRows(Sql sql) {
    this.sql = sql;
  }

  public void append(Event event) {
    appended.put(new Place(event.trial(), event.version()), event);
  }

  public void warnedOf(Event event, List<String> given) {
    if (!given.isEmpty()) {
      warnings.put(new Place(event.trial(), event.version()), given);
    }
  }

  public void keep(String trial, FreeText text) {
    sql.insertLater(
        "INSERT INTO trial_text VALUES (?, ?, ?, ?, ?)",
        trial,
        text.version(),
        text.field(),
        text.salt(),
        text.text().getBytes(UTF_8));
  }

  /** Hands the appended events to the tables. */
  public void stage() {
    appended.forEach(
        (place, event) -> {
          byte[] line = event.bytes();
          List<String> given = warnings.get(place);
          sql.insertLater(
              "INSERT INTO trial_event VALUES (?, ?, ?, ?, ?)",
              place.trial(),
              place.version(),
              line,
              checksum(line),
              given == null ? null : Encoding.toJson(given));
        });
  }

  /** The stored lines of the versions after {@code version}, read a page at a time. */
  public Stream<byte[]> linesAfter(String trial, long version) {
    AtomicLong reached = new AtomicLong(version);
    Supplier<List<byte[]>> next =
        () ->
            sql.list(
                "SELECT version, line, checksum FROM trial_event WHERE trial = ? AND version > ? ORDER BY trial, version LIMIT "
                    + PAGE,
                row -> line(row, reached.incrementAndGet()),
                trial,
                reached.get());
    return Stream.iterate(
            next.get(),
            page -> !page.isEmpty(),
            page -> page.size() < PAGE ? List.of() : next.get())
        .flatMap(List::stream);
  }

  public Stream<Event> after(String trial, long version) {
    AtomicLong reached = new AtomicLong(version);
    return linesAfter(trial, version).map(line -> parse(line, trial, reached.incrementAndGet()));
  }

  /**
   * Every event, in a form fit for keeping. Every row is read, but one that has exactly the bytes
   * of its event in {@code known} is not parsed again.
   */
  public Stream<Event> all(String trial, List<Event> known) {
    AtomicInteger reached = new AtomicInteger();
    LogCompactor compactor = new LogCompactor();
    return linesAfter(trial, 0)
        .map(
            line -> {
              int index = reached.getAndIncrement();
              return index < known.size() && canReuse(known.get(index), line)
                  ? known.get(index)
                  : compactor.compact(parse(line, trial, index + 1L));
            });
  }

  // A protocol is a JSON tree, which whoever had the event before could have changed.
  private static boolean canReuse(Event event, byte[] line) {
    return !(event.fact() instanceof Fact.TrialOpened
            || event.fact() instanceof Fact.ProtocolAmended)
        && event.stored().matches(line);
  }

  /** One version, which may have been appended in this very transaction. */
  public Answered at(String trial, long version) {
    Place place = new Place(trial, version);
    Event event = appended.get(place);
    if (event != null) {
      return new Answered(event, warnings.getOrDefault(place, List.of()));
    }
    return sql.first(
            "SELECT version, line, checksum, warnings FROM trial_event"
                + " WHERE trial = ? AND version = ?",
            row -> {
              byte[] given = row.getBytes(4);
              return new Answered(
                  parse(line(row, version), trial, version),
                  given == null ? List.of() : List.of(Encoding.fromJson(given, String[].class)));
            },
            trial,
            version)
        .orElseThrow(() -> missing(version));
  }

  public static boolean fits(FreeText text, List<Event> events) {
    return text.version() >= 1
        && text.version() <= events.size()
        && text.belongsTo(events.get((int) text.version() - 1));
  }

  public List<FreeText> texts(String trial) {
    return sql.list(
        "SELECT version, field, salt, content FROM trial_text WHERE trial = ?"
            + " ORDER BY version, field",
        row ->
            new FreeText(
                row.getLong(1),
                row.getString(2),
                row.getString(3),
                new String(row.getBytes(4), UTF_8)),
        trial);
  }

  /** Puts sound lines in place of a damaged trial's rows. */
  public void replace(String trial, List<Event> events) {
    sql.update("DELETE FROM trial_event WHERE trial = ?", trial);
    EventRows sound = new EventRows(sql);
    events.forEach(sound::append);
    sound.stage();
    sql.flush();
  }

  // The seal tells that something changed; this only tells where.
  private static int checksum(byte[] line) {
    CRC32C crc = new CRC32C();
    crc.update(line);
    return (int) crc.getValue();
  }

  private static byte[] line(ResultSet row, long expected) throws SQLException {
    if (row.getLong(1) != expected) {
      throw missing(expected);
    }
    byte[] line = row.getBytes(2);
    if (checksum(line) != row.getInt(3)) {
      throw new DamagedTrialException("event " + expected + " was changed");
    }
    return line;
  }

  static DamagedTrialException missing(long version) {
    return new DamagedTrialException("event " + version + " is missing");
  }

  private static Event parse(byte[] line, String trial, long version) {
    Event event;
    try {
      event = Event.read(line);
    } catch (BadInputException e) {
      throw new DamagedTrialException(
          "event " + version + " cannot be read (" + e.getMessage() + ")");
    }
    if (event.version() != version || !event.trial().equals(trial)) {
      throw new DamagedTrialException("another event is stored in the place of event " + version);
    }
    return event;
  }
}
