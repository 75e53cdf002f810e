package org.titrate.cli.simulate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.titrate.design.Action;
import org.titrate.design.Decision;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;
import org.titrate.engine.Submission;
import org.titrate.formats.json.Json;
import org.titrate.simulation.Scenario;
import org.titrate.simulation.SimulationSettings;
import org.titrate.simulation.Simulator;
import org.titrate.simulation.VirtualPatients;
import org.titrate.simulation.VirtualTrial;
import org.titrate.simulation.paper.PaperData;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Reply;
import org.titrate.trial.command.Role;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;
import org.titrate.trial.protocol.Protocol;

/**
 * Virtual patients, enrolled in the real engine, get the regimens that the simulator gives them.
 */
@Tag("slow")
class LiveAgreementTest {
  private static final SimulationSettings SETTINGS = SimulationSettings.of(1, 1);
  private static final Actor CENTRE = new Actor("centre", Role.CENTRE, null);
  private static final LocalDate START = LocalDate.of(2020, 1, 6);

  private static Engine engine;

  @BeforeAll
  static void open(@TempDir Path data) {
    engine = Engine.open(EngineSettings.in(data));
  }

  @AfterAll
  static void close() {
    engine.close();
  }

  @ParameterizedTest
  @CsvSource({
    "single-agent-we, guarded",
    "single-agent-wer, guarded",
    "combination-wer, guarded",
    "illustration, published"
  })
  void sameAllocationsAndSameEnd(String name, String preset) {
    for (int number : List.of(6, 11, 13, 14)) {
      Scenario scenario = PaperData.scenarios().get(number - 1);
      ObjectNode json = PaperData.protocol(name).json().deepCopy();
      json.put("trial", name + "-" + number).withObject("/design/rules").put("preset", preset);
      Protocol protocol = Protocol.of(json);

      Decision end = new LiveRun(protocol, scenario).toTheEnd();

      List<Fact.CohortEnrolled> live =
          engine.log(protocol.trial()).events().stream()
              .map(Event::fact)
              .filter(Fact.CohortEnrolled.class::isInstance)
              .map(Fact.CohortEnrolled.class::cast)
              .toList();
      // The engine's draws come from its secret, so the simulator is lent them.
      VirtualTrial virtual =
          Simulator.single(
              protocol.trialDesign(), scenario, SETTINGS, 0, k -> live.get(k).draw().u());
      assertThat(live.stream().map(cohort -> protocol.indexOf(cohort.regimen())).toList())
          .isNotEmpty()
          .isEqualTo(IntStream.range(0, virtual.cohorts()).mapToObj(virtual::regimen).toList());
      assertThat(
              end.probabilities().keySet().stream()
                  .mapToInt(protocol::indexOf)
                  .findFirst()
                  .orElse(-1))
          .isEqualTo(virtual.selected());
    }
  }

  /** A cohort every three weeks, with its toxicity three weeks later and its efficacy six. */
  private static final class LiveRun {
    private final Protocol protocol;
    private final VirtualPatients patients;
    private final List<Integer> regimens = new ArrayList<>();
    private final List<ObjectNode> waiting = new ArrayList<>();
    private int sent;

    LiveRun(Protocol protocol, Scenario scenario) {
      this.protocol = protocol;
      patients = new VirtualPatients(scenario, SETTINGS, protocol.maxPatients());
      patients.draw(0);
    }

    Decision toTheEnd() {
      command("OpenTrial").set("protocol", protocol.json());
      Decision decision = send();
      while (decision.action() == Action.ALLOCATE) {
        int cohort = regimens.size();
        enrol(cohort);
        report(cohort, true);
        if (cohort > 0) {
          report(cohort - 1, false);
        }
        decision = send();
      }
      if (regimens.size() * protocol.cohortSize() == protocol.maxPatients()) {
        report(regimens.size() - 1, false);
        decision = send();
      }
      return decision;
    }

    private void enrol(int cohort) {
      ArrayNode list = command("EnrolCohort").put("occurredAt", date(cohort)).putArray("patients");
      members(cohort).forEach(p -> list.addObject().put("id", "p" + p).put("site", "paris"));
      regimens.add(protocol.indexOf(submit().get(0).regimen()));
    }

    private void report(int cohort, boolean toxicity) {
      int regimen = regimens.get(cohort);
      for (int p : members(cohort)) {
        ObjectNode report =
            toxicity
                ? command("RecordToxicity").put("toxicity", patients.toxic(p, regimen))
                : command("RecordEfficacy").put("response", patients.responds(p, regimen));
        report.put("site", "paris").put("patient", "p" + p);
        report.put("occurredAt", date(cohort + (toxicity ? 1 : 2)));
      }
    }

    private Decision send() {
      submit();
      return engine.standing(protocol.trial()).decision();
    }

    private List<Reply> submit() {
      List<Submission> batch =
          waiting.stream().map(c -> Submission.of(Json.write(c).getBytes(UTF_8), CENTRE)).toList();
      waiting.clear();
      List<Reply> replies = engine.submit(batch);
      assertThat(replies).allSatisfy(reply -> assertThat(reply.error()).isNull());
      return replies;
    }

    private ObjectNode command(String type) {
      ObjectNode command = Json.mapper().createObjectNode().put("id", "c" + sent++);
      waiting.add(command.put("type", type).put("trial", protocol.trial()));
      return command;
    }

    private List<Integer> members(int cohort) {
      int size = protocol.cohortSize();
      return IntStream.range(cohort * size, (cohort + 1) * size).boxed().toList();
    }

    private static String date(int cohort) {
      return START.plusWeeks(3L * cohort).toString();
    }
  }
}
