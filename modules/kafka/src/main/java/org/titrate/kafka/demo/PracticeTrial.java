package org.titrate.kafka.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.titrate.kafka.demo.DemoTopics.fields;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.titrate.engine.Engine;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.json.Json;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.command.Reply;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.PatientStatus;
import org.titrate.trial.view.Status;

/** A simulated trial that is left half-way for a visitor to go on with, and its simulated sites. */
public final class PracticeTrial {
  /** What the sites sent: {@code day} is the date that the demo's clock then shows. */
  public record Reports(LocalDate day, int sent, int toxicities) {}

  private record Awaited(PatientStatus patient, Endpoint endpoint, LocalDate due) {}

  private static final int COHORTS = 5;
  private static final int DAYS_BETWEEN_COHORTS = 28;
  private static final int WINDOW_DAYS = 21;
  private static final int DAYS_TO_JOIN = 5;
  private static final int CORRECTED_COHORT = 3;

  /** The true chance of a DLT at each dose level, which the engine never sees. */
  private static final double[] TOXICITY = {0.03, 0.06, 0.20, 0.35, 0.45, 0.55};

  private static final double RESPONSE = 0.3;

  private final Engine engine;
  private final Protocol protocol;
  private final DemoTopics topics;
  private final DemoClock clock;
  private final Random outcomes = new Random(0);
  private final LocalDate opened;

  public PracticeTrial(Engine engine, Protocol protocol, DemoTopics topics, DemoClock clock) {
    this.engine = engine;
    this.protocol = protocol;
    this.topics = topics;
    this.clock = clock;
    opened =
        LocalDate.now(ZoneOffset.UTC)
            .minusDays((COHORTS - 1L) * DAYS_BETWEEN_COHORTS + WINDOW_DAYS + 1);
  }

  public static Protocol protocol(String trial) {
    return DemoTrial.protocol("practice-protocol.json", trial);
  }

  /** A day on which a cohort was dosed in ignorance of the DLT that was found later. */
  public LocalDate dayBeforeCorrection() {
    return start(CORRECTED_COHORT + 1).minusDays(1);
  }

  /**
   * Runs the first half, up to today. The last patient is still in the DLT window, and the next
   * dose awaits a signature.
   *
   * @param chair signs each earlier decision, with {@code note}; no topic can carry a signature
   */
  public void prepare(Actor chair, String note) {
    clock.moveTo(opened);
    topics.send(null, "OpenTrial", fields().set("protocol", protocol.json()));
    topics.awaitReplies();
    topics.followSites(protocol.sites());
    for (int cohort = 1; cohort <= COHORTS; cohort++) {
      LocalDate start = start(cohort);
      int first = (cohort - 1) * protocol.cohortSize() + 1;
      clock.moveTo(start);
      sign(chair, note);
      ObjectNode enrolment = fields().put("occurredAt", start.toString());
      ArrayNode patients = enrolment.putArray("patients");
      patients.addObject().put("id", id(first)).put("site", site(first));
      patients.addObject().put("id", id(first + 1)).put("site", site(first + 1));
      topics.send(null, "EnrolCohort", enrolment);
      topics.awaitReplies();
      send(start, first, "RecordDosing", fields());
      send(start, first + 1, "RecordDosing", fields());
      send(start.plusDays(DAYS_TO_JOIN), first + 2, "JoinCohort", fields());
      send(start.plusDays(DAYS_TO_JOIN), first + 2, "RecordDosing", fields());
      if (cohort == CORRECTED_COHORT + 1) {
        correct(start.plusDays(12), first - 2);
        send(start.plusDays(15), first, "RecordToxicity", toxicity(4, "Thrombocytopenia"));
      } else {
        reportNoToxicity(start.plusDays(WINDOW_DAYS), first);
      }
      reportNoToxicity(start.plusDays(WINDOW_DAYS), first + 1);
      if (cohort < COHORTS) {
        reportNoToxicity(start.plusDays(DAYS_TO_JOIN + WINDOW_DAYS), first + 2);
      }
    }
    clock.catchUp();
  }

