package org.titrate.engine.outbox;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.titrate.engine.Engine;
import org.titrate.engine.OutgoingMessage;
import org.titrate.engine.sql.Database;
import org.titrate.engine.sql.Sql;

/**
 * Notices wait apart from the outbox, a row each, so that one site's trouble delays nothing else.
 */
public final class NoticeQueue {
  private static final int AT_ONCE_FOR_A_SITE = 200;

  private NoticeQueue() {}

  public static void add(Sql sql, OutgoingMessage notice) {
    sql.insertLater(
        "INSERT INTO site_notice (site, content) VALUES (?, ?)",
        notice.site(),
        OutboxBatch.pack(List.of(notice)));
  }

  public static long count(Sql sql) {
    return sql.number("SELECT COUNT(*) FROM site_notice");
  }

  /** See {@link Engine#publishNotices}. */
  public static int publish(Database database, UnaryOperator<List<OutgoingMessage>> send) {
    List<String> sites = database.read(sql -> sql.texts("SELECT DISTINCT site FROM site_notice"));
    return sites.isEmpty()
        ? 0
        : database.transactLazily(
            sql -> {
              Map<OutgoingMessage, Long> rows = new LinkedHashMap<>();
              for (String site : sites) {
                sql.list(
                        "SELECT content, id FROM site_notice WHERE site = ? ORDER BY id LIMIT "
                            + AT_ONCE_FOR_A_SITE
                            + " FOR UPDATE SKIP LOCKED",
                        row ->
                            Map.entry(OutboxBatch.unpack(row.getBytes(1)).get(0), row.getLong(2)),
                        site)
                    .forEach(row -> rows.put(row.getKey(), row.getValue()));
              }
              database.awaitDurable(sql);
              List<OutgoingMessage> sent = send.apply(List.copyOf(rows.keySet()));
              sql.batch(
                  "DELETE FROM site_notice WHERE id = ?",
                  sent.stream().map(one -> new Object[] {rows.get(one)}).toList());
              return sent.size();
            });
  }
}
