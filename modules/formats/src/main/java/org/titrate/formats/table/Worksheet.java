package org.titrate.formats.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import javax.xml.stream.XMLStreamException;

/** The rows of one sheet of a workbook, hidden and filtered rows among them. */
record Worksheet(Workbook workbook, String part) implements RawRows {
  /** Stands for a formula saved without its result, which must not pass for a blank. */
  private static final String NOT_CALCULATED = "#FORMULA NOT CALCULATED";

  @Override
  public void scan(Predicate<InputRow> visitor) {
    workbook.read(
        part,
        xml -> {
          int number = 0;
          while (xml.next()) {
            if (xml.is("row")) {
              String stated = xml.attribute("r");
              number = stated.isEmpty() ? number + 1 : Integer.parseInt(stated);
              if (!visitor.test(row(xml, number))) {
                return;
              }
            }
          }
        });
  }

  private InputRow row(XmlPart xml, int number) throws XMLStreamException {
    List<String> cells = new ArrayList<>();
    BitSet numeric = new BitSet();
    int column = -1;
    while (xml.nextIn("row")) {
      if (xml.is("c")) {
        column = column(xml.attribute("r"), column);
        String type = xml.attribute("t");
        String text = cell(xml, type);
        if (!text.isEmpty()) {
          while (cells.size() <= column) {
            cells.add("");
          }
          cells.set(column, text);
          numeric.set(column, type.isEmpty() || type.equals("n") || type.equals("d"));
        }
      }
    }
    return new InputRow(number, cells, numeric);
  }

  private String cell(XmlPart xml, String type) throws XMLStreamException {
    String style = xml.attribute("s");
    String stored = "";
    boolean formula = false;
    while (xml.nextIn("c")) {
      formula |= xml.is("f");
      if (xml.is("v")) {
        stored = xml.text();
      } else if (xml.is("is")) {
        stored = xml.richText();
      }
    }
    if (stored.isBlank()) {
      return formula && !type.equals("str") ? NOT_CALCULATED : "";
    }
    return switch (type) {
      case "s" -> workbook.string(Integer.parseInt(stored.strip()));
      case "b" -> stored.strip().matches("1|true") ? "TRUE" : "FALSE";
      case "", "n" -> workbook.number(stored, style.isEmpty() ? 0 : Integer.parseInt(style));
      default -> stored;
    };
  }

  /** The column of a reference such as AB12, or the next one if the cell has none. */
  private static int column(String reference, int previous) {
    int letters = 0;
    for (int i = 0; i < Math.min(reference.length(), 4) && reference.charAt(i) >= 'A'; i++) {
      letters = letters * 26 + Character.toUpperCase(reference.charAt(i)) - 'A' + 1;
    }
    int column = letters == 0 ? previous + 1 : letters - 1;
    if (column >= InputRow.MAX_COLUMNS) {
      throw new IllegalArgumentException("no such column: " + reference);
    }
    return column;
  }
}
