package org.titrate.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.titrate.design.api.DesignColumn;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.report.text.StatusText;
import org.titrate.trial.command.Role;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.Status;
import org.titrate.web.account.Grant;

/** Each example protocol as a live trial: every view shows that design's own figures and words. */
@Tag("integration")
class EveryDesignPagesTest {
  private static final ServerFixture SERVER = ServerFixture.shared();
  private static final Path EXAMPLES = ServerFixture.ROOT.resolve("docs/examples/protocols");

  /** One for each kind of design that can run a trial. */
  static List<Protocol> examples() throws IOException {
    Map<String, Protocol> byKind = new TreeMap<>();
    try (Stream<Path> files = Files.list(EXAMPLES)) {
      files
          .sorted()
          .map(Protocol::read)
          .filter(protocol -> protocol.designKind().live())
          .forEach(protocol -> byKind.putIfAbsent(protocol.kind(), protocol));
    }
    assertThat(byKind).containsKeys("we", "boin12", "wt");
    return List.copyOf(byKind.values());
  }

  @ParameterizedTest
  @MethodSource("examples")
  void pagesStatusAndReportShowTheDesignsOwnColumns(Protocol example) {
    String trial = "KIND-" + example.kind().replace("+", "");
    Protocol protocol = open(example, trial);
    SafeguardedDesign design = example.trialDesign();
    String site = example.sites().get(0);
    List<String> ids = enrol(protocol, "P", "2025-01-06");
    TestClient chair =
        SERVER
            .person("chair-of-" + trial.toLowerCase(Locale.ROOT), Grant.of(Role.COMMITTEE, trial))
            .calls();
    assertThat(chair.get("/trials/" + trial).body()).contains("What the pending results");
    for (String id : ids) {
      SERVER.accept(ServerFixture.toxicity(trial, site, id, false, "2025-06-02"));
      if (design.usesEfficacy()) {
        SERVER.accept(
            ServerFixture.command("RecordEfficacy", trial, "site", site, "patient", id)
                .put("response", true)
                .put("occurredAt", "2025-06-02"));
      }
    }

    Status status = Status.of(SERVER.engine.log(trial), DataCut.NONE, Instant.now());
    List<String> headings =
        design.columns().stream()
            .filter(column -> column.value(status.decision(), 0) != null)
            .map(DesignColumn::heading)
            .toList();
    String overview = chair.get("/trials/" + trial).body();
    String report = chair.get("/trials/" + trial + "/report").body();
    String text = text(trial);
    for (String view : List.of(overview, report, text)) {
      assertThat(headings)
          .allMatch(
              heading ->
                  view.equals(text)
                      ? Stream.of(heading.split(" ", -1)).allMatch(view::contains)
                      : view.contains(heading));
      assertThat(view.contains("Responses")).isEqualTo(design.usesEfficacy());
      // A hash or a signature can hold these letters by chance.
      assertThat(view.replaceAll("[\\w+/-]{32,}", "")).doesNotContain("NaN");
    }
    for (String page : List.of(overview, report)) {
      assertThat(page.contains("equal trade-off")).isEqualTo(design.contour().isPresent());
      assertThat(page.contains("fitted curve")).isEqualTo(design.fitsCurve());
    }
    for (String page :
        List.of(
            "patients",
            "committee",
            "hindsight",
            "protocol",
            "forms/approve",
            "forms/override",
            "forms/close",
            "forms/enrol")) {
      assertThat(chair.get("/trials/" + trial + "/" + page).status()).as(page).isEqualTo(200);
    }
  }

  @Test
  void aSiteSeesWhichDoseIsOpenForBackfillAndEnrolsOnIt() {
    Protocol protocol = open("boin-backfill.yaml", "BACKFILL");
    String site = protocol.sites().get(0);
    TestClient nurse = SERVER.person("backfill-nurse", Grant.site("BACKFILL", site)).calls();
    enrol(protocol, "A", "2025-01-06")
        .forEach(
            id -> SERVER.accept(ServerFixture.toxicity("BACKFILL", site, id, false, "2025-03-03")));
    enrol(protocol, "B", "2025-03-04");
    assertThat(nurse.get("/trials/BACKFILL/patients").body())
        .contains("No dose is open for backfill.");
    assertThat(nurse.get("/trials/BACKFILL/patient?id=A1").body()).contains("Report efficacy");

    nurse.submit(
        "/trials/BACKFILL/forms/efficacy?patient=A1",
        "response",
        "true",
        "occurredAt",
        "2025-03-04");
    String lowest = protocol.named(protocol.regimenIds().get(0));
    assertThat(nurse.get("/trials/BACKFILL/patients").body()).contains("Backfill on " + lowest);
    String form = "/trials/BACKFILL/forms/backfill";
    TestClient.Answer done =
        nurse.submit(
            form,
            "shown",
            nurse.get(form).hidden("shown"),
            "newcomer",
            "C1",
            "site",
            site,
            "occurredAt",
            "2025-03-05");

    assertThat(nurse.follow(done).body()).contains("Give " + lowest, "enrolled as backfill");
    assertThat(text("BACKFILL")).contains("C1 (" + site + "), backfill, " + lowest);
  }

