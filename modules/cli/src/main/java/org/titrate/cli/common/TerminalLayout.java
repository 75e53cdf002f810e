package org.titrate.cli.common;

import java.util.ArrayList;
import java.util.List;
import org.titrate.formats.text.PrintableText;

/** Paragraphs and tables that fit a terminal of 80 columns. */
public final class TerminalLayout {
  public static final int WIDTH = 80;

  /** A longer name gets a line of its own: cut short, it could be taken for another. */
  private static final int WIDEST_NAME = 16;

  private static final String GAP = "  ";

  private TerminalLayout() {}

  /** The first line starts with {@code lead}, and the rest are indented as far. */
  public static List<String> paragraph(String lead, String text) {
    List<String> lines = new ArrayList<>();
    String start = lead;
    String rest = PrintableText.of(text);
    int room = Math.max(WIDTH - lead.length(), 8);
    while (rest.length() > room) {
      int space = rest.lastIndexOf(' ', room);
      int end = space > 0 ? space : room;
      end -= Character.isLowSurrogate(rest.charAt(end)) ? 1 : 0;
      lines.add(start + rest.substring(0, end));
      rest = rest.substring(end).stripLeading();
      start = " ".repeat(lead.length());
    }
    lines.add((start + rest).stripTrailing());
    return lines;
  }

  /** Each row is a name, figures set to the right, and a note that wraps. */
  public static List<String> table(List<List<String>> rows) {
    int note = rows.get(0).size() - 1;
    int[] widths = new int[note];
    for (List<String> row : rows) {
      for (int i = 0; i < note; i++) {
        int length = row.get(i).length();
        widths[i] = Math.max(widths[i], i == 0 && length > WIDEST_NAME ? 0 : length);
      }
    }
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      String name = row.get(0);
      if (name.length() > widths[0]) {
        lines.addAll(paragraph("", name));
        name = "";
      }
      StringBuilder line = new StringBuilder(name).append(" ".repeat(widths[0] - name.length()));
      for (int i = 1; i < note; i++) {
        line.append(GAP).append(" ".repeat(widths[i] - row.get(i).length())).append(row.get(i));
      }
      if (WIDTH - line.length() - GAP.length() >= Math.min(row.get(note).length(), 12)) {
        lines.addAll(paragraph(line + GAP, row.get(note)));
      } else {
        lines.add(line.toString().stripTrailing());
        lines.addAll(row.get(note).isEmpty() ? List.of() : paragraph(GAP + GAP, row.get(note)));
      }
    }
    return lines;
  }
}
