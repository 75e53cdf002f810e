package org.titrate.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.engine.SampleCommands.PARIS;
import static org.titrate.engine.SampleCommands.command;
import static org.titrate.engine.SampleCommands.dismiss;
import static org.titrate.engine.SampleCommands.enrol;
import static org.titrate.engine.SampleCommands.graded;
import static org.titrate.engine.SampleCommands.toxicity;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.titrate.engine.recovery.StoreInspection;
import org.titrate.engine.sql.Database;
import org.titrate.engine.sql.StoreLocation;
import org.titrate.formats.json.Json;
import org.titrate.formats.json.Schemas;
import org.titrate.trial.command.Actor;
import org.titrate.trial.command.Reply;
import org.titrate.trial.rules.Hold;

/** The engine's part in keeping bad news in sight. */
class SafeConductTest extends EngineFixture {
  private static final String EARLY = "2025-01-10";

  private final MovableClock clock = new MovableClock();

  private static final class MovableClock implements InstantSource {
    Instant now = Instant.parse("2025-06-01T00:00:00Z");

    @Override
    public Instant instant() {
      return now;
    }
  }

  private void begin(String trial, String keys) {
    accept(SampleCommands.open(trial, keys), enrol(trial, "e1", 1));
  }

  private List<JsonNode> notices() {
    List<JsonNode> notices = new ArrayList<>();
    engine.publishNotices(
        waiting -> {
          waiting.forEach(notice -> notices.add(Json.parse(notice.value())));
          return waiting;
        });
    return notices;
  }

  @Test
  void aRefusedDeathHoldsWhateverItsValueUntilADeathIsOnRecord() {
    begin("T");
    assertThat(outcome(send(PARIS, graded(toxicity("T", "early", "p1", false, EARLY), 5))))
        .isEqualTo("window-open");
    assertThat(held("T")).isTrue();

    restart();
    accept(graded(toxicity("T", "milder", "p1", true), 3));
    assertThat(held("T")).isTrue();
    accept(graded(toxicity("T", "death", "p1", true), 5));
    assertThat(engine.standing("T").holds())
        .doesNotContain(Hold.UNREAD_REPORT)
        .contains(Hold.SAFETY_REVIEW);
    assertThat(engine.log("T").unread()).singleElement().matches(report -> report.grade() == 5);
  }

  @Test
  void aRefusedGradeIsSettledByItsResendThoughAWorseOneIsOnRecord() {
    begin("T", "'reviewGrade':3");
    accept(graded(toxicity("T", "worse", "p1", true), 4));
    send(PARIS, graded(toxicity("T", "misdated", "p1", true, "1999-01-01"), 3));
    assertThat(held("T")).isTrue();
    accept(graded(toxicity("T", "again", "p1", true), 3));
    assertThat(held("T")).isFalse();
  }

  @Test
  void aMissingOutcomeSettlesARefusedDeathOnlyIfItGivesTheDeath() {
    String missing =
        "'site':'paris','patient':'p1','endpoint':'toxicity','reason':'Died','occurredAt':'"
            + EARLY
            + "'";
    for (String trial : List.of("SILENT", "GRADED")) {
      begin(trial);
      send(PARIS, graded(toxicity(trial, "early", "p1", false, EARLY), 5));
    }
    accept(
        command("SILENT", "m", "RecordMissing", missing),
        graded(command("GRADED", "m", "RecordMissing", missing), 5));
    assertThat(List.of(held("SILENT"), held("GRADED"))).containsExactly(true, false);
  }

  @Test
  void aRefusedGradeHoldsFromTheProtocolsReviewGradeUpEvenIfMistyped() {
    begin("T", "'reviewGrade':4");
    send(PARIS, graded(toxicity("T", "a", "p1", false, EARLY), 3));
    assertThat(held("T")).isFalse();
    for (Object grade : List.of(4, "\"5\"", "\"grade 4\"", "4.0")) {
      String id = "g" + grade.hashCode();
      send(PARIS, graded(toxicity("T", id, "p1", false, EARLY), grade));
      assertThat(held("T")).as("grade %s", grade).isTrue();
      accept(dismiss("T", "d" + id, id));
    }
  }

  @Test
  void underRequiredReviewASitesUnreadableRequestOrFileHoldsAndAFormsMistakeDoesNot() {
    begin("ADVISORY");
    begin("REQUIRED", "'review':'required'");
    send(PARIS, command("REQUIRED", "form", "JoinCohort", "'site':'paris'"));
    assertThat(held("REQUIRED")).isFalse();

    for (String trial : List.of("ADVISORY", "REQUIRED")) {
      byte[] file = Submission.unreadableFile(trial, "paris", "march.xlsx", "it is cut short");
      engine.submit(file, Actor.CENTRE);
      Reply again = engine.submit(file, Actor.CENTRE);
      Reply request = send(Submission.fromProgram("{oops".getBytes(UTF_8), PARIS, trial));
      int expected = trial.equals("REQUIRED") ? 1 : 0;
      assertThat(List.of(again, request))
          .allSatisfy(reply -> assertThat(reply.warnings()).hasSize(expected));
      assertThat(engine.log(trial).unread()).hasSize(2 * expected);
    }
    assertThat(engine.rejected("REQUIRED", 10))
        .anyMatch(one -> one.message().contains("march.xlsx"));
  }

