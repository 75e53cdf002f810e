package org.titrate.formats.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.table.Workbook.Sheet;
import org.titrate.formats.text.DecodedText;
import org.titrate.formats.text.PrintableText;
import org.titrate.formats.text.TextDecoder;

/**
 * A header and its rows. The kind of file is told from its content, never its name. Every fault is
 * a {@link BadInputException}, and one in a late row shows only when that row is reached.
 */
public final class InputTable {
  public static final int MAX_BYTES = 64 * BoundedInput.MIB;
  public static final int MAX_ROWS = 200_000;

  /** Spreadsheets sometimes save every one of their 1,048,576 rows. */
  private static final int MAX_EMPTY_ROWS = 1 << 21;

  private static final int MAX_CELLS = 100_000_000;
  private static final Pattern JSON_START = Pattern.compile("\\s*(\\[\\s*)?\\{\\s*\"");
  private static final Pattern MARKUP_START =
      Pattern.compile("(?i)\\s*<(\\?xml|!doctype|html|table)");
  private static final DecodedText CERTAIN = new DecodedText("", false);

  private final RawRows grid;
  private final InputRow header;
  private final DecodedText decoded;
  private final List<String> notes;

  private InputTable(HeaderSearch search, DecodedText decoded, List<String> notes) {
    this.grid = search.grid();
    this.header = search.header();
    this.decoded = decoded;
    this.notes = notes;
  }

  /** Finds the encoding, the delimiter or the sheet, and the header. */
  public static InputTable read(byte[] bytes, ExpectedHeader heading, TableOptions options) {
    if (bytes.length > MAX_BYTES) {
      throw TextDecoder.tooLarge(MAX_BYTES);
    }
    String start = new String(bytes, 0, Math.min(bytes.length, 32), ISO_8859_1);
    if (start.startsWith("PK\3\4")) {
      return ofWorkbook(Workbook.sheets(bytes), heading, options.sheet());
    }
    if (start.startsWith("\u00D0\u00CF\u0011\u00E0")) {
      throw new BadInputException(
          "this is an old .xls workbook, or one with a password; save it as xlsx or CSV, with none");
    }
    if (start.startsWith("HEADER RECORD*******")) {
      throw new BadInputException("this is a SAS transport file; export Dataset-JSON or CSV");
    }
    if (DatasetJson.isCompressed(bytes) || JSON_START.matcher(start).lookingAt()) {
      return ofDataset(bytes, heading);
    }
    return ofText(decoded(bytes, options.encoding()), heading);
  }

  public InputRow header() {
    return header;
  }

  /** Whether a row runs past the header, as when a stray delimiter has shifted its cells. */
  public boolean overflows(InputRow row) {
    return grid instanceof DelimitedText && row.width() > header.fields();
  }

  /** Whether a cell's text is the same whichever code page the file is in. */
  public boolean isCertain(String cell) {
    return decoded.isCertain(cell);
  }

  /** Choices made in reading that the user should hear of. */
  public List<String> notes() {
    return notes;
  }

  /** The rows below the header that are not empty. */
  public List<InputRow> rows() {
    List<InputRow> rows = new ArrayList<>();
    forEachRow(
        row -> {
          if (row.number() > header.number()) {
            rows.add(row);
          }
        });
    return rows;
  }

  /** Shows every row but the header and the empty ones, titles included, keeping none. */
  public void forEachRow(Consumer<InputRow> visitor) {
    grid.scan(
        new Predicate<>() {
          private int rows;
          private int emptyRows;
          private int cells;

          @Override
          public boolean test(InputRow row) {
            if (row.width() == 0) {
              within(++emptyRows, MAX_EMPTY_ROWS, "empty rows");
            } else if (row.number() != header.number()) {
              cells += row.width();
              within(cells, MAX_CELLS, "cells");
              within(++rows, MAX_ROWS, "rows");
              visitor.accept(row);
            }
            return true;
          }
        });
  }

  private static void within(int count, int limit, String what) {
    if (count > limit) {
      throw new BadInputException(
          String.format(Locale.ROOT, "the table has more than the limit of %,d %s", limit, what));
    }
  }

  private static DecodedText decoded(byte[] bytes, @Nullable Charset encoding) {
    if (encoding != null) {
      return new DecodedText(TextDecoder.decode(bytes, encoding), false);
    }
    try {
      return TextDecoder.detect(bytes);
    } catch (BadInputException e) {
      // Text in an East Asian code page can pass for damaged UTF-8.
      throw e.getCause() instanceof CharacterCodingException
          ? new BadInputException(e.getMessage() + ", or name its encoding", e)
          : e;
    }
  }

  private static InputTable ofDataset(byte[] bytes, ExpectedHeader heading) {
    return new InputTable(new HeaderSearch(new DatasetJson(bytes), heading), CERTAIN, List.of());
  }

  private static InputTable ofText(DecodedText decoded, ExpectedHeader heading) {
    if (JSON_START.matcher(decoded.text()).lookingAt()) {
      return ofDataset(decoded.text().getBytes(UTF_8), heading);
    }
    if (MARKUP_START.matcher(decoded.text()).lookingAt()) {
      throw new BadInputException("this is a web page or XML; open it and save it as xlsx or CSV");
    }
    List<RawRows> readings = DelimitedText.readings(decoded.text());
    return new InputTable(
        best(readings.stream().map(grid -> new HeaderSearch(grid, heading)).toList()),
        decoded,
        List.of());
  }

  private static InputTable ofWorkbook(
      List<Sheet> sheets, ExpectedHeader heading, @Nullable String wanted) {
    if (wanted != null) {
      return new InputTable(
          new HeaderSearch(named(sheets, wanted).grid(), heading), CERTAIN, List.of());
    }
    List<HeaderSearch> searches = new ArrayList<>();
    List<Sheet> fitting = new ArrayList<>();
    for (Sheet sheet : sheets) {
      HeaderSearch search = new HeaderSearch(sheet.grid(), heading);
      if (search.failed()) {
        // A sheet that cannot be read might be the one that was meant.
        return new InputTable(search, CERTAIN, List.of());
      }
      searches.add(search);
      if (search.score() >= heading.enough()) {
        fitting.add(sheet);
      }
    }
    if (fitting.size() > 1) {
      throw new BadInputException(
          "several sheets have these columns (" + names(fitting) + "); choose one with --sheet");
    }
    HeaderSearch chosen = best(searches);
    List<Sheet> others = new ArrayList<>(sheets);
    Sheet read = others.remove(searches.indexOf(chosen));
    String note = "Read sheet %s, and not %s.".formatted(names(List.of(read)), names(others));
    return new InputTable(chosen, CERTAIN, others.isEmpty() ? List.of() : List.of(note));
  }

  private static Sheet named(List<Sheet> sheets, String wanted) {
    return sheets.stream()
        .filter(sheet -> sheet.name().strip().equalsIgnoreCase(wanted.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "there is no sheet %s; --sheet can be %s"
                        .formatted(PrintableText.quoted(wanted), names(sheets))));
  }

  private static HeaderSearch best(List<HeaderSearch> searches) {
    return searches.stream()
        .max(Comparator.comparingInt(HeaderSearch::score).thenComparingInt(HeaderSearch::width))
        .orElseThrow();
  }

  private static String names(List<Sheet> sheets) {
    return sheets.stream()
        .limit(20)
        .map(sheet -> PrintableText.quoted(sheet.name()) + (sheet.hidden() ? " (hidden)" : ""))
        .collect(Collectors.joining(", "));
  }
}
