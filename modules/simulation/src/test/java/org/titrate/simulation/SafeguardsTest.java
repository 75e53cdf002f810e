package org.titrate.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.titrate.design.Bar;
import org.titrate.design.Decision;
import org.titrate.design.api.DesignKinds;
import org.titrate.design.api.DesignWarning;
import org.titrate.design.api.RuleTable;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Documents;
import org.titrate.trial.protocol.Protocol;

/** Each safeguard by example, on the paper's single-agent design. */
class SafeguardsTest {
  private static SafeguardedDesign with(String safeguards) {
    return with(safeguards, "{}");
  }

  private static SafeguardedDesign with(String safeguards, String rules) {
    ObjectNode json = RandomProtocols.example(DesignKinds.of("we"), 6);
    json.set("safeguards", yaml(safeguards));
    json.withObjectProperty("design").set("rules", yaml(rules));
    return Protocol.of(json).trialDesign();
  }

  private static JsonNode yaml(String text) {
    return Documents.parse(("key: " + text).getBytes(UTF_8), "keys.yaml").get("key");
  }

  private static Decision decide(SafeguardedDesign design, String outcomes) {
    return design.decide(design.parse(outcomes));
  }

  private static String answer(Decision decision) {
    return (decision.action().label() + " " + String.join(" ", decision.probabilities().keySet()))
        .strip();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {}                                    | 1NNN 2TTT 1NNN           | allocate d3
          {ceiling: 0.5}                        | 1NNN 2NTT 1NNN           | allocate d2
          {eliminate: [{toxicities: 3}]}        | 1NNN 2TTT 1NNN           | stop
          {eliminate: [{toxicities: 2}]}        | 1TTU                     | stop
          {oneStep: true}                       | 1NNN 2TTT 1NNN           | allocate d2
          {ceiling: 0.4}                        | 1NNNTT 1M                | allocate d2
          {start: d3}                           | ''                       | allocate d3
          {start: d3}                           | 3NNN                     | allocate d4
          {start: d3}                           | 3NTT                     | allocate d1
          {start: d3, oneStep: true}            | 3UUU                     | wait
          {stopAtPatients: 6}                   | 1EEE                     | allocate d1
          {stopAtPatients: 6}                   | 1EEE 1EEP                | wait
          {stopAtPatients: 6}                   | 1EEE 1EEN                | recommend d1
          {stopAtPatients: 6, minResponseRate: 0.9} | 1EEE 1EEN            | stop
          {stopAtPatients: 6, finalMinPatients: 7}  | 1EEE 1EEN            | stop
          """)
  void followsItsRules(String safeguards, String outcomes, String expected) {
    assertThat(answer(decide(with(safeguards), outcomes))).isEqualTo(expected);
  }

  @Test
  void twoOfFiveIsNotAboveFortyPercent() {
    assertThat(decide(with("{ceiling: 0.4}"), "1NNNTT").regimens().get(1).barredBy())
        .doesNotContain(Bar.ABOVE_CEILING);
    assertThat(decide(with("{ceiling: 0.39}"), "1NNNTT").regimens().get(1).barredBy())
        .containsExactly(Bar.ABOVE_CEILING);
  }

  @Test
  void evenThePublishedRulesStopRatherThanStayOnAnEliminatedRegimen() {
    String history = "1NNN 2TTN 2NNN";
    String rules = "{preset: published}";
    assertThat(answer(decide(with("{eliminate: [{toxicities: 2}]}", rules), history)))
        .isEqualTo("stop");
    assertThat(answer(decide(with("{eliminate: [{toxicities: 2}]}"), history)))
        .isEqualTo("allocate d1");
  }

  @Test
  void theFinalBarsShowOnlyInTheFinalDecision() {
    SafeguardedDesign design = with("{minResponseRate: 0.2, ceiling: 0.5}");
    String start = "1NNN 2NNN 3NNN 4NNN 5NNN 6TTN 5NNN ";
    assertThat(decide(design, start + "4NNP").regimens())
        .allMatch(one -> !one.barredBy().contains(Bar.INACTIVE))
        .allMatch(one -> !one.barredBy().contains(Bar.ABOVE_CEILING));
    Decision last = decide(design, start + "4NNN");
    assertThat(last.regimens().get(5).barredBy()).contains(Bar.ABOVE_CEILING, Bar.INACTIVE);
    assertThat(last.reason())
        .isEqualTo(
            "No regimen can be recommended because every regimen is barred. A safeguard bars d6 by"
                + " the toxicity ceiling. A safeguard bars d1, d2, d3, d4, d5 for too few"
                + " responses.");
  }

  @Test
  void anOverrideMustPassTheSafeguardsBarsToo() {
    SafeguardedDesign design = with("{oneStep: true, ceiling: 0.5, eliminate: [{toxicities: 3}]}");
    assertThat(design.barsOnAllocating(design.parse("1NNN 2TTT 1NNN"), 2))
        .containsExactly(Bar.ELIMINATED, Bar.ABOVE_CEILING, Bar.STEP);
  }

  @Test
  void theTablesGiveTheCountsAtWhichDecideBars() {
    SafeguardedDesign design =
        with("{ceiling: 0.5, eliminate: [{threshold: 0.3, probability: 0.95}]}");
    RuleTable table = design.barTables().get(0);
    int eliminated = table.headings().indexOf("Eliminated by a safeguard");
    // BOIN's elimination boundaries at a target of 0.3, from R's BOIN package.
    assertThat(IntStream.of(2, 3, 6, 9, 12, 15).mapToObj(n -> table.rows().get(n - 1)))
        .extracting(row -> row.get(eliminated))
        .containsExactly("", "3", "4", "5", "7", "8");
    assertThat(table.headings().get(1)).startsWith("Unsafe: d1");
    RuleTable responses = design.barTables().get(1);
    for (int n = 1; n < design.maxPatients(); n++) {
      String unsafe = table.rows().get(n - 1).get(1);
      String futile = responses.rows().get(n - 1).get(1);
      for (int events = 0; events <= n; events++) {
        assertThat(barsOnFirst(design, "T", events, n).contains(Bar.UNSAFE))
            .isEqualTo(!unsafe.isEmpty() && events >= Integer.parseInt(unsafe));
        assertThat(barsOnFirst(design, "E", events, n).contains(Bar.FUTILE))
            .isEqualTo(!futile.isEmpty() && events <= Integer.parseInt(futile));
      }
    }
  }

  private static List<Bar> barsOnFirst(SafeguardedDesign design, String event, int count, int n) {
    String outcomes = "1" + event.repeat(count) + "N".repeat(n - count);
    return decide(design, outcomes).regimens().get(0).barredBy();
  }

  @Test
  void aCeilingWithoutEliminationDrawsAWarning() {
    assertThat(with("{ceiling: 0.5}").warnings())
        .extracting(DesignWarning::key)
        .containsExactly("safeguards.eliminate");
    assertThat(with("{ceiling: 0.5, eliminate: [{toxicities: 3}]}").warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {start: d9}                          | safeguards.start names "d9", which is not a regimen
          {ceiling: 50}                        | safeguards.ceiling must be
          {onestep: true}                      | safeguards: unknown key "onestep"
          {eliminate: [{threshold: 0.3}]}      | safeguards.eliminate[0].probability is required
          {eliminate: [{rate: 0.3}]}           | safeguards.eliminate[0].toxicities is required
          {eliminate: [{}]}                    | safeguards.eliminate[0].threshold is required
          {eliminate: [{toxicities: 3, threshold: 0.3}]} | safeguards.eliminate[0].threshold belongs
          {eliminate: {toxicities: 3}}         | safeguards.eliminate must be a list
          {sentinel: 2 days}                   | safeguards.sentinel cannot be "2 days". A window is
          {stopAtPatients: 0}                  | safeguards.stopAtPatients must be
          """)
  void aBadSafeguardIsRefusedByItsKey(String safeguards, String message) {
    assertThatThrownBy(() -> with(safeguards))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void marksThatMeanNothingToTheDesignAreRefused() {
    assertThatThrownBy(() -> with("{}").parse("1NN | 1 .5"))
        .hasMessageStartingWith("outcomes, character 5: follow-up shares are for time-to-event");
    assertThatThrownBy(() -> with("{}").parse("2NN +1N")).hasMessageContaining("has no backfill");
  }
}
