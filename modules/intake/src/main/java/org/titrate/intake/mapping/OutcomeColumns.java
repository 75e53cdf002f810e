package org.titrate.intake.mapping;

import static org.titrate.intake.mapping.ColumnFinder.ABSENT;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Outcome;
import org.titrate.formats.table.InputRow;
import org.titrate.formats.table.InputTable;
import org.titrate.formats.text.PrintableText;
import org.titrate.trial.command.Endpoint;

/** Where one table keeps one outcome, and what a row says about it. */
public final class OutcomeColumns {
  private static final Pattern CHECKBOX = Pattern.compile("___\\w+$|[(.]choice[=.]");
  private static final Pattern ABOUT_TOXICITY = Pattern.compile("tox|dlt");
  private static final Pattern ABOUT_GRADE = Pattern.compile("grad|toxgr|ctc");
  private static final int MAX_TERM = 500;

  /** The lowest CTCAE grade that protocols usually count as dose-limiting. */
  private static final int SEVERE = 3;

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
  private final Map<RowFilter, Integer> filters = new LinkedHashMap<>();
  private final List<Integer> used;

  public OutcomeColumns(Mapping mapping, OutcomeMapping outcome, ColumnFinder columns) {
    this.mapping = mapping;
    this.outcome = outcome;
    this.columns = columns;
    this.value = columns.require(outcome.column());
    this.date = columns.require(outcome.date());
    this.complete = columns.findAfter(outcome.complete(), value);
    this.visit = columns.find(outcome.visit());
    int namedGrade = columns.find(outcome.grade());
    boolean valueIsGrade =
        isToxicity()
            && outcome.codes().areGrades()
            && ABOUT_GRADE.matcher(columns.key(value)).find();
    this.grade = namedGrade == ABSENT && valueIsGrade ? value : namedGrade;
    this.term = columns.find(outcome.term());
    this.checkbox = CHECKBOX.matcher(columns.name(value)).find();
    for (RowFilter filter : outcome.filters()) {
      List<String> name = List.of(filter.column());
      filters.put(filter, filter.passes("") ? columns.find(name) : columns.require(name));
    }
    this.used =
        Stream.concat(
                Stream.of(value, date, grade, term, complete, visit), filters.values().stream())
            .filter(column -> column != ABSENT)
            .toList();
  }

  /**
   * Whether the table may be read without this outcome: not if it seems to be there, misspelled.
   */
  public static boolean isLeftOut(OutcomeMapping outcome, ColumnFinder columns) {
    if (!outcome.optional() || columns.find(outcome.column()) != ABSENT) {
      return false;
    }
    // A wide export gains its later visits' columns as the trial goes on.
    return outcome.wide()
        || (columns.find(outcome.date()) == ABSENT && !seemsPresent(outcome, columns));
  }

  /** Whether the header speaks of toxicity, for a mapping that looks for one. */
  public static boolean seemsPresent(OutcomeMapping outcome, ColumnFinder columns) {
    return outcome.endpoint() == Endpoint.TOXICITY && columns.anyKeyMatches(ABOUT_TOXICITY);
  }

  public OutcomeMapping mapping() {
    return outcome;
  }

  public Endpoint endpoint() {
    return outcome.endpoint();
  }

  public boolean isToxicity() {
    return endpoint() == Endpoint.TOXICITY;
  }

  /** Whether a row gives the patient's one answer, and not one of several visits or events. */
  public boolean isOnePerPatient() {
    return mapping.hasRowPerPatient() && !outcome.wide();
  }

  public int valueColumn() {
    return value;
  }

  public int dateColumn() {
    return date;
  }

  public String valueName() {
    return columns.name(value);
  }

  public String dateName() {
    return columns.name(date);
  }

  public String gradeName() {
    return columns.name(grade);
  }

  /** Every column that bears on this outcome, its value's first. */
  public List<Integer> used() {
    return used;
  }

  public boolean lacksFormStatus() {
    return complete == ABSENT && !outcome.complete().isEmpty();
  }

