package org.titrate.formats.table;

import java.util.BitSet;
import java.util.List;

/** One row of a table, with the space around each cell removed. */
public final class InputRow {
  static final int MAX_COLUMNS = 16_384;
  private static final BitSet ALL_TEXT = new BitSet(0);

  private final int number;
  private final int fields;
  private final String[] cells;
  private final BitSet numeric;

  InputRow(int number, List<String> cells) {
    this(number, cells, ALL_TEXT);
  }

  InputRow(int number, List<String> cells, BitSet numeric) {
    int width = cells.size();
    while (width > 0 && trimmed(cells.get(width - 1)).isEmpty()) {
      width--;
    }
    this.number = number;
    this.fields = cells.size();
    this.cells = new String[width];
    this.numeric = numeric;
    for (int i = 0; i < width; i++) {
      this.cells[i] = trimmed(cells.get(i));
    }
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
  int fields() {
    return fields;
  }

  /** The cell in a column counted from 0; blank if the row has no such column. */
  public String cell(int column) {
    return column >= 0 && column < cells.length ? cells[column] : "";
  }

  /** Whether a workbook holds this cell as a number or a date, so that what was typed is gone. */
  public boolean isNumeric(int column) {
    return column >= 0 && numeric.get(column);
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
