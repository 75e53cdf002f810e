package org.titrate.designs.wt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.titrate.designs.DesignExamples.advise;
import static org.titrate.designs.DesignExamples.answer;
import static org.titrate.designs.DesignExamples.combination;
import static org.titrate.designs.DesignExamples.design;
import static org.titrate.designs.DesignExamples.doses;
import static org.titrate.designs.DesignExamples.figures;
import static org.titrate.designs.DesignExamples.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.titrate.design.Decision;
import org.titrate.design.Figures;
import org.titrate.design.api.CompleteOrders;
import org.titrate.design.api.Plan;
import org.titrate.design.safeguards.SafeguardedDesign;

class WagesTaitTest {
  private static final SafeguardedDesign DESIGN = wt(doses(6, 60, 3));

  /** As Mozgunov and Jaki (2019) set it. */
  private static SafeguardedDesign wt(Plan plan) {
    return design(
        "wt",
        plan,
        Map.of(
            "toxicityLimit", .35,
            "efficacyLimit", .2,
            "toxicitySkeleton", List.of(.01, .08, .15, .22, .29, .36),
            "randomisedPatients", 15,
            "confidence", .8));
  }

  /** The weights are those in the tests of Brock's clintrials package. */
  @Test
  void matchesTheReferenceFit() {
    Decision advice = advise(DESIGN, "1TNN 2NNE 3BE");
    assertThat(model(advice, "efficacySkeletons"))
        .containsExactly(
            new double[] {
              .01347890, .03951504, .12006585, .11798287, .11764227, .12346595, .11764227,
              .11798287, .12006585, .07073296, .04142517
            },
            within(1e-7));
    assertThat(figures(advice, Figures::toxicityEstimate))
        .containsExactly(
            new double[] {.1165833, .3076748, .4125691, .4933107, .5611912, .6207753},
            within(1e-6));
    assertThat(figures(advice, Figures::efficacyEstimate))
        .containsExactly(
            new double[] {.2349859, .3633934, .4689549, .5619690, .6466432, .7252144},
            within(1e-6));
    assertThat(advice.probabilities()).containsOnlyKeys("d2", "d1");
    assertThat(advice.probabilities().get("d2"))
        .isCloseTo(.3633934 / (.3633934 + .2349859), within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "'', allocate d1",
    "1TTN, allocate d1",
    "1TTT, stop",
    "1TTT 1TTT 1TTT, stop",
    "1NNP, wait",
    "1NNU, wait",
    // Ten patients without a response leave the 80% upper limit at 20.6%, eleven at 18.9%.
    "2TTTTTTTTT 1NNNNNNNNNN, allocate d1",
    "2TTTTTTTTT 1NNNNNNNNNNN, stop"
  })
  void followsItsRules(String outcomes, String expected) {
    assertThat(answer(DESIGN, outcomes)).isEqualTo(expected);
  }

  @Test
  void tiedSkeletonsShareTheChanceAndNothingIsDrawn() {
    // Every skeleton with 0.6 at dose 1 fits alike, and each of them names dose 1.
    assertThat(answer(DESIGN, "1" + "E".repeat(18))).isEqualTo("allocate d1");
    // 654321 and 123456 alone have 0.1 anywhere, but at dose 3 both 565432 and 345654 have 0.5.
    Decision tied = advise(DESIGN, "3" + "EN".repeat(9));
    assertThat(tied.probabilities()).containsOnlyKeys("d2", "d4");
    assertThat(tied.probabilities().get("d4")).isCloseTo(2.0 / 3, within(1e-12));
  }

  @Test
  void theCombinationTrialHasThePapersOrderings() {
    List<double[]> skeletons = Skeletons.efficacy(CompleteOrders.of(combination().ordering()));
    assertThat(skeletons).hasSize(48);
    // Section 5 lists these seven for the second order, T1 T2 T3 T5 T4 T6.
    assertThat(skeletons.subList(11, 18))
        .containsExactlyInAnyOrder(
            new double[] {.1, .2, .3, .5, .4, .6},
            new double[] {.2, .3, .4, .6, .5, .6},
            new double[] {.3, .4, .5, .5, .6, .4},
            new double[] {.2, .3, .4, .6, .5, .5},
            new double[] {.4, .5, .6, .4, .5, .3},
            new double[] {.5, .6, .5, .3, .4, .2},
            new double[] {.6, .5, .4, .2, .3, .1});
  }

  @Test
  void learnsWhichOrderOfToxicityHolds() {
    Decision advice = advise(wt(combination()), "1NN 3TT 3TT 4NN 4NT 5NN 5NN");
    double[] toxicity = figures(advice, Figures::toxicityEstimate);
    assertThat(model(advice, "toxicityOrders")).hasSize(6);
    assertThat(toxicity[4]).isLessThan(toxicity[3]);
    assertThat(toxicity[3]).isLessThan(toxicity[2]);
  }

  @Test
  void skeletonsOfOtherSizesStayProbabilities() {
    List<double[]> skeletons = Skeletons.efficacy(List.of(IntStream.range(0, 15).boxed().toList()));
    assertThat(skeletons).hasSize(29);
    assertThat(skeletons.stream().flatMapToDouble(Arrays::stream))
        .allMatch(p -> p >= .1 && p <= .6);
  }

  @Test
  void theGridHoldsAtTheLargestSampleSize() {
    Decision advice = advise(wt(doses(6, 500, 5)), "4" + "TNEEN".repeat(100));
    assertThat(figures(advice, Figures::toxicityEstimate)[3]).isCloseTo(.2, within(.002));
    assertThat(figures(advice, Figures::efficacyEstimate)[3]).isCloseTo(.4, within(.002));
    assertThatThrownBy(() -> wt(doses(6, 501, 3))).hasMessageContaining("at most 500 patients");
  }
}
