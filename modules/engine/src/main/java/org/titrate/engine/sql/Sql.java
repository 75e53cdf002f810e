package org.titrate.engine.sql;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The statements of one transaction, on either database. Values are always bound: a collection of
 * text binds as an array, for {@code = ANY(?)}, and an {@link Instant} as microseconds.
 */
public final class Sql {
  /** Reads the current row. */
  @FunctionalInterface
  public interface Row<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** Plain JDBC, for what the other methods do not cover. */
  @FunctionalInterface
  interface Call<T> {
    T on(Connection connection) throws SQLException;
  }

  private final Connection connection;
  private final Map<String, List<@Nullable Object[]>> queued = new LinkedHashMap<>();

  Sql(Connection connection) {
    this.connection = connection;
  }

  /** Reads a column to which an {@link Instant} was bound. */
  public static Instant instant(ResultSet row, int column) throws SQLException {
    return Instant.EPOCH.plus(row.getLong(column), ChronoUnit.MICROS);
  }

  public <T> List<T> list(String sql, Row<T> row, @Nullable Object... values) {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      bind(statement, values);
      try (ResultSet rows = statement.executeQuery()) {
        List<T> read = new ArrayList<>();
        while (rows.next()) {
          read.add(row.read(rows));
        }
        return read;
      }
    } catch (SQLException e) {
      throw new UncheckedSqlException(e);
    }
  }

  public <T> Optional<T> first(String sql, Row<T> row, @Nullable Object... values) {
    return list(sql, row, values).stream().findFirst();
  }

  /** The text in the first column of each row. */
  public List<String> texts(String sql, @Nullable Object... values) {
    return list(sql, row -> row.getString(1), values);
  }

  /** The number in the first row and column; 0 if there is none. */
  public long number(String sql, @Nullable Object... values) {
    return first(sql, row -> row.getLong(1), values).orElse(0L);
  }

  /** Returns how many rows changed. */
  public int update(String sql, @Nullable Object... values) {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      bind(statement, values);
      return statement.executeUpdate();
    } catch (SQLException e) {
      throw new UncheckedSqlException(e);
    }
  }

  /** Runs one statement for many rows in one round trip; returns how many rows each changed. */
  public int[] batch(String sql, List<@Nullable Object[]> rows) {
    if (rows.isEmpty()) {
      return new int[0];
    }
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (@Nullable Object[] values : rows) {
        bind(statement, values);
        statement.addBatch();
      }
      return statement.executeBatch();
    } catch (SQLException e) {
      throw new UncheckedSqlException(e);
    }
  }

  /**
   * Holds a new row back until {@link #flush} or the commit, so that rows of one statement are sent
   * together. Queries do not see it until then.
   */
  public void insertLater(String sql, @Nullable Object... values) {
    queued.computeIfAbsent(sql, same -> new ArrayList<>()).add(values);
  }

  public void flush() {
    queued.forEach(this::batch);
    queued.clear();
  }

  <T> T jdbc(Call<T> call) {
    try {
      return call.on(connection);
    } catch (SQLException e) {
      throw new UncheckedSqlException(e);
    }
  }

  void execute(String script) {
    try (Statement statement = connection.createStatement()) {
      statement.execute(script);
    } catch (SQLException e) {
      throw new UncheckedSqlException(e);
    }
  }

  void commit() {
    try {
      connection.commit();
    } catch (SQLException e) {
      throw new UncheckedSqlException(e);
    }
  }

  private void bind(PreparedStatement statement, @Nullable Object[] values) throws SQLException {
    for (int i = 0; i < values.length; i++) {
      if (values[i] instanceof Collection<?> texts) {
        statement.setArray(i + 1, connection.createArrayOf("varchar", texts.toArray()));
      } else if (values[i] instanceof Instant at) {
        statement.setLong(i + 1, at.getEpochSecond() * 1_000_000 + at.getNano() / 1_000);
      } else {
        statement.setObject(i + 1, values[i]);
      }
    }
  }
}
