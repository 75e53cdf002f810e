package org.titrate.formats.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Locale;

/**
 * What a workbook's number format says about a number.
 *
 * @param digits the width to which it is padded with zeros, as {@code 000} shows 7 as 007
 */
record CellFormat(Kind kind, int digits) {
  static final CellFormat GENERAL = new CellFormat(Kind.NUMBER, 0);
  private static final int LAST_DAY = 2_958_465;
  private static final int MAX_FORMAT_LENGTH = 255;
  private static final MathContext SHOWN_DIGITS = new MathContext(15);

  enum Kind {
    NUMBER,
    DATE,
    MONTH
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
    String plain = plain(number);
    boolean padded = plain.length() < digits && plain.chars().allMatch(Character::isDigit);
    return padded ? "0".repeat(digits - plain.length()) + plain : plain;
  }

  static String plain(double number) {
    long whole = (long) number;
    return (double) whole == number
        ? Long.toString(whole)
        : BigDecimal.valueOf(number).round(SHOWN_DIGITS).stripTrailingZeros().toPlainString();
  }
}
