package org.titrate.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.trial.command.Endpoint.TOXICITY;

import java.io.IOException;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.titrate.design.Outcome;
import org.titrate.intake.mapping.Mapping;
import org.titrate.intake.receipt.Receipt;
import org.titrate.trial.view.PatientStatus;

/** A known table, written in a random dialect and then damaged, gives the truth or a refusal. */
@Tag("slow")
class DamagedFileTest {
  private static final List<String> IDS = List.of("P-001", "P-002", "P-003", "P-004", "P-005");
  private static final List<String> NOTES =
      List.of(
          "",
          "",
          "no",
          "yes",
          "fine",
          "said \"no\" twice",
          "nausea, vomiting",
          "a; b",
          "5\" lesion",
          "line one\nline two",
          "caf\u00E9");
  private static final List<String> DATES =
      List.of(
          "yyyy-MM-dd", "dd/MM/yyyy", "ddMMMyyyy", "yyyy-MM-dd'T00:00:00Z'", "M/d/yyyy '0:00:00'");

  private enum Quoting {
    MINIMAL,
    ALL,
    BACKSLASH,
    NONE
  }

  private enum Damage {
    CUT,
    EXTRA_DELIMITER,
    LOST_CELL,
    STRAY_QUOTES,
    LOST_LINE_BREAK,
    EXTRA_LINE_BREAK
  }

  private record Truth(String id, Outcome toxicity, LocalDate day) {}

  /** The header's cells and each row's, as written, and what parts them. */
  private record Written(List<List<String>> rows, String delimiter, String lineBreak) {
    String text(int lines) {
      return rows.stream()
          .limit(lines)
          .map(row -> String.join(delimiter, row) + lineBreak)
          .collect(Collectors.joining());
    }
  }

  @Property(seed = "19", tries = 200)
  void anUndamagedFileGivesTheTruth(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<Truth> truths = truths(random);
    String text = write(truths, random).text(Integer.MAX_VALUE);
    ImportFixture fixture = ImportFixture.of(IDS.toArray(String[]::new));

    Receipt receipt = fixture.importWhatIsAllowed(encoded(text, random), Mapping.plain());

    assertThat(receipt.rows()).as(text).extracting(Receipt.Entry::patient).isEqualTo(IDS);
    assertThat(fixture.holds()).as(text).isEmpty();
    assertThat(fixture.recorded(TOXICITY))
        .as(text)
        .isEqualTo(
            truths.stream()
                .filter(truth -> truth.toxicity() != Outcome.PENDING)
                .map(truth -> truth.id() + " " + truth.toxicity() + " " + truth.day())
                .collect(Collectors.joining("; ")));
  }

  @Property(seed = "19", tries = 1000)
  void aDamagedFileNeverGivesAFalseNoOrLosesAToxicity(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<Truth> truths = truths(random);
    Written written = write(truths, random);
    Damage damage = Damage.values()[random.nextInt(Damage.values().length)];
    int row = 1 + random.nextInt(IDS.size() - 1);
    String text = damaged(written, damage, row, random);
    ImportFixture fixture = ImportFixture.of(IDS.toArray(String[]::new));

    fixture.importWhatIsAllowed(encoded(text, random), Mapping.plain());

    List<PatientStatus> patients = fixture.status().patients();
    for (int i = 0; i < truths.size(); i++) {
      Truth truth = truths.get(i);
      PatientStatus patient = patients.get(i);
      if (patient.toxicity() != Outcome.PENDING) {
        assertThat(patient.toxicity() + " " + patient.toxicityAt())
            .as(text)
            .isEqualTo(truth.toxicity() + " " + truth.day());
      } else if (truth.toxicity() == Outcome.YES && (damage != Damage.CUT || i < row)) {
        assertThat(fixture.holds()).as("%s in%n%s", truth.id(), text).isNotEmpty();
      }
    }
  }

  private static List<Truth> truths(Random random) {
    List<Outcome> values =
        List.of(Outcome.YES, Outcome.YES, Outcome.NO, Outcome.NO, Outcome.MISSING, Outcome.PENDING);
    return IDS.stream()
        .map(
            id ->
                new Truth(id, pick(values, random), LocalDate.of(2026, 1, 24 + random.nextInt(7))))
        .toList();
  }

