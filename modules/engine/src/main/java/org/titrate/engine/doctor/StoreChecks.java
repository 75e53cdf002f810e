package org.titrate.engine.doctor;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.titrate.audit.key.EngineKeys;
import org.titrate.engine.EngineSettings;
import org.titrate.engine.config.Configuration;
import org.titrate.engine.recovery.LastBackup;
import org.titrate.engine.sql.Database;
import org.titrate.engine.sql.Sql;
import org.titrate.engine.sql.StoreInUseException;
import org.titrate.engine.sql.StoreLocation;
import org.titrate.engine.store.RootHmacs;
import org.titrate.engine.store.Store;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.error.UnavailableException;
import org.titrate.trial.event.Event;
import org.titrate.trial.rules.TrialRules;

/** Checks the disk, the database, the clock, the keys and the last backup. */
public final class StoreChecks {
  private static final long LOW_MEBIBYTES = 1024;
  private static final long FULL_MEBIBYTES = 100;
  private static final Duration CLOCKS_APART = Duration.ofMinutes(1);
  private static final Duration OLD_BACKUP = Duration.ofDays(2);
  private static final String SET_CLOCK =
      "Keep the clocks of the engines, the database and the brokers in step, with NTP.";

  private final Configuration configuration;
  private final EngineSettings settings;
  private final List<Finding> findings = new ArrayList<>();

  private StoreChecks(Configuration configuration) {
    this.configuration = configuration;
    this.settings = configuration.engine();
  }

  public static List<Finding> of(Configuration configuration) throws IOException {
    StoreChecks checks = new StoreChecks(configuration);
    checks.disk();
    checks.database();
    return checks.findings;
  }

  private void disk() throws IOException {
    Path existing = configuration.data().toAbsolutePath();
    while (!Files.exists(existing)) {
      existing = requireNonNull(existing.getParent());
    }
    long free = Files.getFileStore(existing).getUsableSpace() >> 20;
    String message = "The disk of " + configuration.data() + " has " + free + " MiB free.";
    String remedy = "Free some space. On a full disk no report can be recorded.";
    findings.add(
        free < FULL_MEBIBYTES
            ? Finding.problem("disk", message, remedy)
            : free < LOW_MEBIBYTES
                ? Finding.warning("disk", message, remedy)
                : Finding.ok("disk", message));
  }

  private void database() throws IOException {
    StoreLocation location = settings.database();
    if (location instanceof StoreLocation.Folder folder && !Files.exists(folder.file())) {
      findings.add(
          Finding.warning(
              "database",
              "There is no store in " + folder + " yet.",
              "Name the data folder with --data, or start 'titrate serve' to make one."));
      return;
    }
    Optional<Instant> backup =
        location instanceof StoreLocation.Folder folder ? LastBackup.of(folder) : Optional.empty();
    try (Database database = Database.open(withoutPreparedStatements(location))) {
      boolean hasTables = database.hasTables();
      if (location instanceof StoreLocation.Postgres server) {
        postgres(database, server);
        backup = hasTables ? LastBackup.of(database) : backup;
      } else {
        findings.add(Finding.ok("database", "The store in " + location + " opens."));
      }
      if (hasTables) {
        database.read(this::stamps).ifPresent(findings::add);
        keys(database.read(Store::fingerprint).orElse(null));
      }
    } catch (StoreInUseException e) {
      findings.add(
          Finding.ok(
              "database",
              "A running Titrate has the store open, so its events' times were not read."));
      keys(null);
    } catch (UnavailableException | BadInputException e) {
      findings.add(
          Finding.failed(
              "database",
              e,
              "Check the database settings. With several servers, list them all in database.url, so that the primary can be found."));
      return;
    }
    backup(backup.orElse(null));
  }

  /** They fail behind some poolers, which would then go unnamed. */
  private static StoreLocation withoutPreparedStatements(StoreLocation location) {
    if (location instanceof StoreLocation.Postgres server) {
      String url = server.url() + (server.url().contains("?") ? "&" : "?") + "prepareThreshold=0";
      return new StoreLocation.Postgres(url, server.user(), server.password(), 1);
    }
    return location;
  }

