package org.titrate.report.table;

import org.jspecify.annotations.Nullable;

/**
 * One cell of a table.
 *
 * @param aside a remark in small type; it may have several lines
 * @param tone how a page colours the text, which must say as much without the colour
 * @param link where the text leads on a page
 * @param range a probability and its interval, which a page also draws
 */
public record Cell(
    String text, String aside, Tone tone, @Nullable String link, @Nullable Range range) {
  public enum Tone {
    PLAIN(null),
    NEUTRAL("tag"),
    GOOD("tag good"),
    CHOSEN("tag next"),
    WARNING("tag warn"),
    DANGER("tag bad"),
    CRITICAL("tag critical");

    private final @Nullable String style;

    Tone(@Nullable String style) {
      this.style = style;
    }

    /** Its CSS classes. */
    public @Nullable String style() {
      return style;
    }
  }

  /** {@code harmful} if a higher value is worse. */
  public record Range(double value, double lower, double upper, boolean harmful) {}

  public Cell(String text, String aside) {
    this(text, aside, Tone.PLAIN, null, null);
  }

  public static Cell of(Object value) {
    return value instanceof Cell cell ? cell : new Cell(value.toString(), "");
  }

  public Cell in(Tone other) {
    return new Cell(text, aside, other, link, range);
  }

  public Cell linkedTo(@Nullable String address) {
    return new Cell(text, aside, tone, address, range);
  }

  public Cell with(Range drawn) {
    return new Cell(text, aside, tone, link, drawn);
  }

  /** The text, and any remark in brackets. */
  public String inOneLine() {
    String remark = aside.replace("\n", "; ");
    if (remark.isEmpty() || text.isEmpty()) {
      return text + remark;
    }
    return text + (remark.startsWith("(") ? " " + remark : " (" + remark + ")");
  }
}
