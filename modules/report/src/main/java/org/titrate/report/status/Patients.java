package org.titrate.report.status;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.titrate.design.Figures;
import org.titrate.design.Outcome;
import org.titrate.report.table.Cell;
import org.titrate.report.table.Cell.Tone;
import org.titrate.report.table.Table;
import org.titrate.report.words.Format;
import org.titrate.report.words.TrialWords;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.view.Overdue;
import org.titrate.trial.view.PatientStatus;
import org.titrate.trial.view.Status;

/** The patients that a status lists, which for a site are only its own. */
public final class Patients {
  private final Status status;
  private final Protocol protocol;

  public Patients(Status status) {
    this.status = status;
    protocol = status.protocolInForce();
  }

  /** The headline counts by name; {@code whole} is false if the status is a site's. */
  public Map<String, String> totals(boolean whole) {
    long evaluable =
        count(one -> !one.voided() && !one.backfill() && one.toxicity() != Outcome.MISSING);
    Map<String, String> totals = new LinkedHashMap<>();
    totals.put(
        whole ? "Patients" : "Your patients",
        evaluable + (whole ? " of " + protocol.maxPatients() : ""));
    if (protocol.trialDesign().backfills()) {
      totals.put(
          whole ? "Backfill" : "Your backfill", "" + count(one -> one.backfill() && !one.voided()));
    }
    totals.put("DLTs", sum(Figures::toxicities) + " of " + sum(Figures::toxicityKnown));
    if (usesEfficacy()) {
      totals.put("Responses", sum(Figures::responses) + " of " + sum(Figures::efficacyKnown));
    }
    String yours = whole ? "" : " (yours)";
    long deaths = count(PatientStatus::died);
    if (deaths > 0) {
      totals.put("Deaths" + yours, "" + deaths);
    }
    totals.put("DLT pending" + yours, "" + count(one -> awaits(one, Endpoint.TOXICITY)));
    if (usesEfficacy()) {
      totals.put("Efficacy pending" + yours, "" + count(one -> awaits(one, Endpoint.EFFICACY)));
    }
    totals.put("Overdue" + yours, "" + status.overdue().size());
    return totals;
  }

  public boolean usesEfficacy() {
    return protocol.trialDesign().usesEfficacy();
  }

  public boolean awaits(PatientStatus patient, Endpoint endpoint) {
    return patient.awaits(endpoint, protocol);
  }

  /**
   * The regimen received, under its label at the time, and the one assigned if that was another.
   */
  public Cell regimen(PatientStatus patient) {
    return new Cell(
        TrialWords.regimen(patient.regimen(), patient.label()),
        patient.assigned().equals(patient.regimen())
            ? ""
            : "assigned " + protocol.named(patient.assigned()));
  }

  /** An outcome, with its date as the remark. */
  public Cell outcome(PatientStatus patient, Endpoint endpoint) {
    Outcome outcome = patient.outcome(endpoint);
    EventTime at = patient.occurredAt(endpoint);
    String day = at == null ? "" : TrialWords.day(protocol, at);
    if (endpoint == Endpoint.TOXICITY) {
      Tone tone = outcome == Outcome.YES && !patient.voided() ? Tone.DANGER : Tone.PLAIN;
      return new Cell(TrialWords.toxicity(patient), at == null ? followUp(patient) : day)
          .in(patient.died() ? Tone.CRITICAL : tone);
    } else if (outcome == Outcome.PENDING && !awaits(patient, endpoint)) {
      return Cell.of(usesEfficacy() ? "efficacy not needed" : "not reported");
    } else if (outcome == Outcome.PENDING && patient.died()) {
      return new Cell("patient died", "to be marked missing").in(Tone.WARNING);
    }
    return new Cell(TrialWords.outcome(endpoint, outcome), day)
        .in(outcome == Outcome.YES ? Tone.GOOD : Tone.PLAIN);
  }

  /** One patient in a sentence. */
  public String describe(PatientStatus patient) {
    String who = patient.id() + " (" + patient.site() + "), " + TrialWords.cohort(patient);
    if (patient.voided()) {
      return who + ": " + TrialWords.toxicity(patient);
    }
    return (who + ", " + regimen(patient).inOneLine())
        + (" from " + TrialWords.day(protocol, patient.start()) + ": ")
        + outcome(patient, Endpoint.TOXICITY).inOneLine()
        + (showsEfficacy(patient) ? "; " + outcome(patient, Endpoint.EFFICACY).inOneLine() : "");
  }

  public Table cohorts() {
    Map<String, PatientStatus> byId =
        status.patients().stream().collect(Collectors.toMap(PatientStatus::id, one -> one));
    Table table = new Table("").brief("Cohort", "Enrolled").text("Regimen", "Patients");
    for (Status.CohortStatus cohort : status.cohorts()) {
      table.add(
          cohort.number(),
          TrialWords.day(protocol, cohort.enrolledAt()),
          TrialWords.regimen(cohort.regimen(), cohort.label())
              + (cohort.override() == null ? "" : ", by override"),
          cohort.patients().stream().map(byId::get).map(this::inCohort).collect(joining("; ")));
    }
    for (PatientStatus patient : status.patients()) {
      if (patient.backfill() && !patient.voided()) {
        table.add(
            "Backfill",
            TrialWords.day(protocol, patient.enrolledAt()),
            regimen(patient).text(),
            inCohort(patient));
      }
    }
    return table;
  }

  /** How much of a pending patient a time-to-event design counts; empty under other designs. */
  public static String followUp(PatientStatus patient) {
    Double share = patient.followUp();
    if (share == null || patient.voided() || patient.toxicity() != Outcome.PENDING) {
      return "";
    }
    return patient.dosedAt() == null
        ? "no follow-up counts until dosing is recorded"
        : Format.percent(share) + " of the window followed";
  }

  /** The patients whom a time-to-event design counts in part. */
  public Table followUp() {
    Table table =
        new Table("Follow-up counted in this decision").text("Patient", "Regimen", "Follow-up");
    for (PatientStatus patient : status.patients()) {
      if (!followUp(patient).isEmpty()) {
        table.add(new Cell(patient.id(), patient.site()), regimen(patient), followUp(patient));
      }
    }
    return table;
  }

  public Table overdue() {
    Table table = new Table("Overdue outcomes").text("Site", "Patient", "Outcome").brief("Due");
    for (Overdue late : status.overdue()) {
      table.add(
          late.site(),
          late.patient(),
          late.endpoint().label() + (status.isAfterDeath(late) ? " (died: mark it missing)" : ""),
          TrialWords.day(protocol, late.due()));
    }
    return table;
  }

  private String inCohort(PatientStatus patient) {
    List<String> parts = new ArrayList<>();
    if (!patient.regimen().equals(patient.assigned())) {
      parts.add("received " + regimen(patient).text());
    }
    Cell toxicity = outcome(patient, Endpoint.TOXICITY);
    parts.add(patient.toxicity() == Outcome.PENDING ? toxicity.inOneLine() : toxicity.text());
    if (showsEfficacy(patient)) {
      parts.add(outcome(patient, Endpoint.EFFICACY).text());
    }
    return patient.id() + " " + String.join(", ", parts);
  }

  private boolean showsEfficacy(PatientStatus patient) {
    return patient.efficacy() != Outcome.PENDING || awaits(patient, Endpoint.EFFICACY);
  }

  private long count(Predicate<PatientStatus> test) {
    return status.patients().stream().filter(test).count();
  }

  private int sum(ToIntFunction<Figures> count) {
    return status.decision().regimens().stream().mapToInt(count).sum();
  }
}
