package org.titrate.report.meeting;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Outcome;
import org.titrate.report.live.TrialCharts;
import org.titrate.report.page.ReportTemplates;
import org.titrate.report.status.NextAction;
import org.titrate.report.status.Patients;
import org.titrate.report.status.RegimenTables;
import org.titrate.report.status.SafetyFindings;
import org.titrate.report.status.Signatures;
import org.titrate.report.svg.Chart;
import org.titrate.report.words.Format;
import org.titrate.trial.command.EventTime;
import org.titrate.trial.view.DataCut;
import org.titrate.trial.view.Status;
import org.titrate.trial.view.TrialLog;

/** The committee's meeting report, as one printable page. */
public final class MeetingReport {
  /** The top of the first page: all that a member in a hurry reads. */
  public record Front(
      String title,
      boolean simulated,
      Map<String, String> facts,
      NextAction advice,
      boolean closed,
      SafetyFindings safety,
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

    RegimenTables tables = RegimenTables.of(status);
    PendingSection pending = new PendingSection(meeting);
    return ReportTemplates.render(
        "meeting",
        new Page(
            front(meeting, cut, now, pending.concerns()),
            changes.sinceLastDecision(),
            ReportSection.of(
                (NextAction.backfill(status) + " " + tables.key()).strip(),
                tables.estimates(),
                tables.model()),
            Stream.concat(
                    TrialCharts.estimates(status).stream(),
                    Stream.of(TrialCharts.allocation(status, 440)))
                .toList(),
            ReportSection.of(dlts(status), new SafetyFindings(status).adverseEvents()),
            TrialCharts.swimmer(status, moment(meeting, cut, now), Chart.WIDE),
            TrialCharts.swimmer(status, moment(meeting, cut, now), Chart.NARROW),
            pending.pending(),
            pending.nextCohort(),
            changes.departures(),
            meeting.protocol().inWords(),
            status.version(),
            checkpoint,
            ReportSection.of(
                Signatures.summary(status),
                Signatures.table(meeting.known(), status, meeting.trail()))));
  }

  private static Front front(
      MeetingModel meeting, DataCut cut, Instant now, List<String> concerns) {
    Status status = meeting.status();
    return new Front(
        meeting.protocol().title(),
        status.simulated(),
        facts(meeting, cut, now),
        NextAction.of(status),
        status.closing() != null,
        new SafetyFindings(status),
        Stream.concat(status.warnings().stream(), concerns.stream()).toList(),
        new Patients(status).totals(true));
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

  /** The day that follow-up is drawn to: today, unless the cut is of the past. */
  private static Instant moment(MeetingModel meeting, DataCut cut, Instant now) {
    Instant moment = cut.atVersion() == null ? now : meeting.status().recordedAt();
    EventTime knownAt = cut.knownAt();
    Instant known = knownAt == null ? moment : knownAt.end(meeting.protocol().timeZone());
    return known.isBefore(moment) ? known : moment;
  }

  private static String dlts(Status status) {
    long dlts =
        status.patients().stream()
            .filter(one -> !one.voided() && one.toxicity() == Outcome.YES)
            .count();
    return dlts == 0 ? "No DLT is on record." : Format.count(dlts, "patient") + " had a DLT.";
  }
}
