package org.titrate.cli.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.titrate.cli.CliRun.titrate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.titrate.cli.CliRun;
import org.titrate.formats.json.Json;
import org.titrate.formats.json.Schemas;
import org.titrate.trial.protocol.Protocol;

@Tag("slow")
class SimulationCommandsTest {
  private static final Path WE = CliRun.EXAMPLES.resolve("protocols/single-agent-we.json");
  private static final Path WER = CliRun.EXAMPLES.resolve("protocols/single-agent-wer.json");
  private static final Path COMBINATION = CliRun.EXAMPLES.resolve("protocols/combination-wer.json");
  private static final Path TWO = CliRun.EXAMPLES.resolve("scenarios.csv");
  private static final Path ALL = CliRun.EXAMPLES.resolve("scenarios.json");

  @TempDir Path folder;

  @Test
  void theSameSeedGivesTheSameBytesOnAnyNumberOfThreads() throws IOException {
    List<String> one = everyOutput(1, 5);

    assertThat(everyOutput(3, 5)).isEqualTo(one);
    assertThat(everyOutput(3, 6)).doesNotContainAnyElementsOf(one);
  }

  @Test
  void jsonFollowsItsSchemaAndItsSharesAddUp() {
    CliRun run =
        titrate("simulate", WE, WER, "--scenarios", TWO, "--trials", 999, "--accrual", 1, "--json");

    JsonNode results = Json.parse(run.out());
    Schemas.validate("simulation", results);
    JsonNode toxic = results.at("/designs/1/scenarios/1");
    double stopped = toxic.path("stopped").asDouble();
    assertThat(sum(toxic.path("selected")) + stopped).isCloseTo(100, within(1e-6));
    assertThat(sum(toxic.path("stops"))).isCloseTo(stopped, within(1e-6));
    assertThat(sum(toxic.path("patients")))
        .isCloseTo(toxic.path("aboveBound").asDouble(), within(1e-6));
    assertThat(toxic.at("/difference/durationDaysError").asDouble()).isPositive();
    assertThat(results.at("/ceiling/scenarios/0/optimal").asDouble())
        .isGreaterThan(results.at("/designs/0/scenarios/0/optimal").asDouble());
  }

  @Test
  void textFitsATerminalAndTellsTwinProtocolsApart() {
    CliRun run =
        titrate(
            "simulate",
            COMBINATION,
            COMBINATION,
            "--scenarios",
            TWO,
            "--trials",
            50,
            "--permutations",
            "--accrual",
            0.25);

    assertThat(run.out()).contains("Scenario 14.6, COMBINATION (2)", "Minus first", "ceiling");
    assertThat(run.out().lines()).allMatch(line -> line.length() <= 80);
  }

