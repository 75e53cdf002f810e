package org.titrate.report.svg;

/** A drawing in progress. All text passes through here, and is escaped here. */
public final class Svg {
  private final StringBuilder body = new StringBuilder(8192);
  private final int width;

  public Svg(int width) {
    this.width = width;
  }

  public int width() {
    return width;
  }

  public void line(double x1, double y1, double x2, double y2, Stroke stroke) {
    body.append("<line");
    set("x1", x1).set("y1", y1).set("x2", x2).set("y2", y2).stroke(stroke).body.append("/>");
  }

  public void rect(double x, double y, double across, double down, String fill, Stroke edge) {
    body.append("<rect");
    set("x", x).set("y", y).set("width", Math.max(0, across)).set("height", Math.max(0, down));
    set("fill", fill).stroke(edge).body.append("/>");
  }

  /** An open line through x, y pairs. */
  public void curve(double[] points, Stroke stroke) {
    through("polyline", points, "none", stroke);
  }

  /** A closed outline through x, y pairs. */
  public void area(double[] points, String fill, Stroke edge) {
    through("polygon", points, fill, edge);
  }

  public void mark(double x, double y, double radius, Mark mark) {
    if (mark.shape() != Shape.CIRCLE) {
      area(mark.shape().around(x, y, radius), mark.fill(), mark.edge());
      return;
    }
    body.append("<circle");
    set("cx", x).set("cy", y).set("r", radius).set("fill", mark.fill());
    stroke(mark.edge()).body.append("/>");
  }

  /** Sets {@code text} with its middle at height {@code y}. */
  public void text(double x, double y, String text, Font font) {
    openText(x, y, font).closeText(text);
  }

  /** Text with a white rim, to stay legible over lines. */
  public void textOver(double x, double y, String text, Font font) {
    openText(x, y, font).stroke(Stroke.solid(Colour.PAPER, 3)).set("paint-order", "stroke");
    closeText(text);
  }

  /** Text that reads upwards. */
  public void textUp(double x, double y, String text, Font font) {
    openText(x, y, font).body.append(" transform=\"rotate(-90 ");
    number(x).body.append(' ');
    number(y).body.append(")\"");
    closeText(text);
  }

  /** Gives what {@code drawing} draws a tooltip, which can hold a label in full. */
  public void titled(String title, Runnable drawing) {
    body.append("<g><title>").append(escaped(title)).append("</title>");
    drawing.run();
    body.append("</g>");
  }

  public Chart finish(double height, String title, String summary) {
    long down = Math.round(Math.ceil(height));
    String markup =
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"chart\" role=\"img\" aria-label=\""
            + escaped(title + ". " + summary)
            + ("\" width=\"" + width + "\" height=\"" + down)
            + ("\" viewBox=\"0 0 " + width + " " + down)
            + "\" font-family=\"Helvetica, Arial, sans-serif\" stroke-linejoin=\"round\">"
            + ("<rect width=\"100%\" height=\"100%\" fill=\"" + Colour.PAPER + "\"/>")
            + body
            + "</svg>";
    return new Chart(title, summary, markup);
  }

  private void through(String element, double[] points, String fill, Stroke stroke) {
    body.append('<').append(element).append(" points=\"");
    for (int i = 0; i < points.length; i++) {
      body.append(i == 0 ? "" : " ");
      number(points[i]);
    }
    body.append('"');
    set("fill", fill).stroke(stroke).body.append("/>");
  }

  private Svg openText(double x, double y, Font font) {
    body.append("<text");
    set("x", x).set("y", y + font.size() * 0.35);
    set("font-size", font.size()).set("fill", font.colour());
    if (!font.anchor().equals("start")) {
      set("text-anchor", font.anchor());
    }
    return font.bold() ? set("font-weight", "bold") : this;
  }

  private void closeText(String text) {
    body.append('>').append(escaped(text)).append("</text>");
  }

  private Svg stroke(Stroke stroke) {
    if (stroke.width() > 0) {
      set("stroke", stroke.colour()).set("stroke-width", stroke.width());
    }
    return stroke.dashes().isEmpty() ? this : set("stroke-dasharray", stroke.dashes());
  }

  private Svg set(String name, String value) {
    body.append(' ').append(name).append("=\"").append(value).append('"');
    return this;
  }

  private Svg set(String name, double value) {
    body.append(' ').append(name).append("=\"");
    number(value).body.append('"');
    return this;
  }

  /** To a tenth of a pixel, and the same in every locale. */
  private Svg number(double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("A chart cannot place " + value);
    }
    long tenths = Math.round(Math.abs(value) * 10);
    body.append(value < 0 && tenths > 0 ? "-" : "").append(tenths / 10);
    if (tenths % 10 != 0) {
      body.append('.').append(tenths % 10);
    }
    return this;
  }

  private static String escaped(String text) {
    StringBuilder safe = new StringBuilder(text.length() + 8);
    text.codePoints()
        .forEach(
            point -> {
              switch (point) {
                case '&' -> safe.append("&amp;");
                case '<' -> safe.append("&lt;");
                case '>' -> safe.append("&gt;");
                case '"' -> safe.append("&quot;");
                default -> safe.appendCodePoint(allowedInXml(point) ? point : 0xfffd);
              }
            });
    return safe.toString();
  }

  private static boolean allowedInXml(int point) {
    return point >= ' '
        && point != 0xfffe
        && point != 0xffff
        && Character.getType(point) != Character.SURROGATE;
  }
}
