package org.titrate.formats.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.xlsx.CellFault;
import org.titrate.formats.xlsx.SheetRow;

/** One row of a table, with the space around each cell removed. Columns count from 0. */
public final class InputRow {
  static final int MAX_COLUMNS = 16_384;
  private static final BitSet NONE = new BitSet(0);

  private final int number;
  private final int fields;
  private final String[] cells;
  private BitSet numeric = NONE;
  private @Nullable SheetRow sheetRow;
  private @Nullable String fault;
  private boolean unterminated;

  InputRow(int number, List<String> cells) {
    int width = cells.size();
    while (width > 0 && trimmed(cells.get(width - 1)).isEmpty()) {
      width--;
    }
    this.number = number;
    this.fields = cells.size();
    this.cells = new String[width];
    for (int i = 0; i < width; i++) {
      this.cells[i] = trimmed(cells.get(i));
    }
  }

  static InputRow ofDataSet(int number, List<String> cells, BitSet numeric) {
    InputRow row = new InputRow(number, cells);
    row.numeric = numeric;
    return row;
  }

  static InputRow ofText(
      int number, List<String> cells, @Nullable String fault, boolean unterminated) {
    InputRow row = new InputRow(number, cells);
    row.fault = fault;
    row.unterminated = unterminated;
    return row;
  }

  static InputRow ofSheet(SheetRow stored) {
    List<String> cells = stored.cells();
    if (!stored.faults().isEmpty()) {
      cells = new ArrayList<>(cells);
      for (Map.Entry<Integer, CellFault> fault : stored.faults().entrySet()) {
        cells.set(fault.getKey(), fault.getValue().placeholder());
      }
    }
    InputRow row = ofDataSet(stored.number(), cells, stored.numeric());
    row.sheetRow = stored;
    return row;
  }

  /** From 1: the row as a spreadsheet shows it, or the record's position in a data set. */
  public int number() {
    return number;
  }

  /** The cells up to the last that is not blank. */
  public List<String> cells() {
    return List.of(cells);
  }

  /** The number of cells up to the last that is not blank. */
  public int width() {
    return cells.length;
  }

  /** The number of cells written, blank ones included. */
  public int fields() {
    return fields;
  }

  /** Blank if the row has no such column, and a placeholder if the cell has a fault. */
  public String cell(int column) {
    return column >= 0 && column < cells.length ? cells[column] : "";
  }

  /** Whether the file holds this cell as a number or a date, so that what was typed is gone. */
  public boolean isNumeric(int column) {
    return column >= 0 && numeric.get(column);
  }

  /** Why a workbook's cell cannot be taken as it is stored, if it cannot. */
  public @Nullable CellFault fault(int column) {
    return sheetRow == null ? null : sheetRow.faults().get(column);
  }

  public boolean hasCellFaults() {
    return sheetRow != null && !sheetRow.faults().isEmpty();
  }

  /** What a cell holds in spite of its fault. It is for finding whom a refusal concerns. */
  public String stored(int column) {
    return sheetRow != null && fault(column) != null
        ? trimmed(sheetRow.cells().get(column))
        : cell(column);
  }

  /** Whether the cell is the continuation of a merged cell above. */
  public boolean isMerged(int column) {
    return sheetRow != null && column >= 0 && sheetRow.merged().get(column);
  }

  /** Whether the cell's row or column is hidden, or filtered out of view. */
  public boolean isHidden(int column) {
    return sheetRow != null
        && column >= 0
        && (sheetRow.hidden() || sheetRow.hiddenColumns().get(column));
  }

  /** Why the bounds of this row of text are in doubt, if they are. */
  public @Nullable String fault() {
    return fault;
  }

  /** Whether a text file ends in this row with no line break, as it would if it were cut short. */
  public boolean isUnterminated() {
    return unterminated;
  }

  private static String trimmed(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isPadding(cell.charAt(start))) {
      start++;
    }
    while (end > start && isPadding(cell.charAt(end - 1))) {
      end--;
    }
    return cell.substring(start, end);
  }

  /** Text pasted from pages and letters brings no-break spaces and invisible marks with it. */
  private static boolean isPadding(char c) {
    return c <= ' '
        || (c >= 0xA0 && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
  }
}
