package org.titrate.formats.json;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.titrate.design.Bar;
import org.titrate.formats.error.BadInputException;

class JsonTest {
  record Sample(Instant at, boolean toxicity, List<Bar> bars, String note) {}

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {"a": true, "a": false} | column 13: duplicate key "a"
          {"a": 1} {"a": 2} | column 10: more follows the end of the JSON value
          {"a": "\\ud800"} | column 7: the text holds half of a character (a lone surrogate)
          {"a": 1e999} | column 7: the number is too large
          {"a": [1, 2 | column 12: not valid JSON: it ends too soon; a closing quote or bracket is missing
          {"a": 1,} | column 9: not valid JSON: a value is missing, or a comma comes before the closing bracket
          {/* why */} | column 2: not valid JSON: JSON has no comments
          {"a": NaN} | column 10: not valid JSON: Non-standard token 'NaN'
          ` ` | empty, where JSON was expected
          """)
  void badJsonIsRefusedWithItsPlace(String text, String message) {
    assertThatThrownBy(() -> Json.parse(text))
        .isInstanceOf(BadInputException.class)
        .hasMessage(message);
  }

  @Test
  void sizeDepthAndEncodingAreBounded() {
    assertThat(Json.parse("[".repeat(32) + "]".repeat(32))).hasSize(1);
    assertThatThrownBy(() -> Json.parse("[".repeat(33) + "]".repeat(33)))
        .hasMessageContaining("limit of 32 levels");
    String large = '"' + "é".repeat(Json.MAX_BYTES / 2) + '"';
    assertThatThrownBy(() -> Json.parse(large)).hasMessage("larger than the limit of 1 MiB");
    assertThat(Json.parse(large.getBytes(UTF_8), 2L * Json.MAX_BYTES).asText())
        .hasSize(Json.MAX_BYTES / 2);
    assertThatThrownBy(() -> Json.parse(new byte[] {'"', (byte) 0xC0, (byte) 0xAF, '"'}))
        .hasMessage("byte 2 is not valid UTF-8; send the text as UTF-8");
  }

  @Test
  void doublesHaveTheSameDigitsOnEveryJdk() {
    // Before JDK 19, Double.toString gives 1.9999999999999998E23.
    assertThat(Json.write(Json.parse("[2e23]"))).isEqualTo("[2.0E23]");
  }

  @Test
  void recordsRoundTripWithoutNulls() {
    Sample sample =
        new Sample(Instant.parse("2026-01-02T03:04:05Z"), false, List.of(Bar.ABOVE_UNSAFE), null);
    String text =
        "{\"at\":\"2026-01-02T03:04:05Z\",\"toxicity\":false,\"bars\":[\"above-unsafe\"]}";
    assertThat(Json.write(sample)).isEqualTo(text);
    assertThat(Json.bind(Json.parse(text), Sample.class)).isEqualTo(sample);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"{}", "{\"toxicity\": null}", "{\"toxicity\": 0}", "{\"toxicity\": \"\"}"})
  void anAbsentAnswerIsNeverNo(String text) {
    assertThatThrownBy(() -> Json.bind(Json.parse(text), Sample.class))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("toxicity: ");
  }

  @Test
  void aDocumentIsToldByItsContentWhateverItsEncoding() {
    assertThat(Documents.parse("{\n\t\"a\": \"é\"}".getBytes(UTF_16), "p.yml").path("a").asText())
        .isEqualTo("é");
    assertThat(Documents.parse("{a: 010}".getBytes(UTF_8), "p.yml").path("a").textValue())
        .isEqualTo("010");
    assertThat(Documents.parse("a: 2026-01-02".getBytes(UTF_8), "p").path("a").textValue())
        .isEqualTo("2026-01-02");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a: 1~a: 2 | p.yaml: line 2, column 1: duplicate key "a"
          a: 1~---~a: 2 | p.yaml: line 2, column 1: not valid YAML: expected a single document
          a:~\tb: 1 | p.yaml: line 2, column 1: not valid YAML: indent with spaces, not tabs
          a:\u00a01~b: 2 | p.yaml: line 2, column 2: not valid YAML: mapping values are not allowed here (line 1 has a no-break space
          a: *b | p.yaml: line 1, column 4: not valid YAML: found undefined alias b
          a: !include b | p.yaml: line 1, column 4: YAML tags are not read
          a: &a [*a] | p.yaml: line 1, column 4: nested deeper than the limit
          `# nothing` | p.yaml: the file holds only comments
          """)
  void badYamlIsRefusedWithItsPlace(String text, String message) {
    assertThatThrownBy(() -> Documents.parse(text.replace('~', '\n').getBytes(UTF_8), "p.yaml"))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void aliasesCannotMultiplyWithoutBound() {
    StringBuilder text = new StringBuilder("k0: &k0 [x, x]\n");
    for (int i = 1; i < 24; i++) {
      text.append("k%d: &k%d [*k%d, *k%d]\n".formatted(i, i, i - 1, i - 1));
    }
    assertThatThrownBy(() -> Documents.parse(text.toString().getBytes(UTF_8), "p.yaml"))
        .hasMessageContaining("more than the limit of 200000 values");
  }

  @Property(tries = 500, seed = "1")
  void anyTextIsReadOrRefusedInOneLine(
      @ForAll
          @StringLength(max = 14)
          @Chars({
            '{', '}', '[', ']', '"', ':', ',', ' ', '\n', '\\', '-', '&', '*', '!', '|', 'a', 'U',
            '1', '.'
          })
          String text) {
    for (String name : List.of("p.json", "p.yaml")) {
      try {
        assertThat(Documents.parse(text.getBytes(UTF_8), name).isMissingNode()).isFalse();
      } catch (BadInputException e) {
        assertThat(e.getMessage()).startsWith(name + ": ").doesNotContain("\n");
      }
    }
  }
}