  /** Blank for NA and its like, unless the mapping makes that a code. */
  public String value(InputRow row) {
    String cell = row.cell(value);
    return mapping.isBlank(cell) && outcome.codes().of(cell) == null ? "" : cell;
  }

  /** Null for a blank, and for a code that the mapping does not have. */
  public @Nullable CodeMeaning meaning(InputRow row) {
    CodeMeaning meaning = outcome.codes().of(row.cell(value));
    // One visit's "no" says nothing of the next, unless it is a code such as progression.
    boolean ofOneVisit = outcome.wide() && (isToxicity() || outcome.codes().areUsual());
    return meaning == CodeMeaning.NO && ofOneVisit ? CodeMeaning.NO_SO_FAR : meaning;
  }

  public String date(InputRow row) {
    return filled(row, date);
  }

  public String visit(InputRow row) {
    return filled(row, visit);
  }

  /** Null if the cell is no grade. It is read even if it is struck through. */
  public @Nullable Integer grade(InputRow row) {
    return Grades.parse(row.stored(grade));
  }

  /** The grade cell's text if that is neither a grade nor blank, and so might mean any grade. */
  public @Nullable String unreadableGrade(InputRow row) {
    String cell = filled(row, grade);
    return cell.isEmpty() || grade == value || grade(row) != null || Grades.saysNone(cell)
        ? null
        : cell;
  }

  public @Nullable String term(InputRow row) {
    String text = filled(row, term);
    return text.isEmpty()
        ? null
        : PrintableText.of(text.substring(0, Math.min(text.length(), MAX_TERM)));
  }

  /** Whether a row with no answer in the outcome's column describes an event that may be a DLT. */
  public boolean describesEvent(InputRow row) {
    Integer stated = grade(row);
    if (!isToxicity() || stated != null) {
      return stated != null && stated >= SEVERE;
    }
    String name = filled(row, term);
    return unreadableGrade(row) != null
        || (name.isEmpty()
            ? outcome.codes().areOfEvents() && !outcome.wide() && !date(row).isEmpty()
            : !Grades.saysNone(name));
  }

  /** Whether the row says that an assessment which took place, or may have, has no result yet. */
  public boolean saysUnknown(InputRow row) {
    String word = OutcomeCodes.key(value(row));
    return word.equals("unknown") || (word.equals("pending") && !date(row).isEmpty());
  }

  /** Whether the cell {@code shift} places to the right of this outcome's reports a toxicity. */
  public boolean reportsToxicity(InputRow row, int shift) {
    return isToxicity() && outcome.codes().of(row.stored(value + shift)) == CodeMeaning.YES;
  }

  /** Whether the row's value could be what is left of another, were the file cut short there. */
  public boolean couldBeCutShort(InputRow row) {
    CodeMeaning meaning = meaning(row);
    if (row.cell(value).isEmpty()) {
      return meaning == null && !date(row).isEmpty();
    }
    return meaning != null
        && meaning.outcome() == Outcome.NO
        && outcome.codes().startsAnother(value(row));
  }

  /** Why the mapping's filters leave this row out, if they do. A faulty cell leaves none out. */
  public @Nullable String filteredOut(InputRow row) {
    for (Map.Entry<RowFilter, Integer> entry : filters.entrySet()) {
      String cell = row.cell(entry.getValue());
      RowFilter filter = entry.getKey();
      if (row.fault(entry.getValue()) == null
          && !filter.passes(filter.lists(cell) ? cell : filled(row, entry.getValue()))) {
        return "the mapping leaves out rows where %s is %s"
            .formatted(PrintableText.of(filter.column()), PrintableText.quoted(cell));
      }
    }
    return null;
  }

  /** A filter's column whose cell might have matched, had the code page been known. */
  public @Nullable String misreadFilter(InputRow row, InputTable table) {
    for (Map.Entry<RowFilter, Integer> entry : filters.entrySet()) {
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
