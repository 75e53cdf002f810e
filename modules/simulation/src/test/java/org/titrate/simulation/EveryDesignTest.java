package org.titrate.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.titrate.design.Action;
import org.titrate.design.Bar;
import org.titrate.design.Decision;
import org.titrate.design.Outcome;
import org.titrate.design.api.Counts;
import org.titrate.design.api.DesignColumn;
import org.titrate.design.api.DesignKind;
import org.titrate.design.api.DesignKinds;
import org.titrate.design.api.PatientOutcome;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.formats.json.Json;
import org.titrate.formats.json.Schemas;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.protocol.ProtocolDesign;

/** What every registered design must do, under random orders of toxicity and random safeguards. */
@Tag("slow")
class EveryDesignTest {
  private static final int PROTOCOLS = 40;
  private static final SimulationSettings NO_LAG =
      new SimulationSettings(1, 7, 0, 0, 0, 0.15, 0.35, 0.2, null);
  private static final Set<Bar> SAFEGUARDS_ONLY = Set.of(Bar.ABOVE_CEILING, Bar.INACTIVE, Bar.STEP);

  static Stream<String> kinds() {
    return DesignKinds.all().stream().map(DesignKind::kind);
  }

  /** The others decide by the clock, which a cohort-by-cohort replay does not have. */
  static Stream<String> kindsThatDecideByCohort() {
    return kinds().filter(kind -> !example(kind).usesFollowUp());
  }