  @Test
  void anAssignmentWarnsOfWhatTheCommitteeHasNotReviewed() {
    begin("T", "'reviewGrade':3");
    accept(
        graded(toxicity("T", "a", "p1", false), 3),
        toxicity("T", "b", "l1", false),
        enrol("T", "e2", 2));
    assertThat(published(engine))
        .filteredOn(
            sent -> sent.kind() == OutgoingMessage.Kind.ASSIGNMENT && "paris".equals(sent.site()))
        .extracting(sent -> Json.parse(sent.value()).has("warnings"))
        .containsExactly(false, true);
  }

  @Test
  void aSiteIsToldOfEachAlertOnceAndNotThroughTheOutbox() {
    begin("T");
    accept(graded(toxicity("T", "death", "p1", true), 5));
    assertThat(published(engine)).noneMatch(sent -> sent.kind() == OutgoingMessage.Kind.NOTICE);
    assertThat(engine.publishNotices(waiting -> List.of())).isZero();
    assertThat(engine.counts().unpublished()).isOne();

    restart();
    send(PARIS, SampleCommands.misdatedToxicity("T", "x", "p1"));
    engine.rebuildProjection();
    assertThat(notices())
        .singleElement()
        .satisfies(notice -> Schemas.validate("notice", notice))
        .extracting(
            notice ->
                notice.path("site").asText()
                    + " "
                    + notice.path("patient").asText()
                    + " "
                    + notice.path("cause").asText())
        .isEqualTo("lancaster l1 death");
    assertThat(notices()).isEmpty();
  }

  @Test
  void datesAreJudgedByTheRealClockAfterOneThatRanAhead() {
    restart(real -> real.simulatedBy(clock.withZone(ZoneOffset.UTC)));
    begin("T");
    Instant real = clock.now;
    clock.now = real.plus(Duration.ofDays(400));
    accept(toxicity("T", "a", "l1", false));
    clock.now = real;

    for (String id : List.of("future", "future-while-held")) {
      assertThat(outcome(send(toxicity("T", id, "p1", true, "2025-12-01"))))
          .isEqualTo("future-date");
    }
    accept(toxicity("T", "mended", "p1", true));
    assertThat(held("T")).isFalse();
    assertThat(StoreInspection.of(engine).warnings())
        .singleElement()
        .asString()
        .startsWith("Event 3 of trial T is stamped 2026-07-06");
  }

  @Test
  void aRecommendationFollowsTheClockThroughASentinelPeriod() {
    clock.now = Instant.parse("2025-01-06T12:00:00Z");
    restart(real -> real.simulatedBy(clock.withZone(ZoneOffset.UTC)));
    accept(
        SampleCommands.open("T", "'safeguards':{'sentinel':'P2D'}"),
        command(
            "T",
            "e",
            "EnrolCohort",
            "'patients':[{'id':'p1','site':'paris'}],'occurredAt':'2025-01-06'"));
    accept(
        command(
            "T", "d", "RecordDosing", "'site':'paris','patient':'p1','occurredAt':'2025-01-06'"));
    assertThat(engine.timedTrials()).containsExactly("T");
    assertThat(engine.standing("T").holds()).contains(Hold.SENTINEL);
    published(engine);

    clock.now = clock.now.plus(Duration.ofDays(3));
    assertThat(engine.standing("T").holds()).doesNotContain(Hold.SENTINEL);
    engine.announce("T");
    assertThat(published(engine)).singleElement().matches(sent -> !text(sent).contains("sentinel"));
    assertThat(engine.timedTrials()).isEmpty();
  }

  @Test
  void aStoreOfRelease1ComesUpUnderTodaysRulesAndSaysSoOnce() throws IOException {
    Path old = folder.resolve("old");
    try (ZipInputStream zip =
        new ZipInputStream(getClass().getResourceAsStream("/release-1.0.0/store.zip"))) {
      Files.createDirectories(old.resolve("keys"));
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (!entry.isDirectory()) {
          Files.copy(zip, old.resolve(entry.getName()));
        }
      }
    }
    EngineSettings copy = EngineSettings.of(emptyStore("upgraded").database(), old.resolve("keys"));
    try (Database from = Database.open(new StoreLocation.Folder(old));
        Database to = Database.open(copy.database())) {
      from.copyTo(to);
    }
    engine = open(copy);
    assertThat(published(engine)).noneMatch(sent -> text(sent).contains("safety-review"));

    assertThat(engine.standing("ILLUSTRATION").holds()).contains(Hold.SAFETY_REVIEW);
    assertThat(engine.trials()).singleElement().matches(trial -> trial.state().equals("open"));
    assertThat(published(engine))
        .singleElement()
        .matches(sent -> text(sent).contains("safety-review"));
    assertThat(notices())
        .singleElement()
        .matches(notice -> notice.path("patient").asText().equals("002"));
    engine.rebuildProjection();
    assertThat(engine.counts().unpublished()).isZero();
  }
}
