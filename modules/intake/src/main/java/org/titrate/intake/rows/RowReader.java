package org.titrate.intake.rows;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.table.ExpectedHeader;
import org.titrate.formats.table.InputRow;
import org.titrate.formats.table.InputTable;
import org.titrate.formats.text.PrintableText;
import org.titrate.formats.xlsx.CellFault;
import org.titrate.intake.mapping.CodeMeaning;
import org.titrate.intake.mapping.ColumnFinder;
import org.titrate.intake.mapping.Mapping;
import org.titrate.intake.mapping.OutcomeColumns;
import org.titrate.intake.mapping.OutcomeMapping;
import org.titrate.intake.mapping.UnreadColumns;
import org.titrate.intake.mapping.UnreadColumns.Contradiction;
import org.titrate.intake.receipt.Receipt.RowStatus;
import org.titrate.intake.receipt.ReceiptBuilder;
import org.titrate.intake.receipt.ReceiptBuilder.Line;
import org.titrate.intake.rows.OutcomeRows.SevereGrade;
import org.titrate.intake.rows.OutcomeRows.Toxicity;
import org.titrate.intake.rows.OutcomeRows.Unanswered;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.view.PatientStatus;

/** One pass over a table: each row is ignored, refused, or added to its patient's rows. */
final class RowReader {
  private static final int DEATH = 5;
  private static final Pattern TOTAL =
      Pattern.compile("(?i)((grand |sub-?)?totals?|sum|mean|average):?");

  /** A row, with its line in the receipt and the patient and site that it names. */
  private record Current(
      InputRow row, Line line, String id, @Nullable PatientStatus patient, @Nullable String site) {}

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
  private final UnreadColumns unread;
  private final RowShapes shapes;
  private final Set<String> unreadNames = new HashSet<>();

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
    this.unread = new UnreadColumns(mapping, columns, outcomes);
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
    Current at = new Current(row, receipt.open(sheet, row.number(), shown), id, patient, site(row));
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

  private void readCells(Current at) {
    List<OutcomeColumns> stated = new ArrayList<>(outcomes.size());
    for (Endpoint endpoint : Endpoint.values()) {
      if (!isContradicted(at, endpoint)) {
        for (OutcomeColumns outcome : outcomes) {
          if (outcome.endpoint() == endpoint && states(at, outcome)) {
            stated.add(outcome);
          }
        }
      }
    }
    keepSevereGrades(at);
    if (stated.isEmpty()) {
      return;
    }
    PatientStatus patient = at.patient();
    Fault fault = patient == null ? unknownPatient(at) : identityFault(at, patient);
    if (fault != null) {
      at.line().add(RowStatus.REFUSED, fault.column(), fault.cause());
      stated.forEach(outcome -> addDoubtful(at, outcome.endpoint(), toxicityIn(at, outcome)));
    } else if (patient != null) {
      stated.forEach(outcome -> answer(at, outcome, file.of(patient, outcome.endpoint())));
    }
  }

  /** Whether the row gives an answer for this outcome. If not, the receipt says why. */
  private boolean states(Current at, OutcomeColumns outcome) {
    InputRow row = at.row();
    String date = outcome.date(row);
    if (!date.isEmpty()) {
      file.dates()
          .add(date, outcome.dateName(), at.line().place(), row.isNumeric(outcome.dateColumn()));
    }
    String filtered = outcome.misreadFilter(row, table) == null ? outcome.filteredOut(row) : null;
    CodeMeaning meaning = outcome.meaning(row);
    if (outcome.value(row).isEmpty()) {
      if (filtered == null && meaning == null) {
        noteUnanswered(at, outcome);
      }
      return false;
    }
    if (filtered != null && outcome.reportsToxicity(row, 0)) {
      at.line().ignoreWithWarning(outcome.valueName(), "it reports a toxicity, but " + filtered);
      return false;
    }
    if (filtered == null && hasFaultyCell(at, outcome)) {
      return false;
    }
    if (filtered == null
        && meaning == CodeMeaning.IGNORE
        && at.patient() != null
        && outcome.isToxicity()
        && outcome.saysUnknown(row)) {
      file.of(at.patient(), Endpoint.TOXICITY)
          .unanswered()
          .add(new Unanswered(at.line(), outcome, date, false, null));
    }
    String why =
        filtered != null || meaning == null ? filtered : whyNoAnswer(row, outcome, meaning);
    if (why != null) {
      at.line().add(RowStatus.IGNORED, outcome.valueName(), why);
    }
    return why == null;
  }

