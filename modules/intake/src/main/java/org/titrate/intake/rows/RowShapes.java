package org.titrate.intake.rows;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.table.InputRow;
import org.titrate.formats.table.InputTable;
import org.titrate.intake.mapping.OutcomeColumns;
import org.titrate.trial.view.PatientStatus;

/**
 * Whether a row's cells can be trusted to stand under their headings. A delimiter too many or too
 * few shifts them, and a file that is cut short loses the end of its last row.
 */
final class RowShapes {
  /** What is left of 2026-01-27 or 27/01/2026 can still pass for a date. */
  private static final Pattern CUT_DATE =
      Pattern.compile("\\d{4}[-/.]\\d\\d[-/.]\\d|\\d\\d?(\\W+\\d\\d?\\W+|\\W*\\p{L}{3,}\\W*)20");

  private static final Pattern ANY_DELIMITER = Pattern.compile("\\h*[,;\\t|\"\\r\\n]+\\h*");
  private static final int MAX_CELLS_SEARCHED = 1000;
  private static final String CUT_SHORT = "the file may have been cut short in this row; ";

  private final InputTable table;
  private final List<OutcomeColumns> outcomes;
  private final int patientColumn;
  private final FileOutcomes file;

  RowShapes(InputTable table, List<OutcomeColumns> outcomes, int patientColumn, FileOutcomes file) {
    this.table = table;
    this.outcomes = outcomes;
    this.patientColumn = patientColumn;
    this.file = file;
  }

  /** Why the row cannot be read, if it cannot. */
  @Nullable String fault(InputRow row) {
    int surplus = table.surplus(row);
    if (row.fault() != null) {
      return row.fault();
    }
    if (surplus > 0) {
      return endsInSpareDelimiters(row, surplus)
          ? null
          : "it has more cells than the header; a cell that holds the delimiter needs quotes";
    }
    if (isInOneCell(row)) {
      return "the whole row is in one cell; give it the header's delimiter, and no quotes around it";
    }
    if (surplus == 0) {
      return row.isUnterminated() && outcomes.stream().anyMatch(outcome -> endsEarly(row, outcome))
          ? CUT_SHORT + "if it is whole, end it with a line break"
          : null;
    }
    if (isNote(row) || (!row.isUnterminated() && isHarmlesslyShort(row))) {
      return null;
    }
    String cause =
        "it has fewer cells than the header (%s of %s)"
            .formatted(row.fields(), row.fields() - surplus);
    return row.isUnterminated()
        ? cause + ", so " + CUT_SHORT + "export it again"
        : cause + ", so they may have shifted; write its empty cells too";
  }

  /** Whether a row is a remark such as "Printed 5 March", too short for a row and about nobody. */
  boolean isNote(InputRow row) {
    // A last line with no line break is more likely the start of a row, unless it can be no id's.
    boolean cut =
        row.isUnterminated()
            && (row.fields() > 1
                || patientColumn > 0
                || !row.cell(0).contains(" ")
                || file.enrolled().all().stream()
                    .anyMatch(one -> one.id().startsWith(row.cell(0))));
    return table.surplus(row) < 0
        && !cut
        && patients(row).isEmpty()
        && !statesToxicity(row)
        && outcomes.stream().allMatch(outcome -> outcome.value(row).isEmpty());
  }

  /** Whether a toxicity's code is where a shift could have put it. */
  boolean statesToxicity(InputRow row) {
    int surplus = table.surplus(row);
    for (OutcomeColumns outcome : outcomes) {
      int value = outcome.valueColumn();
      int last = Math.min(value + Math.max(surplus, 0), row.width() - 1);
      for (int column = Math.max(value + Math.min(surplus, 0), 0); column <= last; column++) {
        if (outcome.reportsToxicity(row, column - value)) {
          return true;
        }
      }
    }
    return false;
  }

