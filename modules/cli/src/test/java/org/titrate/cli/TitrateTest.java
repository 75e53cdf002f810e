package org.titrate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TitrateTest {
  @Test
  void anUnknownCommandIsBadUsage() {
    CliRun run = CliRun.titrate("frobnicate");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("frobnicate", "titrate --help").doesNotContain("\tat ");
  }
}
