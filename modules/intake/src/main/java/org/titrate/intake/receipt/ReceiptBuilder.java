package org.titrate.intake.receipt;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.intake.receipt.Receipt.Entry;
import org.titrate.intake.receipt.Receipt.Finding;
import org.titrate.intake.receipt.Receipt.RowStatus;

/** The receipt while it is being written: a line for each row, and the warnings. */
public final class ReceiptBuilder {
  private static final int MAX_ROW_WARNINGS = 50;
  private static final Finding NOTHING =
      new Finding(RowStatus.IGNORED, null, "no outcome in this row");

  private final List<Line> lines = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private int rowWarnings;
  private boolean anyRefused;

  /** One row's findings. */
  public final class Line {
    private final int row;
    private final String patient;
    private final List<Finding> findings = new ArrayList<>(2);

    private Line(int row, String patient) {
      this.row = row;
      this.patient = patient;
    }

    public int row() {
      return row;
    }

    public Finding add(RowStatus status, @Nullable String column, String message) {
      Finding finding = new Finding(status, column, message);
      findings.add(finding);
      anyRefused |= status == RowStatus.REFUSED;
      return finding;
    }

    /** Ignores a cell in a way that someone must see, not only find in the list of rows. */
    public void ignoreWithWarning(String column, String message) {
      add(RowStatus.IGNORED, column, message);
      if (++rowWarnings <= MAX_ROW_WARNINGS) {
        warnings.add("Row " + row + " was ignored: " + message + ".");
      }
    }
  }

  public Line open(int row, String patient) {
    Line line = new Line(row, patient);
    lines.add(line);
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
                    line.row,
                    line.patient,
                    line.findings.isEmpty() ? List.of(NOTHING) : line.findings))
        .toList();
  }

  public List<String> warnings() {
    List<String> all = new ArrayList<>(warnings);
    if (rowWarnings > MAX_ROW_WARNINGS) {
      all.add(rowWarnings - MAX_ROW_WARNINGS + " more rows were ignored for such reasons.");
    }
    return all;
  }
}
