package org.titrate.cli.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.cli.CliRun.titrate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.titrate.cli.CliRun;
import org.titrate.design.Bar;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.trial.protocol.Protocol;

class DecisionTableCommandTest {
  @TempDir Path folder;

  private List<CSVRecord> csv(Path protocol) throws IOException {
    Path file = folder.resolve("table.csv");
    CliRun run =
        titrate(
            "decision-table", protocol, "--csv", file, "--report", folder.resolve("table.html"));
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out().lines()).allMatch(line -> line.length() <= 80);
    return CSVParser.parse(Files.readString(file), CSVFormat.RFC4180.builder().setHeader().get())
        .getRecords();
  }

  @ParameterizedTest
  @MethodSource("org.titrate.cli.protocol.CheckCommandTest#examples")
  void everyProtocolHasAPrintableTableOfBars(Path protocol) throws IOException {
    assertThat(csv(protocol)).allMatch(CSVRecord::isConsistent);
    assertThat(folder.resolve("table.html")).content().contains("DLTs that bar a regimen");
  }

  @Test
  void aSafeguardsCountsComeBeforeTheDesignsTable() throws IOException {
    String boin = Files.readString(CliRun.EXAMPLES.resolve("protocols/boin.yaml"));
    Path guarded =
        Files.writeString(
            folder.resolve("p.yaml"),
            boin + "safeguards: {eliminate: [{toxicities: 3, rate: 0.33}]}");

    assertThat(csv(guarded).get(8).toMap())
        .containsEntry("Patients", "9")
        .containsEntry("Eliminated by a safeguard", "3");
    assertThat(folder.resolve("table.html"))
        .content()
        .containsSubsequence(
            "safeguards overrule",
            "<h2>DLTs that bar",
            "<h2>BOIN decision table",
            "only for a dose that is not barred");
  }

  @Test
  void theCountThatBarsARegimenIsTheLowestAtWhichDecideBarsIt() throws IOException {
    Path protocol = DecideCommandTest.example("single-agent-we");
    SafeguardedDesign design = Protocol.read(protocol).trialDesign();
    List<CSVRecord> rows =
        csv(protocol).stream().filter(row -> row.get("Table").startsWith("DLTs")).toList();

    assertThat(rows).hasSize(60);
    for (CSVRecord row : rows) {
      int patients = Integer.parseInt(row.get("Patients"));
      String heading =
          row.toMap().keySet().stream()
              .filter(key -> key.matches("Unsafe: .*d2.*"))
              .findFirst()
              .orElseThrow();
      String lowest =
          IntStream.rangeClosed(0, patients)
              .filter(
                  dlts ->
                      design
                          .decide(
                              design.parse("2" + "T".repeat(dlts) + "E".repeat(patients - dlts)))
                          .regimens()
                          .get(1)
                          .barredBy()
                          .contains(Bar.UNSAFE))
              .mapToObj(Integer::toString)
              .findFirst()
              .orElse("");
      assertThat(row.get(heading)).as("%s patients", patients).isEqualTo(lowest);
    }
  }
}
