package org.titrate.web.mail;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.sql.Database;
import org.titrate.engine.sql.Sql;
import org.titrate.formats.text.PrintableText;
import org.titrate.trial.command.Role;
import org.titrate.web.account.Grant;
import org.titrate.web.account.User;

/** Who was told what and when, and what is still unsent. */
public final class MailLog {
  /** The most records in one answer. */
  public static final int PAGE = 200;

  /** Records older than the one whose id is {@code before}; of one trial, or all if it is null. */
  public record Filter(@Nullable String trial, boolean unsent, @Nullable Long before) {}

  /** How many messages wait, and for how many seconds the oldest has. */
  public record Backlog(long messages, long seconds) {}

  private final Database database;

  public MailLog(Database database) {
    this.database = MailQueue.migrated(database);
  }

  /** Asks {@code pages} for each page in turn, and returns all the records, oldest first. */
  public static List<MailRecord> all(
      Function<Filter, List<MailRecord>> pages, @Nullable String trial, boolean unsent) {
    List<MailRecord> records = new ArrayList<>();
    List<MailRecord> page;
    do {
      page =
          pages.apply(
              new Filter(
                  trial, unsent, records.isEmpty() ? null : records.get(records.size() - 1).id()));
      records.addAll(page);
    } while (page.size() == PAGE);
    Collections.reverse(records);
    return records;
  }

  /**
   * Newest first. A site's user sees only their own mail, since others' names other sites'
   * patients.
   */
  public List<MailRecord> visibleTo(User viewer, Filter filter) {
    List<String> whole =
        viewer.grants().stream()
            .filter(grant -> grant.role() != Role.SITE)
            .map(Grant::trial)
            .toList();
    String trial = PrintableText.of(requireNonNullElse(filter.trial(), ""));
    return database.read(
        sql ->
            sql.list(
                "SELECT id, trial, version, user_name, address, topics, subject, queued_at, state, sent_at, failure FROM mail_message"
                    + " WHERE (? OR trial = ANY(?) OR (user_name = ? AND state = 'sent'))"
                    + " AND (? OR trial = ?) AND (? OR state = 'waiting') AND id < ? ORDER BY id DESC LIMIT "
                    + PAGE,
                row ->
                    new MailRecord(
                        row.getLong(1),
                        row.getString(2),
                        row.getLong(3),
                        row.getString(4),
                        row.getString(5),
                        List.of(row.getString(6).split(" ", -1)),
                        row.getString(7),
                        Sql.instant(row, 8),
                        row.getString(9),
                        row.getObject(10) == null ? null : Sql.instant(row, 10),
                        row.getString(11)),
                whole.contains(Grant.EVERY_TRIAL),
                whole,
                viewer.name(),
                trial.isEmpty(),
                trial,
                !filter.unsent(),
                requireNonNullElse(filter.before(), Long.MAX_VALUE)));
  }

  /** For whoever holds the store itself. */
  public List<MailRecord> page(Filter filter) {
    return visibleTo(new User("", "", List.of(Grant.admin())), filter);
  }

  public boolean isEnabled() {
    return database.read(MailQueue::isEnabled);
  }

  public Backlog backlog() {
    return database.read(
        sql ->
            sql.first(
                    "SELECT COUNT(*), MIN(queued_at) FROM mail_message WHERE state = 'waiting'",
                    row ->
                        new Backlog(
                            row.getLong(1),
                            row.getLong(1) == 0
                                ? 0
                                : Duration.between(Sql.instant(row, 2), Instant.now()).toSeconds()))
                .orElseThrow());
  }
}
