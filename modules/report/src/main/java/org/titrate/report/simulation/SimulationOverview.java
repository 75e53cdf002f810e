package org.titrate.report.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.titrate.report.svg.Chart;
import org.titrate.report.table.Cell;
import org.titrate.report.table.Table;
import org.titrate.report.words.Format;
import org.titrate.simulation.Estimate;
import org.titrate.simulation.OperatingCharacteristics;
import org.titrate.simulation.PairedDifference;
import org.titrate.simulation.SimulationResults;
import org.titrate.simulation.SimulationResults.InScenario;
import org.titrate.simulation.study.StudyResults;

/** The designs across all the scenarios. */
final class SimulationOverview {
  private final StudyResults study;
  private final List<Measure> measures;

  SimulationOverview(StudyResults study) {
    this.study = study;
    measures =
        Arrays.stream(Measure.values())
            .filter(
                measure ->
                    study.scenarios().stream()
                        .anyMatch(in -> measure.of(in.designs().get(0)) != null))
            .toList();
  }

  /** Charts and tables of all scenarios stop at a hundred; the CSV has every one. */
  static List<InScenario> listed(StudyResults study) {
    return study.scenarios().stream().limit(100).toList();
  }

  /** For each design, its score and the scenarios that a reviewer will ask about. */
  List<String> findings() {
    List<String> findings = new ArrayList<>();
    for (int design = 0; design < study.designs().size(); design++) {
      findings.add(
          study.designs().get(design) + optimal(design) + stopping(design) + overdosing(design));
    }
    Estimate ceiling = ceilingScore();
    if (ceiling != null) {
      findings.add(
          "With complete information, which no real trial has, the optimal regimen is selected in "
              + (Format.fixed(ceiling.value(), 1) + "% of trials."));
    }
    return findings;
  }

  /** A row a design, and in each cell the mean over the scenarios that have the measure. */
  Table glance() {
    Table table = new Table("Arithmetic means over the scenarios").brief("Design");
    measures.forEach(measure -> table.figures(measure.heading()));
    for (int i = 0; i < study.designs().size(); i++) {
      int design = i;
      List<Cell> cells = new ArrayList<>(List.of(Cell.of(study.designs().get(design))));
      measures.forEach(measure -> cells.add(mean(in -> measure.of(in.designs().get(design)))));
      table.add(false, cells);
    }
    if (study.hasCeiling()) {
      List<Cell> cells = new ArrayList<>(List.of(Cell.of("Complete information")));
      measures.forEach(
          measure ->
              cells.add(mean(in -> measure.ofSelection() ? measure.of(in.ceiling()) : null)));
      table.group();
      table.add(false, cells);
    }
    return table;
  }

  /** Scenarios that differ have patients of their own, so their errors are independent. */
  private Cell mean(Function<InScenario, @Nullable Estimate> figure) {
    List<Estimate> figures =
        study.scenarios().stream().map(figure).filter(Objects::nonNull).toList();
    return Estimates.cell(figures.isEmpty() ? null : Estimate.average(figures));
  }

  List<Chart> charts() {
    List<Chart> charts = new ArrayList<>();
    if (measures.contains(Measure.OPTIMAL)) {
      charts.add(DotChart.levels(study, Measure.OPTIMAL, "Higher is better."));
    }
    if (measures.contains(Measure.CORRECT)) {
      charts.add(DotChart.levels(study, Measure.CORRECT, "Higher is better."));
    }
    if (charts.size() < 2) {
      charts.add(DotChart.levels(study, Measure.STOPPED, "Right only if no regimen is correct."));
    }
    charts.add(DotChart.levels(study, Measure.TOXICITIES, "Mean for a trial; lower is better."));
    charts.add(DotChart.levels(study, Measure.RESPONSES, "Mean for a trial; higher is better."));
    return charts;
  }

