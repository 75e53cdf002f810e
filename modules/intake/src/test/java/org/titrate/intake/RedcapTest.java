package org.titrate.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.titrate.intake.ImportFixture.mapping;
import static org.titrate.intake.ImportFixture.options;
import static org.titrate.intake.ImportFixture.said;
import static org.titrate.intake.ImportFixture.statuses;
import static org.titrate.intake.receipt.Receipt.RowStatus.IGNORED;
import static org.titrate.intake.receipt.Receipt.RowStatus.NEW;
import static org.titrate.intake.receipt.Receipt.RowStatus.UNCHANGED;
import static org.titrate.trial.command.Endpoint.EFFICACY;
import static org.titrate.trial.command.Endpoint.TOXICITY;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.titrate.intake.mapping.Mapping;
import org.titrate.intake.receipt.Receipt;

class RedcapTest {
  private static final Mapping REDCAP = Mapping.shipped("redcap");
  private static final Path EXAMPLES =
      Path.of(System.getProperty("titrate.root"), "docs/examples/site-files");

  private final ImportFixture fixture = ImportFixture.of("1", "2", "3", "4");

  @ParameterizedTest
  @ValueSource(strings = {"redcap-raw.csv", "redcap-labelled.csv"})
  void rawAndLabelledExportsAgree(String name) throws IOException {
    ImportFixture trial =
        new ImportFixture(21, 42, Map.of("001", "2025-01-06", "003", "2025-01-27"));

    Receipt receipt =
        trial.importFile(Files.readAllBytes(EXAMPLES.resolve(name)), REDCAP, options());

    assertThat(statuses(receipt))
        .containsExactly(IGNORED, IGNORED, NEW, NEW, IGNORED, NEW, IGNORED);
    assertThat(trial.recorded(TOXICITY)).isEqualTo("001 NO 2025-01-27; 003 NO 2025-02-17");
    assertThat(trial.recorded(EFFICACY)).isEqualTo("001 NO 2025-02-17");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "record_id,baseline_complete,dlt___1,dlt_date,safety_complete/1,2,0,,0/2,2,0,2026-01-26,1/3,0,0,2026-01-26,2/4,0,1,2026-01-10,0",
        "Record ID,Complete?,Dose-limiting toxicity (choice=Yes),Date of toxicity assessment,Complete?/1,Complete,Unchecked,,Incomplete/2,Complete,Unchecked,2026-01-26,Unverified/3,Incomplete,Unchecked,2026-01-26,Complete/4,Incomplete,Checked,2026-01-10,Incomplete"
      })
  void anUntickedBoxCountsOnlyOnACompleteFormAndATickedOneAtOnce(String export) {
    assertThat(statuses(fixture.importFile(export.replace('/', '\n'), REDCAP)))
        .containsExactly(IGNORED, IGNORED, NEW, NEW);
    assertThat(fixture.recorded(TOXICITY)).isEqualTo("3 NO 2026-01-26; 4 YES 2026-01-10");
  }

  @Test
  void anUntickedBoxNeverCountsWithoutTheFormsStatus() {
    Receipt receipt = fixture.importFile("record_id,dlt___1,dlt_date\n1,0,2026-01-26\n", REDCAP);

    assertThat(said(receipt, IGNORED)).contains("unticked box");
    assertThat(receipt.warnings()).anyMatch(warning -> warning.contains("forms are complete"));
    assertThat(fixture.sent).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "extends: redcap",
        "{extends: redcap, toxicity: {where: {redcap_repeat_instrument: tox}}}"
      })
  void repeatColumnsMayComeAndGoAndAFormMayRepeatInOneEventOnly(String yaml) {
    fixture.importFile(
        "record_id,redcap_event_name,dlt,dlt_date,tox_complete\n1,c1,0,2026-01-26,2\n",
        mapping(yaml));
    Receipt next =
        fixture.importFile(
            """
            record_id,redcap_event_name,redcap_repeat_instrument,redcap_repeat_instance,dlt,dlt_date,tox_complete
            1,c1,,,0,2026-01-26,2
            1,extra,labs,1,,,
            2,extra,tox,1,0,2026-01-12,2
            2,extra,tox,2,1,2026-01-19,2
            2,c1,,,1,2026-01-26,2
            3,c1,,,1,2026-01-20,2
            """,
            mapping(yaml));

    assertThat(statuses(next)).containsExactly(UNCHANGED, IGNORED, IGNORED, NEW, IGNORED, NEW);
    assertThat(fixture.recorded(TOXICITY))
        .isEqualTo("1 NO 2026-01-26; 2 YES 2026-01-19; 3 YES 2026-01-20");
  }

  @Test
  void aFormsOwnStatusIsFoundByNameWhenTheColumnsWereMoved() {
    String header = "toxicity_complete,dlt_date,dlt___1,baseline_complete,record_id\n";

    fixture.importFile(header + "0,2026-01-26,0,2,1\n2,2026-01-26,0,0,2\n", REDCAP);

    assertThat(fixture.recorded(TOXICITY)).isEqualTo("2 NO 2026-01-26");
  }

  @Test
  void aRepeatedLabelIsNamedByItsPlace() {
    String export = "Record ID,Date,Dose-limiting toxicity,Date\n1,2026-01-05,Yes,2026-01-12\n";

    assertThatThrownBy(
            () -> fixture.importFile(export, mapping("{extends: redcap, toxicity: {date: Date}}")))
        .hasMessageContaining("\"Date #2\"");
    fixture.importFile(export, mapping("{extends: redcap, toxicity: {date: 'Date #2'}}"));
    assertThat(fixture.recorded(TOXICITY)).isEqualTo("1 YES 2026-01-12");
  }
}
