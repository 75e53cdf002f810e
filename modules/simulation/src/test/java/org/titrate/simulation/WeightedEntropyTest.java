package org.titrate.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.titrate.design.Decision;
import org.titrate.design.Design;
import org.titrate.design.Outcome;
import org.titrate.design.Rules;
import org.titrate.design.api.DesignKinds;
import org.titrate.design.api.PatientOutcome;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.trial.protocol.Protocol;

class WeightedEntropyTest {
  private static final List<Scenario> SCENARIOS =
      List.of(SingleAgent.FLAT, SingleAgent.LATE, SingleAgent.FUTILE, SingleAgent.TOXIC);

  @Property(tries = 600, seed = "1")
  void eachAllocationIsTheExplainedDecisionOnWhatWasKnownThen(@ForAll long seed) {
    Random random = new Random(seed);
    Design design =
        SingleAgent.design()
            .maxPatients(random.nextInt(1, 50))
            .cohortSize(random.nextInt(1, 5))
            .randomised(random.nextBoolean())
            .countEfficacyAfterToxicity(random.nextBoolean())
            .rules(random.nextBoolean() ? Rules.GUARDED : Rules.PUBLISHED)
            .build();
    SimulationSettings settings =
        new SimulationSettings(
            1,
            seed,
            0,
            random.nextInt(4),
            random.nextInt(3) / 2.0,
            random.nextInt(2) / 4.0,
            0.35,
            0.2,
            null);
    double[] draws = random.doubles(50).toArray();
    SafeguardedDesign we = SingleAgent.we(design);

    VirtualTrial trial =
        Simulator.single(
            we, SCENARIOS.get(random.nextInt(4)), settings, 0, cohort -> draws[cohort]);

    for (int next = 0; next < trial.cohorts(); next++) {
      Decision decision = we.decide(history(trial, next, settings.efficacyLag()));
      assertThat(trial.regimen(next)).isEqualTo(drawn(design, decision, draws[next]));
    }
    int lag = trial.remaining() == 0 ? 0 : settings.efficacyLag();
    assertThat(trial.selected())
        .isEqualTo(drawn(design, we.decide(history(trial, trial.cohorts(), lag)), 0));
  }

  /** A chance of an early outcome, however small, takes a simulation off the tabled path. */
  @Test
  void bothFastPathsGiveTheSameFigures() {
    RandomProtocols protocols = new RandomProtocols(3);
    Random random = new Random(3);
    try (Simulator simulator = new Simulator(1)) {
      for (int number = 0; number < 150; number++) {
        ObjectNode json = (ObjectNode) protocols.protocol(DesignKinds.of("we")).json();
        ObjectNode keys = json.withObjectProperty("design");
        keys.put("allocation", random.nextBoolean() ? "best" : "randomised");
        keys.put("coherenceThreshold", random.nextInt(1, 3));
        keys.withObjectProperty("safety").put("rate", random.nextDouble(0.01, 0.2));
        keys.withObjectProperty("futility").put("rate", random.nextDouble(0.01, 0.2));
        keys.putObject("rules")
            .put("preset", random.nextBoolean() ? "published" : "guarded")
            .put("finalMinPatients", random.nextInt(4))
            .put("whenBlocked", random.nextBoolean() ? "stay" : "step-down");
        List<SafeguardedDesign> we = List.of(Protocol.of(json).trialDesign());
        List<Scenario> truth = List.of(protocols.scenario(json.get("regimens").size()));
        // The usual lag of one cohort has a loop of its own, and so gets most of the protocols.
        int lag = number % 2 == 0 ? 1 : number / 2 % 4;
        SimulationSettings tabled =
            new SimulationSettings(200, 1, 0, lag, 0, number % 3 / 8.0, 0.35, 0.2, null);
        SimulationSettings general = tabled.withEarlyNoResponse(Double.MIN_VALUE);

        assertThat(simulator.run(we, truth, tabled).scenarios())
            .as("%d: %s", number, json)
            .isEqualTo(simulator.run(we, truth, general).scenarios());
      }
    }
  }

  @Test
  void aCalendarWithInstantAccrualIsALagInCohorts() {
    SafeguardedDesign we = SingleAgent.we(SingleAgent.design().randomised(true).build());
    SimulationSettings byCohort = SimulationSettings.of(500, 1);
    try (Simulator simulator = new Simulator(1)) {
      SimulationSettings inDays =
          byCohort.withCalendar(new SimulationSettings.Calendar(10_000, 21, 40));

      OperatingCharacteristics timed =
          simulator.run(List.of(we), SCENARIOS, inDays).scenarios().get(1).designs().get(0);

      assertThat(timed)
          .usingRecursiveComparison()
          .ignoringFields("durationDays")
          .isEqualTo(
              simulator.run(List.of(we), SCENARIOS, byCohort).scenarios().get(1).designs().get(0));
    }
  }

  private static int drawn(Design design, Decision decision, double draw) {
    double below = 0;
    for (Map.Entry<String, Double> chance : decision.probabilities().entrySet()) {
      below += chance.getValue();
      if (draw < below) {
        return design.regimens().indexOf(chance.getKey());
      }
    }
    return -1;
  }

  private static TrialHistory history(VirtualTrial trial, int cohorts, int lag) {
    List<PatientOutcome> patients = new ArrayList<>();
    for (int cohort = 0; cohort < cohorts; cohort++) {
      for (int i = 0; i < trial.size(cohort); i++) {
        int patient = patients.size();
        Outcome efficacy = trial.responds(patient) ? Outcome.YES : Outcome.NO;
        if (trial.efficacyMissing(patient)) {
          efficacy = Outcome.MISSING;
        } else if (cohort >= cohorts - lag && !trial.earlyNoResponse(patient)) {
          efficacy = Outcome.PENDING;
        }
        Outcome toxicity = trial.toxic(patient) ? Outcome.YES : Outcome.NO;
        patients.add(PatientOutcome.of(cohort, trial.regimen(cohort), toxicity, efficacy));
      }
    }
    return new TrialHistory(patients);
  }
}
