package org.titrate.report.live;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.titrate.design.Action;
import org.titrate.design.Figures;
import org.titrate.design.Outcome;
import org.titrate.report.svg.BandScale;
import org.titrate.report.svg.Chart;
import org.titrate.report.svg.Colour;
import org.titrate.report.svg.Font;
import org.titrate.report.svg.Legend;
import org.titrate.report.svg.Mark;
import org.titrate.report.svg.Shape;
import org.titrate.report.svg.Stroke;
import org.titrate.report.svg.Svg;
import org.titrate.report.words.Format;
import org.titrate.report.words.TrialWords;
import org.titrate.trial.protocol.Protocol;
import org.titrate.trial.view.PatientStatus;
import org.titrate.trial.view.Status;
import org.titrate.trial.view.Status.CohortStatus;

/** A column a cohort and a row a regimen, with a sign for each patient. */
final class AllocationChart {
  private static final int MOST_ROWS = 12;
  private static final int MOST_SIGNS = 12;
  private static final double SIGN = 11;
  private static final double NEXT_COLUMN = 44;
  private static final Stroke OVERRIDE = Stroke.solid(Colour.TEXT, 2);
  private static final Stroke NEXT = Stroke.dashed(Colour.CHOSEN, 1.5);

  private final Status status;
  private final Protocol protocol;
  private final Svg svg;
  private final Legend legend = new Legend();
  private final Set<OutcomeSymbol> signs = EnumSet.noneOf(OutcomeSymbol.class);
  private final Map<Integer, List<PatientStatus>> patients;
  private final Map<String, Double> next;
  private final int largest;
  private final List<CohortStatus> cohorts;
  private final int across;
  private final List<String> shown;
  private final BandScale rows;
  private final BandScale columns;

  AllocationChart(Status status, int width) {
    this.status = status;
    protocol = status.protocolInForce();
    svg = new Svg(width);
    patients =
        status.patients().stream()
            .filter(patient -> !patient.voided())
            .collect(groupingBy(PatientStatus::cohort));
    Map<String, Double> advised =
        status.decision().action() == Action.ALLOCATE
            ? status.decision().probabilities()
            : Map.of();
    next = status.override() == null ? advised : Map.of(status.override().regimen(), 1.0);
    largest = patients.values().stream().mapToInt(List::size).max().orElse(1);
    List<String> regimens = status.decision().regimens().stream().map(Figures::id).toList();
    double left = BandScale.margin(regimens.stream().map(protocol::named).toList());
    double room = width - left - 2 - (next.isEmpty() ? 0 : NEXT_COLUMN);
    double least =
        largest > MOST_SIGNS
            ? Font.TICK.width(largest + "/" + largest) + 8
            : Math.ceil(largest / 4.0) * SIGN + 3;
    List<CohortStatus> all = status.cohorts();
    cohorts = all.subList(Math.max(0, all.size() - (int) (room / least)), all.size());
    List<String> numbers = cohorts.stream().map(one -> Integer.toString(one.number())).toList();
    columns = new BandScale(numbers, left, left + Math.min(room, 72.0 * cohorts.size()));
    across = Math.max(1, Math.min(largest, (int) ((columns.size() - 2.9) / SIGN)));
    double row = Math.max(28, largest > MOST_SIGNS ? 0 : lines(largest) * SIGN + 12);
    shown = regimens.size() > MOST_ROWS ? used(regimens) : regimens;
    rows = new BandScale(shown.stream().map(protocol::named).toList(), 4 + row * shown.size(), 4);
  }

  Chart draw() {
    for (int row = 0; row < rows.labels().size(); row++) {
      svg.line(columns.from(), rows.middle(row), svg.width() - 2, rows.middle(row), Stroke.GRID);
    }
    rows.labelRows(svg, columns.from() - 8);
    for (int i = 1; i < cohorts.size(); i++) {
      svg.line(
          columns.middle(i - 1),
          y(cohorts.get(i - 1).regimen()),
          columns.middle(i),
          y(cohorts.get(i).regimen()),
          Stroke.RULE);
    }
    for (int i = 0; i < cohorts.size(); i++) {
      cohort(cohorts.get(i), columns.middle(i));
    }
    double bottom = cohorts.isEmpty() ? rows.from() + 19 : columns.labelColumns(svg, rows.from());
    nextCohort();
    svg.text((columns.from() + svg.width()) / 2, bottom + 8, axisTitle(), Font.TICK.centred());
    signs.forEach(sign -> legend.add(sign.meaning(), sign.mark()));
    return svg.finish(legend.draw(svg, 4, bottom + 20), "Allocation by cohort", summary());
  }

