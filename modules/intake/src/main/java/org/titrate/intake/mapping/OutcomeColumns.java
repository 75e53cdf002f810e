package org.titrate.intake.mapping;

import static org.titrate.intake.mapping.ColumnFinder.ABSENT;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.table.InputRow;
import org.titrate.formats.table.InputTable;
import org.titrate.formats.text.PrintableText;
import org.titrate.trial.command.Endpoint;

/** Where one table keeps one outcome, and what a row says about it. */
public final class OutcomeColumns {
  private static final Pattern CHECKBOX = Pattern.compile("___\\w+$|\\(choice=");
  private static final Pattern ABOUT_TOXICITY = Pattern.compile("tox|dlt");
  private static final Pattern GRADE = Pattern.compile("(?:grade ?|g)?([0-5])");
  private static final int MAX_TERM = 500;

  private final Mapping mapping;
  private final OutcomeMapping outcome;
  private final ColumnFinder columns;
  private final int value;
  private final int date;
  private final int complete;
  private final int visit;
  private final int grade;
  private final int term;
  private final boolean checkbox;
  private final Map<RowFilter, Integer> conditions = new LinkedHashMap<>();

  public OutcomeColumns(Mapping mapping, OutcomeMapping outcome, ColumnFinder columns) {
    this.mapping = mapping;
    this.outcome = outcome;
    this.columns = columns;
    this.value = columns.require(outcome.column());
    this.date = columns.require(outcome.date());
    this.complete = columns.findAfter(outcome.complete(), value);
    this.visit = columns.find(outcome.visit());
    this.grade = columns.find(outcome.grade());
    this.term = columns.find(outcome.term());
    this.checkbox = CHECKBOX.matcher(columns.name(value)).find();
    for (RowFilter condition : outcome.conditions()) {
      List<String> name = List.of(condition.column());
      conditions.put(condition, condition.passes("") ? columns.find(name) : columns.require(name));
    }
  }

  /**
   * Whether the table may be read without this outcome: not if it seems to be there, misspelled.
   */
  public static boolean isLeftOut(OutcomeMapping outcome, ColumnFinder columns) {
    return outcome.optional()
        && columns.find(outcome.column()) == ABSENT
        && columns.find(outcome.date()) == ABSENT
        && !(outcome.endpoint() == Endpoint.TOXICITY && columns.anyKeyMatches(ABOUT_TOXICITY));
  }

  public OutcomeMapping mapping() {
    return outcome;
  }

  public Endpoint endpoint() {
    return outcome.endpoint();
  }

  public String valueName() {
    return columns.name(value);
  }

  public String dateName() {
    return columns.name(date);
  }

  public boolean lacksFormStatus() {
    return complete == ABSENT && !outcome.complete().isEmpty();
  }

  /** Blank for NA and its like, unless the mapping makes that a code. */
  public String value(InputRow row) {
    String cell = row.cell(value);
    return mapping.isBlank(cell) && outcome.codes().of(cell) == null ? "" : cell;
  }

  public String date(InputRow row) {
    return filled(row, date);
  }

  public boolean hasDateCell(InputRow row) {
    return row.isNumeric(date);
  }

  public String visit(InputRow row) {
    return filled(row, visit);
  }

  /** Null if the cell is no grade: a toxicity is worth more than its grade. */
  public @Nullable Integer grade(InputRow row) {
    Matcher digit = GRADE.matcher(OutcomeCodes.key(row.cell(grade)));
    return digit.matches() ? Integer.valueOf(digit.group(1)) : null;
  }

  public @Nullable String term(InputRow row) {
    String text = filled(row, term);
    return text.isEmpty()
        ? null
        : PrintableText.of(text.substring(0, Math.min(text.length(), MAX_TERM)));
  }

  /** Whether the cell {@code shift} places to the right of this outcome's reports a toxicity. */
  public boolean reportsToxicity(InputRow row, int shift) {
    return endpoint() == Endpoint.TOXICITY
        && outcome.codes().of(row.cell(value + shift)) == CodeMeaning.YES;
  }

  public boolean hasUnknownCode(InputRow row) {
    return !value(row).isEmpty() && outcome.codes().of(value(row)) == null;
  }

  /** Why the mapping's filters leave this row out, if they do. */
  public @Nullable String filteredOut(InputRow row) {
    for (Map.Entry<RowFilter, Integer> entry : conditions.entrySet()) {
      String cell = row.cell(entry.getValue());
      RowFilter condition = entry.getKey();
      if (!condition.passes(condition.lists(cell) ? cell : filled(row, entry.getValue()))) {
        return "the mapping leaves out rows where %s is %s"
            .formatted(PrintableText.of(condition.column()), PrintableText.quoted(cell));
      }
    }
    return null;
  }

  /** A filter's column whose cell might have matched, had the code page been known. */
  public @Nullable String misreadFilter(InputRow row, InputTable table) {
    for (Map.Entry<RowFilter, Integer> entry : conditions.entrySet()) {
      String cell = row.cell(entry.getValue());
      if (!table.isCertain(cell)
          && !entry.getKey().lists(cell)
          && !entry.getKey().values().stream().allMatch(table::isCertain)) {
        return columns.name(entry.getValue());
      }
    }
    return null;
  }

  /** Why this is not yet the site's answer, if it is not. A toxicity never waits. */
  public @Nullable String unfinished(InputRow row, CodeMeaning meaning) {
    if (reportsToxicity(row, 0)) {
      return null;
    }
    if (complete != ABSENT) {
      boolean done = List.of("2", "complete").contains(OutcomeCodes.key(row.cell(complete)));
      return done ? null : "its form is not marked complete";
    }
    // REDCap exports the same 0 for a box left empty and for a form that nobody opened.
    boolean unticked =
        checkbox || (date(row).isEmpty() && value(row).equalsIgnoreCase("unchecked"));
    return unticked && meaning != CodeMeaning.YES
        ? "an unticked box is no answer unless its form is marked complete"
        : null;
  }

  private String filled(InputRow row, int column) {
    return mapping.isBlank(row.cell(column)) ? "" : row.cell(column);
  }
}
