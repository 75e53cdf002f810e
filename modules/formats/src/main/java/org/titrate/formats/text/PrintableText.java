package org.titrate.formats.text;

import java.util.Locale;

/** Users' text for a terminal or a log: it cannot move the cursor, break the line or reorder it. */
public final class PrintableText {
  private static final int QUOTED_LENGTH = 60;
  private static final int ZERO_WIDTH_NON_JOINER = 0x200C;
  private static final int ZERO_WIDTH_JOINER = 0x200D;

  private PrintableText() {}

  /** The text on one line, with control, bidirectional and invisible characters as escapes. */
  public static String of(String text) {
    if (text.codePoints().noneMatch(PrintableText::needsEscape)) {
      return text;
    }
    StringBuilder shown = new StringBuilder(text.length() + 16);
    text.codePoints()
        .forEach(c -> shown.append(needsEscape(c) ? escape(c) : Character.toString(c)));
    return shown.toString();
  }

  /** A value for a message: printable, in quotes, and cut short if it is long. */
  public static String quoted(String text) {
    boolean fits = text.codePointCount(0, text.length()) <= QUOTED_LENGTH;
    String kept =
        fits ? text : text.substring(0, text.offsetByCodePoints(0, QUOTED_LENGTH)) + "...";
    return '"' + of(kept) + '"';
  }

  private static boolean needsEscape(int c) {
    return switch (Character.getType(c)) {
      case Character.CONTROL,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR,
          Character.SURROGATE ->
          true;
      // Persian, Indic scripts and emoji are spelled with the joiners.
      case Character.FORMAT -> c != ZERO_WIDTH_NON_JOINER && c != ZERO_WIDTH_JOINER;
      default -> false;
    };
  }

  private static String escape(int c) {
    return switch (c) {
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      case '\t' -> "\\t";
      default -> String.format(Locale.ROOT, c > 0xFFFF ? "\\U%08X" : "\\u%04X", c);
    };
  }
}
