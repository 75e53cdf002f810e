package org.titrate.web.demo;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Action;
import org.titrate.design.Outcome;
import org.titrate.report.status.NextAction;
import org.titrate.report.words.TrialWords;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.Role;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.rules.Hold;
import org.titrate.trial.view.PatientStatus;
import org.titrate.trial.view.Status;
import org.titrate.web.demo.DemoSettings.DemoUser;
import org.titrate.web.http.WebRequest;
import org.titrate.web.layout.DemoPanel.Button;
import org.titrate.web.layout.DemoPanel.Guide;
import org.titrate.web.layout.Link;

/** What a visitor could try next. It keeps no record of its own: all follows from the trial. */
final class PracticeGuide {
  private record Step(String heading, String text, Button button) {}

  private final DemoSettings demo;
  private final Status status;
  private final Protocol protocol;
  private final LocalDate today;
  private final String home;

  PracticeGuide(DemoSettings demo, Status status, Instant now) {
    this.demo = demo;
    this.status = status;
    protocol = status.protocolInForce();
    today = LocalDate.ofInstant(now, protocol.timeZone());
    home = Link.trial(demo.trial());
  }

  /** {@code visitor} is the name of the user who is signed in, or empty. */
  Guide advice(String visitor) {
    boolean ours = demo.users().stream().anyMatch(one -> one.name().equals(visitor));
    Button reports =
        new Button(
            "Let the sites send their next reports",
            DemoPages.SEND_REPORTS,
            ours ? visitor : user(Role.COMMITTEE, null).name(),
            home);
    Step step = step(reports);
    List<Button> others = new ArrayList<>();
    if (!step.button().equals(reports) && awaitsReports()) {
      others.add(reports);
    }
    others.add(
        as(Role.AUDITOR, "Look back before a late DLT", Link.query(home, "date", demo.lookBack())));
    others.add(as(Role.AUDITOR, "See the decisions in hindsight", home + "/hindsight"));
    others.add(as(Role.STATISTICIAN, "Design a trial in the workbench", "/workbench"));
    return new Guide(step.heading(), step.text(), step.button(), others);
  }

  private Step step(Button reports) {
    List<Hold> holds = status.holds();
    if (holds.contains(Hold.CLOSED)) {
      return new Step(
          "The trial is closed",
          "An auditor can read every event, and download a bundle that is verified offline.",
          as(Role.AUDITOR, "Read the audit trail as the auditor", home + "/trail"));
    } else if (holds.contains(Hold.SUSPENDED)) {
      return new Step(
          "Resume enrolment",
          "Nobody can be enrolled while the trial is suspended.",
          as(Role.COMMITTEE, "Resume as the chair", home + "/forms/resume"));
    } else if (holds.contains(Hold.DISPUTE) || holds.contains(Hold.UNREAD_REPORT)) {
      return new Step(
          "Settle the open report",
          "A report was refused or disputed. It may be a DLT, so enrolment waits until it is"
              + " corrected or dismissed.",
          as(Role.COMMITTEE, "See it as the chair", home + "/committee"));
    }
    List<PatientStatus> enrolled = visitorsPatients();
    Optional<PatientStatus> toxic =
        enrolled.stream().filter(one -> one.toxicity() == Outcome.YES).findFirst();
    Optional<PatientStatus> pending =
        enrolled.stream().filter(one -> one.awaits(Endpoint.TOXICITY, protocol)).findFirst();
    if (status.joining() != null && holds.contains(Hold.COHORT_INCOMPLETE)) {
      return new Step(
          "Fill the cohort",
          "Cohort " + status.cohorts().size() + " has a free place.",
          as(Role.SITE, "Add a patient as a nurse", home + "/forms/join"));
    } else if (toxic.isEmpty() && pending.isPresent()) {
      return reportToxicity(pending.get());
    } else if (toxic.isPresent() && pending.isPresent()) {
      return new Step(
          changeAfter(toxic.get()),
          "Other patients are still in their DLT window. The button moves the demo's date on to"
              + " the end of it, and the simulated sites report through Kafka.",
          reports);
    }
    return decide(reports);
  }

