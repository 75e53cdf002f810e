package org.titrate.report.simulation;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Design;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.designs.we.WeDesign;
import org.titrate.report.chart.TradeOffChart;
import org.titrate.report.svg.Chart;
import org.titrate.report.svg.Colour;
import org.titrate.report.svg.Mark;
import org.titrate.report.svg.Shape;
import org.titrate.simulation.check.ProtocolWarnings;
import org.titrate.trial.protocol.Protocol;

/** A design in words. Only WE has a contour. */
public record DesignSection(
    String heading, List<String> words, List<String> warnings, @Nullable Chart contour) {

  static DesignSection of(String name, Protocol protocol) {
    SafeguardedDesign design = protocol.trialDesign();
    String heading =
        name + (protocol.title().equals(protocol.trial()) ? "" : ": " + protocol.title());
    Chart contour = design.inner() instanceof WeDesign we ? priors(we.design()) : null;
    return new DesignSection(
        heading, protocol.inWords(), ProtocolWarnings.inWords(protocol), contour);
  }

  private static Chart priors(Design design) {
    double[] toxicity = design.priorToxicity();
    double[] efficacy = design.priorEfficacy();
    Mark mark = Mark.hollow(Shape.CIRCLE, Colour.TEXT);
    List<TradeOffChart.Point> points =
        IntStream.range(0, toxicity.length)
            .mapToObj(
                i ->
                    new TradeOffChart.Point(
                        design.regimens().get(i), toxicity[i], efficacy[i], mark, "prior guess"))
            .toList();
    return TradeOffChart.of(design, 310)
        .finish(
            points,
            "The trade-off contour",
            "The design has no preference between points on one line, and prefers a line nearer"
                + " the target. Each regimen starts at its prior guess.");
  }
}
