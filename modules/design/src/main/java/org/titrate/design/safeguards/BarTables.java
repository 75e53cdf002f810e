package org.titrate.design.safeguards;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.titrate.design.api.CountRule;
import org.titrate.design.api.Plan;
import org.titrate.design.api.RuleTable;

/** The counts at which a regimen is barred, by its number of patients. */
final class BarTables {
  private static final int EVERY_SIZE_UP_TO = 60;
  private static final int MOST_FURTHER_ROWS = 40;

  private record RuleColumn(String heading, List<String> cells) {}

  private BarTables() {}

  static List<RuleTable> of(Plan plan, List<CountRule> rules) {
    List<CountRule> onToxicity = rules.stream().filter(CountRule::onToxicity).toList();
    List<CountRule> onEfficacy = rules.stream().filter(rule -> !rule.onToxicity()).toList();
    List<RuleTable> tables = new ArrayList<>();
    tables.add(
        table(
            plan,
            "DLTs that bar a regimen",
            onToxicity,
            onToxicity.isEmpty()
                ? List.of(
                    "No count of DLTs on one regimen bars it by itself. For a fixed rule, add"
                        + " safeguards.eliminate.")
                : List.of(
                    "A regimen is barred at this many DLTs or more, among its patients whose DLT"
                        + " outcome is known. An empty cell means that no count bars it.",
                    "A bar for toxicity also bars every more toxic regimen."
                        + (onToxicity.stream().anyMatch(rule -> rule.heading().endsWith("ceiling"))
                            ? " The ceiling bars only those, until the final recommendation."
                            : ""))));
    if (!onEfficacy.isEmpty()) {
      tables.add(
          table(
              plan,
              "Responses that are too few",
              onEfficacy,
              List.of(
                  "A regimen is barred at this many responses or fewer, among its patients whose"
                      + " efficacy is known and counts. An empty cell means that no count bars it.")));
    }
    return tables;
  }

  private static RuleTable table(
      Plan plan, String title, List<CountRule> rules, List<String> notes) {
    int[] sizes = rules.isEmpty() ? new int[0] : sizes(plan.maxPatients());
    // Regimens on which a rule gives the same counts share a column.
    Map<RuleColumn, List<String>> columns = new LinkedHashMap<>();
    for (CountRule rule : rules) {
      List<String> cells = IntStream.of(sizes).mapToObj(n -> cell(rule, n)).toList();
      List<String> ids =
          columns.computeIfAbsent(new RuleColumn(rule.heading(), cells), key -> new ArrayList<>());
      if (rule.regimen() >= 0) {
        ids.add(plan.id(rule.regimen()));
      }
    }
    List<String> headings = new ArrayList<>(List.of("Patients"));
    columns.forEach(
        (column, ids) ->
            headings.add(
                column.heading()
                    + (ids.isEmpty() || ids.size() == plan.size()
                        ? ""
                        : ": " + String.join(", ", ids))));
    List<List<String>> rows = new ArrayList<>();
    for (int i = 0; i < sizes.length; i++) {
      List<String> row = new ArrayList<>(List.of(Integer.toString(sizes[i])));
      for (RuleColumn column : columns.keySet()) {
        row.add(column.cells().get(i));
      }
      rows.add(row);
    }
    return new RuleTable(title, headings, rows, notes);
  }

  private static String cell(CountRule rule, int patients) {
    int events = rule.cutoffs().fewest(patients);
    if (events > patients) {
      return "";
    }
    return Integer.toString(rule.onToxicity() ? events : patients - events);
  }

  /** Every number of patients that a trial of usual size can have, and then a sample. */
  private static int[] sizes(int maxPatients) {
    int stride = Math.max(1, (maxPatients - EVERY_SIZE_UP_TO - 1) / MOST_FURTHER_ROWS + 1);
    return IntStream.rangeClosed(1, maxPatients)
        .filter(n -> n <= EVERY_SIZE_UP_TO || n % stride == 0 || n == maxPatients)
        .toArray();
  }
}
