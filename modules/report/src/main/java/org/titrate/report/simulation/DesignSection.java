package org.titrate.report.simulation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.design.api.Contour;
import org.titrate.design.api.TrialHistory;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.report.chart.TradeOffChart;
import org.titrate.report.protocol.ProtocolSummary;
import org.titrate.report.svg.Chart;
import org.titrate.report.svg.Colour;
import org.titrate.report.svg.Mark;
import org.titrate.report.svg.Shape;
import org.titrate.trial.protocol.Protocol;

/** A design in words. A design that weighs efficacy against toxicity has a contour. */
public record DesignSection(
    String heading, List<String> words, List<String> warnings, @Nullable Chart contour) {

  static DesignSection of(String name, Protocol protocol) {
    SafeguardedDesign design = protocol.trialDesign();
    String heading =
        name + (protocol.title().equals(protocol.trial()) ? "" : ": " + protocol.title());
    Chart contour = design.contour().map(lines -> priors(protocol, lines)).orElse(null);
    ProtocolSummary summary = ProtocolSummary.of(protocol);
    return new DesignSection(heading, summary.description(), summary.warnings(), contour);
  }

  private static Chart priors(Protocol protocol, Contour contour) {
    Mark mark = Mark.hollow(Shape.CIRCLE, Colour.TEXT);
    List<TradeOffChart.Point> points =
        protocol.trialDesign().decide(TrialHistory.EMPTY).regimens().stream()
            .map(
                one ->
                    new TradeOffChart.Point(
                        protocol.named(one.id()),
                        one.toxicityEstimate(),
                        one.efficacyEstimate(),
                        mark,
                        "prior guess"))
            .toList();
    return TradeOffChart.of(contour, 310)
        .finish(
            points,
            "The trade-off contour",
            "The design has no preference between points on one line, and prefers a line nearer"
                + " the target. Each regimen starts at its prior guess.");
  }
}
