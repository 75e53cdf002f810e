package org.titrate.web.mail;

import static java.util.Objects.requireNonNull;

import jakarta.mail.MessagingException;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.titrate.engine.sql.Database;
import org.titrate.engine.sql.Sql;
import org.titrate.web.account.Accounts;
import org.titrate.web.account.User;

/**
 * Sends the queued mail, at least once. An engine leases a message before sending it, so that of
 * several engines only one does; if that engine dies, another sends it when the lease ends. No
 * transaction is open while the mail server is talked to.
 */
final class MailSender {
  /** Longer than a mail server can take over the steps of one message. */
  static final Duration LEASE = SmtpConnection.TIMEOUT.multipliedBy(6);

  private static final Logger LOG = LoggerFactory.getLogger(MailSender.class);
  private static final Duration FIRST_RETRY = Duration.ofSeconds(10);
  private static final Duration LONGEST_RETRY = Duration.ofMinutes(10);

  private record Queued(
      long id,
      String messageId,
      String trial,
      @Nullable String site,
      String user,
      String subject,
      String body,
      Instant queuedAt,
      int attempts) {}

  private final Database database;
  private final MailSettings settings;
  private final URI server;
  private final Clock clock;

  MailSender(Database database, MailSettings settings, URI server, Clock clock) {
    this.database = database;
    this.settings = settings;
    this.server = server;
    this.clock = clock;
  }

  /**
   * Sends all that is due, unless told to stop.
   *
   * @return false if the mail server could not be reached
   */
  boolean sendDue(BooleanSupplier stopping) {
    try (SmtpConnection connection = new SmtpConnection(settings)) {
      for (Optional<Queued> next = next();
          next.isPresent() && !stopping.getAsBoolean();
          next = next()) {
        connection.connect();
        send(connection, next.get());
      }
      return true;
    } catch (MessagingException e) {
      String failure = "the mail server cannot be used: " + SmtpConnection.cause(e);
      String note =
          "UPDATE mail_message SET failure = ? WHERE state = 'waiting' AND failure IS DISTINCT FROM ?";
      if (database.write(sql -> sql.update(note, failure, failure)) > 0) {
        LOG.warn("Mail is waiting, because {} ({})", failure, settings);
      }
      return false;
    }
  }

  /** Messages that were refused before come last, so that a bad address delays no new mail. */
  private Optional<Queued> next() {
    return database.read(
        sql ->
            sql.first(
                "SELECT id, message_id, trial, site, user_name, subject, body, queued_at, attempts FROM mail_message"
                    + " WHERE state = 'waiting' AND due_at <= ? ORDER BY attempts, id LIMIT 1",
                row ->
                    new Queued(
                        row.getLong(1),
                        row.getString(2),
                        row.getString(3),
                        row.getString(4),
                        row.getString(5),
                        row.getString(6),
                        row.getString(7),
                        Sql.instant(row, 8),
                        row.getInt(9)),
                clock.instant()));
  }

  private void send(SmtpConnection connection, Queued message) {
    Optional<User> recipient = database.write(sql -> lease(sql, message));
    if (recipient.isEmpty()) {
      return;
    }
    try {
      connection.send(
          new SmtpConnection.Email(
              message.messageId(),
              requireNonNull(recipient.get().email()),
              recipient.get().fullName(),
              message.subject(),
              MailText.withLinksTo(server, message.body()),
              message.queuedAt()));
      database.change(
          sql ->
              sql.update(
                  "UPDATE mail_message SET state = 'sent', sent_at = ?, failure = NULL WHERE id = ?",
                  clock.instant(),
                  message.id()));
    } catch (MessagingException e) {
      connection.close();
      String failure = SmtpConnection.cause(e);
      Duration wait = FIRST_RETRY.multipliedBy(1L << Math.min(message.attempts(), 10));
      Instant due = clock.instant().plus(wait.compareTo(LONGEST_RETRY) < 0 ? wait : LONGEST_RETRY);
      database.change(
          sql ->
              sql.update(
                  "UPDATE mail_message SET due_at = ?, failure = ? WHERE id = ?",
                  due,
                  failure,
                  message.id()));
      LOG.warn("Mail for {} was not sent, and will be tried again: {}", message.user(), failure);
    }
  }

  /**
   * The user is read again, so that a corrected address gets the mail that waits, and somebody who
   * has lost the role does not. Empty if the message is cancelled, or another engine has it.
   */
  private Optional<User> lease(Sql sql, Queued message) {
    Instant now = clock.instant();
    if (sql.update(
            "UPDATE mail_message SET due_at = ?, attempts = attempts + 1 WHERE id = ? AND state = 'waiting' AND due_at <= ?",
            now.plus(LEASE),
            message.id(),
            now)
        == 0) {
      return Optional.empty();
    }
    Optional<User> recipient =
        Accounts.withEmailIn(sql, message.trial()).stream()
            .filter(
                user ->
                    user.name().equals(message.user())
                        && MailQueue.belongs(user, message.trial(), message.site()))
            .findFirst();
    if (recipient.isPresent()) {
      sql.update(
          "UPDATE mail_message SET address = ? WHERE id = ?",
          recipient.get().email(),
          message.id());
    } else {
      sql.update(
          "UPDATE mail_message SET state = 'cancelled', failure = ? WHERE id = ?",
          "the user no longer has the role or an address",
          message.id());
    }
    return recipient;
  }
}
