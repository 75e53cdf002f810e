package org.titrate.engine;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.titrate.audit.key.EngineKeys;
import org.titrate.engine.sql.Database;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.error.UnavailableException;

/** An open database together with the keys that belong to it. */
final class Store {
  private static final String FINGERPRINT = "secret-fingerprint";
  private static final String AWAITS_RECOVERY = "awaits-recovery";

  private final EngineSettings settings;
  private final Database database;
  private final EngineKeys keys;
  private final RootHmacs seals;
  private final Map<String, String> damaged = new ConcurrentHashMap<>();
  private final Set<String> lackingText = ConcurrentHashMap.newKeySet();
  private volatile boolean awaitsRecovery;
  private volatile @Nullable String recoveredOn;
  private volatile boolean needsRecovery;

  private Store(EngineSettings settings, Database database) {
    this.settings = settings;
    this.database = database;
    database.migrate("engine", EngineTables.migrations());
    String bound = read(tables -> setting(tables, FINGERPRINT)).orElse(null);
    awaitsRecovery = read(tables -> setting(tables, AWAITS_RECOVERY)).isPresent();
    boolean hasTrials = read(tables -> tables.number("SELECT 1 FROM trial_head LIMIT 1") > 0);
    // An engine that shares a database must share its keys, even before the first trial.
    boolean settled = hasTrials || (bound != null && database.isShared());
    if (settled && !hasTrials && !EngineKeys.existIn(settings.keys())) {
      throw otherKeys();
    }
    keys = EngineKeys.open(settings.keys(), hasTrials);
    seals = new RootHmacs(keys.secret());
    if (!seals.fingerprint().equals(bound)) {
      bind(settled && bound != null);
    }
  }

  static Store open(EngineSettings settings) {
    Database database = Database.open(settings.database());
    try {
      return new Store(settings, database);
    } catch (RuntimeException e) {
      database.close();
      throw e;
    }
  }

  private static Optional<String> setting(EngineTables tables, String name) {
    return tables.first(
        "SELECT setting FROM store_setting WHERE name = ?", r -> r.getString(1), name);
  }

  /** Of two engines that start on an empty database at once, the first to write wins. */
  private void bind(boolean taken) {
    if (taken) {
      throw otherKeys();
    }
    String bound =
        transact(
            tables -> {
              put(tables, FINGERPRINT, seals.fingerprint());
              put(tables, Outbox.LOCK, "");
              return setting(tables, FINGERPRINT).orElseThrow();
            });
    if (!seals.fingerprint().equals(bound)) {
      throw otherKeys();
    }
  }

  /** In a shared database, a setting that is there already stays. */
  private int put(EngineTables tables, String name, String setting) {
    return tables.update(
        database.isShared()
            ? "INSERT INTO store_setting VALUES (?, ?) ON CONFLICT DO NOTHING"
            : "MERGE INTO store_setting VALUES (?, ?)",
        name,
        setting);
  }

  void awaitsRecovery(boolean awaits) {
    if (awaits != awaitsRecovery) {
      transact(
          tables ->
              awaits
                  ? put(tables, AWAITS_RECOVERY, "")
                  : tables.update("DELETE FROM store_setting WHERE name = ?", AWAITS_RECOVERY));
      awaitsRecovery = awaits;
    }
  }

  void recovering(Runnable recovery) {
    needsRecovery = false;
    String server = database.read(database::serverStart);
    recovery.run();
    awaitsRecovery(false);
    recoveredOn = server;
  }

  boolean needsRecovery() {
    return needsRecovery;
  }

  /** Asked inside the transaction that would store the commands, so that no failover slips by. */
  void requireRecovered(EngineTables tables) {
    String server = recoveredOn;
    if (server != null && !server.equals(tables.run(database::serverStart))) {
      needsRecovery = true;
      throw new UnavailableException(
          "the database has restarted, and is yet to be checked against the events that were published; send this again");
    }
  }

  void requireTakesCommands() {
    if (settings.broker() == EngineSettings.Broker.ELSEWHERE) {
      throw new RefusedException(
          "use-server",
          "This store is served through Kafka, where a toxicity may be waiting. Send commands to a"
              + " running engine, with --server URL.");
    }
    if (awaitsRecovery && settings.broker() == EngineSettings.Broker.NONE) {
      throw new RefusedException(
          "awaits-recovery",
          "This store's broker may hold later events, as it does after a restore. Run 'titrate"
              + " serve' once, so that it recovers them.");
    }
  }

  private BadInputException otherKeys() {
    return new BadInputException(
        settings.keys()
            + " does not hold the keys of the store "
            + settings.database()
            + ": use the key folder that it was first opened with, or its copy in a backup");
  }

  <T extends @Nullable Object> T transact(EngineTables.Use<T> use) {
    return database.transact(EngineTables.work(use));
  }

  <T extends @Nullable Object> T read(EngineTables.Use<T> use) {
    return database.read(EngineTables.work(use));
  }

  <T extends @Nullable Object> T snapshot(EngineTables.Use<T> use) {
    return database.snapshot(EngineTables.work(use));
  }

  EngineSettings settings() {
    return settings;
  }

  Database database() {
    return database;
  }

  EngineKeys keys() {
    return keys;
  }

  RootHmacs seals() {
    return seals;
  }

  void foundDamaged(String trial, DamagedTrialException damage) {
    if (!damage.cause().equals(damaged.put(trial, damage.cause()))) {
      LoggerFactory.getLogger(Store.class).error("Trial {} is damaged: {}", trial, damage.cause());
    }
  }

  void foundTextLost(String trial, long firstVersion) {
    if (lackingText.add(trial)) {
      LoggerFactory.getLogger(Store.class)
          .error(
              "Trial {} lacks free text that was never redacted, first at event {}. A bundle that"
                  + " has it can be restored over the trial.",
              trial,
              firstVersion);
    }
  }

  void foundSound(String trial) {
    damaged.remove(trial);
  }

  /** The trials that this engine found damaged when it last read them. */
  Set<String> damaged() {
    return damaged.keySet();
  }
}
