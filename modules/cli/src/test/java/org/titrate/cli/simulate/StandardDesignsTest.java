package org.titrate.cli.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.cli.CliRun.titrate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.cli.CliRun;
import org.titrate.formats.json.Json;
import org.titrate.formats.json.Schemas;
import org.titrate.trial.protocol.Protocol;

/** The standard designs in the statistician's commands. */
@Tag("slow")
class StandardDesignsTest {
  private static final Path TOXICITY = CliRun.EXAMPLES.resolve("toxicity-scenarios.csv");
  private static final Path CASE = CliRun.ROOT.resolve("modules/cli/src/test/resources/calibrate");
  private static final Path WE = CASE.resolve("five-doses.yaml");
  private static final Path BOTH = CASE.resolve("scenarios.csv");

  @TempDir Path folder;

  private static Path example(String name) {
    return CliRun.EXAMPLES.resolve("protocols/" + name + ".yaml");
  }

  private static JsonNode simulate(Object... args) {
    CliRun run = titrate(Stream.concat(Stream.of("simulate", "--json"), Stream.of(args)).toArray());
    assertThat(run.status()).as(run.err()).isZero();
    JsonNode results = Json.parse(run.out());
    Schemas.validate("simulation", results);
    return results;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "boin",
        "boin-backfill",
        "three-plus-three",
        "crm",
        "tite-crm",
        "tite-boin",
        "efftox"
      })
  void hasTheSameFiguresAloneAndBesideWeInCalendarTime(String name) throws IOException {
    ObjectNode json = (ObjectNode) Protocol.read(example(name)).json();
    json.set("windows", Protocol.read(WE).json().get("windows"));
    Path protocol = Files.writeString(folder.resolve("p.json"), Json.write(json));

    JsonNode alone = simulate(protocol, "--scenarios", BOTH, "--trials", 4, "--accrual", 1);
    JsonNode beside = simulate(WE, protocol, "--scenarios", BOTH, "--trials", 4, "--accrual", 1);

    JsonNode second = beside.at("/designs/1/scenarios");
    second.forEach(
        scenario -> assertThat(((ObjectNode) scenario).remove("difference")).isNotNull());
    assertThat(second).isEqualTo(alone.at("/designs/0/scenarios"));
    assertThat(second.at("/0/durationDays/mean").asDouble()).isGreaterThan(28);
  }

  @Test
  void aToxicityOnlyStudyNeedsNoEfficacyAndSpeaksOfTheMtd() throws IOException {
    Path html = folder.resolve("r.html");
    Path csv = folder.resolve("r.csv");

    CliRun run =
        titrate(
            "simulate",
            example("boin"),
            example("three-plus-three"),
            "--scenarios",
            TOXICITY,
            "--trials",
            50,
            "--accrual",
            1,
            "--report",
            html,
            "--csv",
            csv);

    assertThat(run.err()).contains("nearest the target of 0.3");
    assertThat(run.out().lines()).anyMatch(line -> line.matches("d3 \\(40 mg\\) +0.3 .* MTD"));
    assertThat(run.out() + Files.readString(csv))
        .doesNotContainIgnoringCase("efficacy")
        .doesNotContainIgnoringCase("response");
    assertThat(html)
        .content()
        .contains("selects the MTD in")
        .doesNotContainIgnoringCase("optimal")
        .doesNotContain("True efficacy");
    JsonNode scenarios =
        simulate(example("boin"), "--scenarios", TOXICITY, "--trials", 50)
            .at("/designs/0/scenarios");
    assertThat(scenarios.at("/1/optimal")).isEqualTo(scenarios.at("/1/selected/2"));
    assertThat(scenarios.at("/3/optimal").isNull())
        .as("no MTD where dose 1 is far too toxic")
        .isTrue();
    assertThat(scenarios.at("/1/responses").isNull()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"efftox", "boin-backfill"})
  void aDesignThatNeedsEfficacyIsRefusedScenariosWithout(String name) {
    CliRun run = titrate("simulate", example(name), "--scenarios", TOXICITY);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("scenario \"low\" gives no efficacy");
  }

  @Test
  void laterToxicitiesOverdoseMorePatientsUnderATimeToEventDesign() {
    ToDoubleFunction<Double> overdosed =
        late ->
            simulate(
                    example("tite-crm"),
                    "--scenarios",
                    TOXICITY,
                    "--trials",
                    200,
                    "--accrual",
                    1,
                    "--late-toxicity",
                    late)
                .at("/designs/0/scenarios/3/aboveBound")
                .asDouble();

    assertThat(overdosed.applyAsDouble(0.9)).isGreaterThan(overdosed.applyAsDouble(0.1) + 2);
  }

  @Test
  void aTimeToEventDesignGetsACalendarOrSaysThatItHasNone() {
    JsonNode alone = simulate(example("tite-boin"), "--scenarios", TOXICITY, "--trials", 5);
    CliRun beside =
        titrate("simulate", WE, example("tite-boin"), "--scenarios", BOTH, "--trials", 5, "--json");

    assertThat(alone.at("/settings/calendar/patientsPerWeek").asDouble()).isEqualTo(0.25);
    assertThat(beside.err())
        .contains("EXAMPLE-TITE-BOIN was simulated with every DLT assessment complete");
  }

  @Test
  void pathwaysBracketThePatientsWhoWereAlreadyPendingAndCountThemAsTried() {
    CliRun run =
        titrate("pathways", example("tite-crm"), "--outcomes", "1N 2N | .9 .5", "--cohorts", 1);

    assertThat(run.out()).contains("(1N 2T) 3N", "N no DLT").doesNotContain("untried");
  }

  @Test
  void theBoinTableHasThePublishedCounts() throws IOException {
    Path csv = folder.resolve("t.csv");

    titrate("decision-table", example("boin"), "--csv", csv);

    assertThat(Files.readAllLines(csv))
        .anyMatch(line -> line.startsWith("BOIN decision table,9,2,3,4,5"));
  }
}
