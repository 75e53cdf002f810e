package org.titrate.formats.xlsx;

/** A block of cells such as B2:D9. Rows count from 1 and columns from 0, both ends included. */
record CellRange(int top, int left, int bottom, int right) {
  static final int MAX_COLUMNS = 16_384;

  /** Also reads one cell, whole columns (A:C) and whole rows (2:9). */
  static CellRange parse(String reference) {
    String plain = reference.replace("$", "");
    String first = plain.substring(0, plain.contains(":") ? plain.indexOf(':') : plain.length());
    String last = plain.substring(plain.indexOf(':') + 1);
    return new CellRange(
        row(first, 1),
        column(first, 0),
        row(last, Integer.MAX_VALUE),
        column(last, MAX_COLUMNS - 1));
  }

  /** The column of a reference such as AB12, or {@code otherwise} if it names none. */
  static int column(String reference, int otherwise) {
    int letters = 0;
    for (int i = 0; i < Math.min(reference.length(), 4) && reference.charAt(i) >= 'A'; i++) {
      letters = letters * 26 + Character.toUpperCase(reference.charAt(i)) - 'A' + 1;
    }
    int column = letters == 0 ? otherwise : letters - 1;
    if (column >= MAX_COLUMNS) {
      throw new IllegalArgumentException("no such column: " + reference);
    }
    return column;
  }

  boolean contains(int row, int column) {
    return row >= top && row <= bottom && column >= left && column <= right;
  }

  private static int row(String reference, int otherwise) {
    String digits = reference.replaceFirst("^[A-Za-z]+", "");
    return digits.isEmpty() ? otherwise : Integer.parseInt(digits);
  }
}
