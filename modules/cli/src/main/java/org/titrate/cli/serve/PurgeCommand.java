package org.titrate.cli.serve;

import java.util.List;
import org.titrate.cli.common.Subcommand;
import org.titrate.cli.config.StoreOptions;
import org.titrate.engine.Engine;
import org.titrate.engine.config.Configuration;
import org.titrate.formats.json.Json;
import org.titrate.kafka.broker.EmbeddedBroker;
import org.titrate.kafka.cluster.Cluster;
import org.titrate.kafka.cluster.KafkaSection;
import org.titrate.kafka.cluster.KafkaSettings;
import org.titrate.kafka.history.PurgeRange;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code titrate purge}. */
@Command(
    description = {
      "Delete command and rejected records that are handled and backed up.",
      "They hold the sites' free text. With the embedded store, stop the server first."
    })
public final class PurgeCommand extends Subcommand {
  private static final String ROW = "%-58s %10s %10s%n";

  /** A count is of offsets, so it includes any transaction markers. */
  record Outcome(boolean dryRun, List<PurgeRange> partitions) {}

  @Mixin StoreOptions store;

  @Option(names = "--dry-run", description = "Only show what would be deleted.")
  boolean dryRun;

  @Override
  public Integer call() {
    Configuration configuration = store.configuration();
    KafkaSection kafka = new KafkaSection(configuration);
    try (Engine engine = configuration.openExisting()) {
      if (kafka.isEmbedded()) {
        try (EmbeddedBroker broker = EmbeddedBroker.start(kafka.embeddedFolder(), 0)) {
          purge(engine, kafka.at(broker.address()));
        }
      } else {
        purge(engine, kafka.cluster().orElseThrow());
      }
    }
    return DONE;
  }

  private void purge(Engine engine, KafkaSettings settings) {
    try (Cluster cluster = new Cluster(settings)) {
      List<PurgeRange> plan = PurgeRange.plan(engine, cluster);
      if (!dryRun) {
        plan.forEach(part -> part.carryOut(cluster));
      }
      if (json) {
        out().println(Json.write(new Outcome(dryRun, plan)));
      } else {
        show(plan);
      }
    }
  }

  private void show(List<PurgeRange> plan) {
    out().printf(ROW, "Topic and partition", dryRun ? "To delete" : "Deleted", "Kept");
    for (PurgeRange part : plan) {
      out()
          .printf(ROW, part.topic() + " " + part.partition(), part.to() - part.from(), part.kept());
    }
    if (plan.stream().anyMatch(part -> part.kept() > 0)) {
      out().println("Records are kept until a backup holds them.");
    }
  }
}
