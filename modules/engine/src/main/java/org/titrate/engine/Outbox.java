package org.titrate.engine;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.titrate.engine.OutgoingMessage.Kind;

/**
 * Messages stored with the change that caused them, and removed once the broker has them. A trial's
 * changes commit one after another, so its messages are in the order of their rows' ids.
 */
final class Outbox {
  /** The setting whose row an engine locks while it publishes. */
  static final String LOCK = "publisher";

  private static final int PARCEL_BYTES = 256 << 10;
  private static final int BYTES_AT_ONCE = 8 << 20;
  private static final int PARCELS_AT_ONCE = 1_000;
  private static final Duration WAIT_FOR_BROKER = Duration.ofSeconds(3);
  private static final Duration POLL = Duration.ofMillis(20);

  private record Row(long id, int bytes) {}

  /** Wakes waiting threads, and is not missed by one that was about to wait. */
  private static final class Bell {
    private long rings;

    synchronized long rings() {
      return rings;
    }

    synchronized void ring() {
      rings++;
      notifyAll();
    }

    /** Returns whether it has rung since {@code heard}. */
    synchronized boolean await(long heard, Duration patience) {
      long deadline = System.nanoTime() + patience.toNanos();
      try {
        while (rings == heard && deadline - System.nanoTime() > 0) {
          TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      return rings != heard;
    }
  }

  private final Store store;
  private final Bell filled = new Bell();
  private final Bell emptied = new Bell();

  Outbox(Store store) {
    this.store = store;
  }

  static void stage(EngineTables tables, List<OutgoingMessage> messages) {
    int first = 0;
    int bytes = 0;
    for (int i = 0; i < messages.size(); i++) {
      bytes += messages.get(i).value().length;
      if (bytes >= PARCEL_BYTES || i == messages.size() - 1) {
        tables.insert(
            "INSERT INTO outbox (messages, bytes, content) VALUES (?, ?, ?)",
            i + 1 - first,
            bytes,
            OutboxBatch.pack(messages.subList(first, i + 1)));
        first = i + 1;
        bytes = 0;
      }
    }
  }

  void wake() {
    filled.ring();
  }

  int publish(Publisher publisher, Duration patience) {
    long heard = filled.rings();
    int published = drain(publisher);
    return published == 0 && filled.await(heard, patience) ? drain(publisher) : published;
  }

  private int drain(Publisher publisher) {
    // If the removal is lost in a crash, the messages are only sent again.
    int published = store.database().transactLazily(EngineTables.work(t -> drain(t, publisher)));
    if (published > 0) {
      emptied.ring();
    }
    return published;
  }

  private int drain(EngineTables tables, Publisher publisher) {
    if (oldest(tables) == 0
        || tables.number("SELECT 1 FROM store_setting WHERE name = ? FOR UPDATE SKIP LOCKED", LOCK)
            == 0) {
      return 0;
    }
    List<Long> ids = nextParcels(tables);
    List<OutgoingMessage> messages = new ArrayList<>();
    ids.forEach(id -> messages.addAll(outboxBatch(tables, id)));
    tables.run(
        connection -> {
          store.database().awaitDurable(connection);
          return true;
        });
    Map<Boolean, List<OutgoingMessage>> isEvent =
        messages.stream().collect(Collectors.partitioningBy(one -> one.kind() == Kind.EVENT));
    for (boolean events : new boolean[] {true, false}) {
      List<OutgoingMessage> some = isEvent.getOrDefault(events, List.of());
      if (!some.isEmpty()) {
        publisher.send(some);
      }
    }
    // By id, not by range: another engine's row with a lower id may have committed since.
    tables.batch(
        "DELETE FROM outbox WHERE id = ?", ids.stream().map(id -> new Object[] {id}).toList());
    return messages.size();
  }

  private static List<Long> nextParcels(EngineTables tables) {
    List<Long> ids = new ArrayList<>();
    long bytes = 0;
    for (Row row :
        tables.list(
            "SELECT id, bytes FROM outbox ORDER BY id LIMIT " + PARCELS_AT_ONCE,
            read -> new Row(read.getLong(1), read.getInt(2)))) {
      if (bytes >= BYTES_AT_ONCE) {
        break;
      }
      ids.add(row.id());
      bytes += row.bytes();
    }
    return ids;
  }

  private static List<OutgoingMessage> outboxBatch(EngineTables tables, long id) {
    return tables
        .first(
            "SELECT content FROM outbox WHERE id = ?",
            row -> OutboxBatch.unpack(row.getBytes(1)),
            id)
        .orElse(List.of());
  }

  /** 0 if the outbox is empty. */
  private static long oldest(EngineTables tables) {
    return tables.number("SELECT MIN(id) FROM outbox");
  }

  /** Waits a moment for all that is now stored to be published, and tells whether it was. */
  boolean awaitPublished() {
    long deadline = System.nanoTime() + WAIT_FOR_BROKER.toNanos();
    long last = store.read(tables -> tables.number("SELECT MAX(id) FROM outbox"));
    while (true) {
      long heard = emptied.rings();
      long oldest = store.read(Outbox::oldest);
      if (oldest == 0 || oldest > last) {
        return true;
      }
      if (deadline - System.nanoTime() < 0 || Thread.currentThread().isInterrupted()) {
        return false;
      }
      emptied.await(heard, POLL);
    }
  }

  /** Takes back all that would vouch for a trial's history. Refusals still go out. */
  static void withdraw(EngineTables tables, String trial) {
    tables.number("SELECT 1 FROM store_setting WHERE name = ? FOR UPDATE", LOCK);
    for (long id : ids(tables)) {
      List<OutgoingMessage> kept = new ArrayList<>(outboxBatch(tables, id));
      if (kept.removeIf(
          message -> trial.equals(message.trial()) && !MessageFormats.refuses(message))) {
        tables.update(
            "UPDATE outbox SET messages = ?, content = ? WHERE id = ?",
            kept.size(),
            OutboxBatch.pack(kept),
            id);
      }
    }
  }

  private static List<Long> ids(EngineTables tables) {
    return tables.list("SELECT id FROM outbox ORDER BY id", row -> row.getLong(1));
  }

  /** The first of a trial's versions that still waits. Reads the whole outbox if none does. */
  static OptionalLong firstUnpublished(EngineTables tables, String trial) {
    for (long id : ids(tables)) {
      for (OutgoingMessage message : outboxBatch(tables, id)) {
        if (message.kind() == Kind.EVENT && trial.equals(message.trial())) {
          return OptionalLong.of(MessageFormats.versionOf(message));
        }
      }
    }
    return OptionalLong.empty();
  }
}
