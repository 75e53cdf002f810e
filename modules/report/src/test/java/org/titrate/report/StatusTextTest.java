package org.titrate.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.titrate.design.Bar;
import org.titrate.report.table.TextPage;
import org.titrate.report.text.StatusText;
import org.titrate.report.words.RuleWords;
import org.titrate.trial.rules.Evaluation;
import org.titrate.trial.rules.Hold;
import org.titrate.trial.rules.OverrideRules;

class StatusTextTest {
  @Test
  void aDeathComesBeforeTheAdviceAndWithItsTerm() {
    ScriptedTrial trial = new ScriptedTrial(ScriptedTrial.example("single-agent-we"));
    String patient = trial.cohort("NNN").get(0);
    trial.about(patient, "RecordToxicity", Map.of("toxicity", false, "grade", 5, "term", "Sepsis"));

    assertThat(text(trial))
        .containsSubsequence(
            "DEATH: ",
            "ON HOLD",
            "safety-review",
            "Next cohort: d2, but enrolment is on hold",
            "5 (death) Sepsis",
            "Patients - " + patient,
            "DIED, no DLT, grade 5, Sepsis");
  }

  @Test
  void theNextCohortIsTheSignedOverridesAndNeverTheDoseThatItSetAside() {
    ScriptedTrial trial = new ScriptedTrial(ScriptedTrial.example("single-agent-we"));
    String patient = trial.cohort("NNN").get(0);
    trial.committee(
        "ApproveDecision",
        Map.of(
            "version",
            trial.trial.version(),
            "meaning",
            "Approved",
            "override",
            Map.of(
                "regimen",
                "d1",
                "reason",
                "Exposure",
                "passes",
                OverrideRules.toEnrol(Evaluation.of(trial.trial, trial.trial.recordedAt()), 0))));
    assertThat(text(trial))
        .contains("Next cohort: d1, by the committee's override")
        .doesNotContain("Next cohort: d2");

    trial.about(patient, "RecordToxicity", Map.of("toxicity", false, "grade", 5));
    assertThat(text(trial))
        .contains("the override to d1 is stale")
        .doesNotContain("Next cohort: d");
  }

  @Test
  void patientsAtRiskAreNamed() {
    ScriptedTrial trial = new ScriptedTrial(ScriptedTrial.example("single-agent-we"));
    List<String> patients = trial.enrol(3);
    trial.committee("SuspendEnrolment", Map.of("reason", "A signal in another study"));

    assertThat(text(trial))
        .containsSubsequence("ALERT: ", patients.get(0), patients.get(2), "ON HOLD");
  }

  @Test
  void everyHoldAndBarHasWordsOfItsOwn() {
    assertThat(Hold.values()).noneMatch(hold -> RuleWords.name(hold).equals(hold.label()));
    assertThat(Bar.values()).noneMatch(bar -> RuleWords.name(bar).equals(bar.label()));
  }

  private static String text(ScriptedTrial trial) {
    List<String> lines = StatusText.of(trial.status(), true).lines();
    assertThat(lines).allMatch(line -> line.length() <= TextPage.WIDTH);
    return String.join(" ", lines).replaceAll(" +", " ");
  }
}
