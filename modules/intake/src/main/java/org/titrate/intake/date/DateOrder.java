package org.titrate.intake.date;

import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.LabelledEnum;
import org.titrate.formats.text.PrintableText;

/** The order of day, month and year in a date of numbers alone. */
public enum DateOrder implements LabelledEnum {
  DMY("day, month, year"),
  MDY("month, day, year"),
  YMD("year, month, day");

  private final String words;

  DateOrder(String words) {
    this.words = words;
  }

  public static DateOrder named(String name) {
    for (DateOrder order : values()) {
      if (order.name().equalsIgnoreCase(name)) {
        return order;
      }
    }
    throw new BadInputException(
        "--date-order is dmy, mdy or ymd, not " + PrintableText.quoted(name));
  }

  public String inWords() {
    return words;
  }
}
