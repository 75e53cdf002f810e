package org.titrate.report.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.titrate.design.fastpath.StopReason;
import org.titrate.report.table.Cell;
import org.titrate.report.table.Table;
import org.titrate.report.words.Format;
import org.titrate.simulation.OperatingCharacteristics;
import org.titrate.simulation.Percentiles;
import org.titrate.simulation.SimulationResults;
import org.titrate.simulation.study.StudyResults;

/** One scenario's figures. */
final class ScenarioTables {
  private static final int MOST_ACROSS = 8;
  private static final int LONGEST_ACROSS = 14;

  /** One figure for each regimen, and last for selecting none. */
  private record Line(String heading, boolean startsGroup, List<Cell> cells) {}

  private final StudyResults study;
  private final SimulationResults.InScenario in;

  ScenarioTables(StudyResults study, SimulationResults.InScenario in) {
    this.study = study;
    this.in = in;
  }

  /** Regimens across, as the papers print them, unless they are too many or too long for that. */
  Table byRegimen() {
    List<Line> lines = lines();
    List<String> regimens = new ArrayList<>(study.namedRegimens());
    regimens.add("None");
    Table table = new Table("").text("Regimen");
    if (regimens.size() <= MOST_ACROSS
        && regimens.stream().allMatch(id -> id.length() <= LONGEST_ACROSS)) {
      regimens.forEach(table::figures);
      for (Line line : lines) {
        if (line.startsGroup()) {
          table.group();
        }
        table.add(false, headed(line.heading(), line.cells().stream()));
      }
      return table;
    }
    lines.forEach(line -> table.figures(line.heading()));
    for (int i = 0; i < regimens.size(); i++) {
      int regimen = i;
      table.add(
          false, headed(regimens.get(i), lines.stream().map(line -> line.cells().get(regimen))));
    }
    return table;
  }

  /** For each design, the spread of its size and why it selected nothing. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    for (int design = 0; design < in.designs().size(); design++) {
      OperatingCharacteristics of = in.designs().get(design);
      Percentiles duration = of.durationDays();
      notes.add(
          (in.designs().size() > 1 ? study.designs().get(design) + ". " : "")
              + ("Patients: " + Estimates.spread(of.sampleSize()) + ".")
              + (duration == null ? "" : " Days: " + Estimates.spread(duration) + ".")
              + (study.protocols().get(design).trialDesign().usesEfficacy()
                  ? " Observed responses: " + Estimates.value(of.observedResponses()) + "."
                  : "")
              + stops(of));
    }
    return notes;
  }

  private List<Line> lines() {
    List<Line> lines = new ArrayList<>();
    Cell blank = Cell.of("");
    lines.add(
        line(
            "True toxicity, %",
            false, in.scenario().toxicity().stream().map(ScenarioTables::truth), blank));
    if (study.hasEfficacy()) {
      lines.add(
          line(
              "True efficacy, %",
              false, in.scenario().efficacy().stream().map(ScenarioTables::truth), blank));
    }
    for (int design = 0; design < in.designs().size(); design++) {
      lines.add(selected(named("Selected, %", design), design == 0, in.designs().get(design)));
    }
    OperatingCharacteristics ceiling = in.ceiling();
    if (ceiling != null) {
      lines.add(selected("Selected, %: complete information", false, ceiling));
    }
    for (int design = 0; design < in.designs().size(); design++) {
      Stream<Cell> patients = in.designs().get(design).patients().stream().map(Estimates::cell);
      lines.add(line(named("Patients", design), design == 0, patients, blank));
    }
    return lines;
  }

  private static Line selected(String heading, boolean startsGroup, OperatingCharacteristics of) {
    return line(
        heading,
        startsGroup,
        of.selected().stream().map(Estimates::cell),
        Estimates.cell(of.stopped()));
  }

  private static Line line(String heading, boolean startsGroup, Stream<Cell> regimens, Cell none) {
    return new Line(heading, startsGroup, Stream.concat(regimens, Stream.of(none)).toList());
  }

  private static List<Cell> headed(String heading, Stream<Cell> cells) {
    return Stream.concat(Stream.of(Cell.of(heading)), cells).toList();
  }

  private String named(String measure, int design) {
    return in.designs().size() > 1 ? measure + ": " + study.designs().get(design) : measure;
  }

  private static Cell truth(double probability) {
    return Cell.of(Format.brief(100 * probability));
  }

  private static String stops(OperatingCharacteristics of) {
    List<String> reasons = new ArrayList<>();
    of.stops()
        .forEach(
            (reason, share) -> {
              if (share.value() >= 0.05) {
                reasons.add(Format.fixed(share.value(), 1) + "% " + words(reason));
              }
            });
    return reasons.isEmpty() ? "" : " None selected: " + Format.list(reasons) + ".";
  }

  private static String words(StopReason reason) {
    return switch (reason) {
      case SAFETY -> "stopped for safety";
      case FUTILITY -> "stopped for futility";
      case SAFETY_AND_FUTILITY -> "stopped for both safety and futility";
      case BLOCKED -> "stopped because the escalation rules allowed no dose";
      case NO_SELECTION -> "at the end";
    };
  }
}
