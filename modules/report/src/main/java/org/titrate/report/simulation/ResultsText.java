package org.titrate.report.simulation;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.titrate.report.table.Table;
import org.titrate.report.table.TextPage;
import org.titrate.report.words.Format;
import org.titrate.simulation.Estimate;
import org.titrate.simulation.OperatingCharacteristics;
import org.titrate.simulation.Scenario;
import org.titrate.simulation.SimulationResults.InScenario;
import org.titrate.simulation.study.StudyResults;

/** Results for a terminal: each scenario in full, and last a summary of each design. */
public final class ResultsText {
  private final StudyResults study;
  private final List<Measure> measures;
  private final TextPage page = new TextPage();

  private ResultsText(StudyResults study) {
    this.study = study;
    measures = Measure.in(study);
  }

  public static TextPage of(StudyResults study) {
    ResultsText text = new ResultsText(study);
    text.page.paragraph(new SimulationAssumptions(study).brief());
    for (InScenario in : study.scenarios()) {
      for (int design = 0; design < study.designs().size(); design++) {
        text.page.table(text.regimens(in, design)).table(text.figures(in, design));
      }
    }
    IntStream.range(0, study.designs().size()).forEach(text::summary);
    text.page.paragraph(text.key());
    SimulationFindings.dangers(study)
        .forEach(danger -> text.page.blank().item("Warning: ", danger));
    return text.page;
  }

  private String key() {
    return "Stopped counts the trials that select no dose, and Too toxic those that select one whose"
        + (" true DLT rate is over " + Format.brief(study.settings().toxicityBound()) + ".")
        + " A leap gives an untried dose above one on which most patients had a DLT."
        + (study.hasCeiling()
            ? " The benchmark knows every patient's outcomes on every regimen."
            : "");
  }

  private Table regimens(InScenario in, int design) {
    Scenario scenario = in.scenario();
    OperatingCharacteristics found = in.designs().get(design);
    Table table = new Table("Scenario " + scenario.name() + ", " + study.designs().get(design));
    table.brief("Regimen").figures("Toxicity");
    if (study.hasEfficacy()) {
      table.figures("Efficacy");
    }
    table.figures("Selected %", "Patients").text("");
    for (int i = 0; i < scenario.size(); i++) {
      boolean toxic = scenario.toxicity().get(i) > study.settings().toxicityBound();
      String standing = SimulationFindings.standing(study, scenario, i);
      List<Object> cells =
          new ArrayList<>(
              List.of(
                  study.protocols().get(design).regimens().get(i).inWords(),
                  Format.brief(scenario.toxicity().get(i)),
                  Estimates.cell(found.selected().get(i)),
                  Estimates.cell(found.patients().get(i)),
                  standing.isEmpty() && toxic ? "too toxic" : standing));
      if (study.hasEfficacy()) {
        cells.add(2, Format.brief(scenario.efficacy().get(i)));
      }
      table.add(false, cells);
    }
    return table;
  }

  private Table figures(InScenario in, int design) {
    Table table = new Table("").brief("").figures("");
    if (design > 0) {
      table.figures("Minus first");
    }
    table.text("");
    for (Measure measure : measures) {
      Estimate figure = measure.of(in.designs().get(design));
      if (figure != null) {
        List<Object> cells = new ArrayList<>(List.of(measure.label(study), Estimates.cell(figure)));
        if (design > 0) {
          cells.add(Estimates.difference(measure.of(in.differences().get(design - 1)), 2));
        }
        cells.add(note(measure, in, design));
        table.add(false, cells);
      }
    }
    return table;
  }

  private String note(Measure measure, InScenario in, int design) {
    OperatingCharacteristics found = in.designs().get(design);
    String bound = "a toxicity over " + Format.brief(study.settings().toxicityBound());
    return switch (measure) {
      case OPTIMAL, CORRECT ->
          in.ceiling() == null
              ? ""
              : "benchmark " + Estimates.cell(measure.of(in.ceiling())).inOneLine();
      case STOPPED ->
          found.stops().entrySet().stream()
              .filter(stop -> stop.getValue().value() >= 0.05)
              .map(stop -> stop.getKey().label() + " " + Estimates.value(stop.getValue()))
              .collect(joining(", "));
      case SELECTED_ABOVE_BOUND -> "selected " + bound;
      case LEAPS, TOXICITIES -> "";
      case RESPONSES ->
          study.protocols().get(design).trialDesign().usesEfficacy()
              ? "observed " + Estimates.cell(found.observedResponses()).inOneLine()
              : "";
      case ABOVE_BOUND -> "patients on " + bound;
      case SAMPLE_SIZE -> Estimates.spread(found.sampleSize());
      case DURATION -> Estimates.spread(requireNonNull(found.durationDays()));
    };
  }

  private void summary(int design) {
    List<Measure> shown =
        measures.stream()
            .filter(measure -> measure != Measure.ABOVE_BOUND && measure != Measure.SAMPLE_SIZE)
            .toList();
    Table table = new Table("Summary of " + study.designs().get(design)).brief("Scenario");
    shown.forEach(measure -> table.figures(measure.label(study)));
    for (InScenario in : study.scenarios()) {
      table.add(
          false,
          SimulationOverview.row(
              in.scenario().name(),
              shown,
              measure -> Estimates.value(measure.of(in.designs().get(design)))));
    }
    page.table(table);
    Estimate score = study.results().geometricMeanOptimal(design);
    if (score != null) {
      page.line(
          "Geometric mean of "
              + (study.seeksMtd() ? "MTD" : "optimal")
              + " selection, %: "
              + Estimates.cell(score).inOneLine());
    }
  }
}
