package org.titrate.designs.titeboin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.designs.DesignExamples.advise;
import static org.titrate.designs.DesignExamples.answer;
import static org.titrate.designs.DesignExamples.design;
import static org.titrate.designs.LadderExamples.plan;

import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.titrate.design.safeguards.SafeguardedDesign;

class TiteBoinTest {
  private static final Map<String, Object> KEYS = Map.of("target", 0.2);
  private static final SafeguardedDesign TITE = design("tite-boin", plan(0), KEYS);

  @ParameterizedTest
  @CsvSource({
    "2NNN 2NTN 2NNN | 1 1 1 1 1 .6 .6 .5 .46, allocate d3",
    "2NNN 2NTN 2NNN | 1 1 1 1 1 .6 .6 .5 .44, allocate d2",
    "2NNN 2NTN 2TNN | 1 1 1 1 1 1 1 .8 .78, allocate d1",
    "2NNN 2NTN 2TNN | 1 1 1 1 1 1 1 .8 .8, allocate d2",
    "2NNN | 1 .9 .9, wait",
    "2TNN | 1 .1 .1, allocate d1",
    "1NNN 2TTN 3NNN | 1 1 1 1 1 .5 .2 .1 0, allocate d1"
  })
  void followUpDecides(String outcomes, String wanted) {
    assertThat(answer(TITE, outcomes)).isEqualTo(wanted);
  }

  @Test
  void silenceAfterTheWindowIsStillPending() {
    assertThat(advise(TITE, "1NUU | 1 1 1").reason())
        .isEqualTo(
            "Enrolment is suspended because the DLT assessment is pending for 2 of 3 patients on d1, which is more than half.");
  }

  @Test
  void withNothingPendingItIsBoin() {
    SafeguardedDesign boin = design("boin", plan(0), KEYS);
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      StringBuilder outcomes = new StringBuilder();
      for (int cohort = 0; cohort < 10; cohort++) {
        outcomes.append(' ').append(1 + random.nextInt(5));
        random.ints(3, 0, 6).forEach(draw -> outcomes.append(draw == 0 ? 'T' : 'N'));
        assertThat(advise(TITE, outcomes.toString()).reason())
            .isEqualTo(advise(boin, outcomes.toString()).reason());
      }
    }
  }
}