  @Test
  void aTimeToEventTrialShowsTheFollowUpThatCounts() {
    Protocol protocol = open("tite-boin.yaml", "FOLLOWED");
    String site = protocol.sites().get(0);
    TestClient nurse = SERVER.person("followed-nurse", Grant.site("FOLLOWED", site)).calls();
    LocalDate today = LocalDate.now(protocol.timeZone());
    LocalDate dosed =
        today.minusDays(
            ChronoUnit.DAYS.between(today, today.plus(protocol.windows().toxicity())) / 2);
    enrol(protocol, "A", dosed.toString());
    SERVER.accept(
        ServerFixture.command(
            "RecordDosing",
            "FOLLOWED",
            "site",
            site,
            "patient",
            "A1",
            "occurredAt",
            dosed.toString()));

    for (String view :
        List.of(
            nurse.get("/trials/FOLLOWED").body(),
            nurse.get("/trials/FOLLOWED/patients").body(),
            text("FOLLOWED"))) {
      assertThat(view)
          .containsPattern("(4[89]|5[0-2])% of the window followed")
          .contains("no follow-up counts until dosing");
    }
    assertThat(nurse.get("/trials/FOLLOWED/patient?id=A1").body())
        .doesNotContainIgnoringCase("efficacy");
  }

  @Test
  void anEnrolmentDatedEarlierAsksAgainIfThatDayHadAnotherDose() {
    ObjectNode json = (ObjectNode) Protocol.read(EXAMPLES.resolve("tite-boin.yaml")).json();
    json.withObject("/design").put("target", 0.3);
    json.withObject("/windows").put("toxicity", "P30D");
    Protocol protocol = open(Protocol.of(json), "DATED");
    String site = protocol.sites().get(0);
    enrol(protocol, "A", "2025-01-06")
        .forEach(
            id ->
                SERVER.accept(
                    ServerFixture.toxicity("DATED", site, id, id.equals("A1"), "2025-02-05")));
    LocalDate dosed = LocalDate.now(protocol.timeZone()).minusDays(27);
    enrol(protocol, "B", dosed.toString())
        .forEach(
            id ->
                SERVER.accept(
                    ServerFixture.command(
                        "RecordDosing",
                        "DATED",
                        "site",
                        site,
                        "patient",
                        id,
                        "occurredAt",
                        dosed.toString())));
    TestClient nurse = SERVER.person("dated-nurse", Grant.site("DATED", site)).calls();
    String form = "/trials/DATED/forms/enrol?patient1=C1&site1=" + site;
    String today = nurse.get(form).hidden("shown");
    String day = dosed.plusDays(1).toString();

    TestClient.Answer asked = nurse.submit(form, "shown", today, "occurredAt", day);
    TestClient.Answer done = nurse.submit(form, "shown", asked.hidden("shown"), "occurredAt", day);

    assertThat(today).startsWith("d2");
    assertThat(asked.body()).contains("is now d1");
    assertThat(nurse.follow(done).body()).contains("Give d1");
  }

  @Test
  void aToxicityOnlyTrialEndsWithAnMtd() {
    Protocol protocol = open("three-plus-three.yaml", "TOLERATED");
    String site = protocol.sites().get(0);
    enrol(protocol, "A", "2025-01-06")
        .forEach(
            id ->
                SERVER.accept(ServerFixture.toxicity("TOLERATED", site, id, false, "2025-03-03")));
    enrol(protocol, "B", "2025-03-04")
        .forEach(
            id -> SERVER.accept(ServerFixture.toxicity("TOLERATED", site, id, true, "2025-03-10")));
    enrol(protocol, "C", "2025-03-11")
        .forEach(
            id ->
                SERVER.accept(ServerFixture.toxicity("TOLERATED", site, id, false, "2025-05-05")));

    assertThat(text("TOLERATED"))
        .contains(
            "Recommended regimen: " + protocol.named(protocol.regimenIds().get(0)) + ", as the MTD",
            "design-complete")
        .doesNotContainIgnoringCase("efficacy");
  }

  private static Protocol open(String example, String trial) {
    return open(Protocol.read(EXAMPLES.resolve(example)), trial);
  }

  /** Without the signatures, id format and sentinel, which other tests are about. */
  private static Protocol open(Protocol example, String trial) {
    ObjectNode json = ((ObjectNode) example.json()).put("trial", trial);
    json.remove(List.of("approval", "patientIdFormat"));
    json.withObject("/safeguards").remove("sentinel");
    SERVER.open(json);
    return Protocol.of(json);
  }

  private static List<String> enrol(Protocol protocol, String prefix, String day) {
    List<String> ids =
        IntStream.rangeClosed(1, protocol.cohortSize()).mapToObj(i -> prefix + i).toList();
    SERVER.accept(
        ServerFixture.command(
            "EnrolCohort",
            protocol.trial(),
            "occurredAt",
            day,
            "patients",
            ids.stream().map(id -> Map.of("id", id, "site", protocol.sites().get(0))).toList()));
    return ids;
  }

  /** What {@code titrate status --patients} prints, on one line. */
  private static String text(String trial) {
    return String.join(
            " ",
            StatusText.of(Status.of(SERVER.engine.log(trial), DataCut.NONE, Instant.now()), true)
                .lines())
        .replaceAll(" +", " ");
  }
}
