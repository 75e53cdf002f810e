package org.titrate.web.form;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.titrate.design.Outcome;
import org.titrate.formats.error.BadInputException;
import org.titrate.report.words.TrialWords;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.command.Role;
import org.titrate.trial.event.Fact;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.rules.HoldDetail;
import org.titrate.trial.view.History;
import org.titrate.trial.view.PatientStatus;
import org.titrate.web.layout.Field;
import org.titrate.web.layout.Field.Choice;
import org.titrate.web.layout.Field.Kind;

/** What a site reports of its patients. No outcome and no outcome's date is filled in for it. */
final class PatientForms {
  private static final List<Role> SITE = List.of(Role.SITE);

  private static final Field GRADE =
      Field.of(Kind.MENU, "grade", "Grade")
          .among(
              new Choice("1", "Grade 1 (mild)"),
              new Choice("2", "Grade 2 (moderate)"),
              new Choice("3", "Grade 3 (severe)"),
              new Choice("4", "Grade 4 (life-threatening)"),
              new Choice("5", "Grade 5 (death)"))
          .optional();
  private static final Field TERM = Field.of(Kind.TEXT, "term", "Adverse event").optional();

  static final List<TrialForm> ALL =
      List.of(
          new TrialForm("toxicity", SITE, PatientForms::askToxicity, PatientForms::toxicity),
          new TrialForm("efficacy", SITE, PatientForms::askEfficacy, PatientForms::efficacy),
          new TrialForm("missing", SITE, PatientForms::askMissing, PatientForms::missing),
          new TrialForm("correct", SITE, PatientForms::askCorrection, PatientForms::correction),
          new TrialForm("dosing", SITE, PatientForms::askDosing, PatientForms::dosing),
          new TrialForm(
              "void", SITE, PatientForms::askVoid, e -> e.aboutPatient("VoidEnrolment", "reason")));

  private PatientForms() {}

  private static FormContent askToxicity(FormContext form) {
    EventTime due = form.patient().toxicityDue();
    String window =
        due == null ? "" : " The window ends on " + TrialWords.day(form.protocol(), due) + ".";
    return about(form, "Report toxicity", "Record")
        .and(
            Field.of(
                    Kind.ONE_OF, "toxicity", "Did the patient have a dose-limiting toxicity (DLT)?")
                .among(
                    new Choice("true", "Yes, a dose-limiting toxicity"),
                    new Choice("false", "No, none in the whole window")),
            Field.of(Kind.DATE, "occurredAt", "Date")
                .hinted("The day of its onset, or of the assessment that found none." + window),
            GRADE.hinted(
                "The CTCAE grade of severity. Give it for a death or a severe event even if that is not dose-limiting."),
            TERM,
            FormContext.note());
  }

  private static ObjectNode toxicity(FormContext form) {
    ObjectNode command = form.aboutPatient("RecordToxicity", "occurredAt", "term", "note");
    return graded(form, command).put("toxicity", form.yes("toxicity"));
  }

  private static FormContent askEfficacy(FormContext form) {
    return about(form, "Report efficacy", "Record")
        .and(
            Field.of(Kind.ONE_OF, "response", "Did the patient respond?")
                .among(new Choice("true", "Yes, a response"), new Choice("false", "No response")),
            Field.of(Kind.DATE, "occurredAt", "Date").hinted("The day of the assessment."),
            FormContext.note());
  }

  private static ObjectNode efficacy(FormContext form) {
    return form.aboutPatient("RecordEfficacy", "occurredAt", "note")
        .put("response", form.yes("response"));
  }

  private static FormContent askMissing(FormContext form) {
    return about(form, "Mark an outcome missing", "Mark missing")
        .and(
            Field.of(Kind.ONE_OF, "endpoint", "Which outcome")
                .among(
                    used(
                        form,
                        new Choice("toxicity", "Toxicity"),
                        new Choice("efficacy", "Efficacy")))
                .answered(form.answer("endpoint"))
                .hinted(
                    "A patient whose DLT assessment is missing is not evaluable, and is replaced."),
            Field.of(Kind.ONE_OF, "died", "Did the patient die?")
                .hinted("Of any cause. The committee reviews every death.")
                .among(
                    new Choice("true", "Yes, the patient died"),
                    new Choice("false", "No, or not known")),
            Field.of(Kind.DATE, "occurredAt", "Date")
                .hinted("The day from which it could no longer be assessed."),
            FormContext.reason("For example: withdrew consent."));
  }

  private static ObjectNode missing(FormContext form) {
    ObjectNode command = form.aboutPatient("RecordMissing", "endpoint", "occurredAt", "reason");
    return form.yes("died") ? command.put("grade", 5) : command;
  }

