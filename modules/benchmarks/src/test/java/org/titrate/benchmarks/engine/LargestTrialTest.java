package org.titrate.benchmarks.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.titrate.engine.Engine;
import org.titrate.engine.EngineSettings;

/** A tenth of the largest trial, in a tenth of 256 MB plus 38 MB for the database and Java. */
@Tag("integration")
class LargestTrialTest {
  private static final int HEAP_MEGABYTES = 64;

  @Test
  void isExportedAndVerifiedInASmallHeap(@TempDir Path folder)
      throws IOException, InterruptedException {
    try (Engine engine = Engine.open(EngineSettings.in(folder.resolve("data")))) {
      LargestTrial.run(engine, LargestTrial.TRIAL, 64, 1000, 1);
    }
    LargestTrialRun run = new LargestTrialRun(folder, HEAP_MEGABYTES);
    assertThat(run.run("export-server")).content().contains("up to version 2999");
    assertThat(run.run("verify")).content().containsPattern("1,?000\\s+draws");
  }
}
