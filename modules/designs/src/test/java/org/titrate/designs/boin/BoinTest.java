package org.titrate.designs.boin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.titrate.designs.DesignExamples.advise;
import static org.titrate.designs.DesignExamples.answer;
import static org.titrate.designs.DesignExamples.design;
import static org.titrate.designs.LadderExamples.keys;
import static org.titrate.designs.LadderExamples.plan;
import static org.titrate.designs.LadderExamples.under;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.titrate.design.Action;
import org.titrate.design.Bar;
import org.titrate.design.Outcome;
import org.titrate.design.api.PatientOutcome;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.safeguards.SafeguardedDesign;

class BoinTest {
  private static final Map<String, Object> KEYS = Map.of("target", 0.3);
  private static final SafeguardedDesign BOIN = design("boin", plan(0), KEYS);
  private static final SafeguardedDesign BACKFILL =
      design("boin", plan(12), Map.of("target", 0.25));

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1NNN; Escalate to d2: 0 of 3 patients on d1 had a DLT, which is at or below the escalation boundary of 23.6%.",
        "1NNT; Stay on d1: 1 of 3 patients on d1 had a DLT, which is between the boundaries of 23.6% and 35.9%.",
        "1NTT; Stay on d1: 2 of 3 patients on d1 had a DLT, which is above the de-escalation boundary of 35.9%, but there is no lower dose.",
        "1NNN 2TTT; De-escalate to d1: 3 of 3 patients on d2 had a DLT, which eliminates it and every higher dose.",
        "1NNN 2TTT 1NNN; Stay on d1: 0 of 6 patients on d1 had a DLT, which is at or below the escalation boundary of 23.6%, but d2 is eliminated.",
        "1NNN 2TTT 2NNN; De-escalate to d1: earlier outcomes on d2 eliminated it and every higher dose.",
        "1TTT; The trial should stop because 3 of 3 patients on d1 had a DLT, which eliminates it and every higher dose.",
        "1NNU; The next cohort must wait for the DLT assessment of 1 patient."
      })
  void saysWhy(String outcomes, String reason) {
    assertThat(advise(BOIN, outcomes).reason()).isEqualTo(reason);
  }

  @Test
  void laterOutcomesNeverReopenAnEliminatedDose() {
    String overridden = "1NNN 2TTT 2NNN 2NNN 2NNN";
    assertThat(advise(BOIN, overridden).regimens().get(4).barredBy())
        .containsExactly(Bar.ELIMINATED);
    assertThat(BOIN.conclude(BOIN.parse(overridden)).probabilities()).containsOnlyKeys("d1");
    assertThat(answer(BOIN, "1NNN 2NNN 2NNN 2NNN 2TTT")).isEqualTo("allocate d2");
  }

  @Test
  void anOutcomeCountsOnlyForDecisionsMadeAfterItWasReported() {
    List<PatientOutcome> patients = new ArrayList<>(BOIN.parse("1TTT 1NNN").patients());
    assertThat(BOIN.decide(new TrialHistory(patients)).action()).isEqualTo(Action.STOP);
    patients.set(0, new PatientOutcome(0, 0, 0, Outcome.YES, Outcome.NO, 1, false, 1));
    assertThat(BOIN.decide(new TrialHistory(patients)).action()).isEqualTo(Action.ALLOCATE);
  }

  @Test
  void aWithdrawnDoseDropsOutOfTheLadder() {
    SafeguardedDesign design = design("boin", plan(0, 2), KEYS);
    assertThat(answer(design, "1NNN")).isEqualTo("allocate d3");
    assertThat(answer(design, "1NNN 3NTT")).isEqualTo("allocate d1");
    assertThat(answer(design, "1NNN 2NNT")).isEqualTo("allocate d1");
    assertThat(answer(design, "1NNN 2TTT 1NNN")).isEqualTo("allocate d1");
    assertThat(answer(design("boin", plan(0, 1), KEYS), "2TTT")).isEqualTo("stop");
  }

  @Test
  void safeguardsLowerTheDoseAndTheSelection() {
    SafeguardedDesign design =
        under(BOIN, Map.of("eliminate", List.of(Map.of("toxicities", 2, "rate", 0.3))));
    assertThat(advise(design, "1NNN 2NTT 1NNN").reason())
        .startsWith("Stay on d1")
        .endsWith("but d2 is barred by a safeguard.");
    TrialHistory history = BOIN.parse("1NNN 1NNN 2NNT");
    assertThat(BOIN.conclude(history).probabilities()).containsOnlyKeys("d2");
    assertThat(under(BOIN, Map.of("finalMinPatients", 6)).conclude(history).probabilities())
        .containsOnlyKeys("d1");
  }

  @Test
  void theTableHasThePublishedCounts() {
    assertThat(BOIN.decisionTable().orElseThrow().rows())
        .contains(
            List.of("1", "0", "", "1", ""),
            List.of("3", "0", "1", "2", "3"),
            List.of("6", "1", "2", "3", "4"),
            List.of("9", "2", "3", "4", "5"),
            List.of("12", "2", "3 to 4", "5", "7"),
            List.of("15", "3", "4 to 5", "6", "8"));
  }

  @ParameterizedTest
  @CsvSource({
    "1NNN 2UUU, 0",
    "1NNE 2UUU, 1",
    "1NNE 2NNN 3UUU, 2",
    "1NNN 2NNN 3EUU, 0",
    "1NNE 2NNN 3UUU +2UUUUUUUU, 2",
    "1NNE 2NNN 3UUU +2UUUUUUUUU, 1",
    "1NNE 2NNN 3NNN 4NNN +3N 5TTU +4TT, 3",
    "1NNE 2NNN 3NNN 4NNN 5NNU +4TT, 4",
    "1NNE 2NNN 3NNN +2TTTTT 4UUU, 1",
    "1NNE 2NNN 3NNN +2TT 4UUU +3TTT, 1"
  })
  void backfillGoesToTheHighestOpenDose(String outcomes, int level) {
    assertThat(BACKFILL.backfillRegimen(BACKFILL.parse(outcomes)) + 1).isEqualTo(level);
  }

  @ParameterizedTest
  @CsvSource({
    "1NNE 2NNN 3NNN +2TN, allocate d4",
    "1NNE 2NNN 3NNN 4NNN 5TTN +4TT, allocate d3",
    "1NNE 2NNN 3NNN +2TT, allocate d3",
    "1NNE 2NNN 3NNN +2UUU, allocate d4",
    "1NNE 2NNU +1NNN, wait",
    "1NNE 2NNN +1TTTTT, stop"
  })
  void backfillCountsAsEvidenceButIsNeverTheCurrentCohort(String outcomes, String wanted) {
    assertThat(answer(BACKFILL, outcomes)).isEqualTo(wanted);
  }

  @ParameterizedTest
  @CsvSource({"pSaf, 0.28", "pTox, 0.32"})
  void aBoundaryTooNearTheTargetIsRefusedByItsKey(String key, double value) {
    assertThatThrownBy(() -> design("boin", plan(0), keys("boin", key, value)))
        .hasMessageStartingWith("design." + key + " must be");
  }
}
