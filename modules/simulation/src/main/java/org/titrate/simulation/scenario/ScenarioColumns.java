package org.titrate.simulation.scenario;

import static java.util.Map.entry;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.table.ExpectedHeader;
import org.titrate.formats.table.InputRow;
import org.titrate.formats.text.PrintableText;

/** What each column of a scenario table holds, going by its header. */
final class ScenarioColumns {
  enum Field {
    SCENARIO,
    REGIMEN,
    ENDPOINT,
    TOXICITY,
    EFFICACY,
    OPTIMAL,
    CORRECT
  }

  /** A column that holds one regimen's probabilities, such as {@code toxicity_d1}. */
  record Labelled(int column, String label) {}

  private static final Map<String, Field> NAMES =
      Map.ofEntries(
          entry("scenario", Field.SCENARIO),
          entry("name", Field.SCENARIO),
          entry("regimen", Field.REGIMEN),
          entry("dose", Field.REGIMEN),
          entry("endpoint", Field.ENDPOINT),
          entry("outcome", Field.ENDPOINT),
          entry("toxicity", Field.TOXICITY),
          entry("tox", Field.TOXICITY),
          entry("efficacy", Field.EFFICACY),
          entry("eff", Field.EFFICACY),
          entry("response", Field.EFFICACY),
          entry("optimal", Field.OPTIMAL),
          entry("correct", Field.CORRECT));
  private static final Set<String> REMARKS = Set.of("description", "note", "notes", "comment");
  // After another separator, a hyphen before a digit is the sign of a dose level: toxicity_-1.
  private static final Pattern PER_REGIMEN =
      Pattern.compile(
          "(?i)(toxicity|efficacy|response|tox|eff)(?:[\\h_.\\[(/]++(?=-\\d)|[\\h_.\\[(/-]*+)(.+?)[\\])]?");

  static final ExpectedHeader HEADING = heading();

  private final InputRow header;
  private final Map<Field, Integer> plain = new EnumMap<>(Field.class);
  private final Map<Field, List<Labelled>> labelled = new EnumMap<>(Field.class);
  private final List<Labelled> others = new ArrayList<>();

  ScenarioColumns(InputRow header) {
    this.header = header;
    for (int column = 0; column < header.width(); column++) {
      String name = header.cell(column);
      Field field = field(name);
      Matcher perRegimen = PER_REGIMEN.matcher(name);
      if (field != null) {
        if (plain.put(field, column) != null) {
          throw new BadInputException(
              "row " + header.number() + ": two columns mean " + PrintableText.quoted(name));
        }
      } else if (perRegimen.matches()) {
        Field endpoint =
            field(perRegimen.group(1)) == Field.TOXICITY ? Field.TOXICITY : Field.EFFICACY;
        labelled
            .computeIfAbsent(endpoint, unused -> new ArrayList<>())
            .add(new Labelled(column, perRegimen.group(2)));
      } else if (!name.isEmpty() && !REMARKS.contains(ExpectedHeader.key(name))) {
        others.add(new Labelled(column, name));
      }
    }
  }

  static @Nullable Field field(String name) {
    return NAMES.get(ExpectedHeader.key(name));
  }

  boolean has(Field field) {
    return plain.containsKey(field);
  }

  /** Returns the column of a field, or one that is blank in every row. */
  int of(Field field) {
    return plain.getOrDefault(field, header.width());
  }

  List<Labelled> perRegimen(Field endpoint) {
    return labelled.getOrDefault(endpoint, List.of());
  }

  /** Returns the columns whose names mean nothing in themselves. */
  List<Labelled> others() {
    return others;
  }

  String place(InputRow row, int column) {
    return "row " + row.number() + ", column " + PrintableText.quoted(header.cell(column));
  }

  int width() {
    return header.width();
  }

  private static ExpectedHeader heading() {
    Set<String> names = new HashSet<>(NAMES.keySet());
    names.addAll(List.of("toxicity1", "efficacy1", "tox1", "eff1"));
    return new ExpectedHeader(names, 1);
  }
}
