package org.titrate.engine.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.titrate.formats.error.BadInputException;

/**
 * The history of the tables' shape. Each script is stored whole, so that a backup can make its own
 * tables again. When nothing is due, the check is one query.
 */
final class Migrations {
  private static final String TABLE = "schema_history";

  private Migrations() {}

  static List<String> scriptsBeside(Class<?> type) {
    List<String> scripts = new ArrayList<>();
    while (true) {
      try (InputStream in = type.getResourceAsStream("tables-" + (scripts.size() + 1) + ".sql")) {
        if (in == null) {
          return scripts;
        }
        scripts.add(new String(in.readAllBytes(), UTF_8));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  static void apply(Sql sql, String owner, List<String> scripts) {
    sql.execute(
        "CREATE TABLE IF NOT EXISTS schema_history (owner VARCHAR NOT NULL,"
            + " version INT NOT NULL, script VARCHAR NOT NULL, PRIMARY KEY (owner, version))");
    for (int i = applied(sql, owner, scripts); i < scripts.size(); i++) {
      sql.execute(scripts.get(i));
      sql.update("INSERT INTO schema_history VALUES (?, ?, ?)", owner, i + 1, scripts.get(i));
    }
  }

  /** How many of the scripts have been run. */
  static int applied(Sql sql, String owner, List<String> scripts) {
    int applied = history(sql).getOrDefault(owner, List.of()).size();
    if (applied > scripts.size()) {
      throw new BadInputException(
          "the store was written by a newer Titrate (its %s tables are at version %d, not %d)"
              .formatted(owner, applied, scripts.size()));
    }
    return applied;
  }

  /** The scripts that were run, in order, by owner. */
  static Map<String, List<String>> history(Sql sql) {
    Map<String, List<String>> history = new TreeMap<>();
    if (sql.jdbc(Migrations::exists)) {
      sql.list(
              "SELECT owner, script FROM schema_history ORDER BY version",
              row -> Map.entry(row.getString(1), row.getString(2)))
          .forEach(
              one ->
                  history
                      .computeIfAbsent(one.getKey(), o -> new ArrayList<>())
                      .add(one.getValue()));
    }
    return history;
  }

  private static boolean exists(Connection connection) throws SQLException {
    String name =
        connection.getMetaData().storesUpperCaseIdentifiers()
            ? TABLE.toUpperCase(Locale.ROOT)
            : TABLE;
    try (ResultSet tables =
        connection.getMetaData().getTables(null, connection.getSchema(), name, null)) {
      return tables.next();
    }
  }
}
