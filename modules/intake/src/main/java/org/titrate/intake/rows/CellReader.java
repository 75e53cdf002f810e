package org.titrate.intake.rows;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.table.InputRow;
import org.titrate.formats.table.InputTable;
import org.titrate.formats.text.PrintableText;
import org.titrate.formats.xlsx.CellFault;
import org.titrate.intake.mapping.CodeMeaning;
import org.titrate.intake.mapping.ColumnFinder;
import org.titrate.intake.mapping.Grades;
import org.titrate.intake.mapping.OutcomeColumns;
import org.titrate.intake.mapping.OutcomeMapping;
import org.titrate.intake.mapping.UnreadColumns;
import org.titrate.intake.mapping.UnreadColumns.Contradiction;
import org.titrate.intake.receipt.Receipt.RowStatus;
import org.titrate.intake.receipt.ReceiptBuilder;
import org.titrate.intake.rows.OutcomeRows.SevereGrade;
import org.titrate.intake.rows.OutcomeRows.Toxicity;
import org.titrate.intake.rows.OutcomeRows.Unanswered;
import org.titrate.trial.command.Endpoint;

/** Reads what the cells of a well-formed row say about each outcome. */
final class CellReader {
  private final InputTable table;
  private final ColumnFinder columns;
  private final List<OutcomeColumns> outcomes;
  private final List<Integer> identityColumns;
  private final FileOutcomes file;
  private final ReceiptBuilder receipt;
  private final UnreadColumns unread;
  private final Set<String> unreadNames = new HashSet<>();

  /** {@code identityColumns} are the patient's and the site's. */
  CellReader(
      InputTable table,
      ColumnFinder columns,
      List<OutcomeColumns> outcomes,
      List<Integer> identityColumns,
      FileOutcomes file) {
    this.table = table;
    this.columns = columns;
    this.outcomes = outcomes;
    this.identityColumns = identityColumns;
    this.file = file;
    this.receipt = file.receipt();
    this.unread = new UnreadColumns(file.mapping(), columns, outcomes);
  }

  /** Whether the row gives an answer for this outcome. If not, the receipt says why. */
  boolean states(NamedRow at, OutcomeColumns outcome) {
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

  private void noteUnanswered(NamedRow at, OutcomeColumns outcome) {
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
      file.addDoubtful(at, Endpoint.TOXICITY, Toxicity.POSSIBLE);
    } else if (!date.isEmpty() && outcome.isOnePerPatient()) {
      at.line().ignoreWithWarning(outcome.valueName(), warning);
    }
  }

  /** Refuses an outcome that rests on a cell which is struck through, stale or not shown. */
  private boolean hasFaultyCell(NamedRow at, OutcomeColumns outcome) {
    InputRow row = at.row();
    if (!row.hasCellFaults()) {
      return false;
    }
    for (int column : Stream.concat(outcome.used().stream(), identityColumns.stream()).toList()) {
      CellFault fault = row.fault(column);
      if (fault != null) {
        at.line().add(RowStatus.REFUSED, columns.name(column), fault.explanation());
        file.addDoubtful(at, outcome.endpoint(), toxicityDespite(fault, row, outcome));
        return true;
      }
    }
    return false;
  }

  /** A "no" that was withdrawn reports no toxicity, but a formula's result could be anything. */
  private static Toxicity toxicityDespite(CellFault fault, InputRow row, OutcomeColumns outcome) {
    boolean withdrawn = fault == CellFault.STRUCK_THROUGH;
    if (outcome.reportsToxicity(row, 0)) {
      return withdrawn ? Toxicity.POSSIBLE : Toxicity.STATED;
    }
    boolean known = outcome.mapping().codes().of(row.stored(outcome.valueColumn())) != null;
    return withdrawn && known ? Toxicity.NONE : Toxicity.POSSIBLE;
  }

  /** Refuses an outcome if a column that the mapping does not read says otherwise. */
  boolean isContradicted(NamedRow at, Endpoint endpoint) {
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
    file.addDoubtful(at, endpoint, found.yes() ? Toxicity.STATED : Toxicity.POSSIBLE);
    return true;
  }

  /** A death counts whatever else its row says, and even if a filter leaves the row out. */
  void keepSevereGrades(NamedRow at) {
    int elsewhere = unread.highestGrade(at.row());
    if (elsewhere == Grades.DEATH && outcomes.stream().noneMatch(OutcomeColumns::isToxicity)) {
      file.addGrade(at.id(), at.site(), new SevereGrade(at.line(), Grades.DEATH, null));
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
      if (grade == Grades.DEATH || !irrelevant) {
        String term = own != null && own == grade ? outcome.term(at.row()) : null;
        file.addGrade(at.id(), at.site(), new SevereGrade(at.line(), grade, term));
      }
    }
  }

  private @Nullable Integer grade(InputRow row, OutcomeColumns outcome) {
    return outcome.isToxicity() && unread.isFatal(row)
        ? Integer.valueOf(Grades.DEATH)
        : outcome.grade(row);
  }

  void answer(NamedRow at, OutcomeColumns outcome, OutcomeRows rows) {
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
}
