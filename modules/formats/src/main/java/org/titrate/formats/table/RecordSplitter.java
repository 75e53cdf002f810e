package org.titrate.formats.table;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.text.BoundedInput;

/**
 * Splits one record of delimited text into cells, in one quoting dialect. CSV libraries keep to one
 * dialect and stop at the first stray quotation mark; this can start again at any line.
 */
final class RecordSplitter {
  /** How a cell holds a delimiter or a quotation mark. */
  enum Quoting {
    /** RFC 4180: the cell is in quotes, and a mark within it is doubled. */
    DOUBLED,
    /** A backslash comes before the mark, as R's write.table and secuTrial have it. */
    BACKSLASH,
    /** It cannot: each line is a row, and quotation marks are ordinary text. */
    NONE
  }

  /**
   * A record's cells.
   *
   * @param end where the next record starts
   * @param terminated whether a line break ends it
   */
  record Split(List<String> cells, int end, boolean terminated) {}

  private final String text;
  private final char delimiter;
  private final char quote;
  private long work;
  private int at;
  private int limit;

  RecordSplitter(String text, char delimiter, char quote) {
    this.text = text;
    this.delimiter = delimiter;
    this.quote = quote;
  }

  /** Null if a quotation mark is not closed, or has text after it. */
  @Nullable Split split(int start, Quoting quoting) {
    at = start;
    limit = (int) Math.min(text.length(), (long) start + BoundedInput.MAX_ROW_BYTES);
    List<String> cells = new ArrayList<>();
    String cell;
    do {
      cell = cell(quoting);
      if (cell != null) {
        cells.add(cell);
      }
    } while (cell != null && cells.size() <= InputRow.MAX_COLUMNS && skip(delimiter));
    // Each stray mark can send a reading far ahead, which must not take quadratic time.
    work += at - start;
    if (work > 8L * text.length() + 8L * BoundedInput.MAX_ROW_BYTES) {
      throw new BadInputException("the file has too many quotation marks that are not closed");
    }
    if (cell == null) {
      return null;
    }
    if (at == limit && limit < text.length()) {
      throw BoundedInput.rowTooLong();
    }
    limit = text.length();
    boolean afterReturn = skip('\r');
    boolean terminated = skip('\n') || afterReturn;
    return new Split(cells, at, terminated);
  }

  /** Whether the last reading that failed was still within quotes at the end of the file. */
  boolean reachedEnd() {
    return at == text.length();
  }

  private @Nullable String cell(Quoting quoting) {
    skipSpaces();
    if (quoting != Quoting.NONE && skip(quote)) {
      return quoted(quoting == Quoting.BACKSLASH);
    }
    int start = at;
    boolean escaped = false;
    for (; !atEndOfCell(); at++) {
      if (quoting == Quoting.BACKSLASH && atEscape()) {
        escaped = true;
        at++;
      }
    }
    String cell = text.substring(start, at);
    if (quoting == Quoting.NONE) {
      String bare = cell.strip();
      boolean wrapped =
          bare.length() > 1 && bare.charAt(0) == quote && bare.charAt(bare.length() - 1) == quote;
      return wrapped ? bare.substring(1, bare.length() - 1) : cell;
    }
    return escaped ? cell.replace("\\" + delimiter, String.valueOf(delimiter)) : cell;
  }

  private @Nullable String quoted(boolean backslash) {
    StringBuilder cell = new StringBuilder();
    while (at < limit) {
      if (backslash && atEscape()) {
        cell.append(text.charAt(at + 1));
        at += 2;
      } else if (!skip(quote)) {
        cell.append(text.charAt(at++));
      } else if (skip(quote)) {
        cell.append(quote);
      } else {
        skipSpaces();
        return atEndOfCell() ? cell.toString() : null;
      }
    }
    return null;
  }

  private boolean atEscape() {
    if (text.charAt(at) != '\\' || at + 1 >= limit) {
      return false;
    }
    char next = text.charAt(at + 1);
    return next == quote || next == delimiter || next == '\\';
  }

  private boolean atEndOfCell() {
    if (at >= limit) {
      return true;
    }
    char c = text.charAt(at);
    return c == delimiter || c == '\n' || c == '\r';
  }

  private void skipSpaces() {
    while (!atEndOfCell() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
  }

  private boolean skip(char c) {
    boolean found = at < limit && text.charAt(at) == c;
    at += found ? 1 : 0;
    return found;
  }
}
