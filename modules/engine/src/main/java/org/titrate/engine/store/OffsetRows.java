package org.titrate.engine.store;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.titrate.engine.Engine;
import org.titrate.engine.RecordPosition;
import org.titrate.engine.Submission;
import org.titrate.engine.sql.ConflictException;
import org.titrate.engine.sql.Sql;

/**
 * How far each partition has been handled. An offset moves in the transaction that answers its
 * records, and only from the value that was read, so two engines cannot both handle one record.
 */
public final class OffsetRows {
  private final Sql sql;
  private final Map<String, Long> stored;
  private final Map<String, Long> moved = new TreeMap<>();
  private final Map<String, Long> times = new HashMap<>();

  private OffsetRows(Sql sql, List<String> names) {
    this.sql = sql;
    this.stored = names.isEmpty() ? Map.of() : read(sql, " WHERE name = ANY(?)", names);
  }

  public static OffsetRows of(Sql sql, List<Submission> submissions) {
    return new OffsetRows(
        sql,
        submissions.stream()
            .map(Submission::origin)
            .filter(Objects::nonNull)
            .map(RecordPosition::source)
            .distinct()
            .toList());
  }

  public static Map<String, Long> all(Sql sql) {
    return read(sql, "");
  }

  public static int[] mark(Sql sql, boolean postgres, Map<String, Long> marks) {
    return sql.batch(
        postgres
            ? "INSERT INTO topic_offset VALUES (?, ?)"
                + " ON CONFLICT (name) DO UPDATE SET next_offset = excluded.next_offset"
            : "MERGE INTO topic_offset VALUES (?, ?)",
        new TreeMap<>(marks)
            .entrySet().stream().map(one -> new Object[] {one.getKey(), one.getValue()}).toList());
  }

  private static Map<String, Long> read(Sql sql, String where, Object... values) {
    Map<String, Long> offsets = new HashMap<>();
    sql.list(
            "SELECT name, next_offset FROM topic_offset" + where,
            row -> Map.entry(row.getString(1), row.getLong(2)),
            values)
        .forEach(one -> offsets.put(one.getKey(), one.getValue()));
    return offsets;
  }

  /** Moves past a record; false if it has been handled already. */
  public boolean claim(RecordPosition origin) {
    String source = origin.source();
    if (origin.offset() < moved.getOrDefault(source, stored.getOrDefault(source, 0L))) {
      return false;
    }
    moved.put(source, origin.offset() + 1);
    times.put(Engine.HANDLED_AT + source, origin.time());
    return true;
  }

  public void write(boolean postgres) {
    moved.forEach(
        (name, next) -> {
          Long from = stored.get(name);
          if (from == null) {
            sql.update("INSERT INTO topic_offset VALUES (?, ?)", name, next);
          } else if (sql.update(
                  "UPDATE topic_offset SET next_offset = ? WHERE name = ? AND next_offset = ?",
                  next,
                  name,
                  from)
              != 1) {
            throw new ConflictException("another engine handled records of " + name + " first");
          }
        });
    mark(sql, postgres, times);
  }
}
