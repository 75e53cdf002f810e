package org.titrate.designs.boin12;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.titrate.designs.DesignExamples.advise;
import static org.titrate.designs.DesignExamples.answer;
import static org.titrate.designs.DesignExamples.combination;
import static org.titrate.designs.DesignExamples.design;
import static org.titrate.designs.DesignExamples.doses;
import static org.titrate.designs.DesignExamples.model;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.titrate.design.Decision;
import org.titrate.design.safeguards.SafeguardedDesign;

class Boin12Test {
  private static final SafeguardedDesign DESIGN = boin12(5, 30);

  @Test
  void hasThePublishedBoundaries() {
    assertThat(((Boin12) DESIGN.inner()).escalation).isCloseTo(.2763343, within(1e-7));
    assertThat(((Boin12) DESIGN.inner()).deEscalation).isCloseTo(.4189075, within(1e-7));
  }

  @Test
  void matchesTheReferenceDesirabilities() {
    Decision advice = advise(DESIGN, "1NNN 2ENT 3ETT 2EEN");
    assertThat(advice.probabilities()).containsOnlyKeys("d2");
    assertThat(model(advice, "desirability"))
        .containsExactly(new double[] {.1134, .286202, .079969, .295, .295}, within(5e-5));
  }

  @Test
  void followsTheReferenceTrial() {
    List<String> cohorts = List.of("1NNN 2NNB 3NEE 3NTN 4ETE 4NBE 4BNN 5BEN 5NBT 4NEN".split(" "));
    assertThat(
            IntStream.rangeClosed(1, 9)
                .mapToObj(n -> answer(DESIGN, String.join(" ", cohorts.subList(0, n)))))
        .containsExactlyElementsOf(
            IntStream.of(2, 3, 3, 4, 4, 4, 5, 5, 4).mapToObj(d -> "allocate d" + d).toList());
    assertThat(answer(DESIGN, String.join(" ", cohorts))).isEqualTo("recommend d4");
  }

  @ParameterizedTest
  @CsvSource({
    "'', allocate d1",
    "1TTT 1TTT 1TTT, stop",
    "1BBN, allocate d1",
    "1NNN 2BBE, allocate d1",
    "1EEE 1EEE, allocate d1",
    "1EEE 1EEE 1EEE, allocate d2",
    "1NNN 2TTT 1NNN 1NNN, stop",
    // A removed dose is stepped over.
    "1ENN 2NNNNNNNNN 3BBT, allocate d1",
    "1EEP, wait",
    // Missing efficacy leaves the utility alone, and still counts for toxicity.
    "1TTMMM, allocate d2"
  })
  void followsItsRules(String outcomes, String expected) {
    assertThat(answer(DESIGN, outcomes)).isEqualTo(expected);
  }

  @Test
  void theMaximumToleratedDoseComesFromPooledRates() {
    // 4/9 then 2/9 pool to 1/3, which is nearer 35% than dose 3's 5/9, so dose 3 is out.
    assertThat(answer(boin12(5, 27), "1BTTTEENNN 2BTEEEENNN 3BBBBBEEEE")).isEqualTo("recommend d2");
  }

  private static SafeguardedDesign boin12(int doses, int maxPatients) {
    return design("boin12", doses(doses, maxPatients, 3), Map.of());
  }

  @Test
  void saysThatItStaysWhenThereIsNoWayDown() {
    assertThat(advise(DESIGN, "1NNN 2NTT 1NNN 1NNT 2NNT").reason())
        .isEqualTo(
            "The next cohort stays on d2, although its toxicity rate is too high, because no lower"
                + " dose is left.");
    assertThat(advise(DESIGN, "1NNN 2NTT").reason()).startsWith("d1 is the nearest way down");
  }

  @Test
  void itsDecisionTableFollowsTheBoundaries() {
    List<List<String>> rows = DESIGN.decisionTable().orElseThrow().rows();
    assertThat(rows.get(2)).containsExactly("3", "1", "2", "3");
    assertThat(rows.get(5)).containsExactly("6", "1", "3", "5");
    assertThat(rows.get(8)).containsExactly("9", "2", "4", "6");
  }

  @Test
  void refusesAPartialOrdering() {
    assertThatThrownBy(() -> design("boin12", combination(), Map.of()))
        .hasMessageStartingWith("orderings: BOIN12 needs one known order");
  }
}
