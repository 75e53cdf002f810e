package org.titrate.formats.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.text.DecodedText;
import org.titrate.formats.text.PrintableText;
import org.titrate.formats.text.TextDecoder;
import org.titrate.formats.xlsx.Workbook;

/**
 * The tables in a file: one, or one for each sheet of a workbook or data set of a SAS library. The
 * kind of file is told from its content, never its name.
 */
public final class TableFile {
  private static final int MAX_SHEETS = 1000;
  private static final int MAX_HEADER_CHARS = 4_000_000;
  private static final int NAMES_SHOWN = 20;
  private static final Pattern JSON_OBJECT =
      Pattern.compile("(\u00EF\u00BB\u00BF)?\\s*+\\{\\s*+\"");
  private static final Pattern JSON_LIST =
      Pattern.compile("(\u00EF\u00BB\u00BF)?\\s*+\\[\\s*+(\\{\\s*+[\"}]|]\\s*+$)");

  private static final Pattern JSON_AFTER_TEXT = Pattern.compile("\\n\\[?\\s*+\\{\\s*+\"");

  /** A sheet or a data set. A file of one table has one part, with no name. */
  record Part(String name, boolean hidden, boolean guessedEncoding, RawRows rows) {}

  private final List<InputTable> matching;
  private final List<InputTable> others;

  private TableFile(List<InputTable> matching, List<InputTable> others) {
    this.matching = matching;
    this.others = others;
  }

  /**
   * Finds the encoding, the delimiter or the sheets, and each header. If the sheet that the options
   * name is not there, the fault's cause is a {@link NoSuchElementException}.
   */
  public static TableFile read(byte[] bytes, ExpectedHeader expected, TableOptions options) {
    if (bytes.length > InputTable.MAX_BYTES) {
      throw TextDecoder.tooLarge(InputTable.MAX_BYTES);
    }
    FileContent content = new FileContent(bytes);
    String start = content.start();
    UnreadFormats.refuse(start);
    if (isJson(start)) {
      return ofJson(content, start, expected);
    }
    byte[] plain = content.unpacked();
    if (start.startsWith("PK\3\4")) {
      return ofParts(sheets(plain), expected, options.sheet());
    }
    if (SasTransport.isTransport(plain)) {
      return ofParts(dataSets(plain, options.encoding()), expected, options.sheet());
    }
    return ofText(decoded(plain, options.encoding()), expected);
  }

  /** The tables that have the expected columns; if none has, the one that comes nearest. */
  public List<InputTable> matching() {
    return matching;
  }

  /** The sheets that are neither empty nor matching. There are none if a sheet was named. */
  public List<InputTable> others() {
    return others;
  }

  /** Which sheets are read, if the user should know of that. */
  public List<String> notes() {
    if (matching.size() + others.size() == 1) {
      return List.of();
    }
    return List.of(
        "Read sheet%s %s%s."
            .formatted(
                matching.size() == 1 ? "" : "s",
                names(matching),
                others.isEmpty() ? "" : ", and not " + names(others)));
  }

  static String names(List<InputTable> tables) {
    return tables.stream()
        .limit(NAMES_SHOWN)
        .map(table -> PrintableText.quoted(table.name()) + (table.isHidden() ? " (hidden)" : ""))
        .collect(Collectors.joining(", "));
  }

  private static boolean isJson(String start) {
    return JSON_OBJECT.matcher(start).lookingAt() || JSON_LIST.matcher(start).lookingAt();
  }

  private static TableFile ofJson(FileContent content, String start, ExpectedHeader expected) {
    RawRows rows =
        JSON_LIST.matcher(start).lookingAt() ? new JsonRecords(content) : new DatasetJson(content);
    return ofOne(new HeaderSearch(rows, expected), false);
  }

  private static TableFile ofText(DecodedText decoded, ExpectedHeader expected) {
    // UTF-16 shows what it holds only once it is decoded.
    String text = decoded.text();
    if (isJson(text)) {
      return ofJson(new FileContent(text.getBytes(UTF_8)), text, expected);
    }
    String start = text.substring(0, Math.min(text.length(), FileContent.START_BYTES));
    UnreadFormats.refuse(start);
    HeaderSearch best =
        best(
            DelimitedText.readings(text).stream()
                .map(rows -> new HeaderSearch(rows, expected))
                .toList());
    if (best.score() < 2 && JSON_AFTER_TEXT.matcher(start).find()) {
      throw new BadInputException("this is JSON with other text before it; remove that text");
    }
    if (best.score() < 2) {
      HeaderSearch spaced = new HeaderSearch(DelimitedText.spaceSeparated(text), expected);
      best = spaced.score() >= Math.max(expected.enough(), 2) ? spaced : best;
    }
    return ofOne(best, decoded.guessed());
  }

