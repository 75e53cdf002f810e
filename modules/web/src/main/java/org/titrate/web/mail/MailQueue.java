package org.titrate.web.mail;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.Engine;
import org.titrate.engine.TransactionListener;
import org.titrate.engine.sql.Database;
import org.titrate.engine.sql.Sql;
import org.titrate.trial.command.Role;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.state.Trial;
import org.titrate.web.account.Accounts;
import org.titrate.web.account.Secrets;
import org.titrate.web.account.User;

/** Puts mail in the store, in the transaction of the change that it tells of. */
public final class MailQueue implements TransactionListener {
  // What was read in the current transaction, so that a batch of commands costs one query. Only the
  // engine's one writer calls this listener.
  private @Nullable Sql transaction;
  private boolean enabled;
  private final Map<String, List<User>> readers = new HashMap<>();

  private MailQueue() {}

  /**
   * Call it on any engine that takes commands, before the first.
   *
   * @param configured whether this process has mail settings. If so, the store queues mail from now
   *     on, in any process, so that one started without the settings loses none
   */
  public static Engine listenTo(Engine engine, boolean configured) {
    Database database = migrated(engine.database());
    if (configured) {
      database.change(
          sql -> {
            if (!isEnabled(sql)) {
              sql.update("INSERT INTO mail_enabled VALUES (1)");
            }
          });
    }
    engine.inEachTransaction(new MailQueue());
    return engine;
  }

  /**
   * Stops queueing until mail is configured again. Returns how many unsent messages it cancelled.
   */
  public static int turnOff(Database database) {
    return migrated(database)
        .write(
            sql -> {
              sql.update("DELETE FROM mail_enabled");
              return sql.update(
                  "UPDATE mail_message SET state = 'cancelled', failure = 'mail was turned off' WHERE state = 'waiting'");
            });
  }

  static Database migrated(Database database) {
    database.migrate("web", Accounts.class);
    database.migrate("mail", MailQueue.class);
    return database;
  }

  static boolean isEnabled(Sql sql) {
    return sql.number("SELECT id FROM mail_enabled") > 0;
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public void changed(Sql sql, TrialChange change) {
    if (transaction != sql) {
      enabled = isEnabled(sql);
      readers.clear();
      transaction = sql;
    }
    Trial trial = change.trial();
    List<User> users =
        enabled
            ? readers.computeIfAbsent(trial.id(), id -> Accounts.withEmailIn(sql, id))
            : List.of();
    if (!users.isEmpty()) {
      List<Notification> notifications = new ArrayList<>(CommitteeNotifications.of(change));
      notifications.addAll(SiteNotifications.of(change));
      add(sql, users, trial.protocol(), trial.version(), change.at(), notifications);
    }
  }

  /** One message for each user, and for each site or committee that they belong to. */
  static void add(
      Sql sql,
      List<User> users,
      Protocol protocol,
      long version,
      Instant at,
      List<Notification> notifications) {
    String trial = protocol.trial();
    for (Optional<String> audience :
        notifications.stream().map(one -> Optional.ofNullable(one.site())).distinct().toList()) {
      String site = audience.orElse(null);
      for (User user : users) {
        List<Notification> wanted =
            notifications.stream()
                .filter(
                    one ->
                        Objects.equals(one.site(), site)
                            && (one.topic().safety || user.wantsRoutineMail()))
                .toList();
        if (belongs(user, trial, site) && !wanted.isEmpty()) {
          MailText text = MailText.of(protocol, site, wanted, at);
          sql.insertLater(
              "INSERT INTO mail_message (message_id, trial, version, site, user_name, address, topics, subject, body, queued_at, state, attempts, due_at)"
                  + " VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, 'waiting', 0, 0)",
              Secrets.randomHex(16),
              trial,
              version,
              site,
              user.name(),
              user.email(),
              text.topics(),
              text.subject(),
              text.body(),
              Instant.now());
        }
      }
    }
  }

  /** Whether the user is at that site, or on the committee if it is null. */
  static boolean belongs(User user, String trial, @Nullable String site) {
    return site == null
        ? user.holds(Role.COMMITTEE, trial)
        : user.grantsIn(trial).stream().anyMatch(grant -> site.equals(grant.site()));
  }
}
