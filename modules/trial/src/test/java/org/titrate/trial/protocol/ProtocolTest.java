package org.titrate.trial.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Period;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.titrate.design.Decision;
import org.titrate.design.Design;
import org.titrate.design.Rules;
import org.titrate.design.api.TrialHistory;
import org.titrate.designs.we.WeDesign;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.json.Documents;
import org.titrate.formats.json.Json;
import org.titrate.trial.TrialFixture;

class ProtocolTest {
  private static final Path EXAMPLES =
      Path.of(System.getProperty("titrate.root"), "docs/examples/protocols");

  private static final String YAML =
      """
      trial: 2024.10
      sites: [007, no, 12]
      regimens:
        - id: 1
        - {id: 1.50, label: High, withdrawn: yes}
      orderings: [[1, 1.50]]
      maxPatients: 12
      cohortSize: 3
      design:
        kind: we
        target: {toxicity: 1e-2, efficacy: .99}
        prior:
          toxicity: &guess [0.1, 0.2]
          efficacy: *guess
      """;

  /** The combination protocol with one key set, or removed if {@code value} is null. */
  private static JsonNode with(String pointer, String value) {
    JsonNode json = Documents.read(EXAMPLES.resolve("combination-wer.json"));
    JsonPointer path = JsonPointer.compile(pointer);
    ObjectNode parent = (ObjectNode) json.at(path.head());
    if (value == null) {
      parent.remove(path.last().getMatchingProperty());
    } else {
      parent.set(path.last().getMatchingProperty(), Json.parse(value));
    }
    return json;
  }

  private static Design we(Protocol protocol) {
    return ((WeDesign) protocol.trialDesign().inner()).design();
  }