  /** The other columns say yes and no too, so that a shifted cell would pass for the toxicity. */
  private static Written write(List<Truth> truths, Random random) {
    List<String> names =
        new ArrayList<>(
            List.of("patient", "toxicity", "toxicity_date", "note", "serious", "seen_on"));
    Collections.shuffle(names, random);
    String delimiter = pick(List.of(",", ";", "\t", "|"), random);
    Quoting quoting = pick(List.of(Quoting.values()), random);
    List<String> words =
        pick(
            List.of(
                List.of("yes", "no"),
                List.of("1", "0"),
                List.of("TRUE", "FALSE"),
                List.of("Y", "N")),
            random);
    DateTimeFormatter dates = DateTimeFormatter.ofPattern(pick(DATES, random), Locale.ENGLISH);
    String blank = pick(List.of("", "NA", "."), random);
    List<List<String>> rows = new ArrayList<>(List.of(names));
    for (Truth truth : truths) {
      Map<String, String> cells =
          Map.of(
              "patient", truth.id(),
              "toxicity",
                  switch (truth.toxicity()) {
                    case YES -> words.get(0);
                    case NO -> words.get(1);
                    case MISSING -> "not evaluable";
                    case PENDING -> blank;
                  },
              "toxicity_date",
                  truth.toxicity() == Outcome.PENDING ? blank : dates.format(truth.day()),
              "note", pick(NOTES, random),
              "serious", pick(words, random),
              "seen_on", dates.format(LocalDate.of(2026, 2, 20)));
      rows.add(names.stream().map(cells::get).toList());
    }
    rows.replaceAll(
        row ->
            row.stream()
                .map(cell -> quoted(cell, quoting, delimiter))
                .collect(Collectors.toCollection(ArrayList::new)));
    return new Written(rows, delimiter, pick(List.of("\n", "\r\n", "\r"), random));
  }

  private static String quoted(String cell, Quoting quoting, String delimiter) {
    String doubled = '"' + cell.replace("\"", "\"\"") + '"';
    return switch (quoting) {
      case MINIMAL ->
          cell.contains(delimiter) || cell.contains("\"") || cell.contains("\n") ? doubled : cell;
      case ALL -> doubled;
      case BACKSLASH -> '"' + cell.replace("\"", "\\\"") + '"';
      case NONE -> cell.replace(delimiter, " ").replace("\n", " ");
    };
  }

  /** Damages row {@code at}. A cut leaves some of that row, and none of those after it. */
  private static String damaged(Written written, Damage damage, int at, Random random) {
    List<String> row = written.rows().get(at);
    int column = random.nextInt(row.size());
    String cell = row.get(column);
    int within = random.nextInt(cell.length() + 1);
    switch (damage) {
      case CUT -> {
        String line = String.join(written.delimiter(), row);
        return written.text(at) + line.substring(0, 1 + random.nextInt(line.length()));
      }
      case EXTRA_DELIMITER -> row.add(column, pick(List.of("", "no", "0"), random));
      case LOST_CELL -> row.remove(column);
      case STRAY_QUOTES -> {
        row.set(column, '"' + cell);
        List<String> later = written.rows().get(at + 1 + random.nextInt(IDS.size() - at));
        int other = random.nextBoolean() ? column : random.nextInt(later.size());
        later.set(other, later.get(other) + (random.nextInt(4) == 0 ? "" : "\""));
      }
      case LOST_LINE_BREAK -> {
        List<String> next = written.rows().remove(at + 1);
        row.set(row.size() - 1, row.get(row.size() - 1) + next.remove(0));
        row.addAll(next);
      }
      case EXTRA_LINE_BREAK ->
          row.set(column, cell.substring(0, within) + written.lineBreak() + cell.substring(within));
    }
    return written.text(Integer.MAX_VALUE);
  }

  private static byte[] encoded(String text, Random random) throws IOException {
    byte[] bytes =
        text.getBytes(
            Charset.forName(pick(List.of("UTF-8", "UTF-8", "UTF-16", "windows-1252"), random)));
    return random.nextInt(4) == 0 ? WritersTest.gzip(bytes) : bytes;
  }

  private static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
