package org.titrate.benchmarks.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.benchmarks.kafka.Deployment.Kind;
import org.titrate.benchmarks.kafka.FaultRun.Result;

@Tag("integration")
class FaultRunTest {
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @Test
  void serveOnH2LosesNothingWhenKilledInAStreamOfCommands() throws Exception {
    Result result = shortRun(Kind.H2).in(folder);

    assertThat(result.faults()).isEmpty();
    assertThat(result.suffered()).isEqualTo(1);
    assertThat(result.records()).isGreaterThan(result.commands()).isGreaterThan(400);
    assertWholeMix(result);
  }

  @Test
  void twoEnginesLoseNothingWhenAnEngineABrokerAndTheDatabaseFail() throws Exception {
    Result result = shortRun(Kind.POSTGRESQL).in(folder);

    assertThat(result.faults()).isEmpty();
    assertThat(result.suffered()).isEqualTo(3);
    assertThat(result.records()).isGreaterThan(result.commands()).isGreaterThan(400);
    assertWholeMix(result);
  }

  private static void assertWholeMix(Result result) {
    assertThat(result.notices()).isPositive();
    assertThat(result.mix())
        .containsKeys("we", "boin", "crm", "3+3", "tite-crm", "efftox", "boin12")
        .containsKeys(
            "SafetyReviewed", "DecisionDeclined", "EnrolmentCorrected", "BackfillEnrolled");
  }

  private static FaultRun shortRun(Kind kind) {
    FaultRun run = new FaultRun();
    run.kind = kind;
    run.commands = 400;
    run.trials = 12;
    run.rounds = 1;
    return run;
  }
}
