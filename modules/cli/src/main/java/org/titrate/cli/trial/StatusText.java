package org.titrate.cli.trial;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.cli.common.TerminalLayout;
import org.titrate.cli.protocol.DecisionText;
import org.titrate.design.Figures;
import org.titrate.design.Outcome;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.rules.Hold;
import org.titrate.trial.rules.HoldDetail;
import org.titrate.trial.view.DecisionSummary;
import org.titrate.trial.view.PatientStatus;
import org.titrate.trial.view.Status;

/** A status in 80 columns. Holds come before the advice, so that nobody acts on it past one. */
final class StatusText {
  private final Status status;
  private final Protocol protocol;
  private final List<String> lines = new ArrayList<>();

  StatusText(Status status) {
    this.status = status;
    this.protocol = status.protocolInForce();
  }

  List<String> lines(boolean withPatients) {
    heading();
    closing();
    section(
        "ON HOLD: no new cohort can be enrolled",
        status.holdDetails().stream()
            .filter(hold -> hold.hold() != Hold.CLOSED)
            .map(StatusText::hold));
    lines.add("");
    lines.addAll(
        DecisionText.lines(
            status.decision(),
            status.posterior().stream().map(Status.Posterior::toxicity).toList(),
            status.posterior().stream().map(Status.Posterior::efficacy).toList()));
    section("Signature", Stream.ofNullable(status.approval()).map(this::signature));
    cohorts();
    section(
        "Overdue",
        status.overdue().stream()
            .map(
                late ->
                    late.site()
                        + ": "
                        + late.endpoint().label()
                        + " of patient "
                        + late.patient()
                        + ", due "
                        + late.due()));
    section(
        "Locked interim analyses",
        status.interims().stream()
            .map(
                one ->
                    one.name()
                        + ": as of "
                        + one.asOf()
                        + ", at version "
                        + one.atVersion()
                        + ": "
                        + DecisionSummary.inWords(one.decision())));
    section(
        "Patients",
        status.patients().stream().filter(patient -> withPatients).map(StatusText::patient));
    return lines;
  }

  private void heading() {
    String title = protocol.title().equals(status.trial()) ? "" : ": " + protocol.title();
    lines.addAll(
        TerminalLayout.paragraph(
            "", status.trial() + title + (status.simulated() ? " (simulated)" : "")));
    int counted = status.decision().regimens().stream().mapToInt(Figures::toxicityKnown).sum();
    lines.addAll(
        TerminalLayout.paragraph(
            "",
            "The trial is "
                + status.state().label()
                + ", with toxicity known for "
                + counted
                + " of "
                + protocol.maxPatients()
                + " patients."));
    lines.add(
        "Version "
            + status.version()
            + ", recorded "
            + Times.shown(status.recordedAt(), protocol.timeZone())
            + ".");
    if (status.asOf() != null) {
      lines.add("Only what had occurred by " + status.asOf() + " is counted.");
    }
  }

  private void closing() {
    Status.Closing closing = status.closing();
    if (closing == null) {
      return;
    }
    lines.add("");
    lines.addAll(
        TerminalLayout.paragraph(
            "",
            "Final recommendation: "
                + requireNonNullElse(closing.regimen(), "no regimen")
                + (closing.overridden() ? ", by the committee's override" : "")
                + " (version "
                + closing.version()
                + ")."
                + (closing.factsSince() == 0
                    ? ""
                    : " Reports and corrections since: "
                        + closing.factsSince()
                        + ". The figures below count them.")));
  }

  private void cohorts() {
    if (status.cohorts().isEmpty()) {
      return;
    }
    Map<String, PatientStatus> byId =
        status.patients().stream().collect(Collectors.toMap(PatientStatus::id, patient -> patient));
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("Cohort", "Enrolled", "Regimen", "Patients")));
    for (Status.CohortStatus cohort : status.cohorts()) {
      String patients =
          cohort.patients().stream()
              .map(id -> id + " " + outcomes(requireNonNull(byId.get(id))))
              .collect(joining("; "));
      rows.add(
          List.of(
              String.valueOf(cohort.number()),
              cohort.enrolledAt().day(protocol.timeZone()).toString(),
              cohort.regimen() + (cohort.override() == null ? "" : "*"),
              patients));
    }
    lines.add("");
    lines.addAll(TerminalLayout.table(rows));
    if (status.cohorts().stream().anyMatch(cohort -> cohort.override() != null)) {
      lines.add("* Chosen by the committee's override.");
    }
  }

  private String outcomes(PatientStatus patient) {
    String toxicity =
        switch (patient.toxicity()) {
          case YES -> "TOXICITY";
          case NO -> "";
          case PENDING -> "toxicity pending";
          case MISSING -> "not evaluable";
        };
    boolean efficacyMatters =
        patient.toxicity() == Outcome.NO
            || patient.efficacy() == Outcome.YES
            || patient.efficacy() == Outcome.NO;
    return Stream.of(
            patient.regimen().equals(patient.assigned()) ? "" : "received " + patient.regimen(),
            toxicity,
            efficacyMatters ? Endpoint.EFFICACY.inWords(patient.efficacy()) : "")
        .filter(part -> !part.isEmpty())
        .collect(joining(", "));
  }

  private static String hold(HoldDetail hold) {
    String about =
        Stream.of(
                labelled("Report", hold.report()),
                labelled("site", hold.site()),
                labelled("patient", hold.patient()))
            .flatMap(Optional::stream)
            .collect(joining(", "));
    return hold.hold().label() + ": " + hold.message() + (about.isEmpty() ? "" : " " + about + ".");
  }

  private static Optional<String> labelled(String label, @Nullable String value) {
    return Optional.ofNullable(value).map(known -> label + " " + known);
  }

  private String signature(Status.Approval approval) {
    return approval.signedBy()
        + ", "
        + Times.shown(approval.signedAt(), protocol.timeZone())
        + (approval.override() == null
            ? ""
            : ", for an override to " + approval.override().regimen())
        + (approval.stale() ? ". STALE: the decision has changed since." : ".");
  }

  private static String patient(PatientStatus patient) {
    String who = patient.id() + " (" + patient.site() + "), cohort " + patient.cohort();
    if (patient.voided()) {
      return who + ": never dosed";
    }
    return Arrays.stream(Endpoint.values())
        .map(
            endpoint ->
                endpoint.inWords(patient.outcome(endpoint))
                    + labelled(" on", Objects.toString(patient.occurredAt(endpoint), null))
                        .orElse(""))
        .collect(
            joining("; ", who + ", " + patient.regimen() + " from " + patient.start() + ": ", ""));
  }

  private void section(String title, Stream<String> items) {
    List<String> body =
        items.flatMap(item -> TerminalLayout.paragraph("- ", item).stream()).toList();
    if (!body.isEmpty()) {
      lines.add("");
      lines.add(title);
      lines.addAll(body);
    }
  }
}