  private void cohort(CohortStatus cohort, double x) {
    Map<String, List<PatientStatus>> byRegimen = new LinkedHashMap<>();
    byRegimen.put(cohort.regimen(), new ArrayList<>());
    for (PatientStatus patient : patients.getOrDefault(cohort.number(), List.of())) {
      byRegimen.computeIfAbsent(patient.regimen(), regimen -> new ArrayList<>()).add(patient);
    }
    byRegimen.forEach(
        (regimen, given) -> {
          Stroke edge = Stroke.RULE;
          if (!regimen.equals(cohort.regimen())) {
            edge = new Stroke(Colour.TEXT, 1.2, "1.5 2");
            boolean backfill = given.stream().allMatch(PatientStatus::backfill);
            edge = backfill ? Stroke.dashed(Colour.EFFICACY, 1.2) : edge;
            legend.add(backfill ? "backfill" : "not the regimen assigned", edge);
          } else if (cohort.override() != null) {
            edge = OVERRIDE;
            legend.add("committee's override", new Mark(Shape.BAR, Colour.WASH, edge));
          }
          Stroke stroke = edge;
          svg.titled(tooltip(cohort, regimen, given), () -> cell(x, y(regimen), given, stroke));
        });
  }

  private void cell(double x, double y, List<PatientStatus> given, Stroke edge) {
    boolean counted = largest > MOST_SIGNS;
    double width = Math.min(columns.size() - 2, counted ? 70 : across * SIGN + 8);
    double height = rows.size() - 7;
    svg.rect(x - width / 2, y - height / 2, width, height, Colour.WASH, edge);
    if (counted) {
      long toxic = given.stream().filter(one -> one.toxicity() == Outcome.YES).count();
      long free = given.stream().filter(one -> one.toxicity() == Outcome.NO).count();
      svg.text(x, y, toxic + "/" + (toxic + free), Font.TICK.in(Colour.TEXT).centred());
      return;
    }
    for (int i = 0; i < given.size(); i++) {
      OutcomeSymbol sign = OutcomeSymbol.of(given.get(i), protocol);
      signs.add(sign);
      int line = i / across;
      double dx = i % across - (Math.min(across, given.size()) - 1) / 2.0;
      double dy = line - (lines(given.size()) - 1) / 2.0;
      svg.mark(x + dx * SIGN, y + dy * SIGN, 3.8, sign.mark());
    }
  }

  private void nextCohort() {
    double x = columns.to() + NEXT_COLUMN / 2;
    Font font = Font.TICK.in(Colour.CHOSEN).strong().centred();
    next.forEach(
        (regimen, chance) -> {
          svg.rect(x - 19, y(regimen) - 10, 38, 20, Colour.PAPER, NEXT);
          svg.text(x, y(regimen), next.size() == 1 ? "next" : Format.percent(chance), font);
        });
    if (next.size() > 1) {
      svg.text(x, rows.from() + 11, "next", font);
    }
  }

  private String axisTitle() {
    int all = status.cohorts().size();
    return "Cohort"
        + (cohorts.size() < all ? " (latest " + cohorts.size() + " of " + all + ")" : "")
        + (largest > MOST_SIGNS ? ": DLTs/known" : "");
  }

  private String summary() {
    if (cohorts.isEmpty()) {
      return "No cohort has been enrolled yet.";
    }
    CohortStatus latest = cohorts.get(cohorts.size() - 1);
    List<String> shares = new ArrayList<>();
    status.cohorts().stream()
        .collect(groupingBy(CohortStatus::regimen, LinkedHashMap::new, counting()))
        .forEach((regimen, count) -> shares.add(count + " on " + protocol.named(regimen)));
    return (Format.count(status.cohorts().size(), "cohort") + ": " + Format.list(shares))
        + (". The latest was given " + TrialWords.regimen(latest.regimen(), latest.label()) + ".");
  }

  private String tooltip(CohortStatus cohort, String regimen, List<PatientStatus> given) {
    return ("Cohort "
            + cohort.number()
            + ", "
            + cohort.enrolledAt()
            + ", "
            + protocol.named(regimen))
        + given.stream()
            .collect(groupingBy(one -> OutcomeSymbol.of(one, protocol), TreeMap::new, counting()))
            .entrySet()
            .stream()
            .map(count -> "; " + count.getKey().meaning() + ": " + count.getValue())
            .collect(joining());
  }

  private List<String> used(List<String> regimens) {
    Set<String> used = new HashSet<>(next.keySet());
    for (CohortStatus cohort : cohorts) {
      used.add(cohort.regimen());
      patients.getOrDefault(cohort.number(), List.of()).forEach(one -> used.add(one.regimen()));
    }
    return regimens.stream().filter(used::contains).toList();
  }

  private int lines(int signsInCell) {
    return (signsInCell + across - 1) / across;
  }

  private double y(String regimen) {
    return rows.middle(shown.indexOf(regimen));
  }
}
