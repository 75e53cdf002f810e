package org.titrate.report.receipt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.titrate.intake.receipt.Receipt;
import org.titrate.intake.receipt.Receipt.Entry;
import org.titrate.intake.receipt.Receipt.Finding;
import org.titrate.intake.receipt.Receipt.RowStatus;
import org.titrate.report.table.Cell;
import org.titrate.report.table.Table;
import org.titrate.report.table.TextPage;
import org.titrate.report.words.Format;

/** A receipt as both the terminal and the upload page show it. */
public record ReceiptView(Receipt receipt) {
  private static final int TERMINAL_ROWS = 100;
  private static final int MAX_RANGES = 30;

  /** The tables that have rows, the most urgent first. */
  public List<Table> tables() {
    Table vanished = table("On record but not in this file (left as it is)", "Patient");
    for (Receipt.Vanished one : receipt.vanished()) {
      vanished.add(one.patient(), one.endpoint().inWords(one.value()) + " on " + one.occurredAt());
    }
    Stream<Table> byStatus =
        Stream.of(RowStatus.values()).sorted(Comparator.reverseOrder()).map(this::table);
    return Stream.concat(byStatus, Stream.of(vanished)).filter(table -> !table.isEmpty()).toList();
  }

  public String tally() {
    return receipt.counts().entrySet().stream()
        .map(count -> count.getValue() + " " + count.getKey())
        .collect(Collectors.joining(", ", Format.count(receipt.rows().size(), "row") + ": ", "."));
  }

  public String result() {
    return switch (receipt.state()) {
      case DRY_RUN -> "This was a dry run: nothing was sent.";
      case WITHHELD -> "Nothing was recorded.";
      case APPLIED -> "Recorded " + Format.count(receipt.recorded(), "outcome") + ".";
    };
  }

  /** In a terminal, what needs attention comes last, where it stays on the screen. */
  public TextPage text(boolean correcting, boolean skippingRefused) {
    TextPage page = new TextPage().line(receipt.file() + ", for trial " + receipt.trial());
    page.line("SHA-256 " + receipt.sha256());
    List<Table> tables = new ArrayList<>(tables());
    Collections.reverse(tables);
    tables.forEach(
        table ->
            list(page, table.caption(), table.rows().stream().map(ReceiptView::sentence).toList()));
    list(page, "Warnings", receipt.warnings());
    boolean blocked =
        receipt.count(RowStatus.REFUSED) > 0 && receipt.state() != Receipt.State.APPLIED;
    boolean changed = !table(RowStatus.CHANGED).isEmpty();
    return page.paragraph(tally())
        .line(
            result()
                + (blocked && !skippingRefused
                    ? " Correct the refused rows, or apply the others with --skip-refused."
                    : "")
                + (changed && !correcting
                    ? " Changed values are applied only with --correct REASON."
                    : ""));
  }

  /** Rows that need no attention are grouped by what is said of them. */
  private Table table(RowStatus status) {
    Table table = table(Format.capitalised(status.label()), "Where");
    Map<List<String>, List<Integer>> groups = new LinkedHashMap<>();
    for (Entry row : receipt.rows()) {
      for (Finding finding : row.findings()) {
        String sheet = row.sheet() == null ? "" : " of sheet " + row.sheet();
        String column = finding.column() == null ? "" : ", column " + finding.column();
        if (finding.status() == status && status.compareTo(RowStatus.UNCHANGED) > 0) {
          String patient = row.patient().isEmpty() ? "" : " (" + row.patient() + ")";
          table.add("row " + row.row() + sheet + patient + column, finding.message());
        } else if (finding.status() == status
            && (status == RowStatus.IGNORED || row.status() == status)) {
          List<String> key =
              status == RowStatus.IGNORED
                  ? List.of(sheet + column, finding.message())
                  : List.of(sheet, "");
          groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(row.row());
        }
      }
    }
    groups.forEach(
        (key, rows) ->
            table.add(ranges(rows.stream().distinct().toList()) + key.get(0), key.get(1)));
    return table;
  }

  private static Table table(String caption, String firstHeading) {
    return new Table(caption).text(firstHeading, "Detail");
  }

  private static String sentence(Table.Row row) {
    return row.cells().stream()
        .map(Cell::text)
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining(": "));
  }

  private static void list(TextPage page, String title, List<String> items) {
    if (!items.isEmpty()) {
      page.paragraph(title);
    }
    for (String item : items.subList(0, Math.min(items.size(), TERMINAL_ROWS))) {
      List<String> wrapped = TextPage.wrap("    ", item);
      page.line(wrapped.get(0).substring(2));
      wrapped.stream().skip(1).forEach(page::line);
    }
    if (items.size() > TERMINAL_ROWS) {
      page.item("  ", "and " + (items.size() - TERMINAL_ROWS) + " more, which --json lists");
    }
  }

  /** For example "rows 2-5, 9". */
  private static String ranges(List<Integer> rows) {
    List<String> ranges = new ArrayList<>();
    int next = 0;
    while (next < rows.size() && ranges.size() < MAX_RANGES) {
      int first = rows.get(next);
      int last = first;
      while (next < rows.size() && rows.get(next) <= last + 1) {
        last = rows.get(next++);
      }
      ranges.add(first == last ? String.valueOf(first) : first + "-" + last);
    }
    String more = next < rows.size() ? " and " + (rows.size() - next) + " more" : "";
    return (rows.size() == 1 ? "row " : "rows ") + String.join(", ", ranges) + more;
  }
}
