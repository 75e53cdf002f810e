package org.titrate.formats.table;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.input.ProxyReader;
import org.titrate.formats.error.BadInputException;

/** CSV and its relatives, read with one delimiter. */
record DelimitedText(String text, char delimiter) implements RawRows {
  private static final String DELIMITERS = ",;\t|";
  private static final Pattern DECLARED =
      Pattern.compile("\"?sep=([^\"\\r\\n])\"?[ ,;\\t]*\\R", Pattern.CASE_INSENSITIVE);

  /** The readings to try: the one that Excel's {@code sep=} line declares, else each delimiter. */
  static List<RawRows> readings(String text) {
    Matcher declared = DECLARED.matcher(text);
    String delimiters = declared.lookingAt() ? declared.group(1) : DELIMITERS;
    return delimiters.chars().<RawRows>mapToObj(c -> new DelimitedText(text, (char) c)).toList();
  }

  @Override
  public void scan(Predicate<InputRow> visitor) {
    // Quotes are strict: a lenient reading lets one stray quote swallow the rows after it.
    CSVFormat format =
        CSVFormat.RFC4180.builder().setDelimiter(delimiter).setIgnoreSurroundingSpaces(true).get();
    BoundedInput meter = new BoundedInput();
    int number = 0;
    try (CSVParser parser = format.parse(metered(meter))) {
      for (CSVRecord record : parser) {
        meter.nextRow();
        String[] cells = record.values();
        if (cells.length > InputRow.MAX_COLUMNS) {
          throw new BadInputException(
              "row %s has more than the limit of %s columns"
                  .formatted(number + 1, InputRow.MAX_COLUMNS));
        }
        Arrays.setAll(cells, i -> withoutTextFormula(cells[i]));
        if (!visitor.test(new InputRow(++number, Arrays.asList(cells)))) {
          return;
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(
          "row " + (number + 1) + " has a quotation mark that is not closed, or text after one", e);
    }
  }

  /** Exports write {@code ="007"} to keep a spreadsheet from dropping the zeros. */
  private static String withoutTextFormula(String cell) {
    boolean wrapped = cell.startsWith("=\"") && cell.indexOf('"', 2) == cell.length() - 1;
    return wrapped ? cell.substring(2, cell.length() - 1) : cell;
  }

  private Reader metered(BoundedInput meter) {
    return new ProxyReader(new StringReader(text)) {
      @Override
      protected void afterRead(int count) {
        meter.take(count);
      }
    };
  }
}