  private static Protocol yaml() {
    return Protocol.of(Documents.parse(YAML.getBytes(UTF_8), "p.yaml"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          /orderings | [["T1","T2"],["T2","T3","T1"]] | orderings has a cycle
          /orderings | [["T1","T1"]] | orderings has a cycle
          /orderings | [["T1","t2"]] | orderings[0] names "t2", which is not a regimen (the nearest is "T2")
          /design/target/toxicity | 0 | design.target.toxicity must be above 0 and below 1, not 0
          /design/safety/limit | 1 | design.safety.limit must be above 0 and below 1, not 1
          /design/prior/efficacy | [0.1,0.2,30,0.4,0.5,0.6] | design.prior.efficacy[2] must be above 0 and below 1, not 30
          /design/prior/toxicity | [0.1,0.2] | design.prior.toxicity needs one value for each of the 6 regimens, but has 2
          /startDose | 2 | unknown key "startDose" (the known keys are trial, title, sites,
          /regimens | ["10 mg"] | regimens[0] must be an object with keys, not "10 mg" (it needs id)
          /cohortsize | 2 | unknown key "cohortsize" (the nearest known key is "cohortSize")
          /design/saftey | {} | design: unknown key "saftey" (the nearest known key is "safety")
          /design/rules/skiping | "allow" | design.rules: unknown key "skiping" (the nearest known key is "skipping")
          /design/allocation | "randomized" | design.allocation must be "best" or "randomised", not "randomized"
          /design/kind | "ewoc" | design.kind must be "we", "wt", "mta", "boin12"
          /design/kind | | design.kind is missing
          /design | 3 | design must be an object with keys, not 3
          /design/rules/countPriorWeight | null | design.rules.countPriorWeight must be true or false, not null
          /design/safety | null | design.safety must be an object with keys, not null
          /maxPatients | | maxPatients is missing
          /maxPatients | 10001 | maxPatients must be at least 1 and at most 10000, not 10001
          /maxPatients | 4294967332 | maxPatients must be at least 1 and at most 10000, not 4294967332
          /maxPatients | 36.5 | maxPatients must be a whole number, not 36.5
          /maxPatients | "36" | maxPatients must be a whole number, not "36"
          /cohortSize | 37 | cohortSize (37) cannot be more than maxPatients (36)
          /minEvaluable | 3 | minEvaluable (3) cannot be more than cohortSize (2)
          /trial | 7 | trial must be text, not 7
          /trial | "../x" | trial cannot be "../x". A trial id is also a file name
          /trial | "A\\n" | trial cannot be "A\\n". A trial id
          /sites | ["st.mary"] | sites[0] cannot be "st.mary". A site id is also part of a Kafka topic's name
          /sites | ["Paris","paris"] | sites lists "Paris" and "paris", which differ only in case
          /sites | [] | sites must not be empty
          /regimens/1/id | "T1" | regimens lists "T1" twice
          /regimens/1/id | "T2 " | regimens[1].id cannot be "T2 ". A regimen id has no
          /title | "\\u001b[2J" | title cannot be "\\u001B[2J". Text for people
          /windows/toxicity | "21 days" | windows.toxicity cannot be "21 days". A window is an ISO 8601 period
          /timeZone | "Europe/Pariss" | timeZone: "Europe/Pariss" is not a time zone (the nearest known one is "Europe/Paris")
          /approval | true | approval must be "required" or "none", not true
          """)
  void aBadProtocolIsRefusedWithItsPlaceAndCause(String key, String value, String message) {
    assertThatThrownBy(() -> Protocol.of(with(key, value)))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void aMisspeltRequiredKeyIsOneFault() {
    ObjectNode json = (ObjectNode) with("/maxPatient", "36");
    json.remove("maxPatients");
    assertThatThrownBy(() -> Protocol.of(json))
        .hasMessage("unknown key \"maxPatient\" (the nearest known key is \"maxPatients\")");
  }

  @Test
  void yamlIdsStayAsTheyWereTyped() {
    Protocol protocol = yaml();
    assertThat(protocol.trial()).isEqualTo("2024.10");
    assertThat(protocol.sites()).containsExactly("007", "no", "12");
    assertThat(protocol.regimens())
        .containsExactly(
            new Regimen("1", "1", false, false), new Regimen("1.50", "High", true, false));
    assertThat(we(protocol).withdrawn()).containsExactly("1.50");
    assertThat(we(protocol).priorEfficacy()).containsExactly(0.1, 0.2);
    assertThat(we(protocol).targetToxicity()).isEqualTo(0.01);
    assertThat(Protocol.of(Json.parse(Json.write(protocol)))).isEqualTo(protocol);
  }

  @Test
  void whatIsLeftOutTakesItsDefault() {
    Protocol protocol = yaml();
    assertThat(protocol.minEvaluable()).isEqualTo(3);
    assertThat(protocol.timeZone()).isEqualTo(ZoneId.of("UTC"));
    assertThat(protocol.windows()).isEqualTo(new Windows(null, null, Period.ofDays(3)));
    assertThat(protocol.approvalRequired()).isFalse();
    assertThat(we(protocol).rules()).isEqualTo(Rules.GUARDED);
    assertThat(we(protocol).randomised()).isFalse();
    assertThat(we(protocol).safety()).isEmpty();
  }

  @Test
  void absentOrderingsAreOneChainAndEmptyOnesAreNone() {
    assertThat(Protocol.of(with("/orderings", null)).ordering().moreToxic(3, 2)).isTrue();
    assertThat(Protocol.of(with("/orderings", "[]")).ordering().moreToxic(5, 0)).isFalse();
  }

  @Test
  void aSwitchOverridesItsPreset() {
    assertThat(we(Protocol.of(with("/design/rules/skipping", "\"forbid\""))).rules())
        .isEqualTo(new Rules(true, 0, false, false, true));
  }

  @Test
  void protocolsAndDecisionsRoundTrip() {
    Protocol protocol = Protocol.read(EXAMPLES.resolve("combination-wer.json"));
    Decision decision = protocol.trialDesign().decide(TrialHistory.EMPTY);
    assertThat(Json.write(decision)).startsWith("{\"action\":\"allocate\"");
    assertThat(Json.bind(Json.parse(Json.write(decision)), Decision.class)).isEqualTo(decision);
    assertThat(Json.bind(Json.parse(Json.pretty(protocol)), Protocol.class)).isEqualTo(protocol);
  }

  @Test
  void aWithdrawalForSafetyWithdrawsEveryRegimenKnownToBeMoreToxic() {
    ObjectNode json = TrialFixture.protocol();
    json.set("orderings", Json.parse("[[\"A\", \"B\", \"D\"], [\"A\", \"C\"]]"));
    json.withObject("/regimens/1").put("withdrawnForSafety", true);

    assertThat(Protocol.of(json).regimens())
        .filteredOn(Regimen::withdrawn)
        .map(Regimen::id)
        .containsExactly("B", "D");
  }

  @Test
  void reviewIsAdvisoryAndOnlyADeathIsSevereUnlessTheProtocolSaysMore() {
    Protocol plain = Protocol.of(TrialFixture.protocol());
    Protocol strict =
        Protocol.of(
            TrialFixture.protocol()
                .put("review", "required")
                .put("reviewGrade", 3)
                .put("signatures", 2));

    assertThat(List.of(plain.reviewRequired(), plain.isSevere(4), strict.isSevere(2)))
        .containsOnly(false);
    assertThat(List.of(strict.reviewRequired(), plain.isSevere(5), strict.isSevere(3)))
        .containsOnly(true);
    assertThat(String.join(" ", strict.inWords()))
        .contains("2 different members", "grade 3 or worse");
    assertThatThrownBy(() -> Protocol.of(TrialFixture.protocol().put("patientIdFormat", "P-001")))
        .hasMessageContaining("patientIdFormat");
  }
}
