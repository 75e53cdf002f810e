package org.titrate.intake.rows;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.table.ExpectedHeader;
import org.titrate.formats.table.InputRow;
import org.titrate.formats.table.InputTable;
import org.titrate.formats.text.PrintableText;
import org.titrate.intake.date.FileDates;
import org.titrate.intake.mapping.CodeMeaning;
import org.titrate.intake.mapping.ColumnFinder;
import org.titrate.intake.mapping.Mapping;
import org.titrate.intake.mapping.OutcomeCodes;
import org.titrate.intake.mapping.OutcomeColumns;
import org.titrate.intake.mapping.OutcomeMapping;
import org.titrate.intake.receipt.Receipt.RowStatus;
import org.titrate.intake.receipt.ReceiptBuilder;
import org.titrate.intake.receipt.ReceiptBuilder.Line;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.view.PatientStatus;

/** One pass over a table: each row is ignored, refused, or added to a patient's testimony. */
public final class RowReader {
  /** Enough to stop enrolment, and few enough to dismiss if it was simply the wrong file. */
  private static final int MAX_STRAYS = 10;

  private static final int MAX_ID = 100;

  /** A reported toxicity whose patient is not known. */
  public record Stray(String patient, String site, int row) {}

  private record Subject(String patient, Endpoint endpoint) {}

  private record Fault(@Nullable String column, String cause) {}

  private final InputTable table;
  private final Mapping mapping;
  private final EnrolledPatients enrolled;
  private final FileDates dates;
  private final ReceiptBuilder receiptBuilder;
  private final ColumnFinder columns;
  private final int patientColumn;
  private final String patientKey;
  private final int siteColumn;
  private final List<OutcomeColumns> outcomes = new ArrayList<>();
  private final Map<Subject, OutcomeRows> testimonies = new LinkedHashMap<>();
  private final Map<String, Stray> strays = new LinkedHashMap<>();
  private final Set<String> sitesSeen = new HashSet<>();
  private boolean doubtfulTerms;

  public RowReader(
      InputTable table,
      Mapping mapping,
      EnrolledPatients enrolled,
      FileDates dates,
      ReceiptBuilder receiptBuilder) {
    this.table = table;
    this.mapping = mapping;
    this.enrolled = enrolled;
    this.dates = dates;
    this.receiptBuilder = receiptBuilder;
    this.columns = new ColumnFinder(table.header());
    this.patientColumn = columns.require(mapping.patientColumn());
    this.patientKey = ExpectedHeader.key(columns.name(patientColumn));
    this.siteColumn = columns.find(mapping.siteColumn());
    mapping.outcomes().forEach(this::locate);
    if (outcomes.isEmpty()) {
      throw columns.missing(mapping.outcomes().get(0).column());
    }
    table.forEachRow(this::read);
    if (doubtfulTerms) {
      receiptBuilder.warn(
          "Toxicity terms were read as Windows-1252. If that is wrong, name the --encoding.");
    }
  }

  public List<OutcomeColumns> outcomes() {
    return outcomes;
  }

  public Collection<OutcomeRows> testimonies() {
    return testimonies.values();
  }

  public Collection<Stray> strays() {
    return strays.values();
  }

  /** Whether this file speaks for the site. One site's export says nothing of another's. */
  public boolean covers(String site) {
    return sitesSeen.isEmpty() || sitesSeen.contains(site);
  }

  public OutcomeRows outcomeRows(PatientStatus patient, OutcomeColumns outcome) {
    return testimonies.computeIfAbsent(
        new Subject(patient.id(), outcome.endpoint()), key -> new OutcomeRows(patient, outcome));
  }

  private void locate(OutcomeMapping outcome) {
    String name = OutcomeMapping.key(outcome.endpoint());
    if (OutcomeColumns.isLeftOut(outcome, columns)) {
      receiptBuilder.warn(
          "The file has no column %s, so no %s was read."
              .formatted(PrintableText.quoted(outcome.column().get(0)), name));
      return;
    }
    OutcomeColumns located = new OutcomeColumns(mapping, outcome, columns);
    if (located.lacksFormStatus()) {
      receiptBuilder.warn("The file does not say whether the " + name + " forms are complete.");
    }
    outcomes.add(located);
  }

