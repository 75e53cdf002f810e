package org.titrate.engine.store;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.titrate.audit.key.EngineKeys;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.engine.sql.Database;
import org.titrate.engine.sql.DatabaseUnavailableException;
import org.titrate.engine.sql.Sql;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.RefusedException;

/** An open database together with the keys that belong to it. */
public final class Store {
  /** The setting whose row an engine locks while it publishes. */
  public static final String PUBLISHER_LOCK = "publisher";

  private static final String TABLE_OWNER = "engine";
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
    database.checkEncoding();
    database.migrate(TABLE_OWNER, Engine.class);
    String bound = read(Store::fingerprint).orElse(null);
    awaitsRecovery = read(sql -> setting(sql, AWAITS_RECOVERY)).isPresent();
    boolean hasTrials = read(sql -> sql.number("SELECT 1 FROM trial_head LIMIT 1") > 0);
    // An engine that shares a database must share its keys, even before the first trial.
    boolean settled = hasTrials || (bound != null && database.isShared());
    if (settled && !hasTrials && !EngineKeys.existIn(settings.keys())) {
      throw otherKeys(settings);
    }
    keys = EngineKeys.open(settings.keys(), hasTrials);
    seals = new RootHmacs(keys.secret());
    if (!seals.fingerprint().equals(bound)) {
      bind(settled && bound != null);
    }
  }

  public static Store open(EngineSettings settings) {
    Database database = Database.open(settings.database());
    try {
      return new Store(settings, database);
    } catch (RuntimeException e) {
      database.close();
      throw e;
    }
  }

  /** Throws if {@link #open} would refuse the store's version or keys. Migrates nothing. */
  public static void checkOpens(Database database, EngineSettings settings) {
    if (!database.hasTables()) {
      throw new BadInputException(settings.database() + " is not a Titrate store");
    }
    database.checkVersion(TABLE_OWNER, Engine.class);
    String own = new RootHmacs(EngineKeys.open(settings.keys(), true).secret()).fingerprint();
    if (!database.read(Store::fingerprint).orElse(own).equals(own)) {
      throw otherKeys(settings);
    }
  }

  /** Of the secret that the store belongs with. */
  public static Optional<String> fingerprint(Sql sql) {
    return setting(sql, FINGERPRINT);
  }

  private static Optional<String> setting(Sql sql, String name) {
    return sql.first("SELECT setting FROM store_setting WHERE name = ?", r -> r.getString(1), name);
  }

  /** Of two engines that start on an empty database at once, the first to write wins. */
  private void bind(boolean taken) {
    if (taken) {
      throw otherKeys(settings);
    }
    String bound =
        transact(
            sql -> {
              put(sql, FINGERPRINT, seals.fingerprint());
              put(sql, PUBLISHER_LOCK, "");
              return setting(sql, FINGERPRINT).orElseThrow();
            });
    if (!seals.fingerprint().equals(bound)) {
      throw otherKeys(settings);
    }
  }

  /** In a shared database, a setting that is there already stays. */
  private int put(Sql sql, String name, String setting) {
    return sql.update(
        database.isShared()
            ? "INSERT INTO store_setting VALUES (?, ?) ON CONFLICT DO NOTHING"
            : "MERGE INTO store_setting VALUES (?, ?)",
        name,
        setting);
  }

  public void awaitsRecovery(boolean awaits) {
    if (awaits != awaitsRecovery) {
      transact(
          sql ->
              awaits
                  ? put(sql, AWAITS_RECOVERY, "")
                  : sql.update("DELETE FROM store_setting WHERE name = ?", AWAITS_RECOVERY));
      awaitsRecovery = awaits;
    }
  }

  public void recovering(Runnable recovery) {
    needsRecovery = false;
    String server = database.read(database::serverStart);
    recovery.run();
    awaitsRecovery(false);
    recoveredOn = server;
  }

  public boolean needsRecovery() {
    return needsRecovery;
  }

  /** Asked inside the transaction that would store the commands, so that no failover slips by. */
  public void requireRecovered(Sql sql) {
    String server = recoveredOn;
    if (server != null && !server.equals(database.serverStart(sql))) {
      needsRecovery = true;
      throw new DatabaseUnavailableException(
          "the database has restarted, and is yet to be checked against the events that were published; send this again");
    }
  }

  public void requireTakesCommands() {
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

  private static BadInputException otherKeys(EngineSettings settings) {
    return new BadInputException(
        settings.keys()
            + " does not hold the keys of the store "
            + settings.database()
            + ": use the key folder that it was first opened with, or its copy in a backup");
  }

  public <T extends @Nullable Object> T transact(Function<Sql, T> use) {
    return database.transact(use);
  }

  public <T extends @Nullable Object> T read(Function<Sql, T> use) {
    return database.read(use);
  }

  public <T extends @Nullable Object> T snapshot(Function<Sql, T> use) {
    return database.snapshot(use);
  }

  public EngineSettings settings() {
    return settings;
  }

  public Database database() {
    return database;
  }

  public EngineKeys keys() {
    return keys;
  }

  public RootHmacs seals() {
    return seals;
  }

  public void foundDamaged(String trial, DamagedTrialException damage) {
    if (!damage.cause().equals(damaged.put(trial, damage.cause()))) {
      LoggerFactory.getLogger(Store.class).error("Trial {} is damaged: {}", trial, damage.cause());
    }
  }

  public void foundTextLost(String trial, long firstVersion) {
    if (lackingText.add(trial)) {
      LoggerFactory.getLogger(Store.class)
          .error(
              "Trial {} lacks free text that was never redacted, first at event {}. A bundle that"
                  + " has it can be restored over the trial.",
              trial,
              firstVersion);
    }
  }

  public void foundSound(String trial) {
    damaged.remove(trial);
  }

  /** The trials that this engine found damaged when it last read them. */
  public Set<String> damaged() {
    return damaged.keySet();
  }
}
