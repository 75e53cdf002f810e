package org.titrate.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.titrate.intake.ImportFixture.HEADER;
import static org.titrate.intake.ImportFixture.mapping;
import static org.titrate.intake.ImportFixture.statuses;
import static org.titrate.intake.receipt.Receipt.RowStatus.IGNORED;
import static org.titrate.intake.receipt.Receipt.RowStatus.NEW;
import static org.titrate.trial.command.Endpoint.TOXICITY;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.titrate.formats.error.BadInputException;
import org.titrate.intake.mapping.Mapping;
import org.titrate.intake.receipt.Receipt;

class MappingTest {
  @Test
  void everyShippedMappingMeetsTheSchemaAndCanBeExtended() throws IOException {
    Path root = Path.of(System.getProperty("titrate.root"));
    for (String name : Mapping.SHIPPED) {
      byte[] file = Files.readAllBytes(root.resolve("docs/examples/mappings/" + name + ".yaml"));
      assertThat(Mapping.parse(file, name).heading())
          .isEqualTo(Mapping.shipped(name).heading())
          .isEqualTo(mapping("extends: " + name).heading());
    }
  }

  @Test
  void namesColumnsCodesFiltersAndDateOrder() {
    ImportFixture fixture = ImportFixture.of("007", "008", "L01");
    Mapping mapping =
        mapping(
            """
            patient: Sujet
            site: Centre
            sites: {01: paris, 02: lancaster}
            dateOrder: dmy
            blank: [999]
            except: {Statut: test}
            toxicity:
              column: TLD
              date: Date TLD
              codes: {yes: [01, yes], no: 2, missing: NA}
            """);

    Receipt receipt =
        fixture.importFile(
            "Sujet;Centre;Statut;TLD;Date TLD\n007;01;;01;10/01/2026\n008;01;;NA;09/01/2026\n008;01;test;2;\nL01;02;;2;01/02/2026\nX;;;999;\n",
            mapping);

    assertThat(statuses(receipt)).containsExactly(NEW, NEW, IGNORED, NEW, IGNORED);
    assertThat(fixture.recorded(TOXICITY))
        .isEqualTo("007 YES 2026-01-10; 008 MISSING 2026-01-09; L01 NO 2026-02-01");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{extends: plain, dateOdrer: dmy}|dateOrder",
        "{extends: redcaps}|sdtm-rs",
        "{patient: id}|\"toxicity\", \"response\" or both",
        "{patient: id, toxicity: {column: t}}|date",
        "{extends: plain, toxicity: {codes: {yes: Y, no: y}}}|both yes and no",
        "{extends: plain, toxicity: {codes: {yes: Y, no: ''}}}|empty cell",
        "{extends: plain, toxicity: {codes: {no: N}}}|mean yes",
        "[1]|object"
      })
  void aFaultyMappingSaysWhere(String yaml, String cause) {
    assertThatThrownBy(() -> mapping(yaml))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("mapping.yaml: ")
        .hasMessageContaining(cause);
  }

  @Test
  void aFilterOnAColumnThatIsNotThereIsAnError() {
    assertThatThrownBy(
            () ->
                ImportFixture.of("1")
                    .importFile(HEADER, mapping("{extends: plain, where: {arm: A}}")))
        .hasMessageContaining("no column \"arm\"");
  }
}
