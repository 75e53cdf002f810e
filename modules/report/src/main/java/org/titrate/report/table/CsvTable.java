package org.titrate.report.table;

import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.titrate.formats.text.CsvCells;

/** A table as RFC 4180, with no cell that a spreadsheet would run as a formula. */
public final class CsvTable {
  private CsvTable() {}

  public static String of(Table table) {
    var columns = table.columns();
    StringBuilder csv = new StringBuilder();
    line(csv, columns.stream().map(column -> CsvCells.safe(column.heading())).toArray());
    for (Table.Row row : table.rows()) {
      line(
          csv,
          IntStream.range(0, columns.size())
              .mapToObj(i -> value(row.cells().get(i), columns.get(i).kind()))
              .toArray());
    }
    return csv.toString();
  }

  private static String value(Cell cell, Table.Kind kind) {
    return CsvCells.safe(
        kind == Table.Kind.NUMBER ? Table.ascii(cell.inOneLine()) : cell.inOneLine());
  }

  private static void line(StringBuilder csv, Object[] values) {
    csv.append(CSVFormat.RFC4180.format(values)).append("\r\n");
  }
}
