package org.titrate.cli.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.cli.CliRun;
import org.titrate.formats.json.Documents;
import org.titrate.formats.json.Json;
import org.titrate.simulation.paper.PaperData;

/**
 * The paper's figures, and an independent simulator's. The tolerances are those for 100,000 trials
 * a scenario, which {@code -Dtitrate.trials=100000} runs; by default fewer trials must meet them.
 */
@Tag("slow")
class PublishedFiguresTest {
  @ParameterizedTest
  @ValueSource(strings = {"single-agent-we", "single-agent-wer"})
  void singleAgent(String table) {
    List<JsonNode> figures = reproduce(table, 40_000);

    DoubleSummaryStatistics selected = gaps(figures, is("measure", "selected"));
    assertThat(selected.getCount()).isEqualTo(14 * 7);
    assertThat(selected.getAverage()).isLessThan(0.4);
    assertThat(selected.getMax()).isLessThan(2.5);
    assertThat(gaps(figures, is("measure", "patients")).getAverage()).isLessThan(0.25);
  }

  @Test
  void earlyEfficacy() {
    DoubleSummaryStatistics selected =
        gaps(reproduce("early-efficacy", 40_000), is("measure", "selected"));

    assertThat(selected.getCount()).isEqualTo(12 * 6);
    assertThat(selected.getAverage()).isLessThan(0.6);
    assertThat(selected.getMax()).isLessThan(3);
  }

  @Test
  void illustration() {
    List<JsonNode> figures = reproduce("illustration", 100_000);

    assertThat(figures).extracting(f -> f.path("printed").asDouble()).containsExactly(62.5, 18.6);
    assertThat(gaps(figures, figure -> true).getMax()).isLessThan(1);
  }

  @Test
  void sectionFiveAtEachCorrelation() {
    List<JsonNode> figures = reproduce("correlation", 5_000);

    for (String correlation : List.of("-0.8", "0", "0.8")) {
      DoubleSummaryStatistics optimal = gaps(figures, is("column", "optimal " + correlation));
      assertThat(optimal.getCount()).isEqualTo(12);
      assertThat(optimal.getAverage()).isLessThan(1.5);
    }
  }

  @Test
  void sectionFiveMeans() {
    Set<String> aside = Set.of("8", "13", "14");

    DoubleSummaryStatistics means =
        gaps(reproduce("combination", 2_000), f -> !aside.contains(f.path("scenario").asText()));

    assertThat(means.getCount()).isEqualTo(2 * 11);
    assertThat(means.getMax()).isLessThan(0.3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"single-agent-we", "single-agent-wer", "combination-wer"})
  void guarded(String name, @TempDir Path folder) throws IOException {
    ObjectNode protocol = PaperData.protocol(name).json().deepCopy();
    protocol.withObject("/design/rules").put("preset", "guarded");
    Path file = Files.writeString(folder.resolve("guarded.json"), Json.write(protocol));
    Path reference = CliRun.ROOT.resolve("modules/cli/src/test/resources/reference/guarded.json");
    JsonNode expected = Documents.read(reference).required(name);

    CliRun run =
        CliRun.titrate(
            "simulate",
            file,
            "--scenarios",
            CliRun.EXAMPLES.resolve("scenarios.json"),
            "--trials",
            trials(60_000),
            "--json");

    JsonNode ours = Json.parse(run.out()).at("/designs/0/scenarios");
    DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();
    for (int s = 0; s < expected.size(); s++) {
      for (String key : List.of("selected", "patients", "stopped", "toxicities", "responses")) {
        JsonNode theirs = expected.get(s).required(key);
        JsonNode mine = ours.get(s).required(key);
        for (int i = 0; i < Math.max(1, theirs.size()); i++) {
          JsonNode a = theirs.isArray() ? theirs.get(i) : theirs;
          gaps.accept(Math.abs(a.asDouble() - (mine.isArray() ? mine.get(i) : mine).asDouble()));
        }
      }
    }
    assertThat(gaps.getCount()).isEqualTo(14 * 15);
    assertThat(gaps.getMax()).isLessThan(0.8);
  }

  private static int trials(int quick) {
    return Integer.getInteger("titrate.trials", quick);
  }

  private static List<JsonNode> reproduce(String table, int quick) {
    CliRun run = CliRun.titrate("reproduce", table, "--trials", trials(quick), "--json");
    assertThat(run.status()).as(run.err()).isZero();
    return Json.parse(run.out()).at("/tables/0/figures").valueStream().toList();
  }

  private static Predicate<JsonNode> is(String key, String value) {
    return figure -> figure.path(key).asText().equals(value);
  }

  private static DoubleSummaryStatistics gaps(List<JsonNode> figures, Predicate<JsonNode> wanted) {
    return figures.stream()
        .filter(wanted)
        .mapToDouble(
            f -> Math.abs(f.required("ours").asDouble() - f.required("printed").asDouble()))
        .summaryStatistics();
  }
}
