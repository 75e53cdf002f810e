package org.titrate.web.form;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Action;
import org.titrate.design.Decision;
import org.titrate.formats.error.BadInputException;
import org.titrate.report.status.NextAction;
import org.titrate.report.status.Signatures;
import org.titrate.report.words.DecisionWords;
import org.titrate.report.words.Format;
import org.titrate.report.words.RuleWords;
import org.titrate.trial.alert.Alert;
import org.titrate.trial.command.Role;
import org.titrate.trial.event.Fact;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.protocol.Regimen;
import org.titrate.trial.rules.Evaluation;
import org.titrate.trial.rules.Hold;
import org.titrate.trial.rules.OverrideRules;
import org.titrate.trial.state.ReviewItem;
import org.titrate.trial.view.Status;
import org.titrate.web.http.Problem;
import org.titrate.web.layout.Field;
import org.titrate.web.layout.Field.Choice;
import org.titrate.web.layout.Field.Kind;
import org.titrate.web.layout.Form;
import org.titrate.web.layout.Link;

/**
 * The committee's decisions: reviewing, signing, declining, overriding and closing. Each form
 * stands beside the evidence, and applies only to the version of the trial that it showed.
 */
final class DecisionForms {
  private static final List<Role> COMMITTEE = List.of(Role.COMMITTEE);

  // A signer does not word the meaning: one that read "not approved" would still let a site enrol.
  private static final String APPROVES = "I have reviewed the data and approve this decision.";
  private static final String OVERRIDES = "I have reviewed the data and approve this override.";

  static final List<TrialForm> ALL =
      List.of(
          new TrialForm("review", COMMITTEE, DecisionForms::askReview, DecisionForms::review),
          new TrialForm("approve", COMMITTEE, DecisionForms::askApproval, DecisionForms::approval),
          new TrialForm(
              "decline",
              COMMITTEE,
              DecisionForms::askDecline,
              form -> seen(form, "DeclineDecision", "reason")),
          new TrialForm(
              "override",
              COMMITTEE,
              DecisionForms::askOverride,
              form -> overriding(form, signature(form, OVERRIDES))),
          new TrialForm("close", COMMITTEE, DecisionForms::askClosing, DecisionForms::closing));

  private DecisionForms() {}

  private static FormContent askReview(FormContext form) {
    Status status = form.status();
    if (status.reviews().isEmpty()) {
      return FormContent.of("Safety review", "Nothing is waiting for review.", "")
          .besideDecision(List.of());
    }
    String next = NextAction.nextRegimen(status);
    String lead = "Your review closes " + Format.count(status.reviews().size(), "open item") + ".";
    if (status.closing() == null) {
      lead +=
          (next.isEmpty()
                  ? " The trial then follows the design's advice."
                  : " Unless something else holds enrolment, the next cohort then gets "
                      + next
                      + ".")
              + (status.joining() == null && !status.holds().contains(Hold.COHORT_INCOMPLETE)
                  ? ""
                  : " Before that, cohort " + status.cohorts().size() + " may be filled.")
              + endingAlerts(status)
              + "\nIf the trial should not go on like that, override or suspend first.";
    }
    return FormContent.of(
            "Safety review",
            lead,
            "Record the review",
            Field.of(Kind.PARAGRAPH, "reason", "What the committee concluded"))
        .and(ShownAdvice.fields(form, status.decision()))
        .besideDecision(
            status.closing() == null
                ? List.of(
                    overrideLink(form), new Link("Suspend enrolment", form.address("suspend")))
                : List.of());
  }

  private static ObjectNode review(FormContext form) {
    ShownAdvice.check(form, form.status().decision());
    return seen(form, "ReviewSafety", "reason");
  }

  /** A member signs the proposal that stands, unless they have asked to replace it. */
  private static FormContent askApproval(FormContext form) {
    Status status = form.status();
    Status.Approval standing = status.approval();
    Fact.Overridden override = standing == null ? null : standing.override();
    List<Link> others = new ArrayList<>(List.of(overrideLink(form)));
    FormContent content;
    if (standing != null
        && override != null
        && !standing.stale()
        && form.answer("instead").isEmpty()) {
      String regimen = form.protocol().named(override.regimen());
      String lead =
          Signatures.summary(status)
              + groundsGiven(form, standing, override)
              + meaning(form, OVERRIDES);
      content =
          FormContent.of(
              "Co-sign the override to " + regimen,
              lead,
              "Approve " + regimen,
              Field.hidden("proposed", override.regimen()),
              Field.hidden("proposedPasses", String.join(" ", override.passes())),
              Field.hidden("proposedAt", Long.toString(standing.signatures().get(0).version())));
      others.add(
          new Link(
              "Sign the design's advice in its place",
              form.address("approve", "instead", "design")));
    } else if (status.decision().action() == Action.WAIT) {
      return FormContent.of(
              "Sign the decision",
              "The design is waiting for outcomes, so there is nothing to sign yet.",
              "")
          .or(declining(form))
          .besideDecision(others);
    } else {
      String lead =
          DecisionWords.sentence(status.decision(), form.protocol())
              + (standing == null ? "" : "\n" + Signatures.summary(status))
              + meaning(form, APPROVES);
      content = FormContent.of("Sign the decision", lead, "Approve").and(replacing(form, null));
      if (override != null) {
        others.add(
            0,
            new Link(
                "Sign the override to " + form.protocol().named(override.regimen()) + " again",
                form.address("override", "regimen", override.regimen())));
      }
    }

    return content
        .and(form.password())
        .and(ShownAdvice.fields(form, form.status().decision()))
        .or(declining(form))
        .besideDecision(others);
  }

