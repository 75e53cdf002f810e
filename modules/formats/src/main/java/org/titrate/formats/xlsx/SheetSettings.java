package org.titrate.formats.xlsx;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import javax.xml.stream.XMLStreamException;

/**
 * What a sheet says after its rows and that changes how they read: merged cells, conditional
 * formats that strike through, and a request to calculate it afresh.
 */
final class SheetSettings {
  private static final int MAX_MERGES = 200_000;
  private static final int MAX_RULES = 1000;

  private final List<CellRange> merges = new ArrayList<>();
  private final List<StrikeRule> strikeRules = new ArrayList<>();
  private boolean uncalculated;

  SheetSettings(Workbook workbook, String part) {
    CellStyles styles = workbook.styles();
    if (styles.anyStruckConditionally()
        || workbook.mentions(part, List.of("mergeCell", "sheetCalcPr"))) {
      workbook.read(part, xml -> read(xml, styles));
    }
    merges.sort(Comparator.comparingInt(CellRange::top));
  }

  /** The merged blocks, from the top. */
  List<CellRange> merges() {
    return merges;
  }

  List<StrikeRule> strikeRules() {
    return strikeRules;
  }

  boolean isUncalculated() {
    return uncalculated;
  }

  private void read(XmlPart xml, CellStyles styles) throws XMLStreamException {
    String ranges = "";
    while (xml.next()) {
      if (xml.is("mergeCell")) {
        merges.add(CellRange.parse(xml.attribute("ref")));
        Workbook.within(merges.size(), MAX_MERGES, "merged cells in a sheet");
      } else if (xml.is("sheetCalcPr")) {
        uncalculated |= xml.flag("fullCalcOnLoad");
      } else if (xml.is("conditionalFormatting")) {
        ranges = xml.attribute("sqref").strip();
      } else if (xml.is("cfRule")
          && !xml.attribute("dxfId").isEmpty()
          && styles.isStruckConditionally(xml.index("dxfId"))) {
        readRule(xml, ranges.split(" +", -1));
      }
    }
  }

  private void readRule(XmlPart xml, String[] ranges) throws XMLStreamException {
    String type = xml.attribute("type");
    String operator = xml.attribute("operator");
    String formula = "";
    while (xml.nextIn("cfRule")) {
      formula = xml.is("formula") ? xml.text().strip() : formula;
    }
    int firstRow = CellRange.parse(ranges[0]).top();
    for (String range : ranges) {
      strikeRules.add(StrikeRule.of(CellRange.parse(range), firstRow, type, operator, formula));
      Workbook.within(strikeRules.size(), MAX_RULES, "conditional formats that strike through");
    }
  }
}
