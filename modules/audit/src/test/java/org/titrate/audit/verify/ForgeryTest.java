package org.titrate.audit.verify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.audit.Format1Trial.LINES;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.titrate.audit.Format1Trial;
import org.titrate.audit.bundle.Bundle;
import org.titrate.formats.json.Json;
import org.titrate.trial.event.DrawChain;
import org.titrate.trial.event.Event;
import org.titrate.trial.event.Fact;

/** The forger holds the engine's key, and hashes, signs and renders the bundle afresh. */
class ForgeryTest {
  private static final int DRAWN = 11;

  @TempDir Path scratch;

  @Test
  void writingAnEventOutAgainIsNoForgery() {
    assertThat(forged(DRAWN, event -> {}).verified()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
           2 | /data/regimen                            | "T2"                   | data.regimen
           8 | /data/decision/regimens/0/tradeOff       | 0.5                    | tradeOff
           8 | /data/decision/reason                    | "All is well."         | reason
          11 | /data/draw/u                             | 0.25                   | data.draw.u
          22 | /data/decision/regimens/1/toxicities     | 5                      | toxicities
          22 | /data/asOf                               | "2025-02-01"           | data.decision
          37 | /data/regimen                            | "T9"                   | data.regimen
          25 | /data/root                               | "AAAA"                 | data.root
          26 | /data/override/regimen                   | "T2"                   | approval
          15 | /data/from                               | "pending"              | data.from
           9 | /data/occurredAt                         | "2025-02-04"           | the rules refuse
           9 | /data/occurredAt                         | "2025-03-24"           | future-date
           9 | /data/site                               | "lancaster"            | other-site
          16 | /actor/role                              | "auditor"              | forbidden
          16 | /actor/id                                | "site:paris"           | cannot have the role
          10 | /recordedAt                              | "2025-02-24T10:08:00Z" | before the event it follows
           9 | /commandId                               | "c06"                  | already made event 6
           9 | /commandDigest                           | "none"                 | 64 hex digits
           9 | /trial                                   | "OTHER"                | trial
           9 | /version                                 | 10                     | out of order
           9 | /revision                                | 3                      | revision 3
           9 | /revision                                | 1                      | never falls
           9 | /type                                    | "PatientCured"         | PatientCured
           9 | /data/cured                              | true                   | cured
          38 | /data/afterClose                         | false                  | afterClose
          """)
  void anEventThatTheRulesWouldNotMakeIsNamed(
      long version, String place, String value, String why) {
    Verification report = forged(version, event -> set(event, place, Json.parse(value)));
    assertReplayFails(report, version, why);
  }

  @Test
  void theOtherRegimenOfADrawIsCaught() {
    Fact.CohortEnrolled enrolled =
        (Fact.CohortEnrolled) Format1Trial.LOG.events().get(DRAWN - 1).fact();
    List<String> notDrawn = new ArrayList<>(enrolled.decision().probabilities().keySet());
    notDrawn.remove(enrolled.regimen());
    assertThat(notDrawn).hasSize(1);
    Verification report =
        forged(DRAWN, event -> set(event, "/data/regimen", new TextNode(notDrawn.get(0))));
    assertReplayFails(report, DRAWN, "data.regimen");
  }

  @Test
  void aDrawRolledAgainIsCaughtThoughItsNumberFollowsFromItsSeed() {
    String seed = "ab".repeat(32);
    JsonNode draw = Json.mapper().valueToTree(new Fact.Draw(seed, DrawChain.uniform(seed)));
    assertReplayFails(forged(DRAWN, event -> set(event, "/data/draw", draw)), DRAWN, "commitment");
  }

  @Test
  void theSecondRegimenCannotBeListedAsTheBest() {
    Verification report =
        forged(
            DRAWN,
            event -> {
              ObjectNode chances = (ObjectNode) event.at("/data/decision/probabilities");
              String best = chances.fieldNames().next();
              chances.set(best, chances.remove(best));
            });
    assertReplayFails(report, DRAWN, "probabilities");
  }

  @Test
  void aChangedOutcomeShowsAtTheNextDecision() {
    assertReplayFails(
        forged(7, event -> set(event, "/data/toxicity", BooleanNode.TRUE)), 8, "data.");
  }

  @Test
  void anOverrideCannotBePassedOffAsTheDesignsAdvice() {
    Verification report =
        forged(26, event -> ((ObjectNode) event.get("data")).remove(List.of("override", "texts")));
    assertReplayFails(report, 26, "data.override");
  }

  @Test
  void aReasonUnderAnotherReleasesNameIsNotVouchedFor() {
    Verification report =
        forged(
            37,
            event -> {
              set(event, "/data/engine", new TextNode("9.9.9"));
              set(event, "/data/decision/reason", new TextNode("All is well."));
            });
    assertThat(report.warnings())
        .singleElement()
        .asString()
        .contains("9.9.9", "not their sentences");
  }

  @Test
  void noValueOfAnyDecisionOrDrawCanBeChanged() {
    int tried = 0;
    for (Event original : Format1Trial.LOG.events()) {
      JsonNode json = Json.parse(original.line());
      for (String place :
          values(json, "/data").filter(at -> at.matches("/data/(decision|draw)/.*")).toList()) {
        CheckResult check =
            replayed(original.version(), event -> set(event, place, nudged(json.at(place))));
        assertThat(check.version())
            .as("%s of event %d", place, original.version())
            .isEqualTo(original.version());
        tried++;
      }
    }
    assertThat(tried).isGreaterThan(300);
  }

  @Test
  void noValueOfAnyEventCanBeMadeNull() {
    for (Event original : Format1Trial.LOG.events()) {
      for (String place :
          values(Json.parse(original.line()), "")
              .filter(at -> !at.contains("/regimens/"))
              .toList()) {
        CheckResult check =
            replayed(original.version(), event -> set(event, place, NullNode.instance));
        assertThat(check.version())
            .as("%s of event %d", place, original.version())
            .isEqualTo(original.version());
      }
    }
  }

  private static void assertReplayFails(Verification report, long version, String why) {
    assertThat(report.checks().subList(0, 2))
        .extracting(CheckResult::result)
        .containsOnly(CheckResult.Result.PASSED);
    assertThat(report.verified()).isFalse();
    assertThat(report.failure().message()).startsWith("Event " + version + ": ").contains(why);
    assertThat(report.failure().check()).isEqualTo(CheckResult.Subject.REPLAY);
  }

  private Verification forged(long version, Consumer<ObjectNode> change) {
    List<byte[]> lines = changed(version, change);
    Bundle bundle =
        new Bundle(
            lines,
            Format1Trial.signed(lines, Format1Trial.ENGINE),
            Format1Trial.KEYS,
            Format1Trial.bundle().texts(),
            List.of());
    return BundleFolder.with(bundle, scratch).verify();
  }

  private static CheckResult replayed(long version, Consumer<ObjectNode> change) {
    List<byte[]> lines = changed(version, change).subList(0, (int) version);
    return new RulesCheck(MerkleTree.of(lines)).run(lines);
  }

  private static List<byte[]> changed(long version, Consumer<ObjectNode> change) {
    List<byte[]> lines = new ArrayList<>(LINES);
    ObjectNode event = (ObjectNode) Json.parse(lines.get((int) version - 1));
    change.accept(event);
    lines.set((int) version - 1, Json.write(event).getBytes(UTF_8));
    return lines;
  }

  private static void set(JsonNode event, String place, JsonNode value) {
    JsonPointer pointer = JsonPointer.compile(place);
    JsonNode parent = event.at(pointer.head());
    if (parent instanceof ArrayNode array) {
      array.set(pointer.last().getMatchingIndex(), value);
    } else {
      ((ObjectNode) parent).set(pointer.last().getMatchingProperty(), value);
    }
  }

  private static Stream<String> values(JsonNode event, String place) {
    JsonNode node = event.at(place);
    if (node.isValueNode()) {
      return Stream.of(place);
    }
    Stream<?> keys =
        node.isArray()
            ? IntStream.range(0, node.size()).boxed()
            : node.propertyStream().map(field -> field.getKey());
    return keys.flatMap(key -> values(event, place + "/" + key));
  }

  private static JsonNode nudged(JsonNode value) {
    if (value.isIntegralNumber()) {
      return new LongNode(value.longValue() + 1);
    }
    return value.isNumber()
        ? new DoubleNode(value.doubleValue() + 1e-8 * Math.max(1, value.doubleValue()))
        : new TextNode(value.asText() + "0");
  }
}
