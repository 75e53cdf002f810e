package org.titrate.report.live;

import java.util.List;
import org.titrate.design.api.TrialHistory;
import org.titrate.report.table.Table;
import org.titrate.trial.view.Status;

/**
 * What each result of the pending patients would lead to. Each toxicity result has a row, followed
 * by the efficacy results that would change its decision.
 *
 * @param summary plain sentences, which also say what was left out; there may be no rows
 */
public record WhatIf(String summary, List<Row> rows) {
  /**
   * One result.
   *
   * @param changes whether the action or the regimens differ from the present decision's
   * @param variant whether it adds efficacy results to the last row that is not a variant
   */
  public record Row(String results, String decision, boolean changes, boolean variant) {}

  /** {@code status} must list every site's patients, since the decision rests on them all. */
  public static WhatIf of(Status status, TrialHistory evidence) {
    return new WhatIfSearch(status, evidence).search();
  }

  public Table table() {
    Table table = new Table("").text("If", "Then");
    for (Row row : rows) {
      if (!row.variant()) {
        table.group();
      }
      table.add(
          row.changes(),
          List.of(
              (row.variant() ? "\u2003" : "") + row.results(),
              row.decision() + (row.changes() ? "" : " (as now)")));
    }
    return table;
  }
}
