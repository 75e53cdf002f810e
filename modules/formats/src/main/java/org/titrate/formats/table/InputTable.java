package org.titrate.formats.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.text.BoundedInput;
import org.titrate.formats.text.DecodedText;

/**
 * A header and its rows. Every fault is a {@link BadInputException}, and one in a late row shows
 * only when that row is reached.
 */
public final class InputTable {
  public static final int MAX_BYTES = 64 * BoundedInput.MIB;
  public static final int MAX_ROWS = 200_000;
  static final int MAX_CELLS = 100_000_000;

  /** Spreadsheets sometimes save every one of their 1,048,576 rows. */
  private static final int MAX_EMPTY_ROWS = 1 << 21;

  private final TableFile.Part part;
  private final RawRows rows;
  private final InputRow header;
  private final DecodedText encoding;
  private List<String> notes = List.of();

  InputTable(TableFile.Part part, InputRow header) {
    this.part = part;
    this.rows = part.rows().under(header);
    this.header = header;
    this.encoding = new DecodedText("", part.guessedEncoding());
  }

  /** The one table of a file that has the expected columns. {@link TableFile} gives several. */
  public static InputTable read(byte[] bytes, ExpectedHeader expected, TableOptions options) {
    TableFile file = TableFile.read(bytes, expected, options);
    if (file.matching().size() > 1) {
      throw new BadInputException(
          "several sheets have these columns (%s); choose one with --sheet"
              .formatted(TableFile.names(file.matching())));
    }
    InputTable table = file.matching().get(0);
    table.notes = file.notes();
    return table;
  }

  /** The name of its sheet or data set; blank in other files. */
  public String name() {
    return part.name();
  }

  public boolean isHidden() {
    return part.hidden();
  }

  public InputRow header() {
    return header;
  }

  /**
   * How many more fields a row of delimited text has than the header, or fewer if negative. Unless
   * that is 0, its cells may have shifted.
   */
  public int surplus(InputRow row) {
    return rows.surplus(row);
  }

  /** Whether all rows have the same {@link #surplus}, as when a writer ends each with a comma. */
  public boolean hasEvenRows() {
    return rows.hasEvenRows();
  }

  /** Whether a cell's text is the same whichever code page the file is in. */
  public boolean isCertain(String cell) {
    return encoding.isCertain(cell);
  }

  /** Choices made by {@link #read} that the user should know of. */
  public List<String> notes() {
    return notes;
  }

  /** The rows below the header that are not empty. One whose bounds are in doubt is a fault. */
  public List<InputRow> rows() {
    List<InputRow> below = new ArrayList<>();
    forEachRow(
        row -> {
          if (row.number() > header.number()) {
            if (row.fault() != null) {
              throw new BadInputException("row " + row.number() + ": " + row.fault());
            }
            below.add(row);
          }
        });
    return below;
  }

  /** Shows every row but the header and the empty ones, titles included, keeping none. */
  public void forEachRow(Consumer<InputRow> visitor) {
    rows.scan(
        new Predicate<>() {
          private int count;
          private int emptyRows;
          private int cells;

          @Override
          public boolean test(InputRow row) {
            if (row.width() == 0) {
              within(++emptyRows, MAX_EMPTY_ROWS, "empty rows");
            } else if (row.number() != header.number()) {
              cells += row.width();
              within(cells, MAX_CELLS, "cells");
              within(++count, MAX_ROWS, "rows");
              visitor.accept(row);
            }
            return true;
          }
        });
  }

  /** Refuses a file in which a count passes its limit. */
  public static void within(long count, int limit, String what) {
    if (count > limit) {
      throw new BadInputException(
          String.format(Locale.ROOT, "the table has more than the limit of %,d %s", limit, what));
    }
  }
}
