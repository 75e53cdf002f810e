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

  public static DecisionTables of(Protocol protocol) {
    SafeguardedDesign design = protocol.trialDesign();
    List<RuleTable> tables = new ArrayList<>(design.decisionTable().stream().toList());
    List<String> cautions = new ArrayList<>();
    if (tables.isEmpty()) {
      cautions.add(
          protocol.designKind().title()
              + " chooses the next dose from the outcomes on all dose levels, so no table by one"
              + " level's counts can give its decisions. Use titrate pathways to list them.");
    } else if (!design.safeguards().equals(Safeguards.NONE)) {
      cautions.add(
          "The protocol's safeguards come first: where one bars a dose, it is not given, whatever the first table says.");
    }
    cautions.add(
        "In a live trial, follow Titrate's current recommendation. It also takes account of pending outcomes, corrections and holds.");
    tables.addAll(design.barTables());
    return new DecisionTables(protocol, List.copyOf(tables), List.copyOf(cautions));
  }

  /** A table of counts runs across the page, as protocols print it; any other runs down. */
  public static List<Table> laidOut(RuleTable rules) {
    List<List<String>> rows = rules.rows();
    if (!rows.stream().flatMap(List::stream).allMatch(cell -> cell.matches("[\\d-]*"))) {
      Table table = new Table("").figures(rules.headings().toArray(String[]::new));
      rows.forEach(row -> table.add(false, row));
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
    for (RuleTable rules : tables) {
      page.paragraph(rules.title());
      laidOut(rules).forEach(page::table);
      page.blank();
      rules.notes().forEach(page::line);
    }
    cautions.forEach(page::paragraph);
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
