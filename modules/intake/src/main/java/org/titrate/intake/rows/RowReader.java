package org.titrate.intake.rows;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.table.ExpectedHeader;
import org.titrate.formats.table.InputRow;
import org.titrate.formats.table.InputTable;
import org.titrate.formats.text.PrintableText;
import org.titrate.intake.mapping.ColumnFinder;
import org.titrate.intake.mapping.Mapping;
import org.titrate.intake.mapping.OutcomeColumns;
import org.titrate.intake.mapping.OutcomeMapping;
import org.titrate.intake.receipt.Receipt.RowStatus;
import org.titrate.intake.receipt.ReceiptBuilder;
import org.titrate.intake.rows.OutcomeRows.Toxicity;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.view.PatientStatus;

/** One pass over a table: each row is ignored, refused, or added to its patient's rows. */
final class RowReader {
  private static final Pattern TOTAL =
      Pattern.compile("(?i)((grand |sub-?)?totals?|sum|mean|average):?");

  private record Fault(@Nullable String column, String cause) {}

  private final InputTable table;
  private final @Nullable String sheet;
  private final FileOutcomes file;
  private final Mapping mapping;
  private final EnrolledPatients enrolled;
  private final ReceiptBuilder receipt;
  private final ColumnFinder columns;
  private final int patientColumn;
  private final int siteColumn;
  private final List<OutcomeColumns> outcomes = new ArrayList<>();
  private final CellReader cells;
  private final RowShapes shapes;

  /** {@code sheet} is the table's name if it is one of several. */
  RowReader(InputTable table, @Nullable String sheet, FileOutcomes file) {
    this.table = table;
    this.sheet = sheet;
    this.file = file;
    this.mapping = file.mapping();
    this.enrolled = file.enrolled();
    this.receipt = file.receipt();
    this.columns = new ColumnFinder(table.header());
    this.patientColumn = columns.require(mapping.patientColumn());
    this.siteColumn = columns.find(mapping.siteColumn());
    mapping.outcomes().forEach(this::locate);
    for (OutcomeMapping outcome : mapping.outcomes()) {
      boolean noToxicity = outcomes.stream().noneMatch(OutcomeColumns::isToxicity);
      if (outcomes.isEmpty() || (noToxicity && OutcomeColumns.seemsPresent(outcome, columns))) {
        throw columns.missing(outcome.column());
      }
    }
    this.cells = new CellReader(table, columns, outcomes, List.of(patientColumn, siteColumn), file);
    this.shapes = new RowShapes(table, outcomes, patientColumn, file);
  }

  List<OutcomeColumns> outcomes() {
    return outcomes;
  }

  void readRows() {
    table.forEachRow(this::read);
  }

  private void locate(OutcomeMapping outcome) {
    String name = OutcomeMapping.key(outcome.endpoint());
    String subject = sheet == null ? "The file" : "Sheet " + PrintableText.quoted(sheet);
    if (OutcomeColumns.isLeftOut(outcome, columns)) {
      receipt.warn(
          "%s has no column %s, so no %s was read%s."
              .formatted(
                  subject,
                  PrintableText.quoted(outcome.column().get(0)),
                  name,
                  outcome.wide() ? " from it" : ""));
      return;
    }
    OutcomeColumns located = new OutcomeColumns(mapping, outcome, columns);
    if (located.lacksFormStatus()) {
      receipt.warn(subject + " does not say whether the " + name + " forms are complete.");
    }
    outcomes.add(located);
  }

  private void read(InputRow row) {
    String id = mapping.withoutPrefix(row.stored(patientColumn));
    PatientStatus patient = enrolled.find(id);
    boolean above = row.number() < table.header().number();
    if (patient == null && (above || repeatsHeader(row))) {
      receipt.open(sheet, row.number(), "").add(RowStatus.IGNORED, null, "a title or a header");
      return;
    }
    String shown = id.length() > FileOutcomes.MAX_ID ? PrintableText.quoted(id) : id;
    NamedRow at =
        new NamedRow(row, receipt.open(sheet, row.number(), shown), id, patient, site(row));
    if (patient != null) {
      file.addSite(patient.site());
    }
    String fault = above ? "it is above the header" : shapes.fault(row);
    if (fault != null) {
      refuseUnaligned(at, fault, above);
    } else if (patient == null && isOfAnotherSite(at)) {
      ignoreAsOfAnotherSite(at);
    } else if (patient == null && isTotal(row, id)) {
      at.line().add(RowStatus.IGNORED, null, "a line of totals");
    } else if (!shapes.isNote(row)) {
      readCells(at);
    }
  }

  private boolean isTotal(InputRow row, String id) {
    return TOTAL.matcher(id).matches()
        && outcomes.stream().allMatch(one -> one.date(row).isEmpty());
  }