  private @Nullable String whyNoAnswer(InputRow row, OutcomeColumns outcome, CodeMeaning meaning) {
    if (meaning == CodeMeaning.IGNORE) {
      return PrintableText.quoted(outcome.value(row)) + " does not decide the outcome";
    }
    if (meaning != CodeMeaning.YES && row.isMerged(outcome.valueColumn())) {
      return "only a yes is taken from a cell that is merged with the row above";
    }
    if (meaning == CodeMeaning.NO_SO_FAR
        && outcome.mapping().wide()
        && outcome.date(row).isEmpty()) {
      return "it has no date, so it does not decide the outcome";
    }
    return outcome.unfinished(row, meaning);
  }

  private void noteUnanswered(Current at, OutcomeColumns outcome) {
    String date = outcome.date(at.row());
    boolean event = outcome.describesEvent(at.row());
    String column = PrintableText.quoted(outcome.valueName());
    String warning =
        event
            ? "it describes an adverse event, but " + column + " is blank"
            : column + " has a date but no value";
    boolean mild = !event && outcome.grade(at.row()) != null && !outcome.isOnePerPatient();
    if (outcome.isToxicity() && at.patient() != null && (event || !date.isEmpty()) && !mild) {
      file.of(at.patient(), Endpoint.TOXICITY)
          .unanswered()
          .add(new Unanswered(at.line(), outcome, date, event, warning));
    } else if (event) {
      at.line().ignoreWithWarning(outcome.valueName(), warning);
      addDoubtful(at, Endpoint.TOXICITY, Toxicity.POSSIBLE);
    } else if (!date.isEmpty() && outcome.isOnePerPatient()) {
      at.line().ignoreWithWarning(outcome.valueName(), warning);
    }
  }

  /** Refuses an outcome that rests on a cell which is struck through, stale or not shown. */
  private boolean hasFaultyCell(Current at, OutcomeColumns outcome) {
    InputRow row = at.row();
    if (!row.hasCellFaults()) {
      return false;
    }
    for (int column :
        Stream.concat(outcome.used().stream(), Stream.of(patientColumn, siteColumn)).toList()) {
      CellFault fault = row.fault(column);
      if (fault != null) {
        at.line().add(RowStatus.REFUSED, columns.name(column), fault.explanation());
        // A "no" that was withdrawn is no report of a toxicity; a formula's result could be
        // anything.
        boolean withdrawnNo =
            fault == CellFault.STRUCK_THROUGH
                && outcome.mapping().codes().of(row.stored(outcome.valueColumn())) != null;
        Toxicity otherwise = withdrawnNo ? Toxicity.NONE : Toxicity.POSSIBLE;
        boolean yes = outcome.reportsToxicity(row, 0);
        addDoubtful(
            at,
            outcome.endpoint(),
            yes && fault != CellFault.STRUCK_THROUGH
                ? Toxicity.STATED
                : yes ? Toxicity.POSSIBLE : otherwise);
        return true;
      }
    }
    return false;
  }

  /** Refuses an outcome if a column that the mapping does not read says otherwise. */
  private boolean isContradicted(Current at, Endpoint endpoint) {
    if (unread.isEmpty()) {
      return false;
    }
    List<OutcomeColumns> own =
        outcomes.stream()
            .filter(one -> one.endpoint() == endpoint && one.filteredOut(at.row()) == null)
            .toList();
    if (own.isEmpty()) {
      return false;
    }
    for (String name : unread.filledIn(at.row())) {
      if (unreadNames.add(name)) {
        receipt.warn(
            "Column %s looks like a second column for an outcome. It is checked for a disagreement, but nothing is recorded from it."
                .formatted(PrintableText.quoted(name)));
      }
    }
    CodeMeaning read =
        own.stream()
            .map(one -> one.meaning(at.row()))
            .filter(Objects::nonNull)
            .min(Comparator.naturalOrder())
            .orElse(null);
    Contradiction found = unread.contradiction(at.row(), endpoint, read);
    if (found == null) {
      return false;
    }
    at.line()
        .add(
            RowStatus.REFUSED,
            found.column(),
            ("it says %s and may be about the %s too, but the mapping does not read it; list it"
                    + " under the mapping's \"columns\", or under \"ignoreColumns\" if it is about something else")
                .formatted(PrintableText.quoted(found.cell()), OutcomeMapping.key(endpoint)));
    addDoubtful(at, endpoint, found.yes() ? Toxicity.STATED : Toxicity.POSSIBLE);
    return true;
  }

