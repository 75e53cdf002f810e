package org.titrate.engine.sql;

import java.sql.Connection;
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
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.RefusedException;

/** Copies rows between two databases with the same tables, a few at a time. */
final class TableCopy {
  private static final Pattern CREATED =
      Pattern.compile("CREATE\\s+TABLE\\s+IF\\s+NOT\\s+EXISTS\\s+(\\w+)", Pattern.CASE_INSENSITIVE);
  private static final int ROWS_AT_ONCE = 100;
  private static final int UNSAVED_BYTES = 2 << 20;

  private TableCopy() {}

  static long all(Sql from, Sql to, StoreLocation target) {
    Set<String> tables = tables(from);
    long rows = 0;
    for (String table : tables) {
      if (to.number("SELECT 1 FROM " + table + " LIMIT 1") > 0) {
        throw new RefusedException(
            "store-not-empty", target + " is already in use: name an empty database or folder.");
      }
      rows += from.jdbc(source -> copy(source, to, table, target));
    }
    // Last, because H2 commits when a table is altered.
    for (String table : tables) {
      for (String column : to.jdbc(connection -> counters(connection, table))) {
        long next = to.number("SELECT MAX(" + column + ") FROM " + table) + 1;
        to.update("ALTER TABLE %s ALTER COLUMN %s RESTART WITH ".formatted(table, column) + next);
      }
    }
    return rows;
  }

  /** In the order they were made, so that a table comes after any that it refers to. */
  private static Set<String> tables(Sql sql) {
    Set<String> tables = new LinkedHashSet<>();
    for (List<String> scripts : Migrations.history(sql).values()) {
      CREATED.matcher(String.join("\n", scripts)).results().forEach(m -> tables.add(m.group(1)));
    }
    return tables;
  }

  private static long copy(Connection from, Sql to, String table, StoreLocation target)
      throws SQLException {
    try (Statement select = from.createStatement()) {
      select.setFetchSize(ROWS_AT_ONCE);
      try (ResultSet rows = select.executeQuery("SELECT * FROM " + table)) {
        int columns = rows.getMetaData().getColumnCount();
        String marks = String.join(", ", Collections.nCopies(columns, "?"));
        long copied = 0;
        long unsaved = 0;
        while (rows.next()) {
          @Nullable Object[] values = new Object[columns];
          for (int i = 0; i < columns; i++) {
            values[i] = rows.getObject(i + 1);
            unsaved += values[i] instanceof byte[] bytes ? bytes.length : 0;
          }
          to.insertLater("INSERT INTO " + table + " VALUES (" + marks + ")", values);
          if (++copied % ROWS_AT_ONCE == 0) {
            to.flush();
          }
          if (unsaved > UNSAVED_BYTES && target instanceof StoreLocation.Folder) {
            // Left alone, H2 saves in pieces of over 20 MB, for which a busy server has no room.
            // This commits nothing.
            to.flush();
            to.update("CHECKPOINT");
            unsaved = 0;
          }
        }
        to.flush();
        return copied;
      }
    }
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
