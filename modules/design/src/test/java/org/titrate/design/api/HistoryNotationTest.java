package org.titrate.design.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HistoryNotationTest {
  @Test
  void aShareUnderOneMakesAPatientWithNoToxicityPending() {
    TrialHistory history = TrialHistory.parse("1NN 2NTU | 1 1.0 .8 0.2 .5", 2);
    assertThat(history.patients())
        .extracting(one -> one.toxicity().label() + " " + one.followUp())
        .containsExactly("no 1.0", "no 1.0", "pending 0.8", "yes 1.0", "pending 0.5");
    assertThat(history.format()).isEqualTo("1NN 2UTU | 1 1 0.8 1 0.5");
  }

  @Test
  void aBackfillPatientIsEvidenceButNeitherCurrentNorInTheSampleSize() {
    TrialHistory history = TrialHistory.parse("1NEN 2NNN +1T", 2);
    Counts counts = Counts.of(history, Plan.doses(List.of("a", "b"), 12, 3), EfficacyUse.NONE);
    assertThat(
            List.of(counts.current(), counts.treated(), counts.patients(0), counts.toxicities(0)))
        .containsExactly(1, 6, 4, 1);
    assertThat(history.cohorts()).hasSize(2);
    assertThat(history.format()).isEqualTo("1NEN 2NNN +1T");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          1NN | 1          ; one follow-up share for each of the 2 patients, not 1
          1NN |            ; one follow-up share for each of the 2 patients, not 0
          1NN | 1 50       ; follow-up share 2 must be a number from 0 to 1
          1NN | 1.5 1      ; follow-up share 1 must be a number from 0 to 1
          1NN | 1 NaN      ; follow-up share 2 must be a number from 0 to 1
          1NN +1X          ; character 7: 'X' is not an outcome
          1NN + 1N         ; character 5: a cohort starts with its regimen's position
          """)
  void aFaultIsNamedWithItsPlace(String text, String message) {
    assertThatThrownBy(() -> TrialHistory.parse(text, 2)).hasMessageContaining(message);
  }
}
