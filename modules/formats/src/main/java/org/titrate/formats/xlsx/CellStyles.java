package org.titrate.formats.xlsx;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;

/** What a workbook's styles say about a cell: its number format, and whether it is crossed out. */
final class CellStyles {
  private static final int MAX_STYLES = 100_000;

  private final Map<Integer, CellFormat> formatsById = new HashMap<>();
  private final List<CellFormat> formats = new ArrayList<>();
  private final BitSet struckFonts = new BitSet();
  private final BitSet crossedBorders = new BitSet();
  private final BitSet struckStyles = new BitSet();
  private final BitSet struckConditionalStyles = new BitSet();

  void read(XmlPart xml) throws XMLStreamException {
    int fonts = 0;
    int borders = 0;
    int conditional = 0;
    boolean ofCells = false;
    while (xml.next()) {
      ofCells |= xml.is("cellXfs");
      if (xml.is("numFmt")) {
        formatsById.put(xml.index("numFmtId"), CellFormat.of(xml.attribute("formatCode")));
      } else if (xml.is("font")) {
        struckFonts.set(fonts++, strikesThrough(xml, "font"));
      } else if (xml.is("border")) {
        crossedBorders.set(borders++, crossesOut(xml));
      } else if (xml.is("dxf")) {
        struckConditionalStyles.set(conditional++, strikesThrough(xml, "dxf"));
      } else if (ofCells && xml.is("xf")) {
        struckStyles.set(
            formats.size(),
            struckFonts.get(xml.index("fontId")) || crossedBorders.get(xml.index("borderId")));
        formats.add(formatsById.computeIfAbsent(xml.index("numFmtId"), CellFormat::builtIn));
      }
      Workbook.within(Math.max(formatsById.size(), formats.size()), MAX_STYLES, "styles");
    }
  }

  CellFormat format(int style) {
    return style < formats.size() ? formats.get(style) : CellFormat.GENERAL;
  }

  boolean isStruck(int style) {
    return struckStyles.get(style);
  }

  boolean isStruckConditionally(int conditionalStyle) {
    return struckConditionalStyles.get(conditionalStyle);
  }

  boolean anyStruckConditionally() {
    return !struckConditionalStyles.isEmpty();
  }

  private static boolean strikesThrough(XmlPart xml, String parent) throws XMLStreamException {
    boolean struck = false;
    while (xml.nextIn(parent)) {
      struck |= xml.isStrike();
    }
    return struck;
  }

  /** A diagonal line through the cell, as on a paper form. */
  private static boolean crossesOut(XmlPart xml) throws XMLStreamException {
    boolean diagonal = xml.flag("diagonalUp") || xml.flag("diagonalDown");
    boolean drawn = false;
    while (xml.nextIn("border")) {
      drawn |= xml.is("diagonal") && !xml.attribute("style").matches("|none");
    }
    return diagonal && drawn;
  }
}
