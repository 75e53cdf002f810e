package org.titrate.web.form;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.BiFunction;
import org.titrate.design.Decision;
import org.titrate.report.words.DecisionWords;
import org.titrate.report.words.Format;
import org.titrate.report.words.RuleWords;
import org.titrate.report.words.TrialWords;
import org.titrate.trial.command.Role;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.rules.OverrideRules;
import org.titrate.trial.state.Trial;
import org.titrate.web.http.Problem;
import org.titrate.web.layout.Field;
import org.titrate.web.layout.Field.Choice;
import org.titrate.web.layout.Field.Kind;
import org.titrate.web.layout.Link;

/**
 * The committee's weightiest acts: signing, overriding and closing. Each is made under the figures
 * it rests on, and is refused if anything is recorded while the form is open.
 */
final class DecisionForms {
  private static final List<Role> COMMITTEE = List.of(Role.COMMITTEE);

  static final List<TrialForm> ALL =
      List.of(
          new TrialForm("approve", COMMITTEE, DecisionForms::askApproval, DecisionForms::approval),
          new TrialForm("override", COMMITTEE, DecisionForms::askOverride, DecisionForms::override),
          new TrialForm("close", COMMITTEE, DecisionForms::askClosing, DecisionForms::closing));

  private DecisionForms() {}

  private static FormContent askApproval(FormContext formContext) {
    String lead =
        DecisionWords.sentence(formContext.status().decision(), formContext.protocol())
            + "\nYour signature is bound to the record at version "
            + formContext.status().version()
            + ". A later fact that changes the decision makes it stale.";
    return FormContent.of("Sign the decision", lead, "Sign")
        .and(signature(formContext, "I have reviewed the data and approve this decision."))
        .underDecision();
  }

  private static ObjectNode approval(FormContext formContext) {
    return formContext
        .command("ApproveDecision", "meaning")
        .put("version", formContext.number("seen"));
  }

  private static FormContent askOverride(FormContext formContext) {
    if (formContext.answer("regimen").isEmpty()) {
      return FormContent.of("Override the design", "Which regimen is the next cohort to get?", "")
          .offering(regimens(formContext, OverrideRules::toEnrol))
          .underDecision();
    }
    String title =
        "Override to " + TrialWords.regimen(formContext.protocol(), formContext.answer("regimen"));
    String lead = "The trail will show what the design advised, and what you passed.";
    List<Field> grounds = grounds(formContext, OverrideRules::toEnrol);
    FormContent question =
        formContext.protocol().approvalRequired()
            ? FormContent.of(title, lead + " Sign first; the cohort is enrolled after.", "Sign")
                .and(grounds)
                .and(signature(formContext, "I have reviewed the data and approve this override."))
            : FormContent.of(title, lead, "Enrol with this override")
                .and(grounds)
                .and(EnrolmentForms.cohortFields(formContext))
                .and(formContext.version());
    return question.underDecision();
  }

  private static ObjectNode override(FormContext formContext) {
    return overriding(
        formContext,
        formContext.protocol().approvalRequired()
            ? approval(formContext)
            : EnrolmentForms.enrolment(formContext)
                .put("expectedVersion", formContext.number("seen")));
  }

  private static FormContent askClosing(FormContext formContext) {
    Protocol protocol = formContext.protocol();
    Decision conclusion = formContext.trialAccess().log().replay().conclusion();
    String lead = DecisionWords.sentence(conclusion, protocol) + " " + conclusion.reason();
    String chosen = formContext.answer("regimen");
    FormContent question =
        chosen.isEmpty()
            ? FormContent.of("Close the trial", lead, "Close the trial")
                .offering(regimens(formContext, OverrideRules::toClose))
            : FormContent.of(
                    "Close, recommending " + TrialWords.regimen(protocol, chosen),
                    lead,
                    "Close the trial")
                .and(grounds(formContext, OverrideRules::toClose));
    return question
        .and(
            Field.of(Kind.PARAGRAPH, "reason", "Why the trial closes"),
            Field.of(Kind.ANY_OF, "sure", "Closing cannot be undone")
                .among(new Choice("true", "No more patients will be enrolled in this trial")),
            formContext.version())
        .underDecision();
  }

  private static ObjectNode closing(FormContext formContext) {
    ObjectNode command =
        formContext
            .command("CloseTrial", "reason")
            .put("expectedVersion", formContext.number("seen"));
    if (!formContext.answer("sure").equals("true")) {
      throw new Problem(400, "bad-input", "Tick the box to confirm that the trial is to close.");
    }
    return formContext.answer("regimen").isEmpty() ? command : overriding(formContext, command);
  }

  private static List<Field> signature(FormContext formContext, String meaning) {
    return List.of(
        Field.of(Kind.TEXT, "meaning", "What your signature means").answered(meaning),
        Field.of(Kind.PASSWORD, "password", "Your password")
            .hinted("You sign as " + formContext.request().user().fullName() + "."),
        formContext.version());
  }

  /** Each hold and bar in the way is ticked on its own, so that none is passed unread. */
  private static List<Field> grounds(
      FormContext formContext, BiFunction<Trial, Integer, List<String>> inTheWay) {
    int regimen = formContext.protocol().indexOf(formContext.answer("regimen"));
    if (regimen < 0) {
      throw new Problem(404, "unknown-regimen", "The protocol has no such regimen.");
    }
    List<Choice> passes =
        inTheWay.apply(formContext.trialAccess().log().replay(), regimen).stream()
            .map(
                label ->
                    new Choice(
                        label,
                        Format.capitalised(
                            RuleWords.clause(
                                label, formContext.status(), formContext.answer("regimen")))))
            .toList();
    Field why = Field.of(Kind.PARAGRAPH, "why", "Why the committee overrides");
    return passes.isEmpty()
        ? List.of(why)
        : List.of(Field.of(Kind.ANY_OF, "passes", "We go ahead although").among(passes), why);
  }

  private static ObjectNode overriding(FormContext formContext, ObjectNode command) {
    ObjectNode override = command.putObject("override");
    override.put("regimen", formContext.answer("regimen")).put("reason", formContext.answer("why"));
    formContext.request().fields("passes").forEach(override.putArray("passes")::add);
    return command;
  }

  private static List<Link> regimens(
      FormContext formContext, BiFunction<Trial, Integer, List<String>> inTheWay) {
    Protocol protocol = formContext.protocol();
    Trial trial = formContext.trialAccess().log().replay();
    return protocol.regimens().stream()
        .filter(regimen -> !regimen.withdrawn())
        .map(
            regimen -> {
              List<String> passes = inTheWay.apply(trial, protocol.indexOf(regimen.id()));
              String cost =
                  passes.isEmpty()
                      ? ""
                      : ", although "
                          + Format.list(
                              passes.stream()
                                  .map(
                                      code ->
                                          RuleWords.clause(
                                              code, formContext.status(), regimen.id()))
                                  .toList());
              return new Link(
                  TrialWords.regimen(protocol, regimen.id()) + cost,
                  Link.query(formContext.request().context().path(), "regimen", regimen.id()));
            })
        .toList();
  }
}