  private static ObjectNode approval(FormContext form) {
    if (form.answer("proposed").isEmpty()) {
      return signature(form, APPROVES);
    }
    ObjectNode command = signature(form, OVERRIDES);
    // Not a copy of the proposer's words, which would outlive their redaction.
    ObjectNode override =
        command
            .putObject("override")
            .put("regimen", form.answer("proposed"))
            .put("reason", "As proposed at version " + form.number("proposedAt") + ".");
    Stream.of(form.answer("proposedPasses").split(" ", -1))
        .filter(code -> !code.isEmpty())
        .forEach(override.putArray("passes")::add);
    return command;
  }

  private static FormContent askDecline(FormContext form) {
    return FormContent.of(
            "Decline the decision",
            "",
            "Decline",
            Field.of(Kind.PARAGRAPH, "reason", "Why you decline")
                .hinted(
                    "Declining cancels the signatures so far. No cohort is enrolled until the committee signs."),
            form.version())
        .besideDecision(List.of(overrideLink(form)));
  }

  private static Form declining(FormContext form) {
    FormContent decline = askDecline(form);
    return new Form(form.address("decline"), decline.button(), decline.fields())
        .with(IdempotentSender.nonce());
  }

  private static FormContent askOverride(FormContext form) {
    String regimen = form.answer("regimen");
    if (regimen.isEmpty()) {
      return FormContent.of("Override the design", "Which regimen is the next cohort to get?", "")
          .besideDecision(regimens(form, OverrideRules::toEnrol, ""));
    }
    return FormContent.of(
            "Override to " + form.protocol().named(regimen),
            "Once it is signed, a site enrols the next cohort on it. The trail keeps what the design advised."
                + (isAboveAdvice(form, regimen)
                    ? " It is a higher dose than the design advises."
                    : "")
                + meaning(form, OVERRIDES),
            "Sign the override")
        .and(grounds(form, OverrideRules::toEnrol))
        .and(replacing(form, regimen))
        .and(form.password())
        .and(ShownAdvice.fields(form, form.status().decision()))
        .besideDecision(List.of());
  }

  /** Going against a design's move passes no bar, so there would be nothing to tick. */
  private static boolean isAboveAdvice(FormContext form, String regimen) {
    Protocol protocol = form.protocol();
    int chosen = protocol.indexOf(regimen);
    Set<String> advised = form.status().decision().probabilities().keySet();
    return chosen >= 0
        && !advised.isEmpty()
        && advised.stream()
            .allMatch(id -> protocol.ordering().moreToxic(chosen, protocol.indexOf(id)));
  }

  private static FormContent askClosing(FormContext form) {
    Protocol protocol = form.protocol();
    Decision conclusion = now(form).conclusion();
    String lead =
        DecisionWords.sentence(conclusion, protocol)
            + " "
            + DecisionWords.reason(conclusion, protocol);
    String chosen = form.answer("regimen");
    FormContent content =
        chosen.isEmpty()
            ? FormContent.of("Close the trial", lead, "Close the trial")
                .besideDecision(regimens(form, OverrideRules::toClose, "Recommend "))
            : FormContent.of(
                    "Close, recommending " + protocol.named(chosen), lead, "Close the trial")
                .and(grounds(form, OverrideRules::toClose))
                .besideDecision(List.of());
    return content
        .and(
            Field.of(Kind.PARAGRAPH, "reason", "Why the trial closes"),
            Field.of(Kind.ANY_OF, "sure", "Closing cannot be undone")
                .among(new Choice("true", "No more patients will be enrolled in this trial")))
        .and(ShownAdvice.fields(form, conclusion))
        .and(form.password());
  }

  private static ObjectNode closing(FormContext form) {
    ObjectNode command =
        form.command("CloseTrial", "reason").put("expectedVersion", form.number("seen"));
    if (!form.answer("sure").equals("true")) {
      throw new BadInputException("Tick the box to confirm that the trial is to close.");
    }
    ShownAdvice.check(form, now(form).conclusion());
    form.request().confirmIdentity();
    return form.answer("regimen").isEmpty() ? command : overriding(form, command);
  }