  private static TableFile ofOne(HeaderSearch search, boolean guessedEncoding) {
    Part part = new Part("", false, guessedEncoding, search.rows());
    return new TableFile(List.of(new InputTable(part, search.header())), List.of());
  }

  private static TableFile ofParts(
      List<Part> parts, ExpectedHeader expected, @Nullable String wanted) {
    if (wanted != null) {
      Part part = named(parts, wanted);
      InputRow header = new HeaderSearch(part.rows(), expected).header();
      return new TableFile(List.of(new InputTable(part, header)), List.of());
    }
    InputTable.within(parts.size(), MAX_SHEETS, "sheets");
    List<HeaderSearch> searches = new ArrayList<>();
    long headerChars = 0;
    for (Part part : parts) {
      HeaderSearch search = new HeaderSearch(part.rows(), expected);
      searches.add(search);
      // A sheet that cannot be read might be the one that was meant, so its fault is thrown here.
      if (search.failed() || search.width() > 0) {
        headerChars += search.header().cells().stream().mapToLong(name -> name.length() + 1L).sum();
        InputTable.within(headerChars, MAX_HEADER_CHARS, "characters in its headers");
      }
    }
    HeaderSearch best = best(searches);
    List<InputTable> all = new ArrayList<>();
    List<InputTable> matching = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      HeaderSearch search = searches.get(i);
      if (search.equals(best) || search.width() > 0) {
        InputTable table = new InputTable(parts.get(i), search.header());
        all.add(table);
        if (search.equals(best) || search.score() >= expected.enough()) {
          matching.add(table);
        }
      }
    }
    // Beside a visible sheet, a hidden one with the same columns is likely to be an old copy.
    if (!matching.stream().allMatch(InputTable::isHidden)) {
      matching.removeIf(InputTable::isHidden);
    }
    all.removeAll(matching);
    return new TableFile(matching, all);
  }

  private static List<Part> sheets(byte[] bytes) {
    return Workbook.sheets(bytes).stream()
        .map(
            sheet ->
                new Part(
                    sheet.name(),
                    sheet.isHidden(),
                    false,
                    visitor -> sheet.scan(row -> visitor.test(InputRow.ofSheet(row)))))
        .toList();
  }

  /** A transport file names no encoding: UTF-8 if it is valid as that, else Windows-1252. */
  private static List<Part> dataSets(byte[] bytes, @Nullable Charset encoding) {
    List<SasTransport> dataSets = SasTransport.dataSets(bytes, encoding == null ? UTF_8 : encoding);
    boolean guessed = encoding == null && !dataSets.stream().allMatch(SasTransport::isValidText);
    return (guessed ? SasTransport.dataSets(bytes, TextDecoder.charset("windows-1252")) : dataSets)
        .stream().map(dataSet -> new Part(dataSet.name(), false, guessed, dataSet)).toList();
  }

  private static DecodedText decoded(byte[] bytes, @Nullable Charset encoding) {
    if (encoding != null) {
      return new DecodedText(TextDecoder.decode(bytes, encoding), false);
    }
    try {
      return TextDecoder.detect(bytes);
    } catch (BadInputException e) {
      // Text in an East Asian code page can pass for damaged UTF-8.
      boolean misread = e.getCause() instanceof CharacterCodingException;
      throw new BadInputException(
          e.getMessage() + (misread ? ", or name its encoding" : "; save the table as CSV or xlsx"),
          e);
    }
  }

  private static Part named(List<Part> parts, String wanted) {
    for (Part part : parts) {
      if (part.name().strip().equalsIgnoreCase(wanted.strip())) {
        return part;
      }
    }
    throw new BadInputException(
        "there is no sheet %s; --sheet can be %s"
            .formatted(
                PrintableText.quoted(wanted),
                parts.stream()
                    .limit(NAMES_SHOWN)
                    .map(part -> PrintableText.quoted(part.name()))
                    .collect(Collectors.joining(", "))),
        new NoSuchElementException(wanted));
  }

  private static HeaderSearch best(List<HeaderSearch> searches) {
    return searches.stream()
        .max(Comparator.comparingInt(HeaderSearch::score).thenComparingInt(HeaderSearch::width))
        .orElseThrow();
  }
}
