package org.titrate.report.svg;

/** A symbol on a chart. */
public record Mark(Shape shape, String fill, Stroke edge) {
  private static final Shape[] SERIES = Shape.values();

  public static Mark filled(Shape shape, String colour) {
    return new Mark(shape, colour, Stroke.solid(colour, 1));
  }

  public static Mark hollow(Shape shape, String colour) {
    return new Mark(shape, Colour.PAPER, Stroke.solid(colour, 1.4));
  }

  /** The symbol of the design at {@code index}, the same in every chart of a report. */
  public static Mark series(int index) {
    return filled(SERIES[(index + index / SERIES.length) % SERIES.length], Colour.series(index));
  }
}
