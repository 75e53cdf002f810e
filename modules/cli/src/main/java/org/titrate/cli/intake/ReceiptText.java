package org.titrate.cli.intake;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.titrate.cli.common.TerminalLayout;
import org.titrate.intake.Receipt;
import org.titrate.intake.Receipt.Entry;
import org.titrate.intake.Receipt.Fate;
import org.titrate.intake.Receipt.Finding;
import org.titrate.intake.Receipt.Vanished;

/** A receipt for a terminal. What needs attention comes last, where it stays on the screen. */
final class ReceiptText {
  private static final int MAX_ITEMS = 100;
  private static final int MAX_RANGES = 30;

  private final Receipt receipt;
  private final boolean correcting;
  private final boolean skippingRefused;
  private final List<String> lines = new ArrayList<>();

  ReceiptText(Receipt receipt, boolean correcting, boolean skippingRefused) {
    this.receipt = receipt;
    this.correcting = correcting;
    this.skippingRefused = skippingRefused;
  }

  List<String> lines() {
    lines.addAll(TerminalLayout.paragraph("", receipt.file() + ", for trial " + receipt.trial()));
    lines.add("SHA-256 " + receipt.sha256());
    section("Ignored", ignored());
    section("Unchanged", unchanged());
    section("New", cells(Fate.NEW));
    section("Changed", cells(Fate.CHANGED));
    section("Refused", cells(Fate.REFUSED));
    section(
        "On record but not in this file (left as it is)",
        receipt.vanished().stream().map(ReceiptText::inWords).toList());
    section("Warnings", receipt.warnings());
    lines.add("");
    lines.addAll(
        TerminalLayout.paragraph("", count(receipt.rows().size(), "row") + ": " + tally() + "."));
    lines.addAll(TerminalLayout.paragraph("", conclusion()));
    return lines;
  }

  static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  private String tally() {
    return receipt.counts().entrySet().stream()
        .map(fate -> fate.getValue() + " " + fate.getKey())
        .collect(Collectors.joining(", "));
  }

  private String conclusion() {
    String text =
        switch (receipt.state()) {
          case DRY_RUN -> "This was a dry run: nothing was sent.";
          case WITHHELD -> "Nothing was recorded.";
          case APPLIED -> "Recorded " + count(receipt.recorded(), "outcome") + ".";
        };
    if (receipt.count(Fate.REFUSED) > 0
        && !skippingRefused
        && receipt.state() != Receipt.State.APPLIED) {
      text += " Mend the refused rows, or apply the others with --skip-refused.";
    }
    if (!correcting && !cells(Fate.CHANGED).isEmpty()) {
      text += " Changed values are applied only with --correct REASON.";
    }
    return text;
  }

  private void section(String title, List<String> items) {
    if (items.isEmpty()) {
      return;
    }
    lines.add("");
    lines.add(title);
    for (String item : items.subList(0, Math.min(items.size(), MAX_ITEMS))) {
      List<String> wrapped = new ArrayList<>(TerminalLayout.paragraph("    ", item));
      wrapped.set(0, wrapped.get(0).substring(2));
      lines.addAll(wrapped);
    }
    if (items.size() > MAX_ITEMS) {
      lines.add("  and " + (items.size() - MAX_ITEMS) + " more, which --json lists");
    }
  }

  private List<String> cells(Fate fate) {
    List<String> items = new ArrayList<>();
    for (Entry row : receipt.rows()) {
      for (Finding finding : row.findings()) {
        if (finding.status() == fate) {
          String patient = row.patient().isEmpty() ? "" : " (" + row.patient() + ")";
          items.add("row " + row.row() + patient + explanation(finding));
        }
      }
    }
    return items;
  }

  private List<String> ignored() {
    Map<String, List<Integer>> byCause = new LinkedHashMap<>();
    for (Entry row : receipt.rows()) {
      for (Finding finding : row.findings()) {
        if (finding.status() == Fate.IGNORED) {
          byCause.computeIfAbsent(explanation(finding), key -> new ArrayList<>()).add(row.row());
        }
      }
    }
    return byCause.entrySet().stream()
        .map(same -> ranges(same.getValue()) + same.getKey())
        .toList();
  }

  private List<String> unchanged() {
    List<Integer> rows =
        receipt.rows().stream()
            .filter(row -> row.status() == Fate.UNCHANGED)
            .map(Entry::row)
            .toList();
    return rows.isEmpty() ? List.of() : List.of(ranges(rows));
  }

  private static String explanation(Finding finding) {
    return (finding.column() == null ? "" : ", column " + finding.column())
        + ": "
        + finding.message();
  }

  private static String inWords(Vanished gone) {
    return gone.patient()
        + ": "
        + gone.endpoint().inWords(gone.value())
        + " on "
        + gone.occurredAt();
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
