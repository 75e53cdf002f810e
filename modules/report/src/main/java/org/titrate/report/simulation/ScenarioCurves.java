package org.titrate.report.simulation;

import java.util.List;
import java.util.Objects;
import org.titrate.report.svg.Axes;
import org.titrate.report.svg.BandScale;
import org.titrate.report.svg.Chart;
import org.titrate.report.svg.Colour;
import org.titrate.report.svg.Font;
import org.titrate.report.svg.Legend;
import org.titrate.report.svg.LinearScale;
import org.titrate.report.svg.Mark;
import org.titrate.report.svg.Shape;
import org.titrate.report.svg.Stroke;
import org.titrate.report.svg.Svg;
import org.titrate.report.words.Format;
import org.titrate.simulation.Scenario;

/** One scenario's true probabilities, with its right answers shaded. */
public record ScenarioCurves(Scenario scenario, List<String> regimens, boolean seeksMtd) {
  static final int WIDTH = 430;
  static final double LEFT = 42;
  static final double TOP = 28;
  static final double BOTTOM = 162;

  public Chart chart(boolean withEfficacy, double toxicityBound) {
    Svg svg = new Svg(WIDTH);
    Legend legend = new Legend();
    BandScale columns = new BandScale(regimens, LEFT, WIDTH - 4);
    LinearScale up = new LinearScale(0, 1, BOTTOM, TOP);
    shadeRightAnswers(svg, columns);
    Axes.levels(svg, up, LEFT, WIDTH - 4, Format::percent);
    Mark efficacy = Mark.filled(Shape.CIRCLE, Colour.EFFICACY);
    Mark toxicity = Mark.filled(Shape.TRIANGLE, Colour.TOXICITY);
    if (withEfficacy) {
      curve(svg, columns, up, scenario.efficacy(), efficacy);
      legend.add("efficacy", efficacy);
    }
    curve(svg, columns, up, scenario.toxicity(), toxicity);
    double bound = up.at(toxicityBound);
    Stroke stroke = Stroke.dashed(Colour.TOXICITY, 1);
    svg.line(LEFT, bound, WIDTH - 4, bound, stroke);
    legend.add("toxicity", toxicity).add("toxicity bound", stroke);
    double bottom = legend.draw(svg, LEFT, columns.labelColumns(svg, BOTTOM));
    return svg.finish(bottom, "True probabilities", rightAnswers());
  }

  private String rightAnswers() {
    Integer optimal = scenario.optimal();
    List<String> correct = scenario.correct().stream().map(regimens::get).toList();
    if (optimal == null && correct.isEmpty()) {
      return "The scenario names no regimen as a right answer.";
    }
    return ((optimal == null
                ? ""
                : (seeksMtd ? "MTD: " : "Optimal: ") + regimens.get(optimal) + ". ")
            + (correct.isEmpty() ? "" : "Correct: " + Format.list(correct) + "."))
        .strip();
  }

  void shadeRightAnswers(Svg svg, BandScale columns) {
    for (int i = 0; i < scenario.size(); i++) {
      String standing = SimulationFindings.standing(seeksMtd, scenario, i);
      if (!standing.isEmpty()) {
        boolean optimal = Objects.equals(scenario.optimal(), i);
        String shade = Colour.tint(Colour.CHOSEN, optimal ? 0.16 : 0.06);
        svg.rect(columns.edge(i), 2, columns.size(), BOTTOM - 2, shade, Stroke.NONE);
        Font font = Font.TICK.in(Colour.CHOSEN).centred();
        String sign = optimal ? "★" : "•";
        String name = font.width(standing) <= columns.size() ? standing : sign;
        svg.text(columns.middle(i), 10, name, font);
      }
    }
  }

  private static void curve(
      Svg svg, BandScale columns, LinearScale up, List<Double> values, Mark mark) {
    double[] points = new double[2 * values.size()];
    for (int i = 0; i < values.size(); i++) {
      points[2 * i] = columns.middle(i);
      points[2 * i + 1] = up.at(values.get(i));
    }
    svg.curve(points, Stroke.solid(mark.fill(), 1.6));
    for (int i = 0; i < values.size(); i++) {
      svg.mark(points[2 * i], points[2 * i + 1], Math.min(3.8, columns.size() / 3), mark);
    }
  }
}
