package org.titrate.simulation.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.titrate.simulation.reference.ReferenceCases.numbers;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.titrate.design.Action;
import org.titrate.design.Decision;
import org.titrate.design.Figures;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.safeguards.SafeguardedDesign;

/** Decisions beside those of the R packages, by the way that {@code titrate decide} takes. */
class StandardDecisionsTest {
  @Test
  void boinAgreesWithTheBoinPackage() throws IOException {
    agree(
        "boin",
        150,
        (row, decision) -> {
          for (String key :
              List.of(
                  "lambdaE",
                  "lambdaD",
                  "escalateAtMost",
                  "deescalateAtLeast",
                  "eliminateAtLeast",
                  "isotonic")) {
            assertFigure(row.get(key), decision.model().get(key), 1e-7, key + " in " + row);
          }
        });
  }

  @Test
  void threePlusThreeAgreesWithEscalation() throws IOException {
    agree(
        "three-plus-three",
        120,
        (row, decision) -> {
          boolean selects = !row.get("selected").isNull();
          assertThat(decision.action() == Action.RECOMMEND).as("%s", row).isEqualTo(selects);
        });
  }

  @ParameterizedTest
  @CsvSource({"crm, 160", "tite-crm, 150"})
  void crmAgreesWithDfcrm(String file, int cases) throws IOException {
    agree(
        file,
        cases,
        (row, decision) -> {
          assertEstimates(row, "toxicity", decision, Figures::toxicityEstimate, 1e-4);
          for (String key : List.of("betaMean", "betaVariance", "lowestTooToxic")) {
            assertFigure(row.get(key), decision.model().get(key), 1e-4, key + " in " + row);
          }
        });
  }

  @ParameterizedTest
  @CsvSource({"efftox, 60, 0.01", "efftox-published, 4, 0.015"})
  void effToxAgrees(String file, int cases, double tolerance) throws IOException {
    agree(
        file,
        cases,
        (row, decision) -> {
          assertEstimates(row, "toxicity", decision, Figures::toxicityEstimate, tolerance);
          assertEstimates(row, "efficacy", decision, Figures::efficacyEstimate, tolerance);
          for (String key : List.of("efficacious", "safe", "utility")) {
            assertFigure(row.get(key), decision.model().get(key), tolerance, key + " in " + row);
          }
        });
  }

  private static void agree(String file, int cases, BiConsumer<JsonNode, Decision> figures)
      throws IOException {
    List<JsonNode> rows = ReferenceCases.read(file);
    assertThat(rows).hasSize(cases);
    for (JsonNode row : rows) {
      SafeguardedDesign design = ReferenceCases.design(row);
      String shares =
          row.path("weights").valueStream().map(JsonNode::asText).collect(Collectors.joining(" "));
      TrialHistory history =
          design.parse(row.get("outcomes").asText() + (shares.isEmpty() ? "" : " | " + shares));
      Decision decision = design.decide(history);
      figures.accept(row, decision);
      if (!row.path("close").asBoolean()) {
        int next = decision.action() == Action.ALLOCATE ? level(decision) : 0;
        assertThat(next).as("next in %s", row).isEqualTo(row.get("next").asInt());
        assertThat(level(design.conclude(history)))
            .as("selected in %s", row)
            .isEqualTo(row.get("selected").asInt());
      }
    }
  }

  /** The dose level named, or 0. */
  private static int level(Decision decision) {
    return decision.probabilities().keySet().stream()
        .mapToInt(id -> Integer.parseInt(id.substring(1)))
        .sum();
  }

  private static void assertEstimates(
      JsonNode row,
      String key,
      Decision decision,
      ToDoubleFunction<Figures> figure,
      double tolerance) {
    assertThat(decision.regimens().stream().mapToDouble(figure).toArray())
        .as("%s in %s", key, row)
        .containsExactly(numbers(row.get(key)), within(tolerance));
  }

  private static void assertFigure(JsonNode wanted, Object got, double tolerance, String place) {
    if (wanted.isArray()) {
      assertThat((List<?>) got).as(place).hasSize(wanted.size());
      for (int i = 0; i < wanted.size(); i++) {
        assertFigure(wanted.get(i), ((List<?>) got).get(i), tolerance, place);
      }
    } else if (wanted.isNull()) {
      assertThat(got).as(place).isNull();
    } else {
      assertThat(((Number) got).doubleValue())
          .as(place)
          .isCloseTo(wanted.doubleValue(), within(tolerance));
    }
  }
}
