package org.titrate.engine.sql;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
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

  static boolean areApplied(Connection connection, String owner, List<String> scripts)
      throws SQLException {
    return applied(connection, owner, scripts) == scripts.size();
  }

  /** Returns how many scripts were run. */
  static int apply(Connection connection, String owner, List<String> scripts) throws SQLException {
    int applied = applied(connection, owner, scripts);
    try (Statement statement = connection.createStatement()) {
      statement.execute(
          "CREATE TABLE IF NOT EXISTS schema_history (owner VARCHAR NOT NULL,"
              + " version INT NOT NULL, script VARCHAR NOT NULL, PRIMARY KEY (owner, version))");
      for (int i = applied; i < scripts.size(); i++) {
        statement.execute(scripts.get(i));
        Sql.update(
            connection,
            "INSERT INTO schema_history VALUES (?, ?, ?)",
            owner,
            i + 1,
            scripts.get(i));
      }
    }
    return scripts.size() - applied;
  }

  private static int applied(Connection connection, String owner, List<String> scripts)
      throws SQLException {
    int applied = history(connection).getOrDefault(owner, List.of()).size();
    if (applied > scripts.size()) {
      throw new BadInputException(
          "the store was written by a newer Titrate (its %s tables are at version %d, not %d)"
              .formatted(owner, applied, scripts.size()));
    }
    return applied;
  }

  /** The scripts that were run, in order, by owner. */
  static Map<String, List<String>> history(Connection connection) throws SQLException {
    Map<String, List<String>> history = new TreeMap<>();
    if (exists(connection)) {
      Sql.list(
              connection,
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
