package org.titrate.web.form;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Action;
import org.titrate.design.Decision;
import org.titrate.formats.error.BadInputException;
import org.titrate.report.status.NextAction;
import org.titrate.report.status.SafetyFindings;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.command.Role;
import org.titrate.trial.view.Status;
import org.titrate.web.http.Problem;
import org.titrate.web.layout.Field;
import org.titrate.web.layout.Field.Choice;
import org.titrate.web.layout.Field.Kind;

/** Giving patients a regimen: a new cohort, a free place in the latest, or backfill. */
final class EnrolmentForms {
  private static final List<Role> ENROLLERS = List.of(Role.SITE, Role.COMMITTEE);

  // The patients of a larger cohort join it one by one.
  private static final int MOST_AT_ONCE = 12;

  static final List<TrialForm> ALL =
      List.of(
          new TrialForm("enrol", ENROLLERS, EnrolmentForms::askCohort, EnrolmentForms::cohort),
          new TrialForm(
              "join",
              ENROLLERS,
              EnrolmentForms::askJoin,
              form -> single(form, "JoinCohort", form.status().joining())),
          new TrialForm(
              "backfill",
              ENROLLERS,
              form ->
                  askSingle(
                      form,
                      "Enrol a backfill patient",
                      "The dose open for backfill is ",
                      form.status().backfill()),
              form -> single(form, "EnrolBackfill", form.status().backfill())));

  private EnrolmentForms() {}

  private static FormContent askCohort(FormContext form) {
    Status status = form.status();
    List<Field> fields = new ArrayList<>();
    for (int i = 1; i <= places(form); i++) {
      Field patient = Field.of(Kind.TEXT, "patient" + i, "Patient " + i);
      Field site = site(form, "site" + i, "Site of patient " + i);
      fields.add(
          i == 1 ? patient.hinted(idHint(form) + " Others can join later.") : patient.optional());
      fields.add(i == 1 ? site : site.optional());
    }
    return FormContent.of(
            "Enrol cohort " + (status.cohorts().size() + 1),
            lead(
                form,
                NextAction.of(status).sentence()
                    + (form.protocol().trialDesign().usesFollowUp()
                        ? " That is for today; the advice depends on the date of enrolment."
                        : "")),
            "Enrol")
        .and(fields)
        .and(date(form), Field.hidden("shown", offered(form, nextRegimens(form))));
  }

  private static ObjectNode cohort(FormContext form) {
    ObjectNode command = form.command("EnrolCohort", "occurredAt");
    ArrayNode patients = command.putArray("patients");
    for (int i = 1; i <= MOST_AT_ONCE; i++) {
      String id = form.answer("patient" + i);
      if (!id.isEmpty() && form.answer("site" + i).isEmpty()) {
        throw new BadInputException("Choose the site of patient " + i + ".");
      } else if (!id.isEmpty()) {
        patients.addObject().put("id", id).put("site", form.answer("site" + i));
      }
    }
    return asShown(form, command, patients.findValuesAsText("id"), nextRegimens(form));
  }

  private static FormContent askJoin(FormContext form) {
    int cohort = form.status().cohorts().size();
    return askSingle(
        form, "Add a patient to cohort " + cohort, "The cohort is on ", form.status().joining());
  }

  private static FormContent askSingle(
      FormContext form, String title, String opening, @Nullable String regimen) {
    String sentence =
        regimen == null
            ? "No place is open just now. " + NextAction.of(form.status()).sentence()
            : opening + form.protocol().named(regimen) + ".";
    return FormContent.of(
        title,
        lead(form, sentence),
        "Enrol",
        Field.of(Kind.TEXT, "newcomer", "Patient").hinted(idHint(form)),
        site(form, "site", "Site"),
        date(form),
        Field.hidden("shown", offered(form, Stream.ofNullable(regimen).toList())));
  }

