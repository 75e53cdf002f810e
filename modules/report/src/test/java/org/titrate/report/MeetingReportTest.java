package org.titrate.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.titrate.report.meeting.MeetingReport;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.view.DataCut;

class MeetingReportTest {
  private static final String NOTE = "example/SINGLE-WER\n61\nq1Zk0Yc3=\n\n— example AAAA\n";

  private static Document report(String name, ScriptedTrial story, DataCut cut) {
    return ReportSamples.keep(name, MeetingReport.html(story.log(), cut, NOTE, story.now()));
  }

  @Test
  void givesTheCutTheAdviceAndWhatIsNewSinceTheLastEnrolment() {
    ScriptedTrial story = ScriptedTrial.untidy();
    Document page = report("meeting", story, DataCut.NONE);

    assertThat(page.select("header").text())
        .contains(
            "simulated patients", "Version " + story.trial.version() + ", recorded 2025-06-11");
    assertThat(page.select(".headline").text()).isEqualTo("Wait for the pending outcomes.");
    assertThat(page.select(".warning").text()).contains("2 toxicity outcomes are pending");
    assertThat(page.select(".tiles dd").eachText()).startsWith("24 of 60", "4 of 22");
    assertThat(ReportSamples.rows(page, "Recorded since"))
        .extracting(row -> row.get(1))
        .satisfiesExactly(
            what -> assertThat(what).contains("lan-022", "DLT (grade 4)", "Neutropenia"),
            what -> assertThat(what).contains("lan-010", "corrected", "monitoring visit"),
            what -> assertThat(what).contains("interim analysis"));
    assertThat(ReportSamples.rows(page, "Overdue"))
        .containsExactly(List.of("lancaster", "lan-014", "efficacy", "12 May 2025"));
    assertThat(page.selectFirst("pre").wholeText()).isEqualTo(NOTE);
  }

  @Test
  void thePolicyAllowsExactlyTheStyleSheetInThePage() throws NoSuchAlgorithmException {
    Document page = report("meeting", ScriptedTrial.untidy(), DataCut.NONE);

    byte[] digest =
        MessageDigest.getInstance("SHA-256")
            .digest(page.selectFirst("style").data().getBytes(UTF_8));

    assertThat(page.select("meta[http-equiv]").attr("content"))
        .contains(
            "default-src 'none'", "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'");
  }

  @Test
  void listsEveryToxicityWithItsGradeAndTerm() {
    Document page = report("meeting", ScriptedTrial.untidy(), DataCut.NONE);

    List<List<String>> rows =
        ReportSamples.rows(page.selectFirst("table:has(th:containsOwn(Grade))"));
    assertThat(rows)
        .extracting(row -> row.get(0).substring(0, 7))
        .containsExactly("lan-010", "par-011", "par-019", "lan-022");
    assertThat(rows.get(3)).endsWith("4", "Neutropenia", "DLT 11 Jun 2025");
  }

  @Test
  void keepsTheGradeOfAToxicityThatWasDisputedAndThenAccepted() {
    ScriptedTrial story = new ScriptedTrial(ScriptedTrial.example("single-agent-we"));
    String patient = story.cohort("NNN").get(0);
    story.about(patient, "RecordToxicity", Map.of("toxicity", true, "grade", 3, "term", "Colitis"));
    assertThat(report("meeting-dispute", story, DataCut.NONE).select(".warning").text())
        .contains("It is about patient par-001 (paris).");

    story.about(
        patient, "CorrectOutcome", Map.of("endpoint", "toxicity", "value", true, "reason", "Yes"));
    Document page = report("meeting-dispute", story, DataCut.NONE);

    assertThat(ReportSamples.rows(page.selectFirst("table:has(th:containsOwn(Grade))")).get(0))
        .containsSequence("3", "Colitis");
  }

  @Test
  void saysWhatBecameOfEachSignature() {
    ScriptedTrial story =
        new ScriptedTrial(ScriptedTrial.example("single-agent-we").put("approval", "required"));
    story.sign();
    String patient = story.cohort("NNN").get(0);
    story.sign();
    story.sign();
    story.about(
        patient, "CorrectOutcome", Map.of("endpoint", "toxicity", "value", true, "reason", "Late"));

    Document page = report("meeting-signatures", story, DataCut.NONE);

    List<List<String>> rows = ReportSamples.rows(page, "Electronic signatures");
    assertThat(rows)
        .extracting(row -> row.get(3))
        .containsExactly("used for cohort 1", "superseded", "stale");
    assertThat(rows.get(0))
        .startsWith("Committee Chair chair (committee) 2025-01-06 12:00:00 +00:00", "I approve");
  }

