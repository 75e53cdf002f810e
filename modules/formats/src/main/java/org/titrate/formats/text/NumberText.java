package org.titrate.formats.text;

import java.math.BigDecimal;
import java.math.MathContext;

/** A number that a file stores in binary, as a spreadsheet would show it. */
public final class NumberText {
  private static final MathContext SHOWN_DIGITS = new MathContext(15);

  private NumberText() {}

  /** With no exponent. A whole number is padded with zeros to {@code digits}, as in 007. */
  public static String of(double number, int digits) {
    long whole = (long) number;
    if ((double) whole != number) {
      return BigDecimal.valueOf(number).round(SHOWN_DIGITS).stripTrailingZeros().toPlainString();
    }
    String plain = Long.toString(whole);
    return whole < 0 ? plain : "0".repeat(Math.max(digits - plain.length(), 0)) + plain;
  }
}
