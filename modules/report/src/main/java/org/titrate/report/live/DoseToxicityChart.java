package org.titrate.report.live;

import java.util.List;
import java.util.stream.IntStream;
import org.titrate.design.Figures;
import org.titrate.design.Interval;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.report.chart.TradeOffChart;
import org.titrate.report.status.RegimenTables;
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
import org.titrate.report.words.TrialWords;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.view.Status;

/**
 * Each regimen's DLT rate and its interval against the target, on the design's curve if it fits
 * one.
 */
final class DoseToxicityChart {
  private static final int WIDTH = 440;
  private static final double BOTTOM = 260;
  private static final Stroke CURVE = Stroke.solid(Colour.TOXICITY, 2);
  private static final Stroke INTERVAL = Stroke.solid(Colour.tint(Colour.TOXICITY, 0.3), 5);
  private static final Stroke TARGET = Stroke.dashed(Colour.TEXT, 1.2);

  private final Status status;
  private final Protocol protocol;
  private final SafeguardedDesign design;
  private final List<Figures> regimens;
  private final Svg svg = new Svg(WIDTH);
  private final Legend legend = new Legend();
  private final LinearScale up = new LinearScale(0, 1, BOTTOM, 10);
  private final BandScale across;

  DoseToxicityChart(Status status) {
    this.status = status;
    protocol = status.protocolInForce();
    design = protocol.trialDesign();
    regimens = status.decision().regimens();
    across = new BandScale(protocol.regimenIds(), 54, WIDTH - 8);
  }

  Chart draw() {
    Axes.levels(svg, up, across.from(), across.to(), Format::percent);
    svg.textUp(10, up.at(0.5), "DLT rate", Font.LABEL.centred());
    double below = nameColumns();
    int[] estimated =
        IntStream.range(0, regimens.size())
            .filter(i -> RegimenTables.hasEstimate(protocol, regimens.get(i)))
            .toArray();
    for (int i : estimated) {
      Interval interval = status.posterior().get(i).toxicity();
      svg.line(
          across.middle(i),
          up.at(interval.lower()),
          across.middle(i),
          up.at(interval.upper()),
          INTERVAL);
    }
    legend.add("95% interval", INTERVAL);
    design
        .targetToxicity()
        .ifPresent(
            target -> {
              svg.line(across.from(), up.at(target), across.to(), up.at(target), TARGET);
              legend.add(
                  (design.usesEfficacy() ? "limit " : "target ") + Format.percent(target), TARGET);
            });
    if (design.fitsCurve()) {
      double[] points = new double[2 * regimens.size()];
      for (int i = 0; i < regimens.size(); i++) {
        points[2 * i] = across.middle(i);
        points[2 * i + 1] = up.at(regimens.get(i).toxicityEstimate());
      }
      svg.curve(points, CURVE);
      legend.add("fitted curve", CURVE);
    }
    IntStream.of(estimated).forEach(this::regimen);
    return svg.finish(
        legend.draw(svg, 8, below + 6),
        design.fitsCurve() ? "Fitted dose-toxicity curve" : "DLT rate by regimen",
        summary());
  }

  /** Each label goes under its id if all fit; otherwise the two are written upright. */
  private double nameColumns() {
    List<String> ids = across.labels();
    List<String> labels = ids.stream().map(id -> TrialWords.label(protocol, id)).toList();
    double widest = Math.max(Font.TICK.widest(ids, WIDTH), Font.TICK.widest(labels, WIDTH));
    if (widest > across.size() - 3 || labels.stream().allMatch(String::isEmpty)) {
      return new BandScale(ids.stream().map(protocol::named).toList(), across.from(), across.to())
          .labelColumns(svg, BOTTOM);
    }
    double below = across.labelColumns(svg, BOTTOM);
    return new BandScale(labels, across.from(), across.to()).labelColumns(svg, below - 6);
  }

  private void regimen(int index) {
    Figures figures = regimens.get(index);
    double x = across.middle(index);
    if (design.fitsCurve() && figures.toxicityKnown() > 0) {
      Mark observed = Mark.hollow(Shape.SQUARE, Colour.MUTED);
      svg.mark(x, up.at((double) figures.toxicities() / figures.toxicityKnown()), 4, observed);
      legend.add("observed", observed);
    }
    TradeOffChart.Point point = TrialCharts.point(figures, status.decision(), protocol);
    legend.add(point.meaning(), point.mark());
    svg.titled(estimate(figures), () -> svg.mark(x, up.at(point.toxicity()), 5.5, point.mark()));
  }

  private String summary() {
    List<String> tried =
        regimens.stream().filter(one -> one.toxicityKnown() > 0).map(this::estimate).toList();
    return tried.isEmpty()
        ? "No DLT assessment is complete yet."
        : "The estimated DLT rate is " + Format.list(tried) + ".";
  }

  private String estimate(Figures figures) {
    return Format.percent(figures.toxicityEstimate()) + " on " + protocol.named(figures.id());
  }
}
