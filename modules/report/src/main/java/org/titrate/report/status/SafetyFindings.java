package org.titrate.report.status;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Outcome;
import org.titrate.report.table.Cell;
import org.titrate.report.table.Table;
import org.titrate.report.words.TrialWords;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.state.ReviewItem;
import org.titrate.trial.view.PatientStatus;
import org.titrate.trial.view.Status;

/** The bad news in a status: review items, patients at risk, and each graded adverse event. */
public final class SafetyFindings {
  /** One finding; {@code critical} if it is of a death. */
  public record Finding(String name, String text, boolean critical) {
    public String inOneLine() {
      return (critical ? name.toUpperCase(Locale.ROOT) : name) + ": " + text;
    }
  }

  public static final String ALERT_HEADING =
      "Do not dose these patients without asking the committee";
  public static final String EVENTS_HEADING = "DLTs and other graded adverse events";

  private final Status status;
  private final Protocol protocol;

  public SafetyFindings(Status status) {
    this.status = status;
    protocol = status.protocolInForce();
  }

  public boolean deathOpen() {
    return status.reviews().stream().anyMatch(item -> item.kind() == ReviewItem.Kind.DEATH);
  }

  public String reviewHeading() {
    return status.reviews().stream().anyMatch(ReviewItem::holds) && status.closing() == null
        ? "The committee must review this before anyone is enrolled"
        : "Not yet reviewed by the committee";
  }

  /** The open review items, deaths first. */
  public List<Finding> reviews() {
    Map<String, PatientStatus> patients = new HashMap<>();
    status.patients().forEach(patient -> patients.put(patient.id(), patient));
    return status.reviews().stream()
        .map(
            item ->
                new Finding(
                    item.kind().title(),
                    item.message()
                        + about(patients.get(item.patient()))
                        + " (Version "
                        + item.version()
                        + ".)",
                    item.kind() == ReviewItem.Kind.DEATH))
        .sorted(Comparator.comparing(finding -> !finding.critical()))
        .toList();
  }

  /** The patients who are assigned to a regimen that is now in doubt. */
  public List<Finding> alerts() {
    return status.alerts().stream()
        .map(
            alert ->
                new Finding(
                    "Patient "
                        + alert.patient()
                        + " ("
                        + alert.site()
                        + "), on "
                        + protocol.named(alert.regimen()),
                    "Their regimen is now in doubt. " + alert.message(),
                    false))
        .toList();
  }

  /** Each DLT, and each other event that was given a grade. */
  public Table adverseEvents() {
    Patients patients = new Patients(status);
    Table table =
        new Table("").text("Patient", "Regimen").brief("Grade").text("Term", "Counted as");
    for (PatientStatus patient : status.patients()) {
      if (patient.died()
          || (!patient.voided()
              && (patient.toxicity() == Outcome.YES || patient.grade() != null))) {
        EventTime at = patient.toxicityAt();
        table.add(
            new Cell(patient.id(), patient.site() + ", " + TrialWords.cohort(patient)),
            patients.regimen(patient),
            patient.died()
                ? Cell.of("5 (death)").in(Cell.Tone.CRITICAL)
                : Objects.toString(patient.grade(), "not given"),
            Objects.requireNonNullElse(patient.term(), "not given"),
            new Cell(
                patient.voided()
                    ? "never dosed"
                    : TrialWords.outcome(Endpoint.TOXICITY, patient.toxicity()),
                at == null ? "" : TrialWords.day(protocol, at)));
      }
    }
    return table;
  }

  /** Nothing for a patient whom the status does not list, who is another site's. */
  private String about(@Nullable PatientStatus patient) {
    return patient == null
        ? ""
        : (" Patient " + patient.id() + " (" + patient.site() + ") is on record as ")
            + (TrialWords.toxicity(patient) + ".");
  }
}