  Table table() {
    boolean several = study.designs().size() > 1;
    Table table = new Table("Operating characteristics").text("Scenario");
    if (several) {
      table.brief("Design");
    }
    measures.forEach(measure -> table.figures(measure.heading()));
    for (InScenario in : listed(study)) {
      if (several) {
        table.group();
      }
      for (int design = 0; design < study.designs().size(); design++) {
        List<Cell> cells = new ArrayList<>(List.of(Cell.of(in.scenario().name())));
        if (several) {
          cells.add(Cell.of(study.designs().get(design)));
        }
        OperatingCharacteristics of = in.designs().get(design);
        measures.forEach(measure -> cells.add(Estimates.cell(measure.of(of))));
        table.add(false, cells);
      }
    }
    return table;
  }

  List<Chart> differenceCharts() {
    if (study.designs().size() < 2) {
      return List.of();
    }
    Measure selection = measures.get(0);
    return List.of(
        DotChart.differences(study, selection, "Percentage points, with 95% intervals."),
        DotChart.differences(study, Measure.TOXICITIES, "Patients, with 95% intervals."));
  }

  List<Table> differenceTables() {
    List<Table> tables = new ArrayList<>();
    for (int design = 1; design < study.designs().size(); design++) {
      Table table = new Table(study.designs().get(design) + " minus " + study.designs().get(0));
      table.text("Scenario");
      measures.forEach(measure -> table.figures(measure.heading().replace("%", "points")));
      for (InScenario in : listed(study)) {
        PairedDifference difference = in.differences().get(design - 1);
        List<Cell> cells = new ArrayList<>(List.of(Cell.of(in.scenario().name())));
        measures.forEach(measure -> cells.add(Estimates.difference(measure.of(difference), 1)));
        table.add(false, cells);
      }
      tables.add(table);
    }
    return tables;
  }

  private String optimal(int design) {
    Estimate score = study.results().geometricMeanOptimal(design);
    if (score == null) {
      return ": no scenario names an optimal regimen.";
    }
    List<InScenario> named =
        study.scenarios().stream().filter(in -> in.scenario().optimal() != null).toList();
    String selects = " selects the optimal regimen in " + Format.fixed(score.value(), 1);
    if (named.size() == 1) {
      return selects + "% of trials.";
    }
    Function<InScenario, Double> share =
        in -> Objects.requireNonNull(in.designs().get(design).optimal()).value();
    InScenario worst = named.stream().min(Comparator.comparing(share)).orElseThrow();
    return (selects + "% of trials (geometric mean of " + named.size() + " scenarios), ")
        + ("and least often in scenario " + worst.scenario().name())
        + (" (" + Format.fixed(share.apply(worst), 1) + "%).");
  }

  /** Beside scenarios that name right answers, one that names none is one to stop in. */
  private String stopping(int design) {
    List<InScenario> all = study.scenarios();
    List<InScenario> hopeless =
        all.stream()
            .filter(in -> in.scenario().optimal() == null && in.scenario().correct().isEmpty())
            .toList();
    if (hopeless.isEmpty() || hopeless.size() == all.size()) {
      return "";
    }
    List<String> shares = new ArrayList<>();
    for (InScenario in : hopeless) {
      double share = in.designs().get(design).stopped().value();
      shares.add(Format.fixed(share, 1) + "% (scenario " + in.scenario().name() + ")");
    }
    return " Where no regimen is named as correct, it selects none in " + Format.list(shares) + ".";
  }

  private String overdosing(int design) {
    Function<InScenario, Double> patients = in -> in.designs().get(design).aboveBound().value();
    InScenario worst = study.scenarios().stream().max(Comparator.comparing(patients)).orElseThrow();
    if (patients.apply(worst) == 0) {
      return " It overdoses no patient.";
    }
    String mean = Format.fixed(patients.apply(worst), 1);
    return study.scenarios().size() == 1
        ? " It overdoses " + mean + " patients a trial."
        : (" Overdosing is worst in scenario " + worst.scenario().name())
            + (", at " + mean + " patients a trial.");
  }

  private @Nullable Estimate ceilingScore() {
    List<InScenario> alone = new ArrayList<>();
    for (InScenario in : study.scenarios()) {
      OperatingCharacteristics ceiling = in.ceiling();
      if (ceiling != null) {
        alone.add(new InScenario(in.scenario(), List.of(ceiling), List.of(), null));
      }
    }
    return new SimulationResults(study.settings(), alone).geometricMeanOptimal(0);
  }
}
