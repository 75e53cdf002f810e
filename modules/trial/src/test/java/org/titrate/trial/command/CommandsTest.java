package org.titrate.trial.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.titrate.formats.error.BadInputException;
import org.titrate.trial.TrialFixture;
import org.titrate.trial.event.TrialSecret;

class CommandsTest {
  private static Command read(String fields) {
    String json = "{'id': 'c1', 'trial': 'T', 'site': 'paris', " + fields + "}";
    return Commands.read(json.replace('\'', '"').getBytes(UTF_8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'patient': '1', 'occurredAt': '2025-01-27' | toxicity",
        "'patient': '1', 'occurredAt': '2025-01-27', 'toxicity': null | toxicity",
        "'patient': '1', 'occurredAt': '2025-01-27', 'toxicity': 'false' | toxicity",
        "'patient': '1', 'occurredAt': '2025-01-27', 'toxicity': 0 | toxicity",
        "'patient': '1', 'occurredAt': '2025-01-27', 'toxicity': true, 'toxicity': false | toxicity",
        "'patient': 7, 'occurredAt': '2025-01-27', 'toxicity': true | patient",
        "'patient': '1\\n', 'occurredAt': '2025-01-27', 'toxicity': true | patient",
        "'patient': '1', 'occurredAt': '27/01/2025', 'toxicity': true | occurredAt",
        "'patient': '1', 'occurredAt': '2025-02-30', 'toxicity': true | occurredAt",
        "'patient': '1', 'occurredAt': '2025-01-27T10:00:00', 'toxicity': true | offset",
        "'patient': '1', 'occurredAt': '2025-01-27', 'toxicity': true, 'grde': 3 | grade",
        "'patient': '1', 'occurredAt': '2025-01-27', 'toxicity': true, 'actor': 'chair' | actor"
      })
  void aMalformedReportNamesItsField(String fields, String named) {
    assertThatThrownBy(() -> read("'type': 'RecordToxicity', " + fields))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(named);
  }

  @Test
  void aMisspeltTypeNamesTheNearest() {
    assertThatThrownBy(() -> read("'type': 'EnrollCohort'")).hasMessageContaining("'EnrolCohort'");
  }

  @Test
  void theDigestIgnoresKeyOrderButNotContent() {
    TrialSecret secret = new TrialSecret(new byte[32], "T");
    Function<String, String> digest =
        fields ->
            secret.digest(
                new Command.OpenTrial(CommandHeader.of("c", "T"), TrialFixture.json(fields)));

    assertThat(digest.apply("{'a': 1, 'b': [{'c': 2, 'd': 3}]}"))
        .isEqualTo(digest.apply("{'b': [{'d': 3, 'c': 2}], 'a': 1}"))
        .isNotEqualTo(digest.apply("{'a': 1, 'b': [{'c': 3, 'd': 2}]}"));
  }
}