  /** A death counts whatever else its row says, and even if a filter leaves the row out. */
  private void keepSevereGrades(Current at) {
    int elsewhere = unread.highestGrade(at.row());
    if (elsewhere == DEATH && outcomes.stream().noneMatch(OutcomeColumns::isToxicity)) {
      file.addGrade(at.id(), at.site(), new SevereGrade(at.line(), DEATH, null));
    }
    for (OutcomeColumns outcome : outcomes) {
      if (!outcome.isToxicity()) {
        continue;
      }
      Integer own = grade(at.row(), outcome);
      int grade = Math.max(elsewhere, own == null ? 0 : own);
      if (!file.isSevere(grade)) {
        continue;
      }
      boolean irrelevant =
          at.patient() == null
              ? outcome.filteredOut(at.row()) != null
              : file.isBeforeDosing(outcome.date(at.row()), at.patient());
      if (grade == DEATH || !irrelevant) {
        String term = own != null && own == grade ? outcome.term(at.row()) : null;
        file.addGrade(at.id(), at.site(), new SevereGrade(at.line(), grade, term));
      }
    }
  }

  private @Nullable Integer grade(InputRow row, OutcomeColumns outcome) {
    return outcome.isToxicity() && unread.isFatal(row)
        ? Integer.valueOf(DEATH)
        : outcome.grade(row);
  }

  private void answer(Current at, OutcomeColumns outcome, OutcomeRows rows) {
    InputRow row = at.row();
    CodeMeaning meaning = outcome.meaning(row);
    String oddGrade = outcome.unreadableGrade(row);
    if (meaning == null || (oddGrade != null && meaning != CodeMeaning.YES)) {
      at.line()
          .add(
              RowStatus.REFUSED,
              meaning == null ? outcome.valueName() : outcome.gradeName(),
              meaning == null || oddGrade == null
                  ? outcome.mapping().codes().refusal(outcome.value(row))
                  : PrintableText.quoted(oddGrade) + " is not a grade from 0 to 5");
      rows.addDoubtful(at.line(), Toxicity.POSSIBLE);
      return;
    }
    if (oddGrade != null) {
      at.line()
          .warn(
              "is read without its grade, as "
                  + PrintableText.quoted(oddGrade)
                  + " is not one from 0 to 5");
    }
    if (row.isHidden(outcome.valueColumn()) && meaning != CodeMeaning.YES) {
      at.line()
          .warn(
              "was read, although its "
                  + PrintableText.quoted(outcome.valueName())
                  + " cell is hidden or filtered out");
    }
    Integer grade = grade(row, outcome);
    boolean described = meaning == CodeMeaning.YES || (grade != null && grade > 0);
    String term = described ? outcome.term(row) : null;
    if (term != null && !table.isCertain(term)) {
      receipt.warn(
          "Toxicity terms were read as Windows-1252. If that is wrong, name the --encoding.");
    }
    RowOutcome answer =
        new RowOutcome(
            at.line(),
            outcome,
            meaning,
            outcome.date(row),
            outcome.visit(row),
            described ? grade : null,
            term);
    String misread = outcome.misreadFilter(row, table);
    if (misread == null) {
      rows.answers().add(answer);
    } else {
      rows.refuse(answer, misread, "this may be misread; name the file's --encoding");
    }
  }

  private Fault unknownPatient(Current at) {
    return new Fault(
        columns.name(patientColumn),
        mapping.isBlank(at.id())
            ? "an outcome with no patient; give the id on every row"
            : enrolled.whyUnknown(at.id(), table.isCertain(at.id())));
  }

  private @Nullable Fault identityFault(Current at, PatientStatus patient) {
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

  private boolean isOfAnotherSite(Current at) {
    return enrolled.ownSite() != null && at.site() != null && !at.site().equals(enrolled.ownSite());
  }

  private void ignoreAsOfAnotherSite(Current at) {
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
  private void refuseUnaligned(Current at, String cause, boolean above) {
    at.line().add(RowStatus.REFUSED, null, cause);
    Toxicity says = shapes.statesToxicity(at.row()) ? Toxicity.STATED : Toxicity.POSSIBLE;
    Set<String> ids = above ? Set.of(at.id()) : shapes.patients(at.row());
    for (String id : ids.isEmpty() ? Set.of(at.id()) : ids) {
      for (OutcomeColumns outcome : outcomes) {
        file.addDoubtful(id, at.site(), outcome.endpoint(), at.line(), says);
      }
    }
    keepSevereGrades(at);
  }

  private void addDoubtful(Current at, Endpoint endpoint, Toxicity says) {
    file.addDoubtful(at.id(), at.site(), endpoint, at.line(), says);
  }

  private static Toxicity toxicityIn(Current at, OutcomeColumns outcome) {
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
