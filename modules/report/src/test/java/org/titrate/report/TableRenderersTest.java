package org.titrate.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.titrate.report.page.ReportTemplates;
import org.titrate.report.table.Cell;
import org.titrate.report.table.CsvTable;
import org.titrate.report.table.Table;
import org.titrate.report.table.TextPage;
import org.titrate.report.words.Format;

class TableRenderersTest {
  private static Table doses() {
    Table table = new Table("Doses").text("Regimen").figures("DLT rate (95% CrI)", "Utility");
    table.text("Status");
    table.add(new Cell("d1", "10 mg"), new Cell("5%", "(0–20)"), Format.fixed(-0.3, 1), "");
    table.add("=d2<b>", new Cell("50%", "(12–88)"), Format.fixed(12, 1), "unsafe\u001b");
    return table;
  }

  @Test
  void aTerminalGetsAlignedFiguresAndNoControlCharacter() {
    assertThat(new TextPage().table(doses()).lines())
        .containsExactly(
            "Doses",
            "               DLT rate",
            "Regimen       (95% CrI)  Utility  Status",
            "d1 (10 mg)   5%  (0-20)     -0.3",
            "=d2<b>      50% (12-88)     12.0  unsafe\\u001B");
  }

  @Test
  void aSpreadsheetGetsNumbersAndNoFormula() {
    assertThat(CsvTable.of(doses()))
        .startsWith(
            "Regimen,DLT rate (95% CrI),Utility,Status\r\nd1 (10 mg),5% (0-20),-0.3,\r\n'=d2<b>,");
  }

  @Test
  void aPageGetsTextAndNoMarkup() {
    Document page = Jsoup.parse(ReportTemplates.table(doses()));

    assertThat(page.select("tbody th").eachText()).containsExactly("d1 10 mg", "=d2<b>");
    assertThat(page.select("b")).isEmpty();
  }

  @Test
  void anyTableFitsATerminalAndLosesNoWord() {
    Random random = new Random(1);
    for (int run = 0; run < 300; run++) {
      Table table = new Table("");
      List<String> words = new ArrayList<>();
      int columns = 1 + random.nextInt(14);
      for (int i = 0; i < columns; i++) {
        table.columns(
            List.of(Table.Kind.values()).get(random.nextInt(3)), "Heading of column " + i);
      }
      for (int row = 0; row < 3; row++) {
        List<String> cells = new ArrayList<>();
        for (int i = 0; i < columns; i++) {
          int first = words.size();
          for (int word = random.nextInt(random.nextBoolean() ? 3 : 20); word > 0; word--) {
            words.add("w" + words.size() + "x");
          }
          cells.add(String.join(" ", words.subList(first, words.size())));
        }
        table.add(false, cells);
      }
      List<String> lines = new TextPage().table(table).lines();

      assertThat(lines).allMatch(line -> line.length() <= TextPage.WIDTH);
      String text = String.join("\n", lines);
      assertThat(words).allMatch(text::contains);
    }
  }

  @Test
  void aProbabilityIsNeverRoundedToImpossibleOrCertain() {
    assertThat(List.of(0.0, 0.004, 0.125, 0.996, 1.0).stream().map(Format::percent))
        .containsExactly("0%", "<1%", "13%", ">99%", "100%");
    assertThat(List.of(0.0004, 0.996, 0.9996).stream().map(p -> Format.percent(p, 1)))
        .containsExactly("<0.1%", "99.6%", ">99.9%");
  }

  @Test
  void nounsAgreeWithTheirCounts() {
    assertThat(List.of("day", "toxicity", "entry", "DLT").stream().map(n -> Format.count(2, n)))
        .containsExactly("2 days", "2 toxicities", "2 entries", "2 DLTs");
    assertThat(Format.count(1, "toxicity")).isEqualTo("1 toxicity");
  }
}
