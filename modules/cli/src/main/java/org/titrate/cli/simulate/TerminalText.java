package org.titrate.cli.simulate;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.titrate.cli.common.TerminalLayout;
import org.titrate.formats.text.PrintableText;
import org.titrate.simulation.Estimate;
import org.titrate.simulation.SimulationSettings;

/** Lines for a terminal, and the way figures are written in them. */
final class TerminalText {
  private final List<String> lines = new ArrayList<>();

  /** Adds a paragraph, after a blank line unless it is the first. */
  void paragraph(String text) {
    if (!lines.isEmpty()) {
      lines.add("");
    }
    lines.addAll(TerminalLayout.paragraph("", text));
  }

  void item(String lead, String text) {
    lines.addAll(TerminalLayout.paragraph(lead, text));
  }

  /** Adds rows that each hold a name, figures and a note. */
  void table(List<List<String>> rows) {
    lines.addAll(
        TerminalLayout.table(
            rows.stream().map(row -> row.stream().map(PrintableText::of).toList()).toList()));
  }

  List<String> lines() {
    return lines;
  }

  static String withError(@Nullable Estimate figure) {
    return figure == null
        ? "-"
        : String.format(Locale.ROOT, "%.1f (%.2f)", figure.value(), figure.error());
  }

  static String signed(@Nullable Estimate gap) {
    return gap == null ? "" : String.format(Locale.ROOT, "%+.2f (%.2f)", gap.value(), gap.error());
  }

  static String value(@Nullable Estimate figure) {
    return figure == null ? "-" : decimals(figure.value(), 1);
  }

  static String decimals(double value, int places) {
    return String.format(Locale.ROOT, "%." + places + "f", value);
  }

  static String plain(double value) {
    return BigDecimal.valueOf(Math.round(value * 1e6), 6).stripTrailingZeros().toPlainString();
  }

  static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  static String settings(SimulationSettings settings) {
    List<String> parts = new ArrayList<>();
    parts.add(count(settings.trials()) + " simulated trials a scenario, seed " + settings.seed());
    SimulationSettings.Calendar calendar = settings.calendar();
    parts.add(
        calendar == null
            ? "efficacy lag " + settings.efficacyLag()
            : "accrual %s a week, toxicity known after %s days and efficacy after %s"
                .formatted(
                    plain(calendar.patientsPerWeek()),
                    calendar.toxicityDays(),
                    calendar.efficacyDays()));
    addUnlessZero(parts, "correlation ", settings.correlation());
    addUnlessZero(parts, "early no-response ", settings.earlyNoResponse());
    addUnlessZero(parts, "missing efficacy ", settings.missingEfficacy());
    return String.join("; ", parts) + ". Monte Carlo errors are in brackets.";
  }

  private static void addUnlessZero(List<String> parts, String name, double value) {
    if (value != 0) {
      parts.add(name + plain(value));
    }
  }
}
