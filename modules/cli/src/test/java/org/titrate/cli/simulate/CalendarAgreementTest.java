package org.titrate.cli.simulate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.cli.CliRun.titrate;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.cli.CliRun;
import org.titrate.design.Action;
import org.titrate.design.Decision;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.engine.Submission;
import org.titrate.formats.json.Json;
import org.titrate.simulation.Scenario;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.Simulator;
import org.titrate.simulation.VirtualTrial;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Reply;
import org.titrate.trial.command.Role;
import org.titrate.trial.protocol.Protocol;

/**
 * The patients of a simulated trial, sent to the real engine at their simulated times, get the
 * simulator's doses, and the trial's bundle verifies.
 */
@Tag("slow")
class CalendarAgreementTest {
  private static final Actor CENTRE = new Actor("centre", Role.CENTRE, null);
  private static final Instant START = Instant.parse("2010-01-04T09:00:00Z");
  private static final List<Double> RESPONSES = List.of(0.4, 0.55, 0.7, 0.75, 0.8);
  private static final List<Scenario> SCENARIOS =
      List.of(
          new Scenario("mild", List.of(0.02, 0.05, 0.12, 0.25, 0.45), RESPONSES, null, List.of()),
          new Scenario("middling", List.of(0.08, 0.25, 0.45, 0.6, 0.7), RESPONSES, null, List.of()),
          new Scenario("toxic", List.of(0.55, 0.65, 0.75, 0.8, 0.9), RESPONSES, null, List.of()));

  /** A command, and the regimen that its reply must name if it is an enrolment. */
  private record TimedCommand(double day, ObjectNode json, String regimen) {}

  @TempDir Path folder;
  private final List<TimedCommand> commands = new ArrayList<>();
  private Protocol protocol;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "boin",
        "boin-backfill",
        "tite-boin",
        "three-plus-three",
        "crm",
        "tite-crm",
        "efftox"
      })
  void sameDosesSameEndAndAVerifiedBundle(String example) {
    Path data = folder.resolve("data");
    ObjectNode json =
        Protocol.read(CliRun.EXAMPLES.resolve("protocols/" + example + ".yaml")).json().deepCopy();
    json.put("review", "advisory")
        .putObject("windows")
        .put("toxicity", "P28D")
        .put("efficacy", "P42D");
    SimulationSettings settings =
        SimulationSettings.of(1, 1).withCalendar(new SimulationSettings.Calendar(1, 28, 42));
    int backfilled = 0;
    try (Engine engine = Engine.open(EngineSettings.in(data))) {
      for (Scenario scenario : SCENARIOS) {
        protocol = Protocol.of(json.deepCopy().put("trial", scenario.name()));
        VirtualTrial virtual =
            Simulator.single(protocol.trialDesign(), scenario, settings, 0, null);
        backfilled += virtual.backfilled();
        script(virtual);
        send(engine);
        Decision end = engine.standing(protocol.trial()).decision();
        assertThat(end.action())
            .as(scenario.name())
            .isEqualTo(virtual.selected() < 0 ? Action.STOP : Action.RECOMMEND);
        assertThat(end.probabilities().keySet())
            .allMatch(id -> protocol.indexOf(id) == virtual.selected());
      }
    }
    assertThat(backfilled > 0).isEqualTo(example.equals("boin-backfill"));
    for (Scenario scenario : SCENARIOS) {
      Path bundle = folder.resolve(scenario.name());
      assertThat(titrate("export", scenario.name(), "--data", data, "--out", bundle).status())
          .isZero();
      CliRun verified = titrate("verify", bundle);
      assertThat(verified.status()).as(verified.out() + verified.err()).isZero();
    }
  }

  private void script(VirtualTrial virtual) {
    commands.clear();
    add("OpenTrial", -1, null).set("protocol", protocol.json());
    for (int cohort = 0; cohort < virtual.cohorts(); cohort++) {
      int first = cohort * protocol.cohortSize();
      ArrayNode list =
          add("EnrolCohort", virtual.enrolledAt(first), id(virtual, first)).putArray("patients");
      for (int patient = first; patient < first + virtual.size(cohort); patient++) {
        list.addObject().put("id", "p" + patient).put("site", "paris");
        follow(virtual, patient);
      }
    }
    for (int i = 0; i < virtual.backfilled(); i++) {
      int patient = protocol.maxPatients() + i;
      about(patient, add("EnrolBackfill", virtual.enrolledAt(patient), id(virtual, patient)));
      follow(virtual, patient);
    }
    commands.sort(Comparator.comparingDouble(TimedCommand::day));
  }

  private void follow(VirtualTrial virtual, int patient) {
    double dosed = virtual.enrolledAt(patient);
    about(patient, add("RecordDosing", dosed, null));
    about(patient, add("RecordToxicity", virtual.toxicityKnownAt(patient), null))
        .put("toxicity", virtual.toxic(patient));
    SafeguardedDesign design = protocol.trialDesign();
    if (design.usesEfficacy() || (design.plan().backfillCap() > 0 && virtual.responds(patient))) {
      about(patient, add("RecordEfficacy", dosed + 42, null))
          .put("response", virtual.responds(patient));
    }
  }

  private void send(Engine engine) {
    List<Reply> replies =
        engine.submit(
            commands.stream()
                .map(one -> Submission.of(Json.write(one.json()).getBytes(UTF_8), CENTRE))
                .toList());
    for (int i = 0; i < commands.size(); i++) {
      TimedCommand command = commands.get(i);
      assertThat(replies.get(i).error()).as("%s", command).isNull();
      if (command.regimen() != null) {
        assertThat(replies.get(i).regimen()).as("%s", command).isEqualTo(command.regimen());
      }
    }
  }

  private ObjectNode add(String type, double day, String regimen) {
    ObjectNode json = Json.mapper().createObjectNode().put("id", "c" + commands.size());
    json.put("type", type).put("trial", protocol.trial());
    if (day >= 0) {
      json.put("occurredAt", START.plusMillis(Math.round(day * 86_400_000)).toString());
    }
    commands.add(new TimedCommand(day, json, regimen));
    return json;
  }

  private static ObjectNode about(int patient, ObjectNode command) {
    return command.put("site", "paris").put("patient", "p" + patient);
  }

  private String id(VirtualTrial virtual, int patient) {
    return protocol.regimenIds().get(virtual.regimenOf(patient));
  }
}
