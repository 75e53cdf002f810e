package org.titrate.benchmarks.kafka;

import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.titrate.engine.sql.Database;
import org.titrate.engine.sql.Sql;
import org.titrate.kafka.cluster.Cluster;
import org.titrate.kafka.cluster.Partition;

/** Only copies records from Kafka into a table, with the engine's consumer settings and sync. */
final class CopyBaseline {
  private static final String TABLE =
      "CREATE TABLE IF NOT EXISTS copied (topic VARCHAR(300), place BIGINT, content BYTEA,"
          + " PRIMARY KEY (topic, place))";

  private CopyBaseline() {}

  /** Returns the seconds that {@code count} records took. */
  static double copy(Cluster cluster, Database database, Map<Partition, Long> from, int count) {
    database.change(
        sql -> {
          sql.update(TABLE);
          // An earlier copy may have read past its count.
          sql.update("TRUNCATE TABLE copied");
        });
    long start = System.nanoTime();
    try (Consumer<byte[], byte[]> reader = cluster.soleReader()) {
      reader.assign(from.keySet().stream().map(Partition::id).toList());
      from.forEach((partition, offset) -> reader.seek(partition.id(), offset));
      for (int copied = 0; copied < count; ) {
        ConsumerRecords<byte[], byte[]> records = reader.poll(Duration.ofMillis(100));
        copied += records.isEmpty() ? 0 : database.transact(sql -> insert(sql, records));
      }
      return (System.nanoTime() - start) / 1e9;
    }
  }

  private static int insert(Sql sql, ConsumerRecords<byte[], byte[]> records) {
    records.forEach(
        it ->
            sql.insertLater(
                "INSERT INTO copied VALUES (?, ?, ?)", it.topic(), it.offset(), it.value()));
    return records.count();
  }
}
