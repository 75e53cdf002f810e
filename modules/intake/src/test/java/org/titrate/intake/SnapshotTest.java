package org.titrate.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.intake.ImportFixture.HEADER;
import static org.titrate.intake.ImportFixture.options;
import static org.titrate.intake.ImportFixture.said;
import static org.titrate.intake.ImportFixture.statuses;
import static org.titrate.intake.receipt.Receipt.RowStatus.CHANGED;
import static org.titrate.intake.receipt.Receipt.RowStatus.IGNORED;
import static org.titrate.intake.receipt.Receipt.RowStatus.NEW;
import static org.titrate.intake.receipt.Receipt.RowStatus.REFUSED;
import static org.titrate.intake.receipt.Receipt.RowStatus.UNCHANGED;
import static org.titrate.trial.command.Endpoint.EFFICACY;
import static org.titrate.trial.command.Endpoint.TOXICITY;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.titrate.design.Outcome;
import org.titrate.intake.mapping.Mapping;
import org.titrate.intake.plan.ImportPlan;
import org.titrate.intake.receipt.Receipt;
import org.titrate.trial.command.Command;
import org.titrate.trial.rules.Hold;

/** The same export comes again and again, a little different each time. */
class SnapshotTest {
  private final ImportFixture fixture = ImportFixture.of("001", "002", "003", "L01");

  @Test
  void recordsWhatIsNewOnceAndNamesTheFileAndRow() {
    String rows = "001,no,2026-01-26,yes,2026-02-16\n002,yes,2026-01-10,,\n003,,,,\n";

    Receipt first = fixture.rows(rows);
    Receipt again = fixture.rows(rows);

    assertThat(statuses(first)).containsExactly(NEW, NEW, IGNORED);
    assertThat(first.recorded()).isEqualTo(3);
    assertThat(statuses(again)).containsExactly(UNCHANGED, UNCHANGED, IGNORED);
    assertThat(fixture.sent).hasSize(3);
    assertThat(fixture.recorded(TOXICITY)).isEqualTo("001 NO 2026-01-26; 002 YES 2026-01-10");
    assertThat(fixture.recorded(EFFICACY)).isEqualTo("001 YES 2026-02-16");
    assertThat(fixture.events.subList(2, 5))
        .allMatch(
            event ->
                event.metadata().source().sha256().equals(DigestUtils.sha256Hex(HEADER + rows)))
        .extracting(event -> event.metadata().source().row())
        .containsExactly(3, 2, 2);
  }

  @Test
  void aChangedValueOrDateWaitsForAReason() {
    fixture.rows("001,yes,2026-01-10,,\n002,,,no,2026-02-16\n");
    String changed = "001,yes,2026-01-11,,\n002,,,yes,2026-02-16\n";

    assertThat(statuses(fixture.rows(changed))).containsExactly(CHANGED, CHANGED);
    assertThat(fixture.sent).hasSize(2);

    fixture.rows(changed, options().correct("Source data checked"));
    assertThat(fixture.recorded(TOXICITY)).isEqualTo("001 YES 2026-01-11");
    assertThat(fixture.recorded(EFFICACY)).isEqualTo("002 YES 2026-02-16");
  }

  @Test
  void aValueCanBeCorrectedBackAndForthWithoutReusingAnId() {
    for (String value : List.of("yes", "no", "yes", "no", "yes")) {
      Receipt receipt =
          fixture.rows("001,,," + value + ",2026-02-16\n", options().correct("Reread"));
      assertThat(receipt.recorded()).isOne();
    }
    assertThat(fixture.sent).extracting(Command::id).doesNotHaveDuplicates();
  }

