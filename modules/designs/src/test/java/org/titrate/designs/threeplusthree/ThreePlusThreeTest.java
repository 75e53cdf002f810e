package org.titrate.designs.threeplusthree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.titrate.designs.DesignExamples.answer;
import static org.titrate.designs.DesignExamples.design;
import static org.titrate.designs.LadderExamples.plan;
import static org.titrate.designs.LadderExamples.under;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.titrate.design.api.DesignWarning;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.designs.DesignExamples;

class ThreePlusThreeTest {
  private static final SafeguardedDesign PLAIN = design("3+3", plan(0), Map.of());

  @ParameterizedTest
  @CsvSource({
    "1NN, allocate d1, 1",
    "1NNT 1N, allocate d1, 2",
    "1NNN 1NN, allocate d1, 1",
    "1NNT 1NNN 1N, allocate d2, 3",
    "1NNN 2NNT 2NNN 2NNT, recommend d1, 0",
    "1NNN 2TT, recommend d1, 0",
    "1NNN 2TTN 3NNN, recommend d1, 0",
    "1TTU, stop, 0",
    "1NNN 2TTU, wait, 0",
    "3TTN, allocate d2, 3",
    "1NNT 2TTN, allocate d1, 3"
  })
  void untidyCohortsAreFilledAndTwoDltsAlwaysDecide(String outcomes, String wanted, int size) {
    assertThat(answer(PLAIN, outcomes)).isEqualTo(wanted);
    if (size > 0) {
      int dose = PLAIN.regimens().indexOf(wanted.substring("allocate ".length()));
      assertThat(PLAIN.nextCohortSize(PLAIN.parse(outcomes), dose)).isEqualTo(size);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1NNN, allocate d3",
    "1NNN 2NNN, allocate d3",
    "1NNN 2NNT, recommend d1",
    "1NNN 3TTN, recommend d1",
    "2NT, allocate d1"
  })
  void aWithdrawnDoseIsPassedOnlyIfItGaveNoConcern(String outcomes, String wanted) {
    assertThat(answer(design("3+3", plan(0, 2), Map.of()), outcomes)).isEqualTo(wanted);
  }

  @Test
  void aTrialThatEndsBeforeItsRulesHasNoMtd() {
    assertThat(PLAIN.conclude(PLAIN.parse("1NNN 2NNN")).reason())
        .isEqualTo(
            "No MTD can be selected because the 3+3 rules have not run to their end; the highest dose tolerated so far is d2.");
    assertThat(PLAIN.warnings()).isEmpty();
    assertThat(design("3+3", DesignExamples.doses(5, 24, 3), Map.of()).warnings())
        .extracting(DesignWarning::key)
        .containsExactly("maxPatients");
  }

  @Test
  void safeguardsSetTheStartAndLowerTheMtd() {
    SafeguardedDesign design = under(PLAIN, Map.of("start", "d2", "finalMinPatients", 6));
    assertThat(answer(design, "")).isEqualTo("allocate d2");
    assertThat(answer(design, "2NNT 2NNN 3NNN 4TTN")).isEqualTo("recommend d2");
  }

  @Test
  void cohortsMustBeOfThree() {
    assertThatThrownBy(() -> design("3+3", DesignExamples.doses(5, 30, 2), Map.of()))
        .hasMessage("cohortSize must be 3 in a 3+3 design, not 2");
  }
}
