package org.titrate.report.meeting;

import java.util.List;
import org.titrate.report.table.Table;

/** Some sentences, and the tables behind them. A table with no rows is left out. */
public record ReportSection(List<String> sentences, List<Table> tables) {
  static final ReportSection EMPTY = new ReportSection(List.of(), List.of());

  /** No list in the report is longer; its caption says when one is cut. */
  private static final int MOST_ROWS = 200;

  public ReportSection {
    tables =
        tables.stream()
            .filter(table -> !table.isEmpty())
            .map(table -> table.last(MOST_ROWS))
            .toList();
  }

  static ReportSection of(String sentence, Table... tables) {
    return new ReportSection(List.of(sentence), List.of(tables));
  }
}
