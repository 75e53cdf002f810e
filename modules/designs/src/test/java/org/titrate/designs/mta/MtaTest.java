package org.titrate.designs.mta;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.titrate.designs.DesignExamples.advise;
import static org.titrate.designs.DesignExamples.answer;
import static org.titrate.designs.DesignExamples.design;
import static org.titrate.designs.DesignExamples.doses;
import static org.titrate.designs.DesignExamples.figures;
import static org.titrate.designs.DesignExamples.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.titrate.design.Action;
import org.titrate.design.Decision;
import org.titrate.design.Figures;
import org.titrate.design.safeguards.SafeguardedDesign;

class MtaTest {
  private static final List<Double> MTA_TOXICITY = List.of(.02, .06, .12, .2, .3, .4);
  private static final List<Double> MTA_EFFICACY = List.of(.12, .2, .3, .4, .5, .59);
  private static final SafeguardedDesign DESIGN = mta(60);

  private static SafeguardedDesign mta(int maxPatients) {
    Map<String, Object> prior = Map.of("toxicity", MTA_TOXICITY, "efficacy", MTA_EFFICACY);
    return design(
        "mta",
        doses(6, maxPatients, 3),
        Map.of("toxicityLimit", .35, "efficacyLimit", .2, "prior", prior));
  }

  /** The values are from R's dfmta 1.7-6, which samples; hence the tolerance. */
  @Test
  void matchesDfmta() {
    Decision advice = advise(mta(33), "1NNN 2NNN 3EEEEENNNN 4EETNNNNNN 5EEETNN 6BTN");
    assertThat(advice.action()).isEqualTo(Action.RECOMMEND);
    assertThat(advice.probabilities()).containsOnlyKeys("d3");
    assertThat(figures(advice, Figures::toxicityEstimate))
        .containsExactly(new double[] {.0010, .0082, .0323, .0909, .2162, .3928}, within(.01));
    assertThat(Arrays.stream(model(advice, "overdoseProbability")).map(p -> 1 - p).toArray())
        .containsExactly(new double[] {1, 1, 1, .9990, .8632, .4196}, within(.01));
    assertThat(model(advice, "efficacyProbability"))
        .containsExactly(new double[] {.3877, .6404, .9291, .9756, .9801, .9806}, within(.01));
    assertThat(model(advice, "plateauProbability"))
        .containsExactly(new double[] {.0876, .1426, .3312, .1568, .1506, .1312}, within(.01));
  }

  @ParameterizedTest
  @CsvSource({
    "'', allocate d1",
    "1NNN, allocate d2",
    "1EEE 2PPP, allocate d3",
    "1NNU, wait",
    "1TTT, stop",
    "1TTT 1TTT 1TTT, stop",
    // The start-up is over, and without it nothing is futile on fewer than two cohorts.
    "1NNN 2TTT 1NNN 1NNN 1NNN 2TTT, stop"
  })
  void followsItsRules(String outcomes, String expected) {
    assertThat(answer(DESIGN, outcomes)).isEqualTo(expected);
  }

  @Test
  void oneEarlyToxicityDoesNotEndTheTrial() {
    Decision advice = advise(DESIGN, "1T");
    assertThat(model(advice, "overdoseProbability")[0]).isGreaterThan(.9);
    assertThat(advice.probabilities()).containsOnlyKeys("d1");
  }

  @Test
  void neverSkipsAndNeverRecommendsAnUntriedDose() {
    assertThat(advise(DESIGN, "1NNN 2TNE").probabilities()).containsOnlyKeys("d1", "d2", "d3");
    assertThat(answer(mta(6), "1NNN 2EEE")).isEqualTo("recommend d2");
  }

  /** Early data are all or nothing, and late data are sharp: the grid must serve both. */
  @ParameterizedTest
  @CsvSource({"0, 3, 0", "0, 3, 3", "2, 6, 1", "0, 60, 21", "5, 60, 18", "3, 500, 170"})
  void theQuadratureAgreesWithAPlainFineSum(int dose, int patients, int toxicities) {
    double u = LogisticGrid.logit(MTA_TOXICITY.get(dose));
    double limit = LogisticGrid.logit(.35);
    double above = 0;
    double all = 0;
    for (double step = -5_999.5; step < 6_000; step++) {
      double logit = limit + step * .01;
      double prior = 0;
      for (double slope = .025; slope < 15; slope += .05) {
        prior += Math.exp(-slope - (logit - slope * u) * (logit - slope * u) / 200);
      }
      double mass = prior * Math.exp(toxicities * logit - patients * Math.log1p(Math.exp(logit)));
      all += mass;
      above += step > 0 ? mass : 0;
    }
    String outcomes = (dose + 1) + "T".repeat(toxicities) + "N".repeat(patients - toxicities);
    assertThat(model(advise(mta(Math.max(60, patients)), outcomes), "overdoseProbability")[dose])
        .isCloseTo(above / all, within(.003));
  }

  @Test
  void theWeightOfAFollowedPatientLearnsFromEarlierResponders() {
    assertThat(MtaTrial.weight(.5, new double[0], 0)).isEqualTo(.5);
    assertThat(MtaTrial.weight(.5, new double[] {.1, .4, .9}, 3)).isEqualTo(2.5 / 4);
  }

  @Test
  void aFollowedPatientCountsBetweenNothingAndAFailure() {
    MtaPosterior posterior = ((Mta) DESIGN.inner()).prior();
    posterior.addEfficacy(1, true);
    posterior.addEfficacy(1, false);
    List<Double> chances = new ArrayList<>();
    for (double weight : new double[] {1, .5, 0}) {
      posterior.addFollowed(1, false, weight);
      posterior.update();
      chances.add(posterior.efficacious(1));
    }
    assertThat(chances).isSorted().doesNotHaveDuplicates();
    posterior.update();
    assertThat(posterior.efficacious(1)).isCloseTo(chances.get(2), within(1e-9));
    posterior.addEfficacy(1, false);
    posterior.update();
    assertThat(posterior.efficacious(1)).isCloseTo(chances.get(0), within(1e-9));
  }
}