  private static SafeguardedDesign example(String kind) {
    return Protocol.of(RandomProtocols.example(DesignKinds.of(kind), 5)).trialDesign();
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void noDecisionNamesABarredRegimen(String kind) {
    RandomProtocols random = new RandomProtocols(1);
    int barred = 0;
    for (int i = 0; i < PROTOCOLS; i++) {
      Protocol protocol = random.protocol(DesignKinds.of(kind));
      SafeguardedDesign design = protocol.trialDesign();
      for (int j = 0; j < 5; j++) {
        TrialHistory history = random.history(design);
        Decision decision = design.decide(history);
        boolean last = decision.action() != Action.WAIT && design.complete(history);
        barred += check(protocol, history, decision, last);
        barred += check(protocol, history, design.conclude(history), true);
      }
    }
    assertThat(barred).isGreaterThan(100);
  }

  /** Returns how many regimens were barred. */
  private static int check(Protocol protocol, TrialHistory history, Decision found, boolean last) {
    String where = protocol.json() + " at " + history.format() + ": " + found.reason();
    boolean names = found.action() == Action.ALLOCATE || found.action() == Action.RECOMMEND;
    assertThat(found.probabilities().values().stream().mapToDouble(p -> p).sum())
        .as(where)
        .isCloseTo(names ? 1 : 0, within(1e-9));
    assertThat(found.action()).as(where).isNotEqualTo(last ? Action.ALLOCATE : Action.RECOMMEND);
    assertThat(found.reason()).as(where).endsWith(".");
    if (found.action() == Action.WAIT) {
      Counts counts = protocol.trialDesign().counts(history);
      assertThat(counts.toxicityPending() + counts.efficacyPending()).as(where).isPositive();
    }
    int barred = 0;
    for (int i = 0; i < protocol.regimens().size(); i++) {
      Set<Bar> bars = new SafeguardOracle(protocol, history).bars(i, found, last);
      List<Bar> shown = found.regimens().get(i).barredBy();
      if (!bars.isEmpty()) {
        barred++;
        assertThat(found.probabilities()).as(where).doesNotContainKey(protocol.regimenIds().get(i));
      }
      for (Bar bar : shown) {
        assertThat(bars.contains(bar) || !SAFEGUARDS_ONLY.contains(bar)).as(where).isTrue();
      }
      bars.removeAll(Set.of(Bar.STEP, Bar.TOO_FEW_PATIENTS));
      assertThat(shown).as(where).containsAll(bars);
    }
    return barred;
  }

  @ParameterizedTest
  @MethodSource("kindsThatDecideByCohort")
  void aSimulatedTrialDoesOnlyWhatDecideAdvises(String kind) {
    RandomProtocols random = new RandomProtocols(2);
    for (int number = 0; number < PROTOCOLS; number++) {
      Protocol protocol = random.protocol(DesignKinds.of(kind));
      SafeguardedDesign design = protocol.trialDesign();
      Scenario scenario = random.scenario(design.regimens().size());
      VirtualTrial trial = Simulator.single(design, scenario, NO_LAG, number, null);
      TrialHistory history = TrialHistory.EMPTY;
      for (int cohort = 0; cohort < trial.cohorts(); cohort++) {
        Decision decision = design.decide(history);
        String where = protocol.json() + " at " + history.format();
        assertThat(decision.action()).as(where).isEqualTo(Action.ALLOCATE);
        assertThat(decision.probabilities())
            .as(where)
            .containsKey(design.regimens().get(trial.regimen(cohort)));
        history = history.plus(outcomes(trial, cohort, history.patients().size()));
      }
      Decision last = design.decide(history);
      String where = protocol.json() + " at " + history.format() + ": " + last.reason();
      if (trial.selected() >= 0) {
        assertThat(last.action()).as(where).isEqualTo(Action.RECOMMEND);
        assertThat(last.probabilities())
            .as(where)
            .containsKey(design.regimens().get(trial.selected()));
      } else if (!last.reason().contains("would stop the trial")) {
        // A simulation may draw among tied models of which only some stop.
        assertThat(last.action()).as(where).isEqualTo(Action.STOP);
      }
    }
  }

  private static List<PatientOutcome> outcomes(VirtualTrial trial, int cohort, int first) {
    List<PatientOutcome> patients = new ArrayList<>();
    for (int i = first; i < first + trial.size(cohort); i++) {
      Outcome efficacy = trial.responds(i) ? Outcome.YES : Outcome.NO;
      patients.add(
          PatientOutcome.of(
              cohort,
              trial.regimen(cohort),
              trial.toxic(i) ? Outcome.YES : Outcome.NO,
              trial.efficacyMissing(i) ? Outcome.MISSING : efficacy));
    }
    return patients;
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void noTrialDependsOnAnEarlierOneOrOnTheThreads(String kind) {
    SimulationSettings settings =
        SimulationSettings.of(12, 3).withCalendar(new SimulationSettings.Calendar(2, 21, 84));
    List<SafeguardedDesign> design = List.of(example(kind));
    List<Scenario> scenario = List.of(new RandomProtocols(3).scenario(5));
    try (Simulator one = new Simulator(1);
        Simulator three = new Simulator(3)) {
      assertThat(three.run(design, scenario, settings))
          .isEqualTo(one.run(design, scenario, settings));
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void theFirstCohortGetsTheStartingDoseOrTheTrialStops(String kind) {
    ObjectNode json = RandomProtocols.example(DesignKinds.of(kind), 5);
    json.putObject("safeguards").put("start", "d3");
    assertThat(Protocol.of(json).trialDesign().decide(TrialHistory.EMPTY).probabilities())
        .containsOnlyKeys("d3");
    ((ObjectNode) json.at("/regimens/2")).put("withdrawn", true);
    assertThat(Protocol.of(json).trialDesign().decide(TrialHistory.EMPTY).action())
        .isEqualTo(Action.STOP);
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void withEveryRegimenWithdrawnItStops(String kind) {
    ObjectNode json = RandomProtocols.example(DesignKinds.of(kind), 3);
    json.get("regimens").forEach(one -> ((ObjectNode) one).put("withdrawn", true));
    SafeguardedDesign design = Protocol.of(json).trialDesign();
    for (String outcomes : List.of("", "1NEN", "1NEN 2NNU")) {
      assertThat(design.decide(design.parse(outcomes)).action()).isEqualTo(Action.STOP);
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aDecisionSurvivesJsonAndFillsItsColumns(String kind) {
    SafeguardedDesign design = example(kind);
    TrialHistory history = design.parse("1NNE 2ENN 3TBN");
    Decision decision = design.decide(history);
    JsonNode json = Json.parse(Json.write(decision));
    Schemas.validate("decision", json);
    assertThat(json.has("model")).isEqualTo(!kind.equals("we"));
    Decision stored = Json.bind(json, Decision.class);
    assertThat(Json.write(stored)).isEqualTo(Json.write(decision));
    for (DesignColumn column : design.columns()) {
      assertThat(column.value(stored, 0)).as(column.key()).isNotNull();
    }
    assertThat(design.toxicityIntervals(history))
        .hasSize(5)
        .allMatch(one -> 0 <= one.lower() && one.lower() < one.upper() && one.upper() <= 1);
    Stream.concat(design.decisionTable().stream(), design.barTables().stream())
        .forEach(
            table ->
                assertThat(table.rows()).allMatch(row -> row.size() == table.headings().size()));
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void theDefaultsInItsSchemaAreThoseThatItUses(String kind) {
    ObjectNode without = RandomProtocols.example(DesignKinds.of(kind), 5);
    ObjectNode with = without.deepCopy();
    JsonNode schema = ProtocolDesign.schema(DesignKinds.of(kind));
    setDefaults(schema, (ObjectNode) with.get("design"), (ObjectNode) without.get("design"));
    SafeguardedDesign stated = Protocol.of(with).trialDesign();
    SafeguardedDesign implied = Protocol.of(without).trialDesign();
    TrialHistory history = stated.parse("1NNE 2ENN 3TBN 2NET");
    assertThat(stated.inWords()).isNotEmpty().isEqualTo(implied.inWords());
    assertThat(stated.decide(history)).isEqualTo(implied.decide(history));
  }

  private static void setDefaults(JsonNode schema, ObjectNode with, ObjectNode without) {
    for (var key : schema.path("properties").properties()) {
      JsonNode property = key.getValue();
      if (property.has("default")) {
        with.set(key.getKey(), property.get("default"));
        without.remove(key.getKey());
      } else if (property.has("properties")
          && (with.has(key.getKey()) || !property.has("required"))) {
        setDefaults(
            property,
            with.withObjectProperty(key.getKey()),
            without.withObjectProperty(key.getKey()));
      }
    }
  }
}
