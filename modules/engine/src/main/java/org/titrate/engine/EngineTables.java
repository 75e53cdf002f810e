package org.titrate.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.titrate.engine.sql.Sql;
import org.titrate.engine.sql.TransactionWork;
import org.titrate.formats.json.Json;

/**
 * The engine's tables within one transaction. Writes are gathered, so that each statement is sent
 * once for a whole batch of commands.
 */
final class EngineTables {
  /** Carries a database failure out through Axon and the rules, to the transaction's edge. */
  static final class Failure extends RuntimeException {
    private final SQLException fault;

    Failure(SQLException fault) {
      super(fault);
      this.fault = fault;
    }
  }

  /** What is done with the tables. */
  @FunctionalInterface
  interface Use<T extends @Nullable Object> {
    T of(EngineTables tables);
  }

  private final Connection connection;
  private final Map<String, List<@Nullable Object[]>> inserts = new LinkedHashMap<>();

  private EngineTables(Connection connection) {
    this.connection = connection;
  }

  static <T extends @Nullable Object> TransactionWork<T> work(Use<T> use) {
    return connection -> {
      try {
        return use.of(new EngineTables(connection));
      } catch (Failure failure) {
        throw failure.fault;
      }
    };
  }

  static List<String> migrations() {
    try (InputStream in =
        Objects.requireNonNull(EngineTables.class.getResourceAsStream("tables-1.sql"))) {
      return List.of(new String(in.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  <T> List<T> list(String sql, Sql.Row<T> row, @Nullable Object... values) {
    return run(connection -> Sql.list(connection, sql, row, values));
  }

  <T> Optional<T> first(String sql, Sql.Row<T> row, @Nullable Object... values) {
    return run(connection -> Sql.first(connection, sql, row, values));
  }

  long number(String sql, @Nullable Object... values) {
    return run(connection -> Sql.number(connection, sql, values));
  }

  int update(String sql, @Nullable Object... values) {
    return run(connection -> Sql.update(connection, sql, values));
  }

  int[] batch(String sql, List<@Nullable Object[]> rows) {
    return run(connection -> Sql.batch(connection, sql, rows));
  }

  /** Holds a new row back until {@link #flush}. */
  void insert(String sql, @Nullable Object... values) {
    inserts.computeIfAbsent(sql, same -> new ArrayList<>()).add(values);
  }

  void flush() {
    inserts.forEach(this::batch);
    inserts.clear();
  }

  <T> T run(TransactionWork<T> work) {
    try {
      return work.run(connection);
    } catch (SQLException e) {
      throw new Failure(e);
    }
  }

  static byte[] toJson(Object value) {
    try {
      return Json.mapper().writeValueAsBytes(value);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("cannot be written as JSON: " + value.getClass(), e);
    }
  }

  static <T> T fromJson(byte[] stored, Class<T> type) {
    return Json.bind(Json.parse(stored, Integer.MAX_VALUE), type);
  }
}
