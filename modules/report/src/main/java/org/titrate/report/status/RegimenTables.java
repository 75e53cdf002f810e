package org.titrate.report.status;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.titrate.design.Action;
import org.titrate.design.Bar;
import org.titrate.design.Decision;
import org.titrate.design.Figures;
import org.titrate.design.Interval;
import org.titrate.design.api.DesignColumn;
import org.titrate.design.safeguards.SafeguardedDesign;
import org.titrate.report.table.Cell;
import org.titrate.report.table.Cell.Tone;
import org.titrate.report.table.Table;
import org.titrate.report.words.Format;
import org.titrate.report.words.RuleWords;
import org.titrate.report.words.TrialWords;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.view.Status;

/**
 * The one definition of the regimen columns, for {@code status}, {@code decide}, the trial pages
 * and the meeting report.
 *
 * @param posterior each regimen's intervals; empty if there are none
 * @param current the latest cohort's regimen
 */
public record RegimenTables(
    Protocol protocol,
    Decision decision,
    List<Status.Posterior> posterior,
    @Nullable String current,
    Status.@Nullable Closing closing) {
  private record Line(Decision decision, int index, Status.@Nullable Posterior intervals) {
    Figures figures() {
      return decision.regimens().get(index);
    }
  }

  /** A column is left out where it has no value for any regimen. */
  private record Definition(String heading, Function<Line, @Nullable Object> value) {}

  public static RegimenTables of(Status status) {
    return new RegimenTables(
        status.protocolInForce(),
        status.decision(),
        status.posterior(),
        TrialWords.currentRegimen(status),
        status.closing());
  }

  /**
   * A design that only counts DLTs, such as 3+3, has nothing to say of a dose that nobody has had.
   */
  public static boolean hasEstimate(Protocol protocol, Figures figures) {
    SafeguardedDesign design = protocol.trialDesign();
    return figures.toxicityKnown() > 0 || design.usesEfficacy() || design.fitsCurve();
  }

  private List<Definition> estimateColumns() {
    List<Definition> columns = new ArrayList<>();
    columns.add(
        new Definition("DLTs", r -> r.figures().toxicities() + "/" + r.figures().toxicityKnown()));
    columns.add(
        new Definition(
            "DLT rate" + intervalHeading(),
            r ->
                hasEstimate(protocol, r.figures())
                    ? estimate(r.figures().toxicityEstimate(), r.intervals, true)
                    : Format.UNKNOWN));
    if (protocol.trialDesign().usesEfficacy()) {
      columns.add(
          new Definition(
              "Responses", r -> r.figures().responses() + "/" + r.figures().efficacyKnown()));
      columns.add(
          new Definition(
              "Efficacy" + intervalHeading(),
              r -> estimate(r.figures().efficacyEstimate(), r.intervals, false)));
    }
    modelColumns().stream().limit(1).forEach(columns::add);
    return columns;
  }

  /**
   * The design's own. Its first stands beside the estimates, and the rest have a table to
   * themselves.
   */
  private List<Definition> modelColumns() {
    return protocol.trialDesign().columns().stream()
        .map(column -> new Definition(column.heading(), line -> figure(column, line)))
        .toList();
  }

  private static @Nullable String figure(DesignColumn column, Line line) {
    Double value = column.value(line.decision, line.index);
    if (value == null || column.probability()) {
      return chance(value);
    }
    return value < 10_000 ? Format.fixed(value, 2) : ">9999";
  }

  /** The outcomes, the estimates and each regimen's standing in the decision. */
  public Table estimates() {
    List<Definition> columns = present(estimateColumns());
    Table table = table("", columns).text("Status");
    for (Line line : lines()) {
      List<Object> cells = cells(line, columns);
      cells.add(status(line.figures()));
      table.add(!chosen(line.figures().id()).isEmpty(), cells);
    }
    return table;
  }

  /** The figures on which the design's rules act; no rows if it has none. */
  public Table model() {
    List<Definition> columns = present(modelColumns().stream().skip(1).toList());
    Table table = table("The design's figures", columns);
    if (!columns.isEmpty()) {
      lines().forEach(line -> table.add(false, cells(line, columns)));
    }
    return table;
  }

  /** How to read the tables. */
  public String key() {
    return "Each count is out of the evaluable patients whose outcome is known."
        + (posterior.isEmpty() ? "" : " CrI is the credible interval, in percent.")
        + (lines().stream().anyMatch(this::isOutsideItsInterval)
            ? " A rate can lie outside its interval, since the design may pool neighbouring doses"
                + " or weigh its prior otherwise than the interval does."
            : "")
        + protocol.trialDesign().columns().stream()
            .filter(column -> lines().stream().anyMatch(line -> figure(column, line) != null))
            .map(column -> " " + column.heading() + ": " + column.help())
            .collect(joining());
  }

  private boolean isOutsideItsInterval(Line line) {
    double rate = line.figures().toxicityEstimate();
    return line.intervals != null
        && hasEstimate(protocol, line.figures())
        && (rate < line.intervals.toxicity().lower() || rate > line.intervals.toxicity().upper());
  }

  /** The regimens whose figures or lasting bars differ from those of an earlier decision. */
  public Table changesSince(Decision then) {
    RegimenTables plain = new RegimenTables(protocol, decision, List.of(), current, closing);
    List<Definition> columns = plain.present(plain.estimateColumns());
    Table table = table("Regimens whose figures have moved (then → now)", columns).text("Status");
    List<Definition> compared = new ArrayList<>(columns);
    compared.add(new Definition("Status", line -> admissibility(line.figures())));
    for (Line now : plain.lines()) {
      List<Object> cells = cells(now, compared);
      List<Object> before =
          IntStream.range(0, then.regimens().size())
              .mapToObj(i -> new Line(then, i, null))
              .filter(old -> old.figures().id().equals(now.figures().id()))
              .map(old -> cells(old, compared))
              .findFirst()
              .orElse(List.of());
      if (!cells.equals(before)) {
        for (int i = 1; i < cells.size(); i++) {
          String old = before.isEmpty() ? Format.UNKNOWN : Cell.of(before.get(i)).text();
          String text = Cell.of(cells.get(i)).text();
          cells.set(i, old.equals(text) ? text : old + " → " + text);
        }
        table.add(false, cells);
      }
    }
    return table;
  }

  private List<Line> lines() {
    return IntStream.range(0, decision.regimens().size())
        .mapToObj(i -> new Line(decision, i, posterior.isEmpty() ? null : posterior.get(i)))
        .toList();
  }

  private List<Definition> present(List<Definition> columns) {
    List<Line> lines = lines();
    return columns.stream()
        .filter(column -> lines.stream().anyMatch(line -> column.value.apply(line) != null))
        .toList();
  }

  private static Table table(String caption, List<Definition> columns) {
    return new Table(caption)
        .text("Regimen")
        .figures(columns.stream().map(Definition::heading).toArray(String[]::new));
  }

  private List<Object> cells(Line line, List<Definition> columns) {
    String id = line.figures().id();
    List<Object> cells = new ArrayList<>(List.of(new Cell(id, TrialWords.label(protocol, id))));
    columns.forEach(
        column -> cells.add(Objects.requireNonNullElse(column.value.apply(line), Format.UNKNOWN)));
    return cells;
  }

  private Cell status(Figures figures) {
    String chosen = chosen(figures.id());
    String bars =
        figures.barredBy().stream()
            .map(bar -> RuleWords.name(bar, protocol, figures.id(), current))
            .collect(joining(". "));
    boolean ruledOut = figures.barredBy().stream().anyMatch(RuleWords::rulesOut);
    if (!chosen.isEmpty()) {
      return new Cell(chosen, bars).in(ruledOut ? Tone.DANGER : Tone.CHOSEN);
    }
    return bars.isEmpty()
        ? Cell.of("Admissible")
        : new Cell(bars, limits(figures)).in(ruledOut ? Tone.DANGER : Tone.NEUTRAL);
  }

  private String chosen(String id) {
    String recommended =
        protocol.trialDesign().usesEfficacy() ? "Recommended" : "Recommended as the MTD";
    if (closing != null) {
      return id.equals(closing.regimen()) ? recommended : "";
    }
    Double chance = decision.probabilities().get(id);
    if (chance == null) {
      return "";
    } else if (decision.action() == Action.RECOMMEND) {
      return recommended;
    }
    return decision.probabilities().size() > 1 ? "Advised, " + Format.percent(chance) : "Advised";
  }

  /** Only the bars that last; the others come and go with each cohort. */
  private static String admissibility(Figures figures) {
    List<String> bars =
        figures.barredBy().stream().filter(RuleWords::rulesOut).map(RuleWords::name).toList();
    return bars.isEmpty() ? "Admissible" : String.join(". ", bars);
  }

  private static String limits(Figures of) {
    return Stream.of(
            limit(of, Bar.UNSAFE, "overdose", of.overdoseProbability(), of.safetyLimit()),
            limit(of, Bar.FUTILE, "enough efficacy", of.efficacyProbability(), of.futilityLimit()))
        .filter(line -> !line.isEmpty())
        .collect(joining("\n"));
  }

  private static String limit(
      Figures figures, Bar bar, String what, @Nullable Double chance, @Nullable Double limit) {
    return !figures.barredBy().contains(bar) || chance == null || limit == null
        ? ""
        : ("chance of " + what + " " + chance(chance))
            + (chance > limit ? ", above" : ", below")
            + (" the limit of " + chance(limit));
  }

  private String intervalHeading() {
    return posterior.isEmpty() ? "" : " (95% CrI)";
  }

  private static Cell estimate(double value, Status.@Nullable Posterior of, boolean toxicity) {
    if (of == null) {
      return Cell.of(Format.percent(value));
    }
    Interval interval = toxicity ? of.toxicity() : of.efficacy();
    String range =
        Format.fixed(100 * interval.lower(), 0) + "–" + Format.fixed(100 * interval.upper(), 0);
    return new Cell(Format.percent(value), "(" + range + ")")
        .with(new Cell.Range(value, interval.lower(), interval.upper(), toxicity));
  }

  /** To a tenth, since whole numbers could hide which of a chance and its limit is the greater. */
  private static @Nullable String chance(@Nullable Double probability) {
    return probability == null ? null : Format.percent(probability, 1);
  }
}
