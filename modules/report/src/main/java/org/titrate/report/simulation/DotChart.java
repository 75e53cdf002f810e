package org.titrate.report.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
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
import org.titrate.simulation.Estimate;
import org.titrate.simulation.SimulationResults.InScenario;
import org.titrate.simulation.study.StudyResults;

/** One measure across the scenarios: a row a scenario, and a dot and interval a design. */
final class DotChart {
  /** Standard errors on each side of a 95% interval. */
  static final double Z = 1.96;

  private static final int WIDTH = 430;
  private static final int MOST_ROWS = 40;

  private record Series(String name, Mark mark, List<@Nullable Estimate> values) {}

  private final List<InScenario> scenarios;
  private final boolean partial;
  private final List<Series> series = new ArrayList<>();

  private DotChart(StudyResults study, Measure measure) {
    List<InScenario> all =
        study.scenarios().stream().filter(in -> measure.of(in.designs().get(0)) != null).toList();
    partial = all.size() > MOST_ROWS;
    scenarios = partial ? all.subList(0, MOST_ROWS) : all;
  }

  static Chart levels(StudyResults study, Measure measure, String summary) {
    DotChart chart = new DotChart(study, measure);
    for (int i = 0; i < study.designs().size(); i++) {
      int design = i;
      chart.add(study.designs().get(i), Mark.series(i), in -> measure.of(in.designs().get(design)));
    }
    if (measure.ofSelection() && study.hasCeiling()) {
      Mark mark = Mark.hollow(Shape.STAR, Colour.TEXT);
      chart.add("complete information", mark, in -> measure.of(in.ceiling()));
    }
    return chart.draw(measure.heading(study), measure.ofSelection() ? 100 : 0, summary, false);
  }

  static Chart differences(StudyResults study, Measure measure, String summary) {
    DotChart chart = new DotChart(study, measure);
    for (int i = 1; i < study.designs().size(); i++) {
      int other = i - 1;
      chart.add(
          study.designs().get(i), Mark.series(i), in -> measure.of(in.differences().get(other)));
    }
    String title = measure.heading(study).replace(", %", "") + ", minus " + study.designs().get(0);
    return chart.draw(title, 0, summary, true);
  }

  private void add(String name, Mark mark, Function<InScenario, @Nullable Estimate> value) {
    List<@Nullable Estimate> values = new ArrayList<>();
    scenarios.forEach(in -> values.add(value.apply(in)));
    series.add(new Series(name, mark, values));
  }

  private Chart draw(String title, double atLeast, String summary, boolean named) {
    Svg svg = new Svg(WIDTH);
    List<String> names = scenarios.stream().map(in -> in.scenario().name()).toList();
    double left = BandScale.margin(names) + 18;
    double bottom = 4 + names.size() * Math.max(18.0, 5 + 4.5 * series.size());
    BandScale rows = new BandScale(names, 4, bottom);
    LinearScale across = scale(atLeast, left + 8);
    for (int row = 0; row < names.size(); row += 2) {
      svg.rect(left, rows.edge(row), WIDTH - left, rows.size(), Colour.WASH, Stroke.NONE);
    }
    Axes.uprights(svg, across, 4, bottom, Format::brief);
    rows.labelRows(svg, left - 5);
    if (bottom > 50) {
      svg.textUp(8, bottom / 2, "Scenario", Font.TICK.centred());
    }
    Legend legend = new Legend();
    for (int i = 0; i < series.size(); i++) {
      dots(svg, series.get(i), rows, across, (i - (series.size() - 1) / 2.0) * 4);
      if (series.size() > 1 || named) {
        legend.add(series.get(i).name(), series.get(i).mark());
      }
    }
    String cut = partial ? " The first " + MOST_ROWS + " scenarios are drawn." : "";
    return svg.finish(legend.draw(svg, left, bottom + 21), title, summary + cut);
  }

  private static void dots(Svg svg, Series one, BandScale rows, LinearScale across, double offset) {
    for (int row = 0; row < one.values().size(); row++) {
      Estimate estimate = one.values().get(row);
      if (estimate != null) {
        double y = rows.middle(row) + offset;
        double low = Math.max(across.low(), estimate.value() - Z * estimate.error());
        double high = Math.min(across.high(), estimate.value() + Z * estimate.error());
        svg.line(
            across.at(low), y, across.at(high), y, Stroke.solid(one.mark().edge().colour(), 1.2));
        svg.mark(across.at(estimate.value()), y, 3.4, one.mark());
      }
    }
  }

  private LinearScale scale(double atLeast, double left) {
    if (atLeast > 0) {
      return new LinearScale(0, atLeast, left, WIDTH - 14);
    }
    double low = 0;
    double high = 0;
    for (Series one : series) {
      for (Estimate estimate : one.values()) {
        if (estimate != null) {
          low = Math.min(low, estimate.value() - Z * estimate.error());
          high = Math.max(high, estimate.value() + Z * estimate.error());
        }
      }
    }
    return new LinearScale(low * 1.05, high * 1.05, left, WIDTH - 14);
  }
}
