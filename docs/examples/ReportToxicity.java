import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Properties;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * Reports one DLT in the simulated example trial as the site "paris", and waits for the reply. It
 * needs only kafka-clients and its dependencies, and the site.properties that docs/kafka.md shows.
 */
public class ReportToxicity {
  public static void main(String[] args) throws Exception {
    var settings = new Properties();
    try (var file = Files.newBufferedReader(Path.of("site.properties"))) {
      settings.load(file);
    }
    String id = "paris-2025-014";
    String command = """
        {"id": "%s", "type": "RecordToxicity", "trial": "ILLUSTRATION", "site": "paris",
         "patient": "001", "toxicity": true, "grade": 3, "occurredAt": "2025-01-20"}""".formatted(id);

    var replies = new TopicPartition("titrate.replies.paris", 0);
    try (var out = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer());
        var in = new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
      in.assign(List.of(replies));
      in.seek(replies, in.endOffsets(List.of(replies)).get(replies));
      out.send(new ProducerRecord<>("titrate.commands.paris", "ILLUSTRATION", command)).get();

      for (var end = Instant.now().plusSeconds(60); Instant.now().isBefore(end); ) {
        for (var reply : in.poll(Duration.ofSeconds(1))) {
          if (reply.value().contains("\"id\":\"" + id + "\"")) {
            System.out.println(reply.value());
            return;
          }
        }
      }
      throw new IllegalStateException("No reply yet. Send it again, with the same id.");
    }
  }
}