  /**
   * Moves the clock on to the day on which the last open window ends, and has each site report its
   * pending outcomes on its own topic. Returns once the engine has answered them all.
   */
  public synchronized Reports sendNextReports() {
    Status status = status();
    Protocol inForce = status.protocolInForce();
    LocalDate day = LocalDate.ofInstant(clock.instant(), inForce.timeZone());
    topics.followSites(inForce.sites());
    int toxicities = 0;
    List<Awaited> awaited = awaited(status, day);
    for (Awaited one : awaited) {
      if (one.due().isAfter(day)) {
        day = one.due();
        clock.moveTo(day, inForce.timeZone());
      }
      PatientStatus patient = one.patient();
      ObjectNode report = about(patient.site(), patient.id(), one.due());
      if (one.endpoint() == Endpoint.EFFICACY) {
        report.put("response", outcomes.nextDouble() < RESPONSE);
        topics.send(patient.site(), "RecordEfficacy", report);
      } else {
        // An amendment may have added dose levels.
        int level = Math.min(inForce.indexOf(patient.regimen()), TOXICITY.length - 1);
        boolean toxic = outcomes.nextDouble() < TOXICITY[level];
        if (toxic) {
          toxicities++;
          report.setAll(toxicity(3, "Raised ALT"));
        }
        topics.send(patient.site(), "RecordToxicity", report.put("toxicity", toxic));
      }
      topics.awaitReplies();
    }
    return new Reports(day, awaited.size(), toxicities);
  }

  /** Soonest first. What became of a patient who died is for the visitor to say. */
  private static List<Awaited> awaited(Status status, LocalDate today) {
    Protocol inForce = status.protocolInForce();
    List<Awaited> awaited = new ArrayList<>();
    for (PatientStatus patient : status.patients()) {
      for (Endpoint endpoint : Endpoint.values()) {
        if (patient.awaits(endpoint, inForce) && !patient.died()) {
          EventTime due = requireNonNullElse(patient.due(endpoint), EventTime.of(today));
          awaited.add(new Awaited(patient, endpoint, due.day(inForce.timeZone())));
        }
      }
    }
    awaited.sort(Comparator.comparing(Awaited::due));
    return awaited;
  }

  private void sign(Actor chair, String note) {
    long version = status().version();
    ObjectNode command =
        fields()
            .put("id", "demo-signature-" + version)
            .put("type", "ApproveDecision")
            .put("trial", protocol.trial())
            .put("version", version)
            .put("meaning", "I have reviewed the data and approve this decision.")
            .put("note", note);
    Reply.Fault refusal = engine.submit(Json.write(command).getBytes(UTF_8), chair).error();
    if (refusal != null) {
      throw new RefusedException(refusal.code(), refusal.message());
    }
  }

  private void correct(LocalDate day, int patient) {
    send(
        day,
        patient,
        "CorrectOutcome",
        fields()
            .put("endpoint", "toxicity")
            .put("value", true)
            .put("grade", 3)
            .put("term", "Febrile neutropenia")
            .put("occurredAt", start(CORRECTED_COHORT).plusDays(16).toString())
            .put("reason", "A monitoring visit found an admission to another hospital."));
  }

  private static ObjectNode toxicity(int grade, String term) {
    return fields().put("toxicity", true).put("grade", grade).put("term", term);
  }

  private void reportNoToxicity(LocalDate day, int patient) {
    send(day, patient, "RecordToxicity", fields().put("toxicity", false));
  }

  private void send(LocalDate day, int patient, String type, ObjectNode details) {
    clock.moveTo(day);
    topics.send(site(patient), type, about(site(patient), id(patient), day).setAll(details));
    topics.awaitReplies();
  }

  private static ObjectNode about(String site, String patient, LocalDate day) {
    return fields().put("site", site).put("patient", patient).put("occurredAt", day.toString());
  }

  private Status status() {
    return Status.of(engine.log(protocol.trial()), DataCut.NONE, clock.instant());
  }

  private LocalDate start(int cohort) {
    return opened.plusDays((cohort - 1L) * DAYS_BETWEEN_COHORTS);
  }

  private String site(int patient) {
    return protocol.sites().get((patient - 1) % protocol.sites().size());
  }

  private static String id(int patient) {
    return String.format(Locale.ROOT, "P-%03d", patient);
  }
}
