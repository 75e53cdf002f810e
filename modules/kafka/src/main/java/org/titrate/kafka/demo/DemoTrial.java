package org.titrate.kafka.demo;

import static org.titrate.kafka.demo.DemoTopics.fields;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import org.titrate.design.Action;
import org.titrate.formats.json.Json;
import org.titrate.formats.text.Resources;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.rules.Hold;
import org.titrate.trial.view.CurrentRecommendation;

/** The paper's illustration with simulated patients: a cohort every three weeks, at two sites. */
public final class DemoTrial {
  /** What was sent, and the recommendations that came back. */
  public record Step(LocalDate day, String news, List<CurrentRecommendation> received) {
    public CurrentRecommendation standing() {
      return received.get(received.size() - 1);
    }
  }

  /** The chances in the paper's scenario, which the engine never sees. */
  private static final double[] TOXICITY = {0.05, 0.10, 0.45, 0.15, 0.30, 0.55};

  private static final double[] EFFICACY = {0.10, 0.40, 0.70, 0.70, 0.70, 0.70};
  private static final int PAPER_YEAR = 2019;
  private static final int TOXICITY_DAYS = 21;
  private static final int EFFICACY_DAYS = 42;

  private record Patient(
      String id, String site, LocalDate dosed, boolean toxic, boolean responds) {}

  private final Protocol protocol;
  private final DemoTopics topics;
  private final DemoClock clock;
  private final Consumer<Step> show;
  private final Random outcomes = new Random(PAPER_YEAR);
  private final List<Patient> patients = new ArrayList<>();

  public DemoTrial(Protocol protocol, DemoTopics topics, DemoClock clock, Consumer<Step> show) {
    this.protocol = protocol;
    this.topics = topics;
    this.clock = clock;
    this.show = show;
  }

  public static Protocol protocol(String trial) {
    return protocol("demo-protocol.json", trial);
  }

  static Protocol protocol(String resource, String trial) {
    ObjectNode json = (ObjectNode) Json.parse(Resources.text(DemoTrial.class, resource));
    return Protocol.of(json.put("trial", trial));
  }

  /** Runs the whole trial, dated so that its last outcome was yesterday. */
  public CurrentRecommendation run() {
    int cohorts = protocol.maxPatients() / protocol.cohortSize();
    long days = (cohorts - 1L) * TOXICITY_DAYS + EFFICACY_DAYS + 1;
    LocalDate day = LocalDate.now(ZoneOffset.UTC).minusDays(days);
    clock.moveTo(day);
    topics.send(null, "OpenTrial", fields().set("protocol", protocol.json()));
    CurrentRecommendation standing = awaitStep(day, "the centre opens the trial");
    topics.followSites(protocol.sites());
    while (standing.decision().action() == Action.ALLOCATE
        || standing.decision().action() == Action.WAIT) {
      if (standing.holds().contains(Hold.SAFETY_REVIEW)) {
        topics.send(
            null,
            "ReviewSafety",
            fields().put("version", standing.version()).put("reason", "Simulated review"));
        standing = awaitStep(day, "the committee reviews safety");
      }
      if (standing.decision().action() == Action.ALLOCATE) {
        enrol(day);
      }
      day = day.plusDays(TOXICITY_DAYS);
      clock.moveTo(day);
      standing = awaitStep(day, report(day));
    }
    clock.catchUp();
    return standing;
  }

  private void enrol(LocalDate day) {
    ObjectNode command = fields().put("occurredAt", day.toString());
    ArrayNode cohort = command.putArray("patients");
    for (String site : protocol.sites()) {
      String id = String.format(Locale.ROOT, "%03d", patients.size() + cohort.size() + 1);
      cohort.addObject().put("id", id).put("site", site);
    }
    topics.send(null, "EnrolCohort", command);
    List<CurrentRecommendation> received = topics.awaitRecommendations();
    int regimen = protocol.indexOf(topics.assigned());
    cohort.forEach(
        it ->
            patients.add(
                new Patient(
                    it.path("id").asText(),
                    it.path("site").asText(),
                    day,
                    outcomes.nextDouble() < TOXICITY[regimen],
                    outcomes.nextDouble() < EFFICACY[regimen])));
    int number = patients.size() / protocol.cohortSize();
    show.accept(new Step(day, "cohort " + number + " gets " + topics.assigned(), received));
  }

  /** Each site reports what falls due today. After a toxicity, efficacy is not assessed. */
  private String report(LocalDate day) {
    List<Patient> toxicity = dosedOn(day.minusDays(TOXICITY_DAYS));
    List<Patient> efficacy =
        dosedOn(day.minusDays(EFFICACY_DAYS)).stream().filter(it -> !it.toxic()).toList();
    toxicity.forEach(
        it -> topics.send(it.site(), "RecordToxicity", about(it, day).put("toxicity", it.toxic())));
    efficacy.forEach(
        it ->
            topics.send(
                it.site(), "RecordEfficacy", about(it, day).put("response", it.responds())));
    List<String> news = new ArrayList<>();
    if (!toxicity.isEmpty()) {
      long toxic = toxicity.stream().filter(Patient::toxic).count();
      news.add("toxicity " + toxic + "/" + toxicity.size());
    }
    if (!efficacy.isEmpty()) {
      long responses = efficacy.stream().filter(Patient::responds).count();
      news.add("response " + responses + "/" + efficacy.size());
    }
    return "sites: " + String.join(", ", news);
  }

  private List<Patient> dosedOn(LocalDate day) {
    return patients.stream().filter(patient -> patient.dosed().equals(day)).toList();
  }

  private CurrentRecommendation awaitStep(LocalDate day, String news) {
    Step step = new Step(day, news, topics.awaitRecommendations());
    show.accept(step);
    return step.standing();
  }

  private static ObjectNode about(Patient patient, LocalDate day) {
    return fields()
        .put("site", patient.site())
        .put("patient", patient.id())
        .put("occurredAt", day.toString());
  }
}
