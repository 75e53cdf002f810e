package org.titrate.intake.date;

import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.text.PrintableText;
import org.titrate.intake.date.WrittenDate.Days;
import org.titrate.intake.date.WrittenDate.Unordered;
import org.titrate.intake.date.WrittenDate.Unreadable;

/** Reads one date as people and programs write it. It never supplies a part that is not there. */
final class DateText {
  private static final int MAX_LENGTH = 60;
  private static final int CENTURY = 2000;
  private static final LocalDate SPREADSHEET_DAY_ZERO = LocalDate.of(1899, 12, 30);

  /**
   * What a zero shows as in a date column of Excel for Mac, SAS and R: an empty cell, not a day.
   */
  private static final Set<LocalDate> DAYS_ZERO =
      Set.of(LocalDate.of(1904, 1, 1), LocalDate.of(1960, 1, 1), LocalDate.of(1970, 1, 1));

  private static final Pattern TIME =
      Pattern.compile(
          "(?:t|,? +(?:at )?|(?<=\\d{4}|[a-z]\\d\\d):)(\\d{1,2}):(\\d{2})(:\\d{2}(?:[.,]\\d+)?)?"
              + " ?(?:([ap])\\.?m\\.?)? ?(?:(z|utc|gmt|[-+]\\d{2}(?::?\\d{2})?)|[a-z]{2,3}t)?$");
  private static final Pattern MIDNIGHT_UTC =
      Pattern.compile("(?i).*[t :]00:?00(:?00([.,]0+)?)? ?(z|utc|gmt|[-+]00(:?00)?)");
  private static final Pattern FILLER =
      Pattern.compile(
          "^(?:(?:mon|tues|wednes|thurs|fri|satur|sun)day|mon|tues?|wed|thu(?:rs?)?|fri|sat|sun)\\b"
              + "|(?<=\\d)(?:st|nd|rd|th|er)\\b|\\b(?:the|of|de)\\b|[\u5E74\u6708\u65E5]");
  private static final Pattern UNKNOWN_PART = Pattern.compile("unk?|uk|nk|xx|00|\\?{2,3}");
  private static final Pattern WORD = Pattern.compile("\\d+|unk?|\\p{L}+|\\?+");
  private static final Pattern ALLOWED = Pattern.compile("[\\d\\p{L}?\\-\u2010-\u2015/.,' ]+");

  /** Days 37000 to 69999 fall in the years 2001 to 2091. */
  private static final Pattern DAY_NUMBER = Pattern.compile("(3[7-9]|[4-6]\\d)\\d{3}([.,]\\d+)?");

  private DateText() {}

