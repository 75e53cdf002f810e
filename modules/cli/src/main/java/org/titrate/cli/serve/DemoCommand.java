package org.titrate.cli.serve;

import static org.titrate.trial.command.Role.AUDITOR;
import static org.titrate.trial.command.Role.COMMITTEE;
import static org.titrate.trial.command.Role.STATISTICIAN;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.titrate.cli.common.Subcommand;
import org.titrate.design.Decision;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.engine.config.Configuration;
import org.titrate.formats.error.UnavailableException;
import org.titrate.formats.json.Json;
import org.titrate.kafka.cluster.KafkaSection;
import org.titrate.kafka.demo.DemoClock;
import org.titrate.kafka.demo.DemoFolder;
import org.titrate.kafka.demo.DemoTopics;
import org.titrate.kafka.demo.DemoTrial;
import org.titrate.report.status.RegimenTables;
import org.titrate.report.table.TextPage;
import org.titrate.report.text.DecisionText;
import org.titrate.report.words.DecisionWords;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.view.CurrentRecommendation;
import org.titrate.web.WebServer;
import org.titrate.web.WebSettings;
import org.titrate.web.account.Accounts;
import org.titrate.web.account.Credential;
import org.titrate.web.account.Grant;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code titrate demo}. */
@Command(description = "Run a simulated two-site trial through Kafka, then show its pages.")
public final class DemoCommand extends Subcommand {
  private static final String ROW = "%-10s  %-35s  %7s  %s%n";

  /** Where the finished demo can be seen, and as whom. */
  record Ready(String status, String url, String kafka, List<Credential> users) {}

  @Option(names = "--exit", description = "Stop when the trial ends.")
  boolean exit;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Keep the trial in this folder (default: a temporary one).")
  @Nullable Path data;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "Of the pages (default: 8080, or any if that is taken).")
  @Nullable Integer port;

  @Option(
      names = "--kafka-port",
      paramLabel = "N",
      description = "Of the embedded broker (default: any).")
  int kafkaPort;

  @Override
  public Integer call() throws IOException, InterruptedException {
    DemoClock clock = new DemoClock();
    try (StopSignal stop = new StopSignal();
        DemoFolder folder = DemoFolder.open(data);
        RunningServer service = start(folder.path(), clock)) {
      Protocol protocol = DemoTrial.protocol(freeId(service.engine()));
      try (DemoTopics topics = new DemoTopics(service.kafka(), protocol.trial())) {
        introduce(protocol);
        conclude(protocol, new DemoTrial(protocol, topics, clock, this::show).run());
      }
      if (!exit) {
        invite(service, protocol);
        stop.await(service::isAlive);
      }
    }
    return DONE;
  }

  /** Reads no file or variable, so that it can never reach a real database or cluster. */
  private RunningServer start(Path folder, DemoClock clock) {
    err().println("Starting a Kafka broker and the engine...");
    KafkaSection embedded = new KafkaSection(Configuration.load(folder, null, Map.of()));
    return new RunningServer(
        EngineSettings.in(folder).simulatedBy(clock.inUtc()), embedded, kafkaPort, false);
  }

  private static String freeId(Engine engine) {
    String id = "DEMO";
    for (int run = 2; engine.trial(id).isPresent(); run++) {
      id = "DEMO-" + run;
    }
    return id;
  }

  private void introduce(Protocol protocol) {
    if (!json) {
      out().printf("%n%s: %s%n", protocol.trial(), protocol.title());
      out().println("Paris and Lancaster each write to their own topic: toxicity after three");
      out().println("weeks, response after six. Advice is read from titrate.recommendations.");
      out().println();
      out().printf(ROW, "Date", "Sent", "Version", "Recommendation");
    }
  }

  private void show(DemoTrial.Step step) {
    CurrentRecommendation standing = step.standing();
    if (json) {
      step.received().forEach(each -> out().println(Json.write(each)));
    } else {
      out().printf(ROW, step.day(), step.news(), standing.version(), advice(standing.decision()));
    }
  }

  private static String advice(Decision decision) {
    return (decision.action().label() + " " + String.join(" ", decision.probabilities().keySet()))
        .strip();
  }

  private void conclude(Protocol protocol, CurrentRecommendation last) {
    if (!json) {
      out().println();
      DecisionText.addTo(
              new TextPage(),
              "The design's reason and figures:",
              new RegimenTables(protocol, last.decision(), List.of(), null, null))
          .paragraph(DecisionWords.headline(last.decision()))
          .printTo(out());
    }
  }

  private void invite(RunningServer service, Protocol protocol) {
    WebServer web = startPages(service);
    String url = web.uri() + "/trials/" + protocol.trial();
    String kafka = service.kafka().bootstrapServers();
    List<Credential> users = users(web.accounts(), protocol.sites());
    if (json) {
      out().println(Json.write(new Ready("ready", url, kafka, users)));
    } else {
      out().printf("%nOpen %s and sign in as one of these.%n", url);
      users.forEach(user -> out().printf("  %-16s %s%n", user.name(), user.password()));
      out().printf("Ctrl-C stops the demo.%nready %s kafka %s%n", web.uri(), kafka);
    }
    out().flush();
  }

  private WebServer startPages(RunningServer service) {
    if (port != null) {
      return service.startPages(WebSettings.loopback(port));
    }
    try {
      return service.startPages(WebSettings.loopback(HttpSection.DEFAULT_PORT));
    } catch (UnavailableException taken) {
      return service.startPages(WebSettings.loopback(0));
    }
  }

  private static List<Credential> users(Accounts accounts, List<String> sites) {
    String all = Grant.EVERY_TRIAL;
    List<Credential> users = new ArrayList<>();
    users.add(accounts.createReady("chair", "Committee chair", List.of(Grant.of(COMMITTEE, all))));
    for (String site : sites) {
      users.add(
          accounts.createReady(site + "-nurse", "Nurse, " + site, List.of(Grant.site(all, site))));
    }
    users.add(
        accounts.createReady("statistician", "Statistician", List.of(Grant.of(STATISTICIAN, all))));
    users.add(accounts.createReady("auditor", "Auditor", List.of(Grant.of(AUDITOR, all))));
    users.add(accounts.createReady("admin", "Administrator", List.of(Grant.admin())));
    return users;
  }
}
