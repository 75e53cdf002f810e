package org.titrate.report.live;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.titrate.design.Action;
import org.titrate.design.Bar;
import org.titrate.design.Decision;
import org.titrate.design.Figures;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.report.chart.TradeOffChart;
import org.titrate.report.chart.TradeOffChart.Point;
import org.titrate.report.svg.Chart;
import org.titrate.report.svg.Colour;
import org.titrate.report.svg.Mark;
import org.titrate.report.svg.Shape;
import org.titrate.report.words.Format;
import org.titrate.report.words.RuleWords;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.view.Status;

/** The charts of one trial. Each shows only the patients that its status lists. */
public final class TrialCharts {

  private TrialCharts() {}

  /** The regimens' estimates: over the design's contour, on its fitted curve, or else by dose. */
  public static List<Chart> estimates(Status status) {
    SafeguardedDesign design = status.protocolInForce().trialDesign();
    List<Chart> charts = new ArrayList<>();
    if (design.fitsCurve() || design.contour().isEmpty()) {
      charts.add(new DoseToxicityChart(status).draw());
    }
    if (design.contour().isPresent()) {
      charts.add(contour(status));
    }
    return charts;
  }

  private static Chart contour(Status status) {
    Decision decision = status.decision();
    Comparator<Figures> byTradeOff = Comparator.comparingDouble(Figures::tradeOff);
    List<Point> points =
        decision.regimens().stream()
            .sorted(
                Comparator.comparing(
                        (Figures one) -> !decision.probabilities().containsKey(one.id()))
                    .thenComparing(one -> one.toxicityKnown() == 0)
                    .thenComparing(byTradeOff))
            .map(figures -> point(figures, decision, status.protocolInForce()))
            .toList();
    String summary =
        decision.regimens().stream()
            .filter(figures -> figures.toxicityKnown() > 0)
            .min(byTradeOff)
            .map(best -> best(best, status.protocolInForce()))
            .orElse("No outcome is known yet, so each regimen sits at its prior guess.");
    return TradeOffChart.of(status.protocolInForce().trialDesign().contour().orElseThrow(), 310)
        .finish(points, "Efficacy and toxicity", summary);
  }

  /** Each cohort's regimen and outcomes, and the next cohort's chances. It names no patient. */
  public static Chart allocation(Status status, int width) {
    return new AllocationChart(status, width).draw();
  }

  /** Each patient's follow-up against the windows, at {@code now} or the earlier as-of date. */
  public static Chart swimmer(Status status, Instant now, int width) {
    return new SwimmerPlot(status, now, width).draw();
  }

  private static String best(Figures best, Protocol protocol) {
    return ("Of the regimens tried, " + protocol.named(best.id()) + " is nearest the target: ")
        + ("estimated toxicity " + Format.percent(best.toxicityEstimate()))
        + (", efficacy " + Format.percent(best.efficacyEstimate()))
        + (", trade-off " + Format.fixed(best.tradeOff(), 2) + ".");
  }

  static Point point(Figures figures, Decision decision, Protocol protocol) {
    Bar bar = figures.barredBy().stream().filter(RuleWords::rulesOut).findFirst().orElse(null);
    boolean tried = figures.toxicityKnown() > 0;
    Mark mark =
        tried ? Mark.filled(Shape.CIRCLE, Colour.TEXT) : Mark.hollow(Shape.CIRCLE, Colour.MUTED);
    String meaning = tried ? "tried" : "untried";
    if (bar != null) {
      mark = barred(bar);
      meaning = RuleWords.name(bar).toLowerCase(Locale.ROOT).replace("dlt", "DLT");
    } else if (decision.probabilities().containsKey(figures.id())) {
      mark =
          tried
              ? Mark.filled(Shape.DIAMOND, Colour.CHOSEN)
              : Mark.hollow(Shape.DIAMOND, Colour.CHOSEN);
      meaning =
          (decision.action() == Action.RECOMMEND ? "recommended" : "advised next")
              + (tried ? "" : ", untried");
    }
    return new Point(
        protocol.named(figures.id()),
        figures.toxicityEstimate(),
        figures.efficacyEstimate(),
        mark,
        meaning);
  }

  private static Mark barred(Bar bar) {
    return switch (bar) {
      case UNSAFE, ELIMINATED -> Mark.filled(Shape.TRIANGLE, Colour.TOXICITY);
      case ABOVE_UNSAFE, ABOVE_CEILING -> Mark.hollow(Shape.TRIANGLE, Colour.TOXICITY);
      case FUTILE, INACTIVE -> Mark.hollow(Shape.SQUARE, Colour.TEXT);
      default -> Mark.filled(Shape.CROSS, Colour.MUTED);
    };
  }
}
