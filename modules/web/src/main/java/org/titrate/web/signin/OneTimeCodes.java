package org.titrate.web.signin;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.titrate.engine.sql.Database;
import org.titrate.web.account.Secrets;

/**
 * Values kept for a few minutes under a secret code. They are in the store, for any engine to take.
 */
final class OneTimeCodes {
  private final Database database;

  OneTimeCodes(Database database) {
    this.database = database;
  }

  void put(String code, String content, Duration life) {
    Instant now = Instant.now();
    database.change(
        sql -> {
          sql.update("DELETE FROM web_one_time_code WHERE expires_at < ?", now);
          sql.update(
              "INSERT INTO web_one_time_code VALUES (?, ?, ?)",
              Secrets.hash(code),
              content,
              now.plus(life));
        });
  }

  /** Of two requests that bring the same code, only one gets the value. */
  Optional<String> take(String code) {
    String hash = Secrets.hash(code);
    return database.write(
        sql ->
            sql.first(
                    "SELECT content FROM web_one_time_code WHERE code_hash = ? AND expires_at > ?",
                    row -> row.getString(1),
                    hash,
                    Instant.now())
                .filter(
                    found ->
                        sql.update("DELETE FROM web_one_time_code WHERE code_hash = ?", hash)
                            == 1));
  }
}
