package org.titrate.web.account;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.util.List;
import org.titrate.engine.sql.ConflictException;
import org.titrate.engine.sql.Database;
import org.titrate.formats.error.UnavailableException;

/** The accounts' tables in the engine's database. A write is durable once it returns. */
final class AccountTables {
  interface Query<T> {
    T run(Statements sql) throws SQLException;
  }

  interface Change {
    void run(Statements sql) throws SQLException;
  }

  private static final int MOST_ATTEMPTS = 8;

  private final Database database;

  AccountTables(Database database) {
    this.database = database;
    database.migrate("web", List.of(script("tables-1.sql")));
  }

  <T> T read(Query<T> query) {
    return database.read(connection -> query.run(new Statements(connection)));
  }

  /** When two requests insert one row, the loser starts again and finds it there. */
  <T> T write(Query<T> query) {
    for (int attempt = 1; ; attempt++) {
      try {
        return database.transact(connection -> query.run(new Statements(connection)));
      } catch (ConflictException lost) {
        if (attempt == MOST_ATTEMPTS) {
          throw new UnavailableException("the accounts are busy; try again", lost);
        }
      }
    }
  }

  void change(Change change) {
    write(
        sql -> {
          change.run(sql);
          return true;
        });
  }

  private static String script(String name) {
    try (InputStream in = requireNonNull(AccountTables.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
