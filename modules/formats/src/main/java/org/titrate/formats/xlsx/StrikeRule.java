package org.titrate.formats.xlsx;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A conditional format that strikes cells through. Only the usual kind is worked out, which
 * compares a column of the same row with a constant, as {@code $F2="withdrawn"} does. Under any
 * other, a cell may or may not be struck through.
 *
 * @param column the one compared; {@link #OWN_CELL}, or {@link #NOT_UNDERSTOOD}
 */
record StrikeRule(CellRange range, int column, boolean whenEqual, String constant) {
  private static final int OWN_CELL = -1;
  private static final int NOT_UNDERSTOOD = -2;
  private static final String CONSTANT = "(?:\"([^\"]*)\"|(\\d{1,9}|TRUE|FALSE))";
  private static final Pattern CELL_IS = Pattern.compile(CONSTANT);
  private static final Pattern COMPARISON =
      Pattern.compile("=?\\$([A-Z]{1,3})(\\d{1,7}) ?(=|<>) ?" + CONSTANT);

  /** {@code firstRow} is the one that the formula is written for. */
  static StrikeRule of(
      CellRange range, int firstRow, String type, String operator, String formula) {
    Matcher cellIs = CELL_IS.matcher(formula);
    if (type.equals("cellIs") && operator.matches("equal|notEqual") && cellIs.matches()) {
      return new StrikeRule(range, OWN_CELL, operator.equals("equal"), constant(cellIs));
    }
    Matcher comparison = COMPARISON.matcher(formula);
    if (type.equals("expression")
        && comparison.matches()
        && Integer.parseInt(comparison.group(2)) == firstRow) {
      return new StrikeRule(
          range,
          CellRange.column(comparison.group(1), 0),
          comparison.group(3).equals("="),
          constant(comparison));
    }
    return new StrikeRule(range, NOT_UNDERSTOOD, false, "");
  }

  /** What this rule makes of a cell in its range, if anything. */
  @Nullable CellFault judge(List<String> row, int cell) {
    if (column == NOT_UNDERSTOOD) {
      return CellFault.MAY_BE_STRUCK_THROUGH;
    }
    int compared = column == OWN_CELL ? cell : column;
    String value = compared < row.size() ? row.get(compared) : "";
    // To a spreadsheet, an empty cell equals 0 and FALSE too.
    boolean equal =
        value.equalsIgnoreCase(constant) || (value.isEmpty() && constant.matches("0|FALSE"));
    return equal == whenEqual ? CellFault.STRUCK_THROUGH : null;
  }

  private static String constant(Matcher match) {
    String text = match.group(match.groupCount() - 1);
    return text != null ? text : match.group(match.groupCount());
  }
}
