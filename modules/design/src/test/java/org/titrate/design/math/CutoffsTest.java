package org.titrate.design.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class CutoffsTest {
  @Test
  void answersInAnyOrderWithinAndPastItsLimit() {
    Cutoffs overHalf = new Cutoffs(50, (patients, events) -> 2 * events > patients);
    new Random(1)
        .ints(1_000, 0, 80)
        .forEach(patients -> assertThat(overHalf.fewest(patients)).isEqualTo(patients / 2 + 1));
  }

  @Test
  void keepsItsAnswersAsItGrowsAndTakesNoRoomForPatientsToCome() {
    AtomicInteger asked = new AtomicInteger();
    // No array could be this long.
    Cutoffs three =
        new Cutoffs(
            Integer.MAX_VALUE - 1,
            (patients, events) -> asked.incrementAndGet() > 0 && events >= 3);
    assertThat(three.fewest(6)).isEqualTo(3);
    assertThat(three.fewest(600)).isEqualTo(3);
    asked.set(0);

    assertThat(three.reached(6, 3)).isTrue();
    assertThat(three.reached(600, 2)).isFalse();
    assertThat(asked).hasValue(0);
  }
}
