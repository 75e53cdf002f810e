package org.titrate.web.form;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.titrate.formats.error.BadInputException;
import org.titrate.report.status.NextAction;
import org.titrate.report.words.TrialWords;
import org.titrate.trial.command.Role;
import org.titrate.trial.event.Fact;
import org.titrate.trial.view.Status;
import org.titrate.web.layout.Field;
import org.titrate.web.layout.Field.Choice;
import org.titrate.web.layout.Field.Kind;

/** Giving patients a regimen: a new cohort, or a free place in the latest. */
final class EnrolmentForms {
  private static final List<Role> ENROLLERS = List.of(Role.SITE, Role.COMMITTEE);
  // The patients of a larger cohort join it one by one.
  private static final int MOST_AT_ONCE = 12;
  private static final String PSEUDONYM = "The trial's pseudonym, never a name.";

  static final List<TrialForm> ALL =
      List.of(
          new TrialForm("enrol", ENROLLERS, EnrolmentForms::askCohort, EnrolmentForms::cohort),
          new TrialForm("join", ENROLLERS, EnrolmentForms::askJoin, EnrolmentForms::join));

  private EnrolmentForms() {}

  private static FormContent askCohort(FormContext formContext) {
    Status status = formContext.status();
    String lead =
        NextAction.of(status).sentence()
            + "\nThe regimen is fixed when you enrol: dose as the confirmation says.";
    boolean asSigned =
        formContext.trialAccess().holds(Role.COMMITTEE)
            && NextAction.signedOverride(status) != null;
    return FormContent.of("Enrol cohort " + (status.cohorts().size() + 1), lead, "Enrol")
        .and(cohortFields(formContext))
        .and(formContext.version(), Field.hidden("asSigned", asSigned ? "true" : ""));
  }

  private static ObjectNode cohort(FormContext formContext) {
    ObjectNode command = enrolment(formContext);
    if (formContext.answer("asSigned").isEmpty()) {
      return command;
    }
    formContext.trialAccess().require(Role.COMMITTEE);
    Fact.Overridden signed = NextAction.signedOverride(formContext.status());
    if (signed != null) {
      ObjectNode override = command.putObject("override").put("regimen", signed.regimen());
      override.put("reason", signedReason(formContext));
      signed.passes().forEach(override.putArray("passes")::add);
    }
    return command.put("expectedVersion", formContext.number("seen"));
  }

  /** Not a copy of the signer's words, which would outlive their redaction. */
  private static String signedReason(FormContext formContext) {
    return "As signed at version "
        + Objects.requireNonNull(formContext.status().approval()).version()
        + ".";
  }

  static List<Field> cohortFields(FormContext formContext) {
    List<Field> fields = new ArrayList<>();
    for (int i = 1; i <= places(formContext); i++) {
      Field patient = Field.of(Kind.TEXT, "patient" + i, "Patient " + i);
      Field site = site(formContext, "site" + i, "Site of patient " + i);
      fields.add(
          i == 1 ? patient.hinted(PSEUDONYM + " Others can join later.") : patient.optional());
      fields.add(i == 1 ? site : site.optional());
    }
    fields.add(date(formContext));
    return fields;
  }

  static ObjectNode enrolment(FormContext formContext) {
    ObjectNode command = formContext.command("EnrolCohort", "occurredAt");
    ArrayNode patients = command.putArray("patients");
    for (int i = 1; i <= MOST_AT_ONCE; i++) {
      String id = formContext.answer("patient" + i);
      if (!id.isEmpty() && formContext.answer("site" + i).isEmpty()) {
        throw new BadInputException("Choose the site of patient " + i + ".");
      } else if (!id.isEmpty()) {
        patients.addObject().put("id", id).put("site", formContext.answer("site" + i));
      }
    }
    return command;
  }

  private static FormContent askJoin(FormContext formContext) {
    List<Status.CohortStatus> cohorts = formContext.status().cohorts();
    String lead =
        cohorts.isEmpty()
            ? "No cohort has been enrolled yet."
            : "The cohort is on "
                + TrialWords.regimen(
                    formContext.protocol(), cohorts.get(cohorts.size() - 1).regimen())
                + ". Dose as the confirmation says.";
    return FormContent.of(
        "Add a patient to cohort " + cohorts.size(),
        lead,
        "Enrol",
        Field.of(Kind.TEXT, "newcomer", "Patient").hinted(PSEUDONYM),
        site(formContext, "site", "Site"),
        date(formContext));
  }

  private static ObjectNode join(FormContext formContext) {
    return formContext
        .command("JoinCohort", "site", "occurredAt")
        .put("patient", formContext.answer("newcomer"));
  }

  private static int places(FormContext formContext) {
    return Math.min(formContext.protocol().cohortSize(), MOST_AT_ONCE);
  }

  private static Field site(FormContext formContext, String name, String label) {
    List<String> sites =
        formContext.trialAccess().holds(Role.COMMITTEE)
            ? formContext.protocol().sites()
            : formContext.trialAccess().sites();
    return sites.size() == 1
        ? Field.hidden(name, sites.get(0))
        : Field.of(Kind.MENU, name, label)
            .among(sites.stream().map(site -> new Choice(site, site)).toList());
  }

  private static Field date(FormContext formContext) {
    return Field.of(Kind.DATE, "occurredAt", "Date of enrolment")
        .answered(formContext.trialAccess().today());
  }
}
