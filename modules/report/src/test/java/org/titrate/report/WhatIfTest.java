package org.titrate.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.report.live.WhatIf;
import org.titrate.report.words.DecisionWords;
import org.titrate.trial.view.Status;

class WhatIfTest {
  private static ScriptedTrial waiting() {
    ScriptedTrial story = new ScriptedTrial(ScriptedTrial.example("single-agent-we"));
    story.cohort("NNN");
    story.cohort("PPP");
    story.enrol(3);
    return story;
  }

  @Test
  void eachToxicityRowIsWhatTheTrialThenDecides() {
    List<WhatIf.Row> rows = of(waiting()).rows().stream().filter(row -> !row.variant()).toList();

    assertThat(rows).hasSize(4);
    for (int toxicities = 0; toxicities <= 3; toxicities++) {
      ScriptedTrial story = waiting();
      story.report(List.of("par-007", "lan-008", "par-009"), "TTTPPP".substring(3 - toxicities));
      assertThat(rows.get(toxicities).decision())
          .isEqualTo(DecisionWords.headline(story.trial.decision(), story.trial.protocol()));
    }
    assertThat(rows.get(1).results())
        .isEqualTo("1 DLT among patients par-007, lan-008 and par-009 on d2");
  }

  @Test
  void showsTheEfficacyResultThatWouldChangeTheAdvice() {
    ScriptedTrial story = new ScriptedTrial(ScriptedTrial.example("single-agent-we"));
    story.cohort("NNN");
    List<String> ids = story.cohort("PPP");

    WhatIf outlook = of(story);
    ids.forEach(id -> story.efficacy(id, false));

    assertThat(outlook.rows()).hasSize(4);
    assertThat(outlook.rows().get(0))
        .isEqualTo(
            new WhatIf.Row(
                "No response among patients lan-004, par-005 and lan-006 on d2",
                DecisionWords.headline(story.trial.decision(), story.trial.protocol()),
                true,
                false));
    assertThat(outlook.rows().get(3).changes()).isFalse();
    assertThat(of(story).rows()).isEmpty();
  }

  @Test
  void tooManyResultsLeaveTheBestAndTheWorstAndSaySo() {
    ScriptedTrial story = new ScriptedTrial(ScriptedTrial.large(10_000, 200));
    for (int cohort = 1; cohort <= 6; cohort++) {
      story.override(200, "weekly-with-long-lead-in-" + cohort);
    }

    WhatIf outlook = of(story);

    assertThat(outlook.summary()).contains("1,200 patients", "too many results");
    assertThat(outlook.rows().stream().filter(row -> !row.variant()).map(WhatIf.Row::results))
        .containsExactly("No DLT in any patient", "A DLT in every patient");
  }

  /** Looking ahead counts the patients again, so it must count them as the trial does. */
  @Property(tries = 40, seed = "2019")
  void theCourseOfAnUntidyTrialGivesTheTrialsOwnDecision(@ForAll Random random) {
    ScriptedTrial story =
        new ScriptedTrial(
            ScriptedTrial.example(random.nextBoolean() ? "single-agent-wer" : "combination-wer"));
    SafeguardedDesign design = story.trial.protocol().trialDesign();
    for (int cohort = 0; cohort < 6; cohort++) {
      List<String> dosed = new ArrayList<>();
      for (String id :
          story.override(design.cohortSize(), design.regimens().get(random.nextInt(6)))) {
        switch (random.nextInt(8)) {
          case 0 -> story.about(id, "VoidEnrolment", Map.of("reason", "Ill"));
          case 1 ->
              story.about(id, "RecordMissing", Map.of("endpoint", "toxicity", "reason", "Left"));
          case 2, 3 -> {
            String other = design.regimens().get(random.nextInt(6));
            story.about(id, "RecordDosing", Map.of("regimen", other, "reason", "Error"));
            dosed.add(id);
          }
          default -> dosed.add(id);
        }
      }
      StringBuilder letters = new StringBuilder();
      String possible = cohort < 4 ? "NETP" : "NETPU";
      dosed.forEach(id -> letters.append(possible.charAt(random.nextInt(possible.length()))));
      story.report(dosed, letters.toString());

      Status status = story.status();
      assertThat(design.decide(story.trial.roster().history(story.now())))
          .isEqualTo(status.decision());
      assertThat(of(story).rows()).hasSizeLessThanOrEqualTo(40);
    }
  }

  private static WhatIf of(ScriptedTrial story) {
    return WhatIf.of(story.status(), story.trial.roster().history(story.now()));
  }
}
