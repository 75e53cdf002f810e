package org.titrate.web.view;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.titrate.design.api.TrialHistory;
import org.titrate.report.live.TrialCharts;
import org.titrate.report.live.WhatIf;
import org.titrate.report.status.NextAction;
import org.titrate.report.status.Patients;
import org.titrate.report.status.RegimenTables;
import org.titrate.report.status.SafetyFindings;
import org.titrate.report.svg.Chart;
import org.titrate.report.words.Format;
import org.titrate.trial.view.Status;

/**
 * All that the trial page shows of one cut of the log.
 *
 * @param evidence null if the status holds only a site's own patients
 * @param moment the day that the swimmer plot is drawn up to
 */
public record TrialPageModel(
    String heading, Status status, @Nullable TrialHistory evidence, Instant moment) {
  /** The width of a chart that shares its row. */
  public static final int HALF = 540;

  public boolean whole() {
    return evidence != null;
  }

  public NextAction recommendation() {
    return NextAction.of(status);
  }

  public String cut() {
    String time = Format.time(status.recordedAt(), status.protocolInForce().timeZone());
    return "Version " + status.version() + ", recorded " + time;
  }

  public Map<String, String> totals() {
    return new Patients(status).totals(whole());
  }

  public RegimenTables regimens() {
    return RegimenTables.of(status);
  }

  public List<Chart> estimates() {
    return TrialCharts.estimates(status);
  }

  public Chart allocation(int width) {
    return TrialCharts.allocation(status, width);
  }

  public Chart swimmer(int width) {
    return TrialCharts.swimmer(status, moment, width);
  }

  /** Not for a site: it takes every site's patients, and could sway how a result is judged. */
  public @Nullable WhatIf whatIf() {
    return evidence != null && status.closing() == null ? WhatIf.of(status, evidence) : null;
  }

  public SafetyFindings safety() {
    return new SafetyFindings(status);
  }
}
