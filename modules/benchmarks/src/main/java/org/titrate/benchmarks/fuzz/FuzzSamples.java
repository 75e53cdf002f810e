package org.titrate.benchmarks.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.titrate.audit.verify.Verifier;
import org.titrate.formats.error.BadInputException;
import org.titrate.intake.ImportOptions;
import org.titrate.intake.Intake;
import org.titrate.intake.mapping.Mapping;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.Status;
import org.titrate.trial.view.TrialLog;

/** The format-1 trial, for targets that need one to work on. */
final class FuzzSamples {
  static final Path BUNDLE =
      Path.of(
          System.getProperty("titrate.root", "."),
          "modules/cli/src/test/resources/format-1/bundle");
  static final TrialLog LOG = Verifier.logOf(BUNDLE);

  private static final Instant NOW = Instant.parse("2026-01-01T00:00:00Z");
  private static final Status AWAITING_OUTCOMES = Status.of(LOG, new DataCut(null, 5L, null), NOW);

  private FuzzSamples() {}

  /** Plans the import of a table, which may be refused. */
  static void plan(Mapping mapping, String table) {
    plan(mapping, table.getBytes(UTF_8));
  }

  static void plan(Mapping mapping, byte[] file) {
    try {
      Intake.plan("site.csv", file, mapping, AWAITING_OUTCOMES, new ImportOptions(), NOW);
    } catch (BadInputException refused) {
      // As it should.
    }
  }

  /** A file that is removed when the run ends. */
  static Path scratchFile() {
    try {
      Path file = Files.createTempFile("titrate-fuzz", ".zip");
      file.toFile().deleteOnExit();
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
