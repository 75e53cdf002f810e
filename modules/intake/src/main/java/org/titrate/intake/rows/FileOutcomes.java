package org.titrate.intake.rows;

import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Outcome;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.table.InputTable;
import org.titrate.formats.table.TableFile;
import org.titrate.formats.text.PrintableText;
import org.titrate.intake.date.FileDates;
import org.titrate.intake.mapping.ColumnFinder;
import org.titrate.intake.mapping.Mapping;
import org.titrate.intake.mapping.OutcomeMapping;
import org.titrate.intake.mapping.UnreadColumns;
import org.titrate.intake.receipt.ReceiptBuilder;
import org.titrate.intake.receipt.ReceiptBuilder.Line;
import org.titrate.intake.rows.OutcomeRows.SevereGrade;
import org.titrate.intake.rows.OutcomeRows.Toxicity;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.view.PatientStatus;

/** What the sheets of one file say, gathered by patient and outcome. */
public final class FileOutcomes {
  /** Enough to stop enrolment, and few enough to dismiss if it was simply the wrong file. */
  private static final int MAX_UNKNOWN_PATIENTS = 10;

  static final int MAX_ID = 100;

  /** A row that may report a toxicity, or gives a severe grade, for a patient who is not known. */
  public record UnknownPatient(
      String id, String site, Line line, Toxicity toxicity, @Nullable Integer grade) {}

  private record Key(String patient, Endpoint endpoint) {}

  private final Mapping mapping;
  private final EnrolledPatients enrolled;
  private final Protocol protocol;
  private final FileDates dates;
  private final ReceiptBuilder receipt;
  private final Map<Key, OutcomeRows> byPatient = new LinkedHashMap<>();
  private final Map<String, UnknownPatient> unknown = new LinkedHashMap<>();
  private final Set<OutcomeMapping> read = new LinkedHashSet<>();
  private final Set<String> sitesSeen = new HashSet<>();

  public FileOutcomes(
      Mapping mapping,
      EnrolledPatients enrolled,
      Protocol protocol,
      FileDates dates,
      ReceiptBuilder receipt) {
    this.mapping = mapping;
    this.enrolled = enrolled;
    this.protocol = protocol;
    this.dates = dates;
    this.receipt = receipt;
  }

  /** Reads each matching sheet, and looks through the others for toxicities that would be lost. */
  public void read(TableFile file) {
    file.notes().forEach(receipt::warn);
    boolean several = file.matching().size() > 1;
    for (InputTable table : file.matching()) {
      try {
        RowReader reader = new RowReader(table, several ? table.name() : null, this);
        reader.outcomes().forEach(outcome -> read.add(outcome.mapping()));
        reader.readRows();
      } catch (BadInputException e) {
        throw several ? e.in("sheet " + PrintableText.quoted(table.name())) : e;
      }
    }
    file.others().forEach(this::checkUnreadSheet);
  }

  public Collection<OutcomeRows> all() {
    return byPatient.values();
  }

  public Collection<UnknownPatient> unknownPatients() {
    return unknown.values();
  }

  /** Whether the file could give this patient this value. One site's says nothing of another's. */
  public boolean couldGive(PatientStatus patient, Endpoint endpoint, Outcome value) {
    return (sitesSeen.isEmpty() || sitesSeen.contains(patient.site()))
        && read.stream().anyMatch(one -> one.endpoint() == endpoint && one.codes().canSay(value));
  }

  public OutcomeRows of(PatientStatus patient, Endpoint endpoint) {
    return byPatient.computeIfAbsent(
        new Key(patient.id(), endpoint), key -> new OutcomeRows(patient, endpoint));
  }

  Mapping mapping() {
    return mapping;
  }

  EnrolledPatients enrolled() {
    return enrolled;
  }

  FileDates dates() {
    return dates;
  }

  ReceiptBuilder receipt() {
    return receipt;
  }

  void addSite(String site) {
    sitesSeen.add(site);
  }

  void addDoubtful(NamedRow row, Endpoint endpoint, Toxicity says) {
    addDoubtful(row.id(), row.site(), endpoint, row.line(), says);
  }

  /** Notes a row that is not recorded, and sees that a toxicity in it is not forgotten. */
  void addDoubtful(String id, @Nullable String site, Endpoint endpoint, Line line, Toxicity says) {
    PatientStatus patient = enrolled.likeliest(id);
    if (patient != null) {
      of(patient, endpoint).addDoubtful(line, says);
    } else if (endpoint == Endpoint.TOXICITY && says != Toxicity.NONE) {
      addUnknown(id, site, line, says, null);
    }
  }

  /** Keeps a grade if it is a death or at the protocol's grade for review. */
  void addGrade(String id, @Nullable String site, SevereGrade grade) {
    if (!isSevere(grade.grade())) {
      return;
    }
    PatientStatus patient = enrolled.likeliest(id);
    if (patient != null) {
      of(patient, Endpoint.TOXICITY).addSevere(grade);
    } else {
      addUnknown(id, site, grade.line(), Toxicity.NONE, grade.grade());
    }
  }

  boolean isSevere(int grade) {
    return grade > 0 && protocol.isSevere(grade);
  }

  /** Whether a date is certainly before the patient's first dose, in any order of its parts. */
  boolean isBeforeDosing(String date, PatientStatus patient) {
    return dates.isBefore(date, patient.start().day(protocol.timeZone()));
  }

  private void addUnknown(
      String id, @Nullable String site, Line line, Toxicity says, @Nullable Integer grade) {
    String shown = PrintableText.of(id).strip();
    String name = shown.isEmpty() || shown.length() > MAX_ID ? "(unidentified)" : shown;
    UnknownPatient old = unknown.get(name);
    if (old != null) {
      Integer highest =
          grade == null || (old.grade() != null && old.grade() > grade) ? old.grade() : grade;
      Toxicity gravest = Collections.max(List.of(says, old.toxicity()));
      unknown.put(name, new UnknownPatient(name, old.site(), old.line(), gravest, highest));
    } else if (unknown.size() < MAX_UNKNOWN_PATIENTS) {
      unknown.put(name, new UnknownPatient(name, enrolled.likeliestSite(site), line, says, grade));
    }
  }

  /** A cohort's sheet may have been given other headings, or been hidden. */
  private void checkUnreadSheet(InputTable sheet) {
    ColumnFinder columns = new ColumnFinder(sheet.header());
    UnreadColumns unread = new UnreadColumns(mapping, columns, List.of());
    if (unread.isEmpty()) {
      return;
    }
    int patientColumn = columns.findAll(mapping.patientColumn()).stream().findFirst().orElse(0);
    String why = sheet.isHidden() ? "its sheet is hidden" : "its sheet lacks the mapping's columns";
    sheet.forEachRow(
        row -> {
          String id = mapping.withoutPrefix(row.stored(patientColumn));
          if (row.number() < sheet.header().number() || enrolled.find(id) == null) {
            return;
          }
          UnreadColumns.Contradiction found = unread.contradiction(row, Endpoint.TOXICITY, null);
          int grade = unread.highestGrade(row);
          if (found != null || isSevere(grade)) {
            Line line = receipt.open(sheet.name(), row.number(), id);
            line.ignoreWithWarning(
                found == null ? null : found.column(), "it may report a toxicity, but " + why);
            addGrade(id, null, new SevereGrade(line, grade, null));
            if (found != null) {
              addDoubtful(
                  id,
                  null,
                  Endpoint.TOXICITY,
                  line,
                  found.yes() ? Toxicity.STATED : Toxicity.POSSIBLE);
            }
          }
        });
  }
}
