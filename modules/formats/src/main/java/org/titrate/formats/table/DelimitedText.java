package org.titrate.formats.table;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.table.RecordSplitter.Quoting;
import org.titrate.formats.table.RecordSplitter.Split;

/**
 * CSV and its relatives, read with one delimiter. Each record is read as RFC 4180 has it, and in
 * another quoting dialect only if that fails or does not fit the header.
 */
final class DelimitedText implements RawRows {
  private static final String DELIMITERS = ",;\t|";
  private static final Pattern DECLARED =
      Pattern.compile("\"?sep=([^\"\\r\\n])\"?[ ,;\\t]*\\R", Pattern.CASE_INSENSITIVE);
  private static final Pattern SINGLE_QUOTED = Pattern.compile("'[^'\\r\\n]{1,200}'[,;\\t|]'");
  private static final Pattern ROW_NAME = Pattern.compile("[1-9]\\d{0,8}");
  private static final String JOINED =
      "a quotation mark joins this row to its neighbours as if they were one; remove the stray mark";
  private static final String CUT_SHORT =
      "a quotation mark is not closed, as when a file is cut short; export the file again";

  private final String text;
  private final char delimiter;
  private final char quote;

  /** Whether the file puts a space after its delimiters. */
  private final boolean spacedOut;

  /** Null while it is being looked for. */
  private final @Nullable InputRow header;

  private boolean rowNames;
  private int commonFields = -1;

  private DelimitedText(String text, char delimiter, @Nullable InputRow header) {
    this.text = text;
    this.delimiter = delimiter;
    this.quote = SINGLE_QUOTED.matcher(text).lookingAt() ? '\'' : '"';
    this.spacedOut = text.startsWith(" ", text.indexOf(delimiter) + 1);
    this.header = header;
  }

  /** The readings to try: the one that Excel's {@code sep=} line declares, else each delimiter. */
  static List<RawRows> readings(String text) {
    Matcher declared = DECLARED.matcher(text);
    String delimiters = declared.lookingAt() ? declared.group(1) : DELIMITERS;
    return delimiters
        .chars()
        .<RawRows>mapToObj(c -> new DelimitedText(text, (char) c, null))
        .toList();
  }

  /** As R's write.table writes by default. */
  static RawRows spaceSeparated(String text) {
    return new DelimitedText(text, ' ', null);
  }

  @Override
  public RawRows under(InputRow found) {
    DelimitedText rows = new DelimitedText(text, delimiter, found);
    rows.survey(found);
    return rows;
  }

  @Override
  public int surplus(InputRow row) {
    // Blank names at the end of the header say nothing if no row has fields for them.
    InputRow names = requireNonNull(header);
    boolean shorterThroughout = commonFields >= names.width() && commonFields < names.fields();
    return row.fields() - (shorterThroughout ? commonFields : names.fields());
  }

  @Override
  public boolean hasEvenRows() {
    return commonFields >= 0;
  }

  @Override
  public void scan(Predicate<InputRow> visitor) {
    RecordSplitter splitter = new RecordSplitter(text, delimiter, quote);
    int number = 0;
    int joinedUntil = 0;
    for (int start = 0; start < text.length(); ) {
      number++;
      int expected = header != null && number > header.number() ? header.fields() : 0;
      Split split = start < joinedUntil ? null : quoted(splitter, start, expected);
      boolean cutShort = split == null && start >= joinedUntil && endsWithinQuotes(splitter);
      if (split != null && expected > 0 && holdsOtherRows(split, expected)) {
        joinedUntil = split.end();
        split = null;
      }
      if (split == null) {
        split = requireNonNull(splitter.split(start, Quoting.NONE));
      }
      if (split.cells().size() > InputRow.MAX_COLUMNS) {
        throw new BadInputException(
            "row %s has more than the limit of %s columns".formatted(number, InputRow.MAX_COLUMNS));
      }
      List<String> cells = new ArrayList<>(split.cells());
      if (rowNames && expected > 0) {
        cells.remove(0);
      }
      cells.replaceAll(DelimitedText::withoutTextFormula);
      String fault = start < joinedUntil ? JOINED : cutShort ? CUT_SHORT : null;
      if (!visitor.test(InputRow.ofText(number, cells, fault, !split.terminated()))) {
        return;
      }
      start = split.end();
    }
  }

  private @Nullable Split quoted(RecordSplitter splitter, int start, int expected) {
    Split doubled = splitter.split(start, Quoting.DOUBLED);
    if (doubled != null && (expected == 0 || fits(doubled, expected))) {
      return doubled;
    }
    if (doubled != null && doubled.cells().stream().noneMatch(cell -> cell.contains("\\"))) {
      return doubled;
    }
    Split escaped = splitter.split(start, Quoting.BACKSLASH);
    return doubled == null
            || (escaped != null
                && Math.abs(excess(escaped, expected)) < Math.abs(excess(doubled, expected)))
        ? escaped
        : doubled;
  }

  private boolean fits(Split split, int expected) {
    return excess(split, expected) == 0;
  }

  private int excess(Split split, int expected) {
    return split.cells().size() - expected - (rowNames ? 1 : 0);
  }

  private boolean endsWithinQuotes(RecordSplitter splitter) {
    return splitter.reachedEnd() && !text.endsWith("\n") && !text.endsWith("\r");
  }

  /**
   * Two stray quotation marks make one cell of all the rows between them. Such a cell has a line
   * break and about a row's worth of delimiters, which prose would follow with a space.
   */
  private boolean holdsOtherRows(Split split, int expected) {
    int enough = fits(split, expected) ? Math.max(expected - 1, 1) : 1;
    for (String cell : split.cells()) {
      if (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0) {
        int delimiters = 0;
        for (int i = cell.indexOf(delimiter); i >= 0; i = cell.indexOf(delimiter, i + 1)) {
          delimiters += cell.startsWith(" ", i + 1) && !spacedOut ? 0 : 1;
        }
        // Where spaces part the cells, any sentence has enough of them.
        if (delimiters >= enough && (delimiter != ' ' || !fits(split, expected))) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Finds whether all rows have one number of fields. If that is one more than the header's, and
   * the first is a whole number, they are R's row names, which write.table gives no heading.
   */
  private void survey(InputRow names) {
    var rows =
        new Predicate<InputRow>() {
          int fields = -1;
          boolean even = true;
          boolean numbered = true;
          boolean lastFilled;

          @Override
          public boolean test(InputRow row) {
            if (row.number() > names.number() && row.width() > 0) {
              even = (fields < 0 || row.fields() == fields) && row.fields() != names.fields();
              fields = row.fields();
              numbered &= ROW_NAME.matcher(row.cell(0)).matches();
              lastFilled |= row.width() == fields;
            }
            return even;
          }
        };
    scan(rows);
    boolean allQuoted =
        text.startsWith("\"") && text.lastIndexOf(delimiter) < text.lastIndexOf('"');
    rowNames =
        rows.even
            && rows.numbered
            && rows.fields == names.fields() + 1
            && (rows.lastFilled || allQuoted);
    commonFields = rows.even && !rowNames ? rows.fields : -1;
  }

  /** Exports write {@code ="007"} to keep a spreadsheet from dropping the zeros. */
  private static String withoutTextFormula(String cell) {
    String bare = cell.startsWith("=\"") ? cell.strip() : "";
    boolean wrapped = !bare.isEmpty() && bare.indexOf('"', 2) == bare.length() - 1;
    return wrapped ? bare.substring(2, bare.length() - 1) : cell;
  }
}
