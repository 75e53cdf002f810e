package org.titrate.web.view;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Outcome;
import org.titrate.report.status.Patients;
import org.titrate.report.table.Cell;
import org.titrate.report.table.Table;
import org.titrate.report.words.Format;
import org.titrate.report.words.TrialWords;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.view.Overdue;
import org.titrate.trial.view.PatientStatus;
import org.titrate.trial.view.Status;
import org.titrate.web.access.TrialAccess;
import org.titrate.web.layout.Link;

/**
 * One patient, and what is due for them.
 *
 * @param own whether the user reports for this patient's site
 * @param efficacy null where the design has no use for it
 * @param due the outcomes that are still to be reported
 */
public record PatientRow(
    String trial,
    PatientStatus patient,
    boolean own,
    Cell regimen,
    String start,
    Cell toxicity,
    @Nullable Cell efficacy,
    List<Due> due) {
  /** {@code day} is the end of its window, or {@link LocalDate#MAX} if it has none. */
  public record Due(Endpoint endpoint, LocalDate day, Cell when) {
    public String name() {
      return endpoint == Endpoint.TOXICITY ? "DLT assessment" : "Response";
    }
  }

  public static List<PatientRow> of(TrialAccess access) {
    Status status = access.status();
    Protocol protocol = status.protocolInForce();
    Patients patients = new Patients(status);
    Set<Overdue> overdue = new HashSet<>(status.overdue());
    LocalDate today = access.today();
    List<PatientRow> rows = new ArrayList<>();
    for (PatientStatus patient : status.patients()) {
      List<Due> due = new ArrayList<>();
      List<Cell> cells = new ArrayList<>();
      for (Endpoint endpoint : Endpoint.values()) {
        if (patients.awaits(patient, endpoint)) {
          due.add(due(patient, endpoint, protocol, today, overdue));
          boolean graded = endpoint == Endpoint.TOXICITY && patient.grade() != null;
          cells.add(graded ? patients.outcome(patient, endpoint) : due.get(due.size() - 1).when());
        } else {
          cells.add(patients.outcome(patient, endpoint));
        }
      }
      rows.add(
          new PatientRow(
              status.trial(),
              patient,
              access.sites().contains(patient.site()),
              patients.regimen(patient),
              TrialWords.day(protocol, patient.start()),
              cells.get(0),
              protocol.trialDesign().usesResponses() ? cells.get(1) : null,
              due));
    }
    return rows;
  }

  private static Due due(
      PatientStatus patient,
      Endpoint endpoint,
      Protocol protocol,
      LocalDate today,
      Set<Overdue> overdue) {
    EventTime end = patient.due(endpoint);
    if (endpoint == Endpoint.EFFICACY && patient.died()) {
      String advice = "Mark it missing, unless a response was assessed before the death.";
      return new Due(endpoint, today, new Cell("patient died", advice).in(Cell.Tone.WARNING));
    } else if (end == null) {
      return new Due(endpoint, LocalDate.MAX, Cell.of("pending").in(Cell.Tone.NEUTRAL));
    }
    LocalDate day = end.day(protocol.timeZone());
    long late = ChronoUnit.DAYS.between(day, today);
    String aside =
        "due "
            + Format.day(day)
            + (endpoint == Endpoint.TOXICITY ? "\n" + Patients.followUp(patient) : "");
    Cell when = new Cell("pending", aside).in(Cell.Tone.NEUTRAL);
    if (overdue.contains(new Overdue(patient.site(), patient.id(), endpoint, end))) {
      when = new Cell("overdue by " + Format.count(late, "day"), aside).in(Cell.Tone.DANGER);
    } else if (late >= 0) {
      when = new Cell("due now", aside).in(Cell.Tone.WARNING);
    }
    return new Due(endpoint, day, when);
  }

  /** Soonest due first, which puts the overdue at the top. */
  public static List<Map.Entry<PatientRow, Due>> awaited(List<PatientRow> rows) {
    return rows.stream()
        .flatMap(row -> row.due().stream().map(due -> Map.entry(row, due)))
        .sorted(Comparator.comparing(one -> one.getValue().day()))
        .toList();
  }

  public static Table table(List<PatientRow> rows) {
    Table table =
        new Table("")
            .text("Patient")
            .brief("Cohort")
            .text("Regimen")
            .brief("Started")
            .text("Toxicity");
    if (rows.stream().anyMatch(row -> row.efficacy != null)) {
      table.text("Efficacy");
    }
    for (PatientRow row : rows) {
      table.add(
          false,
          Stream.of(
                  new Cell(row.patient.id(), row.patient.site()).linkedTo(row.page()),
                  row.cohort(),
                  row.regimen,
                  row.start,
                  row.toxicity,
                  row.efficacy)
              .filter(Objects::nonNull)
              .toList());
    }
    return table;
  }

  public String cohort() {
    return patient.backfill() ? "backfill" : Integer.toString(patient.cohort());
  }

  public String page() {
    return Link.query(Link.trial(trial) + "/patient", "id", patient.id());
  }

  public String form(String name) {
    return Link.query(Link.trial(trial) + "/forms/" + name, "patient", patient.id());
  }

  /** The form that settles an outcome that is due. */
  public Link settle(Endpoint endpoint) {
    return endpoint == Endpoint.EFFICACY && patient.died()
        ? new Link("Mark efficacy missing", Link.query(form("missing"), "endpoint", "efficacy"))
        : new Link("Report " + endpoint.label(), form(endpoint.label()));
  }

  /** The forms that apply to this patient. A toxicity can always be reported. */
  public List<Link> actions(boolean committee) {
    List<Link> actions = new ArrayList<>();
    if (committee) {
      actions.add(new Link("Correct the enrolment", form("correct-enrolment")));
    }
    if (!own) {
      return actions;
    }
    if (!patient.voided()) {
      actions.add(new Link("Report toxicity", form("toxicity")));
      if (efficacy != null) {
        actions.add(new Link("Report efficacy", form("efficacy")));
      }
      actions.add(new Link("Mark an outcome missing", form("missing")));
      actions.add(new Link("Correct an outcome", form("correct")));
    }
    actions.add(new Link("Record dosing", form("dosing")));
    if (!patient.voided() && patient.toxicity() == Outcome.PENDING) {
      actions.add(new Link("Never dosed", form("void")));
    }
    return actions;
  }
}
