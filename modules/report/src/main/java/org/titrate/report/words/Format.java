package org.titrate.report.words;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;

/** Numbers, plurals, lists and dates for people: the same on every page, and in every locale. */
public final class Format {
  /** Stands for a figure that is not known. */
  public static final String UNKNOWN = "–";

  private static final int LONGEST_LIST = 8;
  private static final double CERTAIN = 1e-12;
  private static final DateTimeFormatter DAY = pattern("d MMM uuuu");
  private static final DateTimeFormatter TIME = pattern("d MMM uuuu, HH:mm z");
  private static final DateTimeFormatter TIMESTAMP = pattern("uuuu-MM-dd HH:mm:ss xxx");

  private Format() {}

  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? minus(BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP))
        : UNKNOWN;
  }

  /** A difference, with its sign. */
  public static String signed(double value, int decimals) {
    String text = fixed(value, decimals);
    return value > 0 && !text.equals(fixed(0, decimals)) ? "+" + text : text;
  }

  /** At most four significant digits, and no trailing zeros. */
  public static String brief(double value) {
    return Double.isFinite(value)
        ? minus(new BigDecimal(value, new MathContext(4)).stripTrailingZeros())
        : UNKNOWN;
  }

  /** A probability in whole percent. */
  public static String percent(double probability) {
    return percent(probability, 0);
  }

  /** A probability in percent, never rounded to impossible or certain: 0.996 is ">99%". */
  public static String percent(double probability, int decimals) {
    if (!Double.isFinite(probability)) {
      return UNKNOWN;
    }
    String text = fixed(100 * probability, decimals);
    double step = Math.pow(10, -decimals);
    if (probability > CERTAIN && text.equals(fixed(0, decimals))) {
      return "<" + fixed(step, decimals) + "%";
    } else if (probability < 1 - CERTAIN && text.equals(fixed(100, decimals))) {
      return ">" + fixed(100 - step, decimals) + "%";
    }
    return text + "%";
  }

  /** "12,000". */
  public static String grouped(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** "1 patient", "2 DLTs", "2 toxicities". */
  public static String count(long count, String noun) {
    boolean ies = noun.matches(".*[^aeiou]y");
    String plural = ies ? noun.substring(0, noun.length() - 1) + "ies" : noun + "s";
    return grouped(count) + " " + (count == 1 ? noun : plural);
  }

  /** "a, b and c"; a long list ends in "and 12 more". */
  public static String list(List<String> items) {
    if (items.size() > LONGEST_LIST) {
      return String.join(", ", items.subList(0, LONGEST_LIST - 1))
          + (" and " + (items.size() - LONGEST_LIST + 1) + " more");
    }
    int last = items.size() - 1;
    return last <= 0
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  public static String capitalised(String text) {
    return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }

  /** "6 Jan 2025": with the month in letters, no country reads it the wrong way round. */
  public static String day(LocalDate day) {
    return DAY.format(day);
  }

  /** "6 Jan 2025, 14:30 CET". */
  public static String time(Instant at, ZoneId zone) {
    return TIME.format(at.atZone(zone.getId().equals("Z") ? ZoneId.of("UTC") : zone));
  }

  public static String utc(Instant at) {
    return time(at, ZoneId.of("UTC"));
  }

  /** "2025-01-06 14:30:05 +01:00", where a record has to be cited exactly. */
  public static String timestamp(Instant at, ZoneId zone) {
    return TIMESTAMP.format(at.atZone(zone));
  }

  private static String minus(BigDecimal value) {
    return value.toPlainString().replace('-', '−');
  }

  private static DateTimeFormatter pattern(String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.US);
  }
}
