package org.titrate.intake.date;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.titrate.formats.table.ExpectedHeader;

/** Months as they are spelled out or cut short in western European languages. */
final class MonthNames {
  static final int NONE = 0;
  private static final int SHORTEST = 3;
  private static final Map<String, Integer> MONTHS = months();

  private MonthNames() {}

  /** From 1; {@link #NONE} if the word is no month, or could be two (the French "jui"). */
  static int of(String word) {
    return MONTHS.getOrDefault(ExpectedHeader.key(word), NONE);
  }

  private static Map<String, Integer> months() {
    Map<String, Integer> months = new HashMap<>(Map.of("mrz", 3, "mrt", 3, "maerz", 3));
    for (String language : List.of("en", "fr", "de", "es", "it", "nl", "pt")) {
      for (Month month : Month.values()) {
        String name =
            ExpectedHeader.key(
                month.getDisplayName(TextStyle.FULL, Locale.forLanguageTag(language)));
        for (int length = SHORTEST; length <= name.length(); length++) {
          months.merge(
              name.substring(0, length), month.getValue(), (a, b) -> a.equals(b) ? a : NONE);
        }
      }
    }
    return Map.copyOf(months);
  }
}
