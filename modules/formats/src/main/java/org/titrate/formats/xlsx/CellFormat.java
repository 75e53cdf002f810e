package org.titrate.formats.xlsx;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Locale;
import org.titrate.formats.text.NumberText;

/**
 * What a workbook's number format says about a number.
 *
 * @param digits the width to which it is padded with zeros, as {@code 000} shows 7 as 007
 * @param hidesZero it shows nothing for a zero, as {@code 0;-0;;@} and {@code #} do
 * @param hidesAll it shows nothing at all, as {@code ;;;} does
 */
record CellFormat(Kind kind, int digits, boolean hidesZero, boolean hidesAll) {
  static final CellFormat GENERAL = new CellFormat(Kind.NUMBER, 0);
  private static final int LAST_DAY = 2_958_465;
  private static final int MAX_FORMAT_LENGTH = 255;

  enum Kind {
    NUMBER,
    DATE,
    MONTH
  }

  private CellFormat(Kind kind, int digits) {
    this(kind, digits, false, false);
  }

  /** The formats that ECMA-376 numbers and a workbook does not spell out. */
  static CellFormat builtIn(int id) {
    if (id == 17) {
      return new CellFormat(Kind.MONTH, 0);
    }
    boolean western = (id >= 14 && id <= 16) || id == 22;
    boolean eastAsian = (id >= 27 && id <= 31) || id == 36 || (id >= 50 && id <= 58);
    return western || eastAsian ? new CellFormat(Kind.DATE, 0) : GENERAL;
  }

  static CellFormat of(String code) {
    if (code.length() > MAX_FORMAT_LENGTH) {
      return GENERAL;
    }
    if (code.matches("0+")) {
      return new CellFormat(Kind.NUMBER, code.length());
    }
    if (code.matches("[#,]+|[^;]*;[^;]*; *(\"\")? *(;.*)?") && !code.contains("d")) {
      return new CellFormat(Kind.NUMBER, 0, true, code.matches("[; ]+"));
    }
    String signs =
        code.toLowerCase(Locale.ROOT).replaceAll("\"[^\"]*\"|\\[[^\\]]*]|[\\\\_*].|standard", "");
    if (signs.contains("d")) {
      return new CellFormat(Kind.DATE, 0);
    }
    return signs.contains("y") ? new CellFormat(Kind.MONTH, 0) : GENERAL;
  }

  /** The stored number as text: a date in ISO form, any other number without an exponent. */
  String text(String stored, LocalDate dayZero) {
    double number = Double.parseDouble(stored);
    if (kind != Kind.NUMBER && number >= 0 && number <= LAST_DAY) {
      // Half a second is added because midnight is often stored a hair short.
      LocalDate date = dayZero.plusDays((long) (number + 0.5 / 86_400));
      // Typing 2012-02 stores the first of the month. Nobody gave that day.
      boolean dayInvented = kind == Kind.MONTH && date.getDayOfMonth() == 1;
      return dayInvented ? YearMonth.from(date).toString() : date.toString();
    }
    return NumberText.of(number, digits);
  }
}
