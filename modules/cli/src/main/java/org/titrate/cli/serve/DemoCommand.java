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
import org.titrate.kafka.demo.PracticeTrial;
import org.titrate.report.status.RegimenTables;
import org.titrate.report.status.Signatures;
import org.titrate.report.table.TextPage;
import org.titrate.report.text.DecisionText;
import org.titrate.report.words.DecisionWords;
import org.titrate.report.words.Format;
import org.titrate.trial.command.Actor;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.view.CurrentRecommendation;
import org.titrate.web.WebServer;
import org.titrate.web.WebSettings;
import org.titrate.web.account.Accounts;
import org.titrate.web.account.Credential;
import org.titrate.web.account.Grant;
import org.titrate.web.demo.DemoSettings;
import org.titrate.web.demo.DemoSettings.DemoUser;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code titrate demo}. */
@Command(
    description =
        "Run a simulated two-site trial through Kafka, then serve a practice trial to play.")
public final class DemoCommand extends Subcommand {
  private static final String ROW = "%-10s  %-35s  %7s  %s%n";
  private static final String CHAIR = "chair";
  private static final String CHAIR_NAME = "Committee chair";

  /** Where the finished demo can be seen, and as whom. */
  record Ready(String status, String url, String kafka, List<Credential> users, String practice) {}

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
      Protocol protocol = DemoTrial.protocol(freeId(service.engine(), "DEMO"));
      try (DemoTopics topics = new DemoTopics(service.kafka(), protocol.trial())) {
        introduce(protocol);
        conclude(protocol, new DemoTrial(protocol, topics, clock, this::show).run());
      }
      Protocol second = PracticeTrial.protocol(freeId(service.engine(), "PRACTICE"));
      try (DemoTopics topics = new DemoTopics(service.kafka(), second.trial())) {
        PracticeTrial practice = new PracticeTrial(service.engine(), second, topics, clock);
        // With --exit, a temporary store is deleted before anybody could see a second trial.
        if (!exit || !folder.temporary()) {
          practice.prepare(Actor.ofUser(CHAIR, COMMITTEE, null), Signatures.SIGNED_BY + CHAIR_NAME);
        }
        if (!exit) {
          invite(service, protocol.trial(), settings(service.engine(), second, practice));
          stop.await(service::isAlive);
        }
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

  private static String freeId(Engine engine, String name) {
    String id = name;
    for (int run = 2; engine.trial(id).isPresent(); run++) {
      id = name + "-" + run;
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
          .paragraph(DecisionWords.headline(last.decision(), protocol))
          .printTo(out());
    }
  }

  private void invite(RunningServer service, String finished, DemoSettings demo) {
    WebServer web = startPages(service, demo);
    String url = web.uri() + "/trials/" + finished;
    String practice = web.uri() + "/trials/" + demo.trial();
    String kafka = service.kafka().bootstrapServers();
    List<Credential> users = demo.users().stream().map(DemoUser::credential).toList();
    if (json) {
      out().println(Json.write(new Ready("ready", url, kafka, users, practice)));
    } else {
      out().printf("%nPlay the practice trial: %s%n", practice);
      out().printf("See the finished trial:  %s%n", url);
      out().println("One click on the page switches role. To sign in by hand, use one of these.");
      users.forEach(user -> out().printf("  %-16s %s%n", user.name(), user.password()));
      out().printf("Ctrl-C stops the demo.%nready %s kafka %s%n", web.uri(), kafka);
    }
    out().flush();
  }

  private WebServer startPages(RunningServer service, DemoSettings demo) {
    if (port != null) {
      return service.startPages(WebSettings.demo(port, demo));
    }
    try {
      return service.startPages(WebSettings.demo(HttpSection.DEFAULT_PORT, demo));
    } catch (UnavailableException taken) {
      return service.startPages(WebSettings.demo(0, demo));
    }
  }

  private static DemoSettings settings(Engine engine, Protocol protocol, PracticeTrial practice) {
    return new DemoSettings(
        protocol.trial(),
        engine.log(protocol.trial()).version(),
        practice.dayBeforeCorrection(),
        users(Accounts.in(engine), protocol.sites()),
        () -> inWords(practice.sendNextReports()));
  }

  private static String inWords(PracticeTrial.Reports reports) {
    return reports.sent() == 0
        ? "The sites have nothing to report until more patients are enrolled."
        : "It is now %s in the demo. The simulated sites sent %s through Kafka, with %s."
            .formatted(
                Format.day(reports.day()),
                Format.count(reports.sent(), "report"),
                reports.toxicities() == 0 ? "no DLT" : Format.count(reports.toxicities(), "DLT"));
  }

  private static List<DemoUser> users(Accounts accounts, List<String> sites) {
    String all = Grant.EVERY_TRIAL;
    List<DemoUser> users = new ArrayList<>();
    users.add(user(accounts, CHAIR, CHAIR_NAME, Grant.of(COMMITTEE, all)));
    for (String site : sites) {
      String fullName = "Nurse, " + Format.capitalised(site);
      users.add(user(accounts, site + "-nurse", fullName, Grant.site(all, site)));
    }
    users.add(user(accounts, "statistician", "Statistician", Grant.of(STATISTICIAN, all)));
    users.add(user(accounts, "auditor", "Auditor", Grant.of(AUDITOR, all)));
    users.add(user(accounts, "admin", "Administrator", Grant.admin()));
    return users;
  }

  private static DemoUser user(Accounts accounts, String name, String fullName, Grant grant) {
    return new DemoUser(fullName, grant, accounts.createReady(name, fullName, List.of(grant)));
  }
}
