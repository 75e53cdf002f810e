package org.titrate.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.cli.CliRun.EXAMPLES;
import static org.titrate.cli.CliRun.titrate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.cli.CliRun;
import org.titrate.formats.json.Json;

class ReportCommandTest {
  @TempDir static Path folder;
  private static Path data;

  @BeforeAll
  static void runTheWorkedTrial() {
    data = folder.resolve("data");
    assertThat(
            titrate("submit", EXAMPLES.resolve("illustration-trial.jsonl"), "--data", data)
                .status())
        .isZero();
  }

  @Test
  void theCheckpointInAPastReportVerifiesAgainstALaterExport() throws IOException {
    Path report = folder.resolve("then.html");
    CliRun run =
        titrate(
            "report",
            "ILLUSTRATION",
            "--data",
            data,
            "--at-version",
            20,
            "--out",
            report,
            "--json");

    assertThat(Json.parse(run.out()).get("version").intValue()).isEqualTo(20);
    String page = Files.readString(report);
    String note = page.substring(page.indexOf("<pre>") + 5, page.indexOf("</pre>"));
    assertThat(page).contains("Version 20, recorded");
    assertThat(note.lines().toList().get(1)).isEqualTo("20");
    Path held = Files.writeString(folder.resolve("held.txt"), note);
    Path bundle = folder.resolve("bundle");
    assertThat(titrate("export", "ILLUSTRATION", "--data", data, "--out", bundle).status())
        .isZero();
    assertThat(titrate("verify", bundle, "--checkpoint", held).status()).isZero();
  }

  @Test
  void aRefusalLeavesAnEarlierReportAlone() throws IOException {
    Path report = Files.writeString(folder.resolve("kept.html"), "earlier");

    CliRun run = titrate("report", "OTHER", "--data", data, "--out", report);

    assertThat(run.status()).isEqualTo(1);
    assertThat(report).hasContent("earlier");
  }

  @Test
  void aFolderIsNoPlaceForTheReport() {
    CliRun run = titrate("report", "ILLUSTRATION", "--data", data, "--out", folder);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("is a folder");
  }
}