  @Test
  void reportsVanishedValuesOfTheSitesInTheFileAndKeepsThem() {
    fixture.rows("001,no,2026-01-26,,\n002,yes,2026-01-10,,\nL01,no,2026-01-26,,\n");
    String before = fixture.recorded(TOXICITY);

    Receipt receipt = fixture.rows("001,,,,\n", options().correct("Any reason"));

    assertThat(receipt.vanished())
        .extracting(Receipt.Vanished::patient)
        .containsExactly("001", "002");
    assertThat(fixture.recorded(TOXICITY)).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource({
    "no,2026-01-22,window",
    "yes,2026-01-04,before dosing",
    "yes,2026-12-02,future",
    "no,,no date",
    "maybe,2026-01-26,not yes"
  })
  void aRefusedRowIsForeseenAndKeepsTheOthersOut(String value, String date, String cause) {
    String rows = "001,no,2026-01-23,,\n002," + value + "," + (date == null ? "" : date) + ",,\n";

    Receipt dryRun =
        fixture.plan((HEADER + rows).getBytes(UTF_8), Mapping.plain(), options()).dryRun();
    assertThat(said(dryRun, REFUSED)).startsWith("3 toxicity").contains(cause);
    assertThat(fixture.rows(rows).state()).isEqualTo(Receipt.State.WITHHELD);
    assertThat(fixture.recorded(TOXICITY)).isEmpty();

    fixture.rows(rows, options().skipRefused(true));
    assertThat(fixture.recorded(TOXICITY)).isEqualTo("001 NO 2026-01-23");
  }

  @Test
  void aRefusalThatCouldNotBeForeseenReachesTheReceipt() {
    byte[] file = (HEADER + "001,yes,2026-01-10,,\n").getBytes(UTF_8);
    ImportPlan plan = fixture.plan(file, Mapping.plain(), options());
    fixture.accept(new Command.VoidEnrolment(fixture.header(), "paris", "001", "Withdrew"));

    Receipt receipt = plan.apply(all -> all.stream().map(fixture::answer).toList());

    assertThat(statuses(plan.dryRun())).containsExactly(NEW);
    assertThat(said(receipt, REFUSED)).contains("never dosed");
    assertThat(statuses(fixture.plan(file, Mapping.plain(), options()).dryRun()))
        .containsExactly(REFUSED);
  }

  @Test
  void aToxicityAgainstNoToxicityOpensADisputeUntilItIsCorrected() {
    fixture.rows("001,no,2026-01-26,,\n");

    Receipt receipt = fixture.rows("001,yes,2026-01-20,,\n");
    assertThat(receipt.recorded()).isZero();
    assertThat(fixture.status().holds()).contains(Hold.DISPUTE);
    assertThat(fixture.rows("001,yes,2026-01-20,,\n").warnings())
        .anyMatch(w -> w.contains("on hold"));
    assertThat(fixture.events).hasSize(4);
    fixture.rows("001,yes,2026-01-12,,\n");
    assertThat(fixture.status().holdDetails())
        .filteredOn(it -> it.hold() == Hold.DISPUTE)
        .hasSize(2);

    fixture.rows("001,yes,2026-01-20,,\n", options().correct("Late laboratory result"));
    assertThat(fixture.recorded(TOXICITY)).isEqualTo("001 YES 2026-01-20");
    assertThat(fixture.status().holds()).doesNotContain(Hold.DISPUTE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "001,yes,2026-01-10,,/002,no,,,|001",
        "001,yes,2026-01,,|001",
        "001,yes,,,|001",
        "1,yes,2026-01-10,,|001",
        "001,yes,2026-01-10,,/001,no,2026-01-26,,|001",
        "001,x,yes,2026-01-10,no,2026-02-16|001",
        "999,yes,2026-01-10,,|999",
        ",yes,2026-01-10,,|(unidentified)"
      })
  void aToxicityThatIsNotCountedHoldsEnrolment(String rows, String patient) {
    Receipt receipt = fixture.rows(rows.replace('/', '\n'));

    assertThat(fixture.held()).containsExactly(patient);
    assertThat(fixture.events).hasSize(2);
    assertThat(receipt.warnings()).singleElement().asString().contains("on hold");
  }

  @ParameterizedTest
  @CsvSource({"yes (grade 4)", "DLT", "x"})
  void aToxicityCellWithAnUnknownCodeHoldsEnrolment(String cell) {
    Receipt receipt =
        fixture.rows("001," + cell + ",2026-01-10,,\n002,,," + cell + ",2026-02-16\n");

    assertThat(fixture.sent)
        .singleElement()
        .satisfies(
            it -> assertThat(it.header().source().withheld()).contains("Row 2", "may report"));
    assertThat(receipt.warnings()).singleElement().asString().contains("on hold");
  }

  @Test
  void aToxicityAfterNotEvaluableHoldsUntilItIsCorrected() {
    fixture.rows("001,not evaluable,2026-01-08,,\n");

    assertThat(statuses(fixture.rows("001,yes,2026-01-10,,\n"))).containsExactly(CHANGED);
    assertThat(fixture.held()).containsExactly("001");
    assertThat(fixture.recorded(TOXICITY)).isEqualTo("001 MISSING 2026-01-08");
  }

  @Test
  void aSiteCannotTellAnotherSitesPatientFromNobody() {
    for (String id : List.of("L01", "l01")) {
      byte[] file = (HEADER + id + ",yes,2026-01-10,,\n").getBytes(UTF_8);
      assertThat(fixture.plan(file, Mapping.plain(), options().site("paris")).dryRun())
          .isEqualTo(
              ImportFixture.of("001")
                  .plan(file, Mapping.plain(), options().site("paris"))
                  .dryRun());
    }
  }

  @Test
  void theSiteColumnMustAgreeWithTheTrial() {
    byte[] file =
        "site,patient,toxicity,toxicity_date\nPARIS,001,no,2026-01-26\nlancaster,002,no,2026-01-26\nlancaster,L01,no,2026-01-26\n"
            .getBytes(UTF_8);

    assertThat(statuses(fixture.plan(file, Mapping.plain(), options()).dryRun()))
        .containsExactly(NEW, REFUSED, NEW);
    assertThat(statuses(fixture.plan(file, Mapping.plain(), options().site("paris")).dryRun()))
        .containsExactly(NEW, REFUSED, IGNORED);
  }

  /** Whatever the files say, the dry run is right, and no toxicity is passed over in silence. */
  @Property(seed = "8", tries = 40)
  void anySequenceOfFilesKeepsItsPromises(@ForAll long seed) {
    Random random = new Random(seed);
    ImportFixture trial = ImportFixture.of("001", "002", "003");
    List<String> values = List.of("yes", "yes", "no", "no", "no", "", "missing", "?");
    List<String> dates = List.of("2026-01-26", "2026-01-26", "2026-01-27", "2026-01-10", "2026-01");
    for (int file = 0; file < 5; file++) {
      Map<String, String> toxicity = new TreeMap<>();
      StringBuilder rows = new StringBuilder();
      for (String id : List.of("001", "002", "003")) {
        toxicity.put(id, values.get(random.nextInt(values.size())));
        rows.append(
            id + "," + toxicity.get(id) + "," + dates.get(random.nextInt(dates.size())) + ",,\n");
      }
      ImportOptions chosen =
          options()
              .skipRefused(random.nextBoolean())
              .correct(random.nextBoolean() ? "Checked" : null);
      ImportPlan plan = trial.plan((HEADER + rows).getBytes(UTF_8), Mapping.plain(), chosen);
      int before = trial.events.size();
      trial.sent.clear();
      Receipt receipt = plan.apply(all -> all.stream().map(trial::answer).toList());

      assertThat(receipt.rows()).hasSize(3).isEqualTo(plan.dryRun().rows());
      if (receipt.count(REFUSED) > 0 && !chosen.skipRefused) {
        assertThat(trial.events).hasSize(before);
      }
      List<String> accountedFor = new ArrayList<>(trial.held());
      trial.status().holdDetails().forEach(hold -> accountedFor.add(hold.patient()));
      trial.status().patients().stream()
          .filter(one -> one.toxicity() == Outcome.YES)
          .forEach(one -> accountedFor.add(one.id()));
      toxicity.values().removeIf(value -> !value.equals("yes"));
      assertThat(accountedFor).containsAll(toxicity.keySet());
    }
  }
}
