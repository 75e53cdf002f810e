package org.titrate.intake.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Outcome;
import org.titrate.formats.error.RefusedException;
import org.titrate.formats.text.PrintableText;
import org.titrate.intake.mapping.CodeMeaning;
import org.titrate.intake.mapping.Grades;
import org.titrate.intake.plan.ImportPlan.Step;
import org.titrate.intake.receipt.Receipt.Finding;
import org.titrate.intake.receipt.Receipt.RowStatus;
import org.titrate.intake.receipt.Receipt.Vanished;
import org.titrate.intake.receipt.ReceiptBuilder;
import org.titrate.intake.receipt.ReceiptBuilder.Line;
import org.titrate.intake.rows.EnrolledPatients;
import org.titrate.intake.rows.FileOutcomes;
import org.titrate.intake.rows.OutcomeRows;
import org.titrate.intake.rows.OutcomeRows.SevereGrade;
import org.titrate.intake.rows.OutcomeRows.Toxicity;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.rules.OutcomeDates;
import org.titrate.trial.view.PatientStatus;

/** Sets what a file says against what the trial has on record. */
public final class RecordComparison {

  /** Below this, a grade is not worth a further event beside a "no toxicity" on record. */
  private static final int NOTABLE_GRADE = 3;

  private final OutcomeDater dater;
  private final ImportCommands commands;
  private final ReceiptBuilder receipt;
  private final @Nullable String reason;
  private final Set<OutcomeRows> decided = new HashSet<>();
  private final List<Step> steps = new ArrayList<>();

  /** With a {@code reason}, changed values become corrections. */
  public RecordComparison(
      OutcomeDater dater,
      ImportCommands commands,
      ReceiptBuilder receipt,
      @Nullable String reason) {
    this.dater = dater;
    this.commands = commands;
    this.receipt = receipt;
    this.reason = reason;
  }

  public void compare(OutcomeRows rows) {
    DatedRowOutcome deciding = DecidingRow.of(rows, dater);
    if (deciding == null) {
      return;
    }
    DatedRowOutcome dated = withSevereGrade(deciding, rows);
    decided.add(rows);
    rows.addToxicity(
        dated.line(), dated.meaning() == CodeMeaning.YES ? Toxicity.STATED : Toxicity.NONE);
    Outcome old = rows.patient().outcome(rows.endpoint());
    EventTime oldDate = rows.patient().occurredAt(rows.endpoint());
    String says = inWords(rows, dated);
    if (old == dated.meaning().outcome()
        && oldDate != null
        && oldDate.day(dater.protocol().timeZone()).equals(dated.day())) {
      compareGrade(rows, dated, says);
    } else if (isAllowed(rows, dated)) {
      if (old == Outcome.PENDING) {
        steps.add(new Step(commands.report(rows, dated), find(RowStatus.NEW, dated, says), true));
      } else {
        String was = rows.endpoint().inWords(old) + " on " + oldDate;
        change(rows, dated, find(RowStatus.CHANGED, dated, says + "; on record: " + was));
      }
    }
  }

  /**
   * What to send: the file's commands unless it is withheld, and a hold for each toxicity or severe
   * grade that they leave out. Toxicities go first, in case the sending is cut short.
   */
  public List<Step> toSend(FileOutcomes file, boolean withheld) {
    List<Step> sent = new ArrayList<>(withheld ? List.of() : steps);
    Set<String> reported = new HashSet<>();
    Map<String, Integer> grades = new HashMap<>();
    for (Step step : sent) {
      if (step.command().reportsToxicity()) {
        reported.add(step.patient());
      }
      grades.merge(step.patient(), orZero(step.command().grade()), Math::max);
      if (!step.recordsOutcome()) {
        warnOfDispute(step.patient());
      }
    }
    for (OutcomeRows rows : file.all()) {
      PatientStatus patient = rows.patient();
      boolean counted = patient.toxicity() == Outcome.YES || reported.contains(patient.id());
      Toxicity toxicity = counted ? Toxicity.NONE : rows.toxicity();
      SevereGrade severe = rows.severe();
      Line line = rows.toxicityLine();
      if (severe != null
          && severe.grade()
              > Math.max(gradeOnRecord(patient), grades.getOrDefault(patient.id(), 0))) {
        sent.add(hold(patient.site(), patient.id(), severe.line(), toxicity, severe.grade()));
      } else if (line != null && toxicity != Toxicity.NONE) {
        sent.add(hold(patient.site(), patient.id(), line, toxicity, null));
      }
    }
    file.unknownPatients()
        .forEach(
            one -> sent.add(hold(one.site(), one.id(), one.line(), one.toxicity(), one.grade())));
    sent.sort(
        Comparator.comparing(step -> step.recordsOutcome() && !step.command().reportsToxicity()));
    return sent;
  }

  public List<Vanished> vanished(FileOutcomes file, EnrolledPatients enrolled) {
    List<Vanished> vanished = new ArrayList<>();
    for (PatientStatus patient : enrolled.all()) {
      for (Endpoint endpoint : Endpoint.values()) {
        Outcome value = patient.outcome(endpoint);
        OutcomeRows rows = file.of(patient, endpoint);
        if (value != Outcome.PENDING
            && file.couldGive(patient, endpoint, value)
            && !decided.contains(rows)
            && rows.doubtful() == null) {
          vanished.add(new Vanished(patient.id(), endpoint, value, patient.occurredAt(endpoint)));
        }
      }
    }
    return vanished;
  }

