package org.titrate.benchmarks.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.ZoneId;
import org.titrate.formats.error.BadInputException;
import org.titrate.intake.mapping.Mapping;
import org.titrate.trial.command.EventTime;

/** A date, as a command gives it and as a site writes it in a table. */
public final class DateFuzzer {
  private static final ZoneId ZONE = ZoneId.of("Europe/Paris");
  private static final Mapping PLAIN = Mapping.plain();

  private DateFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    String text = new String(input, UTF_8);
    try {
      EventTime when = EventTime.parse(text);
      if (when.start(ZONE).isAfter(when.end(ZONE))
          || !EventTime.parse(when.toString()).equals(when)) {
        throw new AssertionError("not one moment or day");
      }
    } catch (BadInputException refused) {
      // As it should.
    }
    String cell = '"' + text.replace("\"", "\"\"") + '"';
    FuzzSamples.plan(PLAIN, "patient,site,toxicity,toxicity date\n001,paris,yes," + cell + "\n");
  }
}