  private void postgres(Database database, StoreLocation.Postgres server) {
    int before = findings.size();
    database
        .encodingProblem()
        .ifPresent(
            problem ->
                findings.add(
                    Finding.problem(
                        "database",
                        Finding.sentence(problem),
                        "Move any trials there with 'store backup' and 'store restore'.")));
    if (database.read(sql -> sql.texts("SHOW fsync")).contains("off")) {
      findings.add(
          Finding.problem(
              "database",
              "PostgreSQL has fsync off, so a crash can lose reports that were acknowledged.",
              "Set fsync = on in postgresql.conf."));
    }
    if (database.read(sql -> sql.texts("SHOW transaction_read_only")).contains("on")) {
      findings.add(
          Finding.problem(
              "database",
              "This server is read-only.",
              "Name the primary in database.url, and leave targetServerType unset."));
    }
    if (database.isBehindPooler() && !server.url().contains("prepareThreshold=0")) {
      findings.add(
          Finding.warning(
              "database",
              "A pooler such as PgBouncer is in front of PostgreSQL.",
              "In transaction mode, add prepareThreshold=0 to database.url, or use PgBouncer 1.21 or later with max_prepared_statements set."));
    }
    if (findings.size() == before) {
      findings.add(
          Finding.ok("database", server + " is a primary that holds all text and writes to disk."));
    }
    Instant theirs =
        Instant.ofEpochSecond(
            database.read(
                sql -> sql.number("SELECT EXTRACT(EPOCH FROM clock_timestamp())::bigint")));
    Duration apart = Duration.between(theirs, settings.clock().instant()).abs();
    findings.add(
        apart.compareTo(CLOCKS_APART) > 0
            ? Finding.problem(
                "clock",
                "This machine's clock is " + apart.toSeconds() + " s from the database's.",
                SET_CLOCK)
            : Finding.ok("clock", "This machine's clock agrees with the database's."));
  }

  /** A trial's times never fall, so its last event tells. */
  private Optional<Finding> stamps(Sql sql) {
    Instant limit = settings.clock().instant().plus(TrialRules.CLOCK_SKEW);
    return sql
        .list(
            "SELECT e.line FROM trial_head h JOIN trial_event e ON e.trial = h.trial AND e.version = h.version",
            row -> Event.read(row.getBytes(1)))
        .stream()
        .filter(event -> event.recordedAt().isAfter(limit))
        .findFirst()
        .map(
            event ->
                Finding.warning(
                    "clock",
                    "Trial %s has an event stamped %s: this clock is behind, or one ran ahead."
                        .formatted(event.trial(), event.recordedAt()),
                    SET_CLOCK));
  }

  private void keys(@Nullable String fingerprint) {
    Path folder = settings.keys();
    String useTheRightKeys =
        "Set keys.folder to the keys that the store was made with, or put them back from a backup.";
    try {
      EngineKeys keys = EngineKeys.open(folder, true);
      if (fingerprint != null && !fingerprint.equals(new RootHmacs(keys.secret()).fingerprint())) {
        findings.add(
            Finding.problem("keys", folder + " holds another store's keys.", useTheRightKeys));
      } else if (EngineKeys.areExposedIn(folder)) {
        findings.add(
            Finding.problem(
                "keys",
                "Others than their owner can read the keys in " + folder + ".",
                "Run chmod -R go-rwx on that folder, then 'titrate key rotate'."));
      } else {
        findings.add(
            Finding.ok(
                "keys", "The keys are in " + folder + ", and only their owner can read them."));
      }
    } catch (BadInputException | RefusedException | UnavailableException | UncheckedIOException e) {
      findings.add(Finding.failed("keys", e, useTheRightKeys));
    }
  }

  private void backup(@Nullable Instant last) {
    String remedy = "Run ops/backup, or 'titrate store backup', every day.";
    if (last == null) {
      findings.add(Finding.warning("backup", "No backup by Titrate is on record.", remedy));
      return;
    }
    Duration age = Duration.between(last, settings.clock().instant());
    String message = "The last backup was taken " + age.toHours() + " h ago.";
    findings.add(
        age.compareTo(OLD_BACKUP) > 0
            ? Finding.warning("backup", message, remedy)
            : Finding.ok("backup", message));
  }
}
