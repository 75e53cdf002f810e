package org.titrate.report.svg;

/** How a line is drawn. {@code dashes} is an SVG dash array, empty for a solid line. */
public record Stroke(String colour, double width, String dashes) {
  public static final Stroke NONE = new Stroke("none", 0, "");
  public static final Stroke GRID = solid(Colour.GRID, 1);
  public static final Stroke RULE = solid(Colour.RULE, 1);

  public static Stroke solid(String colour, double width) {
    return new Stroke(colour, width, "");
  }

  public static Stroke dashed(String colour, double width) {
    return new Stroke(colour, width, "4 3");
  }
}
