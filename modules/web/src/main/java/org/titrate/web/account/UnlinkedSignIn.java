package org.titrate.web.account;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.titrate.engine.sql.Sql;
import org.titrate.formats.text.PrintableText;

/**
 * Somebody who signed in at the provider, and waits for an administrator to link them to a user.
 *
 * @param statedName the name and address that the provider gave, which prove nothing
 */
public record UnlinkedSignIn(String subject, String statedName, Instant seenAt) {
  private static final Duration KEPT = Duration.ofDays(14);
  private static final int LONGEST_NAME = 200;

  static void record(Sql sql, Identity identity, String statedName, Instant now) {
    sql.update("DELETE FROM web_unlinked WHERE seen_at < ?", now.minus(KEPT));
    remove(sql, identity);
    String name =
        PrintableText.of(statedName.substring(0, Math.min(statedName.length(), LONGEST_NAME)));
    sql.update(
        "INSERT INTO web_unlinked VALUES (?, ?, ?, ?)",
        identity.issuer(),
        identity.subject(),
        name,
        now);
  }

  static void remove(Sql sql, Identity identity) {
    sql.update(
        "DELETE FROM web_unlinked WHERE issuer = ? AND subject = ?",
        identity.issuer(),
        identity.subject());
  }

  static List<UnlinkedSignIn> latest(Sql sql, String issuer, Instant now) {
    return sql.list(
        "SELECT subject, stated_name, seen_at FROM web_unlinked WHERE issuer = ? AND seen_at >= ?"
            + " ORDER BY seen_at DESC LIMIT 50",
        row -> new UnlinkedSignIn(row.getString(1), row.getString(2), Sql.instant(row, 3)),
        issuer,
        now.minus(KEPT));
  }
}
