package org.titrate.report.svg;

import java.util.function.DoubleFunction;

/** Grid lines with their values. */
public final class Axes {
  private Axes() {}

  /** Level lines from {@code left} to {@code right}, with the values on the left. */
  public static void levels(
      Svg svg, LinearScale scale, double left, double right, DoubleFunction<String> format) {
    for (double tick : scale.ticks(22)) {
      double y = scale.at(tick);
      svg.line(left, y, right, y, Math.abs(tick) < 1e-12 ? Stroke.RULE : Stroke.GRID);
      svg.text(left - 5, y, format.apply(tick), Font.TICK.ending());
    }
  }

  /** Upright lines from {@code top} to {@code bottom}, with the values below. */
  public static void uprights(
      Svg svg, LinearScale scale, double top, double bottom, DoubleFunction<String> format) {
    for (double tick : scale.ticks(44)) {
      double x = scale.at(tick);
      svg.line(x, top, x, bottom, Math.abs(tick) < 1e-12 ? Stroke.RULE : Stroke.GRID);
      svg.text(x, bottom + 11, format.apply(tick), Font.TICK.centred());
    }
  }

  /** A frame with values on both sides and no grid, for a plot that has lines of its own. */
  public static void ticksOnly(
      Svg svg, LinearScale across, LinearScale up, DoubleFunction<String> format) {
    double width = across.to() - across.from();
    svg.rect(across.from(), up.to(), width, up.from() - up.to(), "none", Stroke.RULE);
    for (double tick : across.ticks(44)) {
      svg.line(across.at(tick), up.from(), across.at(tick), up.from() + 4, Stroke.RULE);
      svg.text(across.at(tick), up.from() + 13, format.apply(tick), Font.TICK.centred());
    }
    for (double tick : up.ticks(44)) {
      svg.line(across.from() - 4, up.at(tick), across.from(), up.at(tick), Stroke.RULE);
      svg.text(across.from() - 6, up.at(tick), format.apply(tick), Font.TICK.ending());
    }
  }
}
