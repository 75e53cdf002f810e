package org.titrate.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
    ObjectNode json = ((ObjectNode) example.json()).put("trial", trial);
    json.remove(List.of("approval", "patientIdFormat"));
    json.withObject("/safeguards").remove("sentinel");
    SERVER.open(json);
    SafeguardedDesign design = example.trialDesign();
    String site = example.sites().get(0);
    List<String> ids =
        IntStream.rangeClosed(1, example.cohortSize()).mapToObj(i -> "P" + i).toList();
    SERVER.accept(
        ServerFixture.command(
            "EnrolCohort",
            trial,
            "occurredAt",
            "2025-01-06",
            "patients",
            ids.stream().map(id -> Map.of("id", id, "site", site)).toList()));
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
    String text = String.join(" ", StatusText.of(status, true).lines());
    for (String view : List.of(overview, report, text)) {
      assertThat(headings).allMatch(view::contains);
      assertThat(view.contains("Responses")).isEqualTo(design.usesEfficacy());
      assertThat(view).doesNotContain("NaN");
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
}
