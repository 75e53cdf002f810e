package org.titrate.cli.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.cli.CliRun.titrate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.cli.CliRun;
import org.titrate.formats.json.Json;
import org.titrate.trial.protocol.Protocol;

class OpenCommandTest {
  private static final Path STARTER = CliRun.EXAMPLES.resolve("protocols/starter.yaml");

  @TempDir Path folder;

  @Test
  void recordsTheProtocolAsWrittenAndOnlyOnce() throws IOException {
    Path data = folder.resolve("data");
    Path bundle = folder.resolve("bundle");

    CliRun first = titrate("open", STARTER, "--data", data);
    CliRun again = titrate("open", STARTER, "--data", data);
    CliRun asJson = titrate("open", STARTER, "--data", data, "--json");
    titrate("export", "EXAMPLE-01", "--data", data, "--out", bundle);

    assertThat(first.status()).isZero();
    assertThat(first.out().strip()).isEqualTo("Trial EXAMPLE-01 is open.");
    assertThat(again.status()).isEqualTo(1);
    assertThat(again.out()).isEmpty();
    assertThat(again.err()).contains("EXAMPLE-01", "already");
    assertThat(asJson.status()).isEqualTo(1);
    assertThat(Json.parse(asJson.out()).at("/error/code").asText()).isEqualTo("already-open");
    assertThat(Files.readAllLines(bundle.resolve("events.jsonl")))
        .singleElement()
        .extracting(event -> Json.parse(event).at("/data/protocol"))
        .isEqualTo(Json.parse(Json.write(Protocol.read(STARTER).json())));
  }

  @Test
  void aFaultyProtocolIsNamedAndMakesNoStore() throws IOException {
    Path data = folder.resolve("data");
    Path faulty =
        Files.writeString(
            folder.resolve("faulty.yaml"),
            Files.readString(STARTER).replace("cohortSize: 3", "cohortSize: three"));

    CliRun run = titrate("open", faulty, "--data", data);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("faulty.yaml", "cohortSize");
    assertThat(data).doesNotExist();
  }
}
