package org.titrate.web.form;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
  private static final Field ENDPOINT =
      Field.of(Kind.ONE_OF, "endpoint", "Which outcome")
          .among(new Choice("toxicity", "Toxicity"), new Choice("efficacy", "Efficacy"));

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

  private static FormContent askToxicity(FormContext formContext) {
    EventTime due = formContext.patient().toxicityDue();
    String window =
        due == null
            ? ""
            : " The window ends on " + TrialWords.day(formContext.protocol(), due) + ".";
    return about(formContext, "Report toxicity", "Record")
        .and(
            Field.of(Kind.ONE_OF, "toxicity", "Did the patient have a dose-limiting toxicity?")
                .among(
                    new Choice("true", "Yes, a dose-limiting toxicity"),
                    new Choice("false", "No, none in the whole window")),
            Field.of(Kind.DATE, "occurredAt", "Date")
                .hinted("Of its onset, or of the assessment that found none." + window),
            Field.of(Kind.MENU, "grade", "Grade")
                .among(
                    IntStream.rangeClosed(1, 5)
                        .mapToObj(grade -> new Choice(Integer.toString(grade), "Grade " + grade))
                        .toList())
                .optional(),
            Field.of(Kind.TEXT, "term", "Adverse event").optional(),
            FormContext.note());
  }

  private static ObjectNode toxicity(FormContext formContext) {
    ObjectNode command = formContext.aboutPatient("RecordToxicity", "occurredAt", "term", "note");
    if (!formContext.answer("grade").isEmpty()) {
      command.put("grade", formContext.number("grade"));
    }
    return command.put("toxicity", formContext.yes("toxicity"));
  }

  private static FormContent askEfficacy(FormContext formContext) {
    return about(formContext, "Report efficacy", "Record")
        .and(
            Field.of(Kind.ONE_OF, "response", "Did the patient respond?")
                .among(new Choice("true", "Yes, a response"), new Choice("false", "No response")),
            Field.of(Kind.DATE, "occurredAt", "Date").hinted("Of the assessment."),
            FormContext.note());
  }

  private static ObjectNode efficacy(FormContext formContext) {
    return formContext
        .aboutPatient("RecordEfficacy", "occurredAt", "note")
        .put("response", formContext.yes("response"));
  }

  private static FormContent askMissing(FormContext formContext) {
    return about(formContext, "Mark an outcome missing", "Mark missing")
        .and(
            ENDPOINT.hinted(
                "A patient whose toxicity is missing is not evaluable, and is replaced."),
            Field.of(Kind.DATE, "occurredAt", "Date").hinted("When it could no longer be had."),
            FormContext.reason("For example: withdrew consent."));
  }

  private static ObjectNode missing(FormContext formContext) {
    return formContext.aboutPatient("RecordMissing", "endpoint", "occurredAt", "reason");
  }

  private static FormContent askCorrection(FormContext formContext) {
    return about(formContext, "Correct an outcome", "Record the correction", disputes(formContext))
        .and(
            Field.of(Kind.ONE_OF, "outcome", "It should be")
                .hinted("The old value stays in the trail.")
                .among(
                    new Choice("toxicity true", "Toxicity"),
                    new Choice("toxicity false", "No toxicity"),
                    new Choice("toxicity missing", "Toxicity missing"),
                    new Choice("toxicity pending", "Toxicity not yet known"),
                    new Choice("efficacy true", "Response"),
                    new Choice("efficacy false", "No response"),
                    new Choice("efficacy missing", "Efficacy missing"),
                    new Choice("efficacy pending", "Efficacy not yet known")),
            Field.of(Kind.DATE, "occurredAt", "Date")
                .hinted(
                    "A new toxicity needs the date of its onset. Otherwise, only if it changes too.")
                .optional(),
            FormContext.reason("What was wrong, and how it was found."));
  }

  private static ObjectNode correction(FormContext formContext) {
    String[] outcome = (formContext.answer("outcome") + " ").split(" ", -1);
    ObjectNode command = formContext.aboutPatient("CorrectOutcome", "occurredAt", "reason");
    // The rules would keep the old date, which is that of the visit that found nothing.
    if (formContext.answer("outcome").equals("toxicity true")
        && formContext.patient().toxicity() != Outcome.YES
        && !command.has("occurredAt")) {
      throw new BadInputException("Give the date of the toxicity's onset.");
    }
    command.put("endpoint", outcome[0]);
    return outcome[1].equals("true") || outcome[1].equals("false")
        ? command.put("value", outcome[1].equals("true"))
        : command.put("value", outcome[1]);
  }

  /** A line for each report of a toxicity that waits on this correction. */
  private static String disputes(FormContext formContext) {
    var ofPatient = new History.Filter(formContext.patient().id(), Set.of(), null, null, false);
    List<String> open =
        formContext.status().holdDetails().stream()
            .map(HoldDetail::report)
            .filter(Objects::nonNull)
            .toList();
    return formContext.trialAccess().history(ofPatient).entries().stream()
        .filter(entry -> open.contains(Fact.ToxicityDisputed.reportAt(entry.version())))
        .map(
            entry ->
                "\nIn dispute: a toxicity with onset on "
                    + TrialWords.day(
                        formContext.protocol(), Objects.requireNonNull(entry.occurredAt()))
                    + ".")
        .collect(Collectors.joining());
  }

  private static FormContent askDosing(FormContext formContext) {
    Protocol protocol = formContext.protocol();
    return about(formContext, "Record dosing", "Record")
        .and(
            Field.of(Kind.DATE, "occurredAt", "Date")
                .hinted("Of the first dose. Windows run from it."),
            Field.of(Kind.MENU, "regimen", "Regimen received")
                .among(
                    protocol.regimenIds().stream()
                        .map(id -> new Choice(id, TrialWords.regimen(protocol, id)))
                        .toList())
                .answered(formContext.patient().regimen()),
            FormContext.reason(
                    "Needed for another regimen than was assigned, or to change a dosing.")
                .optional());
  }

  private static ObjectNode dosing(FormContext formContext) {
    return formContext.aboutPatient("RecordDosing", "occurredAt", "regimen", "reason");
  }

  private static FormContent askVoid(FormContext formContext) {
    return about(formContext, "Never dosed", "Void the enrolment")
        .and(FormContext.reason("The patient then counts nowhere, and the place is free again."));
  }

  private static FormContent about(FormContext formContext, String title, String button) {
    return about(formContext, title, button, "");
  }

  /** Says who the patient is and what is on record, against a report on the wrong one. */
  private static FormContent about(
      FormContext formContext, String title, String button, String more) {
    PatientStatus patient = formContext.patient();
    Protocol protocol = formContext.protocol();
    String lead =
        "Site "
            + patient.site()
            + ", cohort "
            + patient.cohort()
            + ", on "
            + TrialWords.regimen(protocol, patient.regimen())
            + " since "
            + TrialWords.day(protocol, patient.start())
            + ".\nOn record: "
            + Endpoint.TOXICITY.inWords(patient.toxicity())
            + ", "
            + Endpoint.EFFICACY.inWords(patient.efficacy())
            + ".";
    return FormContent.of(title + ": patient " + patient.id(), lead + more, button);
  }
}
