package org.titrate.report.protocol;

import java.util.ArrayList;
import java.util.List;
import org.titrate.design.api.RuleTable;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.design.safeguards.Safeguards;
import org.titrate.report.page.ReportTemplates;
import org.titrate.report.table.CsvTable;
import org.titrate.report.table.Table;
import org.titrate.report.table.TextPage;
import org.titrate.trial.protocol.Protocol;

/**
 * A protocol's rules as tables that a clinician can look up: its moves, and the counts that bar.
 */
public record DecisionTables(Protocol protocol, List<RuleTable> tables, List<String> cautions) {

  private static final int COLUMNS = 12;
  private static final int LONGEST_FIGURE = "100 to 100".length();

  public static DecisionTables of(Protocol protocol) {
    SafeguardedDesign design = protocol.trialDesign();
    List<RuleTable> tables = new ArrayList<>(design.barTables());
    List<String> cautions = new ArrayList<>();
    RuleTable moves = design.decisionTable().orElse(null);
    if (moves == null) {
      cautions.add(
          protocol.designKind().title()
              + " does not choose the next dose from the current dose's counts alone, so it has no"
              + " escalation table. The pathways command lists its decisions.");
    } else if (design.safeguards().equals(Safeguards.NONE)) {
      tables.add(0, moves);
    } else {
      // Whoever reads only the first page must not be told to stay on a dose that is eliminated.
      List<String> notes = new ArrayList<>(moves.notes());
      notes.add(
          0,
          "Use this table only for a dose that is not barred. It leaves out the protocol's safeguards.");
      tables.add(new RuleTable(moves.title(), moves.headings(), moves.rows(), notes));
      cautions.add(
          "The protocol's safeguards overrule the design. Check first whether the dose is barred, and only then use the "
              + moves.title()
              + ".");
    }
    cautions.add(
        "In a live trial, follow Titrate's current recommendation. It also takes account of pending outcomes, corrections and holds.");

    return new DecisionTables(protocol, List.copyOf(tables), List.copyOf(cautions));
  }

  /** A table of counts runs across the page, as protocols print it; any other runs down. */
  public static List<Table> laidOut(RuleTable rules) {
    List<List<String>> rows = rules.rows();
    if (!rows.stream().flatMap(List::stream).allMatch(cell -> cell.matches("[\\d-]*"))) {
      Table table = new Table("");
      for (int i = 0; i < rules.headings().size(); i++) {
        int column = i;
        boolean words = rows.stream().anyMatch(row -> row.get(column).length() > LONGEST_FIGURE);
        table.columns(words ? Table.Kind.TEXT : Table.Kind.NUMBER, rules.headings().get(i));
      }
      // A rule across the page wherever a longer table moves to its next number of patients.
      String patients = "";
      boolean grouped = rows.stream().map(row -> row.get(0)).distinct().count() < rows.size();
      for (List<String> row : rows) {
        if (grouped && !row.get(0).equals(patients)) {
          table.group();
        }
        patients = row.get(0);
        table.add(false, row);
      }

      return List.of(table);
    }
    List<Table> blocks = new ArrayList<>();
    for (int first = 0; first < rows.size(); first += COLUMNS) {
      List<List<String>> block = rows.subList(first, Math.min(rows.size(), first + COLUMNS));
      Table table = new Table("").text(rules.headings().get(0));
      block.forEach(row -> table.figures(row.get(0)));
      for (int column = 1; column < rules.headings().size(); column++) {
        List<String> cells = new ArrayList<>(List.of(rules.headings().get(column)));
        for (List<String> row : block) {
          cells.add(row.get(column));
        }
        table.add(false, cells);
      }
      blocks.add(table);
    }
    return blocks;
  }

  public TextPage text() {
    TextPage page =
        new TextPage().line("Protocol " + protocol.trial() + ", " + protocol.designKind().title());
    cautions.forEach(page::paragraph);
    for (RuleTable rules : tables) {
      page.paragraph(rules.title()).blank();
      rules.notes().forEach(page::line);
      laidOut(rules).forEach(page::table);
    }
    return page;
  }

  /** One printable page; {@code version} is Titrate's. */
  public String html(String version) {
    return ReportTemplates.render("decisionTables", new Page(this, version));
  }

  /** What the template shows. */
  public record Page(DecisionTables content, String version) {}

  /** All the tables as one, with each row's table named first, and its own columns filled. */
  public String csv() {
    List<String> headings =
        tables.stream().flatMap(rules -> rules.headings().stream()).distinct().toList();
    Table all = new Table("").text("Table").figures(headings.toArray(String[]::new));
    for (RuleTable rules : tables) {
      for (List<String> row : rules.rows()) {
        List<String> cells = new ArrayList<>(List.of(rules.title()));
        headings.stream()
            .map(rules.headings()::indexOf)
            .forEach(i -> cells.add(i < 0 ? "" : row.get(i)));
        all.add(false, cells);
      }
    }
    return CsvTable.of(all);
  }
}