  private void readCells(NamedRow at) {
    List<OutcomeColumns> stated = new ArrayList<>(outcomes.size());
    for (Endpoint endpoint : Endpoint.values()) {
      if (!cells.isContradicted(at, endpoint)) {
        for (OutcomeColumns outcome : outcomes) {
          if (outcome.endpoint() == endpoint && cells.states(at, outcome)) {
            stated.add(outcome);
          }
        }
      }
    }
    cells.keepSevereGrades(at);
    if (stated.isEmpty()) {
      return;
    }
    PatientStatus patient = at.patient();
    Fault fault = patient == null ? unknownPatient(at) : identityFault(at, patient);
    if (fault != null) {
      at.line().add(RowStatus.REFUSED, fault.column(), fault.cause());
      stated.forEach(outcome -> file.addDoubtful(at, outcome.endpoint(), toxicityIn(at, outcome)));
    } else if (patient != null) {
      stated.forEach(outcome -> cells.answer(at, outcome, file.of(patient, outcome.endpoint())));
    }
  }

  private Fault unknownPatient(NamedRow at) {
    return new Fault(
        columns.name(patientColumn),
        mapping.isBlank(at.id())
            ? "an outcome with no patient; give the id on every row"
            : enrolled.whyUnknown(at.id(), table.isCertain(at.id())));
  }

  private @Nullable Fault identityFault(NamedRow at, PatientStatus patient) {
    String id = at.id();
    boolean numeric = at.row().isNumeric(patientColumn) && !id.startsWith("0");
    if ((numeric || !table.isCertain(id)) && enrolled.alike(id).size() > 1) {
      String remedy = numeric ? "format the column as text" : "name the file's --encoding";
      List<String> ids =
          enrolled.alike(id).stream().limit(2).map(one -> PrintableText.quoted(one.id())).toList();
      return new Fault(
          columns.name(patientColumn), "this could be " + String.join(" or ", ids) + "; " + remedy);
    }
    String cell = at.row().cell(siteColumn);
    if (mapping.isBlank(cell) || patient.site().equals(at.site())) {
      return null;
    }
    String cause =
        "the patient is of site %s, not %s".formatted(patient.site(), PrintableText.quoted(cell));
    return new Fault(
        columns.name(siteColumn),
        at.site() != null
            ? cause
            : cause + "; if they are the same, say so in a mapping's \"sites\"");
  }

  private boolean isOfAnotherSite(NamedRow at) {
    return enrolled.ownSite() != null && at.site() != null && !at.site().equals(enrolled.ownSite());
  }

  private void ignoreAsOfAnotherSite(NamedRow at) {
    String column = siteColumn < 0 ? null : columns.name(siteColumn);
    String why = "it is of site " + at.site() + ", and this import is for " + enrolled.ownSite();
    for (OutcomeColumns outcome : outcomes) {
      String date = outcome.date(at.row());
      if (!date.isEmpty()) {
        file.dates()
            .add(
                date,
                outcome.dateName(),
                at.line().place(),
                at.row().isNumeric(outcome.dateColumn()));
      }
    }
    if (outcomes.stream().anyMatch(outcome -> outcome.reportsToxicity(at.row(), 0))) {
      at.line().ignoreWithWarning(column, "it reports a toxicity, but " + why);
    } else {
      at.line().add(RowStatus.IGNORED, column, why);
    }
  }

  /**
   * Any cell of such a row may be the toxicity's, so it holds enrolment whatever it seems to say.
   */
  private void refuseUnaligned(NamedRow at, String cause, boolean above) {
    at.line().add(RowStatus.REFUSED, null, cause);
    Toxicity says = shapes.statesToxicity(at.row()) ? Toxicity.STATED : Toxicity.POSSIBLE;
    Set<String> ids = above ? Set.of(at.id()) : shapes.patients(at.row());
    for (String id : ids.isEmpty() ? Set.of(at.id()) : ids) {
      for (OutcomeColumns outcome : outcomes) {
        file.addDoubtful(id, at.site(), outcome.endpoint(), at.line(), says);
      }
    }
    cells.keepSevereGrades(at);
  }

  private static Toxicity toxicityIn(NamedRow at, OutcomeColumns outcome) {
    if (outcome.reportsToxicity(at.row(), 0)) {
      return Toxicity.STATED;
    }
    return outcome.meaning(at.row()) == null ? Toxicity.POSSIBLE : Toxicity.NONE;
  }

  /** Files are often pasted end to end. That is safe only if their columns line up. */
  private boolean repeatsHeader(InputRow row) {
    if (!ExpectedHeader.key(row.cell(patientColumn)).equals(columns.key(patientColumn))) {
      return false;
    }
    for (int column = 0; column < row.width(); column++) {
      if (!ExpectedHeader.key(row.cell(column)).equals(columns.key(column))) {
        throw new BadInputException(
            "row %s starts another table, with other columns; give each table its own file or sheet"
                .formatted(row.number()));
      }
    }
    return true;
  }

  /** The trial's site that the row names, or else that its sheet is named after. */
  private @Nullable String site(InputRow row) {
    String cell = row.cell(siteColumn);
    String name = sheet != null && mapping.isBlank(cell) ? sheet : cell;
    return name.isEmpty() ? null : enrolled.site(mapping.site(name));
  }
}
