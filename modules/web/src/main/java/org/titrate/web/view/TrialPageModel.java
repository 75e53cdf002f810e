package org.titrate.web.view;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Design;
import org.titrate.design.Figures;
import org.titrate.design.Outcome;
import org.titrate.report.live.TrialCharts;
import org.titrate.report.live.WhatIf;
import org.titrate.report.svg.Chart;
import org.titrate.report.words.Format;
import org.titrate.trial.command.Endpoint;
import org.titrate.trial.view.PatientStatus;
import org.titrate.trial.view.Status;

/**
 * All that the trial page shows of one cut of the log.
 *
 * @param whole false if the status holds only a site's own patients
 * @param moment the day that the swimmer plot is drawn up to
 */
public record TrialPageModel(String heading, Status status, boolean whole, Instant moment) {
  /** The width of a chart that shares its row. */
  public static final int HALF = 540;

  public record Count(String name, String value) {}

  public NextAction recommendation() {
    return NextAction.of(status);
  }

  public List<RegimenRow> regimens() {
    return RegimenRow.of(status);
  }

  public String cut() {
    String time = Format.time(status.recordedAt(), status.protocolInForce().timeZone());
    return "Version " + status.version() + ", recorded " + time;
  }

  public List<Count> tally() {
    long evaluable = status.patients().stream().filter(TrialPageModel::evaluable).count();
    List<Count> tally = new ArrayList<>();
    tally.add(
        whole
            ? new Count("Patients", evaluable + " of " + status.protocolInForce().maxPatients())
            : new Count("Your patients", Long.toString(evaluable)));
    tally.add(new Count("Cohorts", Integer.toString(status.cohorts().size())));
    tally.add(
        new Count("Toxicities", sum(Figures::toxicities) + " of " + sum(Figures::toxicityKnown)));
    tally.add(
        new Count("Responses", sum(Figures::responses) + " of " + sum(Figures::efficacyKnown)));
    tally.add(new Count(whole ? "Pending" : "Yours pending", Long.toString(pending())));
    tally.add(
        new Count(whole ? "Overdue" : "Yours overdue", Integer.toString(status.overdue().size())));
    return tally;
  }

  public Chart contour() {
    return TrialCharts.contour(status);
  }

  public Chart allocation(int width) {
    return TrialCharts.allocation(status, width);
  }

  public Chart swimmer(int width) {
    return TrialCharts.swimmer(status, moment, width);
  }

  /** Not for a site: it takes every site's patients, and could sway how a result is judged. */
  public @Nullable WhatIf outlook() {
    return whole && status.closing() == null ? WhatIf.of(status) : null;
  }

  private long pending() {
    Design design = status.protocolInForce().design();
    return status.patients().stream()
        .flatMap(one -> List.of(Endpoint.values()).stream().filter(e -> one.awaits(e, design)))
        .count();
  }

  private static boolean evaluable(PatientStatus patient) {
    return !patient.voided() && patient.toxicity() != Outcome.MISSING;
  }

  private int sum(ToIntFunction<Figures> count) {
    return status.decision().regimens().stream().mapToInt(count).sum();
  }
}
