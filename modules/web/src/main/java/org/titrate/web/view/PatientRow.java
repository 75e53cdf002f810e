package org.titrate.web.view;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Outcome;
import org.titrate.report.words.Format;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.view.Overdue;
import org.titrate.trial.view.PatientStatus;
import org.titrate.trial.view.Status;
import org.titrate.web.access.TrialAccess;
import org.titrate.web.layout.Link;

/**
 * One patient, and what is owed for them.
 *
 * @param own whether the user reports for this patient's site
 */
public record PatientRow(
    String trial,
    PatientStatus patient,
    boolean own,
    String regimen,
    String start,
    Result toxicity,
    Result efficacy) {

  /**
   * One endpoint of one patient.
   *
   * @param tone the class of its tag; empty for plain words
   * @param due set while it is awaited and the protocol gives it a window
   */
  public record Result(
      Endpoint endpoint,
      String words,
      String detail,
      String tone,
      boolean awaited,
      @Nullable LocalDate due) {}

  /** An outcome that is still to be reported. */
  public record Owed(PatientRow row, Result result) {}

  public static List<PatientRow> of(TrialAccess trialAccess) {
    Status status = trialAccess.status();
    Reading reading =
        new Reading(status.protocolInForce(), trialAccess.today(), new HashSet<>(status.overdue()));
    List<String> sites = trialAccess.sites();
    return status.patients().stream()
        .map(
            patient ->
                new PatientRow(
                    status.trial(),
                    patient,
                    sites.contains(patient.site()),
                    PageWords.regimen(reading.protocol(), patient.regimen()),
                    PageWords.day(reading.protocol(), patient.start()),
                    reading.result(patient, Endpoint.TOXICITY),
                    reading.result(patient, Endpoint.EFFICACY)))
        .toList();
  }

  /** Soonest due first, which puts the overdue at the top. */
  public static List<Owed> owed(List<PatientRow> rows) {
    return rows.stream()
        .flatMap(row -> row.results().stream().filter(Result::awaited).map(r -> new Owed(row, r)))
        .sorted(Comparator.comparing(PatientRow::dueOrNever))
        .toList();
  }

  private static LocalDate dueOrNever(Owed owed) {
    LocalDate due = owed.result().due();
    return due == null ? LocalDate.MAX : due;
  }

  public List<Result> results() {
    return List.of(toxicity, efficacy);
  }

  public String page() {
    return Link.query(Link.trial(trial) + "/patient", "id", patient.id());
  }

  public String form(String task) {
    return Link.query(Link.trial(trial) + "/forms/" + task, "patient", patient.id());
  }

  /** The forms that apply to this patient. A toxicity can always be reported. */
  public List<Link> actions() {
    List<Link> actions = new ArrayList<>();
    if (!own) {
      return actions;
    }
    if (!patient.voided()) {
      actions.add(new Link("Report toxicity", form("toxicity")));
      actions.add(new Link("Report efficacy", form("efficacy")));
      actions.add(new Link("Mark an outcome missing", form("missing")));
      actions.add(new Link("Correct an outcome", form("correct")));
    }
    actions.add(new Link("Record dosing", form("dosing")));
    if (!patient.voided() && patient.toxicity() == Outcome.PENDING) {
      actions.add(new Link("Never dosed", form("void")));
    }
    return actions;
  }

  private record Reading(Protocol protocol, LocalDate today, Set<Overdue> overdue) {
    Result result(PatientStatus patient, Endpoint endpoint) {
      Outcome outcome = patient.outcome(endpoint);
      if (patient.awaits(endpoint, protocol.design())) {
        return awaited(patient, endpoint);
      } else if (patient.voided() || outcome == Outcome.PENDING) {
        String words = patient.voided() ? "never dosed" : "not needed";
        return new Result(endpoint, words, "", "", false, null);
      }
      EventTime at = patient.occurredAt(endpoint);
      String tone = outcome != Outcome.YES ? "" : endpoint == Endpoint.TOXICITY ? "bad" : "good";
      String day = at == null ? "" : PageWords.day(protocol, at);
      return new Result(endpoint, endpoint.inWords(outcome), day, tone, false, null);
    }

    private Result awaited(PatientStatus patient, Endpoint endpoint) {
      EventTime due = patient.due(endpoint);
      if (due == null) {
        return new Result(endpoint, "pending", "", "quiet", true, null);
      }
      LocalDate day = due.day(protocol.timeZone());
      long late = ChronoUnit.DAYS.between(day, today);
      String detail = "due " + PageWords.day(protocol, due);
      if (overdue.contains(new Overdue(patient.site(), patient.id(), endpoint, due))) {
        String words = "overdue by " + Format.count(late, "day");
        return new Result(endpoint, words, detail, "bad", true, day);
      }
      return late >= 0
          ? new Result(endpoint, "due now", detail, "warn", true, day)
          : new Result(endpoint, "pending", detail, "quiet", true, day);
    }
  }
}
