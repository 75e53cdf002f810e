package org.titrate.report.meeting;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Design;
import org.titrate.design.Figures;
import org.titrate.design.Outcome;
import org.titrate.report.live.TrialCharts;
import org.titrate.report.page.ReportTemplates;
import org.titrate.report.svg.Chart;
import org.titrate.report.words.DecisionWords;
import org.titrate.report.words.Format;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.rules.HoldDetail;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.PatientStatus;
import org.titrate.trial.view.Status;
import org.titrate.trial.view.TrialLog;

/** The committee's meeting report, as one printable page. */
public final class MeetingReport {
  /** The top of the first page: all that a member in a hurry reads. */
  public record Front(
      String title,
      boolean simulated,
      Map<String, String> facts,
      String advice,
      String reason,
      String closing,
      List<String> holds,
      List<String> concerns,
      Map<String, String> totals) {}

  /** What the template shows. */
  public record Page(
      Front front,
      ReportSection changes,
      ReportSection regimens,
      List<Chart> charts,
      ReportSection toxicities,
      Chart swimmer,
      Chart narrowSwimmer,
      ReportSection pending,
      ReportSection nextCohort,
      ReportSection departures,
      List<String> protocol,
      long version,
      @Nullable String checkpoint,
      ReportSection signatures) {}

  private MeetingReport() {}

  /**
   * The report at a cut of the log.
   *
   * @param checkpoint the signed note over the log at the cut's version, if there is one
   */
  public static String html(TrialLog log, DataCut cut, @Nullable String checkpoint, Instant now) {
    MeetingModel meeting = MeetingModel.of(log, cut, now);
    Status status = meeting.status();
    ChangesSection changes = new ChangesSection(meeting);
    RegimensSection regimens = new RegimensSection(meeting);
    PendingSection prospects = new PendingSection(meeting);
    return ReportTemplates.render(
        "meeting",
        new Page(
            front(meeting, cut, now, prospects.concerns()),
            changes.sinceLastDecision(),
            new ReportSection(List.of(), List.of(regimens.figures(), regimens.constraints())),
            List.of(TrialCharts.contour(status), TrialCharts.allocation(status, 440)),
            regimens.toxicities(),
            TrialCharts.swimmer(status, moment(meeting, cut, now), Chart.WIDE),
            TrialCharts.swimmer(status, moment(meeting, cut, now), Chart.NARROW),
            prospects.pending(),
            prospects.nextCohort(),
            changes.departures(),
            meeting.protocol().inWords(),
            status.version(),
            checkpoint,
            SignaturesSection.of(meeting)));
  }

  private static Front front(
      MeetingModel meeting, DataCut cut, Instant now, List<String> concerns) {
    Status status = meeting.status();
    return new Front(
        meeting.protocol().title(),
        status.simulated(),
        facts(meeting, cut, now),
        DecisionWords.brief(status.decision()),
        status.decision().reason(),
        closing(meeting),
        holds(status),
        concerns,
        totals(status, meeting.protocol().design()));
  }

  private static Map<String, String> facts(MeetingModel meeting, DataCut cut, Instant now) {
    Status status = meeting.status();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Trial", status.trial() + ", " + status.state().label());
    facts.put(
        "Data cut",
        "Version " + status.version() + ", recorded " + meeting.time(status.recordedAt()));
    if (cut.knownAt() != null) {
      facts.put("As known at", cut.knownAt() + "; later reports are left out");
    }
    if (cut.asOf() != null) {
      facts.put("As of", cut.asOf() + "; what occurred later is left out");
    }
    facts.put(
        "Prepared",
        meeting.time(now) + " (all times " + meeting.protocol().timeZone().getId() + ")");
    return facts;
  }

  private static String closing(MeetingModel meeting) {
    Status.Closing closing = meeting.status().closing();
    if (closing == null) {
      return "";
    }
    return ("The trial closed on " + meeting.time(closing.closedAt()) + ", recommending ")
        + Objects.requireNonNullElse(closing.regimen(), "no regimen")
        + (closing.overridden() ? " by the committee's override." : ".")
        + (closing.factsSince() == 0
            ? ""
            : " That stands as made; the advice below also counts "
                + (Format.count(closing.factsSince(), "later report") + "."));
  }

  private static List<String> holds(Status status) {
    List<String> holds = new ArrayList<>();
    for (HoldDetail hold : status.closing() == null ? status.holdDetails() : unsettled(status)) {
      String patient = hold.patient() == null ? "" : "patient " + hold.patient() + ", ";
      holds.add(hold.message() + (hold.site() == null ? "" : " (" + patient + hold.site() + ")"));
    }
    return holds;
  }

  /** A closed trial enrols nobody, but a report that may be a toxicity still matters. */
  private static List<HoldDetail> unsettled(Status status) {
    return status.holdDetails().stream().filter(hold -> hold.report() != null).toList();
  }

  private static Map<String, String> totals(Status status, Design design) {
    Map<String, String> totals = new LinkedHashMap<>();
    long evaluable = patients(status, one -> !one.voided() && one.toxicity() != Outcome.MISSING);
    totals.put("Sample size", evaluable + " of " + design.maxPatients());
    totals.put(
        "Toxicities",
        sum(status, Figures::toxicities) + " in " + sum(status, Figures::toxicityKnown));
    totals.put(
        "Responses",
        sum(status, Figures::responses) + " in " + sum(status, Figures::efficacyKnown));
    totals.put(
        "Toxicity pending", "" + patients(status, one -> one.awaits(Endpoint.TOXICITY, design)));
    totals.put(
        "Efficacy pending", "" + patients(status, one -> one.awaits(Endpoint.EFFICACY, design)));
    totals.put("Overdue", "" + status.overdue().size());
    return totals;
  }

  private static long patients(Status status, Predicate<PatientStatus> test) {
    return status.patients().stream().filter(test).count();
  }

  private static int sum(Status status, ToIntFunction<Figures> count) {
    return status.decision().regimens().stream().mapToInt(count).sum();
  }

  /** The day that follow-up is drawn to: today, unless the cut is of the past. */
  private static Instant moment(MeetingModel meeting, DataCut cut, Instant now) {
    Instant moment = cut.atVersion() == null ? now : meeting.status().recordedAt();
    EventTime knownAt = cut.knownAt();
    Instant known = knownAt == null ? moment : knownAt.end(meeting.protocol().timeZone());
    return known.isBefore(moment) ? known : moment;
  }
}
