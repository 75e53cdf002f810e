package org.titrate.formats.xlsx;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.function.Predicate;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.xlsx.XmlPart.RichText;

/** One pass over the rows of a sheet. */
final class SheetScanner {
  private static final int MAX_OPEN_BLOCKS = 1000;
  private static final int MAX_COVERED_CELLS = 200_000_000;

  /** A merged block that has begun, with the content of its first cell. */
  private record Merge(CellRange range, String text, boolean numeric, @Nullable CellFault fault) {}

  private final Workbook workbook;
  private final SheetSettings settings;
  private final boolean uncalculated;
  private final BitSet hiddenColumns = new BitSet();
  private final List<Merge> openMerges = new ArrayList<>();

  /** An array formula is written in its first cell only, and fills the others. */
  private final List<CellRange> arrayFormulas = new ArrayList<>();

  private int nextMerge;
  private int coveredCells;
  private boolean hidesZeros;

  SheetScanner(Workbook workbook, SheetSettings settings) {
    this.workbook = workbook;
    this.settings = settings;
    this.uncalculated = workbook.isUncalculated() || settings.isUncalculated();
  }

  void scan(XmlPart xml, Predicate<SheetRow> visitor) throws XMLStreamException {
    int number = 0;
    while (xml.next()) {
      if (xml.is("row")) {
        number = xml.attribute("r").isEmpty() ? number + 1 : xml.index("r");
        if (!visitor.test(row(xml, number))) {
          return;
        }
      } else if (xml.is("sheetView")) {
        hidesZeros |= xml.attribute("showZeros").matches("0|false");
      } else if (xml.is("col") && xml.flag("hidden")) {
        hiddenColumns.set(
            Math.max(xml.index("min") - 1, 0), Math.min(xml.index("max"), CellRange.MAX_COLUMNS));
      }
    }
  }

  private SheetRow row(XmlPart xml, int number) throws XMLStreamException {
    SheetRow row =
        new SheetRow(
            number,
            new ArrayList<>(),
            new BitSet(),
            new BitSet(0),
            new HashMap<>(),
            xml.flag("hidden"),
            hiddenColumns);
    arrayFormulas.removeIf(range -> range.bottom() < number);
    int column = -1;
    while (xml.nextIn("row")) {
      if (xml.is("c")) {
        column = CellRange.column(xml.attribute("r"), column + 1);
        readCell(xml, row, column);
      }
    }
    // Blocks may overlap, and each is compared with each of the row's cells.
    coveredCells += (settings.strikeRules().size() + arrayFormulas.size()) * row.cells().size();
    Workbook.within(coveredCells, MAX_COVERED_CELLS, "cells under formats and merges");
    for (StrikeRule rule : settings.strikeRules()) {
      strike(row, rule);
    }
    merge(row);
    return row;
  }

  private void readCell(XmlPart xml, SheetRow row, int column) throws XMLStreamException {
    String type = xml.attribute("t");
    int style = xml.index("s");
    RichText stored = new RichText("", false);
    boolean formula = false;
    while (xml.nextIn("c")) {
      if (xml.is("f")) {
        formula = true;
        if (xml.attribute("t").equals("array") || xml.attribute("t").equals("dataTable")) {
          arrayFormulas.add(CellRange.parse(xml.attribute("ref")));
          Workbook.within(arrayFormulas.size(), MAX_OPEN_BLOCKS, "array formulas in a row");
        }
      } else if (xml.is("v")) {
        stored = new RichText(xml.text(), false);
      } else if (xml.is("is")) {
        stored = xml.richText();
      }
    }
    for (CellRange range : arrayFormulas) {
      formula |= range.contains(row.number(), column);
    }
    boolean empty = stored.text().isBlank();
    if (type.equals("s") && !empty) {
      stored = workbook.string(Integer.parseInt(stored.text().strip()));
    }
    boolean number = type.isEmpty() || type.equals("n");
    CellFormat format = workbook.styles().format(style);
    String text = empty ? "" : text(stored.text(), type, format);
    CellFault fault = null;
    if (formula && (uncalculated || (empty && !type.equals("str")))) {
      fault = CellFault.NOT_CALCULATED;
    } else if (text.isBlank()) {
      return;
    } else if (stored.struck() || workbook.styles().isStruck(style)) {
      fault = CellFault.STRUCK_THROUGH;
    } else if (format.hidesAll()
        || (number && (hidesZeros || format.hidesZero()) && text.equals("0"))) {
      fault = CellFault.NOT_SHOWN;
    }
    put(row, column, text, number || type.equals("d"), fault);
  }

  private String text(String stored, String type, CellFormat format) {
    return switch (type) {
      case "b" -> stored.strip().matches("1|true") ? "TRUE" : "FALSE";
      case "", "n" -> format.text(stored, workbook.dayZero());
      default -> stored;
    };
  }

  private static void strike(SheetRow row, StrikeRule rule) {
    CellRange range = rule.range();
    for (int column = range.left();
        column < row.cells().size() && range.contains(row.number(), column);
        column++) {
      CellFault fault = row.cells().get(column).isEmpty() ? null : rule.judge(row.cells(), column);
      if (fault != null) {
        row.faults().putIfAbsent(column, fault);
      }
    }
  }

  /** A merged cell is seen in each of its rows, and whatever is stored beneath it is not seen. */
  private void merge(SheetRow row) {
    List<CellRange> merges = settings.merges();
    openMerges.removeIf(merge -> merge.range().bottom() < row.number());
    for (; nextMerge < merges.size() && merges.get(nextMerge).top() <= row.number(); nextMerge++) {
      CellRange range = merges.get(nextMerge);
      int first = range.left();
      if (range.top() == row.number() && first < row.cells().size()) {
        openMerges.add(
            new Merge(
                range, row.cells().get(first), row.numeric().get(first), row.faults().get(first)));
        Workbook.within(openMerges.size(), MAX_OPEN_BLOCKS, "merged cells in a row");
      }
    }
    if (row.cells().isEmpty()) {
      return;
    }
    for (Merge merge : openMerges) {
      CellRange range = merge.range();
      for (int column = range.left();
          column <= range.right() && column < row.cells().size();
          column++) {
        coveredCells++;
        String covered = row.cells().get(column);
        if (!covered.isEmpty() && !covered.equals(merge.text())) {
          row.faults().put(column, CellFault.NOT_SHOWN);
        }
      }
      int first = range.left();
      boolean empty = first >= row.cells().size() || row.cells().get(first).isEmpty();
      if (row.number() > range.top() && empty && !merge.text().isEmpty()) {
        put(row, first, merge.text(), merge.numeric(), merge.fault());
        row.merged().set(first);
      }
    }
  }

  private static void put(
      SheetRow row, int column, String text, boolean numeric, @Nullable CellFault fault) {
    while (row.cells().size() <= column) {
      row.cells().add("");
    }
    row.cells().set(column, text);
    row.numeric().set(column, numeric);
    if (fault != null) {
      row.faults().put(column, fault);
    }
  }
}