  private void read(InputRow row) {
    String id = withoutPrefix(row.cell(patientColumn));
    PatientStatus patient = enrolled.find(id);
    boolean above = row.number() < table.header().number();
    if (patient == null && (above || repeatsHeader(row))) {
      receiptBuilder.open(row.number(), "").add(RowStatus.IGNORED, null, "a title or a header");
      return;
    }
    Line line =
        receiptBuilder.open(row.number(), id.length() > MAX_ID ? PrintableText.quoted(id) : id);
    if (patient != null) {
      sitesSeen.add(patient.site());
    }
    if (above || table.overflows(row)) {
      String cause =
          above
              ? "it is above the header"
              : "it has more cells than the header; a cell that holds the delimiter needs quotes";
      refuse(row, line, id, new Fault(null, cause), outcomes);
      return;
    }
    List<OutcomeColumns> stated = new ArrayList<>(outcomes.size());
    for (OutcomeColumns outcome : outcomes) {
      if (states(row, line, outcome)) {
        stated.add(outcome);
      }
    }
    if (!stated.isEmpty()) {
      attribute(row, line, id, stated);
    }
  }

  /** Whether the row has something to say about this outcome. If not, the ledger hears why. */
  private boolean states(InputRow row, Line line, OutcomeColumns outcome) {
    String value = outcome.value(row);
    String date = outcome.date(row);
    if (!date.isEmpty()) {
      dates.notice(date, row.number(), outcome.hasDateCell(row));
    }
    if (value.isEmpty()) {
      if (!date.isEmpty() && mapping.hasRowPerPatient() && outcome.filteredOut(row) == null) {
        line.ignoreWithWarning(
            outcome.valueName(),
            PrintableText.quoted(outcome.valueName()) + " has a date but no value");
      }
      return false;
    }
    String filtered = outcome.misreadFilter(row, table) == null ? outcome.filteredOut(row) : null;
    if (filtered != null && outcome.reportsToxicity(row, 0)) {
      line.ignoreWithWarning(outcome.valueName(), "it reports a toxicity, but " + filtered);
      return false;
    }
    String why = filtered != null ? filtered : silence(row, outcome);
    if (why != null) {
      line.add(RowStatus.IGNORED, outcome.valueName(), why);
    }
    return why == null;
  }

  private static @Nullable String silence(InputRow row, OutcomeColumns outcome) {
    CodeMeaning meaning = outcome.mapping().codes().of(outcome.value(row));
    if (meaning == CodeMeaning.IGNORE) {
      return PrintableText.quoted(outcome.value(row)) + " does not decide the outcome";
    }
    return meaning == null ? null : outcome.unfinished(row, meaning);
  }

  private void attribute(InputRow row, Line line, String id, List<OutcomeColumns> stated) {
    PatientStatus patient = enrolled.find(id);
    String own = enrolled.ownSite();
    String named = site(row);
    if (patient == null && own != null && named != null && !named.equals(own)) {
      String why = "it is of site " + named + ", and this import is for " + own;
      if (stated.stream().anyMatch(outcome -> outcome.reportsToxicity(row, 0))) {
        line.ignoreWithWarning(columns.name(siteColumn), "it reports a toxicity, but " + why);
      } else {
        line.add(RowStatus.IGNORED, columns.name(siteColumn), why);
      }
    } else if (patient == null) {
      String cause =
          mapping.isBlank(id)
              ? "an outcome with no patient; give the id on every row"
              : enrolled.whyUnknown(id, table.isCertain(id));
      refuse(row, line, id, new Fault(columns.name(patientColumn), cause), stated);
    } else {
      Fault fault = identityFault(row, id, patient);
      if (fault != null) {
        refuse(row, line, id, fault, stated);
      } else {
        stated.forEach(outcome -> claim(row, line, outcomeRows(patient, outcome)));
      }
    }
  }

