package org.titrate.designs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.designs.DesignExamples.advise;
import static org.titrate.designs.DesignExamples.design;
import static org.titrate.designs.DesignExamples.doses;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.titrate.design.Decision;
import org.titrate.design.Figures;
import org.titrate.design.api.DesignKinds;
import org.titrate.design.safeguards.SafeguardedDesign;

/** The fitted models' arithmetic, which a verifier must be able to repeat on any machine. */
class ModelArithmeticTest {
  private final Random random = new Random(1);

  /** Stored decisions hold these figures, so a change here needs a new edition of the rules. */
  @ParameterizedTest
  @CsvSource({
    "crm, 0.3882868002269726",
    "tite-crm, 0.4394463954276576",
    "efftox, 0.44677546904255677"
  })
  void anEstimateHasTheSameBitsEverywhere(String kind, double estimate) {
    SafeguardedDesign design = design(kind, doses(5, 30, 3), DesignKinds.of(kind).example(5));
    String outcomes = "1NNE 2ETB 3TNE" + (design.usesFollowUp() ? " | 1 1 1 1 1 1 1 .7 .3" : "");
    assertThat(advise(design, outcomes).regimens().get(2).toxicityEstimate()).isEqualTo(estimate);
  }

  @Test
  void crmGivesProbabilitiesAtTheEdgesOfItsSchema() {
    for (int i = 0; i < 60; i++) {
      double intercept = any(-10, 0.1, 3, 10);
      boolean logistic = random.nextBoolean();
      double top = any(1e-6, 0.5, 0.999999) * (logistic ? 1 / (1 + Math.exp(-intercept)) : 1);
      Map<String, Object> keys =
          Map.of(
              "target", any(1e-9, 0.3, 0.999999),
              "skeleton", List.of(top * any(1e-200, 0.1), top / 2, top),
              "model", logistic ? "logistic" : "empiric",
              "intercept", intercept,
              "priorVariance", any(0.01, 1.34, 25));
      assertProbabilities("tite-crm", keys);
    }
  }

  @Test
  void effToxGivesProbabilitiesAtTheEdgesOfItsSchema() {
    for (int i = 0; i < 150; i++) {
      Map<String, Object> keys = LadderExamples.keys("efftox", "points", 1_100);
      keys.put("doses", List.of(any(1e-6, 0.999999), 1.0, any(1.000001, 10, 1e12)));
      keys.put("priorMean", Stream.generate(() -> any(-100, -3, 0, 3, 100)).limit(6).toList());
      keys.put("priorSd", Stream.generate(() -> any(0.001, 3, 100)).limit(6).toList());
      assertProbabilities("efftox", keys);
    }
  }

  private void assertProbabilities(String kind, Map<String, Object> keys) {
    SafeguardedDesign design = design(kind, doses(3, (int) any(3, 1_000), 3), keys);
    String outcomes =
        Stream.generate(
                () ->
                    (1 + random.nextInt(3))
                        + String.valueOf("NETB".charAt(random.nextInt(4)))
                            .repeat((int) any(1, 15, 300)))
            .limit(1 + random.nextInt(3))
            .collect(Collectors.joining(" "));
    Decision decision = advise(design, outcomes);
    for (Figures figures : decision.regimens()) {
      assertThat(List.of(figures.toxicityEstimate(), figures.efficacyEstimate()))
          .as("%s at %s", keys, outcomes)
          .allMatch(p -> p >= 0 && p <= 1 + 1e-12);
    }
    assertThat(decision.model().toString())
        .as("%s at %s", keys, outcomes)
        .doesNotContain("NaN", "Infinity");
    assertThat(design.toxicityIntervals(design.parse(outcomes)))
        .as("%s at %s", keys, outcomes)
        .allMatch(one -> one.lower() <= one.upper());
  }

  private double any(double... values) {
    return values[random.nextInt(values.length)];
  }
}
