package org.titrate.formats.table;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.text.PrintableText;

/** Numbers as spreadsheets in different countries write them. */
public final class SpreadsheetNumbers {
  private static final Pattern NUMBER =
      Pattern.compile(
          "([-+]?(?:\\d{1,30}(?:\\.\\d{0,30})?|\\.\\d{1,30})(?:[eE][-+]?\\d{1,2})?)\\h?(%?)");

  private SpreadsheetNumbers() {}

  /**
   * Reads {@code 0.25}, {@code 0,25}, {@code .25}, {@code 2.5E-1} or {@code 25%}. A comma is always
   * a decimal comma, so this is for quantities that never reach a thousand.
   */
  public static double parse(String cell) {
    Matcher number = NUMBER.matcher(cell.replace(',', '.').replace('\u2212', '-'));
    if (!number.matches()) {
      throw new BadInputException(PrintableText.quoted(cell) + " is not a number");
    }
    return new BigDecimal(number.group(1))
        .movePointLeft(number.group(2).isEmpty() ? 0 : 2)
        .doubleValue();
  }
}
