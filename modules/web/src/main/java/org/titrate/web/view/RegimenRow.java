package org.titrate.web.view;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Action;
import org.titrate.design.Bar;
import org.titrate.design.Decision;
import org.titrate.design.Figures;
import org.titrate.design.Interval;
import org.titrate.report.words.Format;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.view.Status;

/**
 * One regimen's line of the trial page.
 *
 * @param chosen how the decision names it, if it does
 */
public record RegimenRow(
    String id,
    String label,
    Estimate toxicity,
    Estimate efficacy,
    String tradeOff,
    @Nullable String chosen,
    List<Barred> bars) {

  /** {@code events} of {@code known} patients, and the probability that follows. */
  public record Estimate(int events, int known, double value, Interval interval) {
    public String counts() {
      return known == 0 ? "no data" : events + " of " + known;
    }

    public String range() {
      return Math.round(100 * interval.lower()) + "–" + Format.percent(interval.upper());
    }

    /** A probability as a place on the small scale beside the figure. */
    public static String place(double probability) {
      return Format.fixed(100 * probability, 1) + "%";
    }
  }

  /** {@code grave} where it rules the regimen out, and does not merely pass it over. */
  public record Barred(String name, String why, boolean grave) {}

  public static List<RegimenRow> of(Status status) {
    Protocol protocol = status.protocolInForce();
    return IntStream.range(0, protocol.regimens().size())
        .mapToObj(i -> of(status, protocol, i))
        .toList();
  }

  private static RegimenRow of(Status status, Protocol protocol, int index) {
    Figures figures = status.decision().regimens().get(index);
    Status.Posterior posterior = status.posterior().get(index);
    String label = protocol.regimens().get(index).label();
    return new RegimenRow(
        figures.id(),
        label.equals(figures.id()) ? "" : label,
        new Estimate(
            figures.toxicities(),
            figures.toxicityKnown(),
            figures.toxicityEstimate(),
            posterior.toxicity()),
        new Estimate(
            figures.responses(),
            figures.efficacyKnown(),
            figures.efficacyEstimate(),
            posterior.efficacy()),
        String.format(Locale.ROOT, "%.2f", figures.tradeOff()),
        chosen(status, figures.id()),
        bars(figures));
  }

  /** Bars of one name share a tag. */
  private static List<Barred> bars(Figures figures) {
    Map<String, Barred> byName = new LinkedHashMap<>();
    for (Bar bar : figures.barredBy()) {
      Barred next = barred(bar, figures);
      byName.merge(
          next.name(), next, (a, b) -> new Barred(a.name(), a.why() + ". " + b.why(), a.grave()));
    }
    return List.copyOf(byName.values());
  }

  private static @Nullable String chosen(Status status, String id) {
    Status.Closing closing = status.closing();
    if (closing != null) {
      return id.equals(closing.regimen()) ? "Recommended" : null;
    }
    Decision decision = status.decision();
    Double chance = decision.probabilities().get(id);
    if (chance == null) {
      return null;
    } else if (decision.action() == Action.RECOMMEND) {
      return "Recommended";
    }
    return decision.probabilities().size() > 1 ? "Advised, " + Format.percent(chance) : "Advised";
  }

  private static Barred barred(Bar bar, Figures figures) {
    String why = PageWords.obstacle(bar.label());
    if (bar == Bar.UNSAFE) {
      why = against("overdose", figures.overdoseProbability(), "above", figures.safetyLimit(), why);
    } else if (bar == Bar.FUTILE) {
      why =
          against("efficacy", figures.efficacyProbability(), "below", figures.futilityLimit(), why);
    }
    return switch (bar) {
      case UNSAFE, ABOVE_UNSAFE -> new Barred("Barred: safety", why, true);
      case FUTILE -> new Barred("Barred: futility", why, true);
      case WITHDRAWN -> new Barred("Withdrawn", why, true);
      case SKIP, INCOHERENT, TOO_FEW_PATIENTS -> new Barred("Passed over", why, false);
    };
  }

  private static String against(
      String what, @Nullable Double chance, String side, @Nullable Double limit, String otherwise) {
    return chance == null || limit == null
        ? otherwise
        : "Chance of "
            + what
            + " "
            + Format.percent(chance, 1)
            + ", "
            + side
            + " the limit of "
            + Format.percent(limit, 1);
  }
}
