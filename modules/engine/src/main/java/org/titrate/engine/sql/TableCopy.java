package org.titrate.engine.sql;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.titrate.formats.error.RefusedException;

/** Copies rows between two databases with the same tables, a few at a time. */
final class TableCopy {
  private static final Pattern CREATED =
      Pattern.compile("CREATE\\s+TABLE\\s+IF\\s+NOT\\s+EXISTS\\s+(\\w+)", Pattern.CASE_INSENSITIVE);
  private static final int ROWS_AT_ONCE = 100;

  private TableCopy() {}

  static long all(Connection from, Connection to, StoreLocation target) throws SQLException {
    Set<String> tables = tables(from);
    long rows = 0;
    for (String table : tables) {
      if (Sql.number(to, "SELECT 1 FROM " + table + " LIMIT 1") > 0) {
        throw new RefusedException(
            "store-not-empty", target + " is already in use: name an empty database or folder.");
      }
      rows += copy(from, to, table);
    }
    // Last, because H2 commits when a table is altered.
    for (String table : tables) {
      for (String column : counters(to, table)) {
        long next = Sql.number(to, "SELECT MAX(" + column + ") FROM " + table) + 1;
        Sql.update(
            to, "ALTER TABLE %s ALTER COLUMN %s RESTART WITH ".formatted(table, column) + next);
      }
    }
    return rows;
  }

  /** In the order they were made, so that a table comes after any that it refers to. */
  private static Set<String> tables(Connection connection) throws SQLException {
    Set<String> tables = new LinkedHashSet<>();
    for (List<String> scripts : Migrations.history(connection).values()) {
      CREATED.matcher(String.join("\n", scripts)).results().forEach(m -> tables.add(m.group(1)));
    }
    return tables;
  }

  private static long copy(Connection from, Connection to, String table) throws SQLException {
    try (Statement select = from.createStatement()) {
      select.setFetchSize(ROWS_AT_ONCE);
      try (ResultSet rows = select.executeQuery("SELECT * FROM " + table)) {
        int columns = rows.getMetaData().getColumnCount();
        String marks = String.join(", ", Collections.nCopies(columns, "?"));
        return insert(rows, to, "INSERT INTO " + table + " VALUES (" + marks + ")", columns);
      }
    }
  }

  private static long insert(ResultSet rows, Connection to, String sql, int columns)
      throws SQLException {
    long copied = 0;
    try (PreparedStatement insert = to.prepareStatement(sql)) {
      while (rows.next()) {
        for (int i = 1; i <= columns; i++) {
          insert.setObject(i, rows.getObject(i));
        }
        insert.addBatch();
        if (++copied % ROWS_AT_ONCE == 0) {
          insert.executeBatch();
        }
      }
      insert.executeBatch();
    }
    return copied;
  }

  /** The identity columns, which must go on after the copied rows. */
  private static List<String> counters(Connection connection, String table) throws SQLException {
    List<String> counters = new ArrayList<>();
    try (Statement select = connection.createStatement();
        ResultSet none = select.executeQuery("SELECT * FROM " + table + " LIMIT 0")) {
      ResultSetMetaData columns = none.getMetaData();
      for (int i = 1; i <= columns.getColumnCount(); i++) {
        if (columns.isAutoIncrement(i)) {
          counters.add(columns.getColumnName(i));
        }
      }
    }
    return counters;
  }
}
