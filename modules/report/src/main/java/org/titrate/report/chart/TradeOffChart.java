package org.titrate.report.chart;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;
import org.titrate.design.api.Contour;
import org.titrate.report.svg.Axes;
import org.titrate.report.svg.Chart;
import org.titrate.report.svg.Colour;
import org.titrate.report.svg.Font;
import org.titrate.report.svg.Labels;
import org.titrate.report.svg.Legend;
import org.titrate.report.svg.LinearScale;
import org.titrate.report.svg.Mark;
import org.titrate.report.svg.Shape;
import org.titrate.report.svg.Stroke;
import org.titrate.report.svg.Svg;
import org.titrate.report.words.Format;

/** Regimens on the efficacy-toxicity plane, over the lines of equal trade-off. */
public final class TradeOffChart {
  private static final int WIDTH = 440;
  private static final double[] LEVELS = {20, 5, 2, 1, 0.5, 0.2};
  private static final int STEPS = 40;
  private static final int MOST_NAMED = 10;
  private static final double EDGE = 1e-9;

  /** A regimen, named with its label; {@code meaning} is its symbol's entry in the legend. */
  public record Point(String name, double toxicity, double efficacy, Mark mark, String meaning) {}

  private final Svg svg = new Svg(WIDTH);
  private final Legend legend = new Legend();
  private final LinearScale across = new LinearScale(0, 1, 54, WIDTH - 18);
  private final LinearScale up;
  private final Labels labels;
  private final DoubleBinaryOperator tradeOff;
  private final double targetToxicity;
  private final double targetEfficacy;

  private TradeOffChart(Contour contour, int height) {
    up = new LinearScale(0, 1, 10 + height, 10);
    labels = new Labels(across.from(), 0, WIDTH, up.from());
    tradeOff = contour.tradeOff();
    targetToxicity = contour.targetToxicity();
    targetEfficacy = contour.targetEfficacy();
    for (int i = 0; i < LEVELS.length; i++) {
      String shade = Colour.tint(Colour.EFFICACY, 0.03 + 0.04 * i);
      svg.area(outline(LEVELS[i]), shade, Stroke.solid(Colour.tint(Colour.EFFICACY, 0.5), 0.8));
    }
    frame();
  }

  /** The design's contour and thresholds, ready for points. */
  public static TradeOffChart of(Contour contour, int height) {
    TradeOffChart chart = new TradeOffChart(contour, height);
    Optional.ofNullable(contour.safetyThreshold()).ifPresent(chart::safetyThreshold);
    Optional.ofNullable(contour.futilityThreshold()).ifPresent(chart::futilityThreshold);
    return chart;
  }

  private void safetyThreshold(double toxicity) {
    Stroke stroke = Stroke.dashed(Colour.TOXICITY, 1.2);
    svg.line(across.from(), up.at(toxicity), across.to(), up.at(toxicity), stroke);
    legend.add("safety threshold", stroke);
  }

  private void futilityThreshold(double efficacy) {
    Stroke stroke = new Stroke(Colour.TEXT, 1.2, "1.5 3");
    svg.line(across.at(efficacy), up.from(), across.at(efficacy), up.to(), stroke);
    legend.add("futility threshold", stroke);
  }

  /** Draws the points; the first few are named, and the rest have a tooltip. */
  public Chart finish(List<Point> points, String title, String summary) {
    points.forEach(point -> labels.avoid(x(point), y(point), 6));
    Mark target = Mark.filled(Shape.STAR, Colour.TEXT);
    svg.mark(across.at(targetEfficacy), up.at(targetToxicity), 5.5, target);
    labels.avoid(across.at(targetEfficacy), up.at(targetToxicity), 7);
    nameLevels();
    for (Point point : points.subList(0, Math.min(points.size(), MOST_NAMED))) {
      labels.place(svg, x(point), y(point), Font.LABEL.fit(point.name(), 130), Font.LABEL.strong());
    }
    points.forEach(point -> legend.add(point.meaning(), point.mark()));
    for (int i = points.size() - 1; i >= 0; i--) {
      Point point = points.get(i);
      svg.titled(tooltip(point), () -> svg.mark(x(point), y(point), 5.5, point.mark()));
    }
    legend.add("target", target);
    legend.add(
        "equal trade-off (lower is better)", Stroke.solid(Colour.tint(Colour.EFFICACY, 0.6), 1));
    return svg.finish(legend.draw(svg, 8, up.from() + 40), title, summary);
  }

  private void frame() {
    Axes.ticksOnly(svg, across, up, Format::percent);
    svg.text(across.at(0.5), up.from() + 29, "Efficacy", Font.LABEL.centred());
    svg.textUp(10, up.at(0.5), "Toxicity", Font.LABEL.centred());
  }

  private void nameLevels() {
    Font font = Font.TICK.sized(10).in(Colour.EFFICACY).centred();
    double last = Double.NEGATIVE_INFINITY;
    for (double level : LEVELS) {
      double y = up.at(toxicityReaching(level, 1 - EDGE));
      if (y - last > 11) {
        double x = across.at(Math.max(0.05, Math.min(0.96, targetEfficacy)));
        svg.textOver(x, y + 8, Format.brief(level), font);
        labels.avoid(x, y + 8, 7);
        last = y;
      }
    }
  }

  /**
   * At any toxicity the trade-off is lowest at the target efficacy and rises on either side, so
   * each level is one closed line, found by bisection.
   */
  private double[] outline(double level) {
    double least = toxicityReaching(level, EDGE);
    double most = toxicityReaching(level, 1 - EDGE);
    double[] points = new double[4 * STEPS];
    for (int i = 0; i < 2 * STEPS; i++) {
      double toxicity = least + (most - least) * (1 - Math.cos(Math.PI * i / STEPS)) / 2;
      double efficacy =
          boundary(
              targetEfficacy,
              i < STEPS ? EDGE : 1 - EDGE,
              e -> tradeOff.applyAsDouble(toxicity, e) <= level);
      points[2 * i] = across.at(efficacy);
      points[2 * i + 1] = up.at(toxicity);
    }
    return points;
  }

  private double toxicityReaching(double level, double towards) {
    return boundary(
        targetToxicity, towards, t -> tradeOff.applyAsDouble(t, targetEfficacy) <= level);
  }

  private static double boundary(double inside, double outside, DoublePredicate isInside) {
    double in = inside;
    double out = outside;
    for (int i = 0; i < 20; i++) {
      double middle = (in + out) / 2;
      if (isInside.test(middle)) {
        in = middle;
      } else {
        out = middle;
      }
    }
    return in;
  }

  private String tooltip(Point point) {
    double figure = tradeOff.applyAsDouble(point.toxicity(), point.efficacy());
    return point.name()
        + (", " + point.meaning() + ": toxicity " + Format.percent(point.toxicity()))
        + (", efficacy " + Format.percent(point.efficacy()) + ", trade-off ")
        + Format.fixed(figure, 2);
  }

  private double x(Point point) {
    return across.at(point.efficacy());
  }

  private double y(Point point) {
    return up.at(point.toxicity());
  }
}
