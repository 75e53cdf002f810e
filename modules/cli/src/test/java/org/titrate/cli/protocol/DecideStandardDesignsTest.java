package org.titrate.cli.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.cli.CliRun.titrate;

import org.junit.jupiter.api.Test;
import org.titrate.cli.CliRun;

class DecideStandardDesignsTest {
  @Test
  void saysWhichDoseIsOpenToBackfill() {
    assertThat(decide("boin-backfill", "1NNE 2NNN 3UUU +2T"))
        .contains("Open to backfill: d2 (20 mg).");
    assertThat(decide("boin-backfill", "1NNN 2UUU")).contains("No dose is open to backfill.");
    assertThat(decide("boin", "1NNE 2UUU")).doesNotContain("backfill");
  }

  @Test
  void theHeadlineNamesTheMtdOnce() {
    assertThat(decide("three-plus-three", "1NNN 2TTN 1NNN").lines().findFirst().orElseThrow())
        .contains("d1")
        .containsOnlyOnce("MTD");
  }

  private static String decide(String example, String outcomes) {
    return titrate(
            "decide",
            CliRun.EXAMPLES.resolve("protocols/" + example + ".yaml"),
            "--outcomes",
            outcomes)
        .out();
  }
}
