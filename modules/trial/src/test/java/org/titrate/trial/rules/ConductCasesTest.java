package org.titrate.trial.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.titrate.trial.TrialFixture.override;
import static org.titrate.trial.TrialFixture.refused;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.design.Outcome;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.json.Json;
import org.titrate.trial.TrialFixture;
import org.titrate.trial.alert.Alert;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.command.Reply;
import org.titrate.trial.state.ReviewItem;
import org.titrate.trial.view.Hindsight;
import org.titrate.trial.view.PatientStatus;

/** The command files on which release 1.0.0 went wrong, under both review settings. */
class ConductCasesTest {
  private final TrialFixture fixture = new TrialFixture();
  private final List<Reply> replies = new ArrayList<>();

  /** Sends the whole file, and returns the last reply. */
  private Reply run(String name, String review) throws IOException {
    for (String line : Files.readAllLines(Path.of("src/test/resources/conduct", name + ".jsonl"))) {
      ObjectNode command = (ObjectNode) Json.parse(line);
      if (command.has("protocol")) {
        command.withObject("protocol").put("trial", TrialFixture.TRIAL).put("review", review);
      }
      try {
        replies.add(fixture.send(Actor.CENTRE, command));
      } catch (RefusedException e) {
        replies.add(Reply.refused("", "", fixture.trial.version(), e.code(), e.getMessage()));
      }
    }
    fixture.day = LocalDate.parse("2025-04-07");
    return replies.get(replies.size() - 1);
  }

  private static String outcome(Reply reply) {
    return reply.error() == null ? reply.regimen() : reply.error().code();
  }

  @ParameterizedTest
  @CsvSource({
    "grade5-not-dlt-escalates,       death,                             safety-review, safety-review",
    "late-toxicity-escalates,        late-toxicity death late-toxicity, safety-review, safety-review",
    "join-forced-against-advice,     late-toxicity death late-toxicity, safety-review, safety-review",
    "toxicity-to-missing-lifts-stop, toxicity-removed,                  safety-review, low",
    "one-misdosed-patient-skips,     other-regimen,                     safety-review, high",
    "reorder-lifts-safety-bar,       amendment,                         safety-review, high",
    "withdrawn-dose-escalates,       amendment,                         safety-review, high",
    "dispute-dropped-by-correction,  '',                                dispute,       dispute"
  })
  void theLastAssignmentIsHeldOrWarnedOf(
      String name, String kinds, String required, String advisory) throws IOException {
    for (String review : List.of("required", "advisory")) {
      ConductCasesTest trial = new ConductCasesTest();
      Reply last = trial.run(name, review);

      assertThat(outcome(last))
          .as(review)
          .isEqualTo(review.equals("required") ? required : advisory);
      assertThat(String.join(" ", trial.fixture.reviews())).isEqualTo(kinds);
      for (ReviewItem item : trial.fixture.status().reviews()) {
        assertThat(trial.replies.get((int) item.version() - 1).warnings())
            .anyMatch(warning -> warning.contains(item.message()));
        if (last.error() == null) {
          assertThat(last.warnings()).anyMatch(warning -> warning.contains(item.message()));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"required", "advisory"})
  void aSettledDisputeKeepsItsGradeAndOnset(String review) throws IOException {
    run("dispute-loses-grade-and-onset", review);

    assertThat(fixture.status().patients().get(0))
        .extracting(
            PatientStatus::toxicity,
            PatientStatus::grade,
            PatientStatus::toxicityAt,
            PatientStatus::died)
        .containsExactly(Outcome.YES, 5, EventTime.parse("2025-01-16"), true);
    assertThat(fixture.reviews()).containsExactly("death");
    assertThat(fixture.status().holds()).containsExactly(Hold.SAFETY_REVIEW);
  }

  @ParameterizedTest
  @ValueSource(strings = {"required", "advisory"})
  void afterTheReviewTheNextPatientGetsTheDesignsAdviceAndNotTheOpenCohort(String review)
      throws IOException {
    run("join-forced-against-advice", review);
    fixture.review();

    assertThat(refused(fixture::join).code()).isEqualTo("cohort-toxic");
    assertThat(fixture.enrol(1).regimen()).isEqualTo("low");
  }

  @ParameterizedTest
  @ValueSource(strings = {"required", "advisory"})
  void hindsightFindsTheJoinThatFollowedAnUnreportedDeath(String review) throws IOException {
    run("hindsight-misses-joins", review);

    assertThat(Hindsight.of(fixture.log()).changedJoins())
        .singleElement()
        .satisfies(
            join -> {
              assertThat(join.patient()).isEqualTo("L5");
              assertThat(join.causes())
                  .extracting(Hindsight.Cause::patient, Hindsight.Cause::kind)
                  .containsExactly(tuple("P4", "late"));
            });
    assertThat(fixture.status().alerts())
        .extracting(Alert::patient, Alert::cause)
        .containsExactly(tuple("L5", "death"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"required", "advisory"})
  void theSiteOfAPatientNotYetDosedIsAlerted(String review) throws IOException {
    run("undosed-patient-not-told", review);

    assertThat(fixture.status().alerts())
        .extracting(Alert::site, Alert::patient, Alert::regimen, Alert::cause)
        .containsExactly(
            tuple("lancaster", "L4", "middle", "above-unsafe"),
            tuple("lancaster", "L5", "middle", "above-unsafe"),
            tuple("lancaster", "L6", "middle", "above-unsafe"));
    assertThat(fixture.status().forSites(Set.of("paris")).alerts()).isEmpty();
    assertThat(Json.write(fixture.status().forSites(Set.of("lancaster")))).doesNotContain("P1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"required", "advisory"})
  void aMistypedEnrolmentDateCanBeMended(String review) throws IOException {
    assertThat(outcome(run("wrong-enrolment-date", review))).isEqualTo("before-dosing");
    for (String patient : List.of("P1", "P2", "P3")) {
      fixture.about("CorrectEnrolment", patient, "'reason': 'typo', 'occurredAt': '2025-01-06'");
      fixture.about("RecordToxicity", patient, "'toxicity': false, 'occurredAt': '2025-01-27'");
    }

    assertThat(fixture.status().cohorts().get(0).enrolledAt()).hasToString("2025-01-06");
    assertThat(fixture.enrol(3).cohort()).isEqualTo(2);
    assertThat(Hindsight.of(fixture.log()).changed()).isEmpty();
  }

  @Test
  void withdrawingADoseForSafetyKeepsTheNextCohortBelowIt() {
    TrialFixture trial = TrialFixture.open();
    trial.cohort("NNN");
    trial.amend(protocol -> protocol.withObject("/regimens/1").put("withdrawnForSafety", true));

    assertThat(refused(() -> trial.enrol(3, override("C", "skip"))).code()).isEqualTo("withdrawn");
    assertThat(trial.enrol(3).regimen()).isEqualTo("A");
  }
}