  /** A time with an offset gives its day in {@code zone}, if there is one. Any other is dropped. */
  static WrittenDate read(String cell, @Nullable ZoneId zone) {
    if (cell.length() > MAX_LENGTH) {
      return notADate(cell);
    }
    String text = Normalizer.normalize(cell, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    // SDTM may give the hour alone.
    text = text.replaceFirst("(?<=\\d)t\\d\\d$", "");
    text = text.replaceFirst("(?<=\\d)t(\\d\\d)(\\d\\d)(\\d\\d)", "t$1:$2:$3");
    // R prints a day at midnight with its zone and no time.
    text = text.replaceFirst("^(\\d{4}-\\d\\d-\\d\\d) ?(z|utc|gmt)$", "$1");
    try {
      Matcher time = TIME.matcher(text);
      if (!time.find()) {
        return realDate(text);
      }
      WrittenDate date = realDate(text.substring(0, time.start()));
      return time.group(5) == null || zone == null ? date : inZone(date, time, zone);
    } catch (DateTimeException | NumberFormatException e) {
      return notADate(cell);
    }
  }

  /** A data frame holds a plain day as this instant. */
  static boolean isMidnightUtc(String cell) {
    return cell.length() <= MAX_LENGTH && MIDNIGHT_UTC.matcher(cell).matches();
  }

  /** Whether this is a spreadsheet's count of days, left bare when its format was lost. */
  static boolean isDayNumber(String cell) {
    return DAY_NUMBER.matcher(cell).matches();
  }

  private static WrittenDate realDate(String text) {
    WrittenDate date = date(text);
    Collection<LocalDate> days =
        date instanceof Unordered unordered
            ? unordered.readings().values()
            : List.of(((Days) date).last());
    require(days.stream().noneMatch(day -> day.getYear() <= 1900 || DAYS_ZERO.contains(day)));
    return date;
  }

  private static WrittenDate date(String text) {
    if (isDayNumber(text)) {
      return Days.of(SPREADSHEET_DAY_ZERO.plusDays(Integer.parseInt(text.substring(0, 5))));
    }
    require(ALLOWED.matcher(text).matches());
    if (text.matches("\\d{4}---\\d{2}")) {
      // SDTM's form for a known day of an unknown month.
      return partial(List.of(text.substring(0, 4)));
    }
    String plain =
        FILLER
            .matcher(text)
            .replaceAll(" ")
            .replaceFirst("^(20\\d\\d)(\\d\\d)(\\d\\d)$", "$1 $2 $3");
    List<String> parts = WORD.matcher(plain).results().map(MatchResult::group).toList();
    if (parts.stream().anyMatch(UNKNOWN_PART.asMatchPredicate())) {
      return withUnknownPart(parts);
    }
    if (parts.size() < 3) {
      return partial(parts);
    }
    require(parts.size() == 3);
    return whole(parts.get(0), parts.get(1), parts.get(2));
  }

  private static WrittenDate whole(String a, String b, String c) {
    if (isYear(a)) {
      return Days.of(day(a, b, c));
    }
    if (!isNumber(a)) {
      return Days.of(day(c, a, b));
    }
    if (!isNumber(b)) {
      return Days.of(day(c, b, a));
    }
    Map<DateOrder, LocalDate> readings = new EnumMap<>(DateOrder.class);
    tryOrder(readings, DateOrder.DMY, c, b, a);
    tryOrder(readings, DateOrder.MDY, c, a, b);
    tryOrder(readings, DateOrder.YMD, a, b, c);
    require(!readings.isEmpty());
    return new Unordered(readings);
  }

  private static void tryOrder(
      Map<DateOrder, LocalDate> readings, DateOrder order, String year, String month, String day) {
    boolean shaped =
        (year.length() == 2 || isYear(year)) && month.length() <= 2 && day.length() <= 2;
    if (shaped && month(month) >= 1 && month(month) <= 12) {
      YearMonth in = YearMonth.of(year(year), month(month));
      if (in.isValidDay(Integer.parseInt(day))) {
        readings.put(order, in.atDay(Integer.parseInt(day)));
      }
    }
  }

  /** A number beside an unknown middle part may be the day, so only the year is sure. */
  private static Days withUnknownPart(List<String> parts) {
    List<String> known = new ArrayList<>(parts);
    known.removeIf(UNKNOWN_PART.asMatchPredicate());
    if (parts.size() == 3 && UNKNOWN_PART.matcher(parts.get(1)).matches()) {
      known.removeIf(part -> isNumber(part) && !isYear(part));
    }
    return partial(known);
  }

  /** A year, or a month and its year. "Feb-12" is neither: it may as well be a day. */
  private static Days partial(List<String> parts) {
    require(!parts.isEmpty() && parts.size() <= 2);
    boolean yearFirst = isYear(parts.get(0));
    String year = parts.get(yearFirst ? 0 : parts.size() - 1);
    require(isYear(year));
    if (parts.size() == 1) {
      return new Days(LocalDate.of(year(year), 1, 1), LocalDate.of(year(year), 12, 31));
    }
    YearMonth month = YearMonth.of(year(year), month(parts.get(yearFirst ? 1 : 0)));
    return new Days(month.atDay(1), month.atEndOfMonth());
  }

  private static WrittenDate inZone(WrittenDate date, Matcher time, ZoneId zone) {
    int hour = Integer.parseInt(time.group(1));
    if (time.group(4) != null) {
      hour = hour % 12 + (time.group(4).equals("p") ? 12 : 0);
    }
    LocalTime at = LocalTime.of(hour, Integer.parseInt(time.group(2)));
    ZoneOffset offset =
        time.group(5).matches("[a-z]+") ? ZoneOffset.UTC : ZoneOffset.of(time.group(5));
    if (date instanceof Unordered unordered) {
      Map<DateOrder, LocalDate> readings = new EnumMap<>(unordered.readings());
      readings.replaceAll(
          (order, day) -> LocalDate.ofInstant(day.atTime(at).toInstant(offset), zone));
      return new Unordered(readings);
    }
    return date instanceof Days days && !days.partial()
        ? Days.of(LocalDate.ofInstant(days.first().atTime(at).toInstant(offset), zone))
        : date;
  }

  private static LocalDate day(String year, String month, String day) {
    require(year.length() == 2 || isYear(year));
    return LocalDate.of(year(year), month(month), Integer.parseInt(day));
  }

  private static int year(String digits) {
    return Integer.parseInt(digits) + (digits.length() == 2 ? CENTURY : 0);
  }

  private static int month(String part) {
    return isNumber(part) ? Integer.parseInt(part) : MonthNames.of(part);
  }

  private static boolean isYear(String part) {
    return part.length() == 4 && isNumber(part) && (part.startsWith("19") || part.startsWith("2"));
  }

  private static boolean isNumber(String part) {
    return Character.isDigit(part.charAt(0));
  }

  private static void require(boolean condition) {
    if (!condition) {
      throw new DateTimeException("not a date");
    }
  }

  private static Unreadable notADate(String cell) {
    return new Unreadable(PrintableText.quoted(cell) + " is not a date; write it as 2026-03-04");
  }
}
