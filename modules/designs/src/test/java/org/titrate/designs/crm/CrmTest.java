package org.titrate.designs.crm;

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
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.design.Action;
import org.titrate.design.Bar;
import org.titrate.design.Decision;
import org.titrate.design.Interval;
import org.titrate.design.api.DesignWarning;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.designs.DesignExamples;

class CrmTest {
  private static final List<Double> SKELETON = List.of(0.05, 0.12, 0.25, 0.40, 0.55);
  private static final Map<String, Object> KEYS = keys("crm", "skeleton", SKELETON);
  private static final SafeguardedDesign CRM = design("crm", plan(0), KEYS);

  @Test
  void theSafetyStopHoldsAfterAnyCohortAndAtTheEnd() {
    assertThat(answer(CRM, "1TTN")).isEqualTo("allocate d1");
    assertThat(advise(CRM, "1TTN").model().get("lowestTooToxic"))
        .asInstanceOf(InstanceOfAssertFactories.DOUBLE)
        .isCloseTo(0.85762, within(1e-5));
    Decision stop = advise(CRM, "1TTT");
    assertThat(stop.action()).isEqualTo(Action.STOP);
    assertThat(stop.regimens()).allMatch(dose -> dose.barredBy().stream().anyMatch(Bar::forSafety));
    assertThat(CRM.conclude(CRM.parse("1TTT")).action()).isEqualTo(Action.STOP);
  }

  @Test
  void saysWhatHeldTheModelBack() {
    assertThat(advise(CRM, "1NNN").reason())
        .startsWith("Escalate to d2: ")
        .endsWith("but the trial escalates one level at a time.");
    assertThat(advise(CRM, "1NNN 2NNN 3NNN 3NNN 3NNT").reason())
        .startsWith("Stay on d3: ")
        .endsWith("no escalation straight after a cohort with 1 DLT in 3 patients.");
    assertThat(CRM.conclude(CRM.parse("1NNN")).reason())
        .contains("although no patient has received it");
  }

  @Test
  void onlyTheTimeToEventFormGoesOnPastAPendingPatient() {
    assertThat(answer(CRM, "1NNU")).isEqualTo("wait");
    assertThat(answer(design("tite-crm", plan(0), KEYS), "1NNN | 1 1 5e-1"))
        .isEqualTo("allocate d2");
  }

  @Test
  void withdrawnDosesAndSafeguardsAreHeeded() {
    assertThat(answer(design("crm", plan(0, 2), KEYS), "1NNN")).isEqualTo("allocate d3");
    SafeguardedDesign tried = under(CRM, Map.of("finalMinPatients", 3));
    assertThat(tried.conclude(CRM.parse("1NNN")).probabilities()).containsOnlyKeys("d1");
    assertThat(tried.warnings()).isEmpty();
    assertThat(design("crm", plan(0), Map.of("target", 0.25, "skeleton", SKELETON)).warnings())
        .extracting(DesignWarning::key)
        .containsExactly("safeguards.finalMinPatients", "safeguards.eliminate");
  }

  @ParameterizedTest
  @ValueSource(strings = {"empiric", "logistic"})
  void aVeryLargeTrialFindsItsObservedRateWithTheBinomialInterval(String model) {
    SafeguardedDesign large =
        design("tite-crm", DesignExamples.doses(5, 1_000, 3), keys("crm", "model", model));
    TrialHistory history = large.parse("3" + "T".repeat(300) + "N".repeat(600) + "U".repeat(50));
    assertThat(large.decide(history).regimens().get(2).toxicityEstimate())
        .isCloseTo(1 / 3.0, within(0.001));
    Interval interval = large.toxicityIntervals(history).get(2);
    assertThat(new double[] {interval.lower(), interval.upper()})
        .containsExactly(new double[] {0.303, 0.365}, within(0.002));
  }

  @Test
  void badKeysAreNamed() {
    assertThatThrownBy(
            () -> design("crm", plan(0), keys("crm", "skeleton", List.of(0.1, 0.3, 0.2, 0.4, 0.5))))
        .hasMessageStartingWith("design.skeleton must rise");
    assertThatThrownBy(
            () ->
                design(
                    "crm",
                    plan(0),
                    Map.of(
                        "target", 0.25, "skeleton", SKELETON, "model", "logistic", "intercept", 0)))
        .hasMessageStartingWith("design.intercept must be above");
  }
}
