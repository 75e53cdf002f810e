package org.titrate.report.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.titrate.formats.text.PrintableText;
import org.titrate.report.table.Table.Kind;

/**
 * A table in 80 columns. Headings take up to two lines, a last column of text wraps in the room
 * that is left, and columns that do not fit go on in a further block under the same row headings.
 */
final class TextTable {
  /** A longer row heading gets a line of its own: cut short, it could be taken for another. */
  private static final int WIDEST_NAME = 20;

  private static final int WIDEST_TEXT = 26;
  private static final int NARROWEST_NOTE = 24;
  private static final String GAP = "  ";

  private record Laid(Kind kind, String heading, List<String> cells, int width) {}

  private final List<Laid> columns;
  private final int rows;
  private final List<String> lines = new ArrayList<>();

  TextTable(Table table) {
    List<Table.Row> all = table.rows();
    rows = all.size();
    columns =
        IntStream.range(0, table.columns().size())
            .mapToObj(
                i ->
                    laid(
                        table.columns().get(i),
                        all.stream().map(row -> row.cells().get(i)).toList(),
                        i == 0))
            .toList();
  }

  List<String> lines() {
    Laid last = columns.get(columns.size() - 1);
    boolean hasNote = columns.size() > 1 && last.kind() == Kind.TEXT;
    int end = columns.size() - (hasNote ? 1 : 0);
    int next = 1;
    do {
      List<Laid> block = new ArrayList<>(List.of(columns.get(0)));
      while (next < end && (block.size() == 1 || fits(block, columns.get(next)))) {
        block.add(columns.get(next++));
      }
      boolean noted = hasNote && next == end;
      if (!lines.isEmpty()) {
        lines.add("");
      }
      headings(block, noted ? last.heading() : "");
      for (int row = 0; row < rows; row++) {
        row(block, row, noted ? last.cells().get(row) : "");
      }
    } while (next < end);
    return lines;
  }

  private void headings(List<Laid> block, String note) {
    List<List<String>> parts = block.stream().map(TextTable::heading).toList();
    int height = parts.stream().mapToInt(List::size).max().orElse(1);
    for (int line = 0; line < height; line++) {
      List<String> texts = new ArrayList<>();
      for (List<String> part : parts) {
        texts.add(at(part, line - height + part.size()));
      }
      String text = joined(block, texts) + GAP;
      boolean noted = line == height - 1 && text.length() + note.length() <= TextPage.WIDTH;
      addUnlessBlank(noted ? text + note : text);
    }
  }

  /** Breaks before a bracket where it can. */
  private static List<String> heading(Laid column) {
    List<String> halves = List.of(column.heading().split(" (?=\\()", 2));
    return column.heading().length() > column.width()
            && halves.stream().allMatch(half -> half.length() <= column.width())
        ? halves
        : TextPage.split(column.heading(), column.width());
  }

  private void row(List<Laid> block, int row, String note) {
    List<List<String>> parts = new ArrayList<>();
    for (Laid column : block) {
      String cell = column.cells().get(row);
      if (parts.isEmpty() && cell.length() > column.width()) {
        lines.addAll(TextPage.split(cell, TextPage.WIDTH));
        cell = "";
      }
      parts.add(TextPage.split(cell, column.width()));
    }
    int room = TextPage.WIDTH - width(block) - GAP.length();
    boolean beside = room >= Math.min(note.length(), NARROWEST_NOTE);
    List<String> notes = beside ? TextPage.split(note, Math.max(room, 1)) : List.of();
    int height = Math.max(notes.size(), parts.stream().mapToInt(List::size).max().orElse(1));
    for (int i = 0; i < height; i++) {
      int line = i;
      List<String> texts = parts.stream().map(part -> at(part, line)).toList();
      addUnlessBlank(joined(block, texts) + GAP + at(notes, line));
    }
    if (!beside && !note.isEmpty()) {
      lines.addAll(TextPage.wrap(GAP + GAP, note));
    }
  }

  private void addUnlessBlank(String line) {
    if (!line.isBlank()) {
      lines.add(line.stripTrailing());
    }
  }

  private static Laid laid(Table.Column column, List<Cell> cells, boolean first) {
    int asides = cells.stream().mapToInt(cell -> cell.aside().length()).max().orElse(0);
    List<String> texts =
        cells.stream()
            .map(cell -> column.kind() == Kind.NUMBER ? figure(cell, asides) : cell.inOneLine())
            .map(PrintableText::of)
            .toList();
    int most = column.kind() == Kind.TEXT ? WIDEST_TEXT : TextPage.WIDTH - WIDEST_NAME - 2;
    int width =
        texts.stream()
            .mapToInt(String::length)
            .filter(length -> !first || length <= WIDEST_NAME)
            .reduce(1, Math::max);
    String heading = PrintableText.of(column.heading());
    for (String word : heading.split(" ", -1)) {
      width = Math.max(width, word.length());
    }
    while (width < most && TextPage.split(heading, width).size() > 2) {
      width++;
    }
    return new Laid(column.kind(), heading, texts, Math.min(width, most));
  }

  /** Remarks are padded to one width, so that the figures before them line up. */
  private static String figure(Cell cell, int asides) {
    String padding = asides == 0 ? "" : " ".repeat(1 + asides - cell.aside().length());
    return Table.ascii(cell.text() + padding + cell.aside());
  }

  private static String joined(List<Laid> block, List<String> texts) {
    List<String> padded = new ArrayList<>();
    for (int i = 0; i < block.size(); i++) {
      String padding = " ".repeat(block.get(i).width() - texts.get(i).length());
      boolean right = block.get(i).kind() == Kind.NUMBER;
      padded.add(right ? padding + texts.get(i) : texts.get(i) + padding);
    }
    return String.join(GAP, padded);
  }

  private static boolean fits(List<Laid> block, Laid column) {
    return width(block) + GAP.length() + column.width() <= TextPage.WIDTH;
  }

  private static int width(List<Laid> block) {
    return block.stream().mapToInt(Laid::width).sum() + GAP.length() * (block.size() - 1);
  }

  private static String at(List<String> parts, int line) {
    return line >= 0 && line < parts.size() ? parts.get(line) : "";
  }
}