  @ParameterizedTest
  @CsvSource({
    "--trials 0, trials must be from 1",
    "--threads 0, threads must be from 1",
    "--correlation 1.5, correlation must be from -1 to 1",
    "--early-no-response NaN, early no-response must be",
    "--missing-efficacy 20, missing efficacy must be from 0 to 1",
    "--accrual 0, accrual must be",
    "--accrual 1 --efficacy-lag 2, not both",
    "--report no/such/folder/r.html, its folder does not exist"
  })
  void aBadOptionIsNamedBeforeAnyWork(String options, String message) {
    Stream<Object> start = Stream.of("simulate", WE, "--scenarios", TWO);

    CliRun run = titrate(Stream.concat(start, Stream.of(options.split(" "))).toArray());

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void anInputIsNeverOverwritten() throws IOException {
    Path scenarios = Files.copy(TWO, folder.resolve("s.csv"));

    CliRun run =
        titrate("simulate", WE, "--scenarios", scenarios, "--csv", folder.resolve("./s.csv"));

    assertThat(run.status()).isEqualTo(2);
    assertThat(scenarios).hasSameBinaryContentAs(TWO);
  }

  @Test
  @Tag("integration")
  void theLargestProtocolRunsInASmallHeap() throws Exception {
    ObjectNode protocol = Protocol.read(WER).json().deepCopy();
    protocol.put("maxPatients", 10_000).put("cohortSize", 1);
    ArrayNode regimens = protocol.putArray("regimens");
    ArrayNode toxicity = protocol.withObject("/design/prior").putArray("toxicity");
    ArrayNode efficacy = protocol.withObject("/design/prior").putArray("efficacy");
    StringBuilder scenario = new StringBuilder("toxicity,efficacy\n");
    for (int i = 1; i <= 64; i++) {
      regimens.addObject().put("id", "r" + i);
      toxicity.add(i / 100.0);
      efficacy.add(0.9);
      scenario.append(i / 200.0).append(',').append(0.3 + i / 100.0).append('\n');
    }
    Path output = folder.resolve("out.json");

    Process process =
        CliRun.process(
                List.of("-Xmx512m"),
                "simulate",
                Files.writeString(folder.resolve("large.json"), Json.write(protocol)),
                "--scenarios",
                Files.writeString(folder.resolve("large.csv"), scenario),
                "--trials=20",
                "--threads=8",
                "--json")
            .redirectOutput(output.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();

    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    JsonNode found = Json.parse(Files.readString(output), 1 << 24).at("/designs/0/scenarios/0");
    assertThat(found.at("/sampleSize/median").asInt()).isEqualTo(10_000);
  }

  @Test
  void calibrateWritesAProtocolThatSimulatesToItsStatedScore() {
    Path out = folder.resolve("tuned.json");
    Path report = folder.resolve("tuned.html");

    CliRun run =
        titrate(
            "calibrate",
            WER,
            "--scenarios",
            TWO,
            "--trials",
            300,
            "--out",
            out,
            "--report",
            report,
            "--json");

    assertThat(run.err()).contains("futility is not tuned");
    JsonNode calibration = Json.parse(run.out());
    CliRun again =
        titrate("simulate", out, "--scenarios", TWO, "--trials", 300, "--seed", 2, "--json");
    assertThat(Json.parse(again.out()).at("/designs/0/scenarios/0/optimal").asDouble())
        .isCloseTo(calibration.path("score").asDouble(), within(1e-6));
    assertThat(Protocol.read(out).json().at("/design/prior/toxicity/0").asDouble())
        .isEqualTo(calibration.at("/priors/0/firstToxicity").asDouble());
    assertThat(Protocol.read(out).windows()).isEqualTo(Protocol.read(WER).windows());
    assertThat(report).content().contains("<svg");
  }

  @Test
  void calibrateTunesOnlyWhatItIsAskedTo() {
    Path out = folder.resolve("tuned.json");

    CliRun run =
        titrate(
            "calibrate",
            WE,
            "--scenarios",
            ALL,
            "--trials",
            100,
            "--out",
            out,
            "--tune",
            "futility",
            "--futility-scenarios",
            "10",
            "13",
            "--stop-at-least",
            99.9);

    assertThat(run.out()).contains("Constants for futility").doesNotContain("safety");
    assertThat(run.out().lines()).allMatch(line -> line.length() <= 80);
    assertThat(Protocol.read(out).json().at("/design/prior"))
        .isEqualTo(Protocol.read(WE).json().at("/design/prior"));
    assertThat(
            titrate("calibrate", WE, "--scenarios", TWO, "--out", out, "--tune", "futility").err())
        .contains("name them with --futility-scenarios");
  }

  @Test
  void reproduceShowsKnownMismatchesAsSuch() {
    CliRun run = titrate("reproduce", "--trials", 20);

    assertThat(run.out()).contains("27.4 *", "* Scenario 8, responses: Repeats the figure");
    assertThat(run.out().lines()).allMatch(line -> line.length() <= 80);
    assertThat(titrate("reproduce", "table-9").err()).contains("choose from illustration");
  }

  @Test
  void progressShowsOnlyOnceARunProvesLong() {
    assertThat(progressAfter(Duration.ofHours(1))).isEmpty();
    assertThat(progressAfter(Duration.ZERO)).contains("100%", "10/10");
  }

  private static String progressAfter(Duration quiet) {
    StringWriter err = new StringWriter();
    try (ProgressDisplay progress = new ProgressDisplay(new PrintWriter(err), 10, quiet)) {
      progress.accept(4);
      progress.accept(6);
    }
    return err.toString();
  }

  private List<String> everyOutput(int threads, int seed) throws IOException {
    Path html = folder.resolve("r.html");
    Path csv = folder.resolve("r.csv");
    CliRun run =
        titrate(
            "simulate",
            WE,
            WER,
            "--scenarios",
            TWO,
            "--trials",
            501,
            "--seed",
            seed,
            "--threads",
            threads,
            "--correlation",
            -0.4,
            "--report",
            html,
            "--csv",
            csv,
            "--json");
    assertThat(run.status()).as(run.err()).isZero();
    return List.of(run.out(), Files.readString(html), Files.readString(csv));
  }

  private static double sum(JsonNode values) {
    return values.valueStream().mapToDouble(JsonNode::asDouble).sum();
  }
}
