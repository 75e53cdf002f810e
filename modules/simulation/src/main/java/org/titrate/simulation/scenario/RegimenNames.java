package org.titrate.simulation.scenario;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.text.PrintableText;

/**
 * How one table names the protocol's regimens: by id or by position. Where dose levels start at 0
 * or -1, a number is one regimen's id and another's position, so a name must mean the same thing
 * throughout the table.
 */
final class RegimenNames {
  private static final Pattern NUMBERED = Pattern.compile("[\\p{L}\\h_]*+(\\d{1,2})(?:[.,]0+)?");
  private static final Pattern WHOLE_NUMBER = Pattern.compile("(-?\\d{1,9})(?:\\.0+)?");

  private final List<String> ids;
  private final Consumer<String> notes;
  private final Map<String, Integer> headings = new HashMap<>();
  private final Set<String> noted = new HashSet<>();

  RegimenNames(List<String> ids, Consumer<String> notes) {
    this.ids = ids;
    this.notes = notes;
  }

  boolean isHeading(String label) {
    return withId(label) >= 0 || NUMBERED.matcher(label).matches();
  }

  /** Headings are the protocol's ids if all of them are; otherwise each must end in a position. */
  List<Integer> ofHeadings(List<String> labels) {
    List<Integer> byId = labels.stream().map(this::withId).toList();
    List<Integer> regimens =
        byId.contains(-1) ? labels.stream().map(this::numbered).toList() : byId;
    for (int i = 0; i < labels.size(); i++) {
      Integer before = headings.put(key(labels.get(i)), regimens.get(i));
      if (before != null && !before.equals(regimens.get(i))) {
        throw new BadInputException(
            PrintableText.quoted(labels.get(i))
                + " is used both as an id and as a position; use one or the other");
      }
    }
    return regimens;
  }

  /** A name in a cell of {@code optimal} or {@code correct}, read as the headings read it. */
  int ofCell(String word) {
    int byId = withId(word);
    int byPosition = atPosition(word);
    Integer byHeading = headings.get(key(word));
    if (byHeading != null) {
      if (byId >= 0 && (byId != byHeading || (byPosition >= 0 && byPosition != byId))) {
        note(word, byHeading, "as in the column headings");
      }
      return byHeading;
    }
    if (byId < 0 && byPosition < 0) {
      throw notARegimen(word);
    }
    if (byId >= 0 && byPosition >= 0 && byId != byPosition) {
      throw new BadInputException(
          "%s is the id of one regimen and the position of another; write it as its column is headed"
              .formatted(PrintableText.quoted(word)));
    }
    // A position here would suggest that the numbers in other cells, read as ids, were meant so
    // too.
    if (byId < 0 && headings.entrySet().stream().anyMatch(this::isIdAndOtherPosition)) {
      throw new BadInputException(
          "%s is no regimen's id, and the column headings name regimens by id"
              .formatted(PrintableText.quoted(word)));
    }
    return Math.max(byId, byPosition);
  }

  /** In JSON and YAML a number is always a position; this says so where it could be an id. */
  void notePosition(int regimen) {
    String number = Integer.toString(regimen + 1);
    if (withId(number) >= 0 && withId(number) != regimen) {
      note(number, regimen, "since a number there is a position");
    }
  }

  private boolean isIdAndOtherPosition(Map.Entry<String, Integer> heading) {
    int byPosition = atPosition(heading.getKey());
    return byPosition >= 0 && byPosition != heading.getValue();
  }

  private void note(String word, int regimen, String why) {
    if (noted.add(key(word))) {
      notes.accept(
          "in optimal and correct, %s is read as regimen %s (position %s), %s"
              .formatted(
                  PrintableText.quoted(word),
                  PrintableText.quoted(ids.get(regimen)),
                  regimen + 1,
                  why));
    }
  }

  private int numbered(String label) {
    Matcher numbered = NUMBERED.matcher(label);
    int regimen = numbered.matches() ? atPosition(numbered.group(1)) : withId(label);
    if (regimen < 0) {
      throw notARegimen(label);
    }
    return regimen;
  }

  private int atPosition(String word) {
    Matcher number = WHOLE_NUMBER.matcher(word);
    int position = number.matches() ? Integer.parseInt(number.group(1)) : 0;
    return position >= 1 && position <= ids.size() ? position - 1 : -1;
  }

  private int withId(String word) {
    List<String> alike = ids.stream().filter(id -> key(id).equalsIgnoreCase(key(word))).toList();
    return ids.indexOf(alike.size() == 1 ? alike.get(0) : word);
  }

  /** A spreadsheet may have written 2 as 2.0. */
  private static String key(String word) {
    Matcher number = WHOLE_NUMBER.matcher(word);
    return number.matches() ? number.group(1) : word;
  }

  private BadInputException notARegimen(String word) {
    return new BadInputException(
        PrintableText.quoted(word) + " is no regimen's id, nor a position from 1 to " + ids.size());
  }
}
