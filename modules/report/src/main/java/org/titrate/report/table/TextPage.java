package org.titrate.report.table;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.titrate.formats.text.PrintableText;

/** Paragraphs, lists and tables for a terminal of 80 columns. Users' text is made printable. */
public final class TextPage {
  public static final int WIDTH = 80;

  private final List<String> lines = new ArrayList<>();

  /** The first line starts with {@code lead}, and the rest are indented as far. */
  public static List<String> wrap(String lead, String text) {
    List<String> wrapped = new ArrayList<>();
    for (String line : split(PrintableText.of(text), Math.max(WIDTH - lead.length(), 8))) {
      wrapped.add(((wrapped.isEmpty() ? lead : " ".repeat(lead.length())) + line).stripTrailing());
    }
    return wrapped;
  }

  static List<String> split(String text, int width) {
    List<String> parts = new ArrayList<>();
    String rest = text;
    while (rest.length() > width) {
      int space = rest.lastIndexOf(' ', width);
      int end = space > 0 ? space : width;
      end -= end > 1 && Character.isLowSurrogate(rest.charAt(end)) ? 1 : 0;
      parts.add(rest.substring(0, end));
      rest = rest.substring(end).stripLeading();
    }
    parts.add(rest);
    return parts;
  }

  /** A blank line, unless the page is empty or ends in one. */
  public TextPage blank() {
    if (!lines.isEmpty() && !lines.get(lines.size() - 1).isEmpty()) {
      lines.add("");
    }
    return this;
  }

  /** Text after a blank line. */
  public TextPage paragraph(String text) {
    return blank().line(text);
  }

  /** Text straight under what came before. */
  public TextPage line(String text) {
    return item("", text);
  }

  /** Text that hangs from {@code lead}, such as {@code "- "}. */
  public TextPage item(String lead, String text) {
    lines.addAll(wrap(lead, text));
    return this;
  }

  /** A title and its bulleted items; nothing if there are none. */
  public TextPage list(String title, List<String> items) {
    if (!items.isEmpty()) {
      paragraph(title);
      items.forEach(text -> item("- ", text));
    }
    return this;
  }

  /** A table under its caption, after a blank line; nothing if it has no rows. */
  public TextPage table(Table table) {
    if (!table.isEmpty()) {
      blank();
      if (!table.caption().isEmpty()) {
        line(table.caption());
      }
      lines.addAll(new TextTable(table).lines());
    }
    return this;
  }

  public List<String> lines() {
    return List.copyOf(lines);
  }

  public void printTo(PrintWriter out) {
    lines.forEach(out::println);
  }
}
