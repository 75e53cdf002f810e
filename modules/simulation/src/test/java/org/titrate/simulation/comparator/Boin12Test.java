package org.titrate.simulation.comparator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.titrate.simulation.comparator.ComparatorExamples.advise;
import static org.titrate.simulation.comparator.ComparatorExamples.answer;
import static org.titrate.simulation.comparator.ComparatorExamples.column;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Boin12Test {
  private static final Boin12 DESIGN = ComparatorExamples.boin12(5, 30);

  @Test
  void hasThePublishedBoundaries() {
    assertThat(DESIGN.escalation()).isCloseTo(.2763343, within(1e-7));
    assertThat(DESIGN.deEscalation()).isCloseTo(.4189075, within(1e-7));
  }

  @Test
  void matchesTheReferenceDesirabilities() {
    ComparatorDecision advice = advise(DESIGN, "1NNN 2ENT 3ETT 2EEN");
    assertThat(advice.decision().probabilities()).containsOnlyKeys("d2");
    assertThat(column(advice, "desirability"))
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
    assertThat(answer(ComparatorExamples.boin12(5, 27), "1BTTTEENNN 2BTEEEENNN 3BBBBBEEEE"))
        .isEqualTo("recommend d2");
  }

  @Test
  void refusesAPartialOrdering() {
    assertThatThrownBy(() -> new Boin12(ComparatorExamples.combination(), .35, .25, 40, 60))
        .hasMessageStartingWith("orderings: BOIN12 needs one known order");
  }
}
