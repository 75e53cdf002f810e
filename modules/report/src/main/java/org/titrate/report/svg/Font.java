package org.titrate.report.svg;

/** How a label is set. A browser picks the typeface, so widths are generous estimates. */
public record Font(double size, String colour, String anchor, boolean bold) {
  public static final Font LABEL = new Font(12, Colour.TEXT, "start", false);
  public static final Font TICK = new Font(11, Colour.MUTED, "start", false);

  public Font centred() {
    return new Font(size, colour, "middle", bold);
  }

  public Font ending() {
    return new Font(size, colour, "end", bold);
  }

  public Font strong() {
    return new Font(size, colour, anchor, true);
  }

  public Font in(String colour) {
    return new Font(size, colour, anchor, bold);
  }

  public Font sized(double points) {
    return new Font(points, colour, anchor, bold);
  }

  public double width(String text) {
    return text.codePoints().mapToDouble(Font::ems).sum() * size * (bold ? 1.07 : 1);
  }

  /** The width of the widest of {@code labels}, but at most {@code limit}. */
  public double widest(Iterable<String> labels, double limit) {
    double widest = 0;
    for (String label : labels) {
      widest = Math.max(widest, width(label));
    }
    return Math.min(widest, limit);
  }

  /** Cuts the middle out of a long label, since ids tend to differ at their ends. */
  public String fit(String text, double room) {
    if (width(text) <= room + 0.01) {
      return text;
    }
    int[] points = text.codePoints().toArray();
    for (int kept = Math.min(points.length - 1, (int) (room / size * 4)); kept > 0; kept--) {
      int tail = kept / 2;
      String cut =
          new String(points, 0, kept - tail) + "…" + new String(points, points.length - tail, tail);
      if (width(cut) <= room) {
        return cut;
      }
    }
    return "…";
  }

  private static double ems(int point) {
    if (point >= 0x2e80 || "…MWmw%@".indexOf(point) >= 0) {
      return 0.98;
    }
    if (" .,:;'!|()ijlftrI-/".indexOf(point) >= 0) {
      return 0.33;
    }
    return Character.isUpperCase(point) ? 0.71 : 0.58;
  }
}