  private static ObjectNode single(FormContext form, String type, @Nullable String regimen) {
    String id = form.answer("newcomer");
    return asShown(
        form,
        form.command(type, "site", "occurredAt").put("patient", id),
        List.of(id),
        Stream.ofNullable(regimen).toList());
  }

  /**
   * Lets a command through only if its ids are sound and it would give the regimen that the form
   * showed. The version that this was checked at goes with it, so that nothing slips in between.
   */
  private static ObjectNode asShown(
      FormContext form, ObjectNode command, List<String> ids, List<String> regimens) {
    String id = IdempotentSender.id(form.request(), command);
    Long recorded = form.access().versionOf(id);
    if (recorded != null) {
      // A second click: the same command again gets the first one's answer.
      return command.put("id", id).put("expectedVersion", recorded - 1);
    }
    ids.forEach(form.access()::checkPatientId);
    if (ids.stream().map(one -> one.toLowerCase(Locale.ROOT)).distinct().count() < ids.size()) {
      throw new BadInputException("Two of the patients have the same id.");
    }
    if (!regimens.isEmpty() && !offered(form, regimens).equals(form.answer("shown"))) {
      throw Problem.refusal(
          "regimen-changed",
          "The regimen changed while this form was open, and is now "
              + offered(form, regimens)
              + ". Nobody was enrolled. If that is right for the patient, press Enrol again.");
    }
    return command.put("id", id).put("expectedVersion", form.status().version());
  }

  private static List<String> nextRegimens(FormContext form) {
    Status status = form.status();
    if (status.override() != null) {
      return List.of(status.override().regimen());
    }
    Decision decision = status.decision();
    // A time-to-event design decides on the follow-up that there was on the date of enrolment.
    if (form.protocol().trialDesign().usesFollowUp() && !form.answer("occurredAt").isEmpty()) {
      try {
        decision = form.access().decisionOn(EventTime.parse(form.answer("occurredAt")));
      } catch (BadInputException notADate) {
        return List.of();
      }
    }
    return decision.action() == Action.ALLOCATE
        ? List.copyOf(decision.probabilities().keySet())
        : List.of();
  }

  /** One, where the first patient on a new regimen is a sentinel. */
  private static int places(FormContext form) {
    Set<String> tried =
        form.status().cohorts().stream()
            .map(Status.CohortStatus::regimen)
            .collect(Collectors.toSet());
    boolean sentinel = form.protocol().sentinel() != null && !tried.containsAll(nextRegimens(form));
    return sentinel ? 1 : Math.min(form.protocol().cohortSize(), MOST_AT_ONCE);
  }

  /** With their labels, since an amendment can give an id another dose. */
  private static String offered(FormContext form, List<String> regimens) {
    return regimens.stream()
        .sorted()
        .map(id -> form.protocol().named(id))
        .collect(Collectors.joining(" or "));
  }

  private static String lead(FormContext form, String sentence) {
    SafetyFindings safety = new SafetyFindings(form.status());
    return sentence
        + safety.reviews().stream()
            .map(item -> "\nNot yet reviewed by the committee. " + item.inOneLine())
            .limit(5)
            .collect(Collectors.joining())
        + "\nThe regimen is fixed when you enrol: dose as the confirmation says.";
  }

  private static String idHint(FormContext form) {
    String mask = form.protocol().patientIdFormat();
    return "The trial's pseudonym, never a name."
        + (mask == null ? "" : " Its form is " + mask + ", where # is a digit and A a letter.");
  }

  private static Field site(FormContext form, String name, String label) {
    List<String> sites =
        form.access().holds(Role.COMMITTEE) ? form.protocol().sites() : form.access().sites();
    return sites.size() == 1
        ? Field.hidden(name, sites.get(0))
        : Field.of(Kind.MENU, name, label)
            .among(sites.stream().map(site -> new Choice(site, site)).toList());
  }

  private static Field date(FormContext form) {
    return Field.of(Kind.DATE, "occurredAt", "Date of enrolment").answered(form.access().today());
  }
}