  /** The ids of the patients whom a faulty row may be about, the likeliest first. */
  Set<String> patients(InputRow row) {
    Set<String> ids = new LinkedHashSet<>();
    int surplus = table.surplus(row);
    // No shift can move the first cell.
    int reach = patientColumn == 0 ? 0 : Math.min(Math.abs(surplus), MAX_CELLS_SEARCHED);
    for (int shift = 0; shift <= reach; shift++) {
      addIfEnrolled(ids, row.stored(patientColumn + shift * Integer.signum(surplus)));
    }
    if (ids.isEmpty() && row.width() == 1) {
      List<String> pieces = List.of(ANY_DELIMITER.split(row.stored(0), MAX_CELLS_SEARCHED));
      pieces.forEach(piece -> addIfEnrolled(ids, piece));
      addIfEnrolled(ids, row.stored(0).split("\\h", 2)[0]);
    }
    // Where a line break was lost, the next row's id is run on to the end of a cell.
    int joint = table.header().fields() - 1;
    for (int column = joint;
        surplus >= joint && joint > 0 && column < row.width();
        column += joint) {
      String cell = row.cell(column + patientColumn);
      int shortest = patientColumn == 0 ? cell.length() : 1;
      for (int start = Math.max(cell.length() - FileOutcomes.MAX_ID, 0);
          start < shortest && start < cell.length();
          start++) {
        addIfEnrolled(ids, cell.substring(start));
      }
    }
    return ids;
  }

  private void addIfEnrolled(Set<String> ids, String cell) {
    String id = file.mapping().withoutPrefix(cell.replace("\"", ""));
    PatientStatus patient = id.isEmpty() ? null : file.enrolled().likeliest(id);
    if (patient != null) {
      ids.add(patient.id());
    }
  }

  /** A row that was pasted in with another delimiter, or was quoted as a whole. */
  private boolean isInOneCell(InputRow row) {
    return row.width() == 1
        && ANY_DELIMITER.split(row.stored(0), 4).length > 2
        && file.enrolled().find(file.mapping().withoutPrefix(row.stored(0))) == null
        && !patients(row).isEmpty();
  }

  /**
   * Some writers end every row with a delimiter. That differs from a shift only if a date is still
   * in its place after each value.
   */
  private boolean endsInSpareDelimiters(InputRow row, int surplus) {
    if (!table.hasEvenRows() || row.width() > table.header().fields()) {
      return false;
    }
    for (OutcomeColumns outcome : outcomes) {
      int value = outcome.valueColumn();
      boolean blank =
          IntStream.rangeClosed(value, value + surplus)
              .allMatch(column -> file.mapping().isBlank(row.cell(column)));
      boolean anchored =
          outcome.dateColumn() > value
              && file.dates().isDate(outcome.date(row))
              && IntStream.rangeClosed(1, surplus)
                  .noneMatch(shift -> outcome.reportsToxicity(row, shift));
      if (!blank && !anchored) {
        return false;
      }
    }
    return true;
  }

  /** An id alone, or a toxicity and its date with the cells after them left off. */
  private boolean isHarmlesslyShort(InputRow row) {
    if (!outcomes.stream().allMatch(OutcomeColumns::isOnePerPatient)) {
      return false;
    }
    if (row.fields() == 1) {
      String id = file.mapping().withoutPrefix(row.cell(0));
      return patientColumn == 0 && file.enrolled().find(id) != null;
    }
    // One cell short, another column's date could have moved into the toxicity's.
    return table.surplus(row) < -1
        && outcomes.stream().anyMatch(outcome -> isDatedToxicity(row, outcome));
  }

  private boolean isDatedToxicity(InputRow row, OutcomeColumns outcome) {
    return outcome.reportsToxicity(row, 0)
        && outcome.dateColumn() == outcome.valueColumn() + 1
        && !outcome.mapping().withinWindow()
        && outcome.filteredOut(row) == null
        && file.dates().isDate(outcome.date(row))
        && !CUT_DATE.matcher(outcome.date(row)).matches();
  }

  private boolean endsEarly(InputRow row, OutcomeColumns outcome) {
    int last = row.fields() - 1;
    return (outcome.dateColumn() == last && CUT_DATE.matcher(row.cell(last)).matches())
        || (outcome.valueColumn() == last && outcome.isToxicity() && outcome.couldBeCutShort(row));
  }
}
