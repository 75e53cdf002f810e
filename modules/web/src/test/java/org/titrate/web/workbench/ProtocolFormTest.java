package org.titrate.web.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.titrate.design.api.DesignKind;
import org.titrate.design.api.DesignKinds;
import org.titrate.formats.json.Documents;
import org.titrate.formats.json.Json;
import org.titrate.report.protocol.ProtocolSummary;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.protocol.ProtocolDesign;

@Tag("slow")
class ProtocolFormTest {
  static List<DesignKind> kinds() {
    return DesignKinds.all();
  }

  static List<Path> examples() throws IOException {
    try (Stream<Path> files =
        Files.list(Path.of(System.getProperty("titrate.root"), "docs/examples/protocols"))) {
      return files.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void everyDesignStartsValidUnderSafeguardsAndSurvivesTheForm(DesignKind kind) {
    for (int doses : new int[] {2, 5, 12}) {
      Protocol start = Protocol.of(StartingProtocol.of(kind, "START", doses));
      assertThat(start.reviewRequired()).isTrue();
      assertThat(start.json().at("/safeguards/eliminate")).isNotEmpty();
      assertThat(throughTheForm(start.json())).isEqualTo(start.json());
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aNewDraftDrawsNoWarningThatAKeyCouldPrevent(DesignKind kind) {
    List<String> warnings =
        ProtocolSummary.of(Protocol.of(StartingProtocol.of(kind, "START", 5))).warnings();
    if (kind.kind().equals("wt")) {
      // Its published rule gives the lowest dose when none is acceptable.
      assertThat(warnings).singleElement().asString().contains("own safety constraint bars it");
    } else {
      assertThat(warnings).isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void everyExampleSurvivesTheForm(Path file) {
    ObjectNode json = (ObjectNode) Json.parse(Json.write(Protocol.read(file)));
    json.remove("$schema");
    assertThat(throughTheForm(json)).isEqualTo(json);
  }

  @Test
  void awkwardValuesSurviveTheForm() {
    ObjectNode json = StartingProtocol.of(DesignKinds.of("we"), "007", 2);
    json.set("regimens", Json.parse("[{\"id\":\"A, low\"},{\"id\":\"2\",\"withdrawn\":true}]"));
    json.set("sites", Json.parse("[\"001\",\"true\"]"));
    json.set("windows", Json.parse("{\"toxicity\":\"P1M2D\",\"efficacy\":\"P1W\"}"));
    for (String orderings : List.of("[]", "[[\"A, low\",\"2\"]]")) {
      json.set("orderings", Json.parse(orderings));
      assertThat(throughTheForm(json)).isEqualTo(json);
    }
    ObjectNode boin = StartingProtocol.of(DesignKinds.of("boin"), "B", 3);
    boin.putObject("backfill");
    assertThat(Protocol.of(throughTheForm(boin)).trialDesign().plan())
        .isEqualTo(Protocol.of(boin).trialDesign().plan());
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void everyKeyHasAFieldWithATitleAndHelp(DesignKind kind) {
    List<FormPart> parts =
        ProtocolForm.parts(Map.of(ProtocolForm.KIND, kind.kind()), true).stream()
            .flatMap(FormPart::all)
            .toList();
    assertThat(parts)
        .filteredOn(part -> part.field() != null)
        .allSatisfy(
            part ->
                assertThat(List.of(part.title(), part.help())).as(part.key()).doesNotContain(""));
    JsonNode schema =
        Documents.read(Path.of(System.getProperty("titrate.root"), "schemas/protocol.schema.json"));
    Set<String> keys = new HashSet<>();
    schema.path("properties").fieldNames().forEachRemaining(keys::add);
    ProtocolDesign.schema(kind)
        .path("properties")
        .fieldNames()
        .forEachRemaining(key -> keys.add("design." + key));
    keys.removeAll(List.of("$schema", ProtocolForm.KIND, kind.backfills() ? "" : "backfill"));
    assertThat(parts.stream().map(FormPart::key)).containsAll(keys);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      design.target       | 1.5         | design.target       | Target DLT rate must be above 0 and below 1, not 1.5.
      design.target       | high        | design.target       | Target DLT rate must be a number, not "high".
      design.skeleton     | 0.1, 0.2    | design.skeleton     | Skeleton needs one value for each of the 3 regimens, but has 2.
      design.skeleton     | 0.1 2 0.3   | design.skeleton     | Skeleton: entry 2 must be above 0 and below 1, not 2.
      maxPatients         | 1,000       | maxPatients         | Sample size must be a whole number, not "1,000".
      regimens[3].label   | 80 mg       | regimens[3].id      | Id is missing.
      regimens[1].id      | d1          | regimens            | Regimens lists "d1" twice.
      """)
  void aFaultIsShownBesideItsField(String name, String typed, String beside, String message) {
    Map<String, String> answers =
        ProtocolForm.answers(StartingProtocol.of(DesignKinds.of("crm"), "T", 3));
    answers.put(name, typed);
    assertThatThrownBy(() -> Protocol.of(ProtocolForm.json(answers)))
        .satisfies(
            fault ->
                assertThat(
                        ProtocolForm.errors(ProtocolForm.parts(answers, false), fault.getMessage()))
                    .isEqualTo(Map.of(beside, message)));
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aDraftCanBeCopiedToEveryOtherDesign(DesignKind kind) {
    ObjectNode start = StartingProtocol.of(kind, "COPY", 4);
    for (DesignKind other : kinds()) {
      assertThat(Protocol.of(StartingProtocol.redesigned(start, other)).designKind())
          .isEqualTo(other);
    }
  }

  @Test
  void aCopyKeepsTheSettingsThatBothDesignsHave() {
    ObjectNode boin = StartingProtocol.of(DesignKinds.of("boin"), "COPY", 4);
    boin.withObjectProperty("design").put("target", 0.22);
    assertThat(
            StartingProtocol.redesigned(boin, DesignKinds.of("crm"))
                .at("/design/target")
                .asDouble())
        .isEqualTo(0.22);
  }

  @Test
  void anEmptiedRowIsRemoved() {
    assertThat(
            ProtocolForm.withoutBlankRows(
                Map.of("regimens[0].id", "a", "regimens[10].id", "c", "regimens[2].id", "b")))
        .isEqualTo(Map.of("regimens[0].id", "a", "regimens[1].id", "b", "regimens[2].id", "c"));
  }

  /** What a browser would send back, untouched, of the fields that it is shown. */
  private static JsonNode throughTheForm(JsonNode protocol) {
    Map<String, String> posted =
        new HashMap<>(Map.of(ProtocolForm.KIND, protocol.at("/design/kind").asText()));
    ProtocolForm.parts(ProtocolForm.answers(protocol), false).stream()
        .flatMap(FormPart::all)
        .map(FormPart::field)
        .filter(field -> field != null && !field.value().isEmpty())
        .filter(
            field ->
                field.choices().isEmpty()
                    || field.choices().stream()
                        .anyMatch(choice -> choice.value().equals(field.value())))
        .forEach(field -> posted.put(field.name(), field.value()));
    return ProtocolForm.json(ProtocolForm.withoutBlankRows(posted));
  }
}