  @Test
  void listsAnOverrideThatIsSignedButNotYetUsed() {
    ScriptedTrial story = new ScriptedTrial(ScriptedTrial.example("single-agent-we"));
    story.cohort("NNN");
    String lowest = story.trial.protocol().regimenIds().get(0);
    story.committee(
        "ApproveDecision",
        Map.of(
            "version",
            story.trial.version(),
            "meaning",
            "I approve",
            "override",
            Map.of("regimen", lowest, "reason", "More exposure data", "passes", List.of())));

    Document page = report("meeting-override", story, DataCut.NONE);

    assertThat(ReportSamples.rows(page, "Departures"))
        .singleElement()
        .satisfies(row -> assertThat(row.get(1)).contains("Override to", "More exposure data"));
  }

  @Test
  void aCutOfThePastShowsNothingLater() {
    ScriptedTrial story = ScriptedTrial.untidy();
    EventTime day = EventTime.parse("2025-04-01");

    String knownThen = report("meeting-known", story, new DataCut(day, null, null)).text();
    String knownNow = report("meeting-as-of", story, new DataCut(null, null, day)).text();

    assertThat(knownThen)
        .contains("1 patient had a DLT")
        .doesNotContain("monitoring visit", "lan-022");
    assertThat(knownNow)
        .contains("2 patients had a DLT", "monitoring visit")
        .doesNotContain("lan-022");
  }

  @Test
  void warnsOfAdviceToTreatOnAndLooksOneCohortAhead() {
    ScriptedTrial story = new ScriptedTrial(ScriptedTrial.example("single-agent-we"));
    story.cohort("TTT");

    Document page = report("meeting-toxic", story, DataCut.NONE);

    assertThat(page.select(".warning").text())
        .contains("gives d1 after 3 DLTs in 3 patients on d1");
    List<List<String>> ahead =
        ReportSamples.rows(page.selectFirst("table:has(th:contains(Next cohort))"));
    assertThat(ahead).hasSize(4);
    assertThat(ahead.get(3)).containsExactly("d1", "3 in 3 patients", "Stop");
  }

  @Test
  void aClosedTrialKeepsItsRecommendationApartFromLaterReports() {
    ScriptedTrial story = new ScriptedTrial(ScriptedTrial.example("single-agent-we"));
    story.cohort("EEE");
    story.committee("CloseTrial", Map.of("reason", "Funding"));
    story.about(
        "par-001",
        "CorrectOutcome",
        Map.of("endpoint", "efficacy", "value", false, "reason", "Review"));

    Document page = report("meeting-closed", story, DataCut.NONE);

    assertThat(page.text()).contains("recommending d1", "count 1 later report");
    assertThat(page.select(".warning")).isEmpty();
  }

  @Test
  void aTrialWithNoPatientsAndNoCheckpointStillHasAReport() {
    ScriptedTrial story = new ScriptedTrial(ScriptedTrial.example("illustration"));

    Document page =
        ReportSamples.keep(
            "meeting-empty", MeetingReport.html(story.log(), DataCut.NONE, null, story.now()));

    assertThat(page.text())
        .contains("Give the next cohort T1", "No cohort has been enrolled", "No signed checkpoint");
  }

  @Test
  void markupStaysTextInALargeTrial() {
    ObjectNode protocol = ScriptedTrial.large(600, 30).put("title", ScriptedTrial.MARKUP);
    ScriptedTrial story = new ScriptedTrial(protocol);
    for (int cohort = 1; cohort <= 9; cohort++) {
      List<String> ids = story.override(30, "weekly-with-long-lead-in-" + cohort * 7);
      story.report(ids, "NNEEP".repeat(5) + (cohort < 9 ? "TTNNE" : "UUUUU"));
    }
    story.about(
        "lan-270", "RecordToxicity", Map.of("toxicity", true, "term", ScriptedTrial.MARKUP));

    Document page = report("meeting-large", story, DataCut.NONE);

    assertThat(page.select("h1").text()).isEqualTo(ScriptedTrial.MARKUP);
    assertThat(page.select("td").eachText()).contains(ScriptedTrial.MARKUP);
    assertThat(page.text()).contains("The chart shows 60");
  }
}
