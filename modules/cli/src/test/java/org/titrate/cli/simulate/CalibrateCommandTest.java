package org.titrate.cli.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.cli.CliRun.titrate;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.cli.CliRun;
import org.titrate.formats.json.Json;
import org.titrate.trial.protocol.Protocol;

@Tag("slow")
class CalibrateCommandTest {
  private static final Path CASE = CliRun.ROOT.resolve("modules/cli/src/test/resources/calibrate");
  private static final Path GIVEN = CASE.resolve("five-doses.yaml");

  @TempDir Path folder;

  private CliRun calibrate(Object... options) {
    Stream<Object> start =
        Stream.of(
            "calibrate",
            GIVEN,
            "--scenarios",
            CASE.resolve("scenarios.csv"),
            "--trials",
            500,
            "--out",
            folder.resolve("tuned.json"));
    CliRun run = titrate(Stream.concat(start, Stream.of(options)).toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return run;
  }

  @Test
  void onlyTheRatesMoveUnlessTheThresholdsAreFreed() {
    calibrate("--tune", "safety,futility");

    JsonNode tuned = Protocol.read(folder.resolve("tuned.json")).json();
    tuned.withObject("/design/safety").put("rate", 0.025);
    tuned.withObject("/design/futility").put("rate", 0.05);
    assertThat(Json.write(tuned)).isEqualTo(Json.write(Protocol.read(GIVEN)));
  }

  @Test
  void aFreedThresholdStaysBelowTheEfficacyOfEveryOptimalDose() {
    JsonNode result =
        Json.parse(calibrate("--tune", "futility", "--free-thresholds", "--json").out());

    assertThat(
            result.at("/grids/0/cells").valueStream().map(cell -> cell.get("threshold").asDouble()))
        .containsOnly(0.1, 0.2, 0.3);
  }

  @Test
  void aWorseResultIsTheFirstThingSaidInEveryOutput() {
    Path report = folder.resolve("report.html");
    Object[] strict = {
      "--tune", "futility", "--free-thresholds", "--stop-at-least", 100, "--report", report
    };

    CliRun text = calibrate(strict);
    CliRun json = calibrate(Stream.concat(Stream.of(strict), Stream.of("--json")).toArray());

    assertThat(text.out()).startsWith("WARNING: The calibrated protocol is WORSE");
    assertThat(text.out().replace('\n', ' '))
        .contains(
            "optimal selection falls from",
            "threshold moves from 0.2 to 0.3",
            "No choice stops 100%");
    assertThat(report).content().containsSubsequence("</header>", "WORSE", "On a fresh seed");
    assertThat(json.err()).contains("WORSE");
    assertThat(Json.parse(json.out()).at("/losses/0/calibrated").asDouble())
        .isLessThan(Json.parse(json.out()).at("/losses/0/given").asDouble());
  }
}
