package org.titrate.web.form;

import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.titrate.report.words.TrialWords;
import org.titrate.trial.command.Role;
import org.titrate.trial.event.Fact;
import org.titrate.trial.rules.HoldDetail;
import org.titrate.trial.view.History;
import org.titrate.trial.view.PatientStatus;
import org.titrate.web.layout.Field;
import org.titrate.web.layout.Field.Kind;

/** Pausing a trial, locking an analysis, and tidying the record. */
final class CommitteeForms {
  static final List<TrialForm> ALL =
      List.of(
          new TrialForm(
              "suspend",
              List.of(Role.COMMITTEE),
              form ->
                  FormContent.of(
                      "Suspend enrolment",
                      "No patient can be enrolled until you resume. Sites go on reporting outcomes.",
                      "Suspend",
                      FormContext.reason("")),
              form -> form.command("SuspendEnrolment", "reason")),
          new TrialForm(
              "resume",
              List.of(Role.COMMITTEE),
              form ->
                  FormContent.of(
                      "Resume enrolment",
                      "Any other hold stays.",
                      "Resume",
                      FormContext.reason("")),
              form -> form.command("ResumeEnrolment", "reason")),
          new TrialForm(
              "lock",
              List.of(Role.COMMITTEE, Role.STATISTICIAN),
              CommitteeForms::askLock,
              form -> form.command("LockInterimAnalysis", "name", "asOf")),
          new TrialForm(
              "correct-enrolment",
              List.of(Role.COMMITTEE),
              CommitteeForms::askEnrolment,
              form ->
                  form.command("CorrectEnrolment", "patient", "reason", "occurredAt", "newSite")
                      .put("site", form.patient().site())),
          new TrialForm(
              "dismiss",
              List.of(Role.COMMITTEE, Role.SITE),
              CommitteeForms::askDismissal,
              form -> form.command("DismissReport", "report", "reason")),
          new TrialForm(
              "redact",
              List.of(Role.COMMITTEE, Role.ADMIN),
              CommitteeForms::askRedaction,
              e -> e.command("RedactText", "reason").put("version", e.number("version"))));

  private CommitteeForms() {}

  private static FormContent askLock(FormContext form) {
    return FormContent.of(
        "Lock an interim analysis",
        "It takes what had occurred by the data cut, as known now, and never changes afterwards.",
        "Lock",
        Field.of(Kind.TEXT, "name", "Name").hinted("For example: Interim 1."),
        Field.of(Kind.DATE, "asOf", "Data cut").answered(form.access().today()));
  }

  private static FormContent askEnrolment(FormContext form) {
    PatientStatus patient = form.patient();
    return FormContent.of(
        "Correct the enrolment of patient " + patient.id(),
        ("Enrolled at "
                + patient.site()
                + " on "
                + TrialWords.day(form.protocol(), patient.enrolledAt()))
            + ". The regimen does not change, and the old values stay in the trail.",
        "Record the correction",
        Field.of(Kind.DATE, "occurredAt", "True date of enrolment").optional(),
        Field.of(Kind.MENU, "newSite", "Transfer to site")
            .among(
                form.protocol().sites().stream()
                    .filter(site -> !site.equals(patient.site()))
                    .map(site -> new Field.Choice(site, site))
                    .toList())
            .optional(),
        FormContext.reason("What was wrong, or why the patient moves."));
  }

  private static FormContent askDismissal(FormContext form) {
    String which =
        form.status().holdDetails().stream()
            .filter(hold -> form.answer("report").equals(hold.report()))
            .findFirst()
            .map(CommitteeForms::described)
            .orElse("No such report holds this trial now.");
    return FormContent.of(
        "Dismiss a report",
        which
            + "\nDismiss it only when you are sure that no toxicity goes uncounted. If there was"
            + " one, the site reports or corrects it instead.",
        "Dismiss",
        FormContext.reason("How you made sure."));
  }

  private static String described(HoldDetail hold) {
    return "Report "
        + hold.report()
        + " came from "
        + requireNonNullElse(hold.site(), "the centre")
        + (hold.patient() == null ? "." : ", about patient " + hold.patient() + ".");
  }

  private static FormContent askRedaction(FormContext form) {
    long version = form.number("version");
    List<History.Entry> trail = form.access().history(History.Filter.NONE).entries();
    String text =
        trail.stream()
            .filter(
                entry ->
                    entry.version() == version && (entry.textMissing() || !entry.texts().isEmpty()))
            .findFirst()
            .map(entry -> toBeRemoved(entry, trail))
            .orElse("That version has no free text.");
    return FormContent.of(
        "Remove the free text of version " + version,
        text + "\nThe text is then gone for good. The event and every proof stay.",
        "Remove the text",
        FormContext.reason("Do not repeat the text here."));
  }

  private static String toBeRemoved(History.Entry entry, List<History.Entry> trail) {
    if (entry.textMissing()) {
      return "Its text was lost, as after a restore. This records the loss.";
    }
    String said = "To be removed: " + entry.why();
    if (entry.type().equals(Fact.DecisionApproved.class.getSimpleName())) {
      return said
          + "\nThis is a signature. Its printed name and meaning go too; the user, the time and the decision stay.";
    }
    String copies =
        trail.stream()
            .filter(other -> other.version() != entry.version())
            .filter(other -> !Collections.disjoint(other.texts().values(), entry.texts().values()))
            .map(other -> Long.toString(other.version()))
            .collect(Collectors.joining(", "));
    return copies.isEmpty() ? said : said + "\nThe same words stay in version " + copies + ".";
  }
}
