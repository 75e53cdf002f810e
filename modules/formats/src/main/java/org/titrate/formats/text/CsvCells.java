package org.titrate.formats.text;

import java.util.regex.Pattern;

/** Cells of the CSV files that Titrate writes. Quoting is the CSV writer's job. */
public final class CsvCells {
  private static final String FORMULA_STARTS = "=+-@\uFF1D\uFF0B\uFF0D\uFF20";
  private static final Pattern NEGATIVE_NUMBER = Pattern.compile("-\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

  private CsvCells() {}

  /** The text, with an apostrophe before it if a spreadsheet could take it for a formula. */
  public static String safe(String text) {
    return couldStartFormula(text) ? "'" + text : text;
  }

  /** Undoes {@link #safe}, for a file of ours that comes back. */
  public static String original(String cell) {
    return cell.startsWith("'") && couldStartFormula(cell) ? cell.substring(1) : cell;
  }

  /** Looks past apostrophes too, so that {@link #original} has only one answer. */
  private static boolean couldStartFormula(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c)) {
        return true;
      }
      if (c != '\'' && !Character.isSpaceChar(c) && Character.getType(c) != Character.FORMAT) {
        return FORMULA_STARTS.indexOf(c) >= 0
            && !NEGATIVE_NUMBER.matcher(text).region(i, text.length()).matches();
      }
    }
    return false;
  }
}