  private Step decide(Button reports) {
    List<Hold> holds = status.holds();
    String next = NextAction.nextRegimen(status);
    if (holds.isEmpty()) {
      return new Step(
          "Enrol the next cohort",
          "The committee has signed, so a site may now enrol patients on " + next + ".",
          as(Role.SITE, "Enrol as a nurse", home + "/forms/enrol"));
    } else if (Hold.awaitsSignature(holds) && !next.isEmpty()) {
      return new Step(
          "Sign the dose decision",
          "In this simulated trial, the next cohort gets "
              + next
              + " once the safety committee's chair has signed.",
          as(Role.COMMITTEE, "Sign as the chair", home + "/forms/approve"));
    } else if (awaitsReports()) {
      return new Step(
          "Wait for the sites",
          "The button moves the demo's date on to the end of the open windows, and the simulated"
              + " sites report through Kafka.",
          reports);
    } else if (!status.reviews().isEmpty()) {
      return new Step(
          "Review the safety items",
          "The committee must see these before the trial goes on.",
          as(Role.COMMITTEE, "Review as the chair", home + "/forms/review"));
    } else if (status.decision().action() == Action.RECOMMEND
        || status.decision().action() == Action.STOP) {
      return new Step(
          "Close the trial",
          NextAction.of(status).sentence(),
          as(Role.COMMITTEE, "Close it as the chair", home + "/forms/close"));
    }
    return new Step(
        "See what holds enrolment",
        NextAction.of(status).sentence(),
        as(Role.COMMITTEE, "See it as the chair", home + "/committee"));
  }

  private Step reportToxicity(PatientStatus patient) {
    String form = Link.query(home + "/forms/toxicity", "patient", patient.id(), "example", "dlt");
    return new Step(
        "Report a DLT",
        "Suppose that patient "
            + patient.id()
            + " has a dose-limiting toxicity (DLT) on "
            + TrialWords.regimen(patient.regimen(), patient.label())
            + ". Report it, and watch the advice.",
        new Button(
            "Report it as the nurse",
            DemoPages.SWITCH_ROLE,
            user(Role.SITE, patient.site()).name(),
            form));
  }

  private String changeAfter(PatientStatus toxic) {
    String next = NextAction.nextRegimen(status);
    String given = TrialWords.regimen(toxic.regimen(), toxic.label());
    return next.isEmpty() || next.equals(given) || toxic.cohort() < status.cohorts().size()
        ? "Wait for the sites"
        : "After the DLT, the advice has changed from " + given + " to " + next;
  }

  /** Example answers for the form that the request opens, so that the visitor need not type. */
  Map<String, String> answers(WebRequest request) {
    String path = request.context().path();
    String form = path.substring(path.lastIndexOf('/') + 1);
    Map<String, String> answers = new HashMap<>();
    if (List.of("toxicity", "efficacy", "missing", "dosing").contains(form)) {
      // A browser's date picker knows only the real date.
      answers.put("occurredAt", today.toString());
    }
    if (form.equals("toxicity") && "dlt".equals(request.query("example"))) {
      answers.putAll(Map.of("toxicity", "true", "grade", "3", "term", "Infusion-related reaction"));
    }
    if (form.equals("enrol") || form.equals("join")) {
      List<String> ids = freeIds();
      answers.put("newcomer", ids.get(0));
      for (int i = 0; i < ids.size(); i++) {
        answers.put("patient" + (i + 1), ids.get(i));
        answers.put("site" + (i + 1), protocol.sites().get(i % protocol.sites().size()));
      }
    }
    return answers;
  }

  private List<String> freeIds() {
    List<String> taken = status.patients().stream().map(PatientStatus::id).toList();
    return IntStream.iterate(1, number -> number + 1)
        .mapToObj(number -> String.format(Locale.ROOT, "P-%03d", number))
        .filter(id -> !taken.contains(id))
        .limit(protocol.cohortSize())
        .toList();
  }

  private List<PatientStatus> visitorsPatients() {
    List<String> ids =
        status.cohorts().stream()
            .filter(cohort -> cohort.version() > demo.preparedVersion())
            .flatMap(cohort -> cohort.patients().stream())
            .toList();
    return status.patients().stream().filter(one -> ids.contains(one.id()) && !one.died()).toList();
  }

  private boolean awaitsReports() {
    return status.patients().stream()
        .filter(one -> !one.died())
        .anyMatch(
            one ->
                one.awaits(Endpoint.TOXICITY, protocol) || one.awaits(Endpoint.EFFICACY, protocol));
  }

  private Button as(Role role, String label, String page) {
    return new Button(label, DemoPages.SWITCH_ROLE, user(role, null).name(), page);
  }

  /** The user in that role: of that site if the demo has one, else the first. */
  private DemoUser user(Role role, @Nullable String site) {
    List<DemoUser> inRole =
        demo.users().stream().filter(one -> one.grant().role() == role).toList();
    return inRole.stream()
        .filter(one -> site != null && site.equals(one.grant().site()))
        .findFirst()
        .orElse(inRole.get(0));
  }
}
