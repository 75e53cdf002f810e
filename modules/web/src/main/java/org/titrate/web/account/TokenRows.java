package org.titrate.web.account;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.titrate.engine.sql.Sql;
import org.titrate.formats.error.RefusedException;

/** The rows of API tokens. A token reads {@code titrate_<id>_<secret>}, easy to spot in a leak. */
final class TokenRows {
  record Stored(Token token, String hash) {}

  private static final Pattern FORM = Pattern.compile("titrate_([0-9a-f]{12})_[0-9a-f]{64}");
  private static final int MOST_ACTIVE = 100;
  private static final String SELECT =
      "SELECT id, user_name, label, created_at, expires_at, revoked, secret_hash FROM web_token";

  private TokenRows() {}

  static Token.Issued issue(Sql sql, String user, String label, int days, Instant now) {
    Token.checkRequest(label, days);
    if (of(sql, user).stream().filter(t -> t.stateAt(now).equals("active")).count()
        >= MOST_ACTIVE) {
      throw new RefusedException(
          "too-many-tokens", user + " has " + MOST_ACTIVE + " active tokens. Revoke one first.");
    }
    Instant from = now.truncatedTo(ChronoUnit.SECONDS);
    Token token =
        new Token(
            Secrets.randomHex(6),
            user,
            UserRows.validLine("label", label),
            from,
            from.plus(Duration.ofDays(days)),
            false);
    String secret = "titrate_" + token.id() + "_" + Secrets.randomHex(32);
    sql.update(
        "INSERT INTO web_token (id, user_name, label, secret_hash, created_at, expires_at, revoked)"
            + " VALUES (?, ?, ?, ?, ?, ?, FALSE)",
        token.id(),
        user,
        token.label(),
        Secrets.hash(secret),
        from,
        token.expiresAt());
    return new Token.Issued(token, secret);
  }

  static List<Token> of(Sql sql, String user) {
    return sql.list(
        SELECT + " WHERE user_name = ? ORDER BY created_at, id", TokenRows::token, user);
  }

  /** The token whose id is in {@code secret}; the rest of it is still to be checked. */
  static Optional<Stored> claimedBy(Sql sql, String secret) {
    Matcher form = FORM.matcher(secret);
    return form.matches()
        ? sql.first(
            SELECT + " WHERE id = ?",
            row -> new Stored(token(row), row.getString(7)),
            form.group(1))
        : Optional.empty();
  }

  static void revoke(Sql sql, Token token) {
    sql.update("UPDATE web_token SET revoked = TRUE WHERE id = ?", token.id());
  }

  private static Token token(ResultSet row) throws SQLException {
    return new Token(
        row.getString(1),
        row.getString(2),
        row.getString(3),
        Sql.instant(row, 4),
        Sql.instant(row, 5),
        row.getBoolean(6));
  }
}
