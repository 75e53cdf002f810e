package org.titrate.cli.serve;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.titrate.cli.common.Subcommand;
import org.titrate.cli.config.StoreOptions;
import org.titrate.engine.config.Configuration;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Json;
import org.titrate.kafka.cluster.KafkaSection;
import org.titrate.web.WebServer;
import org.titrate.web.WebSettings;
import org.titrate.web.account.Credential;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code titrate serve}. */
@Command(
    description = {
      "Run the engine: its Kafka topics, pages and API.",
      "With no configuration it uses an H2 file and an embedded broker, on loopback."
    })
public final class ServeCommand extends Subcommand {
  @Mixin StoreOptions store;

  @Option(names = "--port", paramLabel = "N", description = "Of the pages (8080; 0 for any).")
  @Nullable Integer port;

  @Option(
      names = "--kafka-port",
      paramLabel = "N",
      description = "Of the embedded broker (9092; 0 for any).")
  @Nullable Integer kafkaPort;

  @Override
  public Integer call() throws InterruptedException {
    Configuration configuration = store.configuration();
    KafkaSection kafka = new KafkaSection(configuration);
    if (kafkaPort != null && !kafka.isEmbedded()) {
      throw new BadInputException("--kafka-port is for the embedded broker, but a cluster is set");
    }
    WebSettings pages = HttpSection.read(configuration, port);
    int brokerPort = requireNonNullElse(kafkaPort, kafka.embeddedPort());
    try (StopSignal stop = new StopSignal();
        RunningServer service =
            new RunningServer(configuration.engine(), kafka, brokerPort, pages.mail() != null)) {
      WebServer web = service.startPages(pages);
      announce(web, service.kafka().bootstrapServers());
      stop.await(service::isAlive);
    }
    return DONE;
  }

  private void announce(WebServer web, String kafka) {
    Optional<Credential> admin = web.accounts().createFirstAdmin();
    if (json) {
      ObjectNode ready = Json.mapper().createObjectNode().put("status", "ready");
      ready.put("url", web.uri().toString()).put("kafka", kafka);
      admin.ifPresent(it -> ready.putPOJO("admin", it));
      out().println(Json.write(ready));
    } else {
      admin.ifPresent(
          it -> {
            out().println("First start. This one-time password is not shown again:");
            out().printf("  user      %s%n  password  %s%n", it.name(), it.password());
          });
      out().printf("ready %s kafka %s%n", web.uri(), kafka);
    }
    out().flush();
  }
}
