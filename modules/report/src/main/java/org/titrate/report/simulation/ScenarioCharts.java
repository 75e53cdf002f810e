package org.titrate.report.simulation;

import static org.titrate.report.simulation.ScenarioCurves.BOTTOM;
import static org.titrate.report.simulation.ScenarioCurves.LEFT;
import static org.titrate.report.simulation.ScenarioCurves.TOP;
import static org.titrate.report.simulation.ScenarioCurves.WIDTH;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.titrate.design.api.Contour;
import org.titrate.report.chart.HeatMap;
import org.titrate.report.chart.TradeOffChart;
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
import org.titrate.simulation.OperatingCharacteristics;
import org.titrate.simulation.Scenario;
import org.titrate.simulation.SimulationResults;
import org.titrate.simulation.study.StudyResults;

/** One scenario's truth, and what the designs made of it. */
final class ScenarioCharts {
  private static final int MOST_COLUMNS = 20;

  private final StudyResults study;
  private final SimulationResults.InScenario in;
  private final Scenario scenario;
  private final ScenarioCurves truth;

  ScenarioCharts(StudyResults study, SimulationResults.InScenario in) {
    this.study = study;
    this.in = in;
    scenario = in.scenario();
    truth = new ScenarioCurves(scenario, study.namedRegimens(), study.seeksMtd());
  }

  Chart curves() {
    return truth.chart(study.hasEfficacy(), study.settings().toxicityBound());
  }

  Chart selection() {
    Svg svg = new Svg(WIDTH);
    Legend legend = new Legend();
    List<String> labels = new ArrayList<>(study.namedRegimens());
    labels.add("none");
    BandScale columns = new BandScale(labels, LEFT, WIDTH - 4);
    LinearScale up = new LinearScale(0, 100, BOTTOM, TOP);
    truth.shadeRightAnswers(svg, columns);
    Axes.levels(svg, up, LEFT, WIDTH - 4, share -> Format.brief(share) + "%");
    for (int design = 0; design < in.designs().size(); design++) {
      bars(svg, columns, up, design);
      if (in.designs().size() > 1 || in.ceiling() != null) {
        legend.add(study.designs().get(design), Mark.series(design));
      }
    }
    OperatingCharacteristics ceiling = in.ceiling();
    for (int i = 0; ceiling != null && i < labels.size(); i++) {
      Stroke stroke = Stroke.solid(Colour.TEXT, 1.5);
      double y = up.at(share(ceiling, i));
      double half = columns.size() * 0.45;
      if (share(ceiling, i) >= 0.5) {
        svg.line(columns.middle(i) - half, y, columns.middle(i) + half, y, stroke);
      }
      legend.add("complete information", stroke);
    }
    double bottom = legend.draw(svg, LEFT, columns.labelColumns(svg, BOTTOM));
    int most =
        IntStream.range(0, labels.size())
            .boxed()
            .max(Comparator.comparing(i -> share(in.designs().get(0), i)))
            .orElseThrow();
    return svg.finish(
        bottom,
        "Selection",
        (study.designs().get(0) + " selects " + labels.get(most) + " most often, in ")
            + (Format.fixed(share(in.designs().get(0), most), 1) + "% of trials."));
  }

  /** Long trials are shown in blocks of cohorts, each with its mean share. */
  Chart allocation(int design) {
    List<List<Double>> cohorts = in.designs().get(design).allocation();
    int block = Math.max(1, (cohorts.size() + MOST_COLUMNS - 1) / MOST_COLUMNS);
    List<String> starts =
        IntStream.iterate(0, i -> i < cohorts.size(), i -> i + block)
            .mapToObj(i -> Integer.toString(i + 1))
            .toList();
    Svg svg = new Svg(WIDTH);
    String axis =
        block == 1 ? "Cohort" : "Cohorts 1 to " + cohorts.size() + ", in blocks of " + block;

    HeatMap map = new HeatMap(svg, 4, "Regimen", study.namedRegimens(), axis, starts);
    map.fill(
        (regimen, column) -> {
          double share =
              cohorts
                  .subList(column * block, Math.min(cohorts.size(), (column + 1) * block))
                  .stream()
                  .mapToDouble(cohort -> cohort.get(regimen))
                  .average()
                  .orElse(0);
          return share < 0.5 ? Double.NaN : share;
        },
        0,
        100,
        Colour.series(design),
        share -> Format.fixed(share, 0));
    return svg.finish(
        map.bottom(),
        "Allocation by cohort"
            + (in.designs().size() > 1 ? ", " + study.designs().get(design) : ""),
        "Percent of trials that gave the cohort each regimen. A column adds up to less than 100 if some trials had ended.");
  }

  Chart contour(Contour contour) {
    List<TradeOffChart.Point> points = new ArrayList<>();
    for (int i = 0; i < scenario.size(); i++) {
      Mark mark =
          switch (SimulationFindings.standing(study, scenario, i)) {
            case "optimal" -> Mark.filled(Shape.DIAMOND, Colour.CHOSEN);
            case "correct" -> Mark.filled(Shape.CIRCLE, Colour.TEXT);
            default -> Mark.hollow(Shape.CIRCLE, Colour.TEXT);
          };
      points.add(
          new TradeOffChart.Point(
              study.namedRegimens().get(i),
              scenario.toxicity().get(i),
              scenario.efficacy().get(i),
              mark,
              SimulationFindings.standing(study, scenario, i).isEmpty()
                  ? "regimen"
                  : SimulationFindings.standing(study, scenario, i)));
    }
    points.sort(
        Comparator.comparing(
            point -> contour.tradeOff().applyAsDouble(point.toxicity(), point.efficacy())));
    String summary = "The lowest true trade-off is that of " + points.get(0).name() + ".";
    return TradeOffChart.of(contour, 220)
        .finish(points, "True rates on the trade-off contour", summary);
  }

  private void bars(Svg svg, BandScale columns, LinearScale up, int design) {
    int designs = in.designs().size();
    double width = Math.min(34, columns.size() * 0.8 / designs);
    for (int i = 0; i < columns.labels().size(); i++) {
      double share = share(in.designs().get(design), i);
      double x = columns.middle(i) + (design - (designs - 1) / 2.0) * width;
      double y = up.at(share);
      svg.rect(x - width * 0.45, y, width * 0.9, BOTTOM - y, Colour.series(design), Stroke.NONE);
      if (designs > 1 && width >= 4 && share >= 0.5) {
        svg.mark(x, y - 6, Math.min(3.2, width / 2.4), Mark.series(design));
      } else if (designs == 1 && width >= 16) {
        svg.textOver(x, y - 7, Format.fixed(share, 0), Font.TICK.in(Colour.TEXT).centred());
      }
    }
  }

  private static double share(OperatingCharacteristics design, int column) {
    boolean regimen = column < design.selected().size();
    return (regimen ? design.selected().get(column) : design.stopped()).value();
  }
}