  private @Nullable Fault identityFault(InputRow row, String id, PatientStatus patient) {
    boolean numeric = row.isNumeric(patientColumn) && !id.startsWith("0");
    if ((numeric || !table.isCertain(id)) && enrolled.alike(id).size() > 1) {
      String remedy = numeric ? "format the column as text" : "name the file's --encoding";
      List<String> ids =
          enrolled.alike(id).stream().limit(2).map(one -> PrintableText.quoted(one.id())).toList();
      return new Fault(
          columns.name(patientColumn), "this could be " + String.join(" or ", ids) + "; " + remedy);
    }
    String cell = row.cell(siteColumn);
    if (mapping.isBlank(cell) || patient.site().equals(site(row))) {
      return null;
    }
    String cause =
        "the patient is of site %s, not %s".formatted(patient.site(), PrintableText.quoted(cell));
    return new Fault(
        columns.name(siteColumn),
        site(row) != null
            ? cause
            : cause + "; if they are the same, say so in a mapping's \"sites\"");
  }

  private void claim(InputRow row, Line line, OutcomeRows outcomeRows) {
    OutcomeColumns outcome = outcomeRows.columns();
    OutcomeCodes codes = outcome.mapping().codes();
    CodeMeaning meaning = codes.of(outcome.value(row));
    if (meaning == null) {
      line.add(RowStatus.REFUSED, outcome.valueName(), codes.refusal(outcome.value(row)));
      outcomeRows.doubt(row.number());
      outcomeRows.unclear(row.number());
      return;
    }
    boolean yes = meaning == CodeMeaning.YES;
    String term = yes ? outcome.term(row) : null;
    doubtfulTerms |= term != null && !table.isCertain(term);
    RowOutcome claim =
        new RowOutcome(
            line,
            meaning,
            outcome.date(row),
            outcome.visit(row),
            yes ? outcome.grade(row) : null,
            term);
    String misread = outcome.misreadFilter(row, table);
    if (misread == null) {
      outcomeRows.claims().add(claim);
    } else {
      outcomeRows.refuse(claim, misread, "this may be misread; name the file's --encoding");
    }
  }

  /** Refuses the whole row, and sees that a toxicity in it is not forgotten. */
  private void refuse(
      InputRow row, Line line, String id, Fault fault, List<OutcomeColumns> stated) {
    line.add(RowStatus.REFUSED, fault.column(), fault.cause());
    PatientStatus patient = enrolled.find(id);
    if (patient == null && enrolled.alike(id).size() == 1) {
      // Held under the likely patient, so that the mended file lifts the hold.
      patient = enrolled.alike(id).get(0);
    }
    int shift = table.overflows(row) ? row.width() - table.header().width() : 0;
    for (OutcomeColumns outcome : stated) {
      boolean toxicity = outcome.reportsToxicity(row, 0) || outcome.reportsToxicity(row, shift);
      if (patient != null) {
        outcomeRows(patient, outcome).doubt(row.number());
        outcomeRows(patient, outcome).heed(row.number(), toxicity);
        if (outcome.hasUnknownCode(row)) {
          outcomeRows(patient, outcome).unclear(row.number());
        }
      } else if (toxicity && strays.size() < MAX_STRAYS) {
        String shown = PrintableText.of(id);
        String name = shown.isBlank() || shown.length() > MAX_ID ? "(unidentified)" : shown.strip();
        strays.putIfAbsent(name, new Stray(name, enrolled.likeliestSite(site(row)), row.number()));
      }
    }
  }

  /** Files are often pasted end to end. That is safe only if their columns line up. */
  private boolean repeatsHeader(InputRow row) {
    if (!ExpectedHeader.key(row.cell(patientColumn)).equals(patientKey)) {
      return false;
    }
    for (int column = 0; column < row.width(); column++) {
      if (!ExpectedHeader.key(row.cell(column)).equals(ExpectedHeader.key(columns.name(column)))) {
        throw new BadInputException(
            "row %s starts another table, with other columns; give each table its own file"
                .formatted(row.number()));
      }
    }
    return true;
  }

  private @Nullable String site(InputRow row) {
    return enrolled.site(mapping.site(row.cell(siteColumn)));
  }

  private String withoutPrefix(String id) {
    for (String prefix : mapping.patientPrefixes()) {
      if (id.startsWith(prefix)) {
        return id.substring(prefix.length());
      }
    }
    return id;
  }
}
