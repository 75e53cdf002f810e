package org.titrate.intake.receipt;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.table.InputTable;
import org.titrate.formats.text.PrintableText;
import org.titrate.intake.receipt.Receipt.Entry;
import org.titrate.intake.receipt.Receipt.Finding;
import org.titrate.intake.receipt.Receipt.RowStatus;

/** The receipt while it is being written: a line for each row, and the warnings. */
public final class ReceiptBuilder {
  private static final int MAX_ROW_WARNINGS = 50;
  private static final Finding NOTHING =
      new Finding(RowStatus.IGNORED, null, "no outcome in this row");

  private final List<Line> lines = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private int rowWarnings;
  private boolean anyRefused;

  /** One row's findings. */
  public final class Line {
    private final @Nullable String sheet;
    private final int row;
    private final String patient;
    private final List<Finding> findings = new ArrayList<>(2);

    private Line(@Nullable String sheet, int row, String patient) {
      this.sheet = sheet;
      this.row = row;
      this.patient = patient;
    }

    public @Nullable String sheet() {
      return sheet;
    }

    public int row() {
      return row;
    }

    /** What follows the word "row" in a message. */
    public String place() {
      return sheet == null
          ? Integer.toString(row)
          : row + " of sheet " + PrintableText.quoted(sheet);
    }

    public Finding add(RowStatus status, @Nullable String column, String message) {
      Finding finding = new Finding(status, column, message);
      findings.add(finding);
      anyRefused |= status == RowStatus.REFUSED;
      return finding;
    }

    /** Ignores a cell in a way that someone must see, not only find in the list of rows. */
    public void ignoreWithWarning(@Nullable String column, String message) {
      add(RowStatus.IGNORED, column, message);
      warn("was ignored: " + message);
    }

    /** A warning that starts with this row and its patient. */
    public void warn(String predicate) {
      if (++rowWarnings <= MAX_ROW_WARNINGS) {
        String whose = patient.isEmpty() ? "" : " (" + PrintableText.of(patient) + ")";
        warnings.add("Row " + place() + whose + " " + predicate + ".");
      }
    }
  }

  /** {@code sheet} is null unless the row could be taken for one of another sheet. */
  public Line open(@Nullable String sheet, int row, String patient) {
    Line line = new Line(sheet, row, patient);
    lines.add(line);
    InputTable.within(lines.size(), InputTable.MAX_ROWS, "rows");
    return line;
  }

  public void warn(String warning) {
    warnings.add(warning);
  }

  public boolean anyRefused() {
    return anyRefused;
  }

  public List<Entry> entries() {
    return lines.stream()
        .map(
            line ->
                Entry.of(
                    line.sheet,
                    line.row,
                    line.patient,
                    line.findings.isEmpty() ? List.of(NOTHING) : line.findings))
        .toList();
  }

  public List<String> warnings() {
    List<String> all = new ArrayList<>(warnings);
    if (rowWarnings > MAX_ROW_WARNINGS) {
      all.add(rowWarnings - MAX_ROW_WARNINGS + " more rows have such warnings.");
    }
    return all;
  }
}
