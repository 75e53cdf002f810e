package org.titrate.engine.outbox;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.titrate.engine.OutgoingMessage;
import org.titrate.engine.OutgoingMessage.Kind;
import org.titrate.engine.Publisher;
import org.titrate.engine.sql.Sql;
import org.titrate.engine.store.Store;

/**
 * Messages stored with the change that caused them, and removed once the broker has them. A trial's
 * changes commit one after another, so its messages are in the order of their rows' ids.
 */
public final class Outbox {

  private static final int ROW_BYTES = 256 << 10;
  private static final int BYTES_AT_ONCE = 8 << 20;
  private static final int ROWS_AT_ONCE = 1_000;
  private static final Duration WAIT_FOR_BROKER = Duration.ofSeconds(3);
  private static final Duration POLL = Duration.ofMillis(20);

  private record Row(long id, int bytes) {}

  /** Wakes waiting threads, and is not missed by one that was about to wait. */
  private static final class Signal {
    private long count;

    synchronized long count() {
      return count;
    }

    synchronized void raise() {
      count++;
      notifyAll();
    }

    /** Returns whether it was raised since {@code seen}. */
    synchronized boolean await(long seen, Duration timeout) {
      long deadline = System.nanoTime() + timeout.toNanos();
      try {
        while (count == seen && deadline - System.nanoTime() > 0) {
          TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      return count != seen;
    }
  }

  private final Store store;
  private final Signal filled = new Signal();
  private final Signal emptied = new Signal();

  public Outbox(Store store) {
    this.store = store;
  }

  public static void stage(Sql sql, List<OutgoingMessage> messages) {
    int first = 0;
    int bytes = 0;
    for (int i = 0; i < messages.size(); i++) {
      bytes += messages.get(i).value().length;
      if (bytes >= ROW_BYTES || i == messages.size() - 1) {
        sql.insertLater(
            "INSERT INTO outbox (messages, bytes, content) VALUES (?, ?, ?)",
            i + 1 - first,
            bytes,
            OutboxBatch.pack(messages.subList(first, i + 1)));
        first = i + 1;
        bytes = 0;
      }
    }
  }

  public void wake() {
    filled.raise();
  }

  public int publish(Publisher publisher, Duration timeout) {
    long seen = filled.count();
    int published = drain(publisher);
    return published == 0 && filled.await(seen, timeout) ? drain(publisher) : published;
  }

  private int drain(Publisher publisher) {
    // If the removal is lost in a crash, the messages are only sent again.
    int published = store.database().transactLazily(sql -> drain(sql, publisher));
    if (published > 0) {
      emptied.raise();
    }
    return published;
  }

  private int drain(Sql sql, Publisher publisher) {
    if (oldest(sql) == 0
        || sql.number(
                "SELECT 1 FROM store_setting WHERE name = ? FOR UPDATE SKIP LOCKED",
                Store.PUBLISHER_LOCK)
            == 0) {
      return 0;
    }
    List<Long> ids = nextRows(sql);
    List<OutgoingMessage> messages = new ArrayList<>();
    ids.forEach(id -> messages.addAll(messagesIn(sql, id)));
    store.database().awaitDurable(sql);
    Map<Boolean, List<OutgoingMessage>> isEvent =
        messages.stream().collect(Collectors.partitioningBy(one -> one.kind() == Kind.EVENT));
    for (boolean events : new boolean[] {true, false}) {
      List<OutgoingMessage> some = isEvent.getOrDefault(events, List.of());
      if (!some.isEmpty()) {
        publisher.send(some);
      }
    }
    // By id, not by range: another engine's row with a lower id may have committed since.
    sql.batch(
        "DELETE FROM outbox WHERE id = ?", ids.stream().map(id -> new Object[] {id}).toList());
    return messages.size();
  }

  private static List<Long> nextRows(Sql sql) {
    List<Long> ids = new ArrayList<>();
    long bytes = 0;
    for (Row row :
        sql.list(
            "SELECT id, bytes FROM outbox ORDER BY id LIMIT " + ROWS_AT_ONCE,
            read -> new Row(read.getLong(1), read.getInt(2)))) {
      if (bytes >= BYTES_AT_ONCE) {
        break;
      }
      ids.add(row.id());
      bytes += row.bytes();
    }
    return ids;
  }

  private static List<OutgoingMessage> messagesIn(Sql sql, long id) {
    return sql.first(
            "SELECT content FROM outbox WHERE id = ?",
            row -> OutboxBatch.unpack(row.getBytes(1)),
            id)
        .orElse(List.of());
  }

  /** 0 if the outbox is empty. */
  private static long oldest(Sql sql) {
    return sql.number("SELECT MIN(id) FROM outbox");
  }

  /** Waits a moment for all that is now stored to be published, and tells whether it was. */
  public boolean awaitPublished() {
    long deadline = System.nanoTime() + WAIT_FOR_BROKER.toNanos();
    long last = store.read(sql -> sql.number("SELECT MAX(id) FROM outbox"));
    while (true) {
      long seen = emptied.count();
      long oldest = store.read(Outbox::oldest);
      if (oldest == 0 || oldest > last) {
        return true;
      }
      if (deadline - System.nanoTime() < 0 || Thread.currentThread().isInterrupted()) {
        return false;
      }
      emptied.await(seen, POLL);
    }
  }

  /** Takes back all that would vouch for a trial's history. Refusals still go out. */
  public static void withdraw(Sql sql, String trial) {
    sql.number("SELECT 1 FROM store_setting WHERE name = ? FOR UPDATE", Store.PUBLISHER_LOCK);
    for (long id : ids(sql)) {
      List<OutgoingMessage> kept = new ArrayList<>(messagesIn(sql, id));
      if (kept.removeIf(
          message -> trial.equals(message.trial()) && !MessageFormats.refuses(message))) {
        sql.update(
            "UPDATE outbox SET messages = ?, content = ? WHERE id = ?",
            kept.size(),
            OutboxBatch.pack(kept),
            id);
      }
    }
  }

  private static List<Long> ids(Sql sql) {
    return sql.list("SELECT id FROM outbox ORDER BY id", row -> row.getLong(1));
  }

  /** The first of a trial's versions that still waits. Reads the whole outbox if none does. */
  public static OptionalLong firstUnpublished(Sql sql, String trial) {
    for (long id : ids(sql)) {
      for (OutgoingMessage message : messagesIn(sql, id)) {
        if (message.kind() == Kind.EVENT && trial.equals(message.trial())) {
          return OptionalLong.of(MessageFormats.versionOf(message));
        }
      }
    }
    return OptionalLong.empty();
  }
}