  private static ObjectNode seen(FormContext form, String type, String... answers) {
    return form.command(type, answers).put("version", form.number("seen"));
  }

  private static ObjectNode signature(FormContext form, String meaning) {
    ShownAdvice.check(form, form.status().decision());
    ObjectNode command = seen(form, "ApproveDecision").put("meaning", meaning);
    return form.answer("replaces").isEmpty()
        ? command
        : command.put("replaces", form.number("replaces"));
  }

  private static String meaning(FormContext form, String meaning) {
    int open = form.status().reviews().size();
    return "\nYour signature means: “"
        + meaning
        + "” It goes stale if the evidence changes."
        + (open == 0
            ? ""
            : " The last signature needed also closes " + Format.count(open, "review item") + ".")
        + endingAlerts(form.status());
  }

  /** A death's alert lasts only while its item is open, which a member may not expect. */
  private static String endingAlerts(Status status) {
    List<String> patients =
        status.alerts().stream()
            .filter(alert -> alert.cause().equals(ReviewItem.Kind.DEATH.label()))
            .map(Alert::patient)
            .toList();
    return patients.isEmpty()
        ? ""
        : "\nClosing the review of a death also ends its alert for the patients already assigned ("
            + Format.list(patients)
            + "). If they should not be dosed, tell their sites first.";
  }

  /** A box to tick, where signing {@code regimen} (null for the design's) cancels a proposal. */
  private static List<Field> replacing(FormContext form, @Nullable String regimen) {
    Status.Approval standing = form.status().approval();
    Fact.Overridden override = standing == null ? null : standing.override();
    if (standing == null
        || Objects.equals(regimen, override == null ? null : override.regimen())
        || (override == null && standing.stale())) {
      return List.of();
    }
    return List.of(
        Field.of(Kind.ANY_OF, "replaces", "Another proposal has been signed")
            .hinted(Signatures.summary(form.status()))
            .among(
                new Choice(
                    Long.toString(standing.version()), "Cancel that proposal and its signatures")));
  }

  private static String groundsGiven(
      FormContext form, Status.Approval standing, Fact.Overridden override) {
    long first = standing.signatures().get(0).version();
    return form.access().log().texts().stream()
            .filter(text -> text.version() == first && text.field().startsWith("override"))
            .map(text -> "\nThe reason given: " + text.text())
            .collect(Collectors.joining())
        + (override.passes().isEmpty()
            ? ""
            : "\nThis override goes ahead"
                + although(form, override.regimen(), override.passes())
                + ".");
  }

  /** Each hold and bar in the way is ticked on its own, so that none is passed unread. */
  private static List<Field> grounds(
      FormContext form, BiFunction<Evaluation, Integer, List<String>> inTheWay) {
    String regimen = form.answer("regimen");
    if (form.protocol().indexOf(regimen) < 0) {
      throw new Problem(404, "unknown-regimen", "The protocol has no such regimen.");
    }
    List<Choice> passes =
        inTheWay.apply(now(form), form.protocol().indexOf(regimen)).stream()
            .map(
                code ->
                    new Choice(
                        code, Format.capitalised(RuleWords.clause(code, form.status(), regimen))))
            .toList();
    Field why = Field.of(Kind.PARAGRAPH, "why", "Why the committee overrides");
    return passes.isEmpty()
        ? List.of(why)
        : List.of(Field.of(Kind.ANY_OF, "passes", "We go ahead although").among(passes), why);
  }

  private static ObjectNode overriding(FormContext form, ObjectNode command) {
    ObjectNode override = command.putObject("override");
    override.put("regimen", form.answer("regimen")).put("reason", form.answer("why"));
    form.request().fields("passes").forEach(override.putArray("passes")::add);
    return command;
  }

  private static List<Link> regimens(
      FormContext form, BiFunction<Evaluation, Integer, List<String>> inTheWay, String verb) {
    Protocol protocol = form.protocol();
    Evaluation now = now(form);
    List<Link> links = new ArrayList<>();
    for (Regimen regimen : protocol.regimens()) {
      if (!regimen.withdrawn()) {
        List<String> passes = inTheWay.apply(now, protocol.indexOf(regimen.id()));
        links.add(
            new Link(
                verb
                    + protocol.named(regimen.id())
                    + (passes.isEmpty() ? "" : "," + although(form, regimen.id(), passes)),
                Link.query(form.request().context().path(), "regimen", regimen.id())));
      }
    }
    return links;
  }

  private static String although(FormContext form, String regimen, List<String> codes) {
    return " although "
        + Format.list(
            codes.stream().map(code -> RuleWords.clause(code, form.status(), regimen)).toList());
  }

  private static Link overrideLink(FormContext form) {
    return new Link("Override: give the next cohort another regimen", form.address("override"));
  }

  private static Evaluation now(FormContext form) {
    return Evaluation.of(form.access().log().replay(), form.access().now());
  }
}
