package org.titrate.designs.efftox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.titrate.designs.DesignExamples.advise;
import static org.titrate.designs.DesignExamples.answer;
import static org.titrate.designs.DesignExamples.design;
import static org.titrate.designs.LadderExamples.keys;
import static org.titrate.designs.LadderExamples.plan;
import static org.titrate.designs.LadderExamples.under;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.titrate.design.Figures;
import org.titrate.design.Interval;
import org.titrate.design.api.DesignWarning;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.designs.DesignExamples;

class EffToxTest {
  private static final Map<String, Object> KEYS =
      keys("efftox", "doses", List.of(1, 2, 4, 6.6, 10));
  private static final SafeguardedDesign EFFTOX = design("efftox", plan(0), KEYS);

  @ParameterizedTest
  @CsvSource({
    "'', allocate d1",
    "1NNE 2EEB, allocate d3",
    "1NNP, wait",
    "1UUU, wait",
    "1NNN 2TNN 3BTT, stop",
    "1TTT 2TTT 3TTT 4TTT 5TTU, stop"
  })
  void waitsForBothOutcomesUnlessNothingIsSafe(String outcomes, String wanted) {
    assertThat(answer(EFFTOX, outcomes)).isEqualTo(wanted);
  }

  @Test
  void theWarningAboutAFallingCurveIsTrueAndItsRemedyWorks() {
    assertThat(answer(EFFTOX, "1BBB 1BBB")).isEqualTo("allocate d2");
    assertThat(EFFTOX.warnings()).extracting(DesignWarning::key).contains("safeguards.eliminate");
    var rule = List.of(Map.of("threshold", 0.3, "probability", 0.95));
    assertThat(answer(under(EFFTOX, Map.of("eliminate", rule)), "1BBB 1BBB")).isEqualTo("stop");
  }

  @Test
  void aMissingResponseStillInformsOnToxicity() {
    Figures before = advise(EFFTOX, "1NNE 2EEB").regimens().get(1);
    Figures after = advise(EFFTOX, "1NNE 2EEB 2MMM").regimens().get(1);
    assertThat(after.toxicityEstimate()).isLessThan(before.toxicityEstimate() - 0.02);
    assertThat(after.efficacyEstimate()).isCloseTo(before.efficacyEstimate(), within(0.005));
  }

  @Test
  void itTakesItsBestDoseThatIsNotBarred() {
    assertThat(answer(design("efftox", plan(0, 3), KEYS), "1NNE 2EEN")).isEqualTo("allocate d4");
    TrialHistory history = EFFTOX.parse("1NNE 2EEB");
    assertThat(EFFTOX.conclude(history).reason()).endsWith("although no patient has received it.");
    assertThat(under(EFFTOX, Map.of("finalMinPatients", 3)).conclude(history).probabilities())
        .containsOnlyKeys("d2");
  }

  @Test
  void aVeryLargeTrialFindsItsObservedRatesWithBinomialIntervals() {
    SafeguardedDesign large = design("efftox", DesignExamples.doses(5, 1_000, 3), KEYS);
    TrialHistory history = large.parse("3" + "NEEETB".repeat(150));
    Figures figures = large.decide(history).regimens().get(2);
    Interval toxicity = large.toxicityIntervals(history).get(2);
    Interval efficacy = large.efficacyIntervals(history).get(2);
    assertThat(
            new double[] {
              figures.toxicityEstimate(),
              toxicity.lower(),
              toxicity.upper(),
              figures.efficacyEstimate(),
              efficacy.lower(),
              efficacy.upper()
            })
        .containsExactly(new double[] {0.333, 0.303, 0.365, 0.667, 0.635, 0.697}, within(0.005));
  }

  @Test
  void theContourPassesThroughItsThreePoints() {
    var tradeOff = EFFTOX.contour().orElseThrow().tradeOff();
    assertThat(
            new double[] {
              tradeOff.applyAsDouble(0, 0.5),
              tradeOff.applyAsDouble(0.25, 0.7),
              tradeOff.applyAsDouble(0.65, 1),
              tradeOff.applyAsDouble(0, 1)
            })
        .containsExactly(new double[] {1, 1, 1, 0}, within(1e-12));
  }

  @Test
  void aBadContourIsRefusedByItsKey() {
    Map<String, Object> contour = Map.of("e0", 0.5, "t1", 0.65, "eStar", 0.4, "tStar", 0.25);
    assertThatThrownBy(() -> design("efftox", plan(0), keys("efftox", "contour", contour)))
        .hasMessage("design.contour.eStar must be above design.contour.e0");
  }

  @Test
  void theTabledExponentialIsWithinItsBound() {
    new Random(1)
        .doubles(100_000, -TabledExp.LIMIT, TabledExp.LIMIT)
        .forEach(x -> assertThat(TabledExp.of(x) / StrictMath.exp(x)).isCloseTo(1, within(1e-12)));
  }
}
