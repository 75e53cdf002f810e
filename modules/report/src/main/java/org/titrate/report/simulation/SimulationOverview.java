package org.titrate.report.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.titrate.report.svg.Chart;
import org.titrate.report.table.Table;
import org.titrate.simulation.Estimate;
import org.titrate.simulation.OperatingCharacteristics;
import org.titrate.simulation.PairedDifference;
import org.titrate.simulation.SimulationResults;
import org.titrate.simulation.SimulationResults.InScenario;
import org.titrate.simulation.study.StudyResults;

/** The designs across all the scenarios. */
final class SimulationOverview {
  /** Charts and tables of all scenarios stop here; the CSV has every one. */
  private static final int MOST_LISTED = 100;

  private final StudyResults study;
  private final List<Measure> measures;

  SimulationOverview(StudyResults study) {
    this.study = study;
    measures = Measure.in(study);
  }

  static List<InScenario> listed(StudyResults study) {
    return study.scenarios().stream().limit(MOST_LISTED).toList();
  }

  List<String> findings() {
    List<String> findings = new ArrayList<>();
    for (int design = 0; design < study.designs().size(); design++) {
      findings.add(new SimulationFindings(study, design).summary());
    }
    Estimate ceiling = ceilingScore();
    if (ceiling != null) {
      findings.add(
          "With complete information, which no real trial has, %s is selected in %s of trials."
              .formatted(SimulationFindings.best(study), Estimates.percent(ceiling)));
    }
    return findings;
  }

  /** A row a design, and in each cell the mean over the scenarios that have the measure. */
  Table glance() {
    Table table = new Table("Arithmetic means over the scenarios").brief("Design");
    measures.forEach(measure -> table.figures(measure.heading(study)));
    for (int i = 0; i < study.designs().size(); i++) {
      int design = i;
      table.add(
          false,
          row(
              study.designs().get(design),
              measures,
              measure -> mean(in -> measure.of(in.designs().get(design)))));
    }
    if (study.hasCeiling()) {
      table.group();
      table.add(
          false,
          row(
              "Complete information",
              measures,
              measure -> mean(in -> measure.ofSelection() ? measure.of(in.ceiling()) : null)));
    }
    return table;
  }

  List<Chart> charts() {
    List<Chart> charts = new ArrayList<>();
    for (Measure measure : measures) {
      String reading =
          switch (measure) {
            case OPTIMAL, CORRECT -> "Higher is better.";
            case STOPPED -> charts.size() < 2 ? "Right only if no regimen is correct." : "";
            case SELECTED_ABOVE_BOUND, LEAPS -> "Lower is better.";
            case TOXICITIES, DURATION -> "Mean for a trial; lower is better.";
            case RESPONSES -> "Mean for a trial; higher is better.";
            case ABOVE_BOUND, SAMPLE_SIZE -> "";
          };
      boolean allZero =
          study.scenarios().stream()
              .flatMap(in -> in.designs().stream())
              .map(measure::of)
              .allMatch(one -> one == null || one.value() == 0);
      if (!reading.isEmpty() && (measure.ofSelection() || !allZero)) {
        charts.add(DotChart.levels(study, measure, reading));
      }
    }
    return charts;
  }

  List<Table> tables() {
    return List.of(table("percent of trials", true), table("means for a trial", false));
  }

  List<Chart> differenceCharts() {
    return study.designs().size() < 2
        ? List.of()
        : List.of(
            DotChart.differences(study, measures.get(0), "Percentage points, with 95% intervals."),
            DotChart.differences(study, Measure.TOXICITIES, "Patients, with 95% intervals."));
  }

  List<Table> differenceTables() {
    List<Measure> paired = measures.stream().filter(Measure::isPaired).toList();
    List<Table> tables = new ArrayList<>();
    for (int design = 1; design < study.designs().size(); design++) {
      Table table =
          new Table(study.designs().get(design) + " minus " + study.designs().get(0))
              .text("Scenario");
      paired.forEach(measure -> table.figures(measure.heading(study).replace("%", "points")));
      for (InScenario in : listed(study)) {
        PairedDifference difference = in.differences().get(design - 1);
        table.add(
            false,
            row(
                in.scenario().name(),
                paired,
                measure -> Estimates.difference(measure.of(difference), 1)));
      }
      tables.add(table);
    }
    return tables;
  }

  private Table table(String unit, boolean shares) {
    List<Measure> shown = measures.stream().filter(measure -> measure.isShare() == shares).toList();
    boolean several = study.designs().size() > 1;
    Table table = new Table("Operating characteristics: " + unit).text("Scenario");
    if (several) {
      table.brief("Design");
    }
    shown.forEach(measure -> table.figures(measure.heading(study).replace(", %", "")));
    for (InScenario in : listed(study)) {
      if (several) {
        table.group();
      }
      for (int design = 0; design < study.designs().size(); design++) {
        OperatingCharacteristics of = in.designs().get(design);
        List<Object> cells =
            row(in.scenario().name(), shown, measure -> Estimates.cell(measure.of(of)));
        if (several) {
          cells.add(1, study.designs().get(design));
        }
        table.add(false, cells);
      }
    }
    return table;
  }

  static List<Object> row(String name, List<Measure> measures, Function<Measure, Object> cell) {
    List<Object> cells = new ArrayList<>(List.of(name));
    measures.stream().map(cell).forEach(cells::add);
    return cells;
  }

  private String mean(Function<InScenario, @Nullable Estimate> figure) {
    List<Estimate> figures =
        study.scenarios().stream().map(figure).filter(Objects::nonNull).toList();
    return Estimates.value(figures.isEmpty() ? null : Estimate.average(figures));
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
