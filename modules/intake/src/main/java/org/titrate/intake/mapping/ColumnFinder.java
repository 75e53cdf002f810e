package org.titrate.intake.mapping;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Schemas;
import org.titrate.formats.table.ExpectedHeader;
import org.titrate.formats.table.InputRow;
import org.titrate.formats.text.PrintableText;

/** Finds a mapping's columns in a header. */
public final class ColumnFinder {
  static final int ABSENT = -1;
  private static final Pattern ORDINAL = Pattern.compile("(.+) #([1-9]\\d{0,3})");
  private static final int NAMES_SHOWN = 12;

  private final InputRow header;
  private final List<String> keys;

  public ColumnFinder(InputRow header) {
    this.header = header;
    this.keys = header.cells().stream().map(ExpectedHeader::key).toList();
  }

  /** {@code Date #2} is the second column called Date, as labelled exports repeat their labels. */
  static String withoutOrdinal(String name) {
    Matcher ordinal = ORDINAL.matcher(name);
    return ordinal.matches() ? ordinal.group(1) : name;
  }

  public String name(int column) {
    return header.cell(column);
  }

  /** The column's name without its case, spacing and punctuation. */
  public String key(int column) {
    return column < keys.size() ? keys.get(column) : "";
  }

  int size() {
    return keys.size();
  }

  /** Every column that has one of these names. */
  public List<Integer> findAll(List<String> names) {
    return names.stream().flatMap(name -> called(name).stream()).toList();
  }

  /** The column with the first of these names that the header has. */
  public int find(List<String> names) {
    for (String name : names) {
      List<Integer> found = called(name);
      if (found.size() > 1) {
        throw new BadInputException(
            ("%s columns are called %s; rename one, or have a --mapping name the second as %s. To read"
                    + " them all, list them under its \"columns\"")
                .formatted(
                    found.size(), PrintableText.quoted(name), PrintableText.quoted(name + " #2")));
      }
      if (!found.isEmpty()) {
        return found.get(0);
      }
    }
    return ABSENT;
  }

  public int require(List<String> names) {
    int column = find(names);
    if (column == ABSENT) {
      throw missing(names);
    }
    return column;
  }

  /**
   * The first such column after a field. REDCap ends each form with its status, which a labelled
   * export always calls "Complete?"; {@code *_complete} stands for any name that ends so.
   */
  int findAfter(List<String> names, int field) {
    for (String name : names) {
      boolean anyStart = name.startsWith("*");
      List<Integer> found =
          anyStart
              ? where(column -> keys.get(column).endsWith(ExpectedHeader.key(name)))
              : called(name);
      for (int column : found) {
        if (column > field || (found.size() == 1 && !anyStart)) {
          return column;
        }
      }
    }
    return ABSENT;
  }

  boolean anyKeyMatches(Pattern pattern) {
    return keys.stream().anyMatch(key -> pattern.matcher(key).find());
  }

  public BadInputException missing(List<String> names) {
    List<String> present = header.cells().stream().filter(name -> !name.isEmpty()).toList();
    String shown =
        present.size() <= NAMES_SHOWN
            ? "it has "
                + present.stream().map(PrintableText::quoted).collect(Collectors.joining(", "))
            : "the nearest is " + PrintableText.quoted(Schemas.nearest(names.get(0), present));
    return new BadInputException(
        "the header (row %s) has no column %s; %s. %s"
            .formatted(
                Math.max(header.number(), 1),
                names.stream().map(PrintableText::quoted).collect(Collectors.joining(" or ")),
                shown,
                advice()));
  }

  private String advice() {
    if (keys.containsAll(List.of("record", "fieldname", "value"))) {
      return "This is REDCap's EAV layout; export flat records";
    }
    if (keys.contains("rstestcd")) {
      return "For SDTM RS, use or extend --mapping sdtm-rs";
    }
    if (keys.contains("aeterm")) {
      return "For SDTM AE, use or extend --mapping sdtm-ae or sdtm-ae-grade";
    }
    return keys.contains("recordid") || keys.contains("redcapeventname")
        ? "For a REDCap export, use or extend --mapping redcap"
        : "Rename the column, or use a mapping that names it";
  }

  private List<Integer> called(String name) {
    List<Integer> exact = where(column -> header.cell(column).equalsIgnoreCase(name));
    if (!exact.isEmpty()) {
      return exact;
    }
    Matcher ordinal = ORDINAL.matcher(name);
    if (ordinal.matches()) {
      return called(ordinal.group(1)).stream()
          .skip(Integer.parseInt(ordinal.group(2)) - 1L)
          .limit(1)
          .toList();
    }
    String key = ExpectedHeader.key(name);
    return key.isEmpty() ? List.of() : where(column -> keys.get(column).equals(key));
  }

  private List<Integer> where(IntPredicate test) {
    return IntStream.range(0, keys.size()).filter(test).boxed().toList();
  }
}
