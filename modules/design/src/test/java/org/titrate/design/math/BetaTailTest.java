package org.titrate.design.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BetaTailTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 10, 100, 1_000, 10_000})
  void agreesWithCommonsNumbers(int patients) {
    Random random = new Random(patients);
    for (int i = 0; i < 4_000; i++) {
      // Whole shapes end the continued fraction early; half the points are where it is slowest.
      double a = 1 + (i % 3 == 0 ? random.nextInt(patients) : random.nextDouble(patients));
      double b = 1 + (i % 5 == 0 ? random.nextInt(patients) : random.nextDouble(patients));
      double near = a / (a + b) + random.nextGaussian() / Math.sqrt(a + b) / 3;
      double x = i % 2 == 0 && near > 0 && near < 1 ? near : random.nextDouble(1e-9, 1);

      assertThat(BetaTail.above(x, a, b))
          .as("Beta(%s, %s) above %s", a, b, x)
          .isCloseTo(RegularizedBeta.complement(x, a, b), within(1e-10))
          .isBetween(0.0, 1.0);
    }
  }
}