  private static FormContent askCorrection(FormContext form) {
    return about(form, "Correct an outcome", "Record the correction", disputes(form))
        .and(
            Field.of(Kind.ONE_OF, "outcome", "It should be")
                .hinted("The old value stays in the trail.")
                .among(
                    used(
                        form,
                        new Choice("toxicity true", "DLT"),
                        new Choice("toxicity false", "No DLT"),
                        new Choice("toxicity missing", "Not evaluable for DLT"),
                        new Choice("toxicity pending", "DLT assessment pending"),
                        new Choice("efficacy true", "Response"),
                        new Choice("efficacy false", "No response"),
                        new Choice("efficacy missing", "Efficacy missing"),
                        new Choice("efficacy pending", "Efficacy not yet known"))),
            Field.of(Kind.DATE, "occurredAt", "Date")
                .hinted(
                    "A new toxicity needs the date of its onset. Otherwise, only if it changes too.")
                .optional(),
            GRADE.hinted("Only if it changes. It can be corrected downwards too."),
            TERM.hinted("Only if it changes."),
            FormContext.reason("What was wrong, and how it was found."));
  }

  private static ObjectNode correction(FormContext form) {
    String[] outcome = (form.answer("outcome") + " ").split(" ", -1);
    ObjectNode command =
        graded(form, form.aboutPatient("CorrectOutcome", "occurredAt", "reason", "term"));
    // The rules would keep the date of the visit that found nothing. But a dispute has its own
    // onset, and a severe event must never be turned away here, where no hold would follow.

    if (form.answer("outcome").equals("toxicity true")
        && form.patient().toxicity() != Outcome.YES
        && !command.has("occurredAt")
        && disputes(form).isEmpty()
        && !form.protocol().isSevere(command.path("grade").asInt())) {
      throw new BadInputException("Give the date of the toxicity's onset.");
    }
    command.put("endpoint", outcome[0]);
    return outcome[1].equals("true") || outcome[1].equals("false")
        ? command.put("value", outcome[1].equals("true"))
        : command.put("value", outcome[1]);
  }

  /** A line for each report of a toxicity that waits on this correction. */
  private static String disputes(FormContext form) {
    var ofPatient = new History.Filter(form.patient().id(), Set.of(), null, null, false);
    List<String> open =
        form.status().holdDetails().stream()
            .map(HoldDetail::report)
            .filter(Objects::nonNull)
            .toList();
    return form.access().history(ofPatient).entries().stream()
        .filter(entry -> open.contains(Fact.ToxicityDisputed.reportAt(entry.version())))
        .map(
            entry ->
                "\nIn dispute: a toxicity with onset on "
                    + TrialWords.day(form.protocol(), Objects.requireNonNull(entry.occurredAt()))
                    + ". "
                    + entry.what()
                    + " "
                    + entry.why())
        .collect(Collectors.joining());
  }

  private static FormContent askDosing(FormContext form) {
    Protocol protocol = form.protocol();
    return about(form, "Record dosing", "Record")
        .and(
            Field.of(Kind.DATE, "occurredAt", "Date")
                .hinted("The day of the first dose, from which the assessment windows run."),
            Field.of(Kind.MENU, "regimen", "Regimen received")
                .among(
                    protocol.regimenIds().stream()
                        .map(id -> new Choice(id, protocol.named(id)))
                        .toList())
                .answered(form.patient().regimen()),
            FormContext.reason(
                    "Needed for another regimen than was assigned, or to change a dosing.")
                .optional());
  }

  private static ObjectNode dosing(FormContext form) {
    return form.aboutPatient("RecordDosing", "occurredAt", "regimen", "reason");
  }

  private static FormContent askVoid(FormContext form) {
    return about(form, "Never dosed", "Void the enrolment")
        .and(
            FormContext.reason(
                "The patient is then left out of every count, and the place in the cohort is free again."));
  }

  private static FormContent about(FormContext form, String title, String button) {
    return about(form, title, button, "");
  }

  /** Says who the patient is and what is on record, against a report on the wrong one. */
  private static FormContent about(FormContext form, String title, String button, String more) {
    PatientStatus patient = form.ownPatient();
    Protocol protocol = form.protocol();
    String lead =
        "Site "
            + patient.site()
            + ", "
            + TrialWords.cohort(patient)
            + ", on "
            + TrialWords.regimen(patient.regimen(), patient.label())
            + " since "
            + TrialWords.day(protocol, patient.start())
            + ".\nOn record: "
            + TrialWords.toxicity(patient)
            + (protocol.trialDesign().usesResponses()
                ? "; " + Endpoint.EFFICACY.inWords(patient.efficacy())
                : "")
            + ".";
    String alert =
        form.status().alerts().stream()
            .filter(one -> one.patient().equals(patient.id()))
            .map(one -> "ALERT: this patient's regimen is now in doubt. " + one.message() + "\n")
            .collect(Collectors.joining());
    return FormContent.of(title + ": patient " + patient.id(), alert + lead + more, button);
  }

  private static ObjectNode graded(FormContext form, ObjectNode command) {
    return form.answer("grade").isEmpty() ? command : command.put("grade", form.number("grade"));
  }

  /** Without the choices about efficacy, if the trial has no use for it. */
  private static List<Choice> used(FormContext form, Choice... choices) {
    return Stream.of(choices)
        .filter(
            choice ->
                form.protocol().trialDesign().usesResponses()
                    || !choice.value().startsWith("efficacy"))
        .toList();
  }
}
