package org.titrate.intake.date;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.intake.date.WrittenDate.Days;
import org.titrate.intake.date.WrittenDate.Unreadable;

class DateTextTest {
  private static final ZoneId PARIS = ZoneId.of("Europe/Paris");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2026-03-04",
        "2026/3/4",
        "20260304",
        "2026.03.04",
        "2026-Mar-04",
        "2026年3月4日",
        "4 March 2026",
        "March 4, 2026",
        "Wednesday, March 4th, 2026",
        "Wed 4 Mar 2026",
        "the 4th of March 2026",
        "04MAR2026",
        "04MAR2026:23:59:00",
        "4-Mar-26",
        "4 mars 2026",
        "4. März 2026",
        "4 de marzo de 2026",
        "2026-03-04T23:59",
        "2026-03-04T23",
        "2026-03-04 00:00:00.000",
        "Mar. 4, 2026 11:30 PM",
        "2026-03-03T23:30:00Z",
        "2026-03-05T01:00+09:00",
        "2026\u201303\u201304",
        "46085",
        "46085.75"
      })
  void readsADayHoweverItIsWritten(String text) {
    assertThat(DateText.read(text, PARIS)).isEqualTo(Days.of(LocalDate.of(2026, 3, 4)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2012-02",
        "Feb 2012",
        "02/2012",
        "UN-FEB-2012",
        "UNFEB2012",
        "2012-02-UNK",
        "2012-02-00",
        "??/02/2012"
      })
  void aMonthStaysAMonth(String text) {
    assertThat(DateText.read(text, PARIS))
        .isEqualTo(new Days(LocalDate.of(2012, 2, 1), LocalDate.of(2012, 2, 29)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2012", "2012---04", "2012-UN-04", "04-UNK-2012", "UN-UNK-2012"})
  void aDayOfAnUnknownMonthIsAYear(String text) {
    assertThat(DateText.read(text, PARIS))
        .isEqualTo(new Days(LocalDate.of(2012, 1, 1), LocalDate.of(2012, 12, 31)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2026-02-30",
        "13/13/2026",
        "Feb-12",
        "4 March",
        "4 jui 2026",
        "55:02",
        "########",
        "21",
        "soon",
        "2026-03-04/2026-03-09",
        "<2026-03-04",
        "2026-03-04?",
        "4 March 202",
        "99999999999-1-1"
      })
  void anythingElseIsNoDate(String text) {
    assertThat(DateText.read(text, PARIS)).isInstanceOf(Unreadable.class);
  }

  @Property(seed = "8", tries = 200)
  void readsEveryMonthInEachLanguage(@ForAll @IntRange(max = 3650) int days) {
    LocalDate day = LocalDate.of(2020, 1, 1).plusDays(days);
    for (String language : List.of("en", "fr", "de", "es", "it", "nl", "pt")) {
      for (String pattern : List.of("d MMMM yyyy", "dd-MMM-yy", "MMM d, yyyy")) {
        String text =
            DateTimeFormatter.ofPattern(pattern, Locale.forLanguageTag(language)).format(day);
        assertThat(DateText.read(text, PARIS)).as(text).isEqualTo(Days.of(day));
      }
    }
  }
}