  /**
   * The report carries the patient's worst severe grade. A DLT takes it only from another DLT, as
   * the committee would otherwise read an unrelated death as the toxicity's.
   */
  private static DatedRowOutcome withSevereGrade(DatedRowOutcome dated, OutcomeRows rows) {
    SevereGrade severe = rows.severe();
    if (severe == null || severe.grade() <= orZero(dated.answer().grade())) {
      return dated;
    }
    boolean fits =
        dated.meaning() != CodeMeaning.YES
            || rows.answers().stream()
                .anyMatch(
                    one ->
                        one.meaning() == CodeMeaning.YES && orZero(one.grade()) == severe.grade());
    return fits ? dated.graded(severe.grade(), severe.term()) : dated;
  }

  /** The value and its day are on record already. */
  private void compareGrade(OutcomeRows rows, DatedRowOutcome dated, String says) {
    Integer grade = dated.answer().grade();
    int old = gradeOnRecord(rows.patient());
    boolean notable =
        dated.meaning() == CodeMeaning.YES
            || orZero(grade) >= NOTABLE_GRADE
            || dater.protocol().isSevere(grade);
    if (grade != null && grade > old && notable && !rows.patient().voided()) {
      steps.add(
          new Step(
              commands.report(rows, dated),
              find(RowStatus.NEW, dated, "grade " + grade + " for: " + says),
              true));
      return;
    }
    find(RowStatus.UNCHANGED, dated, says);
    if (grade != null && grade < old && rows.severe() == null) {
      dated
          .line()
          .warn(
              "gives grade %s, but grade %s is on record; an import never lowers a grade by itself"
                  .formatted(grade, old));
    }
  }

  private void change(OutcomeRows rows, DatedRowOutcome dated, Finding finding) {
    if (reason != null) {
      steps.add(new Step(commands.correction(rows, dated, reason), finding, true));
    } else if (rows.endpoint() == Endpoint.TOXICITY
        && dated.meaning() == CodeMeaning.YES
        && rows.patient().toxicity() == Outcome.NO) {
      steps.add(new Step(commands.report(rows, dated), finding, false));
    }
  }

  /** Foresees the rules' own refusals, so that a dry run shows them and no file is half applied. */
  private boolean isAllowed(OutcomeRows rows, DatedRowOutcome dated) {
    PatientStatus patient = rows.patient();
    String dateColumn = dated.answer().columns().dateName();
    SevereGrade severe = rows.severe();
    if (patient.voided()) {
      rows.refuse(dated.answer(), dated.column(), "the patient is on record as never dosed");
      return false;
    }
    if (severe != null
        && severe.grade() == Grades.DEATH
        && dated.meaning().outcome() == Outcome.NO) {
      rows.refuse(
          dated.answer(),
          dated.column(),
          ("it says \"no toxicity\", but row %s reports a death (grade 5); if that was not"
                  + " dose-limiting, report it so by hand, with its grade")
              .formatted(severe.line().place()));
      return false;
    }
    if (dated.day().isAfter(dater.today())) {
      rows.refuse(dated.answer(), dateColumn, dated.day() + " is in the future");
      return false;
    }
    try {
      OutcomeDates.check(
          dater.protocol(),
          patient.id(),
          patient.start(),
          rows.endpoint(),
          dated.meaning().outcome(),
          EventTime.of(dated.day()));
      return true;
    } catch (RefusedException e) {
      rows.refuse(dated.answer(), dateColumn, String.valueOf(e.getMessage()));
      return false;
    }
  }

  private Step hold(
      String site, String patient, Line line, Toxicity toxicity, @Nullable Integer grade) {
    String what =
        grade == null
            ? (toxicity == Toxicity.STATED ? "reports" : "may report") + " a toxicity"
            : grade == Grades.DEATH ? "reports a death" : "reports an event of grade " + grade;
    receipt.warn(
        ("Row %s %s for patient %s that is not counted. Importing this file"
                + " puts enrolment on hold until that is recorded or dismissed.")
            .formatted(line.place(), what, PrintableText.quoted(patient)));
    return new Step(
        commands.withheld(site, patient, line, what, toxicity == Toxicity.STATED, grade),
        null,
        false);
  }

  private void warnOfDispute(String patient) {
    receipt.warn(
        ("The file reports a toxicity for patient %s, who is on record as having none. Importing"
                + " it puts enrolment on hold until that is corrected or dismissed.")
            .formatted(PrintableText.quoted(patient)));
  }

  private static int gradeOnRecord(PatientStatus patient) {
    return patient.died() ? Grades.DEATH : orZero(patient.grade());
  }

  private static int orZero(@Nullable Integer grade) {
    return grade == null ? 0 : grade;
  }

  private static Finding find(RowStatus status, DatedRowOutcome dated, String message) {
    return dated.line().add(status, dated.column(), message);
  }

  private static String inWords(OutcomeRows rows, DatedRowOutcome dated) {
    return rows.endpoint().inWords(dated.meaning().outcome())
        + " on "
        + dated.day()
        + (dated.completed()
            ? ", completed from " + PrintableText.quoted(dated.answer().date())
            : "");
  }
}
